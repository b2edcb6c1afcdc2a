"""The limits that a claim sets to its range, written as `LAM >= 30` or `TAIL < 0.05`.

A share over a wide range says little about where the range ends. So each quantity has a step, a
factor that is the same for all claims. A claim must also hold within one step of its limit, and
its negative control can move the limit outwards by one step.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from molenaar.distributions.float64.blocks import SLACK
from molenaar.study.events.arrays import Events
from molenaar.typing import BoolArray, FloatArray

_OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}


def decimal(x: float) -> str:
    """A number as the monograph writes it, without the leading zero."""
    return f"{x:g}".removeprefix("0")


def _short(x: float) -> str:
    return decimal(float(f"{x:.4g}"))


@dataclass(frozen=True)
class Quantity:
    """Something that each event has a value of. Comparing it with a number gives a `Limit`."""

    name: str
    values: Callable[[Events], FloatArray]
    step: float = 2

    def __lt__(self, value: float) -> "Limit":
        return Limit(self, "<", value)

    def __le__(self, value: float) -> "Limit":
        return Limit(self, "≤", value)

    def __gt__(self, value: float) -> "Limit":
        return Limit(self, ">", value)

    def __ge__(self, value: float) -> "Limit":
        return Limit(self, "≥", value)


@dataclass(frozen=True)
class Limit:
    """An inequality between a quantity and a number. Called on events, it tells which meet it."""

    quantity: Quantity
    relation: str
    value: float

    def __call__(self, events: Events) -> BoolArray:
        values = self.quantity.values(events)
        if self.relation in "<≥":
            below = values * SLACK < self.value
        else:
            below = values <= self.value * SLACK
        return below if self.relation in "<≤" else ~below

    def __str__(self) -> str:
        return f"{self.quantity.name} {self.relation} {_short(self.value)}"

    @property
    def stretch(self) -> str:
        """The one step next to the limit, in words."""
        low, high = sorted((self.value, self.last_step().value))
        return f"{self.quantity.name} from {_short(low)} to {_short(high)}"

    def opposite(self) -> "Limit":
        return replace(self, relation=_OPPOSITES[self.relation])

    def moved(self, steps: int = 1) -> "Limit":
        """The limit so many steps further out, where it admits more events."""
        outwards = steps if self.relation in "<≤" else -steps
        return replace(self, value=self.value * self.quantity.step**outwards)

    def last_step(self) -> "Limit":
        """What narrows the range to the one step next to this limit."""
        return self.moved(-1).opposite()


LAM = Quantity("λ", lambda events: events.lam)
P = Quantity("p", lambda events: events.p, step=5 / 4)  # p ends at ½, and advice on it is finer.
SIZE_N = Quantity("n", lambda events: events.n)
TOTAL = Quantity("N", lambda events: events.N)
N_FRACTION = Quantity("n/N", lambda events: events.n / events.N)
R_FRACTION = Quantity("r/N", lambda events: events.r / events.N)
TAIL = Quantity("tail", lambda events: events.exact)
