"""Single elements that float64 cannot hold: numbers from 2**53 on, and tiny parameters.

The entries of the table are formed in exact fractions and then rounded, and `tails` takes it from
there. Only entries beyond the range of float64 go to the 30-digit classes.
"""

import sys
from collections.abc import Sequence
from fractions import Fraction
from math import floor, inf

from molenaar.distributions.distribution import Distribution
from molenaar.distributions.families import FAMILIES
from molenaar.distributions.float64.entries import ABSENT, Entries, margins_share
from molenaar.distributions.float64.quantiles import reaches
from molenaar.distributions.float64.tails import LOG, POINT, UPPER, certain, probability_of
from molenaar.distributions.quantiles import first_true_near
from molenaar.parameters import Number, closed_unit, extended
from molenaar.typing import Rational

_SMALLEST_MEAN = Fraction(1, 10**300)
_LARGEST_FLOAT = int(sys.float_info.max)


def probability(family: type[Distribution], what: int, k: Number, *given: Number) -> float:
    """As `tails.probability`, for any valid arguments. Invalid ones raise `ValueError`."""
    point, parameters = extended("k", k), family.checked(*given)
    first, last = family.support(*parameters)
    if what & POINT:
        possible = first <= point <= last and point != inf and point == floor(point)
        if not possible or first == last:
            return certain(what, possible)
    elif not first <= point < last:
        return certain(what, (point < first) == bool(what & UPPER))
    if entries := _entries(floor(point), parameters):
        return probability_of(what, entries)
    law = FAMILIES[family.family](*parameters)
    methods = (law.logcdf, law.logsf, law.logpmf) if what & LOG else (law.cdf, law.sf, law.pmf)
    return float(methods[what & ~LOG](floor(point)))


def quantile(family: type[Distribution], what: int, q: Number, *given: Number) -> float:
    """As `quantiles.quantile`, for any valid arguments: by a search from the mean."""
    level, parameters = closed_unit("q", q), family.checked(*given)
    first, last = family.support(*parameters)
    if level in (0, 1):
        k = first if (level == 1) == (what == UPPER) else last
    elif float(level) in (0, 1):
        law = FAMILIES[family.family](*parameters)
        k = law.isf(level) if what == UPPER else law.ppf(level)
    else:

        def reached(k: int) -> bool:
            return reaches(what, probability(family, what, k, *parameters), float(level))

        k = first_true_near(reached, floor(_table(0, parameters)[1][0]), first, last)
    return float(k) if k <= _LARGEST_FLOAT else inf


def _table(
    k: int, parameters: Sequence[Rational]
) -> tuple[list[Rational], list[Rational], list[Rational]]:
    """The counts, their means, and the margins as `margins_share` takes them."""
    match parameters:
        case (lam,):
            return [k], [lam], [0, 0, 0, 0, 0]
        case (n, p):
            return [k, n - k], [n * p, n * (1 - p)], [n, 0, 0, 0, 0]
    n, r, N = parameters
    m, s = N - n, N - r
    products = n * r, n * s, m * r, m * s
    return [k, n - k, r - k, m - r + k], [Fraction(x, N or 1) for x in products], [n, m, r, s, N]


def _entries(k: int, parameters: Sequence[Rational]) -> Entries | None:
    """The rounded table, or None if it does not fit into floats."""
    counts, means, margins = _table(k, parameters)
    offset, smallest = k - means[0], min(means)
    if max(*counts, *means, *margins) > _LARGEST_FLOAT or smallest < _SMALLEST_MEAN:
        return None
    if abs(Fraction(offset)) + 1 >= smallest * _LARGEST_FLOAT:
        return None
    absent = [ABSENT] * (4 - len(counts))
    fields = map(float, (*counts, *absent, *means, *absent, offset))
    return Entries._make((*fields, margins_share(*map(float, margins))))
