"""Proofs over a bounded range: every λ up to some value, or every n up to one with every p."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import inf

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.arithmetic.taylor.operators import OutOfReachError
from molenaar.approximations.evaluation import Approximation
from molenaar.study import require
from molenaar.study.proofs.prover import large_counts, single_counts
from molenaar.study.proofs.prover.branch_and_bound import cover
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.goals import Goal
from molenaar.study.proofs.prover.pieces import Negligible, Region


def _by_formula(goals: Sequence[Goal], family: str) -> Iterator[tuple[Approximation, list[Goal]]]:
    require(all(goal.f.formula.distribution == family for goal in goals), "a wrong family")
    for f in dict.fromkeys(goal.f for goal in goals):
        yield f, [goal for goal in goals if goal.f == f]


def _cases_at(lam: int, floor: Fraction) -> Iterator[Case]:
    """Each k from 0 up to and including the first whose upper tail is under `floor`."""
    for k in count():
        yield (case := Case("poisson", (Fraction(lam),), k))
        if case.compared(True, floor) < 0:
            return


def _poisson_regions(f: Approximation, last: Case, floor: Fraction) -> list[Region]:
    """All k, with λ up to that of `last`. Large k go one by one if they have no joint model."""
    if last.k > large_counts.FIRST_K:
        try:
            return [large_counts.region(f, floor), single_counts.poisson(f, large_counts.FIRST_K)]
        except OutOfReachError:
            pass
    # P[X > k] falls as k rises and as λ falls.
    rest = Negligible(((last.k, inf), (0, last.variance)), last.tail(True))
    return [Region((last.k, inf), rest.box, [rest]), single_counts.poisson(f, last.k)]


def cover_poisson(goals: Sequence[Goal], max_lam: int) -> None:
    """Settle the goals for every real λ with 0 < λ <= `max_lam`, and every k."""
    for f, own in _by_formula(goals, "poisson"):
        floor = min(goal.floor for goal in own)
        with working():
            cases = list(_cases_at(max_lam, floor))
            for goal in own:
                goal.limit = max_lam
                for case in cases:
                    goal.try_case(case)
            cover(_poisson_regions(f, cases[-1], floor), own)
            for goal in own:
                goal.shorten_witness()


def cover_binomial(goals: Sequence[Goal], max_n: int) -> None:
    """Settle the goals for every n <= `max_n`, real p and k; a formula for p = 1/2 there alone.

    For p > 1/2 every formula interchanges successes and failures, and so has the same errors.
    The point p = 1/2 is taken by itself, because the Poisson approximations jump there.
    """
    for f, own in _by_formula(goals, "binomial"):
        cover([single_counts.at_half(f, max_n, max_n)], own, counts=max_n)
        if not f.formula.symmetric_only:
            cover([single_counts.binomial(f, max_n, max_n, under_half=True)], own, counts=max_n)
        with working():
            for goal in own:
                goal.shorten_witness()
