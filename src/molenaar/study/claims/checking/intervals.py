"""Confidence sets for the number M of marked items, for every M and k of a design at once.

A method is a matrix whose entry [M, k] says whether M is in the set after k marked items in the
sample (Talens, section 4.2). The two exact methods are decided in whole numbers. `confidence_set`
gives the same limits one k at a time, which is too slow for a share over many designs.
"""

from fractions import Fraction
from functools import cache
from math import comb, floor
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.distributions.float64 import blocks
from molenaar.study.claims.checking import sampling
from molenaar.typing import BoolArray, FloatArray, IntArray

ALPHAS = (Fraction(1, 10), Fraction(1, 20))
_DEVIATES = {"normal": "IV.2.1", "molenaar": "IV.2.37"}


class Design(NamedTuple):
    """A sample of n from N, and intervals at the level 1 - alpha."""

    n: int
    N: int
    alpha: Fraction


LATTICE = [
    Design(N // part, N, alpha)
    for N in range(20, 201, 20)
    for part in (10, 4, 2)
    for alpha in ALPHAS
]
LATTICE_RANGE = "N = 20(20)200 with n = N/10, N/4 and N/2, at 90 % and 95 %"


def drawn() -> list[Design]:
    """The second grid: 40 designs with N from 20 to 200 and n from 2 to N/2."""
    rng = sampling.generator()
    totals = sampling.whole_sizes(rng, 20, 200, 40)
    samples = 2 + np.floor(rng.random(len(totals)) * (totals // 2 - 1))
    pairs = enumerate(zip(samples, totals, strict=True))
    return [Design(int(n), int(N), ALPHAS[i % 2]) for i, (n, N) in pairs]


@cache
def _counts(n: int, N: int) -> NDArray[np.object_]:
    """The number of samples with k marked items, for each M, as whole numbers of any size."""
    choose = np.array([[comb(M, k) for k in range(n + 1)] for M in range(N + 1)], dtype=object)
    return choose * choose[::-1, ::-1]


@cache
def _approximate_cdf(n: int, N: int, method: str) -> FloatArray:
    M, k = np.arange(N + 1)[:, None], np.arange(n + 1)
    if method in _DEVIATES:
        return approximation(_DEVIATES[method]).cdf(k, n=n, r=M, N=N)
    lower = (k * N >= n * M).astype(float)  # Where the walk leaves out a k, one tail is all but 0.
    name, unit = ("p", 1) if method == "binomial" else ("lam", n)
    values = unit * np.arange(1, N + (method == "poisson")) / N
    parameters: dict[str, ArrayLike] = {"n": n, "p": values} if name == "p" else {"lam": values}
    for block in blocks.of(method, parameters, smallest=1e-16):
        rows = 1 + np.searchsorted(values, block.parameters[name])[block.member]
        kept = block.k <= n
        lower[rows[kept], block.k[kept].astype(int)] = block.lower[kept]
    return lower


@cache
def members(design: Design, method: str) -> BoolArray:
    """Whether M is in the confidence set for k."""
    n, N, alpha = design
    counts, spare = _counts(n, N), alpha.numerator * comb(N, n)
    if method == "likelihood":
        order = np.argsort(-counts, axis=1, kind="stable")  # Of two equal counts, the smaller k.
        ranked = np.take_along_axis(counts, order, axis=1)
        left_out = ranked[:, ::-1].cumsum(axis=1)[:, ::-1]
        return np.take_along_axis(alpha.denominator * left_out > spare, order.argsort(axis=1), 1)
    if method == "test":
        tails = np.minimum(counts.cumsum(axis=1), counts[:, ::-1].cumsum(axis=1)[:, ::-1])
        return 2 * alpha.denominator * tails > spare
    lower = _approximate_cdf(n, N, method)
    upper = 1 - np.pad(lower[:, :-1], ((0, 0), (1, 0)))
    return np.minimum(lower, upper) > float(alpha) / 2 * (1 + 1e-12)


def limits(design: Design, method: str) -> tuple[IntArray, IntArray]:
    """The least and the largest M in the set, for each k."""
    inside = members(design, method)
    return inside.argmax(axis=0), design.N - inside[::-1].argmax(axis=0)


def lengths(design: Design, method: str) -> IntArray:
    lower, upper = limits(design, method)
    return upper - lower


def has_gaps(design: Design, method: str) -> BoolArray:
    return members(design, method).sum(axis=0) <= lengths(design, method)


@cache
def _covering(design: Design, method: str) -> NDArray[np.object_]:
    """For each M, the number of samples whose confidence set holds it."""
    return np.where(members(design, method), _counts(design.n, design.N), 0).sum(axis=1)


def least_coverage(design: Design, method: str) -> Fraction:
    """The least probability, over all M, that the confidence set holds M."""
    return Fraction(_covering(design, method).min(), comb(design.N, design.n))


def coverage_exceeds(design: Design, method: str, level: Fraction) -> BoolArray:
    """For each M, whether the confidence set holds it with a probability above `level`."""
    return _covering(design, method) > floor(level * comb(design.N, design.n))
