"""Many events at once, with their exact tails from the float64 path and any formula's errors."""

from collections.abc import Iterable
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from mpmath import mpf
from numpy.typing import ArrayLike

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import FAMILIES
from molenaar.distributions.float64 import blocks
from molenaar.parameters import block_label
from molenaar.study.events import exact as exact_tails
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.events.labels import event_label
from molenaar.study.events.smaller_tail import upper_is_smaller
from molenaar.typing import BoolArray, FloatArray, IntArray, ParameterArrays

_DIGITS = 50


class Events:
    """Many events of one family, each with its exact probability, as parallel arrays.

    An event is X <= k, or X > k where `upper`. The parameters are attributes too, as in `events.n`,
    and indexing selects events as it does elements of an array.
    """

    noise = 1e-9  # Errors, in per cent, that differ by less than this count as equal.

    def __init__(
        self,
        family: str,
        parameters: ParameterArrays,
        k: FloatArray,
        upper: BoolArray,
        exact: FloatArray,
    ) -> None:
        self.family = family
        self.parameters = dict(parameters)
        self.k = k
        self.upper = upper
        self.exact = exact
        self._errors: dict[str, FloatArray] = {}

    @classmethod
    def gathered(cls, family: str, walked: Iterable[blocks.Block]) -> "Events":
        """The events of these blocks, each with its smaller tail."""
        parts = list(walked)
        k, lower, upper = (np.concatenate([part[i] for part in parts]) for i in (2, 3, 4))
        joined = {
            name: np.concatenate([part.parameters[name].take(part.member) for part in parts])
            for name in parts[0].parameters
        }
        is_upper = upper_is_smaller(lower, upper)
        return cls(family, joined, k, is_upper, np.where(is_upper, upper, lower))

    @classmethod
    def over(cls, family: str, **parameters: ArrayLike) -> "Events":
        """Every event with both tails at least .001, of the distributions with these parameters."""
        return cls.gathered(family, blocks.of(family, parameters))

    @classmethod
    def at(cls, family: str, k: ArrayLike, **parameters: ArrayLike) -> "Events":
        """The smaller tail at each k, of the distribution with the parameters beside it."""
        k, *values = (x.astype(float).ravel() for x in np.broadcast_arrays(k, *parameters.values()))
        given = dict(zip(parameters, values, strict=True))
        lower, upper = exact_tails.cdf(k, **given), exact_tails.sf(k, **given)
        is_upper = upper_is_smaller(lower, upper)
        return cls(family, given, k, is_upper, np.where(is_upper, upper, lower))

    def __getattr__(self, name: str) -> FloatArray:
        if name in self.__dict__.get("parameters", ()):
            return self.parameters[name]
        raise AttributeError(name)

    def __len__(self) -> int:
        return len(self.k)

    def __getitem__(self, index: slice | list[int] | IntArray | BoolArray) -> "Events":
        parameters = {name: value[index] for name, value in self.parameters.items()}
        return Events(self.family, parameters, self.k[index], self.upper[index], self.exact[index])

    @property
    def P(self) -> FloatArray:
        """P[X <= k]."""
        return np.where(self.upper, 1 - self.exact, self.exact)

    @cached_property
    def distribution_numbers(self) -> IntArray:
        """The number of each event's distribution, counted from 0."""
        return pd.DataFrame(self.parameters).groupby(list(self.parameters)).ngroup().to_numpy()

    def smaller_than(self, tail: float) -> BoolArray:
        """Whether each probability is below `tail` by more than rounding."""
        return self.exact * blocks.SLACK < tail

    def error(self, label: str) -> FloatArray:
        """A formula's relative tail error at each event, in per cent."""
        if label not in self._errors:
            self._errors[label] = self._error(approximation(label))
        return self._errors[label]

    def _error(self, f: Approximation) -> FloatArray:
        return relative_tail_error(f.tail(FLOAT64, self.upper, self.k, self.parameters), self.exact)

    def absolute_error(self, label: str) -> FloatArray:
        """The size of the difference between a formula's tail and the exact one."""
        return np.abs(self.error(label)) * self.exact / 100

    def describe(self, i: int) -> str:
        """One event in words, with its parameters."""
        upper = bool(self.upper[i])
        values = {name: f"{value[i]:.8g}" for name, value in self.parameters.items()}
        event = event_label("upper" if upper else "lower", int(self.k[i]) + upper)
        return f"{block_label(values)}, {event}"

    def precise(self) -> "PreciseEvents":
        return PreciseEvents(self.family, self.parameters, self.k, self.upper, self.exact)


class PreciseEvents(Events):
    """The same events, with their exact tails and errors computed anew in mpmath."""

    noise = 1e-40

    @cached_property
    def truth(self) -> list[mpf]:
        """The probability of each event, to 50 digits."""
        return [
            _true_tail(self.family, bool(self.upper[i]), _plain(self.k[i]), **self._at(i))
            for i in range(len(self))
        ]

    def _at(self, i: int) -> dict[str, float]:
        return {name: _plain(value[i]) for name, value in self.parameters.items()}

    def _error(self, f: Approximation) -> FloatArray:
        tails = (
            f.checked_tail(self.upper[i], _plain(self.k[i]), self._at(i), _DIGITS)
            for i in range(len(self))
        )
        # mpmath subtracts exactly before it rounds, so the default precision loses nothing.
        return np.array(list(map(relative_tail_error, tails, self.truth)), dtype=float)


def _plain(number: float) -> float:
    """The number as an int if it is whole, which a distribution reads far more quickly."""
    return int(number) if number % 1 == 0 else number


@lru_cache(maxsize=256)  # Many formulas are worst at the same event.
def _true_tail(family: str, upper: bool, k: float, **parameters: float) -> mpf:
    law = FAMILIES[family](**parameters)
    return (law.sf if upper else law.cdf)(k, digits=_DIGITS)


def first_largest(values: FloatArray, noise: float = Events.noise) -> int:
    """The index of the first value that is the largest, or falls short only by rounding."""
    top = values.max()
    return int(np.argmax(values >= top - 1e-9 * abs(top) - noise))
