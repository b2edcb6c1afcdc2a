"""Reads one argument, of any array library, as floats, and notes where a float will not do.

A masked or missing element is read as NaN. No library but NumPy is imported for that.
"""

import sys
from fractions import Fraction
from math import nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from molenaar.parameters import Numbers, extended
from molenaar.typing import BoolArray, FloatArray

LARGEST_WHOLE = 2**53  # From here on float64 skips whole numbers.
REAL_ARGUMENTS = ("lam", "p", "q")  # The others are counts.

_NOWHERE, _TYPED = np.zeros(1, bool), np.full(1, nan)


class Column(NamedTuple):
    """One argument. Each field has an entry for each element, or a single one for them all."""

    given: NDArray
    value: FloatArray  # The nearest float64.
    excess: FloatArray  # The number meant, minus `value`. NaN stands for the decimal typed.
    misleading: BoolArray  # Where rounding has made a whole number, or a probability of 0 or 1.


def as_array(name: str, value: Numbers) -> NDArray:
    """The argument as an array, perhaps a masked one, in which no number has been rounded."""
    if value is None:  # In an array, None is a missing value. Alone, it is a slip.
        raise ValueError(f"{name} must be a finite number, not None")
    if isinstance(value, list | tuple) and _holds_masks(value):
        value = [x.tolist() if isinstance(x, np.ma.MaskedArray) else x for x in value]
    try:
        array = value if isinstance(value, np.ma.MaskedArray) else np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} must be a number or a rectangular array of numbers") from None
    if array.dtype.kind not in "iufOU":
        raise ValueError(f"{name} must be a number, not {value!r}")
    if isinstance(value, np.ndarray | np.generic):
        return array
    # Beside a float, a text or a missing value, whole numbers were converted and may have changed.
    if array.dtype.kind == "U" or (array.dtype.kind == "f" and _has_huge_numbers(array)):
        return _unconverted(value, array)
    return array


def _holds_masks(values: list | tuple) -> bool:
    return any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, values)))


def _has_huge_numbers(array: NDArray) -> bool:
    """Whether a finite number is 2**53 or more in size. Only then is an array allocated."""
    extremes = (function.reduce(array, None, initial=0) for function in (np.fmin, np.fmax))
    if all(abs(float(x)) < LARGEST_WHOLE for x in extremes):
        return False
    return bool((np.isfinite(array) & (np.abs(array) >= np.float64(LARGEST_WHOLE))).any())


def _unconverted(value: object, array: NDArray) -> NDArray:
    """The elements as Python objects, where their container offers them, and else `array`."""
    if not hasattr(value, "__array__"):
        return np.array(value, dtype=object)
    for method in ("to_pylist", "to_list"):  # Arrow; pandas and Polars.
        if array.ndim == 1 and hasattr(value, method):
            return np.array(getattr(value, method)(), dtype=object)
    return array


def unmasked(array: NDArray) -> NDArray:
    """A plain array with the same elements, and NaN for those that are masked or None."""
    if isinstance(array, np.ma.MaskedArray):
        missing, array = np.ma.getmaskarray(array), np.asarray(array.data)
        if missing.any():
            fits_floats = array.dtype.kind in "iu" and not _has_huge_numbers(array)
            kind = array.dtype if array.dtype.kind == "f" else float if fits_floats else object
            array = array.astype(kind)
            array[missing] = nan
    if array.dtype.kind == "O":
        missing = np.fromiter((x is None for x in array.flat), bool, array.size)
        return np.where(missing.reshape(array.shape), nan, array)
    return array


def read_column(name: str, given: NDArray) -> Column:
    """The floats of a one-dimensional array."""
    given = unmasked(given)
    if given.dtype.kind in "iu" or given.dtype == np.float64:
        value, excess, misleading = given.astype(float, copy=False), _TYPED, _NOWHERE
    else:
        plain = _plain_numbers(given)
        value, excess = np.full((2, len(given)), nan)
        misleading = np.zeros(len(given), bool)
        value[plain] = _floats(name, given[plain])
        for index in np.flatnonzero(~plain):
            value[index], excess[index], misleading[index] = _nearest(name, given[index])
    return Column(given, value, excess, misleading)


def _plain_numbers(given: NDArray) -> BoolArray:
    """Where a conversion by NumPy gives the number that was meant."""
    if given.dtype.kind == "f" and given.itemsize < 8:
        return ~(np.abs(given) > 2 ** (np.finfo(given.dtype).nmant + 1))
    if given.dtype.kind == "O":
        usual = (type(x) in (int, float) and not abs(x) >= LARGEST_WHOLE for x in given)
        return np.fromiter(usual, bool, len(given))
    return np.zeros(len(given), bool)


def _floats(name: str, given: NDArray) -> FloatArray:
    if given.dtype.kind == "f" and given.itemsize < 8 and name in REAL_ARGUMENTS:
        given = given.astype(str)  # The decimal that was typed, not its binary neighbour.
    return given.astype(float)


def _nearest(name: str, given: object) -> tuple[float, float, bool]:
    """The nearest float to one element, its excess, and whether it is misleading."""
    meant = extended(name, given)
    if isinstance(meant, float):
        return meant, 0, False
    if not -sys.float_info.max <= meant <= sys.float_info.max:
        return sys.float_info.max * (1 if meant > 0 else -1), 0, True
    value = float(meant)
    misleading = value in (0, 1) if name in REAL_ARGUMENTS else value.is_integer()
    return value, float(meant - Fraction(value)), misleading and value != meant
