"""Our formulas as the manual prints them, and the refined Peizer deviate as it is recalled."""

from itertools import product

from .common import HALF, Phi, Q, equation, mp, sqrt
from .later import beside_the_mean, cells_and_likelihood

LOG = Q("0.18"), Q("0.36")
ROOT = Q("0.16"), Q("0.0077"), Q("0.11")


@equation()
@beside_the_mean
def fitted_log(k, n, r, N, beta=LOG[0], theta=LOG[1]):
    m, s = N - n, N - r
    cells, L = cells_and_likelihood(k, n, r, N)
    means = [row * column / N for row, column in product((n, m), (r, s))]
    chi = (k + HALF - n * r / N) / sqrt(m * n * r * s / N**3)
    w = mp.sign(chi) * sqrt(2 * L)
    g = 6 * (1 / w - 1 / chi) / (1 + 4 * sqrt(w / chi) + w / chi)
    y = [x + beta for x in cells]
    z = [x + beta + theta * (e - x) for x, e in zip(cells, means, strict=True)]
    signed = sum(sign / (p * q) for sign, p, q in zip((1, -1, -1, 1), y, z, strict=True))
    M = 1 / m + 1 / n + 1 / r + 1 / s
    return Phi(w + g - g * (13 * M + 29 / N) / 540 + 8 * signed / 405 / sqrt(sum(1 / x for x in z)))


@equation()
def fitted_root(k, n, r, N, alpha=ROOT[0], beta=ROOT[1], gamma=ROOT[2]):
    m, s = N - n, N - r
    (a, b, c, d), _ = cells_and_likelihood(k, n, r, N)
    S, R = (m - n) * (s - r) / N**2, (sqrt(a * d) + sqrt(b * c)) / sqrt(N)
    T = sqrt(mp.fprod(x + HALF for x in (m, n, r, s)) / N**3)
    u = (3 * (k + HALF - n * r / N) + S / 2) / (T + R)
    fitted = S * (alpha + beta * u**4) / R**3 - gamma * u / R**4
    return Phi(u + (u**3 + 7 * u) / (12 * N - 12) + fitted)


@equation()
@beside_the_mean
def peizer_refined(k, n, r, N):
    cells, L = cells_and_likelihood(k, n, r, N)
    a, b, c, d = cells
    sixth = Q("1/6")
    A, B, C, D = (
        x + sixth + Q("0.02") / (x + HALF) + Q("0.01") / (row + 1) + Q("0.01") / (column + 1)
        for x, (row, column) in zip(cells, product((n, N - n), (r, N - r)), strict=True)
    )
    margins = mp.fprod(t / (t + sixth) for t in (n, N - n, r, N - r))
    return Phi((A * D - B * C) / abs(a * d - b * c) * sqrt(2 * L * (N - sixth) / N * margins))
