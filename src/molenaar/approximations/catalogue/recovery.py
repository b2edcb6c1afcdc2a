"""The exact fraction that a rounded parameter stands for."""

from fractions import Fraction
from math import ulp

from mpmath import mpf

from molenaar.approximations.arithmetic.precise import Precise
from molenaar.parameters import rational
from molenaar.typing import Bools, Floats

_TYPED_DIGITS = 12
_LARGEST_DENOMINATOR = 10**6


def fraction_of_float(name: str, value: float) -> Fraction:
    """The number that a float stands for: 29/100 for 0.29, and 1/3 for the float nearest to it.

    If no simple fraction is that close, it is the shortest decimal that rounds to the float.
    """
    if value.is_integer() and abs(value) < 2**53:
        return Fraction(int(value))
    # A constant may have been computed from the parameters, with a few roundings.
    slack = 0.5 if name in ("k", "lam", "n", "p", "r", "N") else 4
    if (simple := _simple_fraction(value, slack)) is not None:
        return simple
    if may_be_complement(name, value) and (simple := _simple_fraction(1 - value, slack)):
        return 1 - simple
    return rational(name, value)


def _simple_fraction(value: float, ulps: float) -> Fraction | None:
    """A short decimal or a fraction with a small denominator, if one is so close to `value`."""
    binary, slack = Fraction(value), ulps * ulp(value)
    if abs((decimal := Fraction(f"{value:.{_TYPED_DIGITS}g}")) - binary) <= slack:
        return decimal
    nearest = binary.limit_denominator(_LARGEST_DENOMINATOR)
    return nearest if abs(nearest - binary) <= slack else None


def may_be_complement(name: str, value: Floats) -> Bools:
    """Whether this is a p that could be the float 1 - x, as when a given p > 1/2 was swapped."""
    return name == "p" and 1 - (1 - value) == value


def fraction_of_mpf(xp: Precise, value: mpf) -> Fraction:
    """The fraction that was rounded to this value, if it has at most half as many bits.

    `Approximation` chooses the precision so that this holds for k and the parameters.
    """
    binary = rational("a parameter", value)
    fraction_bits = xp.ctx.prec - int(abs(binary)).bit_length()
    # The denominator stays 8 bits short of half the precision, so that a chance fit is unlikely,
    # and the fit must be within 16 units of the last place, which allows for a few roundings.
    nearest = binary.limit_denominator(2 ** max(0, fraction_bits // 2 - 8))
    return (
        nearest if nearest and abs(nearest - binary) * 2 ** max(0, fraction_bits) <= 16 else binary
    )
