"""Tails of large distributions, enclosed by summing their terms in ball arithmetic.

The sum starts at the term next to k and runs away from the mode. All three families are
log-concave, so the ratio of successive terms keeps falling, and the terms left out are at most a
geometric series. The cost is about ten steps for each unit of the standard deviation, whatever
the size of n or N.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import enclosure
from molenaar.typing import Rational

NEGLIGIBLE = 2.0**-70  # The sum stops at a term this small, relative to the first.


class _Terms(NamedTuple):
    log_term: Callable[[int], arb]  # log P[X = j]
    ratio: Callable[[int], tuple[int, int]]  # P[X = j + 1] / P[X = j], as a fraction


def _log_factorial(j: int) -> arb:
    return arb(j + 1).lgamma()


def _log_choose(n: int, j: int) -> arb:
    return _log_factorial(n) - _log_factorial(j) - _log_factorial(n - j)


def _poisson(lam: Rational) -> _Terms:
    top, bottom = Fraction(lam).as_integer_ratio()
    return _Terms(
        lambda j: j * enclosure(lam).log() - enclosure(lam) - _log_factorial(j),
        lambda j: (top, (j + 1) * bottom),
    )


def _binomial(trials: Rational, p: Rational) -> _Terms:
    n, (top, bottom) = int(trials), Fraction(p / (1 - p)).as_integer_ratio()
    return _Terms(
        lambda j: _log_choose(n, j) + j * enclosure(p).log() + (n - j) * enclosure(1 - p).log(),
        lambda j: ((n - j) * top, (j + 1) * bottom),
    )


def _hypergeometric(*margins: Rational) -> _Terms:
    n, r, N = map(int, margins)
    return _Terms(
        lambda j: _log_choose(r, j) + _log_choose(N - r, n - j) - _log_choose(N, n),
        lambda j: ((n - j) * (r - j), (j + 1) * (N - n - r + j + 1)),
    )


_FAMILIES: dict[str, Callable[..., _Terms]] = {
    "poisson": _poisson,
    "binomial": _binomial,
    "hypergeometric": _hypergeometric,
}


def summed_tails(family: str, values: tuple[Rational, ...], k: int) -> tuple[arb, arb]:
    """Enclosures of P[X <= k] and P[X > k], where both k and k + 1 lie in the support."""
    terms = _FAMILIES[family](*values)
    top, bottom = terms.ratio(k)
    upwards = top <= bottom
    first = j = k + 1 if upwards else k
    total = term = arb(1)
    while True:
        top, bottom = terms.ratio(j) if upwards else terms.ratio(j - 1)[::-1]
        if top == 0 or term < NEGLIGIBLE:
            break
        term = term * top / bottom
        total += term
        j += 1 if upwards else -1
    left_out = (term * top / (bottom - top)).union(0)
    tail = (total + left_out) * terms.log_term(first).exp()
    return (1 - tail, tail) if upwards else (tail, 1 - tail)
