"""Confidence sets for the number M of marked items in a population (Talens, section 4.2)."""

from dataclasses import dataclass
from fractions import Fraction
from math import nan

from molenaar.inference import approximate_limits, exact_limits
from molenaar.parameters import Number, open_unit, whole

SIDES = ("both", "lower", "upper")
_LIMITS = {
    "test": exact_limits.by_test,
    "binomial": approximate_limits.binomial,
    "poisson": approximate_limits.poisson,
    "normal": approximate_limits.normal,
    "wald": approximate_limits.wald,
    "molenaar": approximate_limits.molenaar,
}
METHODS = ("test", "likelihood", "binomial", "poisson", "normal", "wald", "molenaar")


@dataclass(frozen=True)
class ConfidenceSet:
    """The result of `confidence_set`: limits and estimates for the number M of marked items.

    Attributes
    ----------
    lower, upper : int or float
        The limits: whole numbers by the methods test, likelihood and molenaar, and otherwise N
        times a fraction.
    gaps : tuple of int
        The values between the limits that the likelihood method leaves out.
    maximum_likelihood : int
        The M under which k is likeliest.
    unbiased : float
        The estimate kN/n.
    variance : float
        The unbiased estimate of the variance of `unbiased`; NaN for n = 1.

    Examples
    --------
    >>> confidence_set(0, n=25, N=200, method="likelihood").gaps
    (24, 25)
    """

    lower: float
    upper: float
    gaps: tuple[int, ...]
    maximum_likelihood: int
    unbiased: float
    variance: float


def confidence_set(
    k: Number,
    n: Number,
    N: Number,
    level: Number = 0.95,
    method: str = "test",
    side: str = "both",
) -> ConfidenceSet:
    """A confidence set for the number M of marked items in a population, from a sample.

    Parameters
    ----------
    k : whole number
        The number of marked items in the sample.
    n : whole number
        The size of the sample, which is drawn without replacement.
    N : whole number
        The size of the population, at most 1e100.
    level : number
        The confidence level.
    method : {"test", "likelihood", "binomial", "poisson", "normal", "wald", "molenaar"}
        "test" inverts the two exact one-sided tests. "likelihood" takes the likeliest counts for
        each M, and needs N <= 100,000. "binomial" (Clopper and Pearson), "poisson", "normal" and
        "wald" approximate the distribution. "molenaar" is "test" with formula IV.2.37.
    side : {"both", "lower", "upper"}
        Both limits, or a one-sided bound. The likelihood method has only "both".

    Returns
    -------
    ConfidenceSet
        The limits `lower` and `upper`, any `gaps` between them, and point estimates.

    Raises
    ------
    ValueError
        Unless 0 <= k <= n <= N and n >= 1, or if the level, method or side is invalid.

    References
    ----------
    E. Talens, Statistical Auditing and the AOQL-method, 2005, section 4.2.

    Examples
    --------
    >>> limits = confidence_set(1, n=5, N=20, level=0.9)
    >>> limits.lower, limits.upper
    (1, 12)
    """
    k, n, N = whole("k", k, least=0), whole("n", n, least=1), whole("N", N, least=1)
    if N > 10**100:
        raise ValueError("N must be at most 1e100")
    if n > N:
        raise ValueError(f"n must be at most N = {N}, not {n}")
    if k > n:
        raise ValueError(f"k must be at most n = {n}, not {k}")
    for name, value, options in (("method", method, METHODS), ("side", side, SIDES)):
        if value not in options:
            raise ValueError(f"{name} must be one of {', '.join(options)}, not {value!r}")
    alpha = 1 - open_unit("level", level)
    if not 1e-100 < alpha < 1 - 1e-15:
        raise ValueError("level must lie between 1e-15 and 1 - 1e-100")
    lower, upper, gaps = _limits(k, n, N, alpha, method, side)
    return ConfidenceSet(
        lower,
        upper,
        gaps,
        maximum_likelihood=min(N, k * (N + 1) // n),
        unbiased=k * N / n,
        variance=N * (N - n) * k * (n - k) / ((n - 1) * n * n) if n > 1 else nan,
    )


def _limits(
    k: int, n: int, N: int, alpha: Fraction, method: str, side: str
) -> tuple[float, float, tuple[int, ...]]:
    if method == "likelihood":
        if side != "both":
            raise ValueError("side must be 'both' for the likelihood method")
        return exact_limits.by_likelihood(k, n, N, alpha)
    limit = _LIMITS[method]
    tail = alpha / 2 if side == "both" else alpha
    lower = 0 if side == "upper" else limit(k, n, N, tail, upper=False)
    upper = N if side == "lower" else limit(k, n, N, tail, upper=True)
    return lower, upper, ()
