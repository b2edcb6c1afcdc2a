"""The status of each printed cell."""

from collections.abc import Mapping, Sequence
from typing import Protocol

import pandas as pd

from molenaar.published import reader
from molenaar.published.reading import read, repairs
from molenaar.study import require
from molenaar.study.comparison.printed import KEY, printed_cells
from molenaar.study.monograph.phi_routines import PHI_1970, TRUE_PHI

STATUSES = ("match", "match_1970", "scan_damage", "differs", "missing")
DISAGREEING = ("differs", "missing")
_NAMED = 5  # Of the cells at fault, in a message.


class JudgedCell(Protocol):
    """A row of the frame that `compare` returns, as `itertuples` gives it."""

    Index: int
    table: str
    row: int
    column: int
    source: str
    line: str
    name: str
    heading: str
    printed: str
    computed: float
    computed_1970: float
    status: str


def judge(text: str, computed: float, computed_1970: float) -> tuple[str, str, str]:
    """A printed text's status, and for scan damage the rule that repairs it and the result."""
    if not text:
        return "missing", "", ""
    if read(text).admits(computed):
        return "match", "", ""
    if read(text).admits(computed_1970):
        return "match_1970", "", ""
    for rule, repaired in repairs(text).items():
        if read(repaired).admits(computed_1970):
            return "scan_damage", rule, repaired
    return "differs", "", ""


def keyed(cells: pd.DataFrame) -> pd.DataFrame:
    """The cells of the error tables, with the key and columns of the other computed values."""
    return cells.assign(
        source=cells.table,
        line=cells.block + ", " + cells.event,
        name=cells.column.astype(str),
        computed=cells[TRUE_PHI],
        computed_1970=cells[PHI_1970],
    )


def _require_none(cells: pd.DataFrame, fault: str) -> None:
    """Stop the run, naming the first few of these cells, unless there are none."""
    keys = ["; ".join(key) for key in cells[KEY].head(_NAMED).itertuples(index=False)]
    require(cells.empty, f"{fault}: {' | '.join(keys)}")


def paired(printed: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    """Each printed cell with its computed value. Whatever has no partner, or two, stops the run.

    A number may be printed in two places, and the config may add cells to an error table.
    """
    _require_none(printed[printed.duplicated(["table", *KEY])], "printed twice in one place")
    _require_none(values[values.duplicated(KEY)], "computed twice")
    printed_keys, computed_keys = (pd.MultiIndex.from_frame(x[KEY]) for x in (printed, values))
    _require_none(printed[~printed_keys.isin(computed_keys)], "printed but not computed")
    spare = ~computed_keys.isin(printed_keys) & ~values.source.isin(reader.ERROR_TABLES)
    _require_none(values[spare], "computed but not printed")
    return printed.merge(values, on=KEY, how="left")


def compare(values: pd.DataFrame) -> pd.DataFrame:
    """Every printed cell with its status, from values with the columns of KEY and `computed`."""
    values = values.reindex(columns=[*KEY, "computed", "computed_1970", "agrees"])
    frame = paired(pd.DataFrame(printed_cells()), values)
    verdicts = []
    for cell in frame.itertuples():
        if pd.isna(cell.agrees):
            verdicts.append(judge(cell.printed, cell.computed, cell.computed_1970))
        else:
            verdicts.append(("match" if cell.agrees else "differs", "", ""))
    frame[["status", "repair", "repaired"]] = verdicts
    frame["statement"] = frame.agrees.notna()
    frame["key"] = frame.line + ": " + frame.name
    return frame.drop(columns="agrees")


def selected(judged: pd.DataFrame, selectors: Sequence[Mapping[str, object]]) -> pd.DataFrame:
    """The cells that have all the column values of some selector. Each must match a cell."""
    chosen = pd.Series(False, index=judged.index)
    for selector in selectors:
        fits = judged[list(selector)].eq(pd.Series(selector)).all(axis=1)
        require(fits.any(), f"no printed cell has {dict(selector)}")
        chosen |= fits
    return judged[chosen]


def printed_line(judged: pd.DataFrame, cell: JudgedCell) -> dict[str, str]:
    """The printed texts in the cell's line, by name."""
    line = selected(judged, [{"source": cell.source, "line": cell.line}])
    return dict(zip(line.name, line.printed, strict=True))


def agreement(comparison: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The number of cells of each status, in each group."""
    counts = comparison[by].assign(
        cells=1, **{status: comparison.status == status for status in STATUSES}
    )
    return counts.groupby(by, sort=False, as_index=False).sum()
