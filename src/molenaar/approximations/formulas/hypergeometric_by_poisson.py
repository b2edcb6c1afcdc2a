"""Poisson approximations to the hypergeometric distribution (section IV.3).

In stated terms t is n/r and mu is nr/N.
"""

from collections.abc import Callable
from functools import wraps

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import F, Law

poisson = registrar("hypergeometric", "poisson")


def parameter(lam: Callable[..., Real]) -> Callable[..., Law]:
    """Turn a formula for λ into F_λ(k), reversed for N = 2r and k >= n/2 as in Table IV.5.3."""

    @wraps(lam)
    def law(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
        reverse = (2 * r == N) & (2 * k >= n)
        k = xp.where(reverse, n - k - 1, k)
        return F(lam(xp, k, n, r, N), k, reverse)

    return law


@poisson("IV.3.1", order=3)
@parameter
def hypergeometric_parameter_expansion(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The exact Poisson parameter, to the second order."""
    mu = n * r / N
    return (
        mu
        + (1 / n + 1 / r) * mu * (mu - k) / 2
        + (1 / n**2 + 1 / r**2) * mu * (8 * mu**2 - 7 * mu * k - k**2 - 2 * k) / 24
        + mu * (2 * mu**2 - 3 * mu * k + k**2 - 2 * mu) / (4 * n * r)
    )


@poisson(title="classical Poisson μ", author="classical", order=1, leading="-(1 + t)*mu*(mu - k)/2")
@parameter
def mu(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The classical parameter, the mean."""
    return n * r / N


@poisson(title="Poisson λa", order=2)
@parameter
def lambda_a(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Two terms of IV.3.1."""
    return (2 * n * r + (n + r) * (n * r / N - k)) / (2 * N)


@poisson(
    "IV.3.9",
    title="Poisson λb",
    order=2,
    leading="(1 + t**2)*mu*(-2*mu**2 + k*mu + k**2 + 2*k)/24 + t*mu**2*k/4",
)
@parameter
def lambda_b(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The advice for r/N up to 0.1 when only Poisson tables are at hand."""
    return (2 * n - k) * (2 * r - k) / (2 * (2 * N - n - r + 1))


@poisson("IV.3.11", title="Poisson λc", order=1, leading="(1 - 5*t)*mu*(mu - k)/6")
@parameter
def lambda_c(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """An empirical parameter for moderately skew tables."""
    mu = n * r / N
    return mu + (mu - k) * (2 * r - n + 10 * mu) / (3 * N)
