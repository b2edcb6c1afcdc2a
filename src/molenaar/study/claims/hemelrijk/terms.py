"""The terms T₁ and T₂ of IV.2.35 and IV.2.36, by which section IV.2d explains Hemelrijk's rule."""

from fractions import Fraction
from itertools import product
from typing import TypeVar

import numpy as np
from scipy.special import ndtri

from molenaar.study.claims.checking.conditions import Condition
from molenaar.study.claims.checking.finding import Finding, checked
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray

Number = TypeVar("Number", Fraction, FloatArray)


def _second(xi: Number, mn: Number, rs: Number) -> Number:
    """τ² T₂ for χ, from the products of the marginal fractions."""
    cubic = -1 - 2 * mn - 2 * rs + 26 * mn * rs
    return (xi**3 * cubic + xi * (-2 + 14 * mn + 14 * rs - 74 * mn * rs)) / 72


def terms(c: Events) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return T₁, and the sizes of T₂ for χ and for the normal deviate."""
    xi, n, r = -ndtri(c.exact), c.n / c.N, c.r / c.N
    mn, rs = n * (1 - n), r * (1 - r)
    variance = c.N * mn * rs
    first = (1 - 2 * n) * (1 - 2 * r) * (xi**2 - 1) / (6 * np.sqrt(variance))
    second = _second(xi, mn, rs) / variance
    return first, np.abs(second), np.abs(second - xi / (2 * c.N))


FIRST_TERM_LARGER = Condition((), lambda c: terms(c)[2] - terms(c)[0], meaning="situation (i)")
SECOND_TERM_LARGER = Condition((), lambda c: terms(c)[0] - terms(c)[1], meaning="situation (ii)")


def second_term_signs(least_xi: float) -> Finding:
    """Check that T₂ for χ is negative for every ξ from `least_xi` on, in every table.

    T₂/ξ is linear in each of mn, rs and ξ², so the corners of their ranges settle its sign.
    """
    xi, corners = Fraction(least_xi), list(product((Fraction(0), Fraction(1, 4)), repeat=2))
    largest = max(_second(xi, *corner) for corner in corners)
    falling = all(_second(2 * xi, *corner) < 2 * _second(xi, *corner) for corner in corners)
    return checked(
        largest < 0 and falling,
        f"τ² times the term is at most {largest} at ξ = {least_xi}",
        "all marginal fractions, in exact fractions",
        "The term over ξ is linear in each of ξ², mn/N² and rs/N², so the corners of their ranges "
        f"decide it. At each corner it {'falls' if falling else 'does not fall'} as |ξ| grows.",
        enumerated=True,
    )
