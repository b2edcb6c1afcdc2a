"""The claims in section III.3."""

import numpy as np

from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.choices import Split
from molenaar.study.claims.checking.conditions import (
    Condition,
    about_as_good,
    all_of,
    better,
    exactly_where,
    much_better,
    overestimates,
    underestimates,
    worse,
)
from molenaar.study.claims.checking.finding import Check, jointly
from molenaar.study.claims.checking.grids import (
    BINOMIAL_GRID,
    BINOMIAL_ROOT,
    SKEW_ROOT,
    SYMMETRIC_ROOT,
    at_tails,
    near_half,
    over,
)
from molenaar.study.claims.checking.search import Search, between, decimal
from molenaar.study.claims.checking.shares import SOMETIMES
from molenaar.study.claims.checking.trends import LARGER, contrast
from molenaar.study.claims.claim import Claim
from molenaar.study.events.arrays import Events

BINOMIAL = Split("III.3.1(c=p, d=-1/2)", "III.2.2")
BETA = Split("III.3.8(a=5/6, b=1/6, c=2-3*p, d=-13/6)", "III.3.8")
ARCSINE = Split("III.3.14(delta=7/6)", "III.3.14(beta=1/4, gamma=1/2, delta=2/3)")
ARCSINE_BY_P = Split(
    "III.3.14(delta=1/2+1/(6*p*q))", "III.3.14(beta=1/4, gamma=1/2, delta=1/3+1/(12*p*q))"
)
PLAIN_ARCSINE = "III.3.14(beta=0, gamma=0, delta=0)"
SYMMETRIC = BINOMIAL_GRID.where("p = ½", lambda c: c.p == 0.5)
SKEW = BINOMIAL_GRID.where("p < ½", lambda c: c.p < 0.5)
NEARLY_SYMMETRIC = BINOMIAL_GRID.where("q - p < 1/√n", near_half)
SLIGHTLY_SKEW = NEARLY_SYMMETRIC.where("p < ½", lambda c: c.p < 0.5)
AT_ALPHA = at_tails(
    "n = 10(10)100 and k < n/2, with p such that a tail is .05",
    [(k, n) for n in range(10, 101, 10) for k in range(n // 2)],
    [0.05],
)


def _signs(search: Search) -> Check:
    """Each overestimates tails under the one at which it is best, and underestimates the rest."""
    return search.share(
        all_of(
            exactly_where(lambda c: c.smaller_than(0.16), overestimates(BINOMIAL.middle)),
            exactly_where(lambda c: c.smaller_than(0.023), overestimates(BINOMIAL.tails)),
        )
    )


def _right_tails(tail: float, multiple: int) -> Search:
    return BINOMIAL_GRID.where(
        f"right tails under {decimal(tail)}, ½ - p > {multiple}/√n",
        lambda c: c.upper & c.smaller_than(tail) & (0.5 - c.p > multiple / np.sqrt(c.n) + 1e-12),
    )


def _at_p(p: float) -> Search:
    return over(f"n = 10(10)300, p = {decimal(p)}", "binomial", n=np.arange(10, 301, 10), p=p)


def _opposite_signs(c: Events) -> np.ndarray:
    # Above the arcsine's range its error is undefined, and so not of the opposite sign.
    return np.nan_to_num(np.sign(c.error("III.2.2") * c.error(PLAIN_ARCSINE)), nan=1)


CLAIMS = [
    Claim(
        "feller_symmetric",
        "III.3a",
        "At p = ½, Feller's d = 1 is worse than d = 0",
        SYMMETRIC.share(worse("III.3.1(d=1)", "III.2.2")),
    ),
    Claim(
        "second_term_no_gain",
        "III.3a",
        "The values of d and δ that remove the second error term give no serious gain",
        SKEW.share(
            all_of(
                about_as_good(BINOMIAL.middle, "III.3.1(d=1/3, delta=-1/12)"),
                about_as_good(BINOMIAL.tails, "III.3.1(c=p, d=1/6, delta=-1/6)"),
            )
        ),
    ),
    Claim(
        "nearly_symmetric_tails",
        "III.3a",
        "For p slightly under ½, III.2.2 is more accurate in small right tails than in "
        "small left tails",
        contrast(
            "III.2.2",
            SLIGHTLY_SKEW.where("P < .05", lambda c: c.P < 0.05),
            LARGER,
            SLIGHTLY_SKEW.where("P > .95", lambda c: c.P > 0.95),
        ),
    ),
    Claim(
        "feller_worse",
        "III.3a",
        "Feller's c = q gives unsatisfactory results",
        BINOMIAL_GRID.reading("worse than III.2.2").share(worse("III.3.1(c=q, d=1)", "III.2.2")),
    ),
    Claim(
        "binomial_signs_symmetric",
        "III.3a",
        "At p = ½, the binomial type overestimates tails under the one at which it is best,"
        " and underestimates larger ones",
        _signs(SYMMETRIC),
    ),
    Claim(
        "binomial_signs_left",
        "III.3a",
        "For p < ½, the binomial type overestimates left tails under the one at which it is"
        " best, and underestimates larger ones",
        _signs(SKEW.where("left tails", lambda c: ~c.upper)),
    ),
    Claim(
        "binomial_signs_skew",
        "III.3a",
        "III.2.2 underestimates right tails under .16 once ½ - p > 3/√n, roughly",
        _right_tails(0.16, 3).share(underestimates(BINOMIAL.middle)),
    ),
    Claim(
        "binomial_signs_skew_p",
        "III.3a",
        "With c = p and d = -½, III.3.1 underestimates right tails under .023 once ½ - p > "
        "1/√n, roughly",
        _right_tails(0.023, 1).share(underestimates(BINOMIAL.tails)),
    ),
    Claim(
        "beta_worse",
        "III.3b",
        "The beta type is inferior to the binomial type",
        BINOMIAL_GRID.share(worse(BETA, BINOMIAL)),
    ),
    Claim(
        "roots_over_beta",
        "III.3b",
        "The square-root type is much better than the beta type",
        BINOMIAL_GRID.share(much_better(BINOMIAL_ROOT, BETA)),
    ),
    Claim(
        "arcsine_variance",
        "III.3.12",
        "Anscombe's transformation has the variance (1 + (2δ - 1)/(2n) + (3 - 8c)/(8np) + "
        "(3 + 8c - 8γ)/(8nq))/4 + O(n⁻²)",
        moments.arcsine_variance,
    ),
    Claim(
        "delta_half",
        "III.3c",
        "For .3 ≤ p ≤ .7, the δ for p = ½ in III.3.14 is not much worse than the δ for p",
        BINOMIAL_GRID.where("p ≥ .3", lambda c: c.p >= 0.3).share(
            about_as_good(ARCSINE, ARCSINE_BY_P)
        ),
    ),
    Claim(
        "hald_signs",
        "III.3c",
        "Hald is right that III.2.2 and the plain arcsine deviate usually err with opposite signs",
        BINOMIAL_GRID.share(Condition(("III.2.2", PLAIN_ARCSINE), _opposite_signs)),
    ),
    Claim(
        "root_over_arcsine",
        "III.3c",
        "The square-root type, a modified form of the arcsine type, is usually at least as "
        "accurate",
        BINOMIAL_GRID.share(better(BINOMIAL_ROOT, ARCSINE)),
        readings={
            "for the chord and the arc with the same constants": BINOMIAL_GRID.share(
                better(SKEW_ROOT.tails, "III.3.14")
            ),
            "as about as good": BINOMIAL_GRID.share(about_as_good(BINOMIAL_ROOT, ARCSINE)),
        },
    ),
    Claim(
        "binomial_root_best",
        "III.3c",
        "Of the simple types, III.3.20 usually gives the best results",
        BINOMIAL_GRID.share(better(BINOMIAL_ROOT, BINOMIAL, BETA, ARCSINE)),
        readings={
            "with the arcsine counted as of the same type": BINOMIAL_GRID.share(
                better(BINOMIAL_ROOT, BINOMIAL, BETA)
            )
        },
    ),
    Claim(
        "nearly_symmetric_b",
        "III.3c",
        "For |q - p| < 1/√n, roughly, the symmetric values of b beat the skew ones",
        NEARLY_SYMMETRIC.share(better(SYMMETRIC_ROOT, SKEW_ROOT)),
    ),
    Claim(
        "arcsine_little_advantage",
        "III.3c",
        "The arcsine type offers hardly any advantage over III.3.20",
        BINOMIAL_GRID.share(about_as_good(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "arcsine_symmetric",
        "III.3c",
        "At p = ½, III.3.20 is clearly better than the arcsine type",
        SYMMETRIC.share(better(BINOMIAL_ROOT, ARCSINE)),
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
        "skew_worse",
        "III.3c",
        "At constant n, the errors of the simple approximations grow as the distribution "
        "gets more skew",
        jointly(
            *(contrast(choice, _at_p(0.2), LARGER, _at_p(0.4)) for choice in (BINOMIAL, SKEW_ROOT))
        ),
    ),
    Claim(
        "tuned_at_alpha",
        "III.3d",
        "At a tail of exactly α, III.3.24 and the two tuned binomial types may be somewhat "
        "better than III.3.23",
        AT_ALPHA.share(
            worse("III.3.23", "III.3.24", "binomial_type_at_alpha", "binomial_continuity_at_alpha"),
            SOMETIMES,
        ),
    ),
    Claim(
        "tuned_roots_better",
        "III.3d",
        "III.3.23 and III.3.24 are generally better than the tuned binomial type, unless "
        "the tail is very close to α",
        SKEW.where("α = .05, not tails from .04 to .06", lambda c: ~between(c, 0.04, 0.06)).share(
            all_of(
                worse("binomial_type_at_alpha", "III.3.23", "III.3.24"),
                worse("binomial_continuity_at_alpha", "III.3.23", "III.3.24"),
            )
        ),
    ),
]
