"""The status of each printed cell."""

import pandas as pd

from molenaar.published.reading import read, repairs
from molenaar.study import require
from molenaar.study.comparison.printed import printed_cells
from molenaar.study.monograph.phi_routines import PHI_1970, TRUE_PHI

STATUSES = ("match", "match_1970", "scan_damage", "differs", "missing")
NOT_RECOMPUTED = "not recomputed"
# The source does not define Cheng's bound or Makabe and Morimura's.
_UNDEFINED_COLUMNS = {("II.4.3", 0), ("II.4.3", 2)}


def judge(text: str, computed: float, computed_1970: float) -> tuple[str, str, str]:
    """The status, and for scan damage the rule that repairs it and the repaired text."""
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
    """The cells of the error tables, in the form of the other computed values."""
    key = cells.block + "," + cells.event + "," + cells.column.astype(str)
    return cells.assign(key=key, computed=cells[TRUE_PHI], computed_1970=cells[PHI_1970])


def compare(values: pd.DataFrame) -> pd.DataFrame:
    """Every printed cell with its status, from values with table, key and computed columns."""
    values = values.reindex(columns=["table", "key", "computed", "computed_1970", "agrees"])
    frame = pd.DataFrame(printed_cells()).merge(
        values.rename(columns={"table": "source"}),
        on=["source", "key"],
        how="left",
        indicator="found",
    )
    verdicts = []
    for cell in frame.itertuples():
        if (cell.table, cell.column) in _UNDEFINED_COLUMNS:
            verdicts.append((NOT_RECOMPUTED, "", ""))
            continue
        require(cell.found == "both", f"nothing is computed for {cell.table}, {cell.key}")
        if pd.isna(cell.agrees):
            verdicts.append(judge(cell.printed, cell.computed, cell.computed_1970))
        else:
            verdicts.append(("match" if cell.agrees else "differs", "", ""))
    frame[["status", "repair", "repaired"]] = verdicts
    frame["statement"] = frame.agrees.notna()
    return frame.drop(columns=["found", "agrees"])


def agreement(comparison: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    counts = comparison[by].assign(
        cells=1, **{status: comparison.status == status for status in STATUSES}
    )
    return counts.groupby(by, sort=False, as_index=False).sum()
