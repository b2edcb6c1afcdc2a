"""Later approximations, not Molenaar's, for comparison.

They were not checked against the original papers: their orders of error vouch for them. Most are
built on w, the signed root of the deviance of the counts at k + 1/2, and on the standardised count
u. As printed they divide by w and u, which vanish at the mean. Here they are rearranged with
`xp.deviance` and `xp.deviance_remainders`, so that the poles cancel before anything is evaluated.
"""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import Law, Normal

LATER = {"in_monograph": False, "order_stated": False, "order": 3}
poisson = registrar("poisson", "normal", **LATER)
binomial = registrar("binomial", "normal", **LATER)
hypergeometric = registrar("hypergeometric", "normal", **LATER)
SECOND_ORDER = {
    "title": "second-order saddlepoint",
    "author": "after Daniels",
    "order": 5,
    "yields_name": True,
}

Entries = list[tuple[int, Real, Real]]  # Whether an entry rises with k, its count, and its mean.


def root_terms(xp: Arithmetic, entries: Entries) -> tuple[Real, Real, Real]:
    """The standardised count u, the ratio w/u, and (w²/u² - 1)/u.

    w²/2 is the sum of x log(x/e) - x + e over the entries, and has the sign of u.
    """
    V = 1 / sum(1 / mean for _, _, mean in entries)
    ratios = [(sign, *xp.deviance(count / mean), mean) for sign, count, mean in entries]
    rho = xp.sqrt(V * sum(level / mean for _, level, _, mean in ratios))
    kappa = V * xp.sqrt(V) * sum(sign * slope / mean**2 for sign, _, slope, mean in ratios)
    _, count, mean = entries[0]
    u = (count - mean) / xp.sqrt(V)
    return u, rho, kappa


def _saddlepoint(xp: Arithmetic, entries: Entries) -> Law:
    """Φ(w) + φ(w)(1/w - 1/u)."""
    u, rho, kappa = root_terms(xp, entries)
    w = u * rho
    return Normal(w, -kappa / (rho * (1 + rho)))


def _second_order_saddlepoint(xp: Arithmetic, entries: Entries) -> Law:
    """Φ(w) + φ(w)(1/w - 1/w³ - (1 + E)/u), with the E of `hypergeometric_saddlepoint_2`.

    1/w³ + E/u is (1/rho³ + E u²)/u³, where rho = w/u. The Taylor polynomials of degree two in u of
    1/rho³ and of -E u² are equal, so only their remainders are computed, each divided by u³. For
    -E u² that is B. For 1/rho³ it is A, which follows from

        rho² - 1 = y = u kappa,   kappa = c1 + u c2,   c2 = (its value at the mean) + u c3,
        1/rho³ = 1 - 3y/2 + 15y²/8 - R (y/(rho (1 + rho)))³.

    A and B grow as the variance V tends to zero, and float64 then loses a factor 1/√V.
    """
    u, rho, kappa = root_terms(xp, entries)
    V = 1 / sum(1 / mean for _, _, mean in entries)
    c1 = c2 = c3 = B = xp.number(0)
    for sign, count, mean in entries:
        second, third = xp.deviance_remainders(count / mean)
        share = V / mean
        square = share**2
        c1 += sign * square
        c2 += square * share * second
        c3 += sign * square**2 * third
        B += sign * share / count
    sigma = xp.sqrt(V)
    c1, c2, c3, B = -c1 / (3 * sigma), c2 / V, c3 / (V * sigma), B / (24 * sigma)
    R = (8 + rho * (24 + rho * (48 + rho * (45 + 15 * rho)))) / 8
    g = kappa / (rho * (1 + rho))  # 1/u - 1/w
    A = (15 * c2 * (kappa + c1) - 12 * c3) / 8 - R * (g**2 * g)
    w = u * rho
    return Normal(w, B - A - g)


def binomial_entries(count: Real, n: Real, p: Real) -> Entries:
    """The successes and the failures."""
    return [(1, count, n * p), (-1, n - count, n * (1 - p))]


def table_entries(k: Real, n: Real, r: Real, N: Real) -> Entries:
    """The four entries of the 2×2 table, the first at k + 1/2."""
    a, m, s = k + 0.5, N - n, N - r
    b, c, d = n - a, r - a, m - r + a
    return [(1, a, n * r / N), (-1, b, n * s / N), (-1, c, m * r / N), (1, d, m * s / N)]


@poisson(title="Lugannani–Rice", author="Lugannani and Rice")
def poisson_lugannani_rice(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, [(1, k + 0.5, lam)])


@poisson(**SECOND_ORDER)
def poisson_saddlepoint_2(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The saddlepoint approximation with its second term, Φ(w) + φ(w)(1/w − 1/w³ − (1 + E)/u),
    where E = −5/(24t) − (t + λ)/(4t(t − λ)) − λ/(t − λ)² at t = k + 1/2. The form shown has no
    pole at the mean.
    """
    return _second_order_saddlepoint(xp, [(1, k + 0.5, lam)])


@poisson(title="Temme", author="Temme")
def temme(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The first term of the uniform expansion of the incomplete gamma function (DLMF 8.12)."""
    z = (k + 1) / lam
    level, slope = xp.deviance(z)
    correction = -(slope + level) / (xp.sqrt(lam * level) * (1 + xp.sqrt(z * level)))
    u = (k + 1 - lam) * xp.sqrt(level / lam)
    return Normal(u, correction)


@binomial(title="Lugannani–Rice", author="Lugannani and Rice")
def binomial_lugannani_rice(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """The saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, binomial_entries(k + 0.5, n, p))


@binomial(**SECOND_ORDER)
def binomial_saddlepoint_2(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """As hypergeometric_saddlepoint_2, with the two entries k + 1/2 and n − k − 1/2, their means
    np and nq, and M = 1/n.
    """
    return _second_order_saddlepoint(xp, binomial_entries(k + 0.5, n, p))


@hypergeometric(title="Skovgaard", author="Skovgaard")
def skovgaard(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The conditional saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, table_entries(k, n, r, N))


@hypergeometric(**SECOND_ORDER)
def hypergeometric_saddlepoint_2(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The saddlepoint approximation with its second term, Φ(w) + φ(w)(1/w − 1/w³ − (1 + E)/u),
    where E = (M − H)/12 − H/8 − D coth(θ/2)/4 − H/(4 sinh²(θ/2)). Over the entries x of the table
    at k + 1/2, with means e and with the sign + for those that rise with k, H = Σ 1/x, D = Σ ±1/x
    and θ = Σ ± log(x/e). M = 1/m + 1/n + 1/r + 1/s − 1/N. The form shown has no pole at the mean.

    The method is that of Daniels (International Statistical Review 55, 1987). The closed form is
    this project's, and its measured order vouches for it.
    """
    return _second_order_saddlepoint(xp, table_entries(k, n, r, N))


@hypergeometric(title="Peizer", author="Peizer")
def peizer(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Peizer's deviate, the counterpart of III.5.9."""
    _, rho, _ = root_terms(xp, table_entries(k, n, r, N))
    sixth = xp.frac(1, 6)
    cross = N * (k + 0.5) - n * r + (N - 2 * n - 2 * r + 4 * k + 2) / 6  # A'D' - B'C'
    margins = (n + sixth) * (N - n + sixth) * (r + sixth) * (N - r + sixth)
    return cross * rho * xp.sqrt((N - sixth) / margins)


@hypergeometric(title="refined Peizer", author="Peizer; Ling and Pratt")
def peizer_refined(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Peizer's deviate with a further shift of each entry. Recalled; the R package SuppDists
    1.1-9.9 has the same terms in .02 and .01, and cites Ling and Pratt (JASA 79, 1984). It has −1/6
    for two entries where this formula and the R package DPQ have +1/6; with −1/6 the order is 1.

    In the cross product an entry x, taken at k + 1/2, becomes
    x + 1/6 + .02/(x + 1/2) + .01/(its row + 1) + .01/(its column + 1).

    The deviate has the factor |w|/|ad - bc|, which is 0/0 at k + 1/2 = nr/N. As in
    `peizer`, that factor is computed as (w/χ)√(N/mnrs), with w/χ from `xp.deviance`. This is the
    same number elsewhere and its limit at the centre; nothing is damped or cut off.
    """
    m, s = N - n, N - r
    _, rho, _ = root_terms(xp, table_entries(k, n, r, N))
    sixth, hundredth = xp.frac(1, 6), xp.frac(1, 100)
    a = k + 0.5
    b, c, d = n - a, r - a, m - r + a
    by_n, by_m, by_r, by_s = 1 / (n + 1), 1 / (m + 1), 1 / (r + 1), 1 / (s + 1)
    alpha = sixth + hundredth * (2 / (a + 0.5) + by_n + by_r)
    beta = sixth + hundredth * (2 / (b + 0.5) + by_n + by_s)
    gamma = sixth + hundredth * (2 / (c + 0.5) + by_m + by_r)
    delta = sixth + hundredth * (2 / (d + 0.5) + by_m + by_s)
    cross = (a + alpha) * (d + delta) - (b + beta) * (c + gamma)
    margins = (n + sixth) * (m + sixth) * (r + sixth) * (s + sixth)
    return cross * rho * xp.sqrt((N - sixth) / margins)
