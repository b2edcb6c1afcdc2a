"""Frames laid out as tables."""

from typing import Any

import numpy as np
import pandas as pd

from molenaar.outputs import Shown
from molenaar.parameters import PARAMETERS
from molenaar.render import numbers
from molenaar.render.table import Cell, Row, Table

_SWEEP_CAPTION = (
    "The exact probability of each event whose tail is at least .001, and the relative tail error "
    'of each approximation in per cent. "undefined" marks a formula that has no value there.'
)


def laid_out(shown: Shown, frame: pd.DataFrame) -> Table:
    return {"columns": _columns, "printed": _printed, "text": _text}[shown.layout](shown, frame)


def _table(shown: Shown, header: list[str], numeric: list[bool], rows: list[Row]) -> Table:
    return Table(shown.name, shown.title, shown.caption, header, numeric, rows)


def _cell(cell: Any) -> Cell:
    if cell.part == "error tables":
        text = numbers.error(cell.computed) if cell.column else numbers.probability(cell.computed)
    elif cell.statement:
        ratio = numbers.fixed(cell.computed, 2) if abs(cell.computed) < 10 else "over 10"
        return Cell(f"{cell.printed.replace('**', '^')}  [{ratio}]", cell.status)
    elif cell.status == "not recomputed":
        return Cell(cell.printed, cell.status)
    else:
        text = numbers.like(cell.printed, cell.computed)
    return Cell(text, cell.status, cell.printed)


def _printed(shown: Shown, page: pd.DataFrame) -> Table:
    headings = page.groupby("column").heading.first().tolist()
    rows = []
    for _, line in page.groupby("row"):
        cells = {cell.column: _cell(cell) for cell in line.itertuples()}
        values = [cells.get(j, Cell("")) for j in range(len(headings))]
        rows.append(Row(line.block.iloc[0], [Cell(line.label.iloc[0]), *values]))
    numeric = [False] + [not page.statement.any()] * len(headings)
    return _table(shown, [shown.options["stub"], *headings], numeric, rows)


def _text(shown: Shown, page: pd.DataFrame) -> Table:
    rows = [
        Row(
            "",
            [
                Cell(x.table),
                Cell("" if x.column else x.label),
                Cell(x.printed),
                _cell(x)._replace(printed=""),
            ],
        )
        for x in page.itertuples()
    ]
    return _table(
        shown, ["section", "quantities", "printed", "computed"], [False, False, True, True], rows
    )


def _formatted(value: Any, form: str) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        if form.endswith("f"):
            return numbers.fixed(value, int(form[-2]), signed=form.startswith("+"))
        return format(value, form)
    return str(value)


def _columns(shown: Shown, frame: pd.DataFrame) -> Table:
    frame = frame.drop(columns=list(shown.hidden))
    forms = [shown.formats.get(column, ".4g") for column in frame]
    rows = [
        Row("", [Cell(_formatted(value, form)) for value, form in zip(values, forms, strict=True)])
        for values in frame.astype(object).itertuples(index=False)
    ]
    numeric = [pd.api.types.is_numeric_dtype(dtype) for dtype in frame.dtypes]
    return _table(shown, list(frame), numeric, rows)


def of_errors(name: str, errors: pd.DataFrame) -> Table:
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
    header = ["event", "probability", *labels]
    return Table(
        name, f"Sweep {name}", _SWEEP_CAPTION, header, [False] + [True] * (len(labels) + 1), rows
    )


def _parameter(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float | np.floating) else str(value)
