"""The stated moments of transformed variables, against direct sums."""

from collections.abc import Callable
from functools import cache
from math import log10
from typing import Any

from molenaar.approximations.arithmetic.precise import Precise
from molenaar.distributions import Binomial, Distribution, Poisson
from molenaar.distributions.precise.summation import weights
from molenaar.study.claims.checking.finding import Finding, checked

xp = Precise(128)
SIZES = (100, 1000)
C = xp.frac(7, 10)  # Nothing special, so that no term vanishes.
ORDER_TOLERANCE = 0.1


def _moments(d: Distribution, transform: Callable[[int], Any]) -> tuple[Any, Any, Any]:
    """The mean, the variance and the skewness."""
    start, terms = weights(d.ratio, d.first, d.mode, d.last, 80)
    values = [transform(k) for k in range(start, start + len(terms))]
    mean = xp.ctx.fdot(terms, values) / sum(terms)
    second, third = (
        xp.ctx.fdot(terms, [(x - mean) ** power for x in values]) / sum(terms) for power in (2, 3)
    )
    return mean, second, third / second**1.5


@cache
def _root(lam: int) -> tuple[Any, Any, Any]:
    return _moments(Poisson(lam), lambda k: xp.sqrt(k + C))


def _falls(remainder: Callable[[int], Any], order: float, size: str, fixed: str) -> Finding:
    """Whether the remainder falls at least as fast as the stated power of the size."""
    measured = log10(abs(remainder(SIZES[0]) / remainder(SIZES[1])))
    return checked(
        measured > order - ORDER_TOLERANCE,
        f"the remainder falls as {size}^-{measured:.1f}, where {size}^-{order:g} is stated",
        f"{size} = {SIZES[0]} and {SIZES[1]}, with {fixed}",
        "The moments are summed in mpmath.",
    )


def root_mean() -> Finding:
    def remainder(lam: int) -> Any:
        return _root(lam)[0] - xp.sqrt(lam + C) + 1 / (8 * xp.sqrt(lam))

    return _falls(remainder, 1.5, "λ", "c = .7")


def root_variance(divisor: int) -> Finding:
    """II.3.5, with its last two terms divided by `divisor`."""

    def remainder(lam: int) -> Any:
        terms = (3 - 8 * C) / (8 * lam) + (17 - 52 * C + 32 * C**2) / (32 * lam**2)
        return _root(lam)[1] - 0.25 - terms / divisor

    return _falls(remainder, 3, "λ", "c = .7")


def root_skewness() -> Finding:
    """The skewness of x itself is 1/√λ."""
    gaps = [abs(_root(lam)[2] * xp.sqrt(lam) + 0.5) for lam in SIZES]
    ratios = " and ".join(f"{float(_root(lam)[2] * xp.sqrt(lam)):.4f}" for lam in SIZES)
    return checked(
        log10(gaps[0] / gaps[1]) > 1 - ORDER_TOLERANCE,
        f"the ratio is {ratios}",
        f"λ = {SIZES[0]} and {SIZES[1]}, with c = .7",
        "Taken to mean that its distance from -½ falls as 1/λ. The moments are summed in mpmath.",
    )


def power_skewness() -> Finding:
    def skewness(lam: int) -> Any:
        return _moments(Poisson(lam), lambda k: xp.power(k + C, 2, 3))[2]

    return _falls(skewness, 1, "λ", "c = .7")


def arcsine_variance() -> Finding:
    p, gamma, delta = xp.frac(3, 10), xp.frac(11, 10), xp.frac(1, 5)

    def remainder(n: int) -> Any:
        _, variance, _ = _moments(
            Binomial(n, "0.3"),
            lambda k: xp.sqrt(n + delta) * xp.asin(xp.sqrt((k + C) / (n + gamma))),
        )
        terms = (
            (2 * delta - 1) / 2 + (3 - 8 * C) / (8 * p) + (3 + 8 * C - 8 * gamma) / (8 * (1 - p))
        )
        return variance - (1 + terms / n) / 4

    return _falls(remainder, 2, "n", "p = .3, c = .7, γ = 1.1, δ = .2")
