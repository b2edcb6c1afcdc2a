"""Very accurate normal approximations to the binomial distribution (sections III.2, III.5)."""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.binomial_better import TYPES, sigma, square_root_improved
from molenaar.approximations.formulas.binomial_simple import (
    adjusted_roots,
    binomial_classical,
    binomial_square_root,
    simple,
)
from molenaar.approximations.laws import Law, Normal

normal = registrar("binomial", "normal", order=3)
symmetric = registrar("binomial", "normal", order=4, symmetric_only=True)


@normal("III.2.1", author="Peizer and Pratt", order=4)
def binomial_expansion(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """Four terms of the exact deviate."""
    u, s, pq, skew = binomial_classical(xp, k, n, p), sigma(xp, n, p), p * (1 - p), 1 - 2 * p
    third = (-249 + 438 * pq) * u**4 + (79 - 28 * pq) * u**2 + 128 - 26 * pq
    return (
        u
        + skew * (-(u**2) + 1) / (6 * s)
        + ((5 - 14 * pq) * u**3 + (-2 + 2 * pq) * u) / (72 * s**2)
        + skew * third / (6480 * s**3)
    )


@symmetric("III.5.3", choices={"v": TYPES[::-1]}, constants={"b": "0"})
def sign_test_binomial_type(xp: Arithmetic, k: Real, n: Real, p: Real, v: str, b: Real) -> Real:
    """The classical deviate with a cubic correction, for p = 1/2."""
    w = simple(xp, v, k, n, p, b)
    return binomial_classical(xp, k, n, p) + (w**3 - w) / (12 * n)


@symmetric("III.5.4", choices={"v": TYPES}, constants={"b": "0"})
def sign_test_square_root(xp: Arithmetic, k: Real, n: Real, p: Real, v: str, b: Real) -> Real:
    """The square roots III.3.20 with a cubic correction, for p = 1/2."""
    w = simple(xp, v, k, n, p, b)
    return binomial_square_root(xp, k, n, p, b) - (w**3 - 10 * w - 24 * b * w) / (24 * n)


@symmetric("III.5.5", title="root for p = ½")
def sign_test(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The advice for accurate work at p = 1/2."""
    beta = ((2 * k + 1 - n) ** 2 - 10 * n) / (12 * n)
    return xp.sqrt(2 * k + 2 + beta) - xp.sqrt(2 * n - 2 * k + beta)


@symmetric("III.5.6", constants={"b": "0"})
def sign_test_variable(xp: Arithmetic, k: Real, n: Real, p: Real, b: Real) -> Real:
    """III.5.5 with III.3.20 in place of the classical deviate in the correction."""
    beta = (binomial_square_root(xp, k, n, p, b) ** 2 - 10) / 12
    return binomial_square_root(xp, k, n, p, beta / 2)


@symmetric("III.5.7", title="cubic for p = ½")
def sign_test_quarter(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """III.5.4 with the square roots III.3.20 for v, and b = -1/4."""
    u = xp.sqrt(2 * k + 1.5) - xp.sqrt(2 * n - 2 * k - 0.5)
    return u - (u**3 - 4 * u) / (24 * n)


# Equations III.5.10 and III.5.13 have these two terms with the opposite sign (see errata).
@normal(
    "III.5.9",
    title="plain Peizer–Pratt",
    author="Peizer and Pratt",
    leading="-(q - p)*(xi**2*(1 + 23*p*q) + 32 + 16*p*q)/1620",
)
def peizer_pratt(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """Peizer and Pratt's deviate."""
    return peizer_pratt_refined(xp, k, n, p, 0, 0)


@normal(
    "III.5.12",
    title="Peizer–Pratt",
    author="Peizer and Pratt; Molenaar",
    constants={"epsilon1": "0.02", "epsilon2": "0.13"},
    leading="-(q - p)*(xi**2 + 32 - 1620*epsilon1 + p*q*(23*xi**2 + 16 - 810*epsilon2))/1620",
)
def peizer_pratt_refined(
    xp: Arithmetic, k: Real, n: Real, p: Real, epsilon1: Real, epsilon2: Real
) -> Real:
    """III.5.9 with two small corrections; Peizer and Pratt take both as 0.02."""
    q = 1 - p
    refinement = epsilon1 * (q / (k + 1) - p / (n - k)) + epsilon2 * (q - 0.5) / (n + 1)
    successes, _ = xp.deviance((k + 0.5) / (n * p))
    failures, _ = xp.deviance((n - k - 0.5) / (n * q))
    scale = xp.sqrt((q * successes + p * failures) / ((n + xp.frac(1, 6)) * p * q))
    return (k + xp.frac(2, 3) + refinement - (n + xp.frac(1, 3)) * p) * scale


@normal(
    "III.5.14", title="series in Fisher's z", author="Wishart; Bolshev", order=4, order_stated=False
)
def fisher_z_series(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """Φ(u) + φ₁ + hφ₂, with φ₁ and φ₂ derived by us and not read from Bolshev's paper.

    The monograph does not define them. With h = (n + 1)/((k + 1)(n - k)), the density of Fisher's
    z on the scale of u is φ(u) exp(-vu³/6 - (3v² - h)u⁴/48 - v(3v² - 2h)u⁵/120 - ...), up to a
    constant. Integrated to the third order in v and √h, it gives the terms below.
    """
    u = fisher_z(xp, k, n, p)
    v = (2 * k + 1 - n) / xp.sqrt((k + 1) * (n - k) * (n + 1))
    phi_1 = (
        v * (u**2 + 2) / 6
        - v**2 * u * (2 * u**4 + u**2 + 3) / 144
        + v**3 * (10 * u**8 - 55 * u**6 - 6 * u**4 - 69 * u**2 - 138) / 12960
    )
    phi_2 = -u * (u**2 + 3) / 48 + v * (5 * u**6 + 6 * u**4 + 9 * u**2 + 18) / 1440
    return Normal(u, phi_1 + (n + 1) / ((k + 1) * (n - k)) * phi_2)


@normal(
    "III.5.15",
    title="Fisher's z",
    author="Wishart; Bolshev",
    order=1,
    leading="(q - p)*(xi**2 + 2)/6",
)
def fisher_z(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The deviate u in the first term of III.5.14."""
    return xp.sqrt((k + 1) * (n - k) / (n + 1)) * xp.log((k + 1) * (1 - p) / ((n - k) * p))


@normal("III.5.17", choices={"v": TYPES[::-1]}, constants={"b": "0", "c": "1/2"})
def roots_corrected(xp: Arithmetic, k: Real, n: Real, p: Real, v: str, b: Real, c: Real) -> Real:
    """Square roots with the adjustments III.5.20 (v=binomial) or III.5.19 (v=sqrt)."""
    if v == "sqrt":
        return roots_corrected_by_root(xp, k, n, p, b)
    return roots_corrected_by_binomial(xp, k, n, p, c)


@normal("III.5.19", constants={"b": "0"})
def roots_corrected_by_root(xp: Arithmetic, k: Real, n: Real, p: Real, b: Real) -> Real:
    """III.5.17 with v of square-root type."""
    v2, shift = binomial_square_root(xp, k, n, p, b) ** 2, (1 - 4 * p * (1 - p)) * b / 3
    A = (1 + 2 * p - 5 * p**2) * v2 / 36 + (-5 - p + 7 * p**2) / 18 + shift
    B = (-2 + 8 * p - 5 * p**2) * v2 / 36 + (1 - 13 * p + 7 * p**2) / 18 + shift
    return adjusted_roots(xp, k, n, p, A, B)


@normal("III.5.20", constants={"c": "1/2"})
def roots_corrected_by_binomial(xp: Arithmetic, k: Real, n: Real, p: Real, c: Real) -> Real:
    """III.5.17 with v of binomial type."""
    v2, shift = simple(xp, "binomial", k, n, p, c=c) ** 2, (1 - 2 * p) * c / 3
    A = (4 - 10 * p + 7 * p**2) * v2 / 36 + (-11 + 17 * p - 5 * p**2) / 18 + shift
    B = (1 - 4 * p + 7 * p**2) * v2 / 36 + (-5 + 5 * p - 5 * p**2) / 18 + shift
    return adjusted_roots(xp, k, n, p, A, B)


@normal("III.5.21", constants={"b": "0"})
def square_root_twice_improved(xp: Arithmetic, k: Real, n: Real, p: Real, b: Real) -> Real:
    """III.4.16 with its leading error term subtracted."""
    u, pq = binomial_square_root(xp, k, n, p, b), p * (1 - p)
    second = (1 - pq) * (u**3 - 10 * u - 24 * b * u) / (72 * n * pq)
    return square_root_improved(xp, k, n, p, "sqrt", b) - second


@normal("III.5.22", title="corrected root")
def binomial_corrected_square_root(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """III.5.20 with c = 1/2; the advice for accurate work."""
    t = (k + 0.5 - n * p) ** 2 / (n * p * (1 - p))
    A = (4 - 10 * p + 7 * p**2) * t / 36 - (8 - 11 * p + 5 * p**2) / 18
    B = (1 - 4 * p + 7 * p**2) * t / 36 - (2 + p + 5 * p**2) / 18
    return adjusted_roots(xp, k, n, p, A, B)
