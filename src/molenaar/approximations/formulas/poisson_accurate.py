"""Very accurate normal approximations to the Poisson distribution (sections II.2 and II.5)."""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.poisson_simple import (
    gamma_type,
    poisson_square_root,
    poisson_type,
)
from molenaar.approximations.laws import Law, Normal

normal = registrar("poisson", "normal", order=3)
ROOT = {"a": "3/4", "b": "0"}


@normal("II.2.1", author="Cornish and Fisher", order=4)
def gamma_expansion(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """Four terms of the exact deviate, in the gamma-type deviate."""
    u, root = gamma_type(xp, k, lam, 0), xp.sqrt(k + 1)
    return (
        u
        + (u**2 - 1) / (3 * root)
        + (7 * u**3 - u) / (36 * root**2)
        + (219 * u**4 - 14 * u**2 - 13) / (1620 * root**3)
    )


@normal("II.2.2", title="Poisson expansion", author="Cornish and Fisher", order=4)
def poisson_expansion(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """Four terms of the exact deviate, in the Poisson-type deviate."""
    u, root = poisson_type(xp, k, lam, 0.5), xp.sqrt(lam)
    return (
        u
        + (-(u**2) + 1) / (6 * root)
        + (5 * u**3 - 2 * u) / (72 * lam)
        + (-249 * u**4 + 79 * u**2 + 128) / (6480 * root**3)
    )


@normal("II.2.3", order=4)
def square_root_expansion(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """Four terms of the exact deviate, in the square-root deviate."""
    u, root = poisson_square_root(xp, k, lam, 1, 0), xp.sqrt(lam)
    return (
        u
        + (u**2 - 4) / (12 * root)
        + (-(u**3) + 10 * u) / (72 * lam)
        + (21 * u**4 - 371 * u**2 - 52) / (6480 * root**3)
    )


@normal(
    "II.5.1",
    title="Peizer–Pratt",
    author="Peizer and Pratt",
    constants={"epsilon": "0.022"},
    leading="(-xi**2 + 1620*epsilon - 32)/1620",
)
def poisson_peizer_pratt(xp: Arithmetic, k: Real, lam: Real, epsilon: Real) -> Real:
    """Peizer and Pratt's deviate. The scan has (k + 1)/lam for the argument of T."""
    one_plus_T, _ = xp.deviance((k + 0.5) / lam)
    return (k - lam + xp.frac(2, 3) + epsilon / (k + 1)) * xp.sqrt(one_plus_T / lam)


@normal(
    "II.5.3",
    title="corrected root",
    constants={"c": "1/6"},
    leading="(-3*xi**4 + 13*xi**2 + 56 - 360*c + 270*c**2)/3240",
)
def square_root_corrected_by_poisson(xp: Arithmetic, k: Real, lam: Real, c: Real) -> Real:
    """II.4.28 with v of Poisson type and B = (v² - 10 + 12c)/36."""
    v = poisson_type(xp, k, lam, c)
    return poisson_square_root(xp, k, lam, (2 * v**2 + 7 + 6 * c) / 18, (v**2 - 10 + 12 * c) / 36)


@normal(
    "II.5.4",
    title="root corrected by root",
    constants=ROOT,
    leading="(111*xi**4 + (824 - 1080*(a-b) - 2160*b)*xi**2"
    " + 448 - 2880*(a-b) + 2160*(a-b)*(a-b))/25920",
)
def square_root_corrected_by_root(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real) -> Real:
    """II.4.28 with v of square-root type and B = (-v² - 5 + 6(a - b))/18."""
    v, delta = poisson_square_root(xp, k, lam, a, b), a - b
    shifts = (v**2 + 14 + 12 * delta) / 36, (-(v**2) - 5 + 6 * delta) / 18
    return poisson_square_root(xp, k, lam, *shifts)


# The scan has -270 d² in this term (see errata).
@normal(
    "II.5.5",
    title="root corrected by gamma",
    constants={"d": "0"},
    leading="(-3*xi**4 - 77*xi**2 - 34 + 180*d + 270*d**2)/3240",
)
def square_root_corrected_by_gamma(xp: Arithmetic, k: Real, lam: Real, d: Real) -> Real:
    """II.4.28 with v of gamma type and B = (-5v² + 2 + 12d)/36."""
    v = gamma_type(xp, k, lam, d)
    shifts = (-(v**2) + 13 + 6 * d) / 18, (-5 * v**2 + 2 + 12 * d) / 36
    return poisson_square_root(xp, k, lam, *shifts)


def _first_correction(xp: Arithmetic, u: Real, delta: Real, size: Real) -> Real:
    """The term of order 1/√size that is added to a square-root deviate u, where δ = a - b."""
    return (u**2 + 8 - 12 * delta) / (12 * xp.sqrt(size))


@normal("II.5.6", title="twice corrected in λ", constants=ROOT | {"theta": "0"})
def twice_corrected_by_lam(
    xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, theta: Real
) -> Real:
    """The square-root deviate with two corrections in powers of lam + theta."""
    u, delta = poisson_square_root(xp, k, lam, a, b), a - b
    second = (-(u**3) - 14 * u + 24 * delta * u + 36 * b * u) / (72 * (lam + theta))
    return u + _first_correction(xp, u, delta, lam + theta) + second


@normal("II.5.7", title="twice corrected in k", constants=ROOT | {"h": "1"})
def twice_corrected_by_k(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, h: Real) -> Real:
    """The square-root deviate with two corrections in powers of k + h."""
    u, delta = poisson_square_root(xp, k, lam, a, b), a - b
    second = (u**3 + 5 * u - 6 * delta * u + 18 * b * u) / (36 * (k + h))
    return u + _first_correction(xp, u, delta, k + h) + second


@normal("II.5.8", title="two-term series in λ", constants=ROOT | {"theta": "0"})
def two_term_series_by_lam(
    xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, theta: Real
) -> Law:
    """Two corrections to the probability, in powers of lam + theta."""
    u, delta = poisson_square_root(xp, k, lam, a, b), a - b
    second = -(u**5) + (24 * delta - 20) * u**3 + (144 * b - 120 + 288 * delta - 144 * delta**2) * u
    return Normal(u, _first_correction(xp, u, delta, lam + theta) + second / (288 * (lam + theta)))


@normal("II.5.9", title="two-term series in k", constants=ROOT | {"h": "1"})
def two_term_series_by_k(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, h: Real) -> Law:
    """Two corrections to the probability, in powers of k + h."""
    u, delta = poisson_square_root(xp, k, lam, a, b), a - b
    second = -(u**5) + (24 * delta - 8) * u**3 + (144 * b - 24 + 144 * delta - 144 * delta**2) * u
    return Normal(u, _first_correction(xp, u, delta, k + h) + second / (288 * (k + h)))


@normal("II.5.10", title="corrected root", leading="(-6*xi**4 + 26*xi**2 + 7)/6480")
def corrected_square_root(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """II.5.3 with c = 1/6; the advice for accurate work."""
    t = (k - lam + xp.frac(1, 6)) ** 2 / lam
    return poisson_square_root(xp, k, lam, (t + 4) / 9, (t - 8) / 36)


@normal("II.5.11", title="twice corrected root")
def twice_corrected_square_root(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """II.5.6 with a = 3/4 and b = theta = 0. The scan lacks the divisor 12."""
    return twice_corrected_by_lam(xp, k, lam, 0.75, 0, 0)


@normal("II.5.12")
def mean_of_three_deviates(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """A linear combination of all three simple deviates."""
    return (
        2 * poisson_type(xp, k, lam, 0.75)
        - gamma_type(xp, k, lam, -0.5)
        + 8 * poisson_square_root(xp, k, lam, 0.625, 0)
    ) / 9
