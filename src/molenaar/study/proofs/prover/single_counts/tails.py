"""Taylor models of the exact tails for one k, for a range of n that may reach to infinity.

Put b = n - k, h = 1/b and μ = bp/q. Then h = 0 is the Poisson distribution with λ = μ, and

    P[X = k] = (1 + h)(1 + 2h)...(1 + kh) μ^k / k! · exp(-(1 + kh) μ log(1 + μh)/(μh)),
    P[X = j + 1] / P[X = j] = μ (1 + (k - j)h) / (j + 1),

which are smooth in (μ, h) at h = 0 too. The lower tail is the sum of its k + 1 terms. The upper
tail is summed for μ <= k + 1, where the ratios are under 1 and fall, so that the terms left out are
at most a geometric series. The models are claimed only where n is a whole number.
"""

from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import NamedTuple

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import enclosure, working
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.laurent import log_quotient
from molenaar.approximations.arithmetic.taylor.models import TaylorModel

DEGREE = 9
NEGLIGIBLE = 1e-12  # The upper sum stops at a term this small, relative to its first.
_CACHED = 20_000  # Models, which all formulas share. Each takes under 1 kB.


class Sizes(NamedTuple):
    """One k, with every n from `first` to `last`. Both are infinite for the Poisson family."""

    k: int
    first: float
    last: float

    @property
    def h(self) -> tuple[Fraction, Fraction]:
        """The least and the greatest value of 1/(n - k)."""
        low, high = (Fraction(0) if n == inf else Fraction(1, int(n) - self.k) for n in self[:0:-1])
        return low, high


def variables(sizes: Sizes, low: float, high: float, degree: int) -> list[TaylorModel]:
    """μ and h on a box. For a single n, h is a constant and the models have one variable."""
    if sizes.first < sizes.last:
        return TaylorModel.variables([(low, high), sizes.h], degree)
    (mu,) = TaylorModel.variables([(low, high)], degree)
    return [mu, mu.constant(sizes.h[0])]


def _h(sizes: Sizes, degree: int) -> TaylorModel:
    """h alone, whose model is the same for every interval of μ."""
    return variables(sizes, 0, 0, degree)[1]


@lru_cache(maxsize=_CACHED)
def _weight(sizes: Sizes, steps: int, degree: int) -> TaylorModel:
    """P[X = k + steps] / P[X = k], at μ = k + 1."""
    k, h = sizes.k, _h(sizes, degree)
    if steps == 0:
        return h.constant(1)
    if steps > 0:
        ratio = (1 - (steps - 1) * h) * Fraction(k + 1, k + steps)
        return _weight(sizes, steps - 1, degree) * ratio
    return _weight(sizes, steps + 1, degree) * Fraction(k + steps + 1, k + 1) / (1 - steps * h)


@lru_cache(maxsize=_CACHED)
def _log_constant(sizes: Sizes, degree: int) -> TaylorModel:
    """log((1 + h)(1 + 2h)...(1 + kh)/k!)."""
    h = _h(sizes, degree)
    logs = (TaylorModels(h).log((1 + j * h) / j) for j in range(1, sizes.k + 1))
    return sum(logs, h.constant(0))


def _term(sizes: Sizes, mu: TaylorModel, h: TaylorModel, degree: int) -> TaylorModel:
    """P[X = k]."""
    xp = TaylorModels(mu)
    if sizes.first == inf:
        decay = mu
    elif sizes.first == sizes.last:
        decay = sizes.first * xp.log1p(mu * h)
    else:
        decay = (1 + sizes.k * h) * mu * log_quotient(1 + mu * h)
    return xp.exp(_log_constant(sizes, degree) + sizes.k * xp.log(mu) - decay)


def _lower_sum(sizes: Sizes, mu: TaylorModel, degree: int) -> TaylorModel:
    """P[X <= k] / P[X = k], by Horner's rule."""
    weights = [_weight(sizes, -steps, degree) for steps in range(sizes.k + 1)]
    total, inverse = weights.pop(), (sizes.k + 1) / mu
    while weights:
        total = total * inverse + weights.pop()
    return total


def _upper_sum(sizes: Sizes, mu: TaylorModel, high: float, degree: int) -> TaylorModel:
    """P[X > k] / P[X = k], by Horner's rule, for μ <= `high` <= k + 1."""
    k, count, last_term = sizes.k, 1, 1.0
    while last_term > NEGLIGIBLE and count < sizes.last - k:
        count += 1
        last_term *= high / (k + count)
    weights = [_weight(sizes, steps, degree) for steps in range(1, count + 1)]
    total, x = weights.pop(), mu / (k + 1)
    if count < sizes.last - k:
        with working():
            ratio = enclosure(Fraction(high) / (k + count + 1))
            total = total * mu.constant((1 / (1 - ratio)).union(arb(1)))
    while weights:
        total = total * x + weights.pop()
    return total * x


def is_upper(k: int, high: float) -> bool:
    """Whether it is P[X > k] that is modelled on an interval of μ that ends at `high`."""
    return high <= k + 1


@lru_cache(maxsize=_CACHED)
def exact_tail(sizes: Sizes, low: float, high: float, degree: int) -> TaylorModel:
    """The tail that `is_upper` names, for μ from `low` to `high`. May raise NoModelError."""
    mu, h = variables(sizes, low, high, degree)
    if is_upper(sizes.k, high):
        return _term(sizes, mu, h, degree) * _upper_sum(sizes, mu, high, degree)
    return _term(sizes, mu, h, degree) * _lower_sum(sizes, mu, degree)
