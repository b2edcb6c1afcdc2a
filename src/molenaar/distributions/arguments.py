"""A caller's k and parameters: checked, broadcast, and cut into batches of bounded size."""

import sys
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import inf, nan, prod
from typing import Any, NamedTuple

import numpy as np

from molenaar.distributions import FAMILIES
from molenaar.parameters import extended

LARGEST_WHOLE = 2**53  # From here on float64 skips whole numbers.
REAL_PARAMETERS = ("lam", "p")
BATCH = 16384


class Column(NamedTuple):
    """One argument. Each field has an entry for each element, or a single one for them all."""

    given: Any
    value: Any  # The nearest float64.
    excess: Any  # The number meant, minus `value`. NaN stands for the decimal that was typed.
    hard: Any  # Where `value` will not do, and `given` must be read exactly.


class Batch(NamedTuple):
    part: slice  # Of the flattened result.
    columns: dict[str, Column]  # k, and then the family's parameters in order.
    defined: Any  # Where no argument is NaN.
    hard: Any  # Where they are defined, and one of them is hard.

    def given(self, index: int | np.integer) -> list[Any]:
        return [column.given[index % len(column.given)] for column in self.columns.values()]


class Arguments:
    def __init__(self, family: str, k: Any, parameters: Mapping[str, Any]) -> None:
        self.family = FAMILIES[family]
        given = {"k": k} | {name: parameters[name] for name in self.family.parameter_names}
        self._arrays = {name: _as_array(name, value) for name, value in given.items()}
        shapes = {name: array.shape for name, array in self._arrays.items()}
        try:
            self.shape = np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise ValueError(f"the shapes {shapes} cannot be broadcast together") from None
        self.size = prod(self.shape)

    def batches(self) -> Iterator[Batch]:
        # What is repeated by broadcasting is read once, and the rest a batch at a time.
        repeated = {
            name: self._read(name, array.ravel())
            for name, array in self._arrays.items()
            if array.size != self.size
        }
        for start in range(0, self.size, BATCH):
            part = slice(start, min(start + BATCH, self.size))
            columns = {}
            for name, array in self._arrays.items():
                if name in repeated:
                    fields = (x.reshape(array.shape) if x.size > 1 else x for x in repeated[name])
                    columns[name] = Column(*(self.cut(field, part) for field in fields))
                else:
                    columns[name] = self._read(name, self.cut(array, part))
            yield self._batch(part, columns)

    def cut(self, array: Any, part: slice) -> Any:
        """That part of the array, once it is broadcast and flattened. A single entry stays one."""
        if array.size == 1:
            return array.reshape(1)
        if array.size == self.size and (array.ndim == 1 or array.flags.c_contiguous):
            return array.reshape(-1)[part]
        return np.broadcast_to(array, self.shape).flat[part]

    def _read(self, name: str, given: Any) -> Column:
        column = _column(name, given)
        if name != "k":
            x = column.value
            invalid = (x < 0) | (x > (1 if name == "p" else sys.float_info.max))
            if name not in REAL_PARAMETERS:
                invalid |= x > np.floor(x)
            if invalid.any():  # The family words the error.
                others = dict.fromkeys(self.family.parameter_names, 0)
                self.family.checked(**others | {name: _plain(given[invalid][0])})
        return column

    def _batch(self, part: slice, columns: dict[str, Column]) -> Batch:
        defined, hard = np.ones(part.stop - part.start, bool), np.False_
        for column in columns.values():
            defined &= ~np.isnan(column.value)
            hard = hard | column.hard
        batch = Batch(part, columns, defined, hard & defined)
        if "N" in columns:
            margin = np.maximum(columns["n"].value, columns["r"].value)
            for index in np.flatnonzero(margin > columns["N"].value):
                self.family.checked(*batch.given(index)[1:])
        return batch


def _plain(number: Any) -> Any:
    return number.item() if isinstance(number, np.generic) else number


def _as_array(name: str, value: Any) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} must be a number or a rectangular array of numbers") from None
    if array.dtype.kind not in "iufOU":
        raise ValueError(f"{name} must be a number, not {value!r}")
    # NumPy gives a mixed list one type, which would alter its large whole numbers.
    floats = array.dtype.kind == "f" and isinstance(value, list | tuple)
    if array.dtype.kind == "U" or (floats and (np.abs(array) >= np.float64(LARGEST_WHOLE)).any()):
        return np.asarray(value, dtype=object)
    return array


def _column(name: str, given: Any) -> Column:
    plain = _plain_numbers(given)
    if plain.all():
        value, excess, hard = _floats(name, given), np.full(1, nan), np.zeros(len(given), bool)
    else:
        value, excess = np.full((2, len(given)), nan)
        hard = np.zeros(len(given), bool)
        value[plain] = _floats(name, given[plain])
        for index in np.flatnonzero(~plain):
            value[index], excess[index], hard[index] = _nearest(name, given[index])
    size = np.abs(value)
    return Column(given, value, excess, hard | ((size >= LARGEST_WHOLE) & (size < inf)))


def _plain_numbers(given: Any) -> Any:
    """Where a conversion by NumPy gives the number that was meant."""
    kind = given.dtype.kind
    if kind in "iu" or given.dtype == np.float64:
        return np.ones(len(given), bool)
    if kind == "f" and given.itemsize < 8:
        return ~(np.abs(given) > 2 ** (np.finfo(given.dtype).nmant + 1))
    if kind == "O":
        usual = (type(x) in (int, float) and abs(x) < LARGEST_WHOLE for x in given)
        return np.fromiter(usual, bool, len(given))
    return np.zeros(len(given), bool)


def _floats(name: str, given: Any) -> Any:
    if given.dtype.kind == "f" and given.itemsize < 8 and name in REAL_PARAMETERS:
        given = given.astype(str)  # The decimal that was typed, not its binary neighbour.
    return given.astype(float)


def _nearest(name: str, given: Any) -> tuple[float, float, bool]:
    """The value, excess and hardness of one element."""
    meant = extended(name, given)
    if isinstance(meant, float):
        return meant, 0, False
    if not -sys.float_info.max <= meant <= sys.float_info.max:
        return sys.float_info.max * (1 if meant > 0 else -1), 0, True
    value = float(meant)
    # Rounding must not make a count whole, nor a distribution degenerate.
    misleading = value in (0, 1) if name in REAL_PARAMETERS else value.is_integer()
    return value, float(meant - Fraction(value)), misleading and value != meant
