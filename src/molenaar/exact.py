"""Exact probabilities in float64, with broadcasting. The keywords choose the distribution.

`lam` gives the Poisson distribution, `n` and `p` the binomial, and `n`, `r` and `N` the
hypergeometric. The relative error is below 1e-11 in both tails, down to underflow.

>>> from molenaar import exact
>>> exact.cdf([1, 2, 3], n=[2, 4, 6], r=[3, 6, 9], N=25).round(6).tolist()
[0.99, 0.968775, 0.902767]
>>> round(float(exact.logcdf(5, lam=1000)), 6)
-970.243708
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from molenaar.distributions import FAMILIES
from molenaar.distributions.arguments import Arguments
from molenaar.distributions.float64.evaluation import Logarithms, logarithms

__all__ = ["cdf", "logcdf", "logsf", "pmf", "sf"]


def cdf(k: Any, **parameters: Any) -> Any:
    """P[X <= k]."""
    return _computed(k, parameters, lambda found: _tail(found, upper=False))


def sf(k: Any, **parameters: Any) -> Any:
    """P[X > k]."""
    return _computed(k, parameters, lambda found: _tail(found, upper=True))


def pmf(k: Any, **parameters: Any) -> Any:
    """P[X = k], which is 0 for a fractional k."""
    return _computed(k, parameters, lambda found: np.exp(np.minimum(found.value, 0)), point=True)


def logcdf(k: Any, **parameters: Any) -> Any:
    """log P[X <= k], also where the probability underflows or rounds to 1."""
    return _computed(k, parameters, lambda found: _log_tail(found, upper=False))


def logsf(k: Any, **parameters: Any) -> Any:
    """log P[X > k], also where the probability underflows or rounds to 1."""
    return _computed(k, parameters, lambda found: _log_tail(found, upper=True))


def _tail(found: Logarithms, upper: bool) -> Any:
    return np.abs((found.upwards != upper) - np.exp(found.value))


def _log_tail(found: Logarithms, upper: bool) -> Any:
    complement = np.log1p(-np.exp(found.value)) + 0.0  # The sum turns -0.0 into 0.0.
    return np.where(found.upwards == upper, found.value, complement)


def _family(parameters: Mapping[str, Any]) -> str:
    for name, family in FAMILIES.items():
        if set(parameters) == set(family.parameter_names):
            return name
    choices = "; ".join(
        f"{', '.join(family.parameter_names)} for the {name}" for name, family in FAMILIES.items()
    )
    raise ValueError(f"the parameters must be {choices}; not {', '.join(parameters) or 'none'}")


def _computed(
    k: Any, parameters: Mapping[str, Any], finish: Callable[[Logarithms], Any], point: bool = False
) -> Any:
    arguments = Arguments(_family(parameters), k, parameters)
    result = np.empty(arguments.size)
    with np.errstate(all="ignore"):
        for batch in arguments.batches():
            result[batch.part] = finish(logarithms(arguments.family, batch, point))
    return result.reshape(arguments.shape)[()]
