"""The numbers in Chapter III that come from the error expansions."""

from math import sqrt
from typing import cast

from scipy.optimize import brentq

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.laws import F
from molenaar.study.monograph.values import Values
from molenaar.study.monograph.values.optima import (
    best_at,
    for_each_square,
    offset_and_divisor,
    optimal,
    square_and_tail,
    term_ratio,
    xp,
)

SYMMETRIC, SKEW = ("1/2",), ("1/5",)  # Values of p.
EVERY_P = [SKEW, ("2/5",)]  # The terms are linear in pq, so what suits two values suits all.


def _symmetric_B(xi2: int) -> float:
    """B(.5, α) of III.3.24 is half the b of III.3.20."""
    return optimal("III.3.20", "b", xi2=xi2, order=2, shapes=[SYMMETRIC])["b"] / 2


def _simple() -> Values:
    """The optimal constants of the simple normal approximations (section III.3)."""

    def beta_d(constants: str, xi2: int) -> float:
        return optimal(f"III.3.8({constants})", "d", xi2=xi2, order=2, shapes=[SKEW])["d"]

    arcsine = for_each_square(
        "III.3.14(beta=1/2, gamma=1)", "delta", squares=(1, 4), order=2, shape=SYMMETRIC
    )
    return {
        "symmetric_d": for_each_square("III.3.1", "d", squares=(1, 4), order=2, shape=SYMMETRIC),
        "skew_d_delta_1": optimal("III.3.1(c=1/2)", "d", "delta", xi2=1, order=2, shapes=EVERY_P),
        "skew_d_delta_4": optimal("III.3.1(c=p)", "d", "delta", xi2=4, order=2, shapes=EVERY_P),
        "beta_d": {
            "ξ² = 1": beta_d("a=2/3, b=1/3, c=q", xi2=1),
            "ξ² = 4": beta_d("a=5/6, b=1/6, c=2-3*p", xi2=4),
        },
        "pq_range": {f"p = {p}": p * (1 - p) for p in (0.3, 0.5)},
        "arcsine_symmetric": {name: 2 - delta for name, delta in arcsine.items()},
        "skew_b": for_each_square("III.3.20", "b", squares=(1, 4), order=1, shape=SKEW),
        "symmetric_b": for_each_square("III.3.20", "b", squares=(1, 4), order=2, shape=SYMMETRIC),
        "root_over_binomial": {
            "skew": term_ratio("III.3.20(b=-1/4)", "III.2.2", order=1, shape=SKEW),
            "symmetric": abs(term_ratio("III.3.20(b=-3/8)", "III.2.2", order=2, shape=SYMMETRIC)),
        },
        "symmetric_B": offset_and_divisor("B", _symmetric_B),
    }


def _epsilons(xi2: int) -> dict[str, float]:
    """Peizer and Pratt's optimal ε₁ and ε₂, twice: the text has a fraction and a decimal."""
    epsilons = optimal("III.5.12", "epsilon1", "epsilon2", xi2=xi2, order=3, shapes=EVERY_P)
    return epsilons | {f"{name}, rounded": value for name, value in epsilons.items()}


def _better() -> Values:
    """The optimal constants of the better normal approximations (sections III.4 and III.5)."""
    at_median = _epsilons(xi2=0)
    del at_median["epsilon2, rounded"]  # There the two are equal, and share one decimal.
    return {
        "camp_paulson_best": square_and_tail(best_at("III.4.6", order=2, start=2, shape=SKEW)),
        "borges_best": {
            name: best_at("III.4.8", order=2, start=2, shape=shape) ** 2
            for name, shape in (("p = 0.5", SYMMETRIC), ("p = 0.2", SKEW))
        },
        "borges_1": optimal("III.4.8", "d", "delta", xi2=1, order=2, shapes=EVERY_P),
        "borges_4": optimal("III.4.8", "d", "delta", xi2=4, order=2, shapes=EVERY_P),
        "epsilons_0": at_median,
        "epsilons_1": _epsilons(xi2=1),
        "epsilons_4": _epsilons(xi2=4),
    }


def _reversal_band(n: int) -> dict[str, float]:
    """The range of p that rule (a) of section III.6 names for this n."""
    return {"from": 0.2 + 0.016 * sqrt(n), "to": 0.8 - 0.016 * sqrt(n)}


def _parameter_crossing(*, between: tuple[float, float]) -> float:
    """The k/np at which λ₃ and λ₆ are equally far from the exact parameter, for large np."""
    n, p = xp.number(10**30), xp.frac(1, 10**15)

    def excess(ratio: float) -> float:
        exact, third, sixth = (
            cast(F, approximation(name).formula.function(xp, ratio * n * p, n, p)).lam
            for name in ("III.6.2", "lambda_3", "lambda_6")
        )
        return float((xp.ctx.fabs(third - exact) - xp.ctx.fabs(sixth - exact)) / (n * p**3))

    return brentq(excess, *between)


def _by_poisson() -> Values:
    """The numbers in section III.6, on Poisson approximations."""
    return {
        "band_20": _reversal_band(n=20),
        "band_160": _reversal_band(n=160),
        "lambda_3_over_6": {
            "from": _parameter_crossing(between=(0.34, 0.9)),
            "to": _parameter_crossing(between=(1.5, 4)),
        },
    }


def constants() -> list[Values]:
    return [_simple(), _better(), _by_poisson()]
