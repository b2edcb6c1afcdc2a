"""The claims in sections II.5 and II.6."""

import numpy as np
from scipy import special

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.boundaries import advised
from molenaar.study.claims.checking.choices import Varying
from molenaar.study.claims.checking.conditions import (
    TIGHTENED,
    TIGHTER,
    Condition,
    about_as_good,
    all_of,
    better,
    differ_little,
    slightly_better,
    within,
    worse,
)
from molenaar.study.claims.checking.finding import Finding, checked, controlled
from molenaar.study.claims.checking.grids import POISSON, POISSON_EDGES, POISSON_ROOT, over
from molenaar.study.claims.checking.limits import LAM
from molenaar.study.claims.checking.shares import LEVELS, SOMETIMES
from molenaar.study.claims.checking.trends import MUCH_LARGER, contrast
from molenaar.study.claims.claim import NARROWER, Claim, Fault
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray

PEIZER_PRATT = "II.5.1(epsilon=0.022)"
OVER_ROOT = better(PEIZER_PRATT, "II.5.10")
FROM_5 = POISSON.inside(LAM >= 5)
BELOW_5 = POISSON.inside(LAM < 5)
FROM_7 = POISSON_EDGES.inside(LAM >= 7, sharp=True)
FROM_20 = POISSON_EDGES.inside(LAM >= 20, sharp=True)
AT_ZERO, BEYOND_ZERO = (
    POISSON.where("k = 0", lambda c: c.k == 0),
    POISSON.where("k > 0", lambda c: c.k > 0),
)
EXTREME_EPSILONS = ("0.02077", "0.02385")  # Of Table II.5.1.
FROM_15 = POISSON_ROOT._replace(
    low=0.06, high=0.94
)  # Table II.6.1 has .05 and .93 for a smaller λ.
ADVISED_ROOT = Varying(LAM >= 15, (POISSON_ROOT, FROM_15))


def _figure_6_3(bound: float) -> Finding:
    xp, k = moments.xp, continuous.poisson_k(0.95, 5)
    true = xp.ctx.gammainc(k + 1, 5, regularized=True)
    error = approximation("II.5.10").tail(xp, False, xp.ctx.mpf(k), {"lam": xp.number(5)}) - true
    return checked(
        abs(error) <= bound,
        f"the error is {float(error):+.6f}",
        f"λ = 5 at the real k = {k:.3f}, in mpmath",
        enumerated=True,
    )


def _excess_of_leading_terms(events: Events) -> FloatArray:
    """The size of the leading term II.5.2 at ε = .022, less that of the term under II.5.10."""
    square = special.ndtri(events.exact) ** 2
    return np.abs(3.64 - square) / 1620 - np.abs(7 + 26 * square - 6 * square**2) / 6480


CLAIMS = [
    Claim(
        "peizer_pratt_zero",
        "II.5",
        "II.5.1 is considerably worse at k = 0 than at larger k",
        contrast(PEIZER_PRATT, AT_ZERO, MUCH_LARGER, BEYOND_ZERO),
    ),
    Claim(
        "epsilon_022",
        "II.5",
        "In II.5.1, ε = .022 beats ε = .02",
        POISSON.share(better(PEIZER_PRATT, "II.5.1(epsilon=0.02)")),
    ),
    Claim(
        "epsilon_02",
        "II.5",
        "In II.5.1, ε = .02 beats ε = 0",
        POISSON.share(better("II.5.1(epsilon=0.02)", "II.5.1(epsilon=0)")),
    ),
    Claim(
        "peizer_pratt_tenth",
        "II.5",
        "From λ = 20 or so, II.5.1 with ε = .022 errs by less than .1 % in all tails of at "
        "least .001",
        FROM_20.always(within(PEIZER_PRATT, 0.1)),
        form=NARROWER,
    ),
    Claim(
        "peizer_pratt_tenth_tabled",
        "II.5",
        "From λ = 20 or so, II.5.1 with any ε of Table II.5.1 errs by less than .1 % in all tails "
        "of at least .001",
        FROM_20.reading("the least and the largest ε, between which the error is monotone").always(
            all_of(*(within(f"II.5.1(epsilon={x})", 0.1) for x in EXTREME_EPSILONS)), reach="lam"
        ),
    ),
    Claim(
        "epsilon_large_lam",
        "II.5",
        "From λ = 100 or so, the choice of ε has very little influence",
        POISSON.inside(LAM >= 100, sharp=True).share(
            differ_little(PEIZER_PRATT, "II.5.1(epsilon=0)")
        ),
    ),
    Claim(
        "poisson_v_best",
        "II.5",
        "II.5.3 is decidedly better than II.5.4 and II.5.5, taken with c = 1/6 against a = ¾ or 1 "
        "and d = 0 or 1",
        POISSON.share(better("II.5.3", "II.5.4", "II.5.4(a=1)", "II.5.5", "II.5.5(d=1)")),
    ),
    Claim(
        "peizer_pratt_usually",
        "II.5",
        "II.5.10 is usually slightly worse than II.5.1 with ε = .022",
        POISSON.share(slightly_better(PEIZER_PRATT, "II.5.10")),
    ),
    Claim(
        "peizer_pratt_leading_term",
        "II.5",
        "The leading error term of II.5.10 is usually larger than that of II.5.1 with ε = .022",
        POISSON.share(Condition((), _excess_of_leading_terms)),
    ),
    Claim(
        "twice_corrected_good",
        "II.5",
        "Of the deviates with two corrections, II.5.11 is a good choice, taken as about as good "
        "as II.5.7 to II.5.9 with the same a and b",
        POISSON.share(about_as_good("II.5.11", "II.5.7", "II.5.8", "II.5.9")),
    ),
    Claim(
        "twice_corrected_small_lam",
        "II.5",
        "For small λ, II.5.11 is sometimes better and sometimes worse than II.5.10",
        BELOW_5.share(all_of(better("II.5.11", "II.5.10"), worse("II.5.11", "II.5.10")), SOMETIMES),
    ),
    Claim(
        "twice_corrected_worse",
        "II.5",
        "For λ ≥ 5, II.5.11 is worse than II.5.10 near the customary significance levels",
        FROM_5.tails(*LEVELS).share(worse("II.5.11", "II.5.10")),
    ),
    Claim(
        "twice_corrected_middle",
        "II.5",
        "For λ ≥ 5, II.5.11 is worse than II.5.10 in most of the middle",
        FROM_5.tails(low=0.05).share(worse("II.5.11", "II.5.10")),
    ),
    Claim(
        "peizer_pratt_right_tails",
        "II.5",
        "For λ ≤ 30, II.5.1 with ε = .022 improves on II.5.10 in right tails, taken as under .05",
        POISSON.where("P > .95", lambda c: c.P > 0.95)
        .inside(LAM <= 30, sharp=True)
        .share(OVER_ROOT),
    ),
    Claim(
        "peizer_pratt_middle",
        "II.5",
        "For λ ≤ 5, II.5.1 with ε = .022 improves on II.5.10 in the middle",
        POISSON.tails(low=0.05).inside(LAM <= 5, sharp=True).share(OVER_ROOT),
    ),
    Claim(
        "one_per_cent_root",
        "II.5",
        "For λ ≥ 7, II.5.10 errs by less than 1 % in any tail of at least .001",
        FROM_7.always(within("II.5.10", 1), reach="lam"),
        readings={
            "for whole λ only": over("λ = 7(1)200", "poisson", lam=np.arange(7, 201)).always(
                within("II.5.10", 1), reach="lam"
            )
        },
        fault=Fault(
            "II.5.10 errs by less than 1 % in any tail of at least .001 for λ ≥ 7",
            "for λ ≥ 11.3",
            "print",
            "The 7 is no misreading: the sentence covers II.5.1 too, and 7 is the first whole λ"
            " from which it is true of that formula.",
        ),
    ),
    Claim(
        "one_per_cent_peizer_pratt",
        "II.5",
        "For λ ≥ 7, II.5.1 with ε = .022 errs by less than 1 % in any tail of at least .001",
        FROM_7.always(within(PEIZER_PRATT, 1)),
    ),
    Claim(
        "three_deviates_worse",
        "II.5",
        "II.5.10 and II.5.1 are more accurate than II.5.12",
        POISSON.share(worse("II.5.12", "II.5.10", PEIZER_PRATT)),
    ),
    Claim(
        "poisson_advice_large",
        "II.6.1",
        "From λ = 15, a = ¾ is the better choice between .06 and .94, and a = 1 outside",
        advised(POISSON.inside(LAM >= 15), FROM_15),
    ),
    Claim(
        "poisson_advice_small",
        "II.6.1",
        "Below λ = 15, a = ¾ is the better choice between .05 and .93, and a = 1 outside",
        advised(POISSON.inside(LAM < 15), POISSON_ROOT),
    ),
    Claim(
        "never_classical",
        "II.6.1",
        "The advised square-root approximations are more accurate than both classical ones",
        POISSON.share(better(ADVISED_ROOT, "II.3.1(c=0)", "II.3.1(c=1/2)")),
    ),
    Claim(
        "figure_6_3",
        "II.6",
        "At λ = 5 and P = .95 the error of II.5.10 is at most .0001",
        controlled(lambda: _figure_6_3(1e-4), TIGHTENED, lambda: _figure_6_3(1e-4 / TIGHTER)),
    ),
]
