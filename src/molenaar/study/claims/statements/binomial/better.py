"""The claims in section III.4."""

from functools import partial
from itertools import pairwise

from scipy.special import ndtr

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formulas.binomial_better import J, J_star, square_root_improved_quarter
from molenaar.approximations.formulas.binomial_simple import binomial_classical
from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.choices import variant
from molenaar.study.claims.checking.conditions import (
    TIGHTENED,
    TIGHTER,
    about_as_good,
    all_of,
    better,
    differ_little,
    slightly_better,
    worse,
)
from molenaar.study.claims.checking.finding import Check, Finding, checked, controlled, jointly
from molenaar.study.claims.checking.grids import BINOMIAL_GRID
from molenaar.study.claims.checking.limits import SIZE_N, P
from molenaar.study.claims.checking.search import Search, between
from molenaar.study.claims.checking.shares import SOMETIMES
from molenaar.study.claims.claim import WIDER, Claim

STEPS = 100
# The rows of Table III.4.1 after III.4.22 itself.
TABLED = (
    "III.4.17(v=sqrt)",
    "III.4.20",
    *(f"III.4.{x}(v=binomial, c={c})" for x in (16, 17, 20) for c in ("1/2", "p", "q")),
)
SERIES = "III.4.18(b=-1/4)"
RAPID_TESTING = BINOMIAL_GRID.where("1.5 ≤ |ξ| ≤ 2.5", lambda c: between(c, ndtr(-2.5), ndtr(-1.5)))
ACCURACY_ALONE = "by accuracy alone; the source also weighs the amount of computation"


def _series_for_J(terms: int, places: int) -> Check:
    """Whether so many terms of III.4.10, integrated, give J(½) to so many decimals."""

    def within(bound: float) -> Finding:
        ctx, z = moments.xp.ctx, moments.xp.frac(1, 2)
        powers = (j + ctx.mpf(2) / 3 for j in range(terms))
        total = sum(abs(ctx.binomial(-ctx.one / 3, j)) * z**e / e for j, e in enumerate(powers))
        error = float(ctx.mpf(J(moments.xp, z)) - total)
        outcome = f"the sum falls short by {error:.1e}"
        return checked(error < bound, outcome, "z = ½, in mpmath", enumerated=True)

    bound = 0.5 / 10**places
    return controlled(partial(within, bound), TIGHTENED, partial(within, bound / TIGHTER))


def _J_gap(last_step: int) -> Finding:
    """Whether J - J* rises at each step in z. STEPS of them reach z = ½."""
    xp = moments.xp
    points = (xp.frac(i, 2 * STEPS) for i in range(last_step + 1))
    gaps = [J(xp, z) - J_star(xp, z) for z in points]
    rises = sum(a < b for a, b in pairwise(gaps))
    return checked(
        rises == last_step,
        f"it rises in {rises} of {last_step} steps, to {float(xp.ctx.mpf(gaps[-1])):.4f}",
        "z from 0 to ½, in mpmath",
    )


def _tenths_of_p(search: Search) -> list[Search]:
    """The search in five bands of p, so that none can make up for another."""

    def band(low: float, high: float) -> Search:
        return search.where(
            f"{low:g} < p ≤ {high:g}".replace("0.", "."), lambda c: (P > low)(c) & (P <= high)(c)
        )

    return [band(i / 10, (i + 1) / 10) for i in range(5)]


def _with_whole_deviate(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    return (binomial_classical(xp, k, n, p) + 2 * square_root_improved_quarter(xp, k, n, p)) / 3


WITH_WHOLE_DEVIATE = variant("(III.2.2 + 2 III.4.22)/3", "binomial", _with_whole_deviate)

CLAIMS = [
    Claim(
        "fieller_geary_no_better",
        "III.4a",
        "III.4.3 is no more accurate than the simple binomial type",
        BINOMIAL_GRID.share(worse("III.4.3", "III.2.2")),
    ),
    Claim(
        "J_series_14",
        "III.4b",
        "At z = ½, 14 terms of the series give J to six decimals",
        _series_for_J(14, 6),
    ),
    Claim(
        "J_series_9",
        "III.4b",
        "At z = ½, 9 terms of the series give J to four decimals",
        _series_for_J(9, 4),
    ),
    Claim(
        "J_star_harmless",
        "III.4b",
        "Replacing J by J* makes little difference to III.4.8",
        BINOMIAL_GRID.share(differ_little("III.4.12", "III.4.8")),
    ),
    Claim(
        "J_gap_grows",
        "III.4b",
        "J - J* increases on 0 < z < ½",
        controlled(
            partial(_J_gap, STEPS), "the limit moved to z < ⅝", partial(_J_gap, STEPS * 5 // 4)
        ),
    ),
    Claim(
        "J_star_near_half",
        "III.4b",
        "III.4.8 remains accurate with J* in place of J, taken as better than III.2.2",
        BINOMIAL_GRID.share(better("III.4.12", "III.2.2")),
        readings={
            "for p > .4 only": BINOMIAL_GRID.where("p > .4", lambda c: c.p > 0.4).share(
                better("III.4.12", "III.2.2")
            ),
            "as about as good as III.4.8": BINOMIAL_GRID.share(
                about_as_good("III.4.12", "III.4.8")
            ),
        },
    ),
    Claim(
        "freeman_tukey_no_gain",
        "III.4c",
        "Nothing supports using Freeman and Tukey's corrected deviates, one for 1.5 ≤ |ξ| ≤ 2.5 "
        "and one for all levels, taken as worse there than III.4.22",
        jointly(
            RAPID_TESTING.share(better("III.4.22", "freeman_tukey_corrected")),
            BINOMIAL_GRID.share(better("III.4.22", "freeman_tukey_corrected(u=improved)")),
        ),
    ),
    Claim(
        "better_than_improved",
        "III.4d",
        "III.4.6 and III.4.8 usually have smaller errors than the improved simple deviates of "
        "Table III.4.1",
        BINOMIAL_GRID.share(
            all_of(*(better(x, "III.4.22", *TABLED) for x in ("III.4.6", "III.4.8")))
        ),
    ),
    Claim(
        "camp_paulson_small_n",
        "III.4d",
        f"For n ≤ 20, say, III.4.6 is slightly better than III.4.8 for all p, {ACCURACY_ALONE}",
        jointly(
            *(
                band.share(slightly_better("III.4.6", "III.4.8"))
                for band in _tenths_of_p(BINOMIAL_GRID.inside(SIZE_N <= 20))
            )
        ),
        readings={
            "with all p pooled": BINOMIAL_GRID.inside(SIZE_N <= 20).share(
                better("III.4.6", "III.4.8")
            )
        },
        form=WIDER,
    ),
    Claim(
        "camp_paulson_central",
        "III.4d",
        "For n ≥ 50 and roughly .2 < p < .8, III.4.6 is slightly better than III.4.8, "
        + ACCURACY_ALONE,
        BINOMIAL_GRID.inside(SIZE_N >= 50)
        .inside(P > 0.2, sharp=True)
        .share(slightly_better("III.4.6", "III.4.8")),
        form=WIDER,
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
        "quarter_over_others",
        "III.4d",
        "III.4.22 is usually better than the rest of Table III.4.1, and than III.4.18 and III.4.19",
        BINOMIAL_GRID.share(better("III.4.22", *TABLED, SERIES, "III.4.19")),
    ),
    Claim(
        "root_series_better",
        "III.4d",
        "III.4.18 is generally better than III.4.19, with both tuned to ξ² = 1 or both to ξ² = 4",
        BINOMIAL_GRID.share(
            all_of(better(SERIES, "III.4.19"), better("III.4.18(b=0)", "III.4.19(c=p, d=-1/2)"))
        ),
    ),
    Claim(
        "borges_skew",
        "III.4d",
        "For large n and p far from ½, taken as n ≥ 50 and p < .2, III.4.8 might be preferred to "
        "III.4.6",
        BINOMIAL_GRID.where("n ≥ 50, p < .2", lambda c: (c.n >= 50) & (c.p < 0.2)).share(
            better("III.4.8", "III.4.6"), SOMETIMES
        ),
    ),
    Claim(
        "raff_feller_worse",
        "III.4d",
        "Raff's case of III.4.19 and Feller's case of III.4.17 have decidedly larger errors"
        " than the advised III.4.22 and III.4.6",
        BINOMIAL_GRID.share(
            all_of(*(better(x, "III.4.19", "III.4.17(c=q, d=1)") for x in ("III.4.22", "III.4.6")))
        ),
    ),
    Claim(
        "combination_no_better",
        "III.4d",
        "The linear combination of III.2.2 and the square-root deviate is usually no better"
        " than III.4.22",
        BINOMIAL_GRID.reading("that u is the square-root deviate defined under III.4.22").share(
            worse("binomial_mean_of_deviates", "III.4.22")
        ),
        readings={
            "with u the whole deviate of III.4.22": BINOMIAL_GRID.share(
                worse(WITH_WHOLE_DEVIATE, "III.4.22")
            )
        },
    ),
    Claim(
        "combination_under_camp_paulson",
        "III.4d",
        "The linear combination of III.2.2 and the square-root deviate is usually worse "
        "than III.4.6",
        BINOMIAL_GRID.share(worse("binomial_mean_of_deviates", "III.4.6")),
    ),
]
