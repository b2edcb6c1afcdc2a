"""The claims in section III.4."""

from functools import partial
from itertools import pairwise

import numpy as np

from molenaar.approximations.formulas.binomial_better import J, J_star
from molenaar.study.claims import moments
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import (
    BINOMIAL_GRID,
)
from molenaar.study.claims.search import (
    Condition,
    Finding,
    better,
    checked,
    worse,
)


def _series_for_J(terms: int, places: int) -> Finding:
    ctx, z = moments.xp.ctx, moments.xp.frac(1, 2)
    powers = (j + ctx.mpf(2) / 3 for j in range(terms))
    total = sum(abs(ctx.binomial(-ctx.one / 3, j)) * z**e / e for j, e in enumerate(powers))
    error = float(J(moments.xp, z) - total)
    return checked(error < 0.5 / 10**places, f"In mpmath the sum falls short by {error:.1e}.")


LITTLE = Condition(
    ("III.4.12", "III.4.8"), lambda c: np.abs(c.error("III.4.12") - c.error("III.4.8")) - 1
)


def _J_gap() -> Finding:
    xp = moments.xp
    gaps = [J(xp, z) - J_star(xp, z) for z in (xp.frac(i, 200) for i in range(101))]
    rises = sum(a < b for a, b in pairwise(gaps))
    return checked(
        rises == 100, f"In mpmath it rises in {rises} of 100 steps, to {float(gaps[-1]):.4f}."
    )


CENTRAL = BINOMIAL_GRID.where("n ≥ 50, p > .2", lambda c: (c.n >= 50) & (c.p > 0.2))

CLAIMS = [
    Claim(
        "J_series_14",
        "III.4b",
        "At z = ½, 14 terms of the series give J to six decimals",
        partial(_series_for_J, 14, 6),
    ),
    Claim(
        "J_series_9",
        "III.4b",
        "At z = ½, 9 terms of the series give J to four decimals",
        partial(_series_for_J, 9, 4),
    ),
    Claim(
        "J_star_harmless",
        "III.4b",
        "Replacing J by J* makes little difference to III.4.8",
        BINOMIAL_GRID.reading("under 1 % of the tail").share(LITTLE),
    ),
    Claim(
        "J_star_near_half",
        "III.4b",
        "III.4.8 remains accurate with J* in place of J",
        BINOMIAL_GRID.where("p > .4", lambda c: c.p > 0.4)
        .reading("better than III.2.2")
        .share(better("III.4.12", "III.2.2")),
    ),
    Claim(
        "J_gap_grows",
        "III.4b",
        "J - J* increases on 0 < z < ½",
        _J_gap,
    ),
    Claim(
        "freeman_tukey_no_gain",
        "III.4c",
        "Nothing supports using Freeman and Tukey's corrected deviate",
        BINOMIAL_GRID.reading("worse than III.4.22").share(
            better("III.4.22", "freeman_tukey_corrected", "freeman_tukey_corrected(u=improved)")
        ),
    ),
    Claim(
        "camp_paulson_small_n",
        "III.4d",
        "For n ≤ 20, III.4.6 is slightly better than III.4.8, and not only for central p",
        BINOMIAL_GRID.where("n ≤ 20", lambda c: c.n <= 20).share(better("III.4.6", "III.4.8")),
    ),
    Claim(
        "camp_paulson_central",
        "III.4d",
        "For n ≥ 50 and .2 < p < .8, III.4.6 is slightly better than III.4.8",
        CENTRAL.share(better("III.4.6", "III.4.8")),
    ),
    Claim(
        "camp_paulson_over_4_22",
        "III.4d",
        "III.4.6 is generally better than III.4.22",
        BINOMIAL_GRID.share(better("III.4.6", "III.4.22")),
    ),
    Claim(
        "borges_over_4_22",
        "III.4d",
        "III.4.8 is generally better than III.4.22",
        BINOMIAL_GRID.share(better("III.4.8", "III.4.22")),
    ),
    Claim(
        "borges_skew",
        "III.4d",
        "For large n and p far from ½, III.4.8 may be preferred to III.4.6",
        BINOMIAL_GRID.where("n ≥ 50, p < .2", lambda c: (c.n >= 50) & (c.p < 0.2)).share(
            better("III.4.8", "III.4.6")
        ),
    ),
    Claim(
        "root_series_better",
        "III.4d",
        "III.4.18 is generally better than III.4.19",
        BINOMIAL_GRID.share(better("III.4.18(b=-1/4)", "III.4.19")),
    ),
    Claim(
        "quarter_over_others",
        "III.4d",
        "III.4.22 is usually better than III.4.18, III.4.19, III.4.20 and Feller's case of "
        "III.4.17",
        BINOMIAL_GRID.share(
            better("III.4.22", "III.4.18", "III.4.19", "III.4.20", "III.4.17(c=q, d=1)")
        ),
    ),
    Claim(
        "combination_no_better",
        "III.4d",
        "The linear combination is usually no better than III.4.22",
        BINOMIAL_GRID.share(worse("binomial_mean_of_deviates", "III.4.22")),
    ),
]
