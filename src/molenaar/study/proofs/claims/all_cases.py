"""The monograph's claims about all cases, by their keys, each proved or refuted over a range.

A proof that holds is run again as a negative control, with its bound tightened or its limit moved.
One counterexample refutes a control, so a control may cover only the start of the range.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import cast

import numpy as np
from scipy import special

from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    Ball,
    enclosure,
    head,
    working,
)
from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import G
from molenaar.study import require
from molenaar.study.claims.checking.conditions import TIGHTENED, TIGHTER
from molenaar.study.claims.checking.limits import decimal
from molenaar.study.events.tables import all_tables, tables_of
from molenaar.study.proofs.claims import limits
from molenaar.study.proofs.claims.verdict import Verdict, holds, refuted
from molenaar.study.proofs.prover import scans
from molenaar.study.proofs.prover.cases import HALF, Case, symmetric_cases
from molenaar.study.proofs.prover.goals import Goal
from molenaar.study.proofs.prover.ranges import cover_poisson
from molenaar.typing import Settings

SIGN_TEST_REACH = 200  # The claim about n > 100 is followed this far past max_n.
_CONTROL_REACH = 5  # A control covers so many values of n, or a stretch of λ so long.
_SEVEN_PER_CENT = Fraction(7, 100)
_EXCUSED_RIGHT_TAILS = Fraction(8, 1000)
_LEVELS = (Fraction(1, 40), Fraction(1, 20))
_POISSON_BOUNDS = {  # The formula, its bound in per cent, and the λ from which that is claimed.
    "peizer_pratt_tenth": ("II.5.1(epsilon=0.022)", "0.1", 20),
    "one_per_cent_root": ("II.5.10", "1", 7),
    "one_per_cent_peizer_pratt": ("II.5.1(epsilon=0.022)", "1", 7),
}


@lru_cache(maxsize=1)
def _poisson_goals(max_lam: int) -> dict[str, Goal]:
    """The goals of the three bounds, after one pass of the prover over them all."""
    goals = {
        key: Goal(approximation(label), Fraction(tolerance), Fraction(least))
        for key, (label, tolerance, least) in _POISSON_BOUNDS.items()
    }
    cover_poisson(list(goals.values()), max_lam)
    return goals


def _poisson_verdict(goal: Goal, least: int, largest: int) -> Verdict:
    scope = f"every real λ from {least} to {largest}"
    if goal.witness is None:
        evidence = f"Branch and bound puts every error under {float(goal.tolerance):g} %."
        return holds(scope, evidence, goal.undecided)
    with working():
        evidence = f"A counterexample is enclosed: {goal.witness.described(goal.f)}."
    if goal.threshold <= largest and not goal.undecided:
        evidence += f" The bound is proved from λ = {float(goal.threshold):g} on."
    return refuted(scope, evidence, goal.undecided)


def _poisson_bound(key: str, settings: Settings) -> Verdict:
    goal, (_, _, least) = _poisson_goals(settings["max_lam"])[key], _POISSON_BOUNDS[key]

    def tightened() -> Verdict:
        control = Goal(goal.f, goal.tolerance / TIGHTER, Fraction(least))
        cover_poisson([control], least + _CONTROL_REACH)
        return _poisson_verdict(control, least, least + _CONTROL_REACH)

    return _poisson_verdict(goal, least, settings["max_lam"]).controlled(TIGHTENED, tightened)


def each_case(
    scope: str,
    cases: Iterable[Case],
    formulas: Sequence[Approximation],
    condition: Callable[..., object],
) -> Verdict:
    """Decide a condition in each of finitely many cases.

    `condition` takes the enclosed error of each formula, and returns True, False or UNDECIDED.
    """
    with working():
        outcomes = [(case, condition(*map(case.error, formulas))) for case in cases]
        require(bool(outcomes), f"there is no event with {scope}")
        undecided = [case.described() for case, true in outcomes if true is UNDECIDED]
        false = [case for case, true in outcomes if true is False]
        if not false:
            evidence = f"Enclosures bear it out in each of the {len(outcomes):,} events."
            return holds(scope, evidence, undecided)
        share = f"{len(false):,} of the {len(outcomes):,} events"
        evidence = f"Enclosures show it false in {share}, such as {false[0].described(*formulas)}."
    return refuted(scope, evidence, undecided)


def _better(own: Ball, other: Ball) -> object:
    return abs(own) < abs(other)


def _chordal(_: Settings) -> Verdict:
    def up_to(tail: Fraction) -> Verdict:
        cases = (Case("binomial", (40, Fraction(3, 10)), k) for k in range(40))
        return each_case(
            f"n = 40, p = .3, tails from .001 to {decimal(float(tail))}",
            (case for case in cases if case.counts and case.compared(case.upper, tail) < 0),
            [approximation("III.4.5"), approximation("III.2.2")],
            _better,
        )

    return up_to(_SEVEN_PER_CENT).controlled(
        "the limit moved to tails of .14", lambda: up_to(2 * _SEVEN_PER_CENT)
    )


def _sign_test(label: str, first: int, last: int) -> Verdict:
    """The bound of 1 % on a formula at p = ½, for n from `first` to `last`."""

    def within(bound: Fraction, last_n: int) -> Verdict:
        return each_case(
            f"p = ½, every n from {first} to {last_n}",
            (case for n in range(first, last_n + 1) for case in symmetric_cases(n)),
            [approximation(label)],
            lambda error: abs(error) < enclosure(bound),
        )

    return within(Fraction(1), last).controlled(
        TIGHTENED, lambda: within(Fraction(1, TIGHTER), first + _CONTROL_REACH)
    )


def _sign_test_20(_: Settings) -> Verdict:
    """The monograph's own table has -.10 for the worst case, so that counts as within -.1."""
    f = approximation("III.5.5")

    def down_to(least: Fraction) -> Verdict:
        return each_case(
            "n = 20, p = ½, with the errors rounded to two decimals",
            symmetric_cases(20),
            [f],
            lambda error: (error > enclosure(least - Fraction(5, 1000))) & (error < 0),
        )

    least = Fraction(-1, 10)
    verdict = down_to(least).controlled(TIGHTENED, lambda: down_to(least / TIGHTER))
    with working():
        worst = min(
            symmetric_cases(20), key=lambda case: round(float(head(case.error(f).value)), 9)
        )
        return verdict._replace(evidence=f"{verdict.evidence} The worst is {worst.described(f)}.")


def _hemelrijk(_: Settings) -> Verdict:
    cases = (
        Case("hypergeometric", (n, r, N), k)
        for n, r, N in sorted(all_tables(range(10, 36)).listed(), key=lambda table: table[::-1])
        if 2 * (n + r) <= N
        for k in range(n)
    )
    return each_case(
        "all tables with 10 ≤ N ≤ 35 and n + r ≤ N/2, tails from .001 to .07",
        (case for case in cases if case.counts and case.compared(case.upper, _SEVEN_PER_CENT) < 0),
        [approximation("IV.2.1"), approximation("IV.2.3")],
        _better,
    )


def _small_samples(label: str, tolerance: str, settings: Settings) -> Verdict:
    """A bound of section IV.4 for n/N ≤ .1, as a rule for every table."""
    bound, last = Fraction(tolerance), settings["max_N"]
    return _small_samples_within(label, bound, last).controlled(
        TIGHTENED, lambda: _small_samples_within(label, bound / TIGHTER, last)
    )


def _small_samples_within(label: str, bound: Fraction, last: int) -> Verdict:
    goal, count = Goal(approximation(label), bound), 0
    scope = f"all tables with N ≤ {last} and n/N ≤ .1, but for right tails under .008"
    for N in range(10, last + 1):
        events = scans.tables(N, largest_n=N // 10)
        events = events[~(events.upper & events.smaller_than(float(_EXCUSED_RIGHT_TAILS)))]
        count += len(events)
        scans.scan(events, [goal])
        if case := goal.witness:
            with working():
                excused = case.upper and case.compared(True, _EXCUSED_RIGHT_TAILS) < 0
                require(not excused, "float64 has put a tail on the wrong side of .008")
                return refuted(
                    scope,
                    f"A counterexample with the least N is enclosed: {case.described(goal.f)}.",
                )
    evidence = f"In float64 none of the {count:,} events has an error of {float(bound):g} %."
    return holds(scope, evidence, goal.undecided, "enumerated")


def _sandiford(settings: Settings) -> Verdict:
    f, last = approximation("IV.4.11"), settings["max_N"]
    scope = f"all tables with N ≤ {last}"

    def at_most_n_less(shortfall: int) -> Verdict:
        for N in range(2, last + 1):
            n, r, _ = np.array(tables_of(N), dtype=float)
            too_many = (
                np.asarray(cast(G, f.formula.function(FLOAT64, 0, n, r, N)).n) > n - shortfall
            )
            if too_many.any():
                table = f"n = {n[too_many][0]:g}, r = {r[too_many][0]:g}, N = {N}"
                return Verdict("fails", "enumerated", scope, f"It is false for {table}.")
        return holds(scope, "In float64 it is so for each of these tables.", (), "enumerated")

    return at_most_n_less(0).controlled("the bound tightened to n - 1", lambda: at_most_n_less(1))


def _significance(n: int, k: int, upper: bool, alpha: Fraction) -> tuple[Case, object]:
    """Whether the Poisson tail can be at most alpha where the binomial one is not, for p <= 1/2.

    Both tails are monotone in p. So one p between the two places where they cross alpha decides:
    there either the binomial tail alone is significant, or the Poisson tail alone.
    """
    above = float(alpha if upper else 1 - alpha)
    crossings = special.betaincinv(k + 1, n - k, above), special.gammaincinv(k + 1, above) / n
    p = min(Fraction(f"{np.mean(crossings):.8g}"), HALF)
    case, poisson = Case("binomial", (n, p), k), Case("poisson", (n * p,), k)
    true, called = (x.compared(upper, alpha) <= 0 for x in (case, poisson))
    if called and not true:
        return case, True
    below_is_safe = true if upper else not called
    above_is_safe = p == HALF or (not called if upper else true)
    return case, False if below_is_safe and above_is_safe else UNDECIDED


def _significances(max_n: int) -> Iterator[tuple[Case, object]]:
    for n in range(max_n, 0, -1):
        for k in range(n):
            for upper in (False, True):
                yield from (_significance(n, k, upper, alpha) for alpha in _LEVELS)


def _never_falsely_significant(settings: Settings) -> Verdict:
    scope = f"n ≤ {settings['max_n']}, every real p ≤ ½, α = .025 and .05"
    with working():
        outcomes = list(_significances(settings["max_n"]))
        undecided = [case.described() for case, false in outcomes if false is UNDECIDED]
        false = [case for case, false in outcomes if false is True]
        if not false:
            return holds(scope, "At each level the binomial tail is significant first.", undecided)
        example = false[-1].described(approximation("lambda_1"))
        evidence = f"A counterexample is enclosed: {example}."
    if all(case.k == 0 and case.upper for case in false) and not undecided:
        evidence += " The statement is proved for every event but X ≥ 1."
    return refuted(scope, evidence, undecided)


def _in_the_limit(key: str, _: Settings) -> Verdict:
    return limits.decided(key)


def _reversed_lambda_4(_: Settings) -> Verdict:
    verdict = limits.decided("limit_ii_a")
    return verdict._replace(
        range=f"after reversal, {verdict.range}",
        evidence=f"With n - k - 1 for k and q for p, it is conclusion (ii). {verdict.evidence}",
    )


PROOFS: dict[str, Callable[[Settings], Verdict]] = {
    "chordal_in_tails": _chordal,
    **{key: partial(_poisson_bound, key) for key in _POISSON_BOUNDS},
    "sign_test_20": _sign_test_20,
    "sign_test_10_100": lambda _: _sign_test("III.5.5", 10, 100),
    "sign_test_above_100": lambda settings: _sign_test(
        "III.3.20(b=-1/8)", 101, settings["max_n"] + SIGN_TEST_REACH
    ),
    "never_falsely_significant": _never_falsely_significant,
    **{key: partial(_in_the_limit, key) for key in limits.CLAIMS},
    "lambda_4_reversed": _reversed_lambda_4,
    "sandiford_no_more_trials": _sandiford,
    "hemelrijk_normal": _hemelrijk,
    "tenth_delta": partial(_small_samples, "IV.4.9", "0.5"),
    "tenth_gamma": partial(_small_samples, "IV.4.10", "1"),
    "tenth_wise": partial(_small_samples, "IV.4.1", "2"),
}
