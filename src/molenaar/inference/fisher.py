"""Fisher's exact test for a 2×2 table."""

from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from math import inf
from typing import Any

from mpmath import mpf

from molenaar.distributions import Hypergeometric
from molenaar.distributions.precise.precision import DIGITS, bits_for, context, rounded
from molenaar.distributions.quantiles import first_true
from molenaar.inference import odds_ratio
from molenaar.inference.decisions import compare_terms
from molenaar.parameters import Number, Numbers, open_unit, whole

ALTERNATIVES = ("two-sided", "less", "greater")
_BITS = bits_for(DIGITS)


class FisherTest:
    """The result of `fisher_exact`. Each value is an mpf of 30 digits, computed when first used.

    Attributes
    ----------
    less, greater : mpf
        The p-values against an odds ratio below and above 1.
    two_sided : mpf
        The probability of all tables that are no likelier than the observed one.
    odds_ratio : mpf
        The conditional maximum-likelihood estimate; NaN if a margin is empty.

    Examples
    --------
    >>> print(fisher_exact([[3, 0], [0, 3]]).greater)
    0.05
    """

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
            return rounded(mpf(1), _BITS)
        step, room = (1, null.last - null.mode) if a < null.mode else (-1, null.mode - null.first)
        distance = first_true(
            lambda i: compare_terms(null, null.mode + step * i, a) <= 0, 1, int(room)
        )
        left, right = sorted((a, null.mode + step * distance))
        return rounded(context(_BITS).fadd(null.mass(-inf, left), null.mass(right, inf)), _BITS)

    @cached_property
    def odds_ratio(self) -> mpf:
        """The conditional maximum-likelihood estimate; NaN if a margin is empty."""
        return rounded(odds_ratio.estimate(self._null, self._a), _BITS)

    def interval(self, level: Number = 0.95, alternative: str = "two-sided") -> tuple[mpf, mpf]:
        """The exact confidence interval for the odds ratio.

        Parameters
        ----------
        level : number
            The confidence level, strictly between 0 and 1.
        alternative : {"two-sided", "less", "greater"}
            An interval with equal tails, an upper bound, or a lower bound.

        Returns
        -------
        low, high : mpf
            The limits, which may be 0 and inf.

        Raises
        ------
        ValueError
            If the level or the alternative is invalid.

        Examples
        --------
        >>> [round(float(x), 3) for x in fisher_exact([[3, 1], [1, 3]]).interval(0.95)]
        [0.212, 626.244]
        """
        check_alternative(alternative)
        alpha = (1 - open_unit("level", level)) / (2 if alternative == "two-sided" else 1)
        low, high = mpf(0), mpf("inf")
        if alternative != "less":
            low = odds_ratio.limit(self._null, self._a, alpha, upper=False)
        if alternative != "greater":
            high = odds_ratio.limit(self._null, self._a, alpha, upper=True)
        return rounded(low, _BITS), rounded(high, _BITS)


def check_alternative(alternative: str) -> None:
    if alternative not in ALTERNATIVES:
        raise ValueError(
            f"alternative must be one of {', '.join(ALTERNATIVES)}, not {alternative!r}"
        )


def _in_order(items: Any) -> Iterable[Any]:
    """The rows of a table, or the counts of a row.

    Text would give its characters, a mapping its keys, and a set any order: these raise TypeError.
    """
    if isinstance(items, str | bytes | bytearray | Mapping | Set):
        raise TypeError
    if hasattr(items, "__array__"):
        from molenaar.distributions.columns import as_array

        return as_array("table", items)
    return items


def fisher_exact(table: Numbers) -> FisherTest:
    """Fisher's exact test for a 2×2 table, to 30 digits.

    Parameters
    ----------
    table : array_like
        The counts [[a, b], [c, d]], as nested lists, an array or a data frame.

    Returns
    -------
    FisherTest
        With the p-values `less`, `greater` and `two_sided`, the `odds_ratio`, and its `interval`.

    Raises
    ------
    ValueError
        If the table is not two rows of two whole counts, or its variance is above 1e30.

    See Also
    --------
    molenaar.exact.fisher : The p-values of many tables at once, in float64.

    References
    ----------
    Molenaar (1970), chapter IV, on the hypergeometric distribution of a 2×2 table.

    Examples
    --------
    >>> test = fisher_exact([[3, 1], [1, 3]])
    >>> print(test.two_sided, round(float(test.odds_ratio), 4))
    0.485714285714286 6.4083
    """
    try:
        (a, b), (c, d) = map(_in_order, _in_order(table))
    except (TypeError, ValueError):
        raise ValueError(
            f"table must be a list or array of two rows of two counts, not {table!r}"
        ) from None
    return FisherTest(*(whole("each count in table", x, least=0) for x in (a, b, c, d)))
