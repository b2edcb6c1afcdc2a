"""Algorithm AS 152 as revised by AS R77, with Berger's changes (AS R86), in single precision.

This is a reconstruction, not a translation of the Fortran. It rounds where the routine rounds in
IEEE single precision without x87 excess precision, and so has its faults. Products overflow to
±inf, and log-factorials leave about three digits at N = 1000 and none at N = 1e6, all with
`ifault` 0. It is here to be studied: `Hypergeometric` gives the right values.
"""

from collections.abc import Iterable
from math import erfc, exp, lgamma, log, pi, sqrt
from typing import NamedTuple

import numpy as np

from molenaar.parameters import Number, whole

single = np.float32

EXPONENT_LIMIT = single(-88)
SCALE = single(1e35)
LARGEST_N_BY_PRODUCT = 600
LARGEST_INTEGER = 2**31 - 1
CHANGES = {
    True: ("underflow", "maximum"),
    False: (),
    "underflow": ("underflow",),
    "maximum": ("maximum",),
}


class Chyper(NamedTuple):
    """The result of `chyper`.

    Attributes
    ----------
    value : float
        The probability, in single precision.
    ifault : int
        0 for no fault, 1 for n or r outside [0, N], 2 for k outside the support, and 3 if a term
        underflowed.

    Examples
    --------
    >>> chyper(5, n=4, r=6, N=10)
    Chyper(value=1.0, ifault=2)
    """

    value: float
    ifault: int


def chyper(
    k: Number, n: Number, r: Number, N: Number, point: bool = False, r86: bool | str = True
) -> Chyper:
    """A hypergeometric probability as Algorithm AS 152 returns it, with the routine's faults.

    It is there to be studied. `Hypergeometric` and `exact` give the right values.

    Parameters
    ----------
    k, n, r, N : whole number
        The count, the number of items drawn, the number marked, and the number in all.
    point : bool
        Whether to give P[X = k] rather than P[X <= k].
    r86 : bool or {"underflow", "maximum"}
        Whether to apply Berger's two changes, or which one alone.

    Returns
    -------
    Chyper
        The `value`, and the fault indicator `ifault`.

    Raises
    ------
    ValueError
        If an argument is not whole, N exceeds 2**31 - 1, or `r86` is none of its choices.

    References
    ----------
    R. L. Berger, Algorithm AS R86, Applied Statistics 40 (1991), 374-375.

    Examples
    --------
    >>> chyper(299, n=300, r=300, N=900, r86=False), chyper(299, n=300, r=300, N=900)
    (Chyper(value=0.0, ifault=3), Chyper(value=1.0, ifault=3))
    """
    if r86 not in list(CHANGES):
        raise ValueError(f"r86 must be True, False, 'underflow' or 'maximum', not {r86!r}")
    k, n, r, N = whole("k", k), whole("n", n), whole("r", r), whole("N", N)
    if N > LARGEST_INTEGER:
        raise ValueError(f"N must be at most {LARGEST_INTEGER}, the routine's largest integer")
    if not (0 <= n <= N and 0 <= r <= N):
        return Chyper(0.0, 1)
    if not max(0, n + r - N) <= k <= min(n, r):
        return Chyper(float(k > min(n, r) and not point), 2)
    if n in (0, N) or r in (0, N) or ("maximum" in CHANGES[r86] and not point and k == min(n, r)):
        return Chyper(1.0, 0)
    if takes_normal_branch(n, r, N):
        return Chyper(float(_normal(k, n, r, N, point)), 0)
    with np.errstate(all="ignore"):
        summed = _summed(k, n, r, N, point)
    if summed is None:
        beyond_mode = single(k) > single((n + 1) * (r + 1)) / single(N + 2)
        return Chyper(float(beyond_mode and "underflow" in CHANGES[r86]), 3)
    return summed


def takes_normal_branch(n: int, r: int, N: int) -> bool:
    odds = single(r) / single(N - r)
    return bool(N > 1000 and min(n, N - n) > 16 * max(odds, 1 / odds))


def _normal(k: int, n: int, r: int, N: int, point: bool) -> np.float32:
    mean = single(n) * single(r) / single(N)
    sd = np.sqrt(mean * (single(N - r) / single(N)) * (single(N - n) / single(N - 1)))
    if point:
        return _exp(-(((single(k) - mean) / sd) ** 2) / 2) / (sd * single(sqrt(2 * pi)))
    return single(erfc(-float((single(k) + single(0.5) - mean) / sd) / sqrt(2)) / 2)


def _exp(x: np.float32) -> np.float32:
    return single(exp(min(float(x), 100)) if x >= EXPONENT_LIMIT else 0)


def _log_term(k: int, n: int, r: int, N: int) -> np.float32:
    """log P[X = k], summed in the routine's order, which decides how it is rounded."""
    counts = (r, N, N - n, n, N - r, k, r - k, n - k, N - n - r + k)
    signs = (1, -1, 1, 1, 1, -1, -1, -1, -1)
    total = single(0)
    for sign, count in zip(signs, counts, strict=True):
        total += single(sign * lgamma(count + 1))
    return total


def _times(x: np.float32, a: int, b: int, c: int, d: int) -> np.float32:
    """x·ab/(cd), with the division last: x·ab overflows even where the result would not."""
    return x * single(a) * single(b) / (single(c) * single(d))


def _product_term(k: int, n: int, r: int, N: int) -> np.float32:
    """P[X = k]. The large factors come first, so the product can overflow on its way."""
    product = single(1)
    for i in range(k):
        product = _times(product, n - i, r - i, k - i, N - i)
    for i in range(n - k):
        product = product * single(N - r - i) / single(N - k - i)
    return product


def _ratios(k: int, n: int, r: int, N: int, downwards: bool) -> Iterable[tuple[int, int, int, int]]:
    """The ratio ab/(cd) of each term to the one before, from k outwards."""
    if downwards:
        return ((j, N - n - r + j, r - j + 1, n - j + 1) for j in range(k, 0, -1))
    return ((r - j, n - j, j + 1, N - n - r + j + 1) for j in range(k, n))


def _summed(k: int, n: int, r: int, N: int, point: bool) -> Chyper | None:
    """The value by summation, or None where the first term underflows even when scaled."""
    log_term = _log_term(k, n, r, N)
    if min(r, N - r) < min(n, N - n):
        n, r = r, n
    want_lower = n <= N - n
    if not want_lower:
        k, n = r - k, N - n  # The count among those not drawn, of which P[X >= k] is wanted.
    own = _product_term(k, n, r, N) if N <= LARGEST_N_BY_PRODUCT else _exp(log_term)
    if point:
        return Chyper(float(own), 0)
    term = own * SCALE if own else _exp(log_term + single(log(SCALE)))
    if not term:
        return None
    downwards, beyond = k < n - k, single(0)
    for ratio in _ratios(k, n, r, N, downwards):
        term = _times(term, *ratio)
        beyond += term
    value = own + beyond / SCALE if downwards == want_lower else 1 - beyond / SCALE
    # The flag is raised for the last term too, though that one adds nothing to the sum.
    return Chyper(float(value), 0 if term else 3)
