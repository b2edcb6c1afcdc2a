"""Checks of steps in the monograph's derivations, each at one case where the fault shows."""

from fractions import Fraction
from math import comb, isclose, lgamma, log, pi, sqrt
from statistics import NormalDist

from scipy.integrate import quad

from molenaar.distributions import Binomial, Hypergeometric, Poisson
from molenaar.study import require

_NORMAL = NormalDist()


def lattice_term(n: int, p: str) -> str:
    """Measure the factor of Π″/n that the Edgeworth series leaves over in III.2.5, at u ≈ 1."""
    mean, pq = n * float(p), float(p) * (1 - float(p))
    k = round(mean + sqrt(n * pq))
    u = (k + 0.5 - mean) / sqrt(n * pq)
    skewness, excess = (1 - 2 * float(p)) / sqrt(n * pq), (1 - 6 * pq) / (n * pq)
    series = _NORMAL.cdf(u) - _NORMAL.pdf(u) * (
        skewness * (u**2 - 1) / 6
        + excess * (u**3 - 3 * u) / 24
        + skewness**2 * (u**5 - 10 * u**3 + 15 * u) / 72
    )
    measured = (float(Binomial(n, p).cdf(k)) - series) * n / (-u * _NORMAL.pdf(u))
    as_read, mended = -1 / 24, -1 / (24 * pq)
    require(isclose(measured, mended, rel_tol=0.01), "the mend of III.2.5")
    return (
        f"For n = {n:,} and p = {p} the factor of Π″/n is {measured:.3f}; the scan gives "
        f"{as_read:.3f} and the mend {mended:.3f}."
    )


def ratio_condition(mean: float) -> str:
    """Compare P[w₁/w₂ ≤ 1] with Geary and Fieller's value, under either condition of III.4a.

    The two variables are independent with unit variance. One has this mean, and the other 0.
    """

    def gap(mean_1: float, mean_2: float) -> float:
        def side(sign: int) -> float:
            """P[w₁/w₂ ≤ 1, and w₂ has this sign]."""
            return quad(
                lambda size: _NORMAL.pdf(sign * size - mean_2) * _NORMAL.cdf(size - sign * mean_1),
                0,
                mean + 10,
            )[0]

        return abs(side(1) + side(-1) - _NORMAL.cdf((mean_2 - mean_1) / sqrt(2)))

    as_read, mended = gap(mean, 0), gap(0, mean)
    require(mended < 1e-3 < as_read, "the mend of Geary and Fieller's condition")
    return (
        f"With unit variances and the means {mean} and 0, the normal value of P[w₁/w₂ ≤ 1] is off "
        f"by {as_read:.3f} if w₁ is the positive variable, and by {mended:.3f} if w₂ is."
    )


def stirling_term(j: int) -> str:
    """Measure the sign of the term 1/(12j) in IV.2.9."""
    rest = lgamma(j + 1) - ((j + 0.5) * log(j) - j + log(2 * pi) / 2)
    multiple = rest * 12 * j
    require(abs(multiple - 1) < 1 / j, "the mend of IV.2.9")
    return f"For j = {j}, log j! less the terms before this one is {multiple:+.4f}/(12j)."


def sum_of_squares(r: int) -> str:
    """Compare the coefficient of 1/N² in IV.3.3 with the sum that it stands for."""
    exact = Fraction(sum(i * i for i in range(r)), 2)
    as_read, mended = (r * (r - 1) * (r - last) / 6 for last in (Fraction(1), Fraction(1, 2)))
    require(as_read != exact == mended, "the mend of IV.3.3")
    return (
        f"The coefficient is half the sum of i² for i < r, which for r = {r} is {exact}. "
        f"The scan gives {as_read} and the mend {mended}."
    )


def hypergeometric_term() -> str:
    """Measure the coefficient of (n + r)/N in IV.3.4, near the Poisson limit."""
    j, n, r, N = 5, 10**6, 2 * 10**6, 10**12
    mu = n * r // N
    measured = float((Hypergeometric(n, r, N).pmf(j) / Poisson(mu).pmf(j) - 1) * N / (n + r))
    as_read, mended = (j - mu / 2 - j * (j - 1) / (times * mu) for times in (1, 2))
    require(abs(measured - mended) < 1e-3 < abs(measured - as_read), "the mend of IV.3.4")
    return (
        f"For j = {j}, μ = {mu} and n = {n:,} the coefficient of (n + r)/N is {measured:.2f}; "
        f"the scan gives {as_read:.2f} and the mend {mended:.2f}."
    )


def wise_bracket() -> str:
    """Compare IV.4.6 with the bracket of IV.4.3 that it rewrites, in fractions."""
    n, k, w = 9, 3, Fraction(3, 10)

    def G(trials: int, x: int) -> Fraction:
        terms = (comb(trials, j) * w**j * (1 - w) ** (trials - j) for j in range(x + 1))
        return sum(terms, Fraction(0))

    low, middle, high = (G(n - 2, k - j) for j in (2, 1, 0))
    bracket = (n + 1) * G(n, k) - (n - k + 1) * high + 2 * middle - (k + 2) * low
    rest = (n + 1) * (G(n, k) - low) - (n - k + 1) * (high - middle)
    as_read, mended = (rest + sign * (n - k - 1) * (middle - low) - bracket for sign in (1, -1))
    require(as_read != 0 == mended, "the mend of IV.4.6")
    return (
        f"For n = {n}, k = {k}, w = {w} it exceeds the bracket of IV.4.3 by {float(as_read):.2f}; "
        f"mended, the two are equal in fractions."
    )
