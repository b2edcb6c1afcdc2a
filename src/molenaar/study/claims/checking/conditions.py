"""What a claim says of each event, and the changed condition that is its negative control.

The vague words are given one meaning here, for all claims. The control follows from the kind of
condition: a comparison has its rivals swapped, a bound is tightened, and a ratio is moved to 1.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from molenaar.study.claims.checking.choices import Choice, error, size
from molenaar.study.claims.checking.sampling import coins
from molenaar.study.events.arrays import Events
from molenaar.typing import BoolArray, FloatArray

MUCH = 2  # "Much" better is by this factor, and "about as good" is within it.
ROUGHLY = 0.2  # A ratio is "roughly" x within this fraction of x.
LITTLE = 1  # Two values differ "little" if by less than this many per cent of the tail.
ROUNDING = 0.005  # The tables give errors in per cent to two decimals; bounds are read likewise.
IDENTICAL = 1e-8  # In per cent of the tail.
TIGHTER = MUCH**2  # A control divides a bound by this, so "about as good" becomes "much better".
TIGHTENED, SWAPPED = f"the bound divided by {TIGHTER}", "the rivals swapped"
REVERSED = "the statement reversed"
IN_A_HALF = " in a random half of the distributions"

Mask: TypeAlias = Callable[[Events], BoolArray]
Judge: TypeAlias = Callable[..., FloatArray]  # From the sizes of the errors to the excess.


class Changed(NamedTuple):
    """A condition as its negative control has it."""

    change: str
    condition: "Condition"
    is_opposite: bool = False  # It is true exactly where the original is false.


class Condition(NamedTuple):
    """A statement about one event, which compares or bounds the errors of some formulas."""

    choices: tuple[Choice, ...]  # The formulas whose errors are shown as evidence.
    excess: Callable[[Events], FloatArray]  # Positive where it is violated; 0 for a tie.
    judge: Judge | None = None  # The excess, if the sizes of the errors settle it.
    parts: tuple["Condition", ...] = ()  # A share is taken for each.
    meaning: str = ""
    changed: Changed | None = None

    @property
    def control(self) -> Changed:
        """The changed condition of its kind, or else the opposite condition."""
        if self.changed:
            return self.changed
        judge = self.judge
        opposite = Condition(
            self.choices,
            lambda events: -self.excess(events),
            (lambda *sizes: -judge(*sizes)) if judge else None,
        )
        return Changed(REVERSED, opposite, is_opposite=True)

    def with_control(self, change: str, condition: "Condition") -> "Condition":
        return self._replace(changed=Changed(change, condition))


def by_coin(heads: Condition, tails: Condition) -> Condition:
    """One condition in a random half of the distributions, and the other in the rest."""

    def excess(events: Events) -> FloatArray:
        owners = events.distribution_numbers
        return np.where(coins(owners.max() + 1)[owners], heads.excess(events), tails.excess(events))

    def judge(*sizes: FloatArray) -> FloatArray:
        assert heads.judge and tails.judge
        reordered = (sizes[heads.choices.index(choice)] for choice in tails.choices)
        return np.where(coins(len(sizes[0])), heads.judge(*sizes), tails.judge(*reordered))

    return Condition(heads.choices, excess, judge if heads.judge else None)


def on_sizes(judge: Judge, *choices: Choice, meaning: str = "") -> Condition:
    """A condition on the absolute relative tail errors of the choices, in that order."""

    def excess(events: Events) -> FloatArray:
        return judge(*(size(events, choice) for choice in choices))

    return Condition(choices, excess, judge, meaning=meaning)


def all_of(*conditions: Condition) -> Condition:
    parts = tuple(part for condition in conditions for part in condition.parts or [condition])
    if len(parts) == 1:
        return parts[0]
    choices = tuple(dict.fromkeys(choice for part in parts for choice in part.choices))
    return Condition(choices, lambda c: np.max([x.excess(c) for x in parts], axis=0), parts=parts)


def _under(factor: float, first: Choice, rival: Choice) -> Condition:
    """The error of `first` is less than `factor` times that of `rival`."""
    meaning = "" if factor == 1 else f"an error less than {factor:g} times the other"
    return on_sizes(lambda own, other: own - factor * other, first, rival, meaning=meaning)


def _ahead(factor: float, first: Choice, rival: Choice) -> Condition:
    swapped = Changed(SWAPPED, _under(factor, rival, first), is_opposite=factor == 1)
    return _under(factor, first, rival)._replace(changed=swapped)


def better(first: Choice, *rivals: Choice) -> Condition:
    return all_of(*(_ahead(1, first, rival) for rival in rivals))


def worse(first: Choice, *rivals: Choice) -> Condition:
    return all_of(*(better(rival, first) for rival in rivals))


def much_better(first: Choice, *rivals: Choice) -> Condition:
    return all_of(*(_ahead(1 / MUCH, first, rival) for rival in rivals))


def slightly_better(first: Choice, *rivals: Choice) -> Condition:
    """As `better`, but the control asks whether it is much better."""
    change = "'much better' for 'slightly better'"
    return all_of(*(better(first, x).with_control(change, much_better(first, x)) for x in rivals))


def about_as_good(first: Choice, *rivals: Choice) -> Condition:
    return all_of(
        *(
            _under(MUCH, first, x).with_control(TIGHTENED, _under(MUCH / TIGHTER, first, x))
            for x in rivals
        )
    )


def alike(*choices: Choice) -> Condition:
    """Each is about as good as each of the others."""
    return all_of(*(about_as_good(a, b) for a in choices for b in choices if a != b))


def roughly(ratio: float, first: Choice, other: Choice) -> Condition:
    """The error of `first` is roughly `ratio` times that of `other`."""

    def near(x: float) -> Condition:
        meaning = f"a ratio from {x * (1 - ROUGHLY):.2g} to {x * (1 + ROUGHLY):.2g}"
        return on_sizes(
            lambda a, b: np.abs(a - x * b) - ROUGHLY * x * b, first, other, meaning=meaning
        )

    return near(ratio).with_control("the ratio moved to 1", near(1))


def at_most(ratio: float, first: Choice, other: Choice) -> Condition:
    """For a claimed gain: the ratio of the errors is roughly `ratio`, or better still."""
    return _ahead(ratio * (1 + ROUGHLY), first, other)


def within(choice: Choice, bound: float) -> Condition:
    """The relative tail error is at most `bound` per cent."""

    def under(limit: float) -> Condition:
        return on_sizes(lambda own: own - limit - ROUNDING, choice)

    return under(bound).with_control(TIGHTENED, under(bound / TIGHTER))


def _apart(first: Choice, other: Choice, gap: float) -> Condition:
    return Condition(
        (first, other),
        lambda c: np.abs(error(c, first) - error(c, other)) - gap,
        meaning=f"a difference under {gap:g} % of the tail",
    )


def differ_little(first: Choice, other: Choice) -> Condition:
    tighter = _apart(first, other, LITTLE / TIGHTER)
    return _apart(first, other, LITTLE).with_control(TIGHTENED, tighter)


def identical(first: Choice, *others: Choice) -> Condition:
    return all_of(*(_apart(first, other, IDENTICAL) for other in others))


def overestimates(choice: Choice) -> Condition:
    """The formula gives too large a tail, be that the left or the right one."""
    return Condition((choice,), lambda c: -error(c, choice))


def underestimates(choice: Choice) -> Condition:
    return Condition((choice,), lambda c: error(c, choice))


def exactly_where(mask: Mask, condition: Condition) -> Condition:
    """`condition` holds where `mask` does, and its opposite elsewhere."""
    return Condition(condition.choices, lambda c: np.where(mask(c), 1, -1) * condition.excess(c))
