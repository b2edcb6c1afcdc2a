"""The stated moments of the two variance-stabilising transformations, against direct sums."""

from collections.abc import Callable
from math import log10
from typing import Any

from molenaar.approximations.arithmetic import Precise
from molenaar.distributions import Binomial, Distribution, Poisson
from molenaar.distributions.summation import weights

xp = Precise(128)
SIZES = (100, 1000)
C = xp.frac(7, 10)  # Nothing special, so that no term vanishes.


def _moments(d: Distribution, transform: Callable[[int], Any]) -> tuple[Any, Any]:
    start, terms = weights(d.ratio, d.first, d.mode, d.last, 80)
    values = [transform(k) for k in range(start, start + len(terms))]
    mean = xp.ctx.fdot(terms, values) / sum(terms)
    return mean, xp.ctx.fdot(terms, [(x - mean) ** 2 for x in values]) / sum(terms)


def _root(lam: int, c: Any = C) -> tuple[Any, Any]:
    return _moments(Poisson(lam), lambda k: xp.sqrt(k + c))


def _order(remainder: Callable[[int], Any]) -> float:
    return log10(abs(remainder(SIZES[0]) / remainder(SIZES[1])))


def root_mean_order() -> float:
    """The power of 1/λ at which the remainder of II.3.6 falls."""
    return _order(lambda lam: _root(lam)[0] - xp.sqrt(lam + C) + 1 / (8 * xp.sqrt(lam)))


def root_variance_order(divisor: int = 1) -> float:
    """The same for II.3.5, with its last two terms divided by `divisor`."""

    def remainder(lam: int) -> Any:
        terms = (3 - 8 * C) / (8 * lam) + (17 - 52 * C + 32 * C**2) / (32 * lam**2)
        return _root(lam)[1] - 0.25 - terms / divisor

    return _order(remainder)


def arcsine_variance_order() -> float:
    """The power of 1/n at which the remainder of III.3.12 falls, at p = 0.3."""
    p, gamma, delta = xp.frac(3, 10), xp.frac(11, 10), xp.frac(1, 5)

    def remainder(n: int) -> Any:
        _, variance = _moments(
            Binomial(n, "0.3"),
            lambda k: xp.sqrt(n + delta) * xp.asin(xp.sqrt((k + C) / (n + gamma))),
        )
        terms = (
            (2 * delta - 1) / 2 + (3 - 8 * C) / (8 * p) + (3 + 8 * C - 8 * gamma) / (8 * (1 - p))
        )
        return variance - (1 + terms / n) / 4

    return _order(remainder)
