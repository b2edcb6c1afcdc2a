"""The claims in section II.3."""

import numpy as np

from molenaar.study.claims import moments
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import POISSON, POISSON_ROOT, near_alpha
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    TWICE,
    Condition,
    Finding,
    Split,
    about_as_good,
    all_of,
    better,
    checked,
    exactly_where,
    overestimates,
)
from molenaar.study.events.arrays import Events

CLASSICAL = Split("II.3.1(c=0)", "II.3.1(c=1/2)")
SIGNS = exactly_where(lambda c: c.smaller_than(0.16) != c.upper, overestimates(CLASSICAL.middle))
LARGE = POISSON.where("λ > 5", lambda c: c.lam > 5)
AWAY = LARGE.where(
    "not tails from .1 to .22, nor left tails under .005 at λ < 55",
    lambda c: ((c.exact < 0.1) | (c.exact > 0.22)) & ~((c.P < 0.005) & (c.lam < 55)),
)
GAMMA = Split("II.3.3(d=1)", "II.3.3(d=0)")
SMALL = POISSON.where("λ ≤ 5", lambda c: c.lam <= 5)
SUMMED = "Summed in mpmath for c = 0.7 at λ = 100 and 1000, the remainder falls as"


def _root_variance() -> Finding:
    variance = moments.root_variance_order()
    return checked(
        variance > 2.9,
        f"{SUMMED} λ^-{variance:.1f}; with both terms divided by 4, "
        f"as λ^-{moments.root_variance_order(divisor=4):.1f}.",
    )


def _root_mean() -> Finding:
    mean = moments.root_mean_order()
    return checked(mean > 1.4, f"{SUMMED} λ^-{mean:.1f}.")


LARGE_ALPHAS = (0.1, 0.05, 0.025)
SMALL_ALPHAS = (0.01, 0.005)
EVERY = LARGE_ALPHAS + SMALL_ALPHAS
AROUND = near_alpha(EVERY, (0.8, 0.95, 1, 1.05, 1.2))


def _tuned(alphas: tuple[float, ...], first: int, rival: int) -> Condition:
    """`better` for the equations II.3.n, each event with the α that is nearest to its tail."""
    each = [better(*(f"II.3.{i}(alpha={alpha})" for i in (first, rival))) for alpha in alphas]

    def excess(events: Events) -> np.ndarray:
        nearest = np.abs(np.log(events.exact[:, None] / alphas)).argmin(axis=1)
        return np.choose(nearest, [condition.excess(events) for condition in each])

    return Condition((), excess)


BESIDE = near_alpha(EVERY, (0.8, 1.2)).where("λ > 150", lambda c: c.lam > 150)

CLAIMS = [
    Claim(
        "classical_signs",
        "II.3a",
        "II.3.1 with c = ½ overestimates left tails and underestimates right tails under about "
        ".16, and does the reverse for larger tails",
        POISSON.share(SIGNS, NEARLY_ALWAYS),
    ),
    Claim(
        "gamma_exceptions",
        "II.3b",
        "For λ > 5 Poisson type with c = ½ beats gamma type with d = 0, except near the optimal "
        "values and in left tails under .005 with λ < 55",
        AWAY.share(better(CLASSICAL.middle, GAMMA.middle), NEARLY_ALWAYS),
    ),
    Claim(
        "gamma_exceptions_tails",
        "II.3b",
        "For λ > 5 Poisson type with c = 0 beats gamma type with d = 1, except near the optimal "
        "values",
        LARGE.where(
            "not tails from .015 to .035", lambda c: (c.exact < 0.015) | (c.exact > 0.035)
        ).share(better(CLASSICAL.tails, GAMMA.tails), NEARLY_ALWAYS),
    ),
    Claim(
        "gamma_small_lam",
        "II.3b",
        "For λ ≤ 5 Poisson type usually beats gamma type",
        SMALL.share(better(CLASSICAL, GAMMA)),
    ),
    Claim(
        "root_signs",
        "II.3c",
        "II.3.7 with a = ¾ underestimates left tails and overestimates right tails under about "
        ".16, and does the reverse for larger tails",
        POISSON.share(
            exactly_where(
                lambda c: c.smaller_than(0.16) == c.upper, overestimates(POISSON_ROOT.middle)
            ),
            NEARLY_ALWAYS,
        ),
    ),
    Claim(
        "root_large_lam",
        "II.3c",
        "For λ > 5 square-root type beats the other two types, with few exceptions",
        LARGE.share(better(POISSON_ROOT, CLASSICAL, GAMMA), NEARLY_ALWAYS),
    ),
    Claim(
        "root_small_lam",
        "II.3c",
        "For λ from .5 to 5 square-root type usually beats the other two types",
        SMALL.share(better(POISSON_ROOT, CLASSICAL, GAMMA)),
    ),
    Claim(
        "second_order_no_gain",
        "II.3c",
        "Taking a = 5/6, b = -1/6 in II.3.7 gives no serious gain over a = 1, b = 0",
        POISSON.reading(TWICE).share(about_as_good(POISSON_ROOT.tails, "II.3.7(a=5/6, b=-1/6)")),
    ),
    Claim(
        "root_variance",
        "II.3.5",
        "The variance of √(x + c) is ¼ + (3 - 8c)/(8λ) + (17 - 52c + 32c²)/(32λ²) + O(λ⁻³)",
        _root_variance,
        mend="¼{1 + (3 - 8c)/(8λ) + ...}: the scan may have lost the bracket",
    ),
    Claim(
        "root_mean",
        "II.3.6",
        "The mean of √(x + c) is √(λ + c) - 1/(8√λ) + O(λ^-3/2)",
        _root_mean,
    ),
    Claim(
        "tuned_root_best",
        "II.3d",
        "For λ > 5, II.3.10 is clearly the best of II.3.10 to II.3.13 near the chosen α",
        AROUND.share(all_of([_tuned(EVERY, 10, i) for i in (11, 12, 13)])),
    ),
    Claim(
        "tuned_poisson_large_alpha",
        "II.3d",
        "At a tail of exactly α ≥ .025, II.3.11 usually beats II.3.12 and II.3.13",
        near_alpha(LARGE_ALPHAS, (1,)).share(
            all_of([_tuned(LARGE_ALPHAS, 11, i) for i in (12, 13)])
        ),
    ),
    Claim(
        "tuned_poisson_small_alpha",
        "II.3d",
        "At a tail of exactly α = .01 or .005, II.3.13 usually beats II.3.11",
        near_alpha(SMALL_ALPHAS, (1,)).share(_tuned(SMALL_ALPHAS, 13, 11)),
    ),
    Claim(
        "tuned_ranking",
        "II.3d",
        "For λ > 150 and tails of .8α or 1.2α, II.3.13 beats II.3.11, and that beats II.3.12",
        BESIDE.share(all_of([_tuned(EVERY, 13, 11), _tuned(EVERY, 11, 12)])),
    ),
]
