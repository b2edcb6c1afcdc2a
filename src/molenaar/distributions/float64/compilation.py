"""Loops that Numba compiles once they have enough to do."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

# Python gets through this many elements in less time than Numba takes to load.
_INTERPRETED_ELEMENTS = 1000


class Kernel:
    """A function of arrays that fills its last argument, with the same bits compiled or not."""

    def __init__(self, function: Callable[..., None], signature: str) -> None:
        self.interpreted = function
        self._signature = signature
        self._elements = 0

    def __call__(self, *arrays: Any) -> None:
        self._elements += arrays[-1].size
        (self.compiled if self._elements > _INTERPRETED_ELEMENTS else self.interpreted)(*arrays)

    @cached_property
    def compiled(self) -> Callable[..., None]:
        from numba import njit

        # NumPy's error model leaves out the test for division by zero, which prevents SIMD.
        options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
        try:
            return njit(self._signature, cache=True, **options)(self.interpreted)
        except Exception:  # No folder is writable, the disk is full, or the cache is damaged.
            return njit(self._signature, **options)(self.interpreted)
