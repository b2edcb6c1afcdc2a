"""The largest errors that the textbooks' rules of thumb allow."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import exp
from typing import NamedTuple

import numpy as np
import pandas as pd

from molenaar.approximations.arithmetic.ball_numbers import head, working
from molenaar.approximations.arithmetic.protocol import Arithmetic, Condition, Real
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import G, Law
from molenaar.study import require
from molenaar.study.events.arrays import Events
from molenaar.study.proofs.prover.all_sizes import Rule, prove
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.goals import next_above
from molenaar.study.rules.search import Search, error_sizes, scores_of
from molenaar.study.rules.spaces import BinomialLimitSpace, Space, spaces_of
from molenaar.study.rules.witnesses import short_cases
from molenaar.typing import BoolArray, FloatArray


class TextbookRule(NamedTuple):
    """A rule of thumb. `allows` takes arranged parameters, as arrays or as fractions."""

    words: str
    label: str
    allows: Callable[..., Condition]
    within: str | None = None  # A threshold of λ, npq or p that covers all that the rule allows.
    largest_p: float = 0.5  # Its limit on p or r/N, which the search then hits exactly.
    exchanged: bool = False  # Whether its n is the r of the arranged table.


class Quantity(NamedTuple):
    words: str
    floor: Fraction
    absolute: bool = False


RULES = (
    TextbookRule("np ≥ 5 and nq ≥ 5", "III.2.2", lambda n, p: n * p >= 5, "2.5"),
    TextbookRule("np ≥ 10 and nq ≥ 10", "III.2.2", lambda n, p: n * p >= 10, "5"),
    TextbookRule("npq ≥ 9", "III.2.2", lambda n, p: n * p * (1 - p) >= 9, "9"),
    TextbookRule("λ ≥ 10", "II.3.1(c=1/2)", lambda lam: lam >= 10, "10"),
    TextbookRule(
        "n ≥ 20 and p ≤ .05",
        "lambda_1",
        lambda n, p: (n >= 20) & (20 * p <= 1),
        "0.05",
        largest_p=0.05,
    ),
    TextbookRule("n/N ≤ .1, where n ≤ r", "with_replacement", lambda n, r, N: 10 * n <= N),
    TextbookRule(
        "n/N ≤ .1, where n ≥ r",
        "with_replacement",
        lambda n, r, N: 10 * r <= N,
        largest_p=0.1,
        exchanged=True,
    ),
    TextbookRule("every expected count ≥ 5", "IV.2.3", lambda n, r, N: n * r >= 5 * N),
)
QUANTITIES = (
    Quantity("absolute", Fraction(1, 10**6), absolute=True),
    Quantity("relative, %, in tails ≥ .05", Fraction(1, 20)),
    Quantity("relative, %, in tails ≥ .001", Fraction(1, 1000)),
)


def _binomial_of_larger_margin(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    """Sampling with replacement, if the sample is the larger margin of the arranged table."""
    return G(r, n / N, k)


def _formula(rule: TextbookRule) -> Approximation:
    f = approximation(rule.label)
    if rule.exchanged:
        return Approximation(replace(f.formula, function=_binomial_of_larger_margin), {})
    return f


def _spaces(rule: TextbookRule) -> list[Space]:
    spaces = spaces_of(_formula(rule).formula)
    # With the larger margin as its sample, the binomial approximation is not exact in the limit.
    return [*spaces, BinomialLimitSpace(spaces[0].largest_k)] if rule.exchanged else spaces


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def worst_case(rule: TextbookRule, quantity: Quantity) -> tuple[float, Case]:
    """The largest error that a search finds within the rule, to three digits, and a case with it.

    The error is that of an enclosure at the case.
    """
    f = _formula(rule)

    def aim(events: Events, errors: FloatArray) -> list[FloatArray]:
        sizes = errors * events.exact / 100 if quantity.absolute else errors
        return [np.where(rule.allows(**events.parameters), np.log(sizes), -np.inf)]

    # Of the spaces of 2×2 tables the last has the limits, and gives the shorter case at a tie.
    spaces = [replace(x, largest_p=rule.largest_p) for x in _spaces(rule)]
    results = [(x, *Search(f, x).best(aim, quantity.floor)) for x in reversed(spaces)]
    space, score, worst = max(results, key=lambda result: _three_digits(exp(result[1])))
    largest = _three_digits(exp(score))

    def bad_enough(events: Events) -> BoolArray:
        scores = scores_of(aim, events, error_sizes(f, events))[0]
        same = np.array([_three_digits(exp(x)) == largest for x in scores])
        return same & ~events.smaller_than(float(quantity.floor))

    def confirmed(case: Case) -> bool:
        size = abs(head(case.error(f).value)) * (
            case.tail(case.upper) / 100 if quantity.absolute else 1
        )
        inside = rule.allows(**case.parameters) and case.reaches(quantity.floor)
        return bool(inside) and {_three_digits(float(x)) for x in (size.lower(), size.upper())} == {
            largest
        }

    with working():
        case = next(filter(confirmed, short_cases(space, worst, bad_enough)), None)
    require(case is not None, f"an enclosure must confirm the worst case of {rule.words}")
    assert case is not None
    return largest, case


def is_proved(rule: TextbookRule, quantity: Quantity, largest: float) -> bool:
    """Whether no case within the rule exceeds `largest` by more than a unit of its last digit.

    The prover knows relative errors, and thresholds of λ, npq and p. So it is given a range that
    holds the rule's, and fails if the rest of that range has larger errors.
    """
    if quantity.absolute or rule.within is None:
        return False
    claim = Rule(quantity.floor, next_above(Fraction(str(largest))), Fraction(rule.within))
    (outcome,) = prove(_formula(rule), [claim])
    missed = outcome.breaks and rule.allows(**outcome.breaks.parameters)
    require(not missed, f"the search must not miss the worst case of {rule.words}")
    return outcome.proved and not outcome.breaks


def _rows(rule: TextbookRule) -> Iterator[tuple[str, str, str, float, str, str]]:
    for quantity in QUANTITIES:
        largest, case = worst_case(rule, quantity)
        if rule.exchanged:
            n, r, N = case.values
            case = Case(case.family, (r, n, N), case.k)
        with working():
            described = _described(case, rule)
        basis = "proved" if is_proved(rule, quantity, largest) else "searched"
        yield rule.words, rule.label, quantity.words, largest, basis, described


def _described(case: Case, rule: TextbookRule) -> str:
    """The event with its exact and its approximate probability."""
    approximate = float(head(case.approximate(_formula(rule), case.upper).value))
    return f"{case.described().removesuffix(')')}, approximated by {approximate:.4g})"


def largest_errors() -> pd.DataFrame:
    """For each rule of thumb and kind of error: the largest, its basis, and where it occurs."""
    rows = [row for rule in RULES for row in _rows(rule)]
    return pd.DataFrame(rows, columns=["rule", "approximation", "error", "largest", "basis", "at"])
