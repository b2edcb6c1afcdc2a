"""Both exact tails in float64, for very many distributions at once.

Terms are walked outwards from the mode by their ratio, one step for a whole block of
distributions, and are normalised by their sum. No factorial or logarithm is formed, so the
relative error stays below 1e-13.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.typing import FloatArray

Ratio = Callable[[FloatArray], tuple[FloatArray, FloatArray]]

RESOLUTION = 10**12  # Tails that agree to one part in this many count as equal.
SLACK = 1 + 1 / RESOLUTION  # Keeps a tail of exactly .001 or .05 on one side despite rounding.
SMALLEST = float(SMALLEST_TAIL)
_NEGLIGIBLE = 1e-13  # Of the smallest tail wanted.
_BLOCK = 2048  # Distributions per step: few enough to stay in the cache.


class Block(NamedTuple):
    """Events whose two tails are both large enough to be kept."""

    parameters: dict[str, FloatArray]  # One entry for each distribution.
    member: NDArray[np.intp]  # The distribution that each event belongs to.
    k: FloatArray
    lower: FloatArray  # P[X <= k]
    upper: FloatArray  # P[X > k]


class _Shape(NamedTuple):
    mode: FloatArray
    variance: FloatArray
    ratio: Ratio  # Two whole numbers, whose quotient times `factor` is P[k + 1] / P[k].
    factor: FloatArray | None = None


def _poisson(lam: FloatArray) -> _Shape:
    return _Shape(np.floor(lam), lam, lambda k: (np.ones_like(k), k + 1), lam)


def _binomial(n: FloatArray, p: FloatArray) -> _Shape:
    return _Shape(np.floor((n + 1) * p), n * p * (1 - p), lambda k: (n - k, k + 1), p / (1 - p))


def _hypergeometric(n: FloatArray, r: FloatArray, N: FloatArray) -> _Shape:
    rest = N - n - r + 1
    mode, spread = np.floor((n + 1) * (r + 1) / (N + 2)), n * r * (N - n) * (N - r) / (N * N * N)
    return _Shape(mode, spread, lambda k: ((n - k) * (r - k), (k + 1) * (rest + k)))


_SHAPES: dict[str, Callable[..., _Shape]] = {
    "poisson": _poisson,
    "binomial": _binomial,
    "hypergeometric": _hypergeometric,
}


def of(
    family: str, parameters: Mapping[str, ArrayLike], smallest: float = SMALLEST
) -> Iterator[Block]:
    """The events whose tails are both at least `smallest`. No distribution may be degenerate."""
    values = np.broadcast_arrays(*(np.asarray(v, dtype=float) for v in parameters.values()))
    arrays = {name: value.ravel() for name, value in zip(parameters, values, strict=True)}
    # A block takes as many steps as its widest member, so like goes with like.
    width = np.sqrt(_SHAPES[family](**arrays).variance)
    order = np.argsort((255 * width / width.max()).astype(np.uint8), kind="stable")
    for start in range(0, len(order), _BLOCK):
        members = order[start : start + _BLOCK]
        yield _block(
            family, {name: array[members] for name, array in arrays.items()}, smallest / SLACK
        )


def _terms(shape: _Shape, upwards: bool) -> Iterator[FloatArray]:
    """The terms on one side of the mode, relative to it. One array is updated in place."""
    # Both parts of the ratio are at most quadratic in k, so differences advance them cheaply.
    steps = (0, 1, 2) if upwards else (-1, -2, -3)
    value, second, third = (np.array(shape.ratio(shape.mode + step)) for step in steps)
    change, curvature = second - value, third - 2 * second + value
    above, below = value if upwards else value[::-1]
    factor = shape.factor if upwards or shape.factor is None else 1 / shape.factor
    term = np.ones_like(shape.mode)
    while True:
        term *= above
        term /= below
        if factor is not None:
            term *= factor
        yield term
        value += change
        change += curvature


def _walk(shape: _Shape, upwards: bool, smallest: float) -> tuple[list[FloatArray], FloatArray]:
    """The terms beside the mode that can start a tail of `smallest`, and the sum of the rest.

    The terms are log-concave, so a tail is at most its first term over the largest.
    """
    terms = _terms(shape, upwards)
    kept = [next(terms).copy()]
    while kept[-1].max() >= smallest:
        kept.append(next(terms).copy())
    term, beyond = kept[-1], np.zeros_like(shape.mode)
    while term.max() > _NEGLIGIBLE * smallest:
        for term in islice(terms, 3):
            beyond += term
    return kept, beyond


def _block(family: str, parameters: dict[str, FloatArray], smallest: float) -> Block:
    shape = _SHAPES[family](**parameters)
    mode = shape.mode
    left, far_left = _walk(shape, False, smallest)
    right, far_right = _walk(shape, True, smallest)
    terms = [*reversed(left), np.ones_like(mode), *right]
    lower, upper = np.empty((2, len(terms), len(mode)))
    lower[0], upper[-1] = far_left + terms[0], far_right
    for j in range(1, len(terms)):
        np.add(lower[j - 1], terms[j], out=lower[j])
        np.add(upper[-j], terms[-j], out=upper[-j - 1])
    scale = 1 / (lower[-1] + far_right)
    lower *= scale
    upper *= scale
    keep = np.flatnonzero((lower >= smallest) & (upper >= smallest))
    step = keep // len(mode)
    member = keep - step * len(mode)
    k = (mode - len(left)).take(member) + step
    return Block(parameters, member, k, lower.take(keep), upper.take(keep))
