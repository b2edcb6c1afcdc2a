"""The probabilities of `molenaar.exact`, for jobs that should not wait for the compiler.

A job runs once, and compiling takes as long as 800,000 tails in Python. For every k of many
distributions, `blocks` is far quicker than either.
"""

from molenaar.distributions.float64.evaluation import probabilities
from molenaar.distributions.float64.tails import LOWER, POINT, UPPER
from molenaar.parameters import Numbers
from molenaar.typing import FloatArray


def cdf(k: Numbers, **parameters: Numbers) -> FloatArray:
    return probabilities(LOWER, k, parameters, patient=True)


def sf(k: Numbers, **parameters: Numbers) -> FloatArray:
    return probabilities(UPPER, k, parameters, patient=True)


def pmf(k: Numbers, **parameters: Numbers) -> FloatArray:
    return probabilities(POINT, k, parameters, patient=True)
