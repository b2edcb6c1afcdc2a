"""Normal approximations to the binomial distribution from section III.4."""

from collections.abc import Callable

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.binomial_simple import (
    BINOMIAL_TYPE,
    binomial_classical,
    binomial_square_root,
    binomial_type,
    simple,
)
from molenaar.approximations.laws import Law, Normal

normal = registrar("binomial", "normal", order=2)
TYPES = ("sqrt", "binomial")
SIMPLE = {"b": "0"} | BINOMIAL_TYPE


def sigma(xp: Arithmetic, n: Real, p: Real) -> Real:
    """The standard deviation √(npq)."""
    return xp.sqrt(n * p * (1 - p))


# Equation III.4.4 has the divisor 6 in this term (see errata).
@normal(
    "III.4.3",
    title="Fieller–Geary",
    author="Geary; Fieller",
    order=1,
    leading="(q - p)*(-xi**2 + 1)/3",
)
def fieller_geary(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """F as the ratio of two normal variables."""
    q = 1 - p
    return (k + q - n * p) / xp.sqrt((n - k) * p**2 + (k + 1) * q**2)


@normal(
    "III.4.5",
    aliases=("I.4.3",),
    author="Freeman and Tukey",
    order=1,
    leading="(q - p)*(4 - xi**2)/12",
)
def chordal(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """III.3.20 with b = 0."""
    return binomial_square_root(xp, k, n, p, 0)


@normal(
    "III.4.6",
    title="Camp–Paulson",
    author="Camp; Paulson",
    leading="(1 - 3*p*q)*(-xi**3 + 3*xi)/108",
)
def camp_paulson(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The cube root of F."""
    root = xp.power((k + 1) * (1 - p) / ((n - k) * p), 1, 3)
    numerator = (9 - 1 / (k + 1)) * root - 9 + 1 / (n - k)
    return numerator / (3 * xp.sqrt(root**2 / (k + 1) + 1 / (n - k)))


def complete_J(xp: Arithmetic) -> Real:
    """J(1), which is the beta function B(2/3, 2/3)."""
    return xp.gamma(xp.frac(2, 3)) ** 2 / xp.gamma(xp.frac(4, 3))


def J(xp: Arithmetic, z: Real) -> Real:
    """The integral III.4.9."""
    return complete_J(xp) * xp.incomplete_beta(xp.frac(2, 3), xp.frac(2, 3), z)


def J_star(xp: Arithmetic, z: Real) -> Real:
    """III.4.12, reflected by III.4.11 above 1/2."""
    y = xp.where(z > 0.5, 1 - z, z)
    value = 1.5 * xp.power(y, 2, 3) * (60 - 17 * y) / (60 - 25 * y)
    return xp.where(z > 0.5, complete_J(xp) - value, value)


def _borges(
    xp: Arithmetic,
    integral: Callable[[Arithmetic, Real], Real],
    k: Real,
    n: Real,
    p: Real,
    d: Real,
    delta: Real,
) -> Real:
    """Borges' deviate, with `integral` in the place of J."""
    pq = p * (1 - p)
    difference = integral(xp, (3 * k + 2) / (3 * n + 1)) - integral(xp, p)
    return xp.sqrt(n + d + delta / pq) / xp.power(pq, 1, 6) * difference


@normal(
    "III.4.8",
    title="Borges",
    aliases=("III.4.13",),
    author="Borges",
    constants={"d": "1/3", "delta": "0"},
    leading="(xi**3*(1 + 2*p*q) + xi*(-6 + 108*delta - 30*p*q + 108*d*p*q))/216",
)
def borges(xp: Arithmetic, k: Real, n: Real, p: Real, d: Real, delta: Real) -> Real:
    """The beta transformation with exponent 1/3, with the free constants of III.4.13."""
    return _borges(xp, J, k, n, p, d, delta)


@normal(
    "III.4.12",
    title="Borges with J*",
    author="Borges; Molenaar",
    constants={"d": "1/3", "delta": "0"},
    order=0,
    order_stated=False,
)
def borges_rational(xp: Arithmetic, k: Real, n: Real, p: Real, d: Real, delta: Real) -> Real:
    """III.4.8 with the simpler function J* in place of the beta integral J. Their slopes differ,
    so the error does not tend to 0.
    """
    return _borges(xp, J_star, k, n, p, d, delta)


def _root_correction(xp: Arithmetic, n: Real, p: Real, v: Real, b: Real) -> Real:
    """The term of order 1/σ that is added to a square-root deviate, given a simple deviate v."""
    return (1 - 2 * p) * (v**2 - 4 - 12 * b) / (12 * sigma(xp, n, p))


def _binomial_correction(xp: Arithmetic, n: Real, p: Real, v: Real, c: Real) -> Real:
    """The term of order 1/σ that is added to a deviate of binomial type."""
    # The page's (q - p)(a - v²), where a = 1, 4, -2 for c = 1/2, p, q, written for any c.
    return ((1 - 2 * p) * (1 - v**2) + 3 - 6 * c) / (6 * sigma(xp, n, p))


@normal("III.4.16", choices={"v": TYPES}, constants=SIMPLE)
def square_root_improved(
    xp: Arithmetic, k: Real, n: Real, p: Real, v: str, b: Real, **constants: Real
) -> Real:
    """III.3.20 with an additive correction. Table III.4.1 gives the leading terms."""
    correction = _root_correction(xp, n, p, simple(xp, v, k, n, p, b, **constants), b)
    return binomial_square_root(xp, k, n, p, b) + correction


@normal("III.4.17", author="Feller; Molenaar", choices={"v": TYPES[::-1]}, constants=SIMPLE)
def binomial_type_improved(
    xp: Arithmetic, k: Real, n: Real, p: Real, v: str, **constants: Real
) -> Real:
    """III.3.1 with an additive correction. Table III.4.1 gives the leading terms."""
    u = simple(xp, "binomial", k, n, p, **constants)
    return u + _binomial_correction(xp, n, p, simple(xp, v, k, n, p, **constants), constants["c"])


# The scan has +144 b²pq in this term (see errata).
@normal(
    "III.4.18",
    constants={"b": "0"},
    leading="((1/4 - p*q)*xi**5 + (-1 - 6*b + 7*p*q + 24*b*p*q)*xi**3"
    " + (-6 + 36*b**2 - 6*p*q - 72*b*p*q - 144*b**2*p*q)*xi)/72",
)
def square_root_series(xp: Arithmetic, k: Real, n: Real, p: Real, b: Real) -> Law:
    """The square roots III.3.20, with a correction to the probability."""
    u = binomial_square_root(xp, k, n, p, b)
    return Normal(u, _root_correction(xp, n, p, u, b))


@normal("III.4.19", title="Gram–Charlier", author="Raff; Molenaar", constants=BINOMIAL_TYPE)
def normal_gram_charlier(
    xp: Arithmetic, k: Real, n: Real, p: Real, c: Real, d: Real, delta: Real
) -> Law:
    """The standardised count III.3.1, with a correction to the probability."""
    u = binomial_type(xp, k, n, p, c, d, delta)
    return Normal(u, _binomial_correction(xp, n, p, u, c))


@normal("III.4.20", title="variable root", choices={"v": TYPES}, constants=SIMPLE)
def binomial_square_root_variable(
    xp: Arithmetic, k: Real, n: Real, p: Real, v: str, **constants: Real
) -> Real:
    """III.3.20 with b replaced by (v² - 4)/12. Table III.4.1 gives the leading terms."""
    return binomial_square_root(xp, k, n, p, (simple(xp, v, k, n, p, **constants) ** 2 - 4) / 12)


@normal(
    title="corrected Freeman–Tukey",
    author="Freeman and Tukey",
    choices={"u": ("sqrt", "improved")},
    order=1,
    order_stated=False,
)
def freeman_tukey_corrected(xp: Arithmetic, k: Real, n: Real, p: Real, u: str) -> Real:
    """The two corrected deviates at the end of section III.4c."""
    q = 1 - p
    t = chordal(xp, k, n, p)
    if u == "improved":
        t = t + (t**2 - 4) * (1 / xp.sqrt(n * p + 1) - 1 / xp.sqrt(n * q + 1)) / 12
    return t + (t + 2 * p - 1) * xp.sqrt(q) / (12 * sigma(xp, n, p))


@normal("III.4.22", title="improved root", leading="(1 - p*q)*(xi**3 - 4*xi)/72")
def square_root_improved_quarter(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """III.4.16 with the square roots III.3.20 for v, and b = -1/4."""
    u = binomial_square_root(xp, k, n, p, -0.25)
    return u + _root_correction(xp, n, p, u, -0.25)


@normal(title="mean of binomial deviates")
def binomial_mean_of_deviates(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The linear combination at the end of section III.4d. The scan gives it order 1."""
    return (binomial_classical(xp, k, n, p) + 2 * binomial_square_root(xp, k, n, p, -0.25)) / 3
