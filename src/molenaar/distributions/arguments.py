"""Checks the arguments of a call, broadcasts them, and cuts them into batches of bounded size."""

import sys
from collections.abc import Iterator, Mapping
from math import inf, prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from molenaar.distributions.columns import (
    LARGEST_WHOLE,
    REAL_ARGUMENTS,
    Column,
    as_array,
    read_column,
)
from molenaar.distributions.families import Hypergeometric, Poisson
from molenaar.parameters import Number, Numbers, closed_unit, whole
from molenaar.typing import BoolArray

BATCH = 16384


class Batch(NamedTuple):
    part: slice  # Of the flattened result.
    columns: dict[str, Column]  # In the order of the arguments.

    def given(self, index: int | np.integer) -> list[Number]:
        """The arguments of one element, as the caller gave them."""
        return [column.given[index % len(column.given)] for column in self.columns.values()]

    def checked(self) -> tuple[BoolArray, BoolArray]:
        """Where no argument is NaN; and where, among those, one must be read exactly.

        Raises `ValueError` if an element is invalid.
        """
        defined = np.ones(self.part.stop - self.part.start, bool)
        hard = ~defined
        for name, column in self.columns.items():
            _check(name, column)
            size = np.abs(column.value)
            defined &= ~np.isnan(size)
            hard |= column.misleading | ((size >= LARGEST_WHOLE) & (size < inf))
        for name in ("n", "r") if "N" in self.columns else ():
            for index in np.flatnonzero(self.columns[name].value > self.columns["N"].value):
                given = dict(zip(self.columns, self.given(index), strict=True))
                Hypergeometric.checked(**{"n": 0, "r": 0, name: given[name], "N": given["N"]})
        return defined, hard & defined


class Arguments:
    """Arguments by name. k may be anything, p and q are probabilities, and lam is a rate.

    Every other name is a count, and n and r are at most N.
    """

    def __init__(self, given: Mapping[str, Numbers]) -> None:
        self._arrays = {name: as_array(name, value) for name, value in given.items()}
        shapes = {name: array.shape for name, array in self._arrays.items()}
        try:
            self.shape = np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise ValueError(f"the shapes {shapes} cannot be broadcast together") from None
        self.size = prod(self.shape)

    def batches(self) -> Iterator[Batch]:
        # What is repeated by broadcasting is read once, and the rest a batch at a time.
        repeated = {
            name: read_column(name, array.ravel())
            for name, array in self._arrays.items()
            if array.size != self.size
        }
        for name, column in repeated.items():
            _check(name, column)
        for start in range(0, self.size, BATCH):
            part = slice(start, min(start + BATCH, self.size))
            columns = {}
            for name, array in self._arrays.items():
                if name in repeated:
                    fields = (x.reshape(array.shape) if x.size > 1 else x for x in repeated[name])
                    columns[name] = Column(*(self.cut(field, part) for field in fields))
                else:
                    columns[name] = read_column(name, self.cut(array, part))
            yield Batch(part, columns)

    def cut(self, array: NDArray, part: slice) -> NDArray:
        """That part of the array, once it is broadcast and flattened. A single entry stays one."""
        if array.size == 1:
            return array.reshape(1)
        if array.size != self.size:
            return np.broadcast_to(array, self.shape).flat[part]
        if array.ndim == 1 or array.flags.c_contiguous:
            return array.reshape(-1)[part]
        return array.flat[part]


def _check(name: str, column: Column) -> None:
    if name == "k":
        return
    x, is_probability = column.value, name in ("p", "q")
    invalid = (x < 0) | (x > (1 if is_probability else sys.float_info.max))
    if name not in REAL_ARGUMENTS and column.given.dtype.kind not in "iu":
        invalid |= x > np.floor(x)
    if invalid.any():  # The functions for single numbers word the error.
        culprit = column.given[invalid][0]
        culprit = culprit.item() if isinstance(culprit, np.generic) else culprit
        if name == "lam":
            Poisson.checked(culprit)
        elif is_probability:
            closed_unit(name, culprit)
        else:
            whole(name, culprit, least=0)
