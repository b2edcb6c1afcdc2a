"""Chapter III, sections 2 to 5."""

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
    UndefinedError,
    cbrt,
    equation,
    log,
    mp,
    phi,
    sqrt,
    xi_squared,
)


def sigma(n, p):
    return sqrt(n * p * (1 - p))


def BI(k, n, p, c=HALF, d=0, delta=0):
    return (k + c - n * p) / sqrt((n + d) * p * (1 - p) + delta)


def SQ(k, n, p, b=0):
    return 2 * sqrt(k + 1 + b) * sqrt(1 - p) - 2 * sqrt(n - k + b) * sqrt(p)


def simple(kind, k, n, p, b, c=HALF, d=0, delta=0):
    return SQ(k, n, p, b) if kind == "sqrt" else BI(k, n, p, c, d, delta)


def adjusted_roots(k, n, p, A, B):
    """III.5.17."""
    return Phi(2 * sqrt((k + 1) * (1 - p) + A) - 2 * sqrt((n - k) * p + B))


@equation("III.2.1")
def binomial_expansion(k, n, p):
    u, s, q = BI(k, n, p), sigma(n, p), 1 - p
    pq = p * q
    first = (q - p) * (1 - u**2) / 6
    second = ((5 - 14 * pq) * u**3 + (-2 + 2 * pq) * u) / 72
    third = (q - p) * ((-249 + 438 * pq) * u**4 + (79 - 28 * pq) * u**2 + 128 - 26 * pq) / 6480
    return Phi(u + first / s + second / s**2 + third / s**3)


@equation("III.2.2")
def binomial_classical(k, n, p):
    return Phi((k + HALF - n * p) / sigma(n, p))


@equation("III.3.1")
def binomial_type(k, n, p, c=HALF, d=0, delta=0):
    return Phi(BI(k, n, p, c, d, delta))


@equation()
def binomial_continuity_at_alpha(k, n, p, alpha=ALPHA):
    return Phi(BI(k, n, p, HALF + (1 - 2 * p) * (1 - xi_squared(alpha)) / 6))


@equation()
def binomial_type_at_alpha(k, n, p, alpha=ALPHA):
    x2 = xi_squared(alpha)
    return Phi(BI(k, n, p, HALF + (1 - 2 * p) * (1 - x2) / 6, (7 - x2) / 18, (-x2 - 2) / 36))


@equation("III.3.7")
def standardised_beta(k, n, p):
    return Phi((1 - p - (n - k) / (n + 1)) * sqrt((n + 1) ** 2 * (n + 2) / ((n - k) * (k + 1))))


@equation("III.3.8")
def beta_type(k, n, p, a=2 * THIRD, b=THIRD, c=None, d=-THIRD):
    c = 1 - p if c is None else c
    return Phi((k + c - n * p) * sqrt(n + d) / sqrt(n - k - b) / sqrt(k + a))


@equation("III.3.14")
def binomial_arcsine(k, n, p, beta=HALF, gamma=1, delta=1):
    fraction = (k + HALF + beta) / (n + gamma)
    if fraction > 1:
        raise UndefinedError
    return Phi(2 * sqrt(n + delta) * (mp.asin(sqrt(fraction)) - mp.asin(sqrt(p))))


@equation()
def hald_average(k, n, p):
    return (binomial_arcsine(k, n, p, 0, 0, 0) + binomial_classical(k, n, p)) / 2


@equation("III.3.19")
def binomial_roots(k, n, p, a=1, b=0):
    return Phi(2 * sqrt(k + a) * sqrt(1 - p) - 2 * sqrt(n - k + b) * sqrt(p))


@equation("III.3.20")
def binomial_square_root(k, n, p, b=0):
    return Phi(SQ(k, n, p, b))


@equation("III.3.23")
def binomial_square_root_at_alpha(k, n, p, alpha=ALPHA):
    return Phi(SQ(k, n, p, (xi_squared(alpha) - 4) / 12))


@equation("III.3.24")
def adjusted_roots_at_alpha(k, n, p, alpha=ALPHA):
    def B(p, q):
        return (-(p**2) - 7 * q) / 18 + (2 * q - p**2) * xi_squared(alpha) / 36

    return adjusted_roots(k, n, p, B(p, 1 - p), B(1 - p, p))


def variance_ratio(k, n, p):
    """III.4.2, with its degrees of freedom."""
    return (k + 1) * (1 - p) / ((n - k) * p), 2 * n - 2 * k, 2 * k + 2


@equation("III.4.3")
def fieller_geary(k, n, p):
    F, nu1, nu2 = variance_ratio(k, n, p)
    return Phi((F - 1) / sqrt(2 * F**2 / nu2 + 2 / nu1))


@equation("III.4.5")
def chordal(k, n, p):
    F, nu1, nu2 = variance_ratio(k, n, p)
    return Phi((sqrt(F) - 1) / sqrt(F / (2 * nu2) + 1 / (2 * nu1)))


@equation("III.4.6")
def camp_paulson(k, n, p):
    root = cbrt(variance_ratio(k, n, p)[0])
    above = (9 - 1 / (k + 1)) * root - 9 + 1 / (n - k)
    return Phi(above / (3 * sqrt(root**2 / (k + 1) + 1 / (n - k))))


J_AT_ONE = mp.gamma(2 * THIRD) ** 2 / mp.gamma(4 * THIRD)


def J_series(z):
    """III.4.10, integrated term by term."""
    total, term, j = 0, cbrt(z) ** 2, 0
    while term > 1e-40:
        total += term / (j + 2 * THIRD)
        term *= z * (j + THIRD) / (j + 1)
        j += 1
    return total


def J_star(z):
    return 1.5 * cbrt(z) ** 2 * (60 - 17 * z) / (60 - 25 * z)


def transformed(up_to_half, k, n, p, d, delta):
    """III.4.13, with III.4.11 beyond 1/2."""

    def J(z):
        return up_to_half(z) if z <= HALF else J_AT_ONE - up_to_half(1 - z)

    pq, f = p * (1 - p), (3 * k + 2) / (3 * n + 1)
    return Phi(sqrt(n + d + delta / pq) / cbrt(sqrt(pq)) * (J(f) - J(p)))


@equation("III.4.8")
def borges(k, n, p, d=THIRD, delta=0):
    return transformed(J_series, k, n, p, d, delta)


@equation("III.4.12")
def borges_rational(k, n, p, d=THIRD, delta=0):
    return transformed(J_star, k, n, p, d, delta)


def root_correction(n, p, v, b):
    return (1 - 2 * p) * (v**2 - 4 - 12 * b) / 12 / sigma(n, p)


def binomial_correction(n, p, v, c):
    """The text gives a = 1, 4, -2 for c = 1/2, p, q. By III.3.3, (q - p)(a - 1) = 3 - 6c."""
    return ((1 - 2 * p) * (1 - v**2) + 3 - 6 * c) / 6 / sigma(n, p)


@equation("III.4.16")
def square_root_improved(k, n, p, v="sqrt", b=0, c=HALF, d=0, delta=0):
    return Phi(SQ(k, n, p, b) + root_correction(n, p, simple(v, k, n, p, b, c, d, delta), b))


@equation("III.4.17")
def binomial_type_improved(k, n, p, v="binomial", b=0, c=HALF, d=0, delta=0):
    v = simple(v, k, n, p, b, c, d, delta)
    return Phi(BI(k, n, p, c, d, delta) + binomial_correction(n, p, v, c))


@equation("III.4.18")
def square_root_series(k, n, p, b=0):
    u = SQ(k, n, p, b)
    return Phi(u) + phi(u) * root_correction(n, p, u, b)


@equation("III.4.19")
def normal_gram_charlier(k, n, p, c=HALF, d=0, delta=0):
    u = BI(k, n, p, c, d, delta)
    return Phi(u) + phi(u) * binomial_correction(n, p, u, c)


@equation("III.4.20")
def binomial_square_root_variable(k, n, p, v="sqrt", b=0, c=HALF, d=0, delta=0):
    return Phi(SQ(k, n, p, (simple(v, k, n, p, b, c, d, delta) ** 2 - 4) / 12))


@equation()
def freeman_tukey_corrected(k, n, p, u="sqrt"):
    q, deviate = 1 - p, SQ(k, n, p)
    if u == "improved":
        deviate += (deviate**2 - 4) * (1 / sqrt(n * p + 1) - 1 / sqrt(n * q + 1)) / 12
    return Phi(deviate + (deviate + 2 * p - 1) * sqrt(max(p, q)) / 12 / sigma(n, p))


def u_quarter(k, n, p):
    return 2 * sqrt(k + 3 * QUARTER) * sqrt(1 - p) - 2 * sqrt(n - k - QUARTER) * sqrt(p)


@equation("III.4.22")
def square_root_improved_quarter(k, n, p):
    u = u_quarter(k, n, p)
    return Phi(u + (1 - 2 * p) * (u**2 - 1) / 12 / sigma(n, p))


@equation()
def binomial_mean_of_deviates(k, n, p):
    return Phi((BI(k, n, p) + 2 * u_quarter(k, n, p)) / 3)


def symmetric(kind, k, n, p, b=0):
    """III.5.1 and III.5.2."""
    if p != HALF:
        raise UndefinedError
    if kind == "binomial":
        return (2 * k + 1 - n) / sqrt(n)
    return sqrt(2 * k + 2 + 2 * b) - sqrt(2 * n - 2 * k + 2 * b)


@equation("III.5.3")
def sign_test_binomial_type(k, n, p, v="binomial", b=0):
    v = symmetric(v, k, n, p, b)
    return Phi(symmetric("binomial", k, n, p) + (v**3 - v) / (12 * n))


@equation("III.5.4")
def sign_test_square_root(k, n, p, v="sqrt", b=0):
    v = symmetric(v, k, n, p, b)
    return Phi(symmetric("sqrt", k, n, p, b) - (v**3 - 10 * v - 24 * b * v) / (24 * n))


@equation("III.5.5")
def sign_test(k, n, p):
    beta = ((2 * k + 1 - n) ** 2 - 10 * n) / (12 * n)
    return Phi(symmetric("sqrt", k, n, p, beta / 2))


@equation("III.5.6")
def sign_test_variable(k, n, p, b=0):
    beta = (symmetric("sqrt", k, n, p, b) ** 2 - 10) / 12
    return Phi(symmetric("sqrt", k, n, p, beta / 2))


@equation("III.5.7")
def sign_test_quarter(k, n, p):
    u = symmetric("sqrt", k, n, p, -QUARTER)
    return Phi(u - (u**3 - 4 * u) / (24 * n))


@equation("III.5.9")
def peizer_pratt(k, n, p):
    return peizer_pratt_refined(k, n, p, 0, 0)


@equation("III.5.12")
def peizer_pratt_refined(k, n, p, epsilon1=Q("0.02"), epsilon2=Q("0.13")):
    q = 1 - p
    refinement = epsilon1 * (q / (k + 1) - p / (n - k)) + epsilon2 * (q - HALF) / (n + 1)
    factor = 1 + q * T((k + HALF) / (n * p)) + p * T((n - k - HALF) / (n * q))
    centred = k + 2 * THIRD + refinement - (n + THIRD) * p
    return Phi(centred * sqrt(factor) / sqrt((n + Q("1/6")) * p * q))


@equation("III.5.14")
def fisher_z_series(k, n, p):
    """The monograph does not define φ₁ and φ₂; these come from expanding Fisher's z."""
    h = (n + 1) / ((k + 1) * (n - k))
    u = log(variance_ratio(k, n, p)[0]) / sqrt(h)
    v = (2 * k + 1 - n) / sqrt((k + 1) * (n - k) * (n + 1))
    first = v * (u**2 + 2) / 6 - v**2 * u * (2 * u**4 + u**2 + 3) / 144
    first += v**3 * (10 * u**8 - 55 * u**6 - 6 * u**4 - 69 * u**2 - 138) / 12960
    second = -u * (u**2 + 3) / 48 + v * (5 * u**6 + 6 * u**4 + 9 * u**2 + 18) / 1440
    return Phi(u) + phi(u) * (first + h * second)


@equation("III.5.15")
def fisher_z(k, n, p):
    return Phi(sqrt((k + 1) * (n - k) / (n + 1)) * log(variance_ratio(k, n, p)[0]))


@equation("III.5.17")
def roots_corrected(k, n, p, v="binomial", b=0, c=HALF):
    if v == "sqrt":
        return roots_corrected_by_root(k, n, p, b)
    return roots_corrected_by_binomial(k, n, p, c)


@equation("III.5.19")
def roots_corrected_by_root(k, n, p, b=0):
    v2, last = SQ(k, n, p, b) ** 2, (1 - 4 * p * (1 - p)) * b / 3
    A = (1 + 2 * p - 5 * p**2) * v2 / 36 + (-5 - p + 7 * p**2) / 18 + last
    B = (-2 + 8 * p - 5 * p**2) * v2 / 36 + (1 - 13 * p + 7 * p**2) / 18 + last
    return adjusted_roots(k, n, p, A, B)


@equation("III.5.20")
def roots_corrected_by_binomial(k, n, p, c=HALF):
    v2, last = BI(k, n, p, c) ** 2, (1 - 2 * p) * c / 3
    A = (4 - 10 * p + 7 * p**2) * v2 / 36 + (-11 + 17 * p - 5 * p**2) / 18 + last
    B = (1 - 4 * p + 7 * p**2) * v2 / 36 + (-5 + 5 * p - 5 * p**2) / 18 + last
    return adjusted_roots(k, n, p, A, B)


@equation("III.5.21")
def square_root_twice_improved(k, n, p, b=0):
    u, pq = SQ(k, n, p, b), p * (1 - p)
    second = (1 - pq) * (u**3 - 10 * u - 24 * b * u) / 72 / (n * pq)
    return Phi(u + root_correction(n, p, u, b) - second)


@equation("III.5.22")
def binomial_corrected_square_root(k, n, p):
    t = (k + HALF - n * p) ** 2 / (36 * n * p * (1 - p))
    A = (4 - 10 * p + 7 * p**2) * t - (8 - 11 * p + 5 * p**2) / 18
    B = (1 - 4 * p + 7 * p**2) * t - (2 + p + 5 * p**2) / 18
    return adjusted_roots(k, n, p, A, B)
