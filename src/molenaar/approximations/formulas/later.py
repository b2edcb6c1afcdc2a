"""Later approximations, not Molenaar's, for comparison.

They were not checked against the original papers: their orders of error vouch for them. Each is
rearranged with `xp.deviance` so that its singularity at the mean cancels before it is evaluated.
"""

from molenaar.approximations.arithmetic import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import Law, Normal

LATER = {"in_monograph": False, "order_stated": False, "order": 3}
poisson = registrar("poisson", "normal", **LATER)
binomial = registrar("binomial", "normal", **LATER)
hypergeometric = registrar("hypergeometric", "normal", **LATER)

Entries = list[tuple[int, Real, Real]]  # Whether an entry rises with k, its count, and its mean.


def _root_terms(xp: Arithmetic, entries: Entries) -> tuple[Real, Real, Real]:
    """The standardised count u, the ratio w/u, and (w²/u² - 1)/u.

    w²/2 is the sum of x log(x/e) - x + e over the entries, and has the sign of u.
    """
    variance = 1 / sum(1 / mean for _, _, mean in entries)
    square, slope = 0, 0
    for sign, count, mean in entries:
        entry_level, entry_slope = xp.deviance(count / mean)
        square = square + entry_level * variance / mean
        slope = slope + sign * entry_slope * variance / mean**2
    _, count, mean = entries[0]
    return (count - mean) / xp.sqrt(variance), xp.sqrt(square), slope * xp.sqrt(variance)


def _saddlepoint(xp: Arithmetic, entries: Entries) -> Law:
    """Φ(w) + φ(w)(1/w - 1/u)."""
    u, ratio, slope = _root_terms(xp, entries)
    return Normal(u * ratio, -slope / (ratio * (1 + ratio)))


def _table(k: Real, n: Real, r: Real, N: Real) -> Entries:
    x, m, s = k + 0.5, N - n, N - r
    return [
        (1, x, n * r / N),
        (-1, n - x, n * s / N),
        (-1, r - x, m * r / N),
        (1, m - r + x, m * s / N),
    ]


@poisson(author="Lugannani and Rice")
def poisson_lugannani_rice(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, [(1, k + 0.5, lam)])


@poisson(author="Temme")
def temme(xp: Arithmetic, k: Real, lam: Real) -> Law:
    """The first term of the uniform expansion of the incomplete gamma function (DLMF 8.12)."""
    z = (k + 1) / lam
    level, slope = xp.deviance(z)
    correction = -(slope + level) / (xp.sqrt(lam * level) * (1 + xp.sqrt(z * level)))
    return Normal((k + 1 - lam) * xp.sqrt(level / lam), correction)


@binomial(author="Lugannani and Rice")
def binomial_lugannani_rice(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """The saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, [(1, k + 0.5, n * p), (-1, n - k - 0.5, n * (1 - p))])


@hypergeometric(author="Skovgaard")
def skovgaard(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """The conditional saddlepoint approximation at k + 1/2."""
    return _saddlepoint(xp, _table(k, n, r, N))


@hypergeometric(author="Peizer")
def peizer(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    """Peizer's deviate, the counterpart of III.5.9."""
    _, ratio, _ = _root_terms(xp, _table(k, n, r, N))
    sixth = xp.frac(1, 6)
    cross = N * (k + 0.5) - n * r + (N - 2 * n - 2 * r + 4 * k + 2) / 6  # A'D' - B'C'
    margins = (n + sixth) * (N - n + sixth) * (r + sixth) * (N - r + sixth)
    return cross * ratio * xp.sqrt((N - sixth) / margins)
