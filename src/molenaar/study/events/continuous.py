"""The Poisson distribution function for real k, through the incomplete gamma function (II.1.4)."""

from typing import Any

import numpy as np
from scipy import special

from molenaar.approximations.arithmetic.float64 import FLOAT64, Float64
from molenaar.approximations.catalogue.lookup import approximation


def poisson_cdf(k: Any, lam: Any) -> Any:
    return FLOAT64.poisson_tail(False, k, lam)[()]


def poisson_k(P: Any, lam: Any) -> Any:
    """The k at which the distribution function is P, for P of at least exp(-lam)."""
    return special.pdtrik(P, lam)


def poisson_lam(P: Any, k: Any) -> Any:
    return special.gammainccinv(k + 1, P)


def error(xp: Float64, label: str, k: Any, lam: Any) -> Any:
    """The error P* - P of an approximation to the Poisson distribution function."""
    approximate = approximation(label).tail(
        xp, False, np.asarray(k, float), {"lam": np.asarray(lam)}
    )
    return approximate - poisson_cdf(k, lam)
