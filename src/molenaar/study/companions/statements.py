"""Talens' statements, each with its counterexamples."""

from functools import cache

import pandas as pd

from molenaar import outputs
from molenaar.study import require
from molenaar.study.companions import closed_forms, theorems
from molenaar.study.errata import record as errata
from molenaar.study.errata.record import Erratum


@cache
def _tried() -> tuple[pd.DataFrame, list[Erratum]]:
    rows, faults = [], []
    for statements, outcomes in (
        (theorems.STATEMENTS, theorems.outcomes),
        (closed_forms.CLOSED_FORMS, closed_forms.outcomes),
    ):
        for location, text, test, mended_text, mended in statements:
            tried = list(outcomes(test))
            failed = [case for case, holds in tried if not holds]
            rows.append((location, text, len(tried), len(failed), failed[0] if failed else ""))
            if not failed:
                continue
            evidence = f"Fails in {len(failed)} of {len(tried):,} cases, first at {failed[0]}."
            if mended:
                require(all(holds for _, holds in outcomes(mended)), f"the mend of {text}")
                evidence += " Mended, it holds in all."
            number = location.split()[1].rstrip(",")
            reads = f"{location}: {text}"
            faults.append(
                Erratum(f"Talens.{number}", reads, mended_text or "unknown", evidence, "formula")
            )
    columns = ["location", "statement", "cases", "counterexamples", "first_counterexample"]
    return pd.DataFrame(rows, columns=columns), faults


@outputs.table(
    "talens-statements",
    section="companions",
    title="Talens' properties, theorems and closed forms",
    caption="""Properties and theorems are tried in exact fractions for all k₀, n, M ≤ N ≤ 12.
    Closed forms are put back, as scanned, into the equations that they are said to
    solve.""",
)
def statements() -> pd.DataFrame:
    return _tried()[0]


@outputs.frame("errata-companions")
def faults() -> pd.DataFrame:
    return errata.frame(_tried()[1])
