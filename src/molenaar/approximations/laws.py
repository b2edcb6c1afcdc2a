"""What a formula returns: the approximating distribution, and where to evaluate it.

Each gives either tail directly, so that small upper tails keep their relative accuracy.
"""

from dataclasses import dataclass
from typing import Protocol, cast

import numpy as np

from molenaar.approximations.arithmetic.protocol import Arithmetic, Condition, Real


class Law(Protocol):
    """An approximation to a distribution function, at one k or an array of them."""

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        """The upper tail where `upper` holds, and the lower tail elsewhere."""


@dataclass
class Normal:
    """Φ(u) + correction · φ(u). A formula may also return the bare deviate u."""

    u: Real
    correction: Real | None = None

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        sign = 1 - 2 * upper
        tail = xp.Phi(sign * _finite(xp, self.u))
        if self.correction is None:
            return tail
        return tail + sign * _finite(xp, self.correction) * xp.phi(self.u)


@dataclass
class Corrected:
    """Φ(u) + term, for a term that is not given as a multiple of φ(u)."""

    u: Real
    term: Real

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        return Normal(self.u).tail(xp, upper) + (1 - 2 * upper) * _finite(xp, self.term)


def _finite(xp: Arithmetic, x: Real) -> Real:
    """x, with NaN in place of an infinity: a formula that divides by zero has no value."""
    finite = xp.isfinite(x)
    return x if np.all(finite) else xp.where(finite, x, xp.nan)


@dataclass
class F:
    """The Poisson distribution function F_lam(k), or its complement where `reverse` holds."""

    lam: Real
    k: Real
    reverse: Condition = False

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        return xp.poisson_tail(upper ^ self.reverse, self.k, self.lam)


@dataclass
class G:
    """The binomial distribution function G_{n,p}(k)."""

    n: Real
    p: Real
    k: Real

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        return xp.binomial_tail(upper, self.k, self.n, self.p)


@dataclass
class Sum:
    """A linear combination of distribution functions. `rest` is 1 minus the sum of the weights."""

    terms: list[tuple[Real, Law]]
    rest: Real = 0

    def tail(self, xp: Arithmetic, upper: Condition) -> Real:
        total = sum(weight * law.tail(xp, upper) for weight, law in self.terms)
        return total + xp.where(upper, self.rest, 0)


def as_law(value: Law | Real) -> Law:
    """What a formula returned, with a bare number taken as a normal deviate."""
    return (
        value if isinstance(value, Normal | Corrected | F | G | Sum) else Normal(cast(Real, value))
    )
