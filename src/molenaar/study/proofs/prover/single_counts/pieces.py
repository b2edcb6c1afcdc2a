"""Regions in which k is taken one value at a time, with every real λ, or every n and real p.

The axes are k, n and μ = (n - k)p/q, as in `tails`; for the Poisson family n is infinite and
μ is λ. A range of n is halved in h = 1/(n - k) until it is settled or holds a single n. The two
ends of the μ axis are settled by monotonicity: P[X > k] rises with μ.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import exp, floor, frexp, inf, ldexp, log, sqrt
from typing import NamedTuple

from molenaar.approximations.arithmetic.ball_numbers import UndecidedError
from molenaar.approximations.arithmetic.protocol import NotOfferedError
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, OutOfReachError
from molenaar.approximations.evaluation import Approximation
from molenaar.study.events.labels import event_label
from molenaar.study.proofs.prover.cases import HALF, Case
from molenaar.study.proofs.prover.pieces import (
    NO_EVENTS,
    Box,
    Interval,
    JustUnder,
    Negligible,
    Piece,
    Region,
    constant_model,
)
from molenaar.study.proofs.prover.single_counts.formulas import approximate_tail
from molenaar.study.proofs.prover.single_counts.tails import (
    DEGREE,
    Sizes,
    exact_tail,
    is_upper,
    variables,
)

# The first cuts. They decide the cost of a proof, and never whether it is right.
_LOG_MU_STEP = 1  # In standard deviations of the Poisson distribution.
_SIZE_STEP = 1.6  # A ratio of (n + 1)/(n - k).
_SINGLE_SIZES = 2  # The first values of n - k, which are taken one by one from the start.
_CUT_BITS = 12  # So that an interval of μ can be halved exactly, many times over.
_NARROWEST = 2.0**-40  # An interval of μ, relative to its upper end.


class Setting(NamedTuple):
    """What all pieces of a region have in common."""

    f: Approximation
    under_half: bool = False  # Whether p = 1/2 itself is left out.
    degree: int = DEGREE


def _cut(k: int, index: int) -> float:
    """The first cuts of the μ axis, outwards from k + 1."""
    mantissa, exponent = frexp(exp(index * _LOG_MU_STEP / sqrt(k + 1)))
    return (k + 1) * ldexp(round(ldexp(mantissa, _CUT_BITS)), exponent - _CUT_BITS)


def _halved(sizes: Sizes, h_ends: tuple[Fraction, Fraction]) -> tuple[Sizes, Sizes]:
    """The n on either side of the middle of an interval of h, with the smaller h first."""
    k, first, last = sizes
    end = min(max(k + floor(2 / sum(h_ends)), first), last - 1)
    return Sizes(k, end + 1, last), Sizes(k, first, end)


def _largest_npq(sizes: Sizes, high: float) -> Fraction:
    """A bound on npq = μ(1 + kh)/(1 + μh)² for μ <= `high` and p <= 1/2, that is μ <= n - k.

    For each n it rises with μ, up to n/4 at μ = n - k. In h it has one maximum, at a p under 1/2.
    """
    k, (least_h, most_h) = sizes.k, sizes.h
    if high >= sizes.last - k:
        return Fraction(int(sizes.last), 4)
    mu = Fraction(high)
    peak = (k - 2 * mu) / (k * mu) if k else least_h
    h = max(least_h, min(peak, most_h))
    return mu * (1 + k * h) / (1 + mu * h) ** 2


class _Span:
    """One k, a range of n, and an interval of μ."""

    def __init__(self, setting: Setting, sizes: Sizes, low: float, high: float) -> None:
        self.setting, self.sizes, self.low, self.high = setting, sizes, low, high
        self.poisson = sizes.first == inf

    @property
    def box(self) -> Box:
        k, first, last = self.sizes
        trials = () if self.poisson else ((first, last + 1),)
        return (k, k + 1), *trials, (self.low, self.high)

    def __str__(self) -> str:
        k, first, last = self.sizes
        trials = f"n = {first}" if first == last else f"{first} ≤ n ≤ {last}"
        place = f"{self.low!r} ≤ λ" if self.poisson else f"{trials}, {self.low!r} ≤ (n − k)p/q"
        return f"{place} ≤ {self.high!r}, {event_label('lower', k)} or its complement"

    def reach(self, measure: str) -> Interval:
        if self.poisson:
            return self.low, self.high
        least_h, most_h = self.sizes.h
        least_odds = Fraction(self.low) * least_h
        if least_odds > 1:
            return NO_EVENTS
        if measure == "p":
            if self.high == inf:
                return least_odds / (1 + least_odds), HALF
            most_odds = Fraction(self.high) * most_h
            return least_odds / (1 + least_odds), most_odds / (1 + most_odds)
        if self.high == self.sizes.last == inf:
            return 0, inf
        largest = _largest_npq(self.sizes, self.high)
        # It is attained only at p = 1/2, or at the upper end of μ, which is the next piece's.
        return 0, JustUnder(largest) if self.setting.under_half else largest


class Cell(_Span):
    """A piece with a bounded interval of μ."""

    def __init__(self, setting: Setting, sizes: Sizes, low: float, high: float) -> None:
        super().__init__(setting, sizes, low, high)
        self._h_ends = sizes.h  # Of the models. Inherited ones may reach beyond the whole n.

    @cached_property
    def exact(self) -> TaylorModel | None:
        try:
            return exact_tail(self.sizes, self.low, self.high, self.setting.degree)
        except NoModelError:
            return None

    @cached_property
    def approximate(self) -> TaylorModel | None:
        f, under_half, degree = self.setting
        mu, h = variables(self.sizes, self.low, self.high, degree)
        upper = is_upper(self.sizes.k, self.high)
        try:
            return approximate_tail(f, self.sizes, mu, h, upper, under_half)
        except (NoModelError, NotOfferedError, UndecidedError):
            return None

    def case(self) -> Case:
        k, first, last = self.sizes
        mu = Fraction(self.low + self.high) / 2
        if self.poisson:
            return Case("poisson", (mu,), k)
        n = int(min(max(k + round(2 / sum(self._h_ends)), first), last))
        return Case("binomial", (n, min(mu / (n - k + mu), HALF)), k)

    def split(self, axis: int | None) -> Sequence[Piece]:
        """With advice the halves inherit the models; without, they make better ones."""
        along = self._wider_axis() if axis is None else axis
        halves = self._halves_of_sizes() if along else self._halves_of_mu()
        if axis is not None and halves and self.exact is not None and self.approximate is not None:
            inherited = self.exact.halves(axis), self.approximate.halves(axis)
            for half, exact, approximate, h_ends in zip(
                halves, *inherited, self._halves_of_h(axis), strict=True
            ):
                if half._can_inherit(h_ends):
                    half.exact, half.approximate, half._h_ends = exact, approximate, h_ends
        return halves

    def _wider_axis(self) -> int:
        a, (least_h, most_h) = self.sizes.k + 1, self.sizes.h
        size_steps = log((1 + a * most_h) / (1 + a * least_h)) / log(_SIZE_STEP)
        return int(size_steps > log(self.high / self.low) * sqrt(a) / _LOG_MU_STEP)

    def _halves_of_mu(self) -> list["Cell"]:
        middle = (self.low + self.high) / 2
        exactly = 2 * Fraction(middle) == Fraction(self.low) + Fraction(self.high)
        if not exactly or self.high - self.low < _NARROWEST * self.high:
            return []
        ends = (self.low, middle), (middle, self.high)
        return [Cell(self.setting, self.sizes, *pair) for pair in ends]

    def _halves_of_sizes(self) -> list["Cell"]:
        parts = _halved(self.sizes, self._h_ends)
        return [Cell(self.setting, sizes, self.low, self.high) for sizes in parts]

    def _halves_of_h(self, axis: int) -> list[tuple[Fraction, Fraction]]:
        low, high = self._h_ends
        return [(low, (low + high) / 2), ((low + high) / 2, high)] if axis else [(low, high)] * 2

    def _can_inherit(self, h_ends: tuple[Fraction, Fraction]) -> bool:
        """Whether models on that interval of h serve: a single n wants them in one variable."""
        (low, high), (least_h, most_h) = h_ends, self.sizes.h
        return low <= least_h and most_h <= high and (low == high or least_h < most_h)


class End(_Span):
    """All μ beyond a cut: down to 0 if `direction` is -1, and up to infinity if it is 1."""

    approximate = None

    def __init__(self, setting: Setting, sizes: Sizes, index: int, direction: int) -> None:
        cut = _cut(sizes.k, index)
        super().__init__(setting, sizes, *((cut, inf) if direction > 0 else (0.0, cut)))
        self._index, self._direction = index, direction

    def _cell(self, index: int) -> Cell:
        """The cell that lies outwards of a cut."""
        ends = sorted(_cut(self.sizes.k, i) for i in (index, index + self._direction))
        return Cell(self.setting, self.sizes, *ends)

    @property
    def _holds_all(self) -> bool:
        """Whether it holds every p up to 1/2 of each of its n."""
        return self._direction < 0 and self.high > self.sizes.last - self.sizes.k

    @cached_property
    def _at_cut(self) -> TaylorModel | None:
        """The tail on this side, at the cut."""
        inner = self._cell(self._index - self._direction).exact
        return None if inner is None else inner.face(0, self._direction)

    @cached_property
    def exact(self) -> TaylorModel | None:
        if self._holds_all:  # P[X > k] rises with n and with p.
            largest = Case("binomial", (int(self.sizes.last), HALF), self.sizes.k).tail(True)
            return constant_model(largest.union(0))
        if self._index == 0 or self._at_cut is None:  # No tail is small at the centre.
            return None
        return constant_model(self._at_cut.ball().union(0))

    def split(self, axis: int | None) -> Sequence[Piece]:
        """The cut moves outwards; but the range of n is halved if it spoils the model."""
        setting, index, direction = self.setting, self._index, self._direction
        may_halve = index and not self._holds_all and self.sizes.first < self.sizes.last
        if may_halve and (self._at_cut is None or 2 * self._at_cut.remainder > self._at_cut.centre):
            return [
                End(setting, part, index, direction) for part in _halved(self.sizes, self.sizes.h)
            ]
        return self._cell(index), End(setting, self.sizes, index + direction, direction)

    def case(self) -> None:
        return None


def _ends(setting: Setting, sizes: Sizes) -> list[Piece]:
    return [End(setting, sizes, 0, direction) for direction in (-1, 1)]


def poisson(f: Approximation, count: int) -> Region:
    """Every k under `count`, with every λ > 0."""
    pieces = (end for k in range(count) for end in _ends(Setting(f), Sizes(k, inf, inf)))
    return Region((0, count), ((0, count), (0, inf)), pieces)


def _first_sizes(k: int, max_n: float) -> Iterator[Sizes]:
    """Ranges that hold each n from k + 1 to `max_n` once."""
    first: float = k + 1
    while first <= max_n and first < inf:
        share = (first + 1) / (first - k) / _SIZE_STEP - 1  # Of (k + 1)/(n - k) at the next cut.
        last = first if first - k <= _SINGLE_SIZES else inf
        if last == inf and share > 0.1:
            last = max(first, k + floor((k + 1) / share))
        yield Sizes(k, first, min(last, max_n))
        first = last + 1


def binomial(f: Approximation, count: int, max_n: float, under_half: bool) -> Region:
    """Every k under `count`, with every n up to `max_n` and every p up to 1/2, or under it.

    Raises OutOfReachError for a formula whose errors at p > 1/2 are not those at 1 - p.
    """
    if f.formula.shift_when_swapped:
        raise OutOfReachError("a bound has other errors for p > 1/2, and only p <= 1/2 is covered")

    def pieces() -> Iterator[Piece]:
        for k in range(count):
            yield Negligible(((k, k + 1), (1, min(k, max_n) + 1), (0, inf)))  # X > k needs n > k.
            for sizes in _first_sizes(k, max_n):
                yield from _ends(Setting(f, under_half), sizes)

    return Region((0, count), ((0, count), (1, max_n + 1), (0, inf)), pieces())
