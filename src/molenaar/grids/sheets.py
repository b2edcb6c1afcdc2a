"""A grid file as rows of text, before anything is known about their meaning."""

import csv
import io
import json
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

LARGEST_FILE = 20_000_000
_LARGEST_UNPACKED = 10 * LARGEST_FILE
_DELIMITERS = "\t;,|"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_END = "\ue000"  # Put after the text. It ends up inside a field only if a quote is left open.


class Line(NamedTuple):
    number: int
    fields: list[str]


class Sheet(NamedTuple):
    place: str  # For messages.
    delimiter: str  # Empty in a workbook.
    lines: list[Line]
    open_quote: bool = False  # The last line has a quote that nothing closes.


def is_workbook(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) in (_ZIP, _OLD_EXCEL)


def sheets(path: Path) -> Iterator[Sheet]:
    """Each sheet of a workbook; or a text file, split by each possible delimiter in turn."""
    if path.stat().st_size > LARGEST_FILE:
        raise ValueError(f"{path} is larger than the limit of {LARGEST_FILE:,} bytes")
    if is_workbook(path):
        yield from _worksheets(path)
    else:
        text = _decoded(path)
        yield from (_split(path, text, delimiter) for delimiter in _DELIMITERS)


def _decoded(path: Path) -> str:
    data = path.read_bytes()
    # This tells UTF-8, -16 and -32 apart, by their mark or by the zero bytes of ASCII at the start.
    encoding = json.detect_encoding(data)
    if encoding == "utf-8" and b"\0" in data[:200]:  # UTF-16 that starts with λ, say.
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise ValueError(f"{path} is not valid {encoding} text; save it as UTF-8") from None
        # Digits and Latin headings are the same in every legacy code page.
        text = data.removeprefix("\ufeff".encode()).decode("latin-1")
    return text.translate(_INVISIBLE)


def _split(path: Path, text: str, delimiter: str) -> Sheet:
    stream = io.StringIO(f"{text}\n{_END}", newline=None)
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    lines: list[Line] = []
    try:
        for number, fields in enumerate(reader, 1):
            lines.append(Line(number, [field.removesuffix(_END).strip() for field in fields]))
    except csv.Error as error:
        raise ValueError(f"{path}, row {len(lines) + 1}: {error}; is a quote left open?") from None
    return Sheet(str(path), delimiter, lines, open_quote=any(lines[-1].fields))


def _worksheets(path: Path) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > _LARGEST_UNPACKED:
            raise ValueError(f"it unpacks to more than {_LARGEST_UNPACKED:,} bytes")
        values, formulas = _workbook(path, values=True), _workbook(path, values=False)
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise.
        raise ValueError(
            f"{path} cannot be read as an .xlsx spreadsheet ({error}); save it as .xlsx or CSV"
        ) from None
    found = []
    for title, rows in values.items():
        pairs = enumerate(zip(rows, formulas[title], strict=True), 1)
        lines = [Line(number, list(map(_text, *pair))) for number, pair in pairs]
        found.append(Sheet(f"{path}, sheet {title}", "", lines))
    return found


def _workbook(path: Path, values: bool) -> dict[str, list[tuple[Any, ...]]]:
    from openpyxl import load_workbook  # Slow to import, and most grids are text.

    with path.open("rb") as stream, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which hold no number.
        book = load_workbook(stream, read_only=True, data_only=values)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some writers record too few rows, losing the rest.
        return {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book.worksheets}


def _text(value: Any, formula: Any) -> str:
    """A formula that was never calculated stays a formula, and so is not taken for a blank."""
    if isinstance(value, float):
        # The 15 digits that a spreadsheet shows. With an exponent, 1.125 is not taken for 1125.
        return f"{value:.14e}"
    shown = formula if value is None else value
    return "" if shown is None else str(shown).translate(_INVISIBLE).strip()
