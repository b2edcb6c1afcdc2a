"""Chosen events of one distribution, at a cost that does not grow with its variance."""

from math import inf

from mpmath import mpf

from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import Distribution
from molenaar.distributions.precise.precision import DIGITS, bits_for, context, rounded
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.distributions.quantiles import compare_mass
from molenaar.study.events.errors import Event
from molenaar.study.events.smaller_tail import upper_is_smaller

MOST_EVENTS = 2000  # A longer table is thinned,
THINNED_EVENTS = 50  # to at most this many events between its first and last.
_SMALLEST_FLOAT = 1e-300


def studied_range(distribution: Distribution) -> range:
    """The k at which both tails are at least .001, from two quantiles."""
    last = distribution.isf(SMALLEST_TAIL)
    tied = compare_mass(distribution, last + 1, inf, SMALLEST_TAIL) == 0
    return range(distribution.ppf(SMALLEST_TAIL), last + tied)


def thinned(counts: range) -> tuple[int, list[int]]:
    """A round step, and the counts to show: its multiples, and the first and the last."""
    first, last = counts[0], counts[-1]
    steps = (digit * 10**power for power in range(len(str(last)) + 1) for digit in (1, 2, 5))
    step = next(step for step in steps if step * THINNED_EVENTS >= last - first)
    return step, [first, *range(first - first % step + step, last, step), last]


def events_at(distribution: Distribution, counts: list[int]) -> list[Event]:
    """The event with the smaller tail at each of these k."""
    events = []
    for k, lower, upper in zip(
        counts, distribution.cdf(counts), distribution.sf(counts), strict=True
    ):
        if min(lower, upper) < _SMALLEST_FLOAT:
            raise ValueError(
                f"the smaller tail at k = {k} is below {_SMALLEST_FLOAT:g}, too small for a table "
                f"of errors; `molenaar tail` prints it"
            )
        is_upper = upper_is_smaller(lower, upper, 10**DIGITS)
        events.append(Event(distribution, k, is_upper, float(min(lower, upper))))
    return events


def approximate_tail(
    formula: Approximation,
    distribution: Distribution,
    k: int,
    digits: int,
    *,
    upper: bool,
    log: bool,
) -> mpf:
    """A formula's tail or its logarithm, which is NaN where the tail is negative."""

    def tail(upper: bool) -> mpf:
        return formula.checked_tail(upper, k, distribution.parameters, digits)

    value = tail(upper)
    if not log:
        return value
    if not value >= 0:
        return mpf("nan")
    bits = bits_for(digits)
    ctx = context(bits)
    # Near 1 only the other tail holds the digits of the logarithm.
    return rounded(ctx.log1p(-ctx.mpf(tail(not upper))) if value > 0.5 else ctx.log(value), bits)
