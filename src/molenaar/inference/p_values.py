"""Joins Fisher's test in float64 to its exact form, which settles what floats cannot."""

from molenaar.distributions import Hypergeometric
from molenaar.distributions.float64 import fallback
from molenaar.distributions.float64.compilation import Kernel
from molenaar.distributions.float64.fisher import GREATER, LESS, TWO_SIDED, p_value
from molenaar.distributions.float64.tails import LOG, LOWER, UPPER
from molenaar.distributions.precise.precision import context
from molenaar.inference.fisher import FisherTest, check_alternative
from molenaar.parameters import Number, whole

P_VALUE = Kernel(p_value)

_CODES = {"two-sided": TWO_SIDED, "less": LESS, "greater": GREATER}


def code_of(alternative: str) -> int:
    check_alternative(alternative)
    return _CODES[alternative]


def in_fractions(alternative: int, scale: int, *counts: Number) -> float:
    """As `p_value`, for a table with huge counts or a near tie."""
    a, b, c, d = (whole(name, x, least=0) for name, x in zip("abcd", counts, strict=True))
    if alternative == TWO_SIDED:
        p = FisherTest(a, b, c, d).two_sided
        return float(context(128).log(p) if scale == LOG else p)
    what, k = (LOWER, a) if alternative == LESS else (UPPER, a - 1)
    return fallback.probability(Hypergeometric, what + scale, k, a + b, a + c, a + b + c + d)
