"""Parameter rows from a grid file. A row is used, or the user is told why it is not."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from molenaar.grids import numbers
from molenaar.grids.header import find_header, headings
from molenaar.grids.ranges import WHOLE
from molenaar.grids.sheets import Line

_NUMERIC = re.compile(r"[-+]?[\d.,/ ]*\d([eE][-+]?\d+)?\s*%?")
_SPREADSHEET_ERROR = re.compile(r"#{3,}|#N/A|#NV|#[A-Z/0_]+[!?]")
_TOTAL = re.compile(
    r"((grand|sub)[- ]?)?(totals?|sum)|summe|gesamt|totaal|totale|somme|suma|som|σ|∑", re.IGNORECASE
)
_AVERAGE = re.compile(r"average|avg|mean|median|mittelwert|gemiddelde|moyenne", re.IGNORECASE)
_MOST_ROWS_NAMED = 10


class GridRow(NamedTuple):
    place: str  # File and row, for messages.
    values: dict[str, Fraction]


class GridFile:
    """The rows below the first line that names every parameter. Other columns are ignored."""

    def __init__(self, path: Path, names: Sequence[str]) -> None:
        (self._sheet, start, self._headings), unused = find_header(path, names)
        self._columns = {name: self._headings.index(name) for name in names}
        self._remarks: dict[str, list[int]] = defaultdict(list)
        self._check_quotes()
        self._check_above(self._sheet.lines[: start - 1])
        below = [line for line in self._sheet.lines[start:] if any(line.fields)]
        body = [line for line in below if headings(line.fields, names) != self._headings]
        body = self._without_totals([line for line in body if not self._is_comment(line)])
        if not body:
            raise ValueError(f"{self._sheet.place} has no rows below its header")
        texts = (text for line in body for text in self._parameters(line.fields).values())
        self._marks = numbers.decimal_marks(texts) or {"," if self._sheet.delimiter == ";" else "."}
        self.rows = [self._row(line) for line in body]
        self.notices = [f"{sheet.place}: left out, as it has no header" for sheet in unused]
        self.notices += [f"{self._place(*rows)}: {what}" for what, rows in self._remarks.items()]

    def _place(self, *rows: int) -> str:
        more = len(rows) - _MOST_ROWS_NAMED
        listed = ", ".join(map(str, rows[:_MOST_ROWS_NAMED])) + f" and {more} more" * (more > 0)
        return f"{self._sheet.place}, row{'s' * (len(rows) > 1)} {listed}"

    def _parameters(self, fields: list[str]) -> dict[str, str]:
        return {name: fields[i] if i < len(fields) else "" for name, i in self._columns.items()}

    def _holds_numbers(self, fields: list[str]) -> bool:
        return all(_NUMERIC.fullmatch(x.strip('" ')) for x in self._parameters(fields).values())

    def _check_quotes(self) -> None:
        """Refuse a stray quote, which makes one field of all up to the next quote or the end."""
        sheet = self._sheet
        for line in sheet.lines if sheet.delimiter else []:
            text = sheet.delimiter.join(line.fields)
            if "\n" not in text:
                continue
            never_closed = sheet.open_quote and line is sheet.lines[-1]
            # A label may run over several lines, but then only one of them has the row's numbers.
            rows = sum(self._holds_numbers(x.split(sheet.delimiter)) for x in text.split("\n"))
            if never_closed or rows > self._holds_numbers(line.fields):
                raise ValueError(
                    f"{self._place(line.number)}: a quote opens here and takes in the lines "
                    f"below; close it or remove it"
                )

    def _check_above(self, lines: list[Line]) -> None:
        for number, fields in lines:
            filled = [field for field in fields if field]
            if len(filled) >= len(self._columns) and all(map(_NUMERIC.fullmatch, filled)):
                raise ValueError(f"{self._place(number)}: there are numbers above the header")
            if self._holds_numbers(fields):
                self._remarks["left out, as it stands above the header"].append(number)

    def _is_comment(self, line: Line) -> bool:
        first = line.fields[0]
        if not first.startswith("#"):
            return False
        if _SPREADSHEET_ERROR.fullmatch(first) and any(self._parameters(line.fields).values()):
            return False
        if re.match(r"#\S", first) and self._holds_numbers(line.fields):
            label = f"used, with {self._headings[0] or 'a label'} starting with #"
            self._remarks[f'{label}; to leave a row out, start it with "# "'].append(line.number)
            return False
        self._remarks["left out as a comment"].append(line.number)
        return True

    def _without_totals(self, body: list[Line]) -> list[Line]:
        """Leave out the totals at the foot. Any other summary could be a case of that name."""
        kept: list[Line] = []
        at_foot = True
        for line in reversed(body):
            others = [x for i, x in enumerate(line.fields) if x and i not in self._columns.values()]
            label = others[0].rstrip(":. ") if others else ""
            is_total, is_average = _TOTAL.fullmatch(label), _AVERAGE.fullmatch(label)
            at_foot = at_foot and bool(is_total or is_average)
            if is_total and at_foot:
                self._remarks[f"left out, as it is labelled {label}"].insert(0, line.number)
                continue
            if is_total or is_average:
                self._remarks[f"used, although it is labelled {label}"].insert(0, line.number)
            kept.append(line)
        return kept[::-1]

    def _row(self, line: Line) -> GridRow:
        place = self._place(line.number)
        if self._sheet.delimiter and (column := self._stray_field(line.fields)):
            raise ValueError(
                f"{place}, column {column}: this field belongs to no parameter; "
                f"if the file has decimal commas, separate its columns with semicolons"
            )
        values = {}
        for name, text in self._parameters(line.fields).items():
            try:
                values[name] = self._number(name, text)
            except ValueError as error:
                raise ValueError(f"{place}, column {name}: {error}") from None
        return GridRow(place, values)

    def _number(self, name: str, text: str) -> Fraction:
        if not text:
            raise ValueError("the field is empty")
        if text.startswith("="):
            raise ValueError(f"the formula {text} has no value; open and save the spreadsheet")
        # Only in a comma-separated file with decimal points is a count of 20.000 surely twenty.
        trusted = name not in WHOLE or (self._sheet.delimiter, self._marks) == (",", {"."})
        return numbers.read(name, text, self._marks if trusted else set())

    def _stray_field(self, fields: list[str]) -> int:
        """Return the column (from 1) of a field past the header or after a decimal comma, or 0."""
        commas, width = self._sheet.delimiter == ",", len(self._headings)
        decimals = [i for name, i in self._columns.items() if name not in WHOLE]
        for i, field in enumerate(fields):
            if field and (i >= width or (commas and not any(self._headings[i:]))):
                return i + 1
            # "0,4" may spill into a column for notes, and then leaves no field beyond the header.
            spilt = (
                commas and i not in self._columns.values() and re.fullmatch(r"0*[1-9]\d*", field)
            )
            after_whole_part = i - 1 in decimals and fields[i - 1].isdigit()
            if spilt and after_whole_part and (fields[i - 1] == "0" or len(fields) > width):
                return i + 1
        return 0
