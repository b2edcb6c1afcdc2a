"""Which sheet, delimiter and line of a grid file name the parameters."""

import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from molenaar.grids.sheets import HEAD, Sheet, sheets


class Header(NamedTuple):
    sheet: Sheet
    number: int
    headings: list[str]


def headings(fields: list[str], names: Sequence[str]) -> list[str]:
    """Normalise headings. Case is folded, except where it tells n from N or one from another."""
    plain = [unicodedata.normalize("NFKC", field).strip("#\"' ") for field in fields]
    plain = ["lam" if field.casefold() in ("λ", "lambda") else field for field in plain]
    foldable = {name for name in names if name not in plain and name.swapcase() not in names}
    return [field.lower() if field.lower() in foldable else field for field in plain]


def find_header(path: Path, names: Sequence[str]) -> tuple[Header, list[Sheet]]:
    """Return the first line that names every parameter, and the other sheets with content.

    The delimiter is the one under which there is such a line. Guessing it from the data, as
    csv.Sniffer does, fails on a title line and on a single column with decimal commas.
    """

    def named(header: Header) -> int:
        return sum(name in header.headings for name in names)

    best = []
    for sheet in sheets(path):
        lines = sheet.lines[:HEAD]
        candidates = [Header(sheet, number, headings(fields, names)) for number, fields in lines]
        best.append(max(candidates, key=named, default=Header(sheet, 1, [])))
        if sheet.delimiter and named(best[-1]) == len(names):
            return _without_twins(best[-1], names), []
    complete = [header for header in best if named(header) == len(names)]
    if not complete:
        raise ValueError(_what_is_missing(max(best, key=named), names))
    if len(complete) > 1:
        places = " and ".join(header.sheet.place for header in complete)
        raise ValueError(f"{places} each hold a grid; keep one grid in a file")
    others = [header.sheet for header in best if header is not complete[0]]
    filled = [sheet for sheet in others if any(any(line.fields) for line in sheet.lines)]
    return _without_twins(complete[0], names), filled


def _without_twins(header: Header, names: Sequence[str]) -> Header:
    for name in names:
        if header.headings.count(name) > 1:
            raise ValueError(
                f"{header.sheet.place}, row {header.number}, column {name}: "
                f"the heading is there twice"
            )
    return header


def _what_is_missing(header: Header, names: Sequence[str]) -> str:
    missing = [name for name in names if name not in header.headings]
    hint = ""
    if len(missing) == len(names) and header.sheet.delimiter:
        hint = "; separate the columns with commas, semicolons or tabs"
    elif "N" in names:
        hint = "; n is the number of draws and N the total, so their case matters"
    place = f"{header.sheet.place}, row {header.number}"
    return f"{place}: the header has no column {', '.join(missing)}{hint}"
