"""What a claim speaks of: one formula, or a choice of formula for each event."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arithmetic.protocol import Real
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.laws import Law
from molenaar.study.events.arrays import Events, PreciseEvents
from molenaar.study.events.errors import relative_tail_error
from molenaar.typing import BoolArray, FloatArray, IntArray

UNDEFINED = 1e30  # The size given to an undefined error: worse than any other.
_DIGITS = 50


class Varying(NamedTuple):
    """A formula that changes from event to event."""

    pick: Callable[[Events], IntArray | BoolArray]  # For each event, the index of its option.
    options: tuple["Choice", ...]


class Split(NamedTuple):
    """Advice in two parts: one formula for the tails, another between two probabilities."""

    tails: "Choice"
    middle: "Choice"
    low: float = 0.05
    high: float = 0.93

    @property
    def options(self) -> tuple["Choice", ...]:
        return self.middle, self.tails

    def pick(self, events: Events) -> BoolArray:
        """The index of each event's option: true in the tails."""
        left, right = events.smaller_than(self.low), events.smaller_than(1 - self.high)
        return np.where(events.upper, right, left)


Choice: TypeAlias = str | Approximation | Split | Varying


def variant(name: str, family: str, function: Callable[..., Law | Real]) -> Approximation:
    """A formula that only a claim speaks of, and that has no place in the catalogue."""
    return Approximation(Formula(name, name, family, "variant", function, order=0), {})


def error(events: Events, choice: Choice) -> FloatArray:
    """The relative tail error in per cent."""
    if isinstance(choice, str):
        return events.error(choice)
    if isinstance(choice, Approximation):
        return _error_of_variant(events, choice)
    options = [error(events, option) for option in choice.options]
    return np.choose(np.asarray(choice.pick(events), dtype=int), options)


@lru_cache(maxsize=32)
def _error_of_variant(events: Events, f: Approximation) -> FloatArray:
    if not isinstance(events, PreciseEvents):
        tails = f.tail(FLOAT64, events.upper, events.k, events.parameters)
        return relative_tail_error(tails, events.exact)
    errors = []
    for i, truth in enumerate(events.truth):
        at = {name: values[i] for name, values in events.parameters.items()}
        tail = f.checked_tail(events.upper[i], events.k[i], at, _DIGITS)
        errors.append(relative_tail_error(tail, truth))
    return np.array(errors, dtype=float)


@lru_cache(maxsize=32)
def size(events: Events, choice: Choice) -> FloatArray:
    """The absolute value of the relative tail error."""
    return np.fmin(np.abs(error(events, choice)), UNDEFINED)


def label(one: Events, choice: Choice) -> str:
    """The formula that is chosen for a single event."""
    if isinstance(choice, str):
        return choice
    if isinstance(choice, Approximation):
        return choice.label
    return label(one, choice.options[int(choice.pick(one)[0])])
