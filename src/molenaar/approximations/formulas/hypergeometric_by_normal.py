"""Normal approximations to the hypergeometric distribution (section IV.2).

In stated terms m, n, r and s are the margins as fractions of N, and skew is (m - n)(s - r).
"""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import Law, Normal, Sum

normal = registrar("hypergeometric", "normal", order=1)


def tau(xp: Arithmetic, n: Real, r: Real, N: Real) -> Real:
    """τ = √(mnrs/N³). The scan drops the factor s in several places."""
    return xp.sqrt((N - n) * n * r * (N - r) / N) / N


def _shape(n: Real, r: Real, N: Real) -> tuple[Real, Real, Real]:
    """The products m̃ñ, r̃s̃ and (m̃ - ñ)(s̃ - r̃) of the marginal fractions."""
    return (N - n) * n / N**2, (N - r) * r / N**2, (N - 2 * n) * (N - 2 * r) / N**2


@normal("IV.2.1", title="classical normal", author="classical", leading="skew*(xi**2 - 1)/6")
def u_h(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The classical normal approximation, with the exact variance."""
    return chi(xp, k, n, r, N) * xp.sqrt((N - 1) / N)


@normal("IV.2.3", title="classical χ²", author="classical", leading="skew*(xi**2 - 1)/6")
def chi(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The signed root of chi-squared with continuity correction."""
    return (k + 0.5 - n * r / N) / tau(xp, n, r, N)


@normal("IV.2.5", order=3)
def hypergeometric_expansion(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Three terms of the exact deviate."""
    x, t = chi(xp, k, n, r, N), tau(xp, n, r, N)
    mn, rs, skew = _shape(n, r, N)
    cubic = 5 - 14 * mn - 14 * rs + 38 * mn * rs
    linear = -2 + 2 * mn + 2 * rs + 10 * mn * rs
    return x + skew * (1 - x**2) / (6 * t) + (x**3 * cubic + x * linear) / (72 * t**2)


@normal(title="χ² for tails", leading="skew*(xi**2 - 4)/6")
def chi_t(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """IV.2.3 with the continuity correction that suits tails of .023 (Table IV.2.1)."""
    return chi(xp, k - _shape(n, r, N)[2] / 2, n, r, N)


@normal(title="normal for tails", leading="skew*(xi**2 - 4)/6")
def u_t(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """IV.2.1 with the continuity correction of chi_t (Table IV.2.1)."""
    return chi_t(xp, k, n, r, N) * xp.sqrt((N - 1) / N)


@normal(
    "IV.2.23",
    title="arcsine",
    constants={"beta": "1/2", "gamma": "1", "delta1": "1", "delta2": "0", "epsilon": "0"},
    order_stated=False,
)
def hypergeometric_arcsine(
    xp: Arithmetic, k: Real, n: Real, r: Real, N: Real,
    beta: Real, gamma: Real, delta1: Real, delta2: Real, epsilon: Real,
) -> Real:  # fmt: skip
    """The variance-stabilising angle."""
    angle = xp.asin(xp.sqrt((k + 0.5 + beta) / (n + gamma))) - xp.asin(xp.sqrt(r / N))
    return 2 * xp.sqrt(n + delta1) * xp.sqrt(N + delta2) / xp.sqrt(N - n + epsilon) * angle


@normal(
    "IV.2.24",
    title="chordal",
    constants={"epsilon": "-3*N/(8*n)"},
    leading="(2 - m)*(s - r)*(4 - xi**2)/12",
)
def hypergeometric_chordal(
    xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, epsilon: Real
) -> Real:
    """The chord in place of the arc of IV.2.23."""
    return 2 * (xp.sqrt((k + 1) * (N - r)) - xp.sqrt((n - k) * r)) / xp.sqrt(N - n + epsilon)


@normal(
    "IV.2.27", constants={"beta": "1/2", "delta": "-1"}, leading="skew*(12*beta - 2 - xi**2)/12"
)
def diagonal_roots(
    xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, beta: Real, delta: Real
) -> Real:
    """The difference between the roots of the two diagonal products."""
    x = k + 0.5
    main = xp.sqrt(x + beta) * xp.sqrt(N - n - r + x + beta)
    other = xp.sqrt(n - x + beta) * xp.sqrt(r - x + beta)
    return 2 * (main - other) / xp.sqrt(N + delta)


@normal(
    "IV.2.37", title="root for tails", aliases=("IV.2.32", "SN.4.1"), leading="skew*(4 - xi**2)/12"
)
def square_root_for_tails(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The monograph's key result; the advice for tails."""
    return diagonal_roots(xp, k, n, r, N, 0.5, -1)


@normal("IV.2.38", title="root for middle", aliases=("SN.4.2",), leading="skew*(1 - xi**2)/12")
def square_root_for_middle(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The advice for probabilities between .05 and .93."""
    return diagonal_roots(xp, k, n, r, N, 0.25, 0)


@normal(
    title="tuned diagonal roots", constants={"alpha": "0.05"}, leading="skew*(xa**2 - xi**2)/12"
)
def diagonal_roots_at_alpha(
    xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, alpha: Real
) -> Real:
    """IV.2.27 tuned to tails of alpha (section IV.2d). For r < s any delta will do; we take 0."""
    xa2, symmetric = xp.quantile(alpha) ** 2, 2 * r == N
    beta, delta = (xa2 + 2) / xp.where(symmetric, 24, 12), xp.where(symmetric, (1 - xa2) / 6, 0)
    return diagonal_roots(xp, k, n, r, N, beta, delta)


def tau_star(xp: Arithmetic, n: Real, r: Real, N: Real) -> Real:
    """τ with each margin raised by one."""
    return tau(xp, n + 1, r + 1, N + 2)


def nicholson_terms(xp: Arithmetic, i: Real, n: Real, r: Real, N: Real) -> tuple[Real, Real, Real]:
    """The parts of Nicholson's IV.2.39 at the count i: u, v and exp(R)(N + 1)/(N + 2)."""
    t = tau_star(xp, n, r, N)
    mn, rs, skew = _shape(n + 1, r + 1, N + 2)
    u = (i - (n + 1) * (r + 1) / (N + 2)) / t
    # 1 - mn is 1 - ñ* + ñ*², which the scan garbles.
    R = 5 * (1 - mn) * (1 - rs) / (36 * t**2) + 2 / (3 * N + 6)
    return u, u - skew * (u**2 + 2) / (6 * t), (N + 1) / (N + 2) * xp.exp(R)


@normal("IV.2.41", title="Nicholson's interval", author="Nicholson", order=2)
def nicholson_interval(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """Nicholson's P[j <= X <= k] at j = 0. For another j, subtract the value at k = j - 1."""
    _, v, factor = nicholson_terms(xp, k + 1, n, r, N)
    _, v_j, _ = nicholson_terms(xp, 0, n, r, N)
    return Sum([(factor, Normal(v)), (-factor, Normal(v_j))], rest=1)


@normal(
    "IV.2.42",
    title="Nicholson, inside",
    author="Nicholson; Molenaar",
    order=2,
    leading="xi**3*(-5 + 14*m*n + 14*r*s - 38*m*n*r*s)/72",
)
def nicholson_inside(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Nicholson's factor applied to the deviate."""
    _, v, factor = nicholson_terms(xp, k + 1, n, r, N)
    return factor * v


@normal(
    "IV.2.43",
    title="Nicholson, outside",
    author="Nicholson",
    order=2,
    leading="(xi**3*(-5 + 14*m*n + 14*r*s - 38*m*n*r*s)"
    " + (Phi/phi - xi)*(10 - 10*m*n - 10*r*s - 14*m*n*r*s))/72",
)
def nicholson_outside(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """Nicholson's factor applied to the probability, which can then exceed 1."""
    _, v, factor = nicholson_terms(xp, k + 1, n, r, N)
    return Sum([(factor, Normal(v))], rest=1 - factor)


@normal("IV.2.45", title="improved χ²", order=2, order_stated=False)
def chi_improved(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """The advice for accurate work without binomial tables."""
    x, t = chi(xp, k, n, r, N), tau(xp, n, r, N)
    mn, _, skew = _shape(n, r, N)
    return x + (x**2 - 1) * (-skew / (6 * t) + x * (1 - 3 * mn) / (48 * t**2))


@normal(order=2, order_stated=False)
def diagonal_roots_variable(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """IV.2.27 with beta = (χ² + 2)/12, advised for skew tables at the end of section IV.2e."""
    beta = (chi(xp, k, n, r, N) ** 2 + 2) / 12
    return diagonal_roots(xp, k, n, r, N, beta, 1.5 - 1 / (2 * _shape(n, r, N)[0]))
