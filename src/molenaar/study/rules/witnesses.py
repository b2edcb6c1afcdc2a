"""The worst event of a search, turned into exact cases with short parameters.

Each parameter in turn is rounded to the fewest digits at which the event stays bad enough. An event
in the binomial limit becomes a real table, whose N is the smallest power of ten that will do.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import ceil, floor, log10

import numpy as np

from molenaar.study.events.arrays import Events
from molenaar.study.proofs.prover.cases import HALF, Case
from molenaar.study.rules.spaces import ENDLESS_TOTAL, Points, Space
from molenaar.typing import BoolArray

_DIGITS = 13
# Where the worst event has an error of just the tolerance, other counts need another deviate.
_DEVIATE_FACTORS = 1 + np.array([0, -1e-4, 1e-4, -1e-3, 1e-3, -1e-2, 1e-2])


def short_cases(
    space: Space, worst: Points, bad_enough: Callable[[Events], BoolArray]
) -> Iterator[Case]:
    """Cases near the one event `worst` that seem bad enough in float64, the shortest first."""
    for row in range(space.dimension):
        worst = _with_round_count(space, worst, row, bad_enough)
    cases = list(_roundings_of(worst.events))
    parameters = np.array([case.values for case in cases], dtype=float).T
    named = dict(zip(worst.events.parameters, parameters, strict=True))
    events = Events.at(worst.events.family, worst.events.k, **named)
    return (case for case, bad in zip(cases, bad_enough(events), strict=True) if bad)


def _roundings(value: float | Fraction) -> list[Fraction]:
    """A positive number rounded down and up to one digit, then to two, and so on."""
    units = (Fraction(10) ** (floor(log10(value)) - digit) for digit in range(_DIGITS))
    rounded = (unit * side(Fraction(value) / unit) for unit in units for side in (floor, ceil))
    return list(dict.fromkeys(x for x in rounded if x))


def _whole_roundings(value: float | Fraction) -> list[int]:
    return list(dict.fromkeys([*(int(x) for x in _roundings(value) if x >= 1), round(value)]))


def _with_round_count(
    space: Space, worst: Points, row: int, bad_enough: Callable[[Events], BoolArray]
) -> Points:
    """`worst` with a rounder k, n or r, for the rows 0, 1 and 2 of its counts."""
    offset = worst.counts[0, 0] - 1 if row else 0
    value = worst.counts[row, 0] + offset
    tried = np.array([*10.0 ** np.arange(log10(value)), *_whole_roundings(value)]) - offset
    counts = worst.counts.repeat(len(tried) * len(_DEVIATE_FACTORS), axis=1)
    counts[row] = tried.repeat(len(_DEVIATE_FACTORS))
    nearby = space.points(counts, np.tile(worst.deviates * _DEVIATE_FACTORS, len(tried)))
    bad = bad_enough(nearby.events)
    return nearby[np.flatnonzero(bad)[:1]] if bad.any() else worst


def _roundings_of(event: Events) -> Iterator[Case]:
    """The one event, with each rounding of its last free parameter that leaves it arranged."""
    *fixed, last = (float(values[0]) for values in event.parameters.values())
    k = int(event.k[0])
    if event.family == "poisson":
        yield from (Case(event.family, (lam,), k) for lam in _roundings(last))
    elif event.family == "binomial":
        yield from (
            Case(event.family, (int(fixed[0]), p), k) for p in _roundings(last) if p <= HALF
        )
    else:
        n, r = map(int, fixed)
        if last < ENDLESS_TOTAL:
            tables = [(r, N) for N in _whole_roundings(last)]
        else:
            totals = (10**power for power in range(1, round(log10(last)) + 1))
            tables = [(x, N) for N in totals for x in _whole_roundings(r * N / Fraction(last))]
        yield from (Case(event.family, (n, r, N), k) for r, N in tables if n <= r <= N // 2)
