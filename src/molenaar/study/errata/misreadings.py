"""Formulas as the scan reads them, kept only to measure that they cannot be right.

A row of data/errata.yaml names each function as its `reading`, and says in words what is misread.
"""

from typing import cast

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.formulas.binomial_by_poisson import lambda_5
from molenaar.approximations.formulas.hypergeometric_by_normal import nicholson_terms, tau_star
from molenaar.approximations.formulas.poisson_better import power_two_thirds
from molenaar.approximations.laws import F, G, Law, Normal, Sum


def uncentred(xp: Arithmetic, k: Real, lam: Real, c: Real) -> Real:
    return (k + c) / xp.sqrt(lam)


def lambda_5_without_n(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    return F(cast(F, lambda_5(xp, k, n, p)).lam / n, k)


def sampling_fraction(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    return G(n, n / N, k)


def half_gamma(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    return power_two_thirds(xp, k - gamma / 2, lam, gamma)


def _divided_outside(label: str, divisor: Real, *arguments: object, **constants: Real) -> Law:
    """The formula with the last divisor of its deviate taken outside Φ."""
    deviate = cast(Real, approximation(label).formula.function(*arguments, **constants))
    return Sum([(1 / divisor, Normal(deviate * divisor))], rest=1 - 1 / divisor)


def root_outside_Phi(xp: Arithmetic, k: Real, lam: Real, **constants: Real) -> Law:
    return _divided_outside("II.4.17", xp.sqrt(lam), xp, k, lam, **constants)


def nine_outside_Phi(xp: Arithmetic, k: Real, lam: Real) -> Law:
    return _divided_outside("II.5.12", xp.number(9), xp, k, lam)


def _without_12(label: str, *arguments: object, **constants: Real) -> Law:
    """The formula with its correction to Φ not divided by 12."""
    law = cast(Normal, approximation(label).formula.function(*arguments, **constants))
    return Normal(law.u, 12 * cast(Real, law.correction))


def by_lam_without_12(xp: Arithmetic, k: Real, lam: Real, **constants: Real) -> Law:
    return _without_12("II.4.22", xp, k, lam, **constants)


def by_k_without_12(xp: Arithmetic, k: Real, lam: Real, **constants: Real) -> Law:
    return _without_12("II.4.23", xp, k, lam, **constants)


def T_at_k_plus_1(xp: Arithmetic, k: Real, lam: Real, epsilon: Real) -> Real:
    one_plus_T, _ = xp.deviance((k + 1) / lam)
    return (k - lam + xp.frac(2, 3) + epsilon / (k + 1)) * xp.sqrt(one_plus_T / lam)


def first_correction_without_12(xp: Arithmetic, k: Real, lam: Real) -> Real:
    u = 2 * xp.sqrt(k + 0.75) - 2 * xp.sqrt(lam)
    return u + (u**2 - 1) / xp.sqrt(lam) + (4 * u - u**3) / (72 * lam)


def roots_added(xp: Arithmetic, k: Real, n: Real, p: Real, a: Real, b: Real) -> Real:
    return 2 * xp.sqrt((k + a) * (1 - p)) + 2 * xp.sqrt((n - k + b) * p)


def variance_without_s(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return (k + 0.5 - n * r / N) / xp.sqrt((N - n) * n * r / (N**2 * (N - 1)))


def tau_without_s(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return (k + 0.5 - n * r / N) / xp.sqrt((N - n) * n * r / N**3)


def garbled_R(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    a, b = (n + 1) / (N + 2), (r + 1) / (N + 2)
    R = 5 * (a + n**2) * (1 - b + b**2) / (36 * tau_star(xp, n, r, N) ** 2) + 2 / (3 * N + 6)
    return (N + 1) / (N + 2) * xp.exp(R) * nicholson_terms(xp, k + 1, n, r, N)[1]


def wise_third_term(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    M = 2 * N - n + 1
    w = (2 * r - k) / M
    scale = 1 + (n**3 - n) / (6 * M**2) + (5 * n - 7) * (n + 3) * (n + 2) * (n**3 - n) / (90 * M**4)
    second = (k - n - 1, 2, -k - 2)
    third = (5 * (n - k) ** 2 + 2 * (n - k) + 7, -28, 42, -28, 5 * k**2 + 12 * k + 8)
    two, four = n * (n - 1) / (6 * M**2), n * (n - 1) * (n - 2) * (n - 3) / (360 * M**4)
    terms: list[tuple[Real, Law]] = [(1, G(n, w, k))]
    terms += [(two * x, G(n - 2, w, k - j)) for j, x in enumerate(second)]
    terms += [(four * x, G(n - 4, w, k - j)) for j, x in enumerate(third)]
    return Sum([(scale, Sum(terms))])


def gamma_over_M(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    M = 2 * N - n + 1
    return G(n, (2 * r - k) / M + n * (2 * n * r / N - 2 * k - 1) / (3 * M), k)


def root_not_inverted(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return approximation("IV.2.37").formula.function(xp, k, n, r, N) * (N - 1)
