"""The identities that Chapters III and IV state, each side computed as it is written.

The sides are compared in float64 over a small grid. The negative control takes one side at k + 1.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np
from scipy import special

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.claims.checking.conditions import IDENTICAL, Condition, all_of
from molenaar.study.claims.checking.finding import Check
from molenaar.study.claims.checking.grids import CHI, NORMAL, over
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.claim import MENDED, Claim
from molenaar.study.events import exact
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import all_tables
from molenaar.typing import FloatArray

Side: TypeAlias = Callable[..., FloatArray]  # Of k and the parameters, by name.

BINOMIALS = over(
    "n = 1(1)30, p = .05(.05).95", "binomial", n=np.arange(1, 31)[:, None], p=np.arange(1, 20) / 20
)
SIGN_TESTS = BINOMIALS.where("p = ½, n ≥ 10", lambda c: (c.p == 0.5) & (c.n >= 10))
SMALL_TABLES = Search(
    cache(lambda: all_tables(range(2, 31)).events()), "all tables with N ≤ 30", enumerated=True
)
SYMMETRIC_TABLES = SMALL_TABLES.where("r = s, n ≥ 2", lambda c: (2 * c.r == c.N) & (c.n >= 2))
# The columns of the tables, but for the Poisson ones, which the captions mirror by reversal.
SIGN_TEST_COLUMNS = (
    "III.5.12", "III.5.5", "III.5.7", "III.4.6", "III.3.20(b=-3/8)", "III.3.20(b=-1/4)",
    "III.3.20(b=0)", "III.2.2",
)  # fmt: skip
TABLE_COLUMNS = (
    "IV.2.45", "IV.2.37", "IV.2.38", CHI, NORMAL, "chi_t", "with_replacement", "IV.4.1", "IV.4.10",
    "IV.4.9",
)  # fmt: skip


def _equal(search: Search, left: Side, *others: Side) -> Check:
    """The check that all sides agree at every event. A side may have a row for each formula."""

    @cache
    def left_side(c: Events) -> FloatArray:
        return left(c.k, **c.parameters)

    def agree(right: Side, shift: int) -> Condition:
        def excess(c: Events) -> FloatArray:
            shifted = np.minimum(c.k + shift, c.n - 1)
            with np.errstate(invalid="ignore"):  # Events outside the search may have no value.
                gap = left_side(c) - right(shifted, **c.parameters)
            return np.abs(np.atleast_2d(gap)).max(axis=0) - IDENTICAL

        return Condition((), excess, meaning=f"a difference under {IDENTICAL:g} in float64")

    sides = (agree(x, 0).with_control("one side taken at k + 1", agree(x, 1)) for x in others)
    return search.always(all_of(*sides))


def _mirrored(search: Search, labels: tuple[str, ...]) -> Check:
    """The check that each formula gives P[X ≤ k] the same value as P[X ≥ n - k]."""

    def lower(k: FloatArray, **given: FloatArray) -> FloatArray:
        return np.array([approximation(label).cdf(k, digits=None, **given) for label in labels])

    def upper(k: FloatArray, **given: FloatArray) -> FloatArray:
        mirror = given["n"] - k - 1
        return np.array([approximation(label).sf(mirror, digits=None, **given) for label in labels])

    return _equal(search, lower, upper)


def _beta_integral(k: FloatArray, n: FloatArray, p: FloatArray) -> FloatArray:
    """The last member of III.1.2. Its integrand is a polynomial, so a Gauss rule is exact."""
    nodes, weights = special.roots_sh_legendre(16)
    s = np.outer(nodes, 1 - p)
    integral = (1 - p) * (weights @ (s ** (n - k - 1) * (1 - s) ** k))
    return special.factorial(n) / (special.factorial(k) * special.factorial(n - k - 1)) * integral


def _standardised_beta(k: FloatArray, n: FloatArray, p: FloatArray) -> FloatArray:
    """q less the mean of the beta variable, over its standard deviation, from its moments."""
    first, second = (special.beta(n - k + j, k + 1) / special.beta(n - k, k + 1) for j in (1, 2))
    return (1 - p - first) / np.sqrt(second - first**2)


def _chordal(k: FloatArray, n: FloatArray, p: FloatArray) -> FloatArray:
    return 2 * np.sqrt((k + 1) * (1 - p)) - 2 * np.sqrt((n - k) * p)


def _sine_of_angle(k: FloatArray, n: FloatArray, p: FloatArray) -> FloatArray:
    angle = np.arcsin(np.sqrt((k + 1) / (n + 1))) - np.arcsin(np.sqrt(p))
    return 2 * np.sqrt(n + 1) * np.sin(angle)


def _of_snedecor(function: Side) -> Side:
    """A function of ν₁, ν₂ and F, with these as in III.4.2."""
    return lambda k, n, p: function(2 * n - 2 * k, 2 * k + 2, (k + 1) * (1 - p) / ((n - k) * p))


def _yates(a: FloatArray, n: FloatArray, r: FloatArray, N: FloatArray) -> FloatArray:
    """The left side of IV.2.2."""
    b, c, d = n - a, r - a, N - n - r + a
    return (np.abs(a * d - b * c) - N / 2) ** 2 * N / ((N - n) * n * r * (N - r))


def _tau_squared(n: FloatArray, r: FloatArray, N: FloatArray) -> FloatArray:
    return (N - n) * n * r * (N - r) / N**3


def _by_chi_square(k: FloatArray, n: FloatArray, r: FloatArray, N: FloatArray) -> FloatArray:
    """P[X ≤ k] from half the tail of χ², for the cell k or k + 1 that is further from the mean."""
    is_right = k + 0.5 > n * r / N
    tail = special.chdtrc(1, _yates(k + is_right, n, r, N)) / 2
    return np.where(is_right, 1 - tail, tail)


BINOMIAL_CLAIMS = [
    Claim(
        "beta_integral",
        "III.1.2",
        "The binomial distribution function is a beta integral from 0 to q",
        _equal(BINOMIALS, exact.cdf, _beta_integral),
    ),
    Claim(
        "interchange",
        "III.1",
        "G(k) for n and p is 1 - G(n - k - 1) for n and q",
        _equal(BINOMIALS, exact.cdf, lambda k, n, p: 1 - _beta_integral(n - k - 1, n, 1 - p)),
    ),
    Claim(
        "beta_deviate",
        "III.3.7",
        "The standardised beta variable gives the deviate (k + q - np)√(n + 2)/√((n - k)(k + 1))",
        _equal(
            BINOMIALS,
            _standardised_beta,
            lambda k, n, p: (k + 1 - p - n * p) * np.sqrt((n + 2) / ((n - k) * (k + 1))),
        ),
    ),
    Claim(
        "chord_of_arc",
        "III.3.18",
        "With its sine for the angle, the arcsine deviate becomes 2√((k + 1)q) - 2√((n - k)p)",
        _equal(BINOMIALS, _sine_of_angle, _chordal),
    ),
    Claim(
        "snedecor",
        "III.4.1",
        "G(k) is the distribution function of Snedecor's F, with 2n - 2k and 2k + 2 degrees of "
        "freedom, at (k + 1)q/((n - k)p)",
        _equal(BINOMIALS, exact.cdf, _of_snedecor(special.fdtr)),
    ),
    Claim(
        "ratio_deviate",
        "III.4.3",
        "Fieller and Geary's deviate for F is (k + q - np)/√((n - k)p² + (k + 1)q²)",
        _equal(
            BINOMIALS,
            _of_snedecor(lambda v1, v2, F: (F - 1) / np.sqrt(2 * F**2 / v2 + 2 / v1)),
            lambda k, n, p: (k + 1 - p - n * p) / np.sqrt((n - k) * p**2 + (k + 1) * (1 - p) ** 2),
        ),
    ),
    Claim(
        "root_ratio_deviate",
        "III.4.5",
        "Fieller and Geary's deviate for √F is the square-root deviate of III.3.18",
        _equal(
            BINOMIALS,
            _of_snedecor(lambda v1, v2, F: (F**0.5 - 1) / np.sqrt(F / (2 * v2) + 1 / (2 * v1))),
            _chordal,
        ),
    ),
    Claim(
        "sign_test_mirrored",
        "III.7.2",
        "At p = ½, the normal approximations have the same error for X ≤ k as for X ≥ n - k",
        _mirrored(SIGN_TESTS, SIGN_TEST_COLUMNS),
    ),
]
HYPERGEOMETRIC_CLAIMS = [
    Claim(
        "other_cells",
        "IV.1.3",
        "P[a ≤ k] = P[b ≥ n - k] = P[c ≥ r - k] = P[d ≤ N - n - r + k]",
        _equal(
            SMALL_TABLES,
            exact.cdf,
            lambda k, n, r, N: exact.sf(n - k - 1, n=n, r=N - r, N=N),
            lambda k, n, r, N: exact.sf(r - k - 1, n=N - n, r=r, N=N),
            lambda k, n, r, N: exact.cdf(N - n - r + k, n=N - n, r=N - r, N=N),
        ),
    ),
    Claim(
        "symmetric_table",
        "IV.1",
        "For r = s, H(k) = 1 - H(n - k - 1)",
        _equal(
            SYMMETRIC_TABLES, exact.cdf, lambda k, n, r, N: 1 - exact.cdf(n - k - 1, n=n, r=r, N=N)
        ),
    ),
    Claim(
        "chi_square_statistic",
        "IV.2.2",
        "(|ad - bc| - N/2)²N/(mnrs) = (|a - μ| - ½)²/τ², where the scan has an undefined S in both "
        "denominators",
        _equal(
            SMALL_TABLES,
            _yates,
            lambda a, n, r, N: (np.abs(a - n * r / N) - 0.5) ** 2 / _tau_squared(n, r, N),
        ),
        form=MENDED,
    ),
    Claim(
        "chi_square_is_normal",
        "IV.2.3",
        "For |a - μ| ≥ ½, the χ² approximation is equivalent to Φ((k + ½ - μ)/τ)",
        _equal(
            SMALL_TABLES,
            _by_chi_square,
            lambda k, n, r, N: special.ndtr((k + 0.5 - n * r / N) / np.sqrt(_tau_squared(n, r, N))),
        ),
    ),
    Claim(
        "symmetric_table_mirrored",
        "IV.5.2",
        "For N = 2r, the normal and binomial approximations have the same error for X ≤ k as for "
        "X ≥ n - k",
        _mirrored(SYMMETRIC_TABLES, TABLE_COLUMNS),
    ),
]
