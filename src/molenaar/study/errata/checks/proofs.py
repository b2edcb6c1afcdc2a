"""Checks of steps in the proofs."""

from fractions import Fraction
from math import comb, lgamma, log, pi

from molenaar.distributions import Hypergeometric, Poisson
from molenaar.study import require


def stirling_term(j: int) -> str:
    rest = lgamma(j + 1) - ((j + 0.5) * log(j) - j + log(2 * pi) / 2)
    multiple = rest * 12 * j
    require(abs(multiple - 1) < 1 / j, "the mend of IV.2.9")
    return f"For j = {j}, log j! less the terms before this one is {multiple:+.4f}/(12j)."


def sum_of_squares(r: int) -> str:
    exact = Fraction(sum(i * i for i in range(r)), 2)
    as_read, mended = (r * (r - 1) * (r - last) / 6 for last in (Fraction(1), Fraction(1, 2)))
    require(as_read != exact == mended, "the mend of IV.3.3")
    return (
        f"The coefficient is half the sum of i² for i < r, which for r = {r} is {exact}. "
        f"The scan gives {as_read} and the mend {mended}."
    )


def hypergeometric_term() -> str:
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
