"""Branch and bound for the largest λ or npq at which a formula breaks a tolerance."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, enclosure, working
from molenaar.approximations.evaluation import Approximation
from molenaar.study import require
from molenaar.study.proofs.prover.boxes import ORDER, Box, Strip, strips
from molenaar.study.proofs.prover.cases import HALF, Case

THRESHOLD_DIGITS = 3
MAX_DEPTH = 36  # Halvings of a box. Its ends are then still some thousand floats apart.
MAX_BOXES = 5000  # For one box of the first cut, with all its parts.
_FLOAT_DIGITS = 17


def _rounded(value: Fraction, digits: int, rounding: str) -> Fraction:
    return Fraction(Context(digits, rounding).divide(value.numerator, value.denominator))


def next_above(value: Fraction) -> Fraction:
    """The smallest number of three digits that is greater than `value`."""
    context = Context(THRESHOLD_DIGITS, ROUND_FLOOR)
    return Fraction(context.next_plus(context.divide(value.numerator, value.denominator)))


class Goal:
    """To show that `f` is within `tolerance` per cent wherever the variance reaches `threshold`.

    Each case that breaks it raises the threshold past itself. What was shown before still holds.
    """

    def __init__(
        self, f: Approximation, tolerance: Fraction, threshold: Fraction = Fraction(0)
    ) -> None:
        self.f, self.tolerance, self.threshold = f, tolerance, threshold
        self.witness: Case | None = None
        self._open: list[tuple[Fraction, str]] = []

    @property
    def undecided(self) -> list[str]:
        """The boxes and cases that reach the threshold and were not settled."""
        return [place for reach, place in self._open if reach >= self.threshold]

    def try_case(self, case: Case) -> None:
        if case.variance < self.threshold:
            return
        broken = case.breaks(self.f, self.tolerance)
        if broken is UNDECIDED:
            self._open.append((case.variance, case.described()))
        elif broken:
            self.witness, self.threshold = case, next_above(case.variance)

    def concerns(self, box: Box) -> bool:
        """A box's upper end belongs to the next box, or is a case by itself."""
        return not box.largest_variance <= enclosure(self.threshold)

    def give_up(self, box: Box) -> None:
        self._open.append((box.strip.case(Fraction(box.high)).variance, str(box)))

    def shorten_witness(self) -> None:
        """Give its λ or p as few digits as keep it a witness to the same threshold."""
        if (case := self.witness) is None:
            return
        *fixed, x = case.values
        for digits in range(1, _FLOAT_DIGITS + 1):
            for rounding in (ROUND_CEILING, ROUND_FLOOR):
                short = Case(case.family, (*fixed, _rounded(Fraction(x), digits, rounding)), case.k)
                same = short.variance > 0 and next_above(short.variance) == self.threshold
                if same and short.breaks(self.f, self.tolerance) is True:
                    self.witness = short
                    return


def _unsettled(box: Box, f: Approximation, goals: Sequence[Goal]) -> list[Goal]:
    """The goals of one formula that the box neither meets nor lies below."""
    goals = [goal for goal in goals if goal.concerns(box)]
    if not goals:
        return []
    errors, left = box.errors(f), []
    for goal in goals:
        tolerance = enclosure(goal.tolerance)
        if errors.broken_at_centre(tolerance):
            goal.try_case(box.strip.case(Fraction(box.centre)))
        if goal.concerns(box) and not errors.within(tolerance):
            left.append(goal)
    return left


def _cover(first: Box, goals: Mapping[Approximation, Sequence[Goal]]) -> None:
    """Each formula has its own budget, so that its result does not depend on its company."""
    stack, spent = [(first, 0, goals)], dict.fromkeys(goals, 0)
    while stack:
        box, depth, wanted = stack.pop()
        left = {}
        for f, own in wanted.items():
            spent[f] += 1
            if not (unsettled := _unsettled(box, f, own)):
                continue
            if depth < MAX_DEPTH and spent[f] < MAX_BOXES:
                left[f] = unsettled
            else:
                for goal in unsettled:
                    goal.give_up(box)
        if left:  # The upper half comes first: a witness there may spare the lower.
            stack += [(half, depth + 1, left) for half in box.halves()]


def _cover_strips(found: Iterator[Strip], top: float, goals: Sequence[Goal]) -> None:
    by_formula: dict[Approximation, list[Goal]] = {}
    for goal in goals:
        by_formula.setdefault(goal.f, []).append(goal)
    for strip in reversed(list(found)):
        for box in reversed(strip.boxes(top)):
            _cover(box, by_formula)


def symmetric_cases(n: int) -> list[Case]:
    """The events at p = 1/2 whose tails are at least .001."""
    return [case for k in range(n) if (case := Case("binomial", (n, HALF), k)).counts]


def cover_poisson(goals: Sequence[Goal], max_lam: int) -> None:
    """Every real λ with 0 < λ <= max_lam, and every k."""
    with working(terms=ORDER + 1):
        for strip in strips(max_lam):
            case = strip.case(Fraction(max_lam))
            for goal in goals:
                goal.try_case(case)
        _cover_strips(strips(max_lam), max_lam, goals)
        for goal in goals:
            goal.shorten_witness()


def cover_binomial(goals: Sequence[Goal], max_n: int) -> None:
    """Every n <= max_n, real p and k. A formula for p = 1/2 is tried there alone.

    For p > 1/2 every formula interchanges successes and failures, and so has the same errors.
    The point p = 1/2 is taken by itself, because the Poisson approximations jump there.
    """
    require(all(goal.f.formula.distribution == "binomial" for goal in goals), "a wrong family")
    skew = [goal for goal in goals if not goal.f.formula.symmetric_only]
    with working(terms=ORDER + 1):
        for n in range(max_n, 0, -1):
            for case in symmetric_cases(n):
                for goal in goals:
                    goal.try_case(case)
            _cover_strips(strips(0.5, n), 0.5, [goal for goal in skew if 4 * goal.threshold <= n])
        for goal in goals:
            goal.shorten_witness()
