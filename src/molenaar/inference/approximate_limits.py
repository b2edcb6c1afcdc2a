"""Confidence limits for M from approximations (Talens, section 4.2.3), kept within 0 and N."""

from collections.abc import Callable
from fractions import Fraction
from math import exp, sqrt

from scipy.optimize import brentq
from scipy.special import ndtri

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.distributions.float64.evaluation import probabilities
from molenaar.distributions.float64.tails import LOWER, UPPER
from molenaar.inference.exact_limits import searched
from molenaar.typing import FloatArray


def _scaled(p: float, N: int) -> float:
    return N * min(1.0, max(0.0, float(p)))


def _signed_z(tail: Fraction, upper: bool) -> float:
    return float(ndtri(float(tail))) * (-1 if upper else 1)


def _solved(probability: Callable[[float], FloatArray], tail: Fraction, upper: bool) -> float:
    """The p in (0, 1) at which a tail equals `tail`; 1 if it does so only beyond.

    SciPy's inverse functions are no shortcut: betaincinv(1000, 1e9, 0.025) is twice too large.
    """

    def excess(log_p: float) -> float:
        return float(probability(exp(log_p))) - float(tail)

    if (excess(0) > 0) == upper:
        return 1.0
    return exp(brentq(excess, -800, 0, xtol=1e-16, maxiter=500))


def binomial(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> float:
    """Clopper and Pearson's limit."""
    if k == (n if upper else 0):
        return _scaled(upper, N)
    what, at = (LOWER, k) if upper else (UPPER, k - 1)
    return N * _solved(lambda p: probabilities(what, at, {"n": n, "p": p}), tail, upper)


def poisson(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> float:
    """The exact limit for a Poisson mean, divided by n."""
    if k == 0 and not upper:
        return 0.0
    what, at = (LOWER, k) if upper else (UPPER, k - 1)
    return N * _solved(lambda p: probabilities(what, at, {"lam": n * p}), tail, upper)


def normal(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> float:
    """The root p of (k ± 1/2 - np)² = z² np(1 - p)(N - n)/(N - 1)."""
    if k == (n if upper else 0):
        return _scaled(upper, N)
    x = k + (0.5 if upper else -0.5)
    z = _signed_z(tail, upper) * sqrt((N - n) / max(1, N - 1))
    return _scaled((x + z * z / 2 + z * sqrt(x * (n - x) / n + z * z / 4)) / (n + z * z), N)


def wald(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> float:
    """The crude normal limit: k/n ± (z standard errors + 1/(2n))."""
    if n < 2:
        raise ValueError("n must be at least 2 for the wald method, which estimates a variance")
    error = sqrt((N - n) * k * (n - k) / (N * (n - 1) * n * n))
    return _scaled((k + (0.5 if upper else -0.5)) / n + _signed_z(tail, upper) * error, N)


def molenaar(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> int:
    """The test method with IV.2.37 in place of the exact tails."""
    f = approximation("IV.2.37")

    def plausible(M: int) -> bool:
        p = f.cdf(k, n=n, r=M, N=N) if upper else f.sf(k - 1, n=n, r=M, N=N)
        return bool(p > float(tail))

    return searched(k, n, N, upper, plausible)
