"""Logarithms of exact probabilities for a batch of arguments, each by the route that it needs.

Most elements are computed in float64 throughout. For the hard ones, the entries are formed in
exact fractions and then rounded. Only entries beyond the range of float64 go to mpmath.
"""

import sys
from fractions import Fraction
from math import floor, inf
from typing import Any, NamedTuple

import numpy as np

from molenaar.distributions.arguments import REAL_PARAMETERS, Batch
from molenaar.distributions.float64 import entries, tails
from molenaar.distributions.float64.entries import Entries
from molenaar.distributions.precise.precision import context
from molenaar.parameters import extended

_SMALLEST_PARAMETER = 1e-280  # A count divided by a smaller mean could overflow.
_SMALLEST_MEAN = Fraction(1, 10**300)
_LARGEST_FLOAT = int(sys.float_info.max)
_FORMS: dict[str, Any] = {
    "poisson": entries.poisson,
    "binomial": entries.binomial,
    "hypergeometric": entries.hypergeometric,
}


class Logarithms(NamedTuple):
    """log P[X = k]; or else log P[X > k] where `upwards`, and log P[X <= k] elsewhere."""

    upwards: Any
    value: Any

    def put(self, index: Any, found: tuple[Any, Any]) -> None:
        self.upwards[index], self.value[index] = found


def logarithms(family: Any, batch: Batch, point: bool) -> Logarithms:
    """Of the term at k if `point`, and otherwise of the tail that lies away from the mean."""
    hard = batch.hard
    for name in batch.columns.keys() & REAL_PARAMETERS:
        value = batch.columns[name].value
        hard = hard | (batch.defined & (value > 0) & (value < _SMALLEST_PARAMETER))
    found = _in_floats(family.family, batch, batch.defined & ~hard, point)
    _add_hard(found, family, {i: batch.given(i) for i in np.flatnonzero(hard).tolist()}, point)
    found.value[~batch.defined] = np.nan
    return found


def _evaluated(table: Entries, point: bool) -> tuple[Any, Any]:
    return (False, table.log_pmf()) if point else tails.outer_tail(table)


def _support(family: str, *parameters: Any) -> tuple[Any, Any]:
    if family == "poisson":
        return 0, np.where(parameters[0] > 0, inf, 0)
    if family == "binomial":
        n, p = parameters
        return n * (p == 1), n * (p > 0)
    n, r, N = parameters
    return np.maximum(0, n - (N - r)), np.minimum(n, r)


def _in_floats(family: str, batch: Batch, usable: Any, point: bool) -> Logarithms:
    given, *parameters = (column.value for column in batch.columns.values())
    k = np.floor(np.broadcast_to(given, usable.shape))
    first, last = _support(family, *parameters)
    found = Logarithms(k >= last, np.full(len(k), -inf))
    if point:
        possible = (k == given) & (first <= k) & (k <= last) & (k < inf)
        found.value[possible] = 0  # It stays so only if the support is a single point.
        inside = possible & (first < last)
    else:
        inside = (first <= k) & (k < last)
    excess = [batch.columns[name].excess for name in batch.columns.keys() & REAL_PARAMETERS]
    if (index := np.flatnonzero(usable & inside)).size:
        arguments = (x.take(index, mode="clip") for x in (k, *parameters, *excess))
        found.put(index, _evaluated(_FORMS[family](*arguments), point))
    return found


class _ExactEntries(NamedTuple):
    counts: list[int]
    means: list[Fraction]
    margins: list[int]  # n, m, r, s and N, as `entries.margins_share` takes them.

    @property
    def offset(self) -> Fraction:
        return self.counts[0] - self.means[0]

    def fit_floats(self) -> bool:
        largest, smallest = max(*self.counts, *self.margins, int(max(self.means))), min(self.means)
        room = (abs(self.offset) + 1) < smallest * _LARGEST_FLOAT
        return largest <= _LARGEST_FLOAT and smallest >= _SMALLEST_MEAN and room


def _exact_entries(k: int, *parameters: Any) -> _ExactEntries:
    match parameters:
        case (lam,):
            return _ExactEntries([k], [lam], [0, 0, 0, 0, 0])
        case (n, p):
            return _ExactEntries([k, n - k], [n * p, n * (1 - p)], [n, 0, 0, 0, 0])
    n, r, N = parameters
    m, s = N - n, N - r
    means = [Fraction(product, N or 1) for product in (n * r, n * s, m * r, m * s)]
    return _ExactEntries([k, n - k, r - k, m - r + k], means, [n, m, r, s, N])


def _trivial(table: _ExactEntries, point: bool) -> tuple[bool, float] | None:
    """The answer outside the support, and for a distribution without variance."""
    if not all(table.means):
        return table.offset >= 0, 0 if point and table.offset == 0 else -inf
    for count, (sign,) in zip(table.counts, entries.SIGNS, strict=False):
        if count < 0 or (count == 0 and sign < 0 and not point):
            return sign < 0, -inf
    return None


def _add_hard(found: Logarithms, family: Any, given: dict[int, list[Any]], point: bool) -> None:
    tables = {}
    for index, (raw_k, *raw) in given.items():
        k, parameters = extended("k", raw_k), family.checked(*raw)
        if isinstance(k, float) or (point and k.denominator > 1):  # A float is an infinity.
            found.put(index, (k > 0, -inf))
            continue
        table = _exact_entries(floor(k), *parameters)
        if answer := _trivial(table, point):
            found.put(index, answer)
        elif table.fit_floats():
            tables[index] = table
        else:
            law, upwards = family(*parameters), 2 * table.offset > -1
            probability = (law.pmf if point else law.sf if upwards else law.cdf)(floor(k))
            found.put(index, (upwards, float(context(64).log(probability))))
    if tables:
        counts, means, margins = (
            np.array(field, dtype=float).T.copy() for field in zip(*tables.values(), strict=True)
        )
        offset = np.array([table.offset for table in tables.values()], dtype=float)
        rounded = Entries(counts, means, offset, entries.margins_share(*margins))
        found.put(list(tables), _evaluated(rounded, point))
