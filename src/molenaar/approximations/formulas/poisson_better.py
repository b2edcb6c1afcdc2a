"""Normal approximations to the Poisson distribution with error O(1/λ) (section II.4)."""

from typing import Any

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.poisson_simple import (
    poisson_square_root,
    poisson_type,
    simple,
)
from molenaar.approximations.laws import Law, Normal, Sum

normal = registrar("poisson", "normal", order=2)
TYPES = ("sqrt", "poisson", "gamma")
SIMPLE = {"a": "1", "b": "0", "c": "1/2", "d": "0"}
GAMMA = {"gamma": "5/8"}
POWER_TERM = "(xi**3 + (42 - 72*gamma)*xi)/216"


# Section 4a: exponents 2/3 and 1/3, and the logarithm


# Equation II.4.2 gives POWER_TERM for this form too; that holds for gamma = 2/3 only (see errata).
@normal(
    "II.4.3",
    title="scaled power 2/3",
    constants=GAMMA,
    leading="(xi**3 + (138 - 216*gamma)*xi)/216",
)
def power_scaled(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    """Exponent 2/3, with the bias removed in the scale factor."""
    beta = gamma - xp.frac(2, 3)
    return 1.5 * xp.power(k + gamma, 2, 3) / xp.power(lam + 4 * beta, 1, 6) - 1.5 * xp.sqrt(lam)


@normal(
    "II.4.4",
    title="power 2/3",
    author="Anscombe; Blom; Molenaar",
    constants=GAMMA,
    leading=POWER_TERM,
)
def power_two_thirds(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    """Exponent 2/3, with the bias subtracted. Blom takes gamma = 1, and Anscombe 2/3."""
    return _from_power(xp, xp.power(k + gamma, 2, 3), lam, gamma)


def _from_power(xp: Arithmetic, power: Real, lam: Real, gamma: Real) -> Real:
    """The deviate of II.4.4, with `power` in the place of (k + gamma)^(2/3)."""
    beta = gamma - xp.frac(2, 3)
    return 1.5 * power / xp.power(lam, 1, 6) - 1.5 * xp.sqrt(lam) - beta / xp.sqrt(lam)


@normal("II.4.5", constants=GAMMA, leading=POWER_TERM)
def power_shifted_root(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    """Exponent 2/3, with the bias removed under the root of lam."""
    beta = gamma - xp.frac(2, 3)
    return 1.5 * xp.power(k + gamma, 2, 3) / xp.power(lam, 1, 6) - 1.5 * xp.sqrt(lam + 4 * beta / 3)


@normal("II.4.6", author="Anscombe; Molenaar", constants=GAMMA, leading=POWER_TERM)
def power_difference(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    """The difference of two powers 2/3. Anscombe takes gamma = 1/2."""
    beta = gamma - xp.frac(2, 3)
    return 1.5 * (xp.power(k + gamma, 2, 3) - xp.power(lam + beta, 2, 3)) / xp.power(lam, 1, 6)


@normal("II.4.7", title="power 2/3 at 5/8", leading="(xi**3 - 3*xi)/216")
def power_five_eighths(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """II.4.4 with gamma = 5/8."""
    return power_two_thirds(xp, k, lam, xp.frac(5, 8))


@normal(constants=GAMMA, leading=POWER_TERM)
def power_interpolated(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    """II.4.4 with the power interpolated between those of k and k + 1 (section II.4a)."""
    power = gamma * xp.power(k + 1, 2, 3) + (1 - gamma) * xp.power(k, 2, 3)
    return _from_power(xp, power, lam, gamma)


@normal(
    constants={"gamma1": "1/4", "gamma2": "1"},
    leading="(xi**3 + (42 - 36*(gamma1 + gamma2))*xi)/216",
)
def power_product(xp: Arithmetic, k: Real, lam: Real, gamma1: Real, gamma2: Real) -> Real:
    """II.4.4 with a product of two cube roots, and gamma the mean of their constants."""
    power = xp.power(k + gamma1, 1, 3) * xp.power(k + gamma2, 1, 3)
    return _from_power(xp, power, lam, (gamma1 + gamma2) / 2)


@normal(
    "II.4.8", title="Wilson–Hilferty", author="Wilson and Hilferty", leading="(-xi**3 + 3*xi)/108"
)
def wilson_hilferty(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """The cube root of chi-squared."""
    root = xp.sqrt(k + 1)
    return 3 * root - 1 / (3 * root) - 3 * xp.power(lam * root, 1, 3)


@normal(title="Wishart", author="Wishart", order=1, leading="(xi**2 + 2)/6")
def wishart(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """The logarithm of chi-squared (end of section II.4a)."""
    return xp.sqrt(k + 1) * xp.log((k + 1) / lam)


@normal(title="corrected Wishart", author="Wishart", leading="(-xi**3 + xi)/36")
def wishart_corrected(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """Wishart's deviate with its first correction (end of section II.4a)."""
    w = wishart(xp, k, lam)
    return w - (w**2 + 2) / (6 * xp.sqrt(k + 1))


# Section 4b: additive corrections to deviates


def _u_and_Q(
    xp: Arithmetic, k: Real, lam: Real, u: str, v: str,
    a: Real = 1, b: Real = 0, c: Real = 0.5, d: Real = 0,
) -> tuple[Real, Real]:  # fmt: skip
    """The simple deviate u and the polynomial Q_u(v) of II.4.13."""
    v2 = simple(xp, v, k, lam, a, b, c, d) ** 2
    Q = {
        "poisson": (4 - 6 * c - v2) / 6,
        "sqrt": (v2 + 8 - 12 * a + 12 * b) / 12,
        "gamma": (v2 - 1 - 3 * d) / 3,
    }
    return simple(xp, u, k, lam, a, b, c, d), Q[u]


@normal("II.4.10", title="corrected classical", author="Cornish and Fisher")
def poisson_type_corrected(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """The first two terms of the expansion II.2.2."""
    return added_to_deviate_by_lam(xp, k, lam, 0, u="poisson", v="poisson", c=0.5)


@normal(
    "II.4.11",
    title="deviate corrected in λ",
    choices={"u": TYPES, "v": TYPES},
    constants=SIMPLE | {"theta": "0"},
)
def added_to_deviate_by_lam(xp: Arithmetic, k: Real, lam: Real, theta: Real, **kinds: Any) -> Real:
    """u + Q(v)/√(lam + theta). Table II.4.2 gives the leading terms."""
    u, Q = _u_and_Q(xp, k, lam, **kinds)
    return u + Q / xp.sqrt(lam + theta)


@normal(
    "II.4.12",
    title="deviate corrected in k",
    choices={"u": TYPES, "v": TYPES},
    constants=SIMPLE | {"h": "1"},
)
def added_to_deviate_by_k(xp: Arithmetic, k: Real, lam: Real, h: Real, **kinds: Any) -> Real:
    """u + Q(v)/√(k + h). Table II.4.2 gives the leading terms."""
    u, Q = _u_and_Q(xp, k, lam, **kinds)
    return u + Q / xp.sqrt(k + h)


@normal(
    "II.4.15",
    title="classical corrected in k",
    constants={"c": "1/2", "h": "1"},
    leading="(xi**3 + 12*c*xi - 10*xi)/72",
)
def poisson_type_corrected_by_k(xp: Arithmetic, k: Real, lam: Real, c: Real, h: Real) -> Real:
    """II.4.12 with both deviates of Poisson type."""
    return added_to_deviate_by_k(xp, k, lam, h, u="poisson", v="poisson", c=c)


@normal(
    "II.4.16",
    author="Blom; Molenaar",
    constants={"a": "0.59", "b": "0.31", "theta": "0"},
    leading="xi**3/72 - (a - b)*xi/3 - b*xi/2 + 7*xi/36",
)
def square_root_plus_correction(
    xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, theta: Real
) -> Real:
    """II.4.11 with both deviates of square-root type."""
    return added_to_deviate_by_lam(xp, k, lam, theta, u="sqrt", v="sqrt", a=a, b=b)


@normal(
    "II.4.17",
    title="classical corrected by root",
    constants={"a": "3/4", "b": "0"},
    leading="xi**3/72 - (a - b)*xi/3 + 7*xi/36",
)
def poisson_type_corrected_by_root(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real) -> Real:
    """II.4.11 with u of Poisson type and v of square-root type."""
    v = poisson_square_root(xp, k, lam, a, b)
    return (k - lam + (4 - v**2) / 6) / xp.sqrt(lam)


# Section 4c: additive corrections to probabilities


@normal(
    "II.4.19",
    title="series in λ",
    choices={"u": TYPES, "v": TYPES},
    constants=SIMPLE | {"theta": "0"},
)
def added_to_probability_by_lam(
    xp: Arithmetic, k: Real, lam: Real, theta: Real, **kinds: Any
) -> Law:
    """Φ(u) + φ(u) Q(v)/√(lam + theta); Cheng's case is u = v = poisson."""
    u, Q = _u_and_Q(xp, k, lam, **kinds)
    return Normal(u, Q / xp.sqrt(lam + theta))


@normal(
    "II.4.20", title="series in k", choices={"u": TYPES, "v": TYPES}, constants=SIMPLE | {"h": "1"}
)
def added_to_probability_by_k(xp: Arithmetic, k: Real, lam: Real, h: Real, **kinds: Any) -> Law:
    """Φ(u) + φ(u) Q(v)/√(k + h)."""
    u, Q = _u_and_Q(xp, k, lam, **kinds)
    return Normal(u, Q / xp.sqrt(k + h))


@normal(
    "II.4.22",
    title="root series in λ",
    constants={"a": "0.9", "b": "-0.2", "theta": "0"},
    leading="(xi**5 + (20 - 24*(a-b))*xi**3 + (120 - 144*b - 288*(a-b) + 144*(a-b)*(a-b))*xi)/288",
)
def square_root_series_by_lam(
    xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, theta: Real
) -> Law:
    """II.4.19 with both deviates of square-root type. The scan lacks the divisor 12 of Q."""
    return added_to_probability_by_lam(xp, k, lam, theta, u="sqrt", v="sqrt", a=a, b=b)


@normal(
    "II.4.23",
    title="root series in k",
    constants={"a": "1/2", "b": "-1/8", "h": "0"},
    leading="(xi**5 + (8 - 24*(a-b))*xi**3 + (24 - 144*b - 144*(a-b) + 144*(a-b)*(a-b))*xi)/288",
)
def square_root_series_by_k(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real, h: Real) -> Law:
    """II.4.20 with both deviates of square-root type. The scan lacks the divisor 12 of Q."""
    return added_to_probability_by_k(xp, k, lam, h, u="sqrt", v="sqrt", a=a, b=b)


# Section 4d: variable continuity corrections


@normal("II.4.26", title="variable classical", choices={"v": TYPES}, constants=SIMPLE)
def poisson_type_variable(xp: Arithmetic, k: Real, lam: Real, v: str, **constants: Real) -> Real:
    """Poisson type with the continuity correction (4 - v²)/6."""
    return added_to_deviate_by_lam(xp, k, lam, 0, u="poisson", v=v, **constants)


@normal("II.4.27", choices={"v": TYPES}, constants=SIMPLE)
def gamma_type_variable(xp: Arithmetic, k: Real, lam: Real, v: str, **constants: Real) -> Real:
    """Gamma type with the continuity correction (v² - 1)/3."""
    return added_to_deviate_by_k(xp, k, lam, 1, u="gamma", v=v, **constants)


@normal(
    "II.4.28",
    title="variable root",
    choices={"v": TYPES},
    constants=SIMPLE | {"B0": "0", "B2": "0"},
)
def square_root_variable(
    xp: Arithmetic, k: Real, lam: Real, v: str, B0: Real, B2: Real,
    a: Real = 1, b: Real = 0, c: Real = 0.5, d: Real = 0,
) -> Real:  # fmt: skip
    """Square-root type with B(v) = B0 + B2 v² and A(v) = B(v) + (8 + v²)/12."""
    v2 = simple(xp, v, k, lam, a, b, c, d) ** 2
    B = B0 + B2 * v2
    return poisson_square_root(xp, k, lam, B + (v2 + 8) / 12, B)


@normal(
    "II.4.34",
    title="variable root in k",
    constants={"c": "1/2"},
    leading="(xi**3 + (12*c - 10)*xi)/72",
)
def square_root_variable_k(xp: Arithmetic, k: Real, lam: Real, c: Real) -> Real:
    """II.4.28 with B = 0 and v of Poisson type."""
    return square_root_variable(xp, k, lam, "poisson", 0, 0, c=c)


@normal(
    "II.4.35",
    title="variable root in λ",
    constants={"a": "13/8", "b": "1/8"},
    leading="(xi**3 + (12*(a - b) - 22)*xi)/72",
)
def square_root_variable_lam(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real) -> Real:
    """II.4.28 with A = 1 and v of square-root type."""
    v = poisson_square_root(xp, k, lam, a, b)
    return poisson_square_root(xp, k, lam, 1, (4 - v**2) / 12)


# Section 4e: linear combinations


def _cancelling_pair(xp: Arithmetic, k: Real, lam: Real, c: Real, b: Real) -> tuple[Real, Real]:
    """A deviate of Poisson type and a square-root deviate, whose first errors can cancel."""
    return poisson_type(xp, k, lam, c), poisson_square_root(xp, k, lam, b + 1 - c / 2, b)


@normal("II.4.36", title="mean of deviates", constants={"c": "1/2", "b": "0"})
def poisson_mean_of_deviates(xp: Arithmetic, k: Real, lam: Real, c: Real, b: Real) -> Real:
    """A third of the Poisson type and two thirds of the square-root type with a = b + 1 - c/2."""
    first, second = _cancelling_pair(xp, k, lam, c, b)
    return (first + 2 * second) / 3


@normal(title="mean of probabilities", constants={"c": "1/2", "b": "0"})
def poisson_mean_of_probabilities(xp: Arithmetic, k: Real, lam: Real, c: Real, b: Real) -> Law:
    """The weights of II.4.36, applied to the probabilities (section II.4e)."""
    first, second = _cancelling_pair(xp, k, lam, c, b)
    return Sum([(xp.frac(1, 3), Normal(first)), (xp.frac(2, 3), Normal(second))])
