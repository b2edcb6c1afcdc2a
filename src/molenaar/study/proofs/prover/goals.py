"""What is to be proved of a formula, and how a counterexample moves its threshold."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from fractions import Fraction
from math import inf

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.pieces import Interval

THRESHOLD_DIGITS = 3
LARGEST_THRESHOLD = 10**9  # A goal that needs more, or a p under its reciprocal, is given up.
_LARGEST_VARIANCE = 10 * LARGEST_THRESHOLD  # Of a case that is enclosed, which takes seconds.
_FLOAT_DIGITS = 17
_TIE_DIGITS = 8


def _rounded(case: Case, digits: int, rounding: str) -> Case:
    """The case with its last parameter rounded. A p of at most 1/2 stays so."""
    *fixed, x = case.values
    rounded = Fraction(Context(digits, rounding).divide(x.numerator, x.denominator))
    return Case(case.family, (*fixed, rounded), case.k)


def next_above(value: Fraction) -> Fraction:
    """The smallest number of three digits that is greater than `value`."""
    context = Context(THRESHOLD_DIGITS, ROUND_FLOOR)
    return Fraction(context.next_plus(context.divide(value.numerator, value.denominator)))


def next_below(value: Fraction) -> Fraction:
    """The largest number of three digits that is less than `value`."""
    return -next_above(-value)


class Goal:
    """To show that `f` is within `tolerance` per cent in every tail of at least `floor`.

    That is claimed where λ, npq or the variance is at least `threshold` and at most `limit`; or,
    with `up_to`, where p is at most `threshold`. Each case that breaks the claim moves the
    threshold past itself and becomes the `witness`. The claim only ever shrinks, so what was shown
    before still holds.
    """

    def __init__(
        self,
        f: Approximation,
        tolerance: Fraction,
        threshold: Fraction = Fraction(0),
        floor: Fraction = SMALLEST_TAIL,
        up_to: bool = False,
    ) -> None:
        self.f, self.tolerance, self.floor, self.up_to = f, tolerance, floor, up_to
        self.threshold = self._first_threshold = threshold
        self.limit: float = inf
        self.witness: Case | None = None
        self._open: list[tuple[Interval, str]] = []

    @property
    def measure(self) -> str:
        """The name under which a piece knows what the threshold applies to."""
        if self.up_to:
            return "p"
        return "lam" if self.f.formula.distribution == "poisson" else "npq"

    @property
    def hopeless(self) -> bool:
        """Whether counterexamples have driven the threshold beyond any use."""
        if self.up_to:
            return self.threshold * LARGEST_THRESHOLD < 1
        return self.threshold > LARGEST_THRESHOLD

    @property
    def undecided(self) -> list[str]:
        """The pieces and cases that the claim covers and that were not settled."""
        return [place for reach, place in self._open if self.covers(reach)]

    def covers(self, reach: Interval) -> bool:
        """Whether the claim applies to some value of the measure in this closed interval."""
        return self._covers(reach, self.threshold)

    def _covers(self, reach: Interval, threshold: Fraction) -> bool:
        low, high = reach
        if low > high or threshold > self.limit:
            return False
        return not (low > threshold if self.up_to else high < threshold or low > self.limit)

    def _size(self, case: Case) -> Fraction:
        return Fraction(case.values[-1]) if self.up_to else case.variance

    def _past(self, case: Case) -> Fraction:
        return (next_below if self.up_to else next_above)(self._size(case))

    def try_case(self, case: Case) -> None:
        """Enclose the error of a case that the claim covers, and retreat if it breaks the claim."""
        size = self._size(case)
        if not self.covers((size, size)) or case.variance > _LARGEST_VARIANCE:
            return
        broken = case.breaks(self.f, self.tolerance, self.floor)
        if broken is UNDECIDED:
            self.leave_open((size, size), case.described())
        elif broken:
            self.witness, self.threshold = case, self._past(case)

    def try_rounded(self, case: Case) -> None:
        """Try a case with its λ or p rounded, for a claim that fails at one round value alone.

        P[X = 2] is exactly .01 at n = 2 and p = .1, and no centre of a piece would ever be there.
        """
        self.try_case(_rounded(case, _TIE_DIGITS, ROUND_HALF_EVEN))

    def leave_open(self, reach: Interval, place: str) -> None:
        self._open.append((reach, place))

    def shorten_witness(self) -> None:
        """Round its λ or p to the fewest digits at which it still does a witness's work.

        It must lie in the range first claimed, break the tolerance, and give the same threshold.
        """
        if (case := self.witness) is None:
            return
        for digits in range(1, _FLOAT_DIGITS + 1):
            for rounding in (ROUND_CEILING, ROUND_FLOOR):
                short = _rounded(case, digits, rounding)
                size = self._size(short)
                if (
                    self._covers((size, size), self._first_threshold)
                    and self._past(short) == self.threshold
                    and short.breaks(self.f, self.tolerance, self.floor) is True
                ):
                    self.witness = short
                    return
