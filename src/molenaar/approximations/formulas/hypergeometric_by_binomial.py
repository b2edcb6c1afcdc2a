"""Binomial approximations to the hypergeometric distribution (section IV.4)."""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import G, Law, Sum

binomial = registrar("hypergeometric", "binomial")


def _M_and_w(k: Real, n: Real, r: Real, N: Real) -> tuple[Real, Real]:
    """Wise's M = 2N - n + 1, and his binomial parameter w."""
    M = 2 * N - n + 1
    return M, (2 * r - k) / M


def _nearest(xp: Arithmetic, x: Real) -> Real:
    # The margin rounds an exact half upwards in both arithmetics.
    return xp.floor(x + 0.5 + 1e-11)


@binomial(title="classical binomial", author="classical", order=1)
def with_replacement(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The classical success probability r/N."""
    return G(n, r / N, k)


@binomial("IV.4.1", title="Wise's binomial", author="Wise", order=2)
def wise(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The average fraction marked during the draws; the advice for quick work."""
    _, w = _M_and_w(k, n, r, N)
    return G(n, w, k)


def _wise_second_term(k: Real, n: Real, M: Real, w: Real) -> list[tuple[Real, Law]]:
    """The second term of Wise's series, as weights and binomial distribution functions."""
    factor = n * (n - 1) / (6 * M**2)
    weights = (-(n - k + 1), 2, -(k + 2))
    return [(factor * weight, G(n - 2, w, k - j)) for j, weight in enumerate(weights)]


@binomial("IV.4.2", title="Wise's three terms", author="Wise; Molenaar", order=6)
def wise_three_terms(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """Three terms of Wise's series, with the third derived afresh: the scanned one is wrong.

    The weights are the quartic part of (u/sinh u)^(k+1) (v/sinh v)^(n-k) (u-v)/sinh(u-v), whose
    quadratic part gives Wise's second term.
    """
    M, w = _M_and_w(k, n, r, N)
    x, y = k + 2, n - k + 1
    weights = (5 * y**2 + 2 * y, -20 * y - 8, 10 * x * y + 32, -20 * x - 8, 5 * x**2 + 2 * x)
    factor = n * (n - 1) * (n - 2) * (n - 3) / (360 * M**4)
    third = [(factor * weight, G(n - 4, w, k - j)) for j, weight in enumerate(weights)]
    a = (n + 1) * n * (n - 1) / (6 * M**2)
    b = factor * (n + 1) * (5 * n + 7)  # The sum of the weights in `third`.
    c = (5 * n - 7) * (n + 3) * (n + 2) * (n + 1) * n * (n - 1) / (360 * M**4)
    series = Sum([(1, G(n, w, k)), *_wise_second_term(k, n, M, w), *third])
    # `rest` is 1 minus the sum of all weights, expanded so that nothing cancels.
    return Sum([(1 + a + c, series)], rest=a * (c - b) - b * c)


@binomial("IV.4.3", title="Wise's two terms", author="Wise", order=4)
def wise_two_terms(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """Two terms of Wise's series."""
    M, w = _M_and_w(k, n, r, N)
    first = 1 + (n + 1) * n * (n - 1) / (6 * M**2)
    return Sum([(first, G(n, w, k)), *_wise_second_term(k, n, M, w)])


@binomial("IV.4.9", title="binomial with δ", order=4)
def wise_delta(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """IV.4.3 folded into one binomial distribution function."""
    M, w = _M_and_w(k, n, r, N)
    delta = (
        k * (n + 1) * (w - 1 / w)
        - (n - k - 1) * (n + 1) * (1 - w - 1 / (1 - w))
        + k * (n - k - 1) * (1 / w - 1 / (1 - w))
    ) / (6 * M**2)
    return G(n, w + delta, k)


@binomial("IV.4.10", title="binomial with γ", aliases=("SN.4.3",), order=2, order_stated=False)
def wise_gamma(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """A simpler stand-in for IV.4.9; the advice for accurate work."""
    M, w = _M_and_w(k, n, r, N)
    mu = n * r / N
    gamma = n * (2 * mu - 2 * k - 1) / (3 * M**2)
    return G(n, w + gamma, k)


@binomial("IV.4.11", title="Sandiford", author="Sandiford", order=1, order_stated=False)
def sandiford(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The binomial distribution with the same mean and nearly the same variance."""
    trials = _nearest(xp, n * r * (N - 1) / (N * (n + r - 1) - n * r))
    return G(trials, n * r / (N * trials), k)


@binomial(
    "IV.4.12",
    title="Bolshev's beta",
    author="Bolshev",
    choices={"rounding": ("none", "nearest", "linear")},
    order=1,
    order_stated=False,
)
def bolshev_beta(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, rounding: str) -> Law:
    """An incomplete beta function with three matching moments, or Molenaar's two roundings."""
    m, s = N - n, N - r
    first, second = (N - 1) * (m * s + n * r - N), N * (n + r - 1) - 2 * n * r
    trials = (N - 2) ** 2 * m * n * r * s / (first * second)
    x = second / (N * (N - 2))
    at = k - n * (n - 1) * r * (r - 1) / first
    if rounding == "none":
        return G(trials, x, at)
    trials, below = _nearest(xp, trials), xp.floor(at)
    if rounding == "nearest":
        return G(trials, x, _nearest(xp, at))
    return Sum([(below + 1 - at, G(trials, x, below)), (at - below, G(trials, x, below + 1))])


@binomial("IV.4.14", title="Ord", author="Ord", order=2)
def ord_two_terms(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The classical binomial with Ord's correction."""
    c, p = n * (n - 1) * r / (2 * N * (N - r)), r / N
    return Sum([(1 - c, G(n, p, k)), (2 * c, G(n - 1, p, k - 1)), (-c, G(n - 2, p, k - 2))])


@binomial("IV.4.15", title="shifted Ord", author="Ord; Molenaar", order=2)
def ord_shifted(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """IV.4.14 folded into one binomial distribution function."""
    beta = ((n - 1) * r / N - k) / (2 * N)
    return G(n, r / N + beta, k)
