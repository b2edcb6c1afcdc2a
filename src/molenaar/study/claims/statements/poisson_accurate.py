"""The claims in sections II.5 and II.6."""

from molenaar.approximations import approximation
from molenaar.study.claims import moments
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import POISSON, POISSON_EDGES, POISSON_ROOT
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    Finding,
    Split,
    better,
    checked,
    within,
    worse,
)
from molenaar.study.events import continuous

CUSTOMARY = POISSON.where(
    "tails from .005 to .05", lambda c: (c.exact >= 0.005) & (c.exact <= 0.05)
)
PEIZER_PRATT = "II.5.1(epsilon=0.022)"
EDGES = POISSON_EDGES
OVER_ROOT = better(PEIZER_PRATT, "II.5.10")
LEVELS = CUSTOMARY.where("λ ≥ 5", lambda c: c.lam >= 5)
RIGHT = POISSON.where("λ ≤ 30, P > .95", lambda c: (c.lam <= 30) & (c.P > 0.95))
MIDDLE = POISSON.where("λ ≤ 5, tails ≥ .05", lambda c: (c.lam <= 5) & (c.exact >= 0.05))
FROM_7 = EDGES.where("λ ≥ 7", lambda c: c.lam >= 7)


def _figure_6_3() -> Finding:
    xp, k = moments.xp, continuous.poisson_k(0.95, 5)
    exact = xp.ctx.gammainc(k + 1, 5, regularized=True)
    error = approximation("II.5.10").tail(xp, False, xp.ctx.mpf(k), {"lam": xp.number(5)}) - exact
    return checked(
        abs(error) <= 1e-4, f"At the real k = {k:.3f} it is {float(error):+.6f} in mpmath."
    )


FROM_15 = POISSON.where("λ ≥ 15", lambda c: c.lam >= 15)
LATE = POISSON_ROOT._replace(low=0.06, high=0.94)
BELOW_15 = POISSON.where("λ < 15", lambda c: c.lam < 15)
CLASSICAL = Split("II.3.1(c=0)", "II.3.1(c=1/2)")

CLAIMS = [
    Claim(
        "epsilon_022",
        "II.5",
        "In II.5.1, ε = .022 beats ε = .02 near the customary significance levels",
        CUSTOMARY.share(better(PEIZER_PRATT, "II.5.1(epsilon=0.02)")),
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
        "From λ = 20 or so, II.5.1 errs by less than .1 % in all tails of at least .001",
        EDGES.where("λ ≥ 20", lambda c: c.lam >= 20).always(within(PEIZER_PRATT, 0.1)),
    ),
    Claim(
        "poisson_v_best",
        "II.5",
        "II.5.3 is decidedly better than II.5.4 and II.5.5",
        POISSON.share(better("II.5.3", "II.5.4", "II.5.5")),
    ),
    Claim(
        "peizer_pratt_usually",
        "II.5",
        "II.5.10 is usually slightly worse than II.5.1 with ε = .022",
        POISSON.share(OVER_ROOT),
    ),
    Claim(
        "twice_corrected_worse",
        "II.5",
        "For λ ≥ 5, II.5.11 is worse than II.5.10 near the customary significance levels",
        LEVELS.share(worse("II.5.11", "II.5.10")),
    ),
    Claim(
        "twice_corrected_middle",
        "II.5",
        "For λ ≥ 5, II.5.11 is worse than II.5.10 in most of the middle",
        POISSON.where("λ ≥ 5, tails over .05", lambda c: (c.lam >= 5) & (c.exact > 0.05)).share(
            worse("II.5.11", "II.5.10")
        ),
    ),
    Claim(
        "peizer_pratt_right_tails",
        "II.5",
        "For λ ≤ 30, II.5.1 with ε = .022 improves on II.5.10 in right tails",
        RIGHT.share(OVER_ROOT),
    ),
    Claim(
        "peizer_pratt_middle",
        "II.5",
        "For λ ≤ 5, II.5.1 with ε = .022 improves on II.5.10 in the middle",
        MIDDLE.share(OVER_ROOT),
    ),
    Claim(
        "one_per_cent_root",
        "II.5",
        "For λ ≥ 7, II.5.10 errs by less than 1 % in any tail of at least .001",
        FROM_7.always(within("II.5.10", 1), reach="lam"),
        mend="for λ ≥ 12",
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
        "figure_6_3",
        "II.6",
        "At λ = 5 and P = .95 the error of II.5.10 is at most .0001",
        _figure_6_3,
    ),
    Claim(
        "poisson_advice_large",
        "II.6.1",
        "From λ = 15, a = ¾ is the better choice between .06 and .94, and a = 1 outside",
        FROM_15.share(better(LATE, LATE.opposite()), NEARLY_ALWAYS),
    ),
    Claim(
        "poisson_advice_small",
        "II.6.1",
        "Below λ = 15, a = ¾ is the better choice between .05 and .93, and a = 1 outside",
        BELOW_15.share(better(POISSON_ROOT, POISSON_ROOT.opposite()), NEARLY_ALWAYS),
    ),
    Claim(
        "never_classical",
        "II.6.1",
        "The advised square-root approximations are more accurate than both classical ones",
        POISSON.share(better(POISSON_ROOT, CLASSICAL.tails, CLASSICAL.middle)),
    ),
]
