"""The claims in section IV.2e."""

import numpy as np
import pandas as pd

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.formulas.hypergeometric_by_normal import tau_star
from molenaar.study.claims.checking.conditions import SWAPPED, better, much_better
from molenaar.study.claims.checking.finding import Check, Finding, by_shares, controlled
from molenaar.study.claims.checking.grids import TABLE_ROOT, TABLES
from molenaar.study.claims.checking.limits import R_FRACTION
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import EVENTS, USUALLY
from molenaar.study.claims.claim import Claim


def _better_for_intervals(first: str, rival: str) -> Check:
    """Whether `first` usually beats `rival` for the P[j ≤ X ≤ k] that meet IV.2.40.

    Such a probability is a difference of two values of the distribution function, and so is its
    error.
    """

    def judge(search: Search) -> Finding:
        c = search.events
        mean, tau = (c.n + 1) * (c.r + 1) / (c.N + 2), tau_star(FLOAT64, c.n, c.r, c.N)
        allowed = (
            (tau > 3) & (c.k + 1 >= mean) & (c.k <= mean - 0.5 + 2 * tau**2 / 3) & (c.k <= c.n - 4)
        )
        errors = {
            name: np.where(c.upper, -1, 1) * c.error(label) * c.exact
            for name, label in (("own", first), ("other", rival))
        }
        ends = pd.DataFrame({"table": c.distribution_numbers, "k": c.k, **errors})[allowed]
        pairs = ends.merge(ends, on="table").query("k_x < k_y")
        wins = (pairs.own_y - pairs.own_x).abs() < (pairs.other_y - pairs.other_x).abs()
        return by_shares(
            USUALLY,
            {EVENTS: (float(wins.mean()), f"{len(wins):,} intervals")},
            f"{search.range}; the intervals that meet IV.2.40",
            "The errors are in float64.",
        )

    return TABLES.on_both_grids(judge)


CLAIMS = [
    Claim(
        "nicholson_inside",
        "IV.2e",
        "IV.2.42 is rather more accurate than IV.2.43",
        TABLES.share(better("IV.2.42", "IV.2.43")),
    ),
    Claim(
        "nicholson_intervals",
        "IV.2e",
        "IV.2.42 is also better than IV.2.43 for intervals that meet Nicholson's conditions",
        controlled(
            _better_for_intervals("IV.2.42", "IV.2.43"),
            SWAPPED,
            _better_for_intervals("IV.2.43", "IV.2.42"),
        ),
    ),
    Claim(
        "nicholson_much_larger",
        "IV.2e",
        "For most ξ and most tables, IV.2.43 has a much larger error than IV.2.42",
        TABLES.share(much_better("IV.2.42", "IV.2.43")),
    ),
    Claim(
        "improved_over_nicholson",
        "IV.2e",
        "IV.2.42 is by no means the best: IV.2.45 is better",
        TABLES.share(better("IV.2.45", "IV.2.42")),
    ),
    Claim(
        "improved_accurate",
        "IV.2e",
        "IV.2.45 is rather accurate, taken as better than IV.2.37 and IV.2.38",
        TABLES.share(better("IV.2.45", TABLE_ROOT)),
    ),
    Claim(
        "variable_beta",
        "IV.2e",
        "For r/N ≤ ¼, say, IV.2.27 with β = (χ² + 2)/12 is usually better than IV.2.45",
        TABLES.inside(R_FRACTION <= 0.25, sharp=True).share(
            better("diagonal_roots_variable", "IV.2.45")
        ),
    ),
]
