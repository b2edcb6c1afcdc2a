"""A grid file as rows of text, before anything is known about their meaning."""

import csv
import io
import json
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TypeAlias

LARGEST_FILE = 20_000_000
MOST_LINES = 200_000  # With content. Twice the rows of the largest sweep, to allow for comments.
HEAD = 50  # The header is among this many lines at the top.
_LARGEST_UNPACKED = 10 * LARGEST_FILE
_DELIMITERS = "\t;,|"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_END = "\ue000"  # Put after the text. It ends up inside a field only if a quote is left open.


_Cells: TypeAlias = Iterator[tuple[object, ...]]


class _TooLongError(ValueError):
    pass


class Line(NamedTuple):
    number: int
    fields: list[str]


class Sheet(NamedTuple):
    place: str  # For messages.
    delimiter: str  # Empty in a workbook.
    lines: list[Line]
    open_quote: bool = False  # The last line has a quote that nothing closes.


def _kept(place: str, lines: Iterable[Line]) -> list[Line]:
    """Return the head and the later lines with content, or refuse before they fill the memory."""
    kept = []
    for line in lines:
        if line.number <= HEAD or any(field.strip(_DELIMITERS) for field in line.fields):
            kept.append(line)
        if len(kept) > MOST_LINES:
            raise _TooLongError(f"{place} has over {MOST_LINES:,} rows, too many for a sweep")
    return kept


def is_workbook(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) in (_ZIP, _OLD_EXCEL)


def sheets(path: Path) -> Iterator[Sheet]:
    """Yield each sheet of a workbook; or a text file, split by each possible delimiter in turn."""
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
    last = Line(0, [])

    def lines() -> Iterator[Line]:
        nonlocal last
        for number, fields in enumerate(reader, 1):
            yield (last := Line(number, [field.removesuffix(_END).strip() for field in fields]))

    try:
        kept = _kept(str(path), lines())
    except csv.Error as error:
        raise ValueError(f"{path}, row {last.number + 1}: {error}; is a quote left open?") from None
    return Sheet(str(path), delimiter, kept, open_quote=any(last.fields))


def _worksheets(path: Path) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > _LARGEST_UNPACKED:
            raise ValueError(f"it unpacks to more than {_LARGEST_UNPACKED:,} bytes")
        with _workbook(path, values=True) as values, _workbook(path, values=False) as formulas:
            return [_worksheet(path, title, values[title], formulas[title]) for title in values]
    except _TooLongError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise.
        raise ValueError(
            f"{path} cannot be read as an .xlsx spreadsheet ({error}); save it as .xlsx or CSV"
        ) from None


def _worksheet(path: Path, title: str, values: _Cells, formulas: _Cells) -> Sheet:
    place, pairs = f"{path}, sheet {title}", enumerate(zip(values, formulas, strict=True), 1)
    lines = (Line(number, list(map(_text, *pair))) for number, pair in pairs)
    return Sheet(place, "", _kept(place, lines))


@contextmanager
def _workbook(path: Path, values: bool) -> Iterator[dict[str, _Cells]]:
    """Open a workbook, and yield the rows of each sheet by its title, as values or as formulas."""
    from openpyxl import load_workbook  # Slow to import, and most grids are text.

    with path.open("rb") as stream, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which hold no number.
        book = load_workbook(stream, read_only=True, data_only=values)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some writers record too few rows, losing the rest.
        yield {sheet.title: sheet.iter_rows(values_only=True) for sheet in book.worksheets}


def _text(value: object, formula: object) -> str:
    """Return a cell as text. A formula never calculated stays a formula, and is not a blank."""
    if isinstance(value, float):
        # The 15 digits that a spreadsheet shows. With an exponent, 1.125 is not taken for 1125.
        return f"{value:.14e}"
    shown = formula if value is None else value
    return "" if shown is None else str(shown).translate(_INVISIBLE).strip()
