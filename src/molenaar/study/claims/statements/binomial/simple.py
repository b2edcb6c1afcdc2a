"""The claims in section III.3."""

from functools import cache

import numpy as np
from scipy.special import ndtri

from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.boundaries import boundary
from molenaar.study.claims.checking.choices import Choice, Split
from molenaar.study.claims.checking.conditions import (
    Condition,
    about_as_good,
    all_of,
    better,
    much_better,
    overestimates,
    slightly_better,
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
from molenaar.study.claims.checking.limits import TAIL, P, Quantity
from molenaar.study.claims.checking.search import Search, between, decimal
from molenaar.study.claims.checking.shares import SOMETIMES
from molenaar.study.claims.checking.trends import LARGER, MUCH_LARGER, Relation, contrast
from molenaar.study.claims.claim import Claim
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray

BINOMIAL = Split("III.3.1(c=p, d=-1/2)", "III.2.2")
BETA = Split("III.3.8(a=5/6, b=1/6, c=2-3*p, d=-13/6)", "III.3.8")
# The rows of Table III.3.1. The arcsine type is that with β = γ/2, whose chord is III.3.20, and
# with the δ for p, as in III.3.15 and III.3.16. The δ for p = ½ is offered only from p = .3.
ARCSINE = Split(
    "III.3.14(delta=1/2+1/(6*p*q))", "III.3.14(beta=1/4, gamma=1/2, delta=1/3+1/(12*p*q))"
)
ARCSINE_AT_HALF = Split("III.3.14(delta=7/6)", "III.3.14(beta=1/4, gamma=1/2, delta=2/3)")
ARCSINE_Q = Split(
    "III.3.14(beta=q/2, gamma=1/2, delta=-1/2+1/(6*p*q))",
    "III.3.14(beta=q/4, gamma=1/4, delta=-1/6+1/(12*p*q))",
)
ARCSINE_Q_AT_HALF = Split(
    "III.3.14(beta=q/2, gamma=1/2, delta=1/6)", "III.3.14(beta=q/4, gamma=1/4, delta=1/6)"
)
ARCSINE_TYPE = "the arcsine type with β = γ/2 and the δ for p of Table III.3.1"
PLAIN_ARCSINE = "III.3.14(beta=0, gamma=0, delta=0)"
SYMMETRIC = BINOMIAL_GRID.where("p = ½", lambda c: c.p == 0.5)
SKEW = BINOMIAL_GRID.where("p < ½", lambda c: c.p < 0.5)
AGAINST_ARCSINE, SKEW_AGAINST_ARCSINE = (x.reading(ARCSINE_TYPE) for x in (BINOMIAL_GRID, SKEW))
SKEWNESS = Quantity("(q - p)√n", lambda c: (1 - 2 * c.p) * np.sqrt(c.n))
SLIGHTLY_SKEW = SKEW.where("q - p < 1/√n", near_half)
ALPHAS = (0.1, 0.05, 0.025, 0.01, 0.005)  # Those of Tables III.3.2 to III.3.4.
_K_AND_N = [(k, n) for n in range(10, 101, 10) for k in range(n // 2)]


def _signs(search: Search) -> Check:
    """Each overestimates tails under the one at which it is best, and underestimates the rest."""
    return jointly(
        *(
            boundary(search, TAIL < best, overestimates(choice), underestimates(choice))
            for choice, best in ((BINOMIAL.middle, 0.16), (BINOMIAL.tails, 0.023))
        )
    )


def _signs_reversed(choice: Choice, best: float, multiple: int) -> Check:
    """The opposite of `_signs`, in right tails, as soon as ½ - p > multiple/√n."""
    skew = BINOMIAL_GRID.right().inside(SKEWNESS > 2 * multiple, sharp=True)
    return boundary(skew, TAIL < best, underestimates(choice), overestimates(choice))


def _arcsine_second_term_smaller(best_at: int) -> Condition:
    """The term of order σ⁻² in III.3.15 or III.3.16 against that of the like case of III.3.20.

    Both deviates have no first term where ξ² is `best_at`.
    """
    b = (best_at - 4) / 12

    def excess(c: Events) -> FloatArray:
        xi, pq = ndtri(c.exact), c.p * (1 - c.p)
        arcsine = 2 * (1 - pq) * (xi**3 - best_at * xi)
        root = xi**3 * (2 - 5 * pq) + xi * (-14 - 36 * b + 26 * pq + 72 * b * pq)
        return np.abs(arcsine) - np.abs(root)

    return Condition((), excess, meaning=f"the pair of deviates that is best at ξ² = {best_at}")


def _tuned(alpha: float) -> tuple[str, ...]:
    """III.3.23, III.3.24 and the two binomial types of section III.3d, all tuned to α."""
    names = "III.3.23", "III.3.24", "binomial_type_at_alpha", "binomial_continuity_at_alpha"
    return tuple(f"{name}(alpha={alpha})" for name in names)


@cache
def _exactly_at(alpha: float) -> Search:
    design = f"n = 10(10)100 and k < n/2; with p such that a tail is {decimal(alpha)}"
    return at_tails(design, _K_AND_N, [alpha])


def _others_better_at(alpha: float) -> Check:
    return _exactly_at(alpha).share(worse(*_tuned(alpha)), SOMETIMES)


def _denominator_helps_at(alpha: float) -> Check:
    *_, with_denominator, without = _tuned(alpha)
    return _exactly_at(alpha).share(better(with_denominator, without), SOMETIMES)


def _roots_better_away_from(alpha: float) -> Check:
    root, adjusted, *binomial_types = _tuned(alpha)
    away = SKEW.where(
        f"α = {decimal(alpha)}, not tails within a fifth of it",
        lambda c: ~between(c, 0.8 * alpha, 1.2 * alpha),
    )
    return away.share(all_of(*(worse(rival, root, adjusted) for rival in binomial_types)))


def _grows_with_skewness(relation: Relation) -> Check:
    types = BINOMIAL, BETA, ARCSINE, SKEW_ROOT
    skew, less_skew = _at_p(0.2), _at_p(0.4)
    return jointly(*(contrast(choice, skew, relation, less_skew) for choice in types))


def _at_p(p: float) -> Search:
    return over(f"n = 10(10)300, p = {decimal(p)}", "binomial", n=np.arange(10, 301, 10), p=p)


def _opposite_signs(c: Events) -> FloatArray:
    # Above the arcsine's range its error is undefined, and so not of the opposite sign.
    return np.nan_to_num(np.sign(c.error("III.2.2") * c.error(PLAIN_ARCSINE)), nan=1)


CLAIMS = [
    Claim(
        "third_type_superior",
        "III.3",
        "The square-root type is generally superior to the binomial and the beta type",
        BINOMIAL_GRID.share(better(BINOMIAL_ROOT, BINOMIAL, BETA)),
    ),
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
        "Feller's c = q, with d = 0 or 1, gives unsatisfactory results, taken as worse than "
        "III.2.2",
        BINOMIAL_GRID.share(better("III.2.2", "III.3.1(c=q)", "III.3.1(c=q, d=1)")),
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
        _signs(SKEW.left()),
    ),
    Claim(
        "binomial_signs_skew",
        "III.3a",
        "III.2.2 underestimates right tails under .16, and overestimates larger ones, as soon as "
        "½ - p > 3/√n, roughly",
        _signs_reversed(BINOMIAL.middle, 0.16, 3),
    ),
    Claim(
        "binomial_signs_skew_p",
        "III.3a",
        "With c = p and d = -½, III.3.1 underestimates right tails under .023, and overestimates "
        "larger ones, as soon as ½ - p > 1/√n, roughly",
        _signs_reversed(BINOMIAL.tails, 0.023, 1),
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
        BINOMIAL_GRID.inside(P >= 0.3).share(
            all_of(
                about_as_good(ARCSINE_AT_HALF, ARCSINE), about_as_good(ARCSINE_Q_AT_HALF, ARCSINE_Q)
            )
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
        AGAINST_ARCSINE.share(better(BINOMIAL_ROOT, ARCSINE)),
        readings={
            "for the chord and the arc with the same constants": BINOMIAL_GRID.share(
                better(SKEW_ROOT.tails, "III.3.14")
            ),
            "with the δ for p = ½": BINOMIAL_GRID.share(better(BINOMIAL_ROOT, ARCSINE_AT_HALF)),
            "as about as good": BINOMIAL_GRID.share(about_as_good(BINOMIAL_ROOT, ARCSINE)),
        },
    ),
    Claim(
        "arcsine_second_term",
        "III.3c",
        "The error term of order σ⁻² is generally smaller for the arcsine deviate than for the "
        "square-root deviate with the same first term",
        SKEW.share(all_of(_arcsine_second_term_smaller(1), _arcsine_second_term_smaller(4))),
        readings={
            "for III.3.15 in tails over .05 only, which its constants are meant for": SKEW.tails(
                low=0.05
            ).share(_arcsine_second_term_smaller(1))
        },
    ),
    Claim(
        "binomial_root_best",
        "III.3c",
        "Of the simple types, III.3.20 usually gives the best results",
        AGAINST_ARCSINE.share(better(BINOMIAL_ROOT, BINOMIAL, BETA, ARCSINE)),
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
        BINOMIAL_GRID.inside(SKEWNESS < 1, sharp=True).share(better(SYMMETRIC_ROOT, SKEW_ROOT)),
    ),
    Claim(
        "arcsine_little_advantage",
        "III.3c",
        "The arcsine type offers hardly any advantage over III.3.20",
        AGAINST_ARCSINE.share(about_as_good(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "arcsine_symmetric",
        "III.3c",
        "At p = ½, III.3.20 is clearly better than the arcsine type",
        SYMMETRIC.reading(ARCSINE_TYPE).share(better(BINOMIAL_ROOT, ARCSINE)),
    ),
    Claim(
        "arcsine_left",
        "III.3c",
        "For p < q, III.3.20 is better than the arcsine type in left tails",
        SKEW_AGAINST_ARCSINE.left().share(better(BINOMIAL_ROOT, ARCSINE)),
        readings={
            "for tails up to .05": SKEW.left()
            .tails(high=0.05)
            .share(better(BINOMIAL_ROOT, ARCSINE))
        },
    ),
    Claim(
        "arcsine_right",
        "III.3c",
        "For p < q, III.3.20 is somewhat worse than the arcsine type in right tails",
        SKEW_AGAINST_ARCSINE.right().share(slightly_better(ARCSINE, BINOMIAL_ROOT)),
        readings={
            "for tails up to .05": SKEW.right()
            .tails(high=0.05)
            .share(worse(BINOMIAL_ROOT, ARCSINE))
        },
    ),
    Claim(
        "arcsine_left_larger",
        "III.3c",
        "For p < q, the arcsine type errs more in left tails than in right tails",
        contrast(ARCSINE, SKEW.left(), LARGER, SKEW.right()),
    ),
    Claim(
        "skew_worse",
        "III.3c",
        "At constant n, the errors of all simple approximations grow rapidly as the distribution "
        "gets more skew, taken as doubling from p = .4 to .2",
        _grows_with_skewness(MUCH_LARGER),
        readings={"as merely growing": _grows_with_skewness(LARGER)},
    ),
    Claim(
        "tuned_denominator",
        "III.3d",
        "At a tail of α, the d and δ of Table III.3.3 may improve the tuned binomial type",
        jointly(*map(_denominator_helps_at, ALPHAS)),
    ),
    Claim(
        "tuned_at_alpha",
        "III.3d",
        "At a tail of exactly α, III.3.24 and the two tuned binomial types may be somewhat "
        "better than III.3.23",
        jointly(*map(_others_better_at, ALPHAS)),
    ),
    Claim(
        "tuned_roots_better",
        "III.3d",
        "III.3.23 and III.3.24 are generally better than the tuned binomial type, unless "
        "the tail is very close to α, taken as within a fifth of it",
        jointly(*map(_roots_better_away_from, ALPHAS)),
    ),
]
