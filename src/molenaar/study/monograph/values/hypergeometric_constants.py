"""The numbers in Chapter IV that come from the error expansions."""

from fractions import Fraction
from functools import cache

from scipy.optimize import brentq

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.monograph.values import Values
from molenaar.study.monograph.values.optima import (
    Shape,
    coefficient,
    for_each_square,
    offset_and_divisor,
    optimal,
)

# Shapes are n/N and r/N. With r = s the terms are linear in m̃ñ, so what suits two suits all.
SKEW, DOUBLY_SYMMETRIC = ("1/5", "3/10"), ("1/2", "1/2")
EVERY_SYMMETRIC = [("1/5", "1/2"), ("2/5", "1/2")]
_NEAR_MEDIAN = 1e-6  # At ξ = 0 itself both terms vanish.


def _chi_always_better() -> float:
    """For r = s, the m̃ñ at which χ and u_h are equally good near ξ = 0."""

    def excess(n: float) -> float:
        shape = (repr(n), "1/2")
        a, b = (coefficient(approximation(f), 2, _NEAR_MEDIAN, shape) for f in ("IV.2.1", "IV.2.3"))
        return float(abs(a) - abs(b))

    n = brentq(excess, 0.05, 0.45)
    return n * (1 - n)


def _skew_beta(xi2: int) -> float:
    return optimal("IV.2.27", "beta", xi2=xi2, order=1, shapes=[SKEW])["beta"]


@cache
def _symmetric(xi2: int) -> dict[str, float]:
    return optimal("IV.2.27", "beta", "delta", xi2=xi2, order=2, shapes=EVERY_SYMMETRIC)


def _delta_form() -> dict[str, float]:
    """The numbers in δ = constant - x/divisor, where x = 1/(m̃ñ), from two points on that line."""

    def point(shape: Shape) -> tuple[float, float]:
        n = Fraction(shape[0])
        delta = optimal("IV.2.27(beta=1/2)", "delta", xi2=4, order=2, shapes=[shape])["delta"]
        return float(1 / (n * (1 - n))), delta

    (x1, delta1), (x2, delta2) = map(point, EVERY_SYMMETRIC)
    fall = (delta2 - delta1) / (x1 - x2)
    return {"constant": delta1 + fall * x1, "divisor": 1 / fall}


def constants() -> list[Values]:
    chordal = optimal("IV.2.24", "epsilon", xi2=4, order=2, shapes=[DOUBLY_SYMMETRIC])
    values = {
        "chi_always_better": {"mn/N²": _chi_always_better()},
        "beta_forms": offset_and_divisor("skew β", _skew_beta)
        | offset_and_divisor("symmetric β", lambda xi2: _symmetric(xi2)["beta"])
        | offset_and_divisor("symmetric δ", lambda xi2: _symmetric(xi2)["delta"]),
        "delta_form": _delta_form(),
        "skew_beta": for_each_square("IV.2.27", "beta", squares=(4, 1), order=1, shape=SKEW),
        "symmetric_1": _symmetric(1),
        "symmetric_4": _symmetric(4),
        "chordal_epsilon": {"εn/N": chordal["epsilon"] / 2},
    }
    return [values]
