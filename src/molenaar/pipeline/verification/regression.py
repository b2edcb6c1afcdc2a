"""Fails the run when a cell agrees with the print less well than it did."""

import pandas as pd

from molenaar.pipeline.verification import reference
from molenaar.study.comparison.statuses import STATUSES

CELL = ["table", "row", "column"]
BASELINE = reference.FOLDER / "comparison.csv"


def check(comparison: pd.DataFrame) -> None:
    before = pd.read_csv(BASELINE, usecols=[*CELL, "status"]).rename(columns={"status": "before"})
    both = comparison.merge(before, on=CELL, how="left").fillna({"before": "match"})
    worse = both[both.status.map(STATUSES.index) > both.before.map(STATUSES.index)]
    if len(worse):
        lines = [
            f"  {x.table}, row {x.row}, column {x.column} ({x.heading or x.label}): printed "
            f"{x.printed}, computed {x.computed:.6g}; was {x.before}, now {x.status}"
            for x in worse.head(20).itertuples()
        ]
        raise ValueError("\n".join([f"{len(worse)} cells no longer agree as they did:", *lines]))
