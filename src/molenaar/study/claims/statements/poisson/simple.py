"""The claims in sections II.1 to II.3."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import pandas as pd
from scipy import special

from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.boundaries import boundary
from molenaar.study.claims.checking.choices import Choice, Split, Varying, size
from molenaar.study.claims.checking.conditions import (
    Condition,
    about_as_good,
    all_of,
    better,
    on_sizes,
    overestimates,
    underestimates,
    worse,
)
from molenaar.study.claims.checking.finding import (
    Check,
    Finding,
    by_shares,
    checked,
    controlled,
    jointly,
    next_to_limit,
)
from molenaar.study.claims.checking.grids import ALPHAS, POISSON, POISSON_ROOT, near_alpha
from molenaar.study.claims.checking.limits import LAM, TAIL, decimal
from molenaar.study.claims.checking.search import Search, between
from molenaar.study.claims.checking.shares import EVENTS, NEARLY_ALWAYS, USUALLY
from molenaar.study.claims.claim import NARROWER, Claim, Fault

Sign: TypeAlias = Callable[[Choice], Condition]

CLASSICAL = Split("II.3.1(c=0)", "II.3.1(c=1/2)")
GAMMA = Split("II.3.3(d=1)", "II.3.3(d=0)")
LARGE = POISSON.inside(LAM > 5)
SMALL = POISSON.inside(LAM <= 5)
LARGE_ALPHAS, SMALL_ALPHAS = ALPHAS[:3], ALPHAS[3:]
BESIDE = near_alpha(ALPHAS, (0.8, 1.2)).inside(LAM > 150)


def _chi_square(extra_degrees: int) -> Check:
    """II.1.4, between our sums of terms and SciPy's χ² with 2k + `extra_degrees` degrees."""

    def check() -> Finding:
        events = POISSON.events
        gap = np.abs(special.chdtrc(2 * events.k + extra_degrees, 2 * events.lam) - events.P)
        outcome = f"they differ by 1e-10 or more in {np.sum(gap >= 1e-10):,} of {len(gap):,} events"
        return checked(gap.max() < 1e-10, outcome, POISSON.range)

    return check


def _signs(choice: Choice, tail: float, outer: Sign, inner: Sign) -> Check:
    """Left tails under `tail` err as `outer`, larger ones as `inner`; right tails the reverse."""
    return jointly(
        boundary(POISSON.left(), TAIL < tail, outer(choice), inner(choice)),
        boundary(POISSON.right(), TAIL < tail, inner(choice), outer(choice)),
    )


def _type_better(first: Split, *rivals: Split) -> Condition:
    """Each of the two deviates of a type beats the rival that is best at the same tails."""
    pairs = (pair for x in rivals for pair in zip(first.options, x.options, strict=True))
    return all_of(*(better(own, other) for own, other in pairs))


def _tuned(number: str) -> Varying:
    """The formula with the α that is nearest to the tail of each event."""
    return Varying(
        lambda c: np.abs(np.log(c.exact[:, None] / ALPHAS)).argmin(axis=1),
        tuple(f"{number}(alpha={alpha})" for alpha in ALPHAS),
    )


def _at_levels(alphas: tuple[float, ...], last: float, condition: Condition) -> Check:
    """The check at tails of exactly these α, and by itself at the last one before the limit."""
    at_last = near_alpha((last,), (1,)).share(condition)
    return jointly(
        near_alpha(alphas, (1,)).share(condition),
        lambda: next_to_limit(at_last(), f"α = {decimal(last)}"),
    )


def _visibly_double(first: Choice, other: Choice) -> Condition:
    return on_sizes(
        lambda a, b: np.maximum(2**0.5 * b - a, a - 2**1.5 * b),
        first,
        other,
        meaning="a ratio nearer to 2 than to 1 or 4, on a logarithmic scale",
    )


BEST, BY_POISSON, BY_GAMMA, BY_ROOT = map(_tuned, ("II.3.10", "II.3.11", "II.3.12", "II.3.13"))
DOUBLINGS = _visibly_double(BY_POISSON, BY_ROOT), _visibly_double(BY_GAMMA, BY_POISSON)


def _doubles_on_average(condition: Condition) -> Check:
    """The check for the mean absolute error of the four events that each k and α have."""

    def judge(search: Search) -> Finding:
        events = search.events
        errors = pd.DataFrame([size(events, x) * events.exact for x in condition.choices]).T
        pairs = errors.assign(searched=search.mask).groupby([events.k, BEST.pick(events)]).mean()
        first, other, _ = pairs[pairs.searched == 1].to_numpy(dtype=float).T
        assert condition.judge
        share = float(np.mean(condition.judge(first, other) < 0))
        return by_shares(USUALLY, {EVENTS: (share, f"{len(first)} pairs of k and α")}, search.range)

    return BESIDE.on_both_grids(judge)


CLAIMS = [
    Claim(
        "gamma_identity",
        "II.1.4",
        "The Poisson distribution function is P[χ² > 2λ], with 2k + 2 degrees of freedom",
        controlled(_chi_square(2), "2k + 1 degrees for 2k + 2", _chi_square(1)),
    ),
    Claim(
        "classical_signs",
        "II.3a",
        "II.3.1 with c = ½ overestimates left tails and underestimates right tails under "
        "about .16, and does the reverse for larger tails",
        _signs(CLASSICAL.middle, 0.16, overestimates, underestimates),
    ),
    Claim(
        "classical_signs_0",
        "II.3a",
        "II.3.1 with c = 0 overestimates left tails and underestimates right tails under "
        "about .023, and does the reverse for larger tails",
        _signs(CLASSICAL.tails, 0.023, overestimates, underestimates),
    ),
    Claim(
        "gamma_signs",
        "II.3b",
        "The errors of the gamma type II.3.3 have the opposite signs to those of II.3.1",
        jointly(
            _signs(GAMMA.middle, 0.16, underestimates, overestimates),
            _signs(GAMMA.tails, 0.023, underestimates, overestimates),
        ),
    ),
    Claim(
        "gamma_exceptions",
        "II.3b",
        "For λ > 5 Poisson type with c = ½ nearly always beats gamma type with d = 0, except near "
        "the optimal values and in left tails under .005 with λ < 55",
        LARGE.where(
            "not tails from .1 to .22, nor left tails under .005 at λ < 55",
            lambda c: ~between(c, 0.1, 0.22) & ~((c.P < 0.005) & (c.lam < 55)),
        ).share(better(CLASSICAL.middle, GAMMA.middle), NEARLY_ALWAYS),
        form=NARROWER,
    ),
    Claim(
        "gamma_exceptions_tails",
        "II.3b",
        "For λ > 5 Poisson type with c = 0 nearly always beats gamma type with d = 1, except near "
        "the optimal values",
        LARGE.where(
            "not tails from .015 to .035", lambda c: (c.exact < 0.015) | (c.exact > 0.035)
        ).share(better(CLASSICAL.tails, GAMMA.tails), NEARLY_ALWAYS),
        form=NARROWER,
    ),
    Claim(
        "gamma_small_lam",
        "II.3b",
        "For λ ≤ 5 Poisson type usually beats gamma type",
        SMALL.share(_type_better(CLASSICAL, GAMMA)),
    ),
    Claim(
        "wilson_over_fisher",
        "II.3b",
        "Wilson and Hilferty's II.4.8 is still better than Fisher's square root, which is II.3.7 "
        "with a = ¾",
        POISSON.share(better("II.4.8", POISSON_ROOT.middle)),
    ),
    Claim(
        "root_variance",
        "II.3.5",
        "The variance of √(x + c) is ¼{1 + (3 - 8c)/(8λ) + (17 - 52c + 32c²)/(32λ²) + O(λ⁻³)}",
        lambda: moments.root_variance(divisor=4),
        fault=Fault(
            "the variance of √(x + c) is ¼ + (3 - 8c)/(8λ) + (17 - 52c + 32c²)/(32λ²)",
            "¼{1 + (3 - 8c)/(8λ) + (17 - 52c + 32c²)/(32λ²)}",
            "undecided",
            "A pair of brackets and a 1 are missing, which either the typist or the scan could "
            "have lost.",
            as_scanned=lambda: moments.root_variance(divisor=1),
        ),
    ),
    Claim(
        "root_mean",
        "II.3.6",
        "The mean of √(x + c) is √(λ + c) - 1/(8√λ) + O(λ^-3/2)",
        moments.root_mean,
    ),
    Claim(
        "root_skewness",
        "II.3c",
        "For large λ the skewness of √(x + c) is -½ times that of x",
        moments.root_skewness,
    ),
    Claim(
        "root_signs",
        "II.3c",
        "II.3.7 underestimates left tails and overestimates right tails under .16 (a = ¾) "
        "or .023 (a = 1), and does the reverse for larger tails",
        jointly(
            _signs(POISSON_ROOT.middle, 0.16, underestimates, overestimates),
            _signs(POISSON_ROOT.tails, 0.023, underestimates, overestimates),
        ),
    ),
    Claim(
        "root_large_lam",
        "II.3c",
        "For any λ > 5 square-root type beats the other two types, with few exceptions",
        LARGE.share(_type_better(POISSON_ROOT, CLASSICAL, GAMMA), NEARLY_ALWAYS),
    ),
    Claim(
        "root_small_lam",
        "II.3c",
        "For λ from .5 to 5 square-root type usually beats the other two types",
        SMALL.share(_type_better(POISSON_ROOT, CLASSICAL, GAMMA)),
    ),
    Claim(
        "second_order_no_gain",
        "II.3c",
        "In II.3.7, a = 5/6, b = -1/6 gives no serious gain over a = 1, b = 0, nor a = 2/3,"
        " b = -1/12 over a = ¾, b = 0",
        POISSON.share(
            all_of(
                about_as_good(POISSON_ROOT.tails, "II.3.7(a=5/6, b=-1/6)"),
                about_as_good(POISSON_ROOT.middle, "II.3.7(a=2/3, b=-1/12)"),
            )
        ),
    ),
    Claim(
        "split_roots_no_gain",
        "II.3c",
        "A sum of two different square roots, such as Freeman and Tukey's or Laubscher's, gives no "
        "essential gain over II.3.7 with the same leading error",
        POISSON.share(
            all_of(
                about_as_good(POISSON_ROOT.tails, "split_square_root(a1=1/2, a2=3/2)"),
                about_as_good("II.3.7(a=7/8)", "split_square_root(a1=1/2, a2=5/4)"),
            )
        ),
    ),
    Claim(
        "tuned_root_best",
        "II.3d",
        "For all λ > 5, II.3.10 is clearly the best of II.3.10 to II.3.13 near the chosen α",
        near_alpha().inside(LAM > 5).share(better(BEST, BY_POISSON, BY_GAMMA, BY_ROOT)),
    ),
    Claim(
        "tuned_poisson_large_alpha",
        "II.3d",
        "At a tail of exactly α ≥ .025, II.3.11 usually beats II.3.12 and II.3.13",
        _at_levels(LARGE_ALPHAS, 0.025, better(BY_POISSON, BY_GAMMA, BY_ROOT)),
    ),
    Claim(
        "tuned_poisson_small_alpha",
        "II.3d",
        "At a tail of exactly α = .01 or .005, II.3.11 is usually worse than II.3.12 and II.3.13",
        _at_levels(SMALL_ALPHAS, 0.01, worse(BY_POISSON, BY_GAMMA, BY_ROOT)),
    ),
    Claim(
        "tuned_ranking",
        "II.3d",
        "For λ > 150 and tails of .8α or 1.2α, the errors of II.3.13, II.3.11 and II.3.12 rise in "
        "that order; the source has their ratio 1 : 2 : 4 'visible', with no measure",
        BESIDE.share(all_of(better(BY_ROOT, BY_POISSON), better(BY_POISSON, BY_GAMMA))),
        readings={
            "as that ratio in each event": BESIDE.share(all_of(*DOUBLINGS)),
            "as that ratio in mean errors": jointly(*map(_doubles_on_average, DOUBLINGS)),
        },
        form=NARROWER,
    ),
]
