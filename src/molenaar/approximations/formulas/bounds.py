"""Bounds on the distribution function that hold for every k, not Molenaar's.

With w(t) the signed root of the deviance at the count t,

    Φ(w(k)) <= P[X <= k] <= Φ(w(k + 1)).

Short (ISRN Probability and Statistics, 2013) has this for the Poisson distribution, and Zubkov and
Serov (Theory of Probability and its Applications 57, 2013) for the binomial. The papers were not
at hand; the tests hold the bounds against exact tails.
"""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.formulas.later import LATER, Entries, binomial_entries, root_terms

_BOUND = LATER | {"order": 1, "yields_name": True}
poisson = registrar("poisson", "normal", author="Short", **_BOUND)
binomial = registrar("binomial", "normal", author="Zubkov and Serov", **_BOUND)


def _signed_root(xp: Arithmetic, entries: Entries) -> Real:
    """w, the root of the deviance of the entries, positive if the first exceeds its mean."""
    u, rho, _ = root_terms(xp, entries)
    return u * rho


@poisson(title="Short's lower bound", bound="lower")
def short_lower(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """The signed root of the deviance at k. Never above P[X ≤ k]."""
    return _signed_root(xp, [(1, k, lam)])


@poisson(title="Short's upper bound", bound="upper")
def short_upper(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """The signed root of the deviance at k + 1. Never below P[X ≤ k]."""
    return _signed_root(xp, [(1, k + 1, lam)])


@binomial(title="Zubkov–Serov lower bound", bound="lower")
def zubkov_serov_lower(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The signed root of the deviance at k. Never above P[X ≤ k], for p > 1/2 too."""
    return _signed_root(xp, binomial_entries(k, n, p))


@binomial(title="Zubkov–Serov upper bound", bound="upper")
def zubkov_serov_upper(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The signed root of the deviance at k + 1. Never below P[X ≤ k], for p > 1/2 too."""
    return _signed_root(xp, binomial_entries(k + 1, n, p))
