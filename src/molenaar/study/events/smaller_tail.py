"""Which tail of an event the relative tail error refers to (equation I.2.3)."""

from typing import Any

from molenaar.approximations.arithmetic.protocol import Condition
from molenaar.distributions.float64.blocks import RESOLUTION


def upper_is_smaller(lower: Any, upper: Any, resolution: int = RESOLUTION) -> Condition:
    """Whether P[X > k] is the smaller tail. Where both are 1/2, the lower one is taken.

    The tails are arrays, mpmath's numbers, or whole numbers in proportion to them. They count as
    equal within 1/`resolution` of their sum, so that rounding cannot decide a tie.
    """
    return (lower - upper) * resolution > lower + upper
