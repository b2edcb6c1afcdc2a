"""mpmath at a chosen precision, without touching its global context."""

import threading
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import nan
from typing import Any

from mpmath import MPContext, libmp, mpf

from molenaar.parameters import whole

DIGITS = 30
MAX_DIGITS = 10_000


class Rounded(mpf):
    """An mpf that keeps its `bits` bits when it is copied or pickled.

    A plain one is rebuilt at the global precision. Arithmetic on this one gives plain ones.
    """

    __slots__ = ("bits",)
    bits: int

    def __new__(cls, *arguments: object, **options: object) -> mpf:
        """Make a plain mpf, for code that builds another number of a result's type."""
        return mpf(*arguments, **options)

    def __reduce__(self) -> tuple[object, ...]:
        return _made, (self._mpf_, self.bits)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: object, **options: object) -> Any:
        """Apply a function of NumPy in mpmath if it has a loop for objects, and else in floats."""
        import numpy as np

        def applied(convert: Callable[[Rounded], object]) -> object:
            converted = (convert(x) if isinstance(x, Rounded) else x for x in inputs)
            return getattr(ufunc, method)(*converted, **options)

        try:
            return applied(lambda x: np.array(x, dtype=object))
        except TypeError:
            return applied(float)

    # NumPy looks for these methods, also on the elements of an array. A logarithm fits into a
    # float even where the probability does not.

    def log(self) -> float:
        return self._logarithm(None)

    def log2(self) -> float:
        return self._logarithm(2)

    def log10(self) -> float:
        return self._logarithm(10)

    def _logarithm(self, base: int | None) -> float:
        return nan if self < 0 else float(context(self.bits).log(self, base))


def _made(parts: tuple[int, ...], bits: int) -> Rounded:
    value = object.__new__(Rounded)
    value._mpf_, value.bits = parts, bits
    return value


def bits_for(digits: int) -> int:
    """Enough bits for `digits` correct decimal digits, with two to spare."""
    wanted = whole("digits", digits, least=1)
    if wanted > MAX_DIGITS:
        raise ValueError(f"digits must be at most {MAX_DIGITS}, not {digits}")
    return int(libmp.dps_to_prec(wanted + 2))


def _new_context(bits: int) -> MPContext:
    ctx = MPContext()
    ctx.prec = bits
    return ctx


class _PerThread(threading.local):
    """One thread's contexts. mpmath raises a precision while it works, so none can be shared."""

    def __init__(self) -> None:
        self.context = lru_cache(maxsize=64)(_new_context)


_THREAD = _PerThread()


def context(bits: int) -> MPContext:
    """This thread's context of at least `bits` bits. It is reused: never change its precision."""
    return _THREAD.context(-(-bits // 64) * 64)


def to_mpf(ctx: MPContext, value: Fraction | int) -> mpf:
    return ctx.mpf(value.numerator) / value.denominator


def rounded(value: mpf, bits: int) -> mpf:
    """`value` as an mpf that keeps `bits` bits, whatever the global precision."""
    return _made(libmp.mpf_pos(value._mpf_, bits, "n"), bits)


def quotient(numerator: int, denominator: int, bits: int) -> mpf:
    """The quotient of two non-negative integers, as `rounded` would give it."""
    shift = max(0, bits + 32 + denominator.bit_length() - numerator.bit_length())
    mantissa = (numerator << shift) // denominator
    return _made(libmp.from_man_exp(mantissa, -shift, bits, "n"), bits)
