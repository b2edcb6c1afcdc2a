"""Proofs that a formula keeps within a tolerance for every size, as argued in docs/method.md."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.arithmetic.taylor.operators import OutOfReachError
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover import large_counts, single_counts
from molenaar.study.proofs.prover.branch_and_bound import cover
from molenaar.study.proofs.prover.cases import HALF, Case
from molenaar.study.proofs.prover.goals import Goal, next_below
from molenaar.study.proofs.prover.large_counts import FIRST_K
from molenaar.study.proofs.prover.pieces import Region

LARGEST_P = next_below(HALF)  # The Poisson approximations jump at p = 1/2.


class Rule(NamedTuple):
    """Every tail of at least `floor` is within `tolerance` per cent.

    For a normal approximation that is claimed from λ or npq = `threshold` on, and for a Poisson
    approximation up to p = `threshold`, with p <= 1/2 as the formula arranges it.
    """

    floor: Fraction
    tolerance: Fraction
    threshold: Fraction


class Outcome(NamedTuple):
    """What became of a rule.

    Attributes
    ----------
    proved
        Whether the rule is proved for every size, with `threshold` in place of its own.
    breaks
        The furthest case that an enclosure has shown to break the rule, or None.
    undecided
        The places that could not be settled, or the reason why the formula is out of reach.
    threshold
        The rule's own, or the next number of three digits past `breaks`. None if cases break it
        beyond λ or npq = 1e9, or below p = 1e-9. A p is at most .499, even if no case breaks it.
    """

    proved: bool
    breaks: Case | None
    undecided: list[str]
    threshold: Fraction | None


def _regions(f: Approximation, floor: Fraction, up_to: bool) -> list[Region]:
    """The large counts come first, because they hold the furthest counterexamples."""
    large = large_counts.region(f, floor)
    if f.formula.distribution == "poisson":
        return [large, single_counts.poisson(f, FIRST_K)]
    if f.formula.symmetric_only:
        return [large, single_counts.at_half(f, FIRST_K, inf)]
    return [large, single_counts.binomial(f, FIRST_K, inf, under_half=up_to)]


def _outcome(goal: Goal) -> Outcome:
    with working():
        goal.shorten_witness()
    if goal.hopeless:
        return Outcome(False, goal.witness, [], None)
    return Outcome(not goal.undecided, goal.witness, goal.undecided, goal.threshold)


def prove(f: Approximation, rules: Sequence[Rule]) -> list[Outcome]:
    """Prove rules for every k and every real λ, or every n and real p.

    Parameters
    ----------
    f
        An approximation to the Poisson or the binomial distribution. Any other is out of reach.
    rules
        A threshold that a case breaks is moved past it, so 0, or p = 1/2, finds the sharp one.

    Returns
    -------
    One outcome for each rule.

    Raises
    ------
    ValueError
        If a floor is not between 0 and 1/2, or a tolerance is not positive.

    Examples
    --------
    >>> from molenaar import approximation
    >>> rule = Rule(floor=Fraction("0.001"), tolerance=Fraction(1), threshold=Fraction(7))
    >>> (outcome,) = prove(approximation("II.5.10"), [rule])
    >>> outcome.proved, float(outcome.threshold), outcome.breaks.k
    (True, 11.3, 2)
    """
    for rule in rules:
        if not (0 < rule.floor < HALF and rule.tolerance > 0):
            raise ValueError(
                f"a rule needs a floor between 0 and 1/2 and a positive tolerance, "
                f"not {rule.floor} and {rule.tolerance}"
            )
    if not rules:
        return []
    up_to = f.formula.kind != "normal"
    try:
        regions = _regions(f, min(rule.floor for rule in rules), up_to)
    except OutOfReachError as error:
        reason = f"{f.label} is out of the prover's reach: {error}"
        return [Outcome(False, None, [reason], rule.threshold) for rule in rules]
    goals = [
        Goal(f, tolerance, min(threshold, LARGEST_P) if up_to else threshold, floor, up_to)
        for floor, tolerance, threshold in rules
    ]
    cover(regions, goals)
    return [_outcome(goal) for goal in goals]
