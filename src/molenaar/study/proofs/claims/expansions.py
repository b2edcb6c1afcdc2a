"""The errors of the Poisson approximations to the binomial, as exact series in 1/n at fixed np.

The catalogue's own formulas run on these series, whose coefficients are polynomials in μ = np with
rational coefficients. So nothing is taken from the expansion that the monograph prints.
"""

import inspect
from functools import cache

from flint import fmpq_poly

from molenaar.approximations.arithmetic.series import TERMS, ExactSeries, Series
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study import require

MU = fmpq_poly([0, 1])
_N, _P = Series(-1, [fmpq_poly([1])]), Series(1, [MU])


@cache
def _binomial(k: int) -> tuple[Series, Series]:
    """e^μ times P[X = k], and times P[X <= k]."""
    if k == 0:
        first = (_N * (-_P).log1p() + MU).exp()
        return first, first
    term, total = _binomial(k - 1)
    term = term * (_N - (k - 1)) * _P / (k * (1 - _P))
    return term, total + term


@cache
def leading_error(label: str, k: int) -> tuple[int, fmpq_poly]:
    """The first power of 1/n in e^μ (F_λ(k) - P[X <= k]), and its coefficient.

    It is TERMS and 0 if every known term vanishes. Successes and failures are never
    interchanged here, since p tends to 0.
    """
    lam_of = inspect.unwrap(approximation(label).formula.function)
    lam = lam_of(ExactSeries(), Series.of(k), _N, _P)
    total = Series.of(1)
    for j in range(k, 0, -1):
        total = 1 + total * lam / j
    error = total * (-(lam - MU)).exp() - _binomial(k)[1]
    require(error.shift == 0, "an error must have a limit")
    return next(
        ((j, x) for j, x in enumerate(error.terms) if not x.is_zero()), (TERMS, fmpq_poly([]))
    )
