"""Poisson approximations to the binomial distribution (section III.6, Table III.6.2).

The section ranks the orders of these errors but states none of them.
"""

from collections.abc import Callable
from functools import wraps
from typing import Protocol

from molenaar.approximations.arithmetic.protocol import Arithmetic, Condition, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import F, Law, Sum

poisson = registrar("binomial", "poisson", order_stated=False)
Rule = Callable[[Arithmetic, Real, Real, Real], Condition]


def plain_reversal(xp: Arithmetic, k: Real, n: Real, p: Real) -> Condition:
    """Whether to interchange successes and failures: for p = 1/2 and k > n/2. Here p <= 1/2."""
    return (p == 0.5) & (2 * k > n)


def wide_reversal(xp: Arithmetic, k: Real, n: Real, p: Real) -> Condition:
    """Whether to interchange them by rule (a) of section III.6, which also covers p near 1/2.

    It has k + 1 > n/2, as Table III.7.3 does, where the text has k > n/2. For n > 351 the band of p
    is empty, and rule (b) would reverse ever smaller p. The plain rule is used there.
    """
    # The margin keeps a p on the very edge outside the band in both arithmetics.
    in_band = 1000 * p - 200 - 16 * xp.sqrt(n) > 1e-10
    return (in_band & (2 * k + 2 > n)) | plain_reversal(xp, k, n, p)


def _reversed(
    xp: Arithmetic, rule: Rule, k: Real, n: Real, p: Real
) -> tuple[Condition, Real, Real]:
    """Where `rule` interchanges successes and failures, and k and p after that."""
    reverse = rule(xp, k, n, p)
    return reverse, xp.where(reverse, n - k - 1, k), xp.where(reverse, 1 - p, p)


class FromParameter(Protocol):
    """A Poisson approximation that was made from a formula for λ, which it keeps."""

    __wrapped__: Callable[..., Real]

    def __call__(self, xp: Arithmetic, k: Real, n: Real, p: Real) -> Law: ...


def parameter(rule: Rule = plain_reversal) -> Callable[[Callable[..., Real]], FromParameter]:
    """Turn a formula for λ into the approximation F_λ(k), reversed where `rule` says so."""

    def decorate(lam: Callable[..., Real]) -> FromParameter:
        @wraps(lam)
        def law(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
            reverse, k, p = _reversed(xp, rule, k, n, p)
            return F(lam(xp, k, n, p), k, reverse)

        return law

    return decorate


@poisson("III.6.1", title="Poisson Gram–Charlier", author="Raff", order=2)
def poisson_gram_charlier(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """F_np(k) with a multiple of its last term added."""
    reverse, k, p = _reversed(xp, plain_reversal, k, n, p)
    weight = p * (k - n * p) / 2
    return Sum([(1 + weight, F(n * p, k, reverse)), (-weight, F(n * p, k - 1, reverse))])


@poisson("III.6.2", order=3, order_stated=True)
@parameter()
def exact_parameter_expansion(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """Three terms of the exact Poisson parameter."""
    mu = n * p
    return mu * (1 + (mu - k) / (2 * n) + (8 * mu**2 - 7 * mu * k - k**2 - 2 * k) / (24 * n**2))


@poisson(title="classical Poisson λ₁", author="Poisson", order=1)
@parameter()
def lambda_1(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The classical parameter np."""
    return n * p


@poisson(title="Bolshev's Poisson λ₂", author="Bolshev", order=2)
@parameter()
def lambda_2(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """Bolshev's parameter; the advice for quick work at small p."""
    return (2 * n - k) * p / (2 - p)


@poisson(title="refined Poisson λ₃", order=2)
@parameter(wide_reversal)
def lambda_3(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """A refinement of lambda_2, with the wider reversal rule."""
    return ((2 - p / 2) * n - k) * p / (2 - 3 * p / 2)


@poisson(title="Wise's Poisson λ₄", author="Wise", order=2)
@parameter(wide_reversal)
def lambda_4(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """Wise's parameter, exact at k = 0, with the wider reversal rule."""
    return _wise(xp, k, n, p)


@poisson(title="accurate Poisson λ₅", order=3)
@parameter()
def lambda_5(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The advice for accurate work at small p."""
    return ((12 - 2 * p) * n - 7 * k) * n * p / ((12 - 8 * p) * n - k + k / n)


@poisson(title="Poisson λ₆", order=2)
@parameter()
def lambda_6(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """A refinement of lambda_4."""
    return -(24 * n**2 - 24 * n * k + 5 * k**2) * xp.log1p(-p) / (24 * n - 12 * k)


def _wise(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    return -(n - k / 2) * xp.log1p(-p)


def _bolshev_terms(xp: Arithmetic, k: Real, n: Real, p: Real) -> tuple[Real, Real]:
    """Bolshev's parameter λ₂, and the relative size of its next term."""
    lam = lambda_2.__wrapped__(xp, k, n, p)
    return lam, (2 * lam**2 - k * lam - k**2 - 2 * k) / (6 * (2 * n - k) ** 2)


def _wise_terms(xp: Arithmetic, k: Real, n: Real, p: Real) -> tuple[Real, Real]:
    """Wise's parameter, and the relative size of its next term."""
    lam = _wise(xp, k, n, p)
    return lam, k * (k + 2 + lam) / (6 * (2 * n - k) ** 2)


@poisson(title="Poisson λ₇", order=4)
@parameter()
def lambda_7(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """lambda_2 times a correction."""
    lam, correction = _bolshev_terms(xp, k, n, p)
    return lam * (1 + correction)


@poisson(title="Poisson λ₈", author="Wise", order=4)
@parameter()
def lambda_8(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """lambda_4 times a correction."""
    lam, correction = _wise_terms(xp, k, n, p)
    return lam * (1 - correction)


@poisson(title="Poisson λ₉", author="Bolshev", order=4)
@parameter()
def lambda_9(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """lambda_2 divided by a correction."""
    lam, correction = _bolshev_terms(xp, k, n, p)
    return lam / (1 - correction)


@poisson(title="Poisson λ₁₀", author="Wise", order=4)
@parameter()
def lambda_10(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """lambda_4 divided by a correction."""
    lam, correction = _wise_terms(xp, k, n, p)
    return lam / (1 + correction)
