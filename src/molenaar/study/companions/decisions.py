"""How often an approximation changes the decision of Fisher's test."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from mpmath import mpf

from molenaar import outputs
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.tabulated import with_later
from molenaar.distributions.float64.blocks import SLACK
from molenaar.inference.fisher import fisher_exact
from molenaar.parameters import Number, open_unit, whole
from molenaar.study.events.tables import every_event

LARGEST_N = 100
BESIDE_FISHER = {
    "IV.2.37": "Molenaar, for tails",
    "IV.2.38": "Molenaar, for the middle",
    "IV.2.45": "Molenaar, accurate normal",
    "IV.4.10": "Molenaar, accurate binomial",
    "IV.2.3": "classical chi-squared (Yates)",
    "IV.2.1": "classical normal",
}


@outputs.table(
    "fisher-decisions",
    section="companions",
    title="How often an approximation changes the decision of Fisher's test",
    caption="""Both one-sided tests on every 2×2 table with N ≤ 100 and no empty margin. A test
    is significant when its p-value is at most the level.""",
    formats={"changes_per_100_significant": ".3f"},
)
def changed_decisions() -> pd.DataFrame:
    """Both one-sided tests on every table with N <= 100 and no empty margin."""
    events = every_event(range(2, LARGEST_N + 1))
    # Each arranged table stands for those that interchanging rows and columns gives.
    copies = (
        (1 + (events.n != events.r))
        * (1 + (2 * events.n != events.N))
        * (1 + (2 * events.r != events.N))
    )
    exact = np.array([events.exact, 1 - events.exact])
    rows = []
    for label in with_later("hypergeometric"):
        tail = events.exact * (1 + events.error(label) / 100)
        approximate, defined = np.array([tail, 1 - tail]), ~np.isnan(tail)
        for level in (0.05, 0.01):
            should, does = exact <= level * SLACK, approximate <= level * SLACK
            significant, false, missed, undefined = (
                int(np.sum(copies * which))
                for which in (should, does & ~should, should & ~does & defined, 2 * ~defined)
            )
            share = 100 * (false + missed) / significant
            rows.append((level, label, significant, false, missed, undefined, share))
    columns = [
        "level", "approximation", "significant_tests", "falsely_significant", "missed",
        "undefined", "changes_per_100_significant",
    ]  # fmt: skip
    return pd.DataFrame(rows, columns=columns).sort_values("level", ascending=False, kind="stable")


def beside_fisher(table: Sequence[Sequence[Number]], level: Number) -> pd.DataFrame:
    """The exact result, then the approximations, whose two-sided p-value is a doubled tail."""
    test, confidence = fisher_exact(table), open_unit("level", level)
    a, b, c, d = (whole("count", count) for row in table for count in row)
    margins = {"n": a + b, "r": a + c, "N": a + b + c + d}
    rows = [("exact", "Fisher", test.less, test.greater, test.two_sided)]
    for label, description in BESIDE_FISHER.items():
        f = approximation(label)
        less, greater = f.cdf(a, digits=15, **margins), f.sf(a - 1, digits=15, **margins)
        rows.append((label, description, less, greater, min(2 * min(less, greater), mpf(1))))
    frame = pd.DataFrame(rows, columns=["method", "description", "less", "greater", "two_sided"])
    odds = [(test.odds_ratio, float(confidence), *test.interval(confidence))]
    return frame.join(pd.DataFrame(odds, columns=["odds_ratio", "level", "low", "high"]))
