"""What a claim says of each event. The vague words are given one meaning here, for all claims."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from molenaar.study.claims.checking.choices import Choice, Split, error, size
from molenaar.study.events.arrays import Events

MUCH = 2  # "Much" better is by this factor, and "about as good" is within it.
ROUGHLY = 0.2  # A ratio is "roughly" x within this fraction of x.
LITTLE = 1  # Two values differ "little" if by less than this many per cent of the tail.
ROUNDING = 0.005  # The tables give errors in per cent to two decimals; bounds are read likewise.
IDENTICAL = 1e-8  # In per cent of the tail.

Mask = Callable[[Events], Any]


class Condition(NamedTuple):
    choices: tuple[Choice, ...]  # The formulas whose errors are shown as evidence.
    excess: Callable[[Events], Any]  # Positive where the condition is violated; 0 for a tie.
    judge: Callable[..., Any] | None = None  # The excess, if the sizes of the errors settle it.
    parts: tuple["Condition", ...] = ()  # A share is taken for each.
    meaning: str = ""


def on_sizes(judge: Callable[..., Any], *choices: Choice, meaning: str = "") -> Condition:
    def excess(events: Events) -> Any:
        return judge(*(size(events, choice) for choice in choices))

    return Condition(choices, excess, judge, meaning=meaning)


def all_of(*conditions: Condition) -> Condition:
    parts = tuple(part for condition in conditions for part in condition.parts or [condition])
    if len(parts) == 1:
        return parts[0]
    choices = tuple(dict.fromkeys(choice for part in parts for choice in part.choices))
    return Condition(choices, lambda c: np.max([x.excess(c) for x in parts], axis=0), parts=parts)


def _under(factor: float, meaning: str, first: Choice, rivals: tuple[Choice, ...]) -> Condition:
    return all_of(
        *(on_sizes(lambda a, b: a - factor * b, first, x, meaning=meaning) for x in rivals)
    )


def better(first: Choice, *rivals: Choice) -> Condition:
    return _under(1, "", first, rivals)


def worse(first: Choice, *rivals: Choice) -> Condition:
    return all_of(*(better(rival, first) for rival in rivals))


def much_better(first: Choice, *rivals: Choice) -> Condition:
    return _under(1 / MUCH, f"an error less than 1/{MUCH} of the other", first, rivals)


def about_as_good(first: Choice, *rivals: Choice) -> Condition:
    return _under(MUCH, f"an error less than {MUCH} times the other", first, rivals)


def alike(*choices: Choice) -> Condition:
    """Each is about as good as each of the others."""
    return all_of(*(about_as_good(a, b) for a in choices for b in choices if a != b))


def roughly(ratio: float, first: Choice, other: Choice) -> Condition:
    """The error of `first` is roughly `ratio` times that of `other`."""
    meaning = f"a ratio from {ratio * (1 - ROUGHLY):.2g} to {ratio * (1 + ROUGHLY):.2g}"
    return on_sizes(
        lambda a, b: np.abs(a - ratio * b) - ROUGHLY * ratio * b, first, other, meaning=meaning
    )


def at_most(ratio: float, first: Choice, other: Choice) -> Condition:
    """For a claimed gain: the ratio is roughly `ratio`, or better still."""
    limit = ratio * (1 + ROUGHLY)
    return _under(limit, f"an error less than {limit:g} times the other", first, (other,))


def right_choice(advice: Split) -> Condition:
    """Each of the two formulas beats the other where it is advised."""
    return better(advice, advice.opposite())


def within(choice: Choice, bound: float) -> Condition:
    return on_sizes(lambda a: a - bound - ROUNDING, choice)


def _apart(first: Choice, other: Choice, gap: float) -> Condition:
    return Condition(
        (first, other),
        lambda c: np.abs(error(c, first) - error(c, other)) - gap,
        meaning=f"a difference under {gap:g} % of the tail",
    )


def differ_little(first: Choice, other: Choice) -> Condition:
    return _apart(first, other, LITTLE)


def identical(first: Choice, *others: Choice) -> Condition:
    return all_of(*(_apart(first, other, IDENTICAL) for other in others))


def overestimates(choice: Choice) -> Condition:
    """The tail, that is; an upper tail is too large where the distribution function is small."""
    return Condition((choice,), lambda c: -error(c, choice))


def underestimates(choice: Choice) -> Condition:
    return Condition((choice,), lambda c: error(c, choice))


def exactly_where(mask: Mask, condition: Condition) -> Condition:
    """`condition` holds where `mask` does, and its opposite elsewhere."""
    return Condition(condition.choices, lambda c: np.where(mask(c), 1, -1) * condition.excess(c))
