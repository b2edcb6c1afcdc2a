"""Exact probabilities, quantiles and Fisher's test in float64, for numbers and arrays alike.

The keywords choose the distribution: `lam` the Poisson, `n` and `p` the binomial, and `n` (draws),
`r` (marked) and `N` (in all) the hypergeometric. The relative error is below 1e-11 in both tails,
down to underflow.

All arguments broadcast as in NumPy. Each may be a number, text such as "1/3", a list, or anything
with ``__array__``, such as a column of pandas, Arrow or Polars. A float means the decimal that was
typed. An element that is NaN, masked or missing gives NaN.

References
----------
W. Molenaar, Approximations to the Poisson, Binomial and Hypergeometric Distribution Functions,
Mathematical Centre Tract 31, 1970; equations I.1.1 to I.1.3 define the distributions.

Examples
--------
>>> from molenaar import exact
>>> exact.cdf([1, 2, 3], n=[2, 4, 6], r=[3, 6, 9], N=25).round(6).tolist()
[0.99, 0.968775, 0.902767]
"""

from functools import partial

from molenaar.distributions.float64 import evaluation
from molenaar.distributions.float64.tails import LOG, LOWER, POINT, UPPER
from molenaar.inference import p_values
from molenaar.parameters import Numbers
from molenaar.typing import FloatArray

__all__ = ["cdf", "fisher", "isf", "logcdf", "logpmf", "logsf", "pmf", "ppf", "sf"]


def cdf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """The distribution function P[X <= k].

    Parameters
    ----------
    k : array_like
        The count. A fractional k is rounded down, and k may be infinite.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The probabilities, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> print(exact.cdf(0, n=2, p=0.5))
    0.25
    """
    return evaluation.probabilities(LOWER, k, parameters)


def sf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """The upper tail P[X > k], to full relative accuracy however small it is.

    Parameters
    ----------
    k : array_like
        The count. A fractional k is rounded down, and k may be infinite.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The probabilities, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> print(f"{exact.sf(100, lam=10):.6e}")
    5.339405e-64
    """
    return evaluation.probabilities(UPPER, k, parameters)


def pmf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """The probability P[X = k].

    Parameters
    ----------
    k : array_like
        The count. The probability of a fractional or infinite k is 0.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The probabilities, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> exact.pmf([0, 1, 1.5], n=3, r=3, N=6).tolist()
    [0.05, 0.45, 0.0]
    """
    return evaluation.probabilities(POINT, k, parameters)


def logcdf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """log P[X <= k], accurate also where the probability underflows or rounds to 1.

    Parameters
    ----------
    k : array_like
        The count. A fractional k is rounded down, and k may be infinite.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The natural logarithms, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> print(f"{exact.logcdf(5, lam=1000):.6f}")
    -970.243708
    """
    return evaluation.probabilities(LOG + LOWER, k, parameters)


def logsf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """log P[X > k], accurate also where the probability underflows or rounds to 1.

    Parameters
    ----------
    k : array_like
        The count. A fractional k is rounded down, and k may be infinite.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The natural logarithms, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> print(f"{exact.logsf(0, lam=100):.6e}")
    -3.720076e-44
    """
    return evaluation.probabilities(LOG + UPPER, k, parameters)


def logpmf(k: Numbers, **parameters: Numbers) -> FloatArray:
    """log P[X = k], accurate also where the probability underflows.

    Parameters
    ----------
    k : array_like
        The count. The probability of a fractional or infinite k is 0.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The natural logarithms, in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If a parameter is missing or invalid, or the shapes do not broadcast.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> print(f"{exact.logpmf(1, n=1200, p=0.5):.8f}")
    -824.68653984
    """
    return evaluation.probabilities(LOG + POINT, k, parameters)


def ppf(q: Numbers, **parameters: Numbers) -> FloatArray:
    """The quantile: the smallest k of the support with P[X <= k] >= q.

    Parameters
    ----------
    q : array_like
        The probability. 0 gives the first point of the support, and 1 the last, which may be inf.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The quantiles, as whole floats in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If q is outside [0, 1], a parameter is missing or invalid, or the shapes do not broadcast.

    Notes
    -----
    A q within 2e-12 of a tail, relative to the smaller tail, counts as equal to it. So
    ``ppf(cdf(k))`` is k, unless the tail at k - 1 is the same float or the tail is 0 or 1.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> exact.ppf([0, 0.05, 0.5, 0.95, 1], lam=3).tolist()
    [0.0, 1.0, 3.0, 6.0, inf]
    """
    return evaluation.quantiles_of(LOWER, q, parameters)


def isf(q: Numbers, **parameters: Numbers) -> FloatArray:
    """The upper quantile: the smallest k of the support with P[X > k] <= q.

    Parameters
    ----------
    q : array_like
        The probability. 1 gives the first point of the support, and 0 the last, which may be inf.
    **parameters : array_like
        `lam`; or `n` and `p`; or `n`, `r` and `N`.

    Returns
    -------
    float64 or ndarray
        The quantiles, as whole floats in the broadcast shape of the arguments.

    Raises
    ------
    ValueError
        If q is outside [0, 1], a parameter is missing or invalid, or the shapes do not broadcast.

    Notes
    -----
    A q within 2e-12 of a tail, relative to the smaller tail, counts as equal to it. So
    ``isf(sf(k))`` is k, unless the tail at k - 1 is the same float or the tail is 0 or 1.

    References
    ----------
    Molenaar (1970), equations I.1.1 to I.1.3.

    Examples
    --------
    >>> from molenaar import exact
    >>> exact.isf([0.05, 1e-300], lam=10).tolist()
    [15.0, 287.0]
    """
    return evaluation.quantiles_of(UPPER, q, parameters)


def fisher(
    a: Numbers,
    b: Numbers,
    c: Numbers,
    d: Numbers,
    alternative: str = "two-sided",
    log: bool = False,
) -> FloatArray:
    """The p-values of Fisher's exact test for the tables [[a, b], [c, d]].

    Parameters
    ----------
    a, b, c, d : array_like
        The counts.
    alternative : {"two-sided", "less", "greater"}
        The two-sided p-value sums the tables that are no likelier than the observed one, with ties
        decided exactly. The others test against an odds ratio below or above 1.
    log : bool
        Whether to return natural logarithms, which stay accurate where a p-value underflows.

    Returns
    -------
    float64 or ndarray
        The p-values, in the broadcast shape of the counts.

    Raises
    ------
    ValueError
        If a count is negative or not whole, the alternative is unknown, the shapes do not
        broadcast, or a two-sided test has a variance above 1e30.

    See Also
    --------
    molenaar.fisher_exact : One table to 30 digits, with the odds ratio and its interval.

    References
    ----------
    Molenaar (1970), chapter IV, on the hypergeometric distribution of a 2×2 table.

    Examples
    --------
    >>> from molenaar import exact
    >>> exact.fisher([3, 8], [1, 10], [1, 20], [3, 18]).round(6).tolist()
    [0.485714, 0.775323]
    >>> print(f"{exact.fisher(781, 23171, 4963, 2455001, log=True):.4f}")
    -1404.7901
    """
    side, scale = p_values.code_of(alternative), LOG if log else 0
    counts = {"a": a, "b": b, "c": c, "d": d}
    declined = partial(p_values.in_fractions, side, scale)
    return evaluation.evaluate(p_values.P_VALUE, side, scale, counts, declined)
