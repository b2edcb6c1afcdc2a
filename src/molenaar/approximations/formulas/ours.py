"""This project's own normal approximations to the hypergeometric distribution.

The coefficients in the bodies are derived, and the order of the error depends on them. The
`constants` are fitted by `molenaar.study.fitting` and do not affect it. See docs/our-formulas.md.
"""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.later import root_terms, table_entries

AUTHOR = "this project"
normal = registrar("hypergeometric", "normal", author=AUTHOR, in_monograph=False)


@normal(title="our fitted log", order=4, constants={"beta": "0.18", "theta": "0.36"})
def fitted_log(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, beta: Real, theta: Real) -> Real:
    """The signed root of the deviance, corrected through the term in 1/τ³; two fitted constants.

    w is the root, and rho = w/χ. g stands for log(χ/w)/w, with 6(rho - 1)/(1 + 4√rho + rho) in
    place of log(rho), so that it needs no limit at the centre. A, B, C and D are the reciprocals of
    the entries, each raised by beta and moved the share theta of the way to its mean.
    """
    m, s = N - n, N - r
    a = k + 0.5
    b, c, d = n - a, r - a, m - r + a
    chi, rho, slope = root_terms(xp, table_entries(k, n, r, N))
    w = chi * rho
    g = -6 * slope / (rho * (1 + rho) * (1 + 4 * xp.sqrt(rho) + rho))
    h = theta * (a - n * r / N)
    A, B, C, D = 1 / (a + beta - h), 1 / (b + beta + h), 1 / (c + beta + h), 1 / (d + beta - h)
    Q = A / (a + beta) - B / (b + beta) - C / (c + beta) + D / (d + beta)
    M = N / (m * n) + N / (r * s)
    return w + g * (1 - (13 * M + 29 / N) / 540) + 8 * Q / (405 * xp.sqrt(A + B + C + D))


@normal(
    title="our fitted root", order=3, constants={"alpha": "0.16", "beta": "0.0077", "gamma": "0.11"}
)
def fitted_root(
    xp: Arithmetic, k: Real, n: Real, r: Real, N: Real, alpha: Real, beta: Real, gamma: Real
) -> Real:
    """A deviate of square roots alone that has the three terms of IV.2.5; three fitted constants.

    Dividing k + 1/2 - nr/N by τ gives IV.2.3, and dividing it by R/2 gives IV.2.27 with
    β = δ = 0. One part of τ to two of R/2 cancels their errors in χ²/τ. Any N + constant
    would do in the last line; N - 1 suits the smallest tables.
    """
    m, s = N - n, N - r
    a = k + 0.5
    b, c, d = n - a, r - a, m - r + a
    S = (m - n) * (s - r) / N**2
    T = xp.sqrt((m + 0.5) * (n + 0.5) * (r + 0.5) * (s + 0.5) / N) / N
    R = xp.sqrt(a * d / N) + xp.sqrt(b * c / N)
    u = 3 * (a - n * r / N + S / 6) / (T + R)
    v = u**2
    fitted = (S * (alpha + beta * v**2) - gamma * u / R) / R**3
    return u * (1 + (v + 7) / (12 * (N - 1))) + fitted
