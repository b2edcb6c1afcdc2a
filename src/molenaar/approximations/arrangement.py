"""Any valid parameters, brought into the form for which the monograph writes its formulas."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from molenaar.approximations.arithmetic.protocol import Arithmetic, Condition, Real


class Arranged(NamedTuple):
    """Events after the interchanges that make p <= 1/2, or n <= r <= N/2."""

    k: Real
    parameters: dict[str, Real]
    last: Real  # The support is now 0, ..., last.
    swapped: Condition  # Where true, the two tails have changed places.
    symbols: dict[str, Real]  # What a constant such as c=1-p may refer to.


def _poisson(xp: Arithmetic, k: Real, lam: Real) -> Arranged:
    return Arranged(k, {"lam": lam}, xp.where(lam > 0, inf, 0), False, {"lam": lam})


def _binomial(xp: Arithmetic, k: Real, n: Real, p: Real) -> Arranged:
    """p <= 1/2, by interchanging successes and failures (section III.1)."""
    swapped = p > 0.5
    k, p = xp.where(swapped, n - k - 1, k), xp.where(swapped, 1 - p, p)
    parameters = {"n": n, "p": p}
    return Arranged(k, parameters, xp.where(p > 0, n, 0), swapped, parameters | {"q": 1 - p})


def _hypergeometric(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Arranged:
    """n <= r <= N/2, by interchanging columns and rows (equation IV.1.3)."""
    columns = 2 * r > N
    k, r = xp.where(columns, n - k - 1, k), xp.where(columns, N - r, r)
    rows = 2 * n > N
    k, n = xp.where(rows, r - k - 1, k), xp.where(rows, N - n, n)
    n, r = xp.where(n > r, r, n), xp.where(n > r, n, r)
    parameters = {"n": n, "r": r, "N": N}
    return Arranged(k, parameters, n, columns ^ rows, parameters | {"m": N - n, "s": N - r})


ARRANGE: dict[str, Callable[..., Arranged]] = {
    "poisson": _poisson,
    "binomial": _binomial,
    "hypergeometric": _hypergeometric,
}
SYMBOLS = {
    "poisson": ("lam",),
    "binomial": ("n", "p", "q"),
    "hypergeometric": ("n", "r", "N", "m", "s"),
}
