"""Checks of Talens' statements and worked example."""

import pandas as pd

from molenaar.published.reading import read
from molenaar.study import require
from molenaar.study.companions.statements import EVERY, tried
from molenaar.study.companions.theorems import C1


def talens_statement(key: str) -> str:
    """Count the cases in which one of Talens' statements fails; mended, it must hold in all."""
    ((statement, outcomes),) = (pair for pair in EVERY if pair[0].key == key)
    cases, failed = tried(statement.test, outcomes)
    require(bool(failed), f"the statement {key} holds as scanned")
    mended = statement.mended is not None and not tried(statement.mended, outcomes)[1]
    require(mended, f"the statement {key} has no mend that holds")
    count = f"{len(failed):,} of {cases:,}"
    return f"Fails in {count} cases, first at {failed[0]}. Mended, it holds in all."


def talens_step(cells: pd.DataFrame, k: int, n: int, M: int, N: int) -> str:
    """Confirm that the printed number is C₁ at these arguments."""
    (cell,) = cells.itertuples()
    step = C1(k, n, M, N)
    require(read(cell.printed).admits(float(step)), f"{cell.printed} is not C₁({n}, {M}, {N})")
    return (
        f"The C₁ named is {cell.computed:.4f}, and C₁({n}, {M}, {N}) is {step} = {float(step):.4f}."
    )
