"""A table ready to be set, and its three file formats."""

import csv
import io
import textwrap
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from molenaar.notation.names import Named
from molenaar.render.templating import fill

_WRAP_ABOVE = 28
_HEADING_WIDTH = 11
_MOST_COLUMNS = 7  # With more, LaTeX takes a smaller type.
_LINE, _SMALL_LINE, _COLUMN_GAP = 165, 180, 2  # In characters.
MARKS = {
    "match_1970": ("†", "agrees with the print under the Φ of 1970"),
    "scan_damage": ("‡", "agrees once the scanned text is repaired"),
    "differs": ("≠", "differs from the print"),
    "missing": ("?", "missing from the scan"),
    "not printed": ("°", "not in the printed table"),
}


class Cell(NamedTuple):
    """One entry of a table. `status` and `printed` say how it compares with the print."""

    text: str  # As in CSV.
    status: str = ""
    printed: str = ""
    formula: Named | None = None  # People get its name in place of the text.
    terms: tuple[str, ...] = ()  # People get these, in LaTeX, and the note in place of the text.
    note: str = ""

    @property
    def words(self) -> str:
        """The plain text that people see."""
        return str(self.formula) if self.formula else self.note if self.terms else self.text

    @property
    def mark(self) -> str:
        """The sign that flags the status, if it is other than a match."""
        return MARKS[self.status][0] if self.status in MARKS else ""


class Heading(NamedTuple):
    name: str  # As in CSV.
    words: str
    formula: Named | None = None  # If there is one, the words follow its name.

    @property
    def lines(self) -> list[str]:
        """The heading, broken into lines for a narrow column."""
        if not self.formula:
            return _wrapped(self.words)
        _, title, number, constants = self.formula
        return [*_wrapped(title), *filter(None, [number]), *constants, *_wrapped(self.words)]

    def __str__(self) -> str:
        return f"{self.formula or ''} {self.words}".strip()


def _wrapped(text: str) -> list[str]:
    lines = textwrap.wrap(text.replace("–", "– "), _HEADING_WIDTH, break_long_words=False)
    return [line.replace("– ", "–") for line in lines]


class Row(NamedTuple):
    block: str  # Rows with the same parameters stand under one heading.
    cells: list[Cell]


def _length(cell: Cell) -> int:
    return len(cell.text if cell.terms else cell.words)


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    caption: str
    header: list[Heading]
    numeric: list[bool]
    rows: list[Row]

    @property
    def legend(self) -> list[tuple[str, str]]:
        """The marks that occur in the table, each with its meaning."""
        used = {cell.status for row in self.rows for cell in row.cells}
        return [mark for status, mark in MARKS.items() if status in used]

    @cached_property
    def _lengths(self) -> list[int]:
        columns = range(len(self.header))
        return [max((_length(row.cells[j]) for row in self.rows), default=0) for j in columns]

    def long_columns(self) -> list[bool]:
        """Whether each column's text has to be wrapped on a page."""
        return [length > _WRAP_ABOVE for length in self._lengths]

    def shares_of_line(self) -> list[float]:
        """The width of each long column on a landscape page. Longer text gets somewhat more."""
        line = _SMALL_LINE if self.is_wide else _LINE
        short = sum(
            max([length, *map(len, heading.lines)]) + _COLUMN_GAP
            for length, heading in zip(self._lengths, self.header, strict=True)
            if length <= _WRAP_ABOVE
        )
        weights = [sqrt(length) * (length > _WRAP_ABOVE) for length in self._lengths]
        return [(1 - short / line) * x / (sum(weights) or 1) - _COLUMN_GAP / line for x in weights]

    @property
    def is_wide(self) -> bool:
        return len(self.header) > _MOST_COLUMNS

    def as_text(self, suffix: str) -> str:
        """The contents of the table's .md, .csv or .tex file."""
        return self._csv() if suffix == ".csv" else fill(f"table{suffix}.jinja", table=self)

    def _csv(self) -> str:
        """The table as CSV. The marks get their own column, so that numbers stay numbers."""
        blocks, marks = any(row.block for row in self.rows), bool(self.legend)
        stream = io.StringIO()
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(["parameters"] * blocks + [x.name for x in self.header] + ["marks"] * marks)
        for block, cells in self.rows:
            notes = "; ".join(
                f"{heading.name}: {cell.status}"
                + (f" (scan: {cell.printed})" if cell.printed else "")
                for heading, cell in zip(self.header, cells, strict=True)
                if cell.mark
            )
            writer.writerow([block] * blocks + [cell.text for cell in cells] + [notes] * marks)
        return stream.getvalue()
