"""What a Taylor model says about one point, in exact arithmetic."""

from fractions import Fraction
from math import prod

import mpmath as mp


def fraction(x):
    if isinstance(x, int | float | Fraction):
        return Fraction(x)
    sign, mantissa, exponent, _ = x._mpf_
    assert mp.isfinite(x)
    return (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)


def polynomial(model, point):
    """The polynomial's value at a point of the cube."""
    powers = [[fraction(h) ** j for j in range(model.monomials.degree + 1)] for h in point]
    return sum(
        Fraction(c) * prod(power[j] for power, j in zip(powers, exponents, strict=True))
        for c, exponents in zip(model.coefficients, model.monomials.exponents, strict=True)
        if c
    )


def holds(model, point, value):
    return abs(fraction(value) - polynomial(model, point)) <= Fraction(model.remainder)


def in_cube(box, coordinates):
    """A point of a box in the scaled variables, to 100 bits."""
    ends = [tuple(map(Fraction, span)) for span in box]
    scaled = (
        (2 * fraction(x) - low - high) / (high - low) if high > low else 0
        for x, (low, high) in zip(coordinates, ends, strict=True)
    )
    return [Fraction(round(h * 2**100), 2**100) for h in scaled]
