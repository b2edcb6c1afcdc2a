"""Frames laid out as tables."""

import re
from typing import Any

import numpy as np
import pandas as pd

from molenaar import notation
from molenaar.notation.names import Namer
from molenaar.outputs import Shown
from molenaar.parameters import PARAMETERS
from molenaar.render.tables import numbers
from molenaar.render.tables.formats import Cell, Heading, Row, Table
from molenaar.render.templating import headings

_FORMULA_COLUMNS = ("approximation", "classical", "rival")
_SWEEP_CAPTION = (
    "The exact probability of each event whose tail is at least .001, and the relative tail error "
    'of each approximation in per cent. "undefined" marks a formula that has no value there.'
)


def laid_out(shown: Shown, frame: pd.DataFrame, name_of: Namer) -> Table:
    """A frame as a table, in the layout that its declaration names."""
    layout = {"columns": _columns, "printed": _printed, "text": _text}[shown.layout]
    names, numeric, rows = layout(shown, frame, name_of)
    header = [_heading(name, name_of) for name in names]
    if "undefined" in names:  # The atlas's column `cells` counts events, not printed numbers.
        header = [x._replace(words="events") if x.name == "cells" else x for x in header]
    return Table(shown.name, shown.title, shown.caption, header, numeric, rows)


def _heading(name: str, name_of: Namer) -> Heading:
    """A column's heading. If `name` is or begins with a formula's label, it gets its title."""
    if formula := name_of(name):
        return Heading(name, "", formula)
    first, *rest = re.split(",? ", name, maxsplit=1)
    if "." in first and (formula := name_of(first)):
        return Heading(name, "".join(rest), formula)
    return Heading(name, headings().get(name, name.replace("_", " ")))


Layout = tuple[list[str], list[bool], list[Row]]  # Names of columns, which are numeric, and rows.


def _terms(printed: str) -> tuple[str, ...]:
    """Printed error terms, which semicolons separate, in LaTeX."""
    return tuple(map(notation.error_term, printed.split(";")))


def _cell(cell: Any) -> Cell:
    """A row of the frame `pages` as a cell: the computed value, in the style of the print."""
    if cell.part == "error tables":
        text = numbers.error(cell.computed) if cell.column else numbers.probability(cell.computed)
    elif cell.statement:
        ratio = numbers.fixed(cell.computed, 2) if abs(cell.computed) < 10 else "over 10"
        terms = _terms(cell.printed) if cell.part == "error terms" else ()
        text = f"{cell.printed.replace('**', '^')}  [{ratio}]"
        return Cell(text, cell.status, terms=terms, note=f"[{ratio}]")
    else:
        text = numbers.like(cell.printed, cell.computed)
    return Cell(text, cell.status, cell.printed)


def _printed(shown: Shown, page: pd.DataFrame, name_of: Namer) -> Layout:
    """The layout of a printed table, with each cell in its place on the page."""
    names = page.groupby("column").heading.first().tolist()
    stub, rows = shown.options["stub"], []
    for _, line in page.groupby("row"):
        cells = {cell.column: _cell(cell) for cell in line.itertuples()}
        label = line.label.iloc[0]
        first = Cell(label, formula=name_of(label) if stub in _FORMULA_COLUMNS else None)
        values = [cells.get(j, Cell("")) for j in range(len(names))]
        rows.append(Row(line.block.iloc[0], [first, *values]))
    return [stub, *names], [False] + [not page.statement.any()] * len(names), rows


def _text(shown: Shown, page: pd.DataFrame, name_of: Namer) -> Layout:
    """The layout of numbers from the running text, one to a row."""
    rows = []
    for x in page.itertuples():
        words = [x.table, "" if x.column else x.label, x.printed]
        rows.append(Row("", [*map(Cell, words), _cell(x)._replace(printed=""), Cell(x.heading)]))
    names = ["section", "quantities", "printed", "computed", "quantity"]
    return names, [False, False, True, True, False], rows


def _formatted(value: object, form: str) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        if form.endswith("f"):
            return numbers.fixed(value, int(form[-2]), signed=form.startswith("+"))
        return format(value, form)
    return str(value)


def _columns(shown: Shown, frame: pd.DataFrame, name_of: Namer) -> Layout:
    """The plain layout, with a column for each of the frame's."""

    def cell(column: str, record: dict[str, object]) -> Cell:
        text = _formatted(record[column], shown.formats.get(column, ".4g"))
        if column == "printed" and record.get("part") == "error terms":
            return Cell(text, terms=_terms(text))
        return Cell(text, formula=name_of(text) if column in _FORMULA_COLUMNS else None)

    records = frame.astype(object).to_dict("records")
    frame = frame.drop(columns=list(shown.hidden))
    names = list(frame)
    rows = [Row("", [cell(name, record) for name in names]) for record in records]
    return names, [pd.api.types.is_numeric_dtype(dtype) for dtype in frame.dtypes], rows


def of_errors(name: str, errors: pd.DataFrame, name_of: Namer) -> Table:
    """Molenaar's layout for a frame like errors.parquet, whose rows go by event, then formula."""
    labels = list(errors.approximation.unique())
    width = max(1, len(labels))
    values = errors.relative_tail_error.to_numpy().reshape(-1, width)
    events = errors.iloc[::width]
    given = [x for x in PARAMETERS if events[x].notna().any()]
    rows = []
    for event, line in zip(events.itertuples(), values.tolist(), strict=True):
        block = ", ".join(
            f"{x.replace('lam', 'λ')} = {_parameter(getattr(event, x))}" for x in given
        )
        stub = f"X ≥ {event.k + 1}" if event.tail == "upper" else f"X ≤ {event.k}"
        texts = [stub, numbers.probability(event.exact), *map(numbers.error, line)]
        rows.append(Row(block, list(map(Cell, texts))))
    header = [Heading(x, x) for x in ("event", "probability")]
    for label in labels:
        # A user may name a formula like a column that the table or its CSV has already.
        taken = label.casefold() in ("parameters", "event", "probability")
        distinct = f"{label} (formula)" if taken else label
        header.append(Heading(distinct, "" if name_of(label) else distinct, name_of(label)))
    numeric = [False] + [True] * (len(labels) + 1)
    return Table(name, f"Sweep {name}", _SWEEP_CAPTION, header, numeric, rows)


def _parameter(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float | np.floating) else str(value)
