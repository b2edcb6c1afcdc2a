"""Formulas from after 1970, in their textbook form.

That form is 0/0 at the mean, so k is moved by 1e-30, in a wider arithmetic.
"""

from functools import wraps

from .common import HALF, Phi, equation, log, mp, phi, sqrt


def beside_the_mean(function):
    @wraps(function)
    def moved(k, **parameters):
        with mp.workdps(200):
            return function(k + mp.mpf("1e-30"), **parameters)

    return moved


def lugannani_rice(half_square, u):
    w = mp.sign(u) * sqrt(2 * half_square)
    return Phi(w) + phi(w) * (1 / w - 1 / u)


@equation()
@beside_the_mean
def poisson_lugannani_rice(k, lam):
    x = k + HALF
    return lugannani_rice(x * log(x / lam) - x + lam, (x - lam) / sqrt(lam))


@equation()
@beside_the_mean
def temme(k, lam):
    b = k + 1
    mu = lam / b - 1
    eta = mp.sign(mu) * sqrt(2 * (mu - log(1 + mu)))
    return Phi(-eta * sqrt(b)) + phi(eta * sqrt(b)) * (1 / mu - 1 / eta) / sqrt(b)


@equation()
@beside_the_mean
def binomial_lugannani_rice(k, n, p):
    x, q = k + HALF, 1 - p
    divergence = x * log(x / (n * p)) + (n - x) * log((n - x) / (n * q))
    return lugannani_rice(divergence, (x - n * p) / sqrt(n * p * q))


def cells_and_likelihood(k, n, r, N):
    x, m, s = k + HALF, N - n, N - r
    cells, expected = (x, n - x, r - x, N - n - r + x), (n * r, n * s, m * r, m * s)
    return cells, sum(c * log(c * N / e) for c, e in zip(cells, expected, strict=True))


@equation()
@beside_the_mean
def skovgaard(k, n, r, N):
    (A, B, C, D), L = cells_and_likelihood(k, n, r, N)
    return lugannani_rice(L, (A * D - B * C) * sqrt(N / ((N - n) * n * r * (N - r))))


@equation()
@beside_the_mean
def peizer(k, n, r, N):
    (A, B, C, D), L = cells_and_likelihood(k, n, r, N)
    sixth = mp.mpf(1) / 6
    cross = (A + sixth) * (D + sixth) - (B + sixth) * (C + sixth)
    margins = mp.fprod(t / (t + sixth) for t in (n, N - n, r, N - r))
    return Phi(cross / abs(A * D - B * C) * sqrt(2 * L * (N - sixth) / N * margins))


def signed_root(counts, means):
    halves = (e - x + (x and x * log(x / e)) for x, e in zip(counts, means, strict=True))
    return mp.sign(counts[0] - means[0]) * sqrt(2 * abs(sum(halves)))


def second_order(counts, means, signs, M):
    w = signed_root(counts, means)
    chi = (counts[0] - means[0]) * sqrt(sum(1 / e for e in means))
    theta = mp.fdot(signs, (log(x / e) for x, e in zip(counts, means, strict=True)))
    H, D = sum(1 / x for x in counts), mp.fdot(signs, (1 / x for x in counts))
    E = (M - H) / 12 - H / 8 - D * mp.coth(theta / 2) / 4 - H / (4 * mp.sinh(theta / 2) ** 2)
    return Phi(w) + phi(w) * (1 / w - 1 / w**3 - (1 + E) / chi)


@equation()
@beside_the_mean
def poisson_saddlepoint_2(k, lam):
    return second_order([k + HALF], [lam], [1], 0)


@equation()
@beside_the_mean
def binomial_saddlepoint_2(k, n, p):
    return second_order([k + HALF, n - k - HALF], [n * p, n * (1 - p)], [1, -1], 1 / n)


@equation()
@beside_the_mean
def hypergeometric_saddlepoint_2(k, n, r, N):
    m, s = N - n, N - r
    means = [n * r / N, n * s / N, m * r / N, m * s / N]
    M = 1 / m + 1 / n + 1 / r + 1 / s - 1 / N
    return second_order(cells_and_likelihood(k, n, r, N)[0], means, [1, -1, -1, 1], M)


@equation()
def short_lower(k, lam):
    return Phi(signed_root([k], [lam]))


@equation()
def short_upper(k, lam):
    return short_lower(k + 1, lam)


@equation()
def zubkov_serov_lower(k, n, p):
    return Phi(signed_root([k, n - k], [n * p, n * (1 - p)]))


@equation()
def zubkov_serov_upper(k, n, p):
    return zubkov_serov_lower(k + 1, n, p)
