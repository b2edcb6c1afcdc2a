"""The stated moments of transformed Poisson and binomial variables, against sums in mpmath.

An expansion holds if its remainder falls, from the size 100 to 1000, as fast as is stated. Its
negative control leaves out the last term, which the same test must then miss.
"""

from collections.abc import Callable
from functools import cache
from math import log10
from typing import NamedTuple

from mpmath import mpf

from molenaar.approximations.arithmetic.precise import Precise
from molenaar.distributions import Binomial, Distribution, Poisson
from molenaar.distributions.precise.summation import weights
from molenaar.study.claims.checking.finding import Finding, checked, controlled

xp = Precise(128)
SIZES = (100, 1000)
C = xp.frac(7, 10)  # Nothing special, so that no term vanishes.
ORDER_TOLERANCE = 0.1


class Moments(NamedTuple):
    mean: mpf
    variance: mpf
    skewness: mpf


def _moments(d: Distribution, transform: Callable[[int], mpf]) -> Moments:
    start, terms = weights(d.ratio, d.first, d.mode, d.last, 80)
    values = [transform(k) for k in range(start, start + len(terms))]
    mean = xp.ctx.fdot(terms, values) / sum(terms)
    second, third = (
        xp.ctx.fdot(terms, [(x - mean) ** power for x in values]) / sum(terms) for power in (2, 3)
    )
    return Moments(mean, second, third / second**1.5)


@cache
def _root(lam: int) -> Moments:
    return _moments(Poisson(lam), lambda k: xp.sqrt(k + C))


def _falls(remainder: Callable[[int], mpf], order: float, size: str, fixed: str) -> Finding:
    """Whether the remainder falls at least as fast as the stated power of the size."""
    measured = log10(abs(remainder(SIZES[0]) / remainder(SIZES[1])))
    return checked(
        measured > order - ORDER_TOLERANCE,
        f"the remainder falls as {size}^-{abs(measured):.1f}, where {size}^-{order:g} is stated",
        f"{size} = {SIZES[0]} and {SIZES[1]}, with {fixed}",
        "The moments are summed in mpmath.",
    )


def _expansion(
    rest: Callable[[int], mpf], last_term: Callable[[int], mpf], order: float, size: str, fixed: str
) -> Finding:
    """Whether `rest`, the moment less the earlier terms, is the last term up to the given order."""
    return controlled(
        lambda: _falls(lambda x: rest(x) - last_term(x), order, size, fixed),
        "the last term left out",
        lambda: _falls(rest, order, size, fixed),
    )()


def root_mean() -> Finding:
    """II.3.6."""
    return _expansion(
        lambda lam: _root(lam).mean - xp.sqrt(lam + C),
        lambda lam: -1 / (8 * xp.sqrt(lam)),
        1.5,
        "λ",
        "c = .7",
    )


def root_variance(divisor: int) -> Finding:
    """II.3.5, with its last two terms divided by `divisor`."""
    return _expansion(
        lambda lam: _root(lam).variance - 0.25 - (3 - 8 * C) / (8 * lam * divisor),
        lambda lam: (17 - 52 * C + 32 * C**2) / (32 * lam**2 * divisor),
        3,
        "λ",
        "c = .7",
    )


def root_skewness() -> Finding:
    """Whether the skewness of √(x + c), over the 1/√λ of x itself, tends to -½."""

    def tends_to(ratio: float) -> Finding:
        return _falls(lambda lam: _root(lam).skewness * xp.sqrt(lam) - ratio, 1, "λ", "c = .7")

    ratios = " and ".join(f"{float(_root(lam).skewness * xp.sqrt(lam)):.4f}" for lam in SIZES)
    return controlled(
        lambda: tends_to(-0.5), "the ratio moved to -.4", lambda: tends_to(-0.4)
    )()._replace(
        outcome=f"the ratio is {ratios}",
        details="Taken to mean that its distance from -½ falls as 1/λ, in sums in mpmath.",
    )


def power_skewness() -> Finding:
    """Whether the skewness of (x + c)^(2/3) is O(1/λ)."""

    def with_power(numerator: int, denominator: int) -> Finding:
        def skewness(lam: int) -> mpf:
            return _moments(
                Poisson(lam), lambda k: xp.power(k + C, numerator, denominator)
            ).skewness

        return _falls(skewness, 1, "λ", "c = .7")

    return controlled(lambda: with_power(2, 3), "the power moved to ¾", lambda: with_power(3, 4))()


def arcsine_variance() -> Finding:
    """III.3.12."""
    p, gamma, delta = xp.frac(3, 10), xp.frac(11, 10), xp.frac(1, 5)
    terms = (2 * delta - 1) / 2 + (3 - 8 * C) / (8 * p) + (3 + 8 * C - 8 * gamma) / (8 * (1 - p))

    @cache
    def rest(n: int) -> mpf:
        def transform(k: int) -> mpf:
            return xp.sqrt(n + delta) * xp.asin(xp.sqrt((k + C) / (n + gamma)))

        return _moments(Binomial(n, "0.3"), transform).variance - 0.25

    return _expansion(rest, lambda n: terms / (4 * n), 2, "n", "p = .3, c = .7, γ = 1.1, δ = .2")
