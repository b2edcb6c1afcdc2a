"""Chapter II."""

# The defaults made by Q are immutable numbers.
# ruff: noqa: B008

from .common import (
    ALPHA,
    HALF,
    QUARTER,
    THIRD,
    Phi,
    Q,
    T,
    cbrt,
    equation,
    log,
    phi,
    sqrt,
    xi_squared,
)

FIVE_EIGHTHS, THREE_QUARTERS, TWO_THIRDS = Q("5/8"), Q("3/4"), Q("2/3")


def u_poisson(k, lam, c):
    return (k + c - lam) / sqrt(lam)


def u_gamma(k, lam, d):
    return (k + 1 + d - lam) / sqrt(k + 1)


def u_root(k, lam, a, b):
    return 2 * sqrt(k + a) - 2 * sqrt(lam + b)


def simple(kind, k, lam, a, b, c, d):
    if kind == "poisson":
        return u_poisson(k, lam, c)
    return u_gamma(k, lam, d) if kind == "gamma" else u_root(k, lam, a, b)


def deviate_and_polynomial(k, lam, u, v, a, b, c, d):
    """u, and Q_u(v) of II.4.13."""
    v2 = simple(v, k, lam, a, b, c, d) ** 2
    polynomials = {
        "poisson": (4 - 6 * c - v2) / 6,
        "sqrt": (v2 + 8 - 12 * a + 12 * b) / 12,
        "gamma": (v2 - 1 - 3 * d) / 3,
    }
    return simple(u, k, lam, a, b, c, d), polynomials[u]


@equation("II.2.1")
def gamma_expansion(k, lam):
    u, s = u_gamma(k, lam, 0), sqrt(k + 1)
    third = (219 * u**4 - 14 * u**2 - 13) / 1620
    return Phi(u + (u**2 - 1) / 3 / s + (7 * u**3 - u) / 36 / s**2 + third / s**3)


@equation("II.2.2")
def poisson_expansion(k, lam):
    u, s = u_poisson(k, lam, HALF), sqrt(lam)
    third = (-249 * u**4 + 79 * u**2 + 128) / 6480
    return Phi(u + (1 - u**2) / 6 / s + (5 * u**3 - 2 * u) / 72 / s**2 + third / s**3)


@equation("II.2.3")
def square_root_expansion(k, lam):
    u, s = u_root(k, lam, 1, 0), sqrt(lam)
    third = (21 * u**4 - 371 * u**2 - 52) / 6480
    return Phi(u + (u**2 - 4) / 12 / s + (10 * u - u**3) / 72 / s**2 + third / s**3)


@equation("II.3.1")
def poisson_type(k, lam, c=HALF):
    return Phi(u_poisson(k, lam, c))


@equation("II.3.3")
def gamma_type(k, lam, d=0):
    return Phi(u_gamma(k, lam, d))


@equation("II.3.7")
def poisson_square_root(k, lam, a=1, b=0):
    return Phi(u_root(k, lam, a, b))


@equation()
def split_square_root(k, lam, a1=HALF, a2=3 * HALF, b1=0, b2=0):
    return Phi(sqrt(k + a1) + sqrt(k + a2) - sqrt(lam + b1) - sqrt(lam + b2))


@equation("II.3.10")
def poisson_square_root_at_alpha(k, lam, alpha=ALPHA):
    x2 = xi_squared(alpha)
    return Phi(2 * sqrt(k + (x2 + 11) / 18) - 2 * sqrt(lam - (x2 + 2) / 36))


@equation("II.3.11")
def poisson_type_at_alpha(k, lam, alpha=ALPHA):
    return Phi((k + (4 - xi_squared(alpha)) / 6 - lam) / sqrt(lam))


@equation("II.3.12")
def gamma_type_at_alpha(k, lam, alpha=ALPHA):
    return Phi((k + 1 + (xi_squared(alpha) - 1) / 3 - lam) / sqrt(k + 1))


@equation("II.3.13")
def shifted_square_root_at_alpha(k, lam, alpha=ALPHA):
    return Phi(2 * sqrt(k + 1) - 2 * sqrt(lam + (4 - xi_squared(alpha)) / 12))


def sixth_root(x):
    return cbrt(sqrt(x))


@equation("II.4.3")
def power_scaled(k, lam, gamma=FIVE_EIGHTHS):
    beta = gamma - TWO_THIRDS
    return Phi(1.5 * cbrt(k + gamma) ** 2 / sixth_root(lam + 4 * beta) - 1.5 * sqrt(lam))


def bias_subtracted(power, lam, gamma):
    return Phi(1.5 * power / sixth_root(lam) - 1.5 * sqrt(lam) - (gamma - TWO_THIRDS) / sqrt(lam))


@equation("II.4.4")
def power_two_thirds(k, lam, gamma=FIVE_EIGHTHS):
    return bias_subtracted(cbrt(k + gamma) ** 2, lam, gamma)


@equation("II.4.5")
def power_shifted_root(k, lam, gamma=FIVE_EIGHTHS):
    beta = gamma - TWO_THIRDS
    return Phi(1.5 * cbrt(k + gamma) ** 2 / sixth_root(lam) - 1.5 * sqrt(lam + 4 * beta / 3))


@equation("II.4.6")
def power_difference(k, lam, gamma=FIVE_EIGHTHS):
    beta = gamma - TWO_THIRDS
    return Phi(1.5 / sixth_root(lam) * (cbrt(k + gamma) ** 2 - sixth_root(lam + beta) ** 4))


@equation("II.4.7")
def power_five_eighths(k, lam):
    return Phi(1.5 * cbrt(k + 0.625) ** 2 / sixth_root(lam) - 1.5 * sqrt(lam) + 1 / sqrt(lam) / 24)


@equation()
def power_interpolated(k, lam, gamma=FIVE_EIGHTHS):
    return bias_subtracted(gamma * cbrt(k + 1) ** 2 + (1 - gamma) * cbrt(k) ** 2, lam, gamma)


@equation()
def power_product(k, lam, gamma1=QUARTER, gamma2=1):
    # The scan has the sum of the two for gamma.
    return bias_subtracted(cbrt(k + gamma1) * cbrt(k + gamma2), lam, (gamma1 + gamma2) / 2)


@equation("II.4.8")
def wilson_hilferty(k, lam):
    return Phi(3 * sqrt(k + 1) - THIRD / sqrt(k + 1) - 3 * cbrt(lam * sqrt(k + 1)))


@equation()
def wishart(k, lam):
    return Phi(sqrt(k + 1) * log((k + 1) / lam))


@equation()
def wishart_corrected(k, lam):
    w = sqrt(k + 1) * log((k + 1) / lam)
    return Phi(w - (w**2 + 2) / 6 / sqrt(k + 1))


@equation("II.4.10")
def poisson_type_corrected(k, lam):
    u = u_poisson(k, lam, HALF)
    return Phi(u + (1 - u**2) / 6 / sqrt(lam))


@equation("II.4.11")
def added_to_deviate_by_lam(k, lam, u="sqrt", v="sqrt", a=1, b=0, c=HALF, d=0, theta=0):
    u, polynomial = deviate_and_polynomial(k, lam, u, v, a, b, c, d)
    return Phi(u + polynomial / sqrt(lam + theta))


@equation("II.4.12")
def added_to_deviate_by_k(k, lam, u="sqrt", v="sqrt", a=1, b=0, c=HALF, d=0, h=1):
    u, polynomial = deviate_and_polynomial(k, lam, u, v, a, b, c, d)
    return Phi(u + polynomial / sqrt(k + h))


@equation("II.4.15")
def poisson_type_corrected_by_k(k, lam, c=HALF, h=1):
    u = u_poisson(k, lam, c)
    return Phi(u + (4 - 6 * c - u**2) / 6 / sqrt(k + h))


@equation("II.4.16")
def square_root_plus_correction(k, lam, a=Q("0.59"), b=Q("0.31"), theta=0):
    u = u_root(k, lam, a, b)
    return Phi(u + (u**2 + 8 - 12 * a + 12 * b) / 12 / sqrt(lam + theta))


@equation("II.4.17")
def poisson_type_corrected_by_root(k, lam, a=THREE_QUARTERS, b=0):
    return Phi((k - lam + (4 - u_root(k, lam, a, b) ** 2) / 6) / sqrt(lam))


@equation("II.4.19")
def added_to_probability_by_lam(k, lam, u="sqrt", v="sqrt", a=1, b=0, c=HALF, d=0, theta=0):
    u, polynomial = deviate_and_polynomial(k, lam, u, v, a, b, c, d)
    return Phi(u) + polynomial * phi(u) / sqrt(lam + theta)


@equation("II.4.20")
def added_to_probability_by_k(k, lam, u="sqrt", v="sqrt", a=1, b=0, c=HALF, d=0, h=1):
    u, polynomial = deviate_and_polynomial(k, lam, u, v, a, b, c, d)
    return Phi(u) + polynomial * phi(u) / sqrt(k + h)


@equation("II.4.22")
def square_root_series_by_lam(k, lam, a=Q("0.9"), b=Q("-0.2"), theta=0):
    u = u_root(k, lam, a, b)  # Here and in II.4.23 the scan lacks the divisor 12.
    return Phi(u) + (u**2 + 8 - 12 * a + 12 * b) / 12 * phi(u) / sqrt(lam + theta)


@equation("II.4.23")
def square_root_series_by_k(k, lam, a=HALF, b=Q("-1/8"), h=0):
    u = u_root(k, lam, a, b)
    return Phi(u) + (u**2 + 8 - 12 * a + 12 * b) / 12 * phi(u) / sqrt(k + h)


@equation("II.4.26")
def poisson_type_variable(k, lam, v="sqrt", a=1, b=0, c=HALF, d=0):
    return Phi(u_poisson(k, lam, (4 - simple(v, k, lam, a, b, c, d) ** 2) / 6))


@equation("II.4.27")
def gamma_type_variable(k, lam, v="sqrt", a=1, b=0, c=HALF, d=0):
    return Phi(u_gamma(k, lam, (simple(v, k, lam, a, b, c, d) ** 2 - 1) / 3))


@equation("II.4.28")
def square_root_variable(k, lam, v="sqrt", a=1, b=0, c=HALF, d=0, B0=0, B2=0):
    v2 = simple(v, k, lam, a, b, c, d) ** 2
    B = B0 + B2 * v2
    return Phi(u_root(k, lam, B + (8 + v2) / 12, B))


@equation("II.4.34")
def square_root_variable_k(k, lam, c=HALF):
    return Phi(2 * sqrt(k + (u_poisson(k, lam, c) ** 2 + 8) / 12) - 2 * sqrt(lam))


@equation("II.4.35")
def square_root_variable_lam(k, lam, a=Q("13/8"), b=Q("1/8")):
    return Phi(2 * sqrt(k + 1) - 2 * sqrt(lam + (4 - u_root(k, lam, a, b) ** 2) / 12))


@equation("II.4.36")
def poisson_mean_of_deviates(k, lam, c=HALF, b=0):
    return Phi((u_poisson(k, lam, c) + 2 * u_root(k, lam, b + 1 - c / 2, b)) / 3)


@equation()
def poisson_mean_of_probabilities(k, lam, c=HALF, b=0):
    return (Phi(u_poisson(k, lam, c)) + 2 * Phi(u_root(k, lam, b + 1 - c / 2, b))) / 3


@equation("II.5.1")
def poisson_peizer_pratt(k, lam, epsilon=Q("0.022")):
    factor = sqrt(1 + T((k + HALF) / lam))  # The scan has k + 1.
    return Phi((k - lam + TWO_THIRDS + epsilon / (k + 1)) * factor / sqrt(lam))


@equation("II.5.3")
def square_root_corrected_by_poisson(k, lam, c=Q("1/6")):
    v2 = u_poisson(k, lam, c) ** 2
    return Phi(u_root(k, lam, (2 * v2 + 7 + 6 * c) / 18, (v2 - 10 + 12 * c) / 36))


@equation("II.5.4")
def square_root_corrected_by_root(k, lam, a=THREE_QUARTERS, b=0):
    v2, delta = u_root(k, lam, a, b) ** 2, a - b
    return Phi(u_root(k, lam, (v2 + 14 + 12 * delta) / 36, (-v2 - 5 + 6 * delta) / 18))


@equation("II.5.5")
def square_root_corrected_by_gamma(k, lam, d=0):
    v2 = u_gamma(k, lam, d) ** 2
    return Phi(u_root(k, lam, (-v2 + 13 + 6 * d) / 18, (-5 * v2 + 2 + 12 * d) / 36))


@equation("II.5.6")
def twice_corrected_by_lam(k, lam, a=THREE_QUARTERS, b=0, theta=0):
    u, delta, x = u_root(k, lam, a, b), a - b, lam + theta
    second = (-(u**3) - 14 * u + 24 * delta * u + 36 * b * u) / 72
    return Phi(u + (u**2 + 8 - 12 * delta) / 12 / sqrt(x) + second / x)


@equation("II.5.7")
def twice_corrected_by_k(k, lam, a=THREE_QUARTERS, b=0, h=1):
    u, delta, x = u_root(k, lam, a, b), a - b, k + h
    second = (u**3 + 5 * u - 6 * delta * u + 18 * b * u) / 36
    return Phi(u + (u**2 + 8 - 12 * delta) / 12 / sqrt(x) + second / x)


@equation("II.5.8")
def two_term_series_by_lam(k, lam, a=THREE_QUARTERS, b=0, theta=0):
    u, delta, x = u_root(k, lam, a, b), a - b, lam + theta
    linear = -120 + 144 * b + 288 * delta - 144 * delta**2
    second = (-(u**5) - 20 * u**3 + 24 * delta * u**3 + linear * u) / 288
    return Phi(u) + phi(u) * ((u**2 + 8 - 12 * delta) / 12 / sqrt(x) + second / x)


@equation("II.5.9")
def two_term_series_by_k(k, lam, a=THREE_QUARTERS, b=0, h=1):
    u, delta, x = u_root(k, lam, a, b), a - b, k + h
    linear = -24 + 144 * b + 144 * delta - 144 * delta**2
    second = (-(u**5) - 8 * u**3 + 24 * delta * u**3 + linear * u) / 288
    return Phi(u) + phi(u) * ((u**2 + 8 - 12 * delta) / 12 / sqrt(x) + second / x)


@equation("II.5.10")
def corrected_square_root(k, lam):
    t = (k - lam + Q("1/6")) ** 2 / lam
    return Phi(2 * sqrt(k + (t + 4) / 9) - 2 * sqrt(lam + (t - 8) / 36))


@equation("II.5.11")
def twice_corrected_square_root(k, lam):
    u = u_root(k, lam, THREE_QUARTERS, 0)  # The scan lacks the divisor 12.
    return Phi(u + (u**2 - 1) / 12 / sqrt(lam) + (4 * u - u**3) / 72 / lam)


@equation("II.5.12")
def mean_of_three_deviates(k, lam):
    linear = 2 * (k + THREE_QUARTERS - lam) / sqrt(lam) - (k + HALF - lam) / sqrt(k + 1)
    return Phi((linear + 16 * sqrt(k + FIVE_EIGHTHS) - 16 * sqrt(lam)) / 9)
