"""Reads numbers, as users give them, into exact ones, and spells them again."""

import numbers
import re
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from math import inf, log2, nan
from typing import TYPE_CHECKING, Any, TypeAlias

Number: TypeAlias = int | float | str | Fraction | Decimal

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# A number, nested sequences of numbers, or anything with `__array__`.
Numbers: TypeAlias = "Number | Sequence[Numbers | None] | ArrayLike"

PARAMETERS = ("lam", "n", "p", "r", "N")  # Of all three families, in the order of the columns.

# Fraction("1e999999999") would fill the memory before it failed.
_HUGE_EXPONENT = re.compile(r"[eE][-+]?0*[1-9][\d_]{5,}")
_HUGE_BINARY_EXPONENT = 10**6 * log2(10)

_NOT_FINITE = {"inf": inf, "infinity": inf, "nan": nan}

# By the bytes of a float: three digits fewer than it holds, which few floats have by chance.
_TYPED_DIGITS = {2: 0, 4: 3, 8: 12}


def rational(name: str, value: Any) -> Fraction:
    """The exact value of a number. A float means the decimal that was typed: 0.4 is 2/5."""
    if getattr(value, "shape", None) == () and not isinstance(value, str):  # A 0-d array.
        value = value[()]
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        sign, mantissa, exponent, _ = value._mpf_
        if abs(exponent) > _HUGE_BINARY_EXPONENT:
            raise ValueError(f"{name} has an exponent of more than six digits: {value!r}")
        if mantissa or not exponent:
            return (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)
    text = str(value).strip().replace("\N{MINUS SIGN}", "-")
    if _HUGE_EXPONENT.search(text):
        raise ValueError(f"{name} has an exponent of more than five digits: {value!r}")
    try:
        written = Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"{name} must be a finite number, not {value!r}") from None
    if written.denominator == 1 and isinstance(value, numbers.Real):
        return _whole_float(value, written)
    return written


def _whole_float(value: Any, written: Fraction) -> Fraction:
    """The number that a whole float means: its short decimal if it has one, else its binary value.

    1e23 was typed, and means 10**23. float(2**60) was not, and its spelling would alter it.
    """
    digits = len(Decimal(str(value)).normalize(Context()).as_tuple().digits)
    typed = digits <= _TYPED_DIGITS[min(getattr(value, "itemsize", 8), 8)]
    return written if typed else Fraction(int(value))


def extended(name: str, value: object) -> Fraction | int | float:
    """As `rational`, but infinity and NaN are returned as floats, and a missing value as NaN."""
    if type(value) is int:
        return value
    try:
        return rational(name, value)
    except ValueError:
        if is_missing(value):
            return nan
        text = str(value).strip().replace("\N{MINUS SIGN}", "-").lower()
        special = _NOT_FINITE.get(text[1:] if text.startswith(("+", "-")) else text)
        if special is None:
            raise
        return -special if text.startswith("-") else special


def is_missing(value: object) -> bool:
    """Whether a single value is pandas' NA, a masked number, or a null of Arrow."""
    if type(value).__name__ == "NAType" or getattr(value, "is_valid", True) is False:
        return True
    return getattr(value, "shape", None) == () and bool(getattr(value, "mask", False))


def whole(name: str, value: object, least: int | None = None) -> int:
    """The integer that `value` spells, such as 20, 20.0 or "2e1"."""
    exact = rational(name, value)
    if exact.denominator != 1:
        raise ValueError(f"{name} must be a whole number, not {quoted(value)}")
    if least is not None and exact < least:
        raise ValueError(f"{name} must be at least {least}, not {quoted(value)}")
    return exact.numerator


def closed_unit(name: str, value: object) -> Fraction:
    """The exact value of a probability."""
    exact = rational(name, value)
    if not 0 <= exact <= 1:
        raise ValueError(f"{name} must lie between 0 and 1, not {quoted(value)}")
    return exact


def open_unit(name: str, value: object) -> Fraction:
    """The exact value of a confidence or significance level, which cannot be 0 or 1."""
    exact = rational(name, value)
    if not 0 < exact < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {quoted(value)}")
    return exact


def spell(value: Fraction | int, decimal: bool = False) -> str:
    """A short exact spelling: 3, 0.02, 1/6; and 1/2, or with `decimal` 0.5."""
    if max(abs(value.numerator), value.denominator).bit_length() > 10_000:  # str() would refuse.
        return f"{Context(prec=1000).divide(value.numerator, value.denominator).normalize():g}"
    if value.denominator % 5 == 0 or (decimal and value.denominator > 1):
        text = f"{Context().divide(value.numerator, value.denominator):g}"
        if Fraction(text) == value:
            return text
    return str(value)


def quoted(value: object) -> str:
    """A value as an error message shows it: 2.5 that has been read as a fraction is still 2.5."""
    return spell(value, decimal=True) if isinstance(value, Fraction | int) else str(value)


def block_label(parameters: Mapping[str, object]) -> str:
    """Parameters as they head a block of rows: n = 20, p = 0.4."""
    return ", ".join(
        f"{'λ' if name == 'lam' else name} = {spell(rational(name, value), decimal=True)}"
        for name, value in parameters.items()
    )
