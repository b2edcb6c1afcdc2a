"""Talens' statements, each with its counterexamples."""

from collections.abc import Callable, Iterator

import pandas as pd

from molenaar import outputs
from molenaar.study.companions import closed_forms, theorems
from molenaar.study.companions.theorems import Statement, Test

Outcomes = Callable[[Test], Iterator[tuple[str, bool]]]

# Each statement, with the function that runs through its cases.
EVERY: list[tuple[Statement, Outcomes]] = [
    *((statement, theorems.outcomes) for statement in theorems.STATEMENTS),
    *((statement, closed_forms.outcomes) for statement in closed_forms.CLOSED_FORMS),
]


def tried(test: Test, outcomes: Outcomes) -> tuple[int, list[str]]:
    """The number of cases, and those in which the test fails."""
    results = list(outcomes(test))
    return len(results), [case for case, holds in results if not holds]


@outputs.table(
    "talens-statements",
    section="companions",
    title="Talens' properties, theorems and closed forms",
    caption="""Properties and theorems are tried in exact fractions for all k₀, n, M ≤ N ≤ 12.
    Closed forms are put back, as scanned, into the equations that they are said to
    solve.""",
)
def statements() -> pd.DataFrame:
    rows = []
    for statement, outcomes in EVERY:
        cases, failed = tried(statement.test, outcomes)
        first = failed[0] if failed else ""
        rows.append((statement.location, statement.text, cases, len(failed), first))
    columns = ["location", "statement", "cases", "counterexamples", "first_counterexample"]
    return pd.DataFrame(rows, columns=columns)
