"""Fisher's exact test for a 2×2 table."""

from collections.abc import Mapping, Set
from functools import cached_property
from math import inf
from typing import Any

from mpmath import mpf

from molenaar.distributions import Hypergeometric
from molenaar.distributions.precise.precision import DIGITS, bits_for, context, rounded
from molenaar.distributions.quantiles import first_true
from molenaar.inference import odds_ratio
from molenaar.inference.decisions import compare_terms
from molenaar.parameters import Number, open_unit, whole

ALTERNATIVES = ("two-sided", "less", "greater")


class FisherTest:
    """The p-values and the odds ratio, as mpf with 30 digits. Each is computed when first used."""

    def __init__(self, a: int, b: int, c: int, d: int) -> None:
        self._entries = [[a, b], [c, d]]
        self._a = a
        self._null = Hypergeometric(n=a + b, r=a + c, N=a + b + c + d)

    def __repr__(self) -> str:
        return f"fisher_exact({self._entries})"

    @cached_property
    def less(self) -> mpf:
        """The p-value against an odds ratio below 1."""
        return self._null.cdf(self._a)

    @cached_property
    def greater(self) -> mpf:
        """The p-value against an odds ratio above 1."""
        return self._null.sf(self._a - 1)

    @cached_property
    def two_sided(self) -> mpf:
        """The probability of all tables that are no likelier than the observed one."""
        null, a = self._null, self._a
        if compare_terms(null, null.mode, a) == 0:
            return mpf(1)
        step, room = (1, null.last - null.mode) if a < null.mode else (-1, null.mode - null.first)
        distance = first_true(
            lambda i: compare_terms(null, null.mode + step * i, a) <= 0, 1, int(room)
        )
        left, right = sorted((a, null.mode + step * distance))
        bits = bits_for(DIGITS)
        return rounded(context(bits).fadd(null.mass(-inf, left), null.mass(right, inf)), bits)

    @cached_property
    def odds_ratio(self) -> mpf:
        """The conditional maximum-likelihood estimate; NaN if a margin is empty."""
        return odds_ratio.estimate(self._null, self._a)

    def interval(self, level: Number = 0.95, alternative: str = "two-sided") -> tuple[mpf, mpf]:
        """The exact confidence interval for the odds ratio, with equal tails if two-sided."""
        if alternative not in ALTERNATIVES:
            raise ValueError(
                f"alternative must be one of {', '.join(ALTERNATIVES)}, not {alternative!r}"
            )
        alpha = (1 - open_unit("level", level)) / (2 if alternative == "two-sided" else 1)
        low, high = mpf(0), mpf("inf")
        if alternative != "less":
            low = odds_ratio.limit(self._null, self._a, alpha, upper=False)
        if alternative != "greater":
            high = odds_ratio.limit(self._null, self._a, alpha, upper=True)
        return low, high


def _in_order(items: Any) -> Any:
    """Rows or counts. Text would give its characters, a mapping its keys, and a set any order."""
    if isinstance(items, str | bytes | bytearray | Mapping | Set):
        raise TypeError
    return items.to_numpy() if hasattr(items, "to_numpy") else items


def fisher_exact(table: Any) -> FisherTest:
    """Fisher's exact test for the counts [[a, b], [c, d]].

    >>> round(float(fisher_exact([[3, 1], [1, 3]]).two_sided), 4)
    0.4857
    """
    try:
        (a, b), (c, d) = map(_in_order, _in_order(table))
    except (TypeError, ValueError):
        raise ValueError(
            f"table must be a list or array of two rows of two counts, not {table!r}"
        ) from None
    return FisherTest(*(whole("each count in table", x, least=0) for x in (a, b, c, d)))
