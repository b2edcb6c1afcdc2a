"""Searches in float64. A case that they turn up counts only once it has been enclosed."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import special

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.distributions.float64.blocks import SMALLEST
from molenaar.grids.ranges import significant
from molenaar.parameters import rational
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import tables_of
from molenaar.study.proofs.prover.cases import Case, variance
from molenaar.study.proofs.prover.goals import Goal
from molenaar.typing import FloatArray

MARGIN = 1e-6  # An error this close to the tolerance, relatively, is left to the enclosure.
OUTSIDE = (2, 5, 25)  # The multiples of the range's edge at which we look for a later break.
_JUST_A_TAIL = 0.001005  # Errors peak at a tail of .001; this one survives rounding λ or p.
_MARGINS = 40  # For tables outside the range: so many evenly spaced, and again in the logarithm.


def case_at(events: Events, i: int) -> Case:
    values = tuple(rational(name, value[i]) for name, value in events.parameters.items())
    return Case(events.family, values, int(events.k[i]))


def scan(events: Events, goals: Sequence[Goal]) -> None:
    """Enclose, from the largest variance down, each event that seems to break a goal."""
    spread = variance(events.family, *events.parameters.values())
    for f in dict.fromkeys(goal.f for goal in goals):
        own = [goal for goal in goals if goal.f == f]
        kept = spread >= _reach(min(own, key=_reach))
        if f.formula.symmetric_only:
            kept &= events.p == 0.5
        if not kept.any():
            continue
        index = np.flatnonzero(kept)
        size = np.abs(events[index].error(f.label))
        for goal in own:
            suspects = index[~(size < float(goal.tolerance) * (1 - MARGIN))]
            suspects = suspects[spread[suspects] >= _reach(goal)]
            keys = [events.k, *events.parameters.values(), -spread]
            with working():
                for i in suspects[np.lexsort([key[suspects] for key in keys])]:
                    if spread[i] < _reach(goal):
                        break
                    goal.try_case(case_at(events, i))


def _reach(goal: Goal) -> float:
    """The least float64 variance of an event that the goal may cover."""
    return float(goal.threshold) * (1 - MARGIN)


def tables(N: int, largest_n: int) -> Events:
    """Every tail of at least .001 of every table with n <= r <= N/2 and n <= `largest_n`."""
    return tables_of(N, samples=np.arange(1, largest_n + 1)).events()


def cover_tables(goals: Sequence[Goal], max_N: int) -> None:
    """Scan every table with N <= `max_N`. Every other order of its margins has the same errors."""
    for N in range(max_N, 1, -1):
        scan(tables(N, N), goals)


def _edges(family: str, k: FloatArray, fixed: dict[str, FloatArray]) -> Iterator[Events]:
    """For each k, the λ or p at which either tail is just over .001."""
    for upper in (False, True):
        P = _JUST_A_TAIL if upper else 1 - _JUST_A_TAIL
        if family == "poisson":
            lam = significant(special.gammaincinv(k + 1, P))
            yield _events(family, {"lam": lam}, k)
        else:
            n = fixed["n"]
            p = np.minimum(significant(special.betaincinv(k + 1, n - k, P)), 0.5)
            yield _events(family, fixed | {"p": p}, k)


def _events(family: str, parameters: dict[str, FloatArray], k: FloatArray) -> Events:
    events = Events.at(family, k, **parameters)
    return events[~events.smaller_than(SMALLEST)]


def outside(family: str, edge: int) -> Iterator[Events]:
    """A sample of events with λ, n or N beyond `edge`, the largest first."""
    if family == "poisson":
        farthest = OUTSIDE[-1] * edge
        for events in _edges(family, np.arange(float(farthest)), {}):
            yield events[(events.lam > edge) & (events.lam <= farthest)]
        return
    for size in (multiple * edge for multiple in reversed(OUTSIDE)):
        if family == "binomial":
            yield from _edges(family, np.arange(float(size)), {"n": np.full(size, float(size))})
        else:
            spaced = [space(1, size // 2, _MARGINS) for space in (np.linspace, np.geomspace)]
            margins = np.unique(np.round(np.round(spaced, 6)))  # A half must not tip with noise.
            yield tables_of(size, margins).events()
