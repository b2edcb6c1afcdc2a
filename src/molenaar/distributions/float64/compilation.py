"""Runs one numerical routine in two ways: in Python for a few elements, compiled for many.

The routines work on single floats, in the subset of Python that Numba compiles. Both ways call
the same C library and keep the order of the operations, so they give the same bits.
"""

import hashlib
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path
from typing import TypeAlias, TypeVar, no_type_check

import numpy as np

from molenaar.typing import FloatArray, Floats, IntArray

Routine: TypeAlias = Callable[[int, int, float, float, float, float], float]
Function = TypeVar("Function", bound=Callable[..., object])

# Until a process has asked for more elements than this, Numba is not loaded.
INTERPRETED_ELEMENTS = 1000
PATIENT_ELEMENTS = 800_000  # Python does this many in about the time that compiling takes.

_COMPILABLE: list[Callable[..., object]] = []


def compilable(function: Function) -> Function:
    """Mark a function that compiled code may call. It stays a plain Python function."""
    _COMPILABLE.append(function)
    return function


class Kernel:
    """Applies a routine of two integer codes and four floats to arrays.

    `fill`, if given, is a quicker way to do that in compiled code, with the arguments of a call.
    """

    def __init__(self, routine: Routine, fill: Callable[..., None] | None = None) -> None:
        self.routine, self._fill = routine, fill
        self._elements, self._is_due = 0, False

    def expect(self, elements: int, patient: bool = False) -> None:
        """Announce work. Once there has been enough, the compiled loop takes over.

        A `patient` caller, such as a job that runs once, needs much more work to justify that.
        """
        self._elements += elements
        self._is_due |= self._elements > (PATIENT_ELEMENTS if patient else INTERPRETED_ELEMENTS)

    def __call__(self, code: int, modes: IntArray | int, *columns: Floats, out: FloatArray) -> None:
        """Fill `out` with the routine's values. The modes and the four columns broadcast to it."""
        arrays = [np.broadcast_to(x, out.shape) for x in (np.asarray(modes, np.int64), *columns)]
        if not self._is_due:
            rows = zip(*(array.tolist() for array in arrays), strict=True)
            out[:] = [self.routine(code, *row) for row in rows]
        else:
            self._compiled(code, *arrays, out)

    @cached_property
    def _compiled(self) -> Callable[..., None]:
        from numba import njit, types

        for function in _COMPILABLE:
            _register(function)
        routine, fill, version = self.routine, self._fill, _version()

        @no_type_check
        def loop(code, modes, first, second, third, fourth, out):  # noqa: ANN001, ANN202
            _ = version  # Numba's cache notices a change to the closure, but not to a callee.
            if fill is None:
                for i in range(len(out)):
                    out[i] = routine(code, modes[i], first[i], second[i], third[i], fourth[i])
            else:
                fill(code, modes, first, second, third, fourth, out)

        # Cache files go by this name. Shared, two processes could mix up their routines in them.
        loop.__qualname__ = f"loop_of_{routine.__name__}"
        integers, floats = (
            types.Array(kind, 1, "A", readonly=True) for kind in (types.int64, types.float64)
        )
        signature = types.void(types.int64, integers, *[floats] * 4, types.float64[::1])
        try:
            return njit(signature, nogil=True, cache=True)(loop)
        except Exception:  # No folder is writable, the disk is full, or the cache is damaged.
            return njit(signature, nogil=True)(loop)


@cache
def _register(function: Callable[..., object]) -> None:
    from numba.extending import register_jitable

    # NumPy's error model leaves out the test for division by zero, which prevents SIMD.
    register_jitable(error_model="numpy", forceinline=True)(function)


def _version() -> str:
    """A checksum of the modules in this folder, where all compilable functions live."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
