"""The claims in section III.3."""

import numpy as np

from molenaar.study.claims import moments
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import BINOMIAL_GRID, BINOMIAL_ROOT
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    Finding,
    Search,
    Split,
    better,
    checked,
    exactly_where,
    negated,
    overestimates,
    worse,
)
from molenaar.study.events.arrays import Events

SIGNS = exactly_where(lambda c: c.smaller_than(0.16), overestimates("III.2.2"))
HALF = BINOMIAL_GRID.where("p = ½", lambda c: c.p == 0.5)


def right_tails(tail: float, multiple: int) -> Search:
    return BINOMIAL_GRID.where(
        f"right tails under {tail}, ½ - p > {multiple}/√n",
        lambda c: c.upper & (c.exact < tail) & (0.5 - c.p > multiple / np.sqrt(c.n) + 1e-12),
    )


BINOMIAL = Split("III.3.1(c=p, d=-1/2)", "III.2.2")


def near_half(c: Events) -> np.ndarray:
    return 1 - 2 * c.p < 1 / np.sqrt(c.n) - 1e-12


SKEW = BINOMIAL_GRID.where("q - p ≥ 1/√n", lambda c: ~near_half(c))
BETA = Split("III.3.8(a=5/6, b=1/6, c=2-3*p, d=-13/6)", "III.3.8")


def _arcsine_variance() -> Finding:
    order = moments.arcsine_variance_order()
    return checked(
        order > 1.9,
        f"Summed in mpmath at p = .3, n = 100 and 1000, the rest falls as n^-{order:.1f}.",
    )


ARCSINE = Split("III.3.14(delta=7/6)", "III.3.14(beta=1/4, gamma=1/2, delta=2/3)")
ROOT_AT_HALF = Split("III.3.20(b=-1/4)", "III.3.20(b=-3/8)")

CLAIMS = [
    Claim(
        "binomial_signs_symmetric",
        "III.3a",
        "At p = ½, III.2.2 overestimates tails under .16 and underestimates larger ones",
        HALF.share(SIGNS, NEARLY_ALWAYS),
    ),
    Claim(
        "binomial_signs_skew",
        "III.3a",
        "III.2.2 underestimates right tails under .16 once ½ - p > 3/√n, roughly",
        right_tails(0.16, 3).share(negated(overestimates(BINOMIAL.middle))),
    ),
    Claim(
        "binomial_signs_skew_p",
        "III.3a",
        "With c = p and d = -½, III.3.1 underestimates right tails under .023 once ½ - p > 1/√n, "
        "roughly",
        right_tails(0.023, 1).share(negated(overestimates(BINOMIAL.tails))),
    ),
    Claim(
        "binomial_signs_left",
        "III.3a",
        "For p < ½, III.2.2 overestimates left tails under .16",
        SKEW.where("P < .16", lambda c: c.P < 0.16).share(overestimates("III.2.2"), NEARLY_ALWAYS),
    ),
    Claim(
        "feller_worse",
        "III.3a",
        "Feller's c = q is nearly always worse than c = ½",
        BINOMIAL_GRID.share(worse("III.3.1(c=q, d=1)", "III.2.2"), NEARLY_ALWAYS),
    ),
    Claim(
        "beta_worse",
        "III.3b",
        "The beta type is inferior to the binomial type",
        BINOMIAL_GRID.share(worse(BETA, BINOMIAL)),
    ),
    Claim(
        "arcsine_variance",
        "III.3.12",
        "Anscombe's transformation has the variance (1 + (2δ - 1)/(2n) + (3 - 8c)/(8np) + (3 + 8c"
        " - 8γ)/(8nq))/4 + O(n⁻²)",
        _arcsine_variance,
    ),
    Claim(
        "binomial_root_best",
        "III.3c",
        "III.3.20 usually beats the binomial type",
        SKEW.share(better(BINOMIAL_ROOT, BINOMIAL)),
    ),
    Claim(
        "root_over_arcsine",
        "III.3c",
        "III.3.20 usually beats the arcsine type",
        SKEW.share(better(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "arcsine_symmetric",
        "III.3c",
        "At p = ½, III.3.20 is clearly better than the arcsine type",
        HALF.share(better(ROOT_AT_HALF, ARCSINE)),
    ),
    Claim(
        "arcsine_left",
        "III.3c",
        "For p < q, III.3.20 is better than the arcsine type in left tails",
        SKEW.where("P < .05", lambda c: c.P < 0.05).share(better(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "arcsine_right",
        "III.3c",
        "For p < q, III.3.20 is somewhat worse than the arcsine type in right tails",
        SKEW.where("P > .95", lambda c: c.P > 0.95).share(worse(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "nearly_symmetric_b",
        "III.3c",
        "For |q - p| < 1/√n, roughly, the symmetric values of b beat the skew ones",
        BINOMIAL_GRID.where("q - p < 1/√n", near_half).share(better(ROOT_AT_HALF, BINOMIAL_ROOT)),
    ),
    Claim(
        "tuned_roots_better",
        "III.3d",
        "III.3.23 and III.3.24 are generally better than the tuned binomial type, unless the tail"
        " is very close to α",
        SKEW.where(
            "α = .05, not tails from .04 to .06", lambda c: np.abs(c.exact - 0.05) > 0.01
        ).share(worse("binomial_type_at_alpha", "III.3.23", "III.3.24")),
    ),
]
