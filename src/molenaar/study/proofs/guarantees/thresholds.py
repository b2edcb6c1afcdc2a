"""From which λ, npq or variance a formula is within a tolerance in every tail of at least .001."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import nan
from typing import NamedTuple

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.proofs.guarantees.roles import Entry
from molenaar.study.proofs.prover import ranges, scans
from molenaar.study.proofs.prover.cases import HALF, MEASURES, variance
from molenaar.study.proofs.prover.goals import Goal
from molenaar.typing import Rational

TOLERANCES = (Fraction(10), Fraction(1), Fraction(1, 10))


class Method(NamedTuple):
    """How the guarantees of one family are found."""

    setting: str  # The key under `proofs` that ends the range.
    cover: Callable[[Sequence[Goal], int], None]
    basis: str
    range: str
    widest: Callable[[int], tuple[Rational, ...]]  # The parameters with the largest variance.


METHODS = {
    "poisson": Method(
        "max_lam",
        ranges.cover_poisson,
        "proved",
        "every real λ ≤ {}",
        lambda lam: (lam,),
    ),
    "binomial": Method(
        "max_n",
        ranges.cover_binomial,
        "proved",
        "n ≤ {}, every real p",
        lambda n: (n, HALF),
    ),
    "hypergeometric": Method(
        "max_N",
        scans.cover_tables,
        "enumerated",
        "all tables with N ≤ {}",
        lambda N: (N // 2, N // 2, N),
    ),
}


class Guarantee(NamedTuple):
    """A row of guarantees.csv. docs/results.md describes the columns."""

    distribution: str
    approximation: str
    name: str
    role: str
    tolerance: float
    measure: str
    finding: str
    threshold: float
    range: str
    largest: float  # The largest value of the measure in the range.
    basis: str
    breaks_at: str
    breaks_outside: str
    outside: float  # The measure of that case.
    undecided: int
    shown: str  # What `basis` is said of.


def _finding(goal: Goal, beyond: Goal, largest: Fraction) -> str:
    """The column `finding`, from the goal inside the range and that for the sample beyond it."""
    if goal.threshold > largest:
        return "none"
    if beyond.threshold > largest:
        return "edge"
    if beyond.threshold > goal.threshold:
        return "range only"
    return "threshold" if goal.witness else "throughout"


def _described(goal: Goal) -> str:
    if goal.witness is None:
        return ""
    with working():
        return goal.witness.described(goal.f)


def guarantees(
    entries: Sequence[Entry], settings: Mapping[str, int]
) -> Iterator[tuple[Guarantee, list[str]]]:
    """For entries of one family: each guarantee, with what it leaves undecided.

    Near the edge of the range few distributions are left, all nearly symmetric, and a threshold
    there would only say so. We therefore look outside the range first. If a formula is broken
    there at a variance above any in the range, it gets no threshold.
    """
    family = entries[0].distribution
    method = METHODS[family]
    edge = settings[method.setting]
    largest = variance(family, *map(Fraction, method.widest(edge)))
    wanted = [(entry, tolerance) for entry in entries for tolerance in TOLERANCES]
    outer = [Goal(approximation(entry.approximation), tolerance) for entry, tolerance in wanted]
    for events in scans.outside(family, edge):
        scans.scan(events, outer)
    inner = [
        Goal(goal.f, goal.tolerance, largest if goal.threshold > largest else Fraction(0))
        for goal in outer
    ]
    method.cover(inner, edge)
    for (entry, tolerance), goal, beyond in zip(wanted, inner, outer, strict=True):
        finding = _finding(goal, beyond, largest)
        later = beyond.witness if beyond.threshold > min(goal.threshold, largest) else None
        refuted = finding in ("none", "edge")
        at_half = goal.f.formula.symmetric_only
        row = Guarantee(
            *entry,
            tolerance=float(tolerance),
            measure=MEASURES[family],
            finding=finding,
            threshold=nan if refuted else float(goal.threshold),
            range=f"n ≤ {edge}, p = ½" if at_half else method.range.format(edge),
            largest=float(f"{float(largest):.6g}"),
            basis="sampled" if goal.undecided else method.basis,
            breaks_at=_described(goal),
            breaks_outside=_described(beyond) if later else "",
            outside=float(f"{float(later.variance):.6g}") if later else nan,
            undecided=len(goal.undecided),
            shown="only a counterexample" if refuted else "the threshold, within the range",
        )
        yield row, goal.undecided
