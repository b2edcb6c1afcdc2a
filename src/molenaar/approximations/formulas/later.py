"""Later approximations, not Molenaar's, for comparison.

They were not checked against the original papers: their orders of error vouch for them. Each is
rearranged with `xp.deviance` so that its singularity at the mean cancels before it is evaluated.
"""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import Law, Normal

LATER = {"in_monograph": False, "order_stated": False, "order": 3}
poisson = registrar("poisson", "normal", **LATER)
binomial = registrar("binomial", "normal", **LATER)
hypergeometric = registrar("hypergeometric", "normal", **LATER)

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


def table_entries(k: Real, n: Real, r: Real, N: Real) -> Entries:
    a, m, s = k + 0.5, N - n, N - r
    b, c, d = n - a, r - a, m - r + a
    return [(1, a, n * r / N), (-1, b, n * s / N), (-1, c, m * r / N), (1, d, m * s / N)]


@poisson(title="Lugannani–Rice", author="Lugannani and Rice")
def poisson_lugannani_rice(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, [(1, k + 0.5, lam)])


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
    return _saddlepoint(xp, [(1, k + 0.5, n * p), (-1, n - k - 0.5, n * (1 - p))])


@hypergeometric(title="Skovgaard", author="Skovgaard")
def skovgaard(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The conditional saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, table_entries(k, n, r, N))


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
    """Peizer's deviate with a further shift of each entry; recalled, with no source found.

    In the cross product an entry x, taken at k + 1/2, becomes
    x + 1/6 + .02/(x + 1/2) + .01/(its row + 1) + .01/(its column + 1).

    As recalled, the deviate has the factor |w|/|ad - bc|, which is 0/0 at k + 1/2 = nr/N. As in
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
