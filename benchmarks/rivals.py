"""Rivals as contenders. Each must first give our values, or it is not doing the same work."""

import atexit
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np
from timing import Contender, timed

from molenaar.typing import FloatArray

SAME = 1e-5  # SciPy's Poisson tail is off by up to 3e-6 at λ near 1e9.


def in_python(
    function: Callable[..., FloatArray], expected: FloatArray, size: int, *columns: FloatArray
) -> Contender:
    """The function on the first `size` elements of the columns."""
    sample = [column[:size] for column in columns]
    np.testing.assert_allclose(function(*sample), expected[:size], rtol=0, atol=SAME)
    return timed(lambda: function(*sample), size)


def quickest(*contenders: Contender) -> Contender:
    return lambda: min(contender() for contender in contenders)


def in_r(call: str, expected: FloatArray, **columns: FloatArray) -> Contender | None:
    """An R expression in the columns, timed inside R. None if R is not installed."""
    if not shutil.which("R"):
        return None
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "column")
        for name, column in (columns | {"expected": expected}).items():
            column.astype(float).tofile(path)
            _ask_r(f'length({name} <- readBin(r"({path})", "double", {len(column)}))')
    if not _ask_r(f"max(abs({call} - expected))") <= SAME:
        raise RuntimeError(f"R's {call} gives other values")
    return lambda: _ask_r(f"sum(system.time({call})[1:2])") / len(expected)


def _ask_r(expression: str) -> float:
    session = _r_session()
    print(f'cat({expression}, "\\n"); flush(stdout())', file=session.stdin, flush=True)
    return float(session.stdout.readline())


@cache
def _r_session() -> subprocess.Popen[str]:
    command = ["R", "--vanilla", "--no-echo"]
    session = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(session.communicate)
    return session
