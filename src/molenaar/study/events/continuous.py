"""The Poisson distribution function for real k, through the incomplete gamma function (II.1.4)."""

import numpy as np
from scipy import special

from molenaar.approximations.arithmetic.float64 import FLOAT64, Float64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.typing import FloatArray, Floats, IntArray


def poisson_cdf(k: Floats, lam: Floats) -> FloatArray:
    return FLOAT64.poisson_tail(False, k, lam)[()]


def poisson_k(P: Floats, lam: Floats) -> FloatArray:
    """The k at which the distribution function is P, for P of at least exp(-lam)."""
    return special.pdtrik(P, lam)


def poisson_lam(P: Floats, k: Floats | IntArray) -> FloatArray:
    """The λ at which P[X <= k] is P."""
    return special.gammainccinv(k + 1, P)


def error(xp: Float64, label: str, k: Floats, lam: Floats) -> FloatArray:
    """The error P* - P of an approximation to the Poisson distribution function."""
    approximate = approximation(label).tail(
        xp, False, np.asarray(k, float), {"lam": np.asarray(lam)}
    )
    return np.asarray(approximate) - poisson_cdf(k, lam)
