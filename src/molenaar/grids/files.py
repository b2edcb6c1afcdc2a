"""Parameter rows from a CSV or TSV file, as people and spreadsheets save them."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from molenaar.grids.ranges import WHOLE
from molenaar.parameters import rational

LARGEST_FILE = 20_000_000
_DELIMITERS = "\t;,|"
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
_COMMENT = re.compile(r"#(?![A-Z#])")  # Not a spreadsheet's #DIV/0!, #N/A or ####.
_GROUPED = re.compile(r"\+?[1-9]\d{0,2}([.,])\d{3}")  # 1,000 and 1.000: one, or a thousand?


class GridRow(NamedTuple):
    place: str  # File and row, for messages.
    values: dict[str, Fraction]


def read_grid(path: Path, names: Sequence[str]) -> list[GridRow]:
    """The rows below the first line that names every parameter. Other columns are ignored."""
    if path.stat().st_size > LARGEST_FILE:
        raise ValueError(f"{path} is larger than the limit of {LARGEST_FILE:,} bytes")
    delimiter, header, lines = _find_header(path, _decoded(path), names)
    columns = {name: header.index(name) for name in names}
    body = [
        (number, cells)
        for number, cells in lines
        if any(cells) and not _COMMENT.match(cells[0]) and _headings(cells, names) != header
    ]
    if not body:
        raise ValueError(f"{path} has no rows below its header")
    texts = [cells[i] for _, cells in body for i in columns.values() if i < len(cells)]
    marks = {
        mark for text in texts if not _GROUPED.fullmatch(text) for mark in ".," if mark in text
    }
    rows = []
    for number, cells in body:
        place = f"{path}, row {number}"
        if column := _stray_cell(cells, header, columns, delimiter):
            raise ValueError(
                f"{place}, column {column}: this cell belongs to no parameter; "
                f"if the file has decimal commas, separate its columns with semicolons"
            )
        values = {}
        for name, i in columns.items():
            try:
                values[name] = _number(name, cells[i] if i < len(cells) else "", delimiter, marks)
            except ValueError as error:
                raise ValueError(f"{place}, column {name}: {error}") from None
        rows.append(GridRow(place, values))
    return rows


def _stray_cell(
    cells: list[str], header: list[str], columns: dict[str, int], delimiter: str
) -> int:
    """The column, from 1, of a cell beyond the header or split off by a decimal comma; or 0."""
    for i, cell in enumerate(cells):
        if cell and (i >= len(header) or (delimiter == "," and not any(header[i:]))):
            return i + 1
        # "0,4" may spill into a column for notes, and then leaves no cell beyond the header.
        spilt = delimiter == "," and i not in columns.values() and re.fullmatch(r"0*[1-9]\d*", cell)
        follows_decimal = i - 1 in (columns.get("lam"), columns.get("p")) and cells[i - 1].isdigit()
        if spilt and follows_decimal and (cells[i - 1] == "0" or len(cells) > len(header)):
            return i + 1
    return 0


def _decoded(path: Path) -> str:
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{path} is a spreadsheet or an archive; save it as CSV")
    encoding = next(
        (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None
    )
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(f"{path} is not valid {encoding} text; save it as UTF-8") from None
        # Digits and Latin headings are the same in every legacy code page.
        text = data.decode("latin-1")
    return text.translate(_INVISIBLE)


def _lines(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(rows, 1):
            yield number, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise ValueError(f"{path}, row {rows.line_num}: {error}") from None


def _headings(cells: list[str], names: Sequence[str]) -> list[str]:
    """Case is folded, except where it tells n from N or one heading from another."""
    plain = [unicodedata.normalize("NFKC", cell).strip("#\"' ") for cell in cells]
    plain = ["lam" if cell.casefold() in ("λ", "lambda") else cell for cell in plain]
    foldable = {name for name in names if name not in plain and name.swapcase() not in names}
    return [cell.lower() if cell.lower() in foldable else cell for cell in plain]


def _find_header(
    path: Path, text: str, names: Sequence[str]
) -> tuple[str, list[str], list[tuple[int, list[str]]]]:
    nearest: tuple[int, int, list[str]] = (0, 1, [])
    for delimiter in _DELIMITERS:
        lines = list(_lines(path, text, delimiter))
        for number, cells in lines[:50]:
            header = _headings(cells, names)
            found = sum(name in header for name in names)
            if found > nearest[0]:
                nearest = found, number, header
            if found == len(names):
                _check_header(path, lines[:number], header, names)
                return delimiter, header, lines[number:]
    _, number, header = nearest
    missing = ", ".join(name for name in names if name not in header)
    hint = (
        "; n is the number of draws and N the total, so their case matters" if "N" in names else ""
    )
    if not any(name in header for name in names):
        hint = "; separate the columns with commas, semicolons or tabs"
    raise ValueError(f"{path}, row {number}: the header has no column {missing}{hint}")


def _check_header(
    path: Path, lines: list[tuple[int, list[str]]], header: list[str], names: Sequence[str]
) -> None:
    for name in names:
        if header.count(name) > 1:
            raise ValueError(f"{path}, row {len(lines)}, column {name}: the heading is there twice")
    for number, cells in lines[:-1]:
        filled = [cell for cell in cells if cell]
        if len(filled) >= len(names) and all(re.fullmatch(r"[-+\d.,/eE]*\d", x) for x in filled):
            raise ValueError(f"{path}, row {number}: there are numbers above the header")


def _number(name: str, text: str, delimiter: str, marks: set[str]) -> Fraction:
    """`marks` are the decimal marks that the file uses beyond doubt."""
    if not text:
        raise ValueError("the cell is empty")
    if grouped := _GROUPED.fullmatch(text):
        usual = marks or {"," if delimiter == ";" else "."}
        if usual != {grouped[1]} or (name in WHOLE and (delimiter, grouped[1]) != (",", ".")):
            plain = re.sub("[.,]", "", text)
            raise ValueError(
                f"{text} is ambiguous; write {plain}, or add a zero if it is a decimal"
            )
    spelt = re.sub(r"(?<=\d)\s(?=\d{3}(?![\d/]))", "", text)
    if "." not in spelt:
        spelt = spelt.replace(",", ".")
    try:
        if name == "p" and spelt.endswith("%"):
            return rational(name, spelt[:-1]) / 100
        return rational(name, spelt)
    except ValueError:
        raise ValueError(f"{text!r} is not a number") from None
