"""The numbers in Chapters I and II that come from the error expansions."""

from fractions import Fraction
from math import inf

from scipy.optimize import brentq, minimize_scalar
from scipy.special import ndtr, ndtri

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.monograph.values import Values
from molenaar.study.monograph.values.optima import (
    best_at,
    coefficient,
    equally_good,
    for_each_square,
    highest_coefficient,
    optimal,
    square_and_tail,
    term_ratio,
    xp,
)

_BLOM_DEVIATES = {"ξ = 1": 1, "ξ = 2": 2, "ξ = ∞": inf}
_TYPES = {"square-root type": "sqrt", "Poisson type": "poisson", "gamma type": "gamma"}


def a_and_b(label: str, *, difference: str, xi2: int, order: int) -> dict[str, float]:
    """The optimal a and b for this order, given the a - b that removes the term before it."""
    delta = xp.number(Fraction(difference))
    b = optimal(label, "b", xi2=xi2, order=order, tied=lambda b: {"a": b + delta})["b"]
    return {"a": b + float(delta), "b": b}


def _local_crossing(*, between: tuple[float, float]) -> float:
    """The ξα at which II.3.11 and II.3.13 are equally good at ξ = ξα."""

    def excess(xi: float) -> float:
        alpha = xp.Phi(-xp.ctx.mpf(xi))
        a, b = (coefficient(approximation(f), 2, xi, alpha=alpha) for f in ("II.3.11", "II.3.13"))
        return float(abs(a) - abs(b))

    return brentq(excess, *between, xtol=1e-13)


def _peak(label: str) -> float:
    """The ξ of the first peak of an error of order 2."""
    f = approximation(label)
    return minimize_scalar(
        lambda xi: -abs(float(coefficient(f, 2, xi))) * FLOAT64.phi(xi), bounds=(0.1, 1.5)
    ).x


def _both_roots(xi2: int) -> dict[str, float]:
    """The two optimal c of II.5.3, whose error term is quadratic in c."""
    return {
        name: optimal("II.5.3", "c", xi2=xi2, order=3, start=start)["c"]
        for name, start in (("larger c", 2), ("smaller c", 0))
    }


def _simple() -> Values:
    """The numbers on the simple normal approximations (up to section II.3)."""
    limit = equally_good("II.3.1(c=0)", "II.3.1(c=1/2)", between=(1, 2))
    return {
        "correction_limit": square_and_tail(limit) | {"complement": ndtr(limit)},
        "blom_confidence": {name: 2 * (1 - xi**-2) / 3 for name, xi in _BLOM_DEVIATES.items()},
        "blom_quantile": {name: (1 + 2 * xi**-2) / 3 for name, xi in _BLOM_DEVIATES.items()},
        "limit_peak": {"ξ": (_peak("II.4.3(gamma=2/3)") + _peak("II.4.8")) / 2},
        "gamma_optima": for_each_square("II.3.3", "d", squares=(1, 4), order=1),
        "gamma_over_poisson": {"ratio": term_ratio("II.3.3", "II.3.1", order=1)},
        "root_optima": for_each_square("II.3.7", "a", squares=(4, 1), order=1),
        "root_over_others": {
            "root over Poisson": term_ratio("II.3.7(a=3/4)", "II.3.1", order=1),
            "gamma over root": term_ratio("II.3.3", "II.3.7(a=3/4)", order=1),
        },
        "root_second_4": a_and_b("II.3.7", difference="1", xi2=4, order=2),
        "root_second_1": a_and_b("II.3.7", difference="3/4", xi2=1, order=2),
        "local_range": {
            "from": _local_crossing(between=(1.5, 2.5)),
            "to": _local_crossing(between=(3, 5)),
        },
    }


def _better() -> Values:
    """The numbers on the better normal approximations (section II.4)."""
    quintic = {
        name: highest_coefficient(f"II.4.19(u={u}, v={u})", order=2, degree=5)
        for name, u in _TYPES.items()
    }
    by_lam, by_k = (f"{label}(u=poisson, v=poisson, c=1)" for label in ("II.4.11", "II.4.12"))
    return {
        "power_optima": for_each_square("II.4.4", "gamma", squares=(6, 4, 3, 1), order=2),
        "wilson_hilferty": {
            "ξ²": best_at("II.4.8", order=2, start=2) ** 2,
            "fractile": ndtri(0.95),
        },
        "wilson_over_power": {"ratio": term_ratio("II.4.8", "II.4.7", order=2)},
        "five_times": {"ratio": abs(term_ratio(by_lam, by_k, order=2))},
        "c_and_h_4": optimal("II.4.15", "c", xi2=4, order=2)
        | optimal("II.4.15(c=1/2)", "h", xi2=4, order=3),
        "c_and_h_2": optimal("II.4.15", "c", xi2=2, order=2)
        | optimal("II.4.15(c=2/3)", "h", xi2=2, order=3),
        "quintic": quintic,
        "quintic_ratios": {
            name: quintic[name] / quintic["square-root type"]
            for name in ("Poisson type", "gamma type")
        },
        "c_optima": for_each_square("II.4.34", "c", squares=(4, 2), order=2),
        "a_and_b_4": a_and_b("II.4.35", difference="3/2", xi2=4, order=3),
        "a_and_b_2": a_and_b("II.4.35", difference="5/3", xi2=2, order=3),
    }


def _very_accurate() -> Values:
    """The numbers on the very accurate normal approximations (section II.5)."""
    return {
        "epsilon_02": square_and_tail(best_at("II.5.1(epsilon=0.02)", order=3, start=1)),
        "epsilon_022": square_and_tail(best_at("II.5.1(epsilon=0.022)", order=3, start=2)),
        "c_roots_4": _both_roots(xi2=4),
        "c_roots_2": _both_roots(xi2=2),
        "quartic": {"coefficient": abs(highest_coefficient("II.5.3", order=3, degree=4))},
    }


def constants() -> list[Values]:
    return [_simple(), _better(), _very_accurate()]
