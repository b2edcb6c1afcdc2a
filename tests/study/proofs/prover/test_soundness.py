"""Every enclosure and bound of the prover must contain values that mpmath computes.

The degrees are low, the boxes wide and the sums short, so that each remainder matters. The last
test shows that it does: it drops one term of a bound, or one part of a range, from the prover's
source, and demands that one of the properties here then fails.
"""

import inspect
import sys
from contextlib import contextmanager
from fractions import Fraction
from itertools import product
from math import comb, inf
from random import Random
from unittest.mock import patch

import mpmath as mp
import numpy as np
import pytest
from flint import arb

from molenaar import approximation
from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.study.proofs.prover import (
    all_sizes,
    branch_and_bound,
    errors,
    goals,
    pieces,
    ranges,
    term_sums,
)
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.single_counts import pieces as single
from molenaar.study.proofs.prover.single_counts import symmetric, tails

BINOMIAL = ["III.2.2", "III.5.22", "III.5.12", "III.4.6", "lambda_2", "lambda_7", "III.6.1"]
POISSON = ["II.5.10", "II.5.1", "temme"]


def real(x):
    return mp.mpf(Fraction(x).numerator) / Fraction(x).denominator


def true_tail(k, n, mu, upper):
    """By the sum of the terms up to k. An infinite n is the Poisson distribution."""
    with mp.workdps(60):
        if n == inf:
            lower = mp.exp(-real(mu)) * sum(real(mu) ** j / mp.factorial(j) for j in range(k + 1))
        else:
            p = real(mu / (n - k + mu))
            lower = sum(comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(k + 1))
        return float(1 - lower if upper else lower)


def polynomial(model, point):
    return float(model.coefficients @ np.prod(np.array(point) ** model.monomials.exponents, axis=1))


def holds(model, point, value):
    return abs(polynomial(model, point) - value) <= model.remainder


def random_sizes(random):
    k = random.choice([0, 1, 2, 5, 11])
    if random.random() < 0.2:
        return tails.Sizes(k, inf, inf)
    return random.choice(list(single._first_sizes(k, inf))[-4:])


def random_n(random, sizes):
    _, first, last = sizes
    if first == last:
        return first
    return random.choice([first, min(last, 10**12), random.randint(first, min(last, 3 * first))])


def random_cells(seed, count, degrees):
    """Cells after a few splits of every kind, so that some have inherited their models."""
    random = Random(seed)
    for _ in range(count):
        sizes = random_sizes(random)
        f = approximation(random.choice(POISSON if sizes.first == inf else BINOMIAL))
        index = random.randint(-3, 1)
        ends = (single._cut(sizes.k, i) for i in (index, index + 1))
        cell = single.Cell(single.Setting(f, True, random.choice(degrees)), sizes, *ends)
        for _ in range(random.randint(0, 4)):
            axes = [None, 0, *[1, 1] * (cell.sizes.first < cell.sizes.last)]
            halves = cell.split(random.choice(axes))
            assert pieces.tile([half.box for half in halves], cell.box)
            cell = random.choice(halves)
        yield random, cell


def events_of(random, cell):
    """n, μ and the scaled variables, at both ends of μ and inside."""
    for t in (-1, 1, Fraction(random.uniform(-1, 1))):
        n = random_n(random, cell.sizes)
        mu = (Fraction(cell.low) * (1 - t) + Fraction(cell.high) * (1 + t)) / 2
        point = [t]
        if cell.sizes.first < cell.sizes.last:
            low, high = cell._h_ends
            point.append((2 * Fraction(1, n - cell.sizes.k) - low - high) / (high - low))
        assert max(map(abs, point)) <= 1
        yield n, mu, list(map(float, point))


def test_a_model_of_the_exact_tail_contains_it():
    checked = 0
    for random, cell in random_cells(1, 80, degrees=(1, 2, 3, 7)):
        k = cell.sizes.k
        for n, mu, point in events_of(random, cell) if cell.exact is not None else ():
            assert holds(cell.exact, point, true_tail(k, n, mu, tails.is_upper(k, cell.high)))
            checked += 1
    assert checked > 200


def test_the_geometric_series_covers_the_terms_that_a_short_sum_leaves_out():
    with patch.object(tails, "NEGLIGIBLE", 0.5):
        for k, n in [(0, inf), (3, inf), (3, 10**6), (8, 300)]:
            high = k + 1.0
            model = tails.exact_tail.__wrapped__(tails.Sizes(k, n, n), high - 2**-10, high, 4)
            assert holds(model, [1], true_tail(k, n, Fraction(high), True))
            assert model.remainder > 1e-4


def test_a_model_of_a_formula_contains_it():
    checked = 0
    for random, cell in random_cells(2, 90, degrees=(2, 3, 7)):
        k, upper = cell.sizes.k, tails.is_upper(cell.sizes.k, cell.high)
        for n, mu, point in events_of(random, cell) if cell.approximate is not None else ():
            given = {"lam": mu} if n == inf else {"n": n, "p": mu / (n - k + mu)}
            if n == inf or 2 * given["p"] < 1:
                value = cell.setting.f.checked_tail(upper, k, given, digits=20)
                assert holds(cell.approximate, point, float(value))
                checked += 1
    assert checked > 150


def test_the_reach_of_a_piece_contains_its_measures():
    random = Random(3)
    for _ in range(1500):
        k = random.randint(0, 30)
        first = k + random.randint(1, 40)
        sizes = tails.Sizes(k, first, random.choice([first, first + random.randint(1, 60), inf]))
        low = random.choice([0, random.uniform(0, 30)])
        high = random.choice([low + random.uniform(0, 10)] * 3 + [inf])
        piece, n = single._Span(single.Setting(None), sizes, low, high), random_n(random, sizes)
        for mu in map(Fraction, (low, min(high, n - k))):
            p = mu / (n - k + mu)
            if low <= mu <= n - k:
                for measure, value in ("p", p), ("npq", n * p * (1 - p)):
                    least, most = piece.reach(measure)
                    assert least <= value <= most


def test_the_bound_at_an_end_contains_every_tail_beyond_it():
    random, checked = Random(4), 0
    for _ in range(120):
        sizes, direction = random_sizes(random), random.choice([-1, 1])
        setting = single.Setting(None, degree=random.choice([1, 2, 7]))
        end = single.End(setting, sizes, direction * random.randint(1, 3), direction)
        cut = Fraction(end.low if direction > 0 else end.high)
        for mu in (cut, cut * Fraction(3, 2) ** direction) if end.exact is not None else ():
            n = random_n(random, sizes)
            up_to_half = min(mu, n - sizes.k) if direction < 0 else mu
            assert holds(end.exact, [0], true_tail(sizes.k, n, up_to_half, direction < 0))
            checked += 1
    assert checked > 80


def test_a_run_at_one_half_contains_its_tails_and_measures():
    for k, first, last in [(0, 1, 1), (2, 5, 9), (3, 9, inf)]:
        run = symmetric._Run(approximation("III.5.5"), k, first, last)
        for n in {first, min(last, 40)}:
            assert holds(run.exact, [0], sum(comb(n, j) for j in range(k + 1)) / 2**n)
            assert run.reach("npq")[0] <= n / 4 <= run.reach("npq")[1]


def test_a_short_sum_of_terms_contains_the_exact_fraction():
    random = Random(5)
    for negligible in (0.3, 1e-3, term_sums.NEGLIGIBLE) * 20:
        n, r = random.randint(2, 60), random.randint(60, 90)
        k, p = random.randrange(n), Fraction(random.randint(1, 99), 100)
        for family, values in [
            ("poisson", (n * p,)),
            ("binomial", (n, p)),
            ("hypergeometric", (n, r, 200)),
        ]:
            with working(), patch.object(term_sums, "NEGLIGIBLE", negligible):
                for upper, ball in enumerate(term_sums.summed_tails(family, values, k)):
                    assert ball.overlaps(Case(family, values, k).tail(bool(upper)))
                    assert negligible > 1e-3 or ball.rad() < 10 * negligible


def random_model(random, centre, size):
    x, y = TaylorModel.variables([(-1, 1)] * 2, degree=2)
    terms = x, y * 0.3, x * x * 0.1, x * y * 0.1
    model = sum(term * (size * random.uniform(-1, 1)) for term in terms) + centre
    return model + x.constant(arb(0, size * random.choice([0, 0.02, 0.3])))


def test_no_tolerance_under_the_largest_error_is_granted():
    """The largest error is sought on a grid, with each remainder at either of its ends."""
    random, grid, sharp = Random(6), np.linspace(-1, 1, 21), 0
    points = np.array(list(product(grid, grid)))[:, np.newaxis]
    for _ in range(300):
        centre = random.choice([0.01, 0.012, 0.1, 0.47, 0.53, 0.99])
        size, floor = 0.3 * min(centre, 1 - centre), Fraction(1, 100)
        exact = random_model(random, centre, size)
        gap = random_model(random, size * random.uniform(-0.3, 0.3), size / 10)
        approximate = TaylorModel(exact.monomials, (exact + gap).coefficients, gap.remainder)
        powers, largest = np.prod(points**exact.monomials.exponents, axis=2), 0
        for first, second in product((-1, 1), repeat=2):
            true = powers @ exact.coefficients + first * exact.remainder
            value = powers @ approximate.coefficients + second * approximate.remainder
            tail = np.minimum(true, 1 - true)
            largest = (100 * abs(value - true) / tail)[tail >= 0.01].max(initial=largest)
        if largest:
            assert not errors.has_no_tail(exact, floor)
            bounds = errors.Errors(exact, approximate)
            assert not bounds.within(floor, Fraction(largest * (1 - 1e-9)))
            sharp += bounds.within(floor, Fraction(1.5 * largest))
    assert sharp > 250


def test_boxes_tile_only_without_gap_and_overlap():
    random, whole = Random(7), ((0, inf), (-inf, inf), (0, 1))
    for _ in range(40):
        boxes = [whole]
        for _ in range(12):
            box, axis = boxes.pop(random.randrange(len(boxes))), random.randrange(3)
            low, high = box[axis]
            cut = random.uniform(max(low, min(high, 0) - 9), min(high, max(low, 0) + 9))
            boxes += [(*box[:axis], part, *box[axis + 1 :]) for part in ((low, cut), (cut, high))]
        assert pieces.tile(boxes, whole)
        first, second, *others = boxes
        assert not pieces.tile([second, *others], whole)
        assert not pieces.tile([first, *boxes], whole)
        assert not pieces.tile([second, second, *others], whole)
    assert not pieces.tile([((0, 2),), ((2, 1),)], ((0, 1),))


def last_break(f, tolerance, max_n):
    """The largest npq at which a dense grid breaks a tolerance, by sums of terms."""
    p, last = np.linspace(1e-4, 0.5, 5000), 0
    for n in range(1, max_n + 1):
        lower = np.cumsum([comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(n)], axis=0)
        tail = np.minimum(lower, 1 - lower)
        error = 100 * abs(f.cdf(np.arange(n)[:, np.newaxis], n=n, p=p) - lower)
        broken = (~(error <= tolerance * tail) & (tail >= 0.001)).any(axis=0)
        last = (n * p * (1 - p))[broken].max(initial=last)
    return Fraction(last)


def test_a_binomial_threshold_is_that_of_a_dense_grid():
    for label, tolerance, max_n in [("III.5.22", 10, 7), ("III.2.2", 1, 1), ("lambda_2", 30, 6)]:
        goal = goals.Goal(approximation(label), Fraction(tolerance))
        ranges.cover_binomial([goal], max_n)
        assert goal.threshold == goals.next_above(last_break(goal.f, tolerance, max_n))
        assert goals.next_above(goal.witness.variance) == goal.threshold and not goal.undecided


def test_a_poisson_threshold_lies_past_the_last_case_that_breaks_it():
    """P[X <= 2] is .001 at λ = 11.2289, and II.5.10 misses it by 1.17 %."""
    goal = goals.Goal(approximation("II.5.10"), Fraction(1), Fraction("11.228"))
    ranges.cover_poisson([goal], 12)
    assert (goal.threshold, goal.undecided) == (Fraction("11.3"), [])
    assert Fraction("11.228") <= goal.witness.variance < Fraction("11.229")


def test_a_piece_that_is_not_settled_is_reported():
    for limit in ("MAX_DEPTH", "MAX_SPLITS"):
        goal = goals.Goal(approximation("II.5.10"), Fraction(10), Fraction(2))
        with patch.object(branch_and_bound, limit, 2):
            ranges.cover_poisson([goal], 3)
        assert goal.undecided and goal.witness is None


def test_the_regions_of_a_rule_hold_every_size():
    for label, trials in [("II.5.10", ()), ("III.2.2", ((1, inf),))]:
        large, small = all_sizes._regions(approximation(label), Fraction(1, 20), False)
        assert small.box == (small.counts, *trials, (0, inf))
        assert pieces.tile([piece.box for piece in small.pieces], small.box)
        assert pieces.tile([(large.counts,), (small.counts,)], ((0, inf),))


@contextmanager
def mutated(module, old, new):
    """Run a module's source again with one passage changed, and redirect its importers."""
    source, before = inspect.getsource(module), dict(vars(module))
    assert source.count(old) == 1, "the passage is not in the source exactly once"
    exec(compile(source.replace(old, new), module.__file__, "exec"), vars(module))
    family = [x for name, x in sys.modules.items() if ".proofs.prover" in name]
    users = [
        (user, name)
        for name, value in before.items()
        if getattr(value, "__module__", None) == module.__name__
        for user in family
        if vars(user).get(name) is value
    ]
    for user, name in users:
        setattr(user, name, vars(module)[name])
    try:
        yield
    finally:
        vars(module).update(before)
        for user, name in users:
            setattr(user, name, before[name])


EXACT = test_a_model_of_the_exact_tail_contains_it
SERIES = test_the_geometric_series_covers_the_terms_that_a_short_sum_leaves_out
FORMULA = test_a_model_of_a_formula_contains_it
REACH = test_the_reach_of_a_piece_contains_its_measures
END = test_the_bound_at_an_end_contains_every_tail_beyond_it
RUN = test_a_run_at_one_half_contains_its_tails_and_measures
SUM = test_a_short_sum_of_terms_contains_the_exact_fraction
BOUND = test_no_tolerance_under_the_largest_error_is_granted
TILE = test_boxes_tile_only_without_gap_and_overlap
GRID = test_a_binomial_threshold_is_that_of_a_dense_grid
LAST = test_a_poisson_threshold_lies_past_the_last_case_that_breaks_it
OPEN = test_a_piece_that_is_not_settled_is_reported
SIZES = test_the_regions_of_a_rule_hold_every_size
FAULTS = {
    "rest of a sum": (term_sums, "(total + left_out)", "total", SUM),
    "its divisor": (term_sums, "top / (bottom - top)", "top / bottom", SUM),
    "rest of a modelled sum": (tails, "(1 / (1 - ratio))", "arb(1)", SERIES),
    "its ratio": (tails, "(k + count + 1))", "(k + count + 9))", SERIES),
    "a term of a lower tail": (tails, "in range(sizes.k + 1)", "in range(sizes.k or 1)", EXACT),
    "exact halves": (single, "exact.halves(axis)", "exact.halves(axis)[::-1]", EXACT),
    "formula halves": (single, "mate.halves(axis)", "mate.halves(axis)[::-1]", FORMULA),
    "remainder at an end": (single, "_at_cut.ball()", "_at_cut.ball().mid()", END),
    "tails beyond an end": (single, ".ball().union(0)", ".ball()", END),
    "largest n of an end": (single, "(int(self.sizes.last), H", "(int(self.sizes.first), H", END),
    "place of an end": (single, "self._index - self._direction", "self._index", END),
    "peak of npq": (single, "min(peak, most_h)", "least_h", REACH),
    "npq at one half": (single, "high >= sizes.last - k", "high == inf", REACH),
    "least p": (single, "Fraction(self.low) * least_h", "Fraction(self.low) * most_h", REACH),
    "tails along a run": (symmetric, ".union(least)", "", RUN),
    "errors above": (errors, "allowed - self._gap, allowed", "allowed, allowed", BOUND),
    "errors below": (errors, "allowed + self._gap", "allowed", BOUND),
    "negative gaps": (errors, "max(-low, high)", "high", BOUND),
    "positive gaps": (errors, "max(-low, high)", "-low", BOUND),
    "spread of the tail": (errors, "max(tail.bounds()[0], least)", "tail.centre", BOUND),
    "the other tail": (errors, "bounds()[1] > 0.5", "centre > 0.5", BOUND),
    "multiplier's term": (errors, "(tail - least) * m", "(tail - tail.centre) * m", BOUND),
    "multiplier's sign": (errors, "not slack.slope(axis) * tail.slope(axis) > 0 or ", "", BOUND),
    "floor from below": (errors, "high < least", "low < least", BOUND),
    "floor from above": (errors, "low > nextafter", "high > nextafter", BOUND),
    "inverted boxes": (pieces, "all(low <= high for low, high in box)", "box", TILE),
    "witness in range": (goals, "self._first_threshold)", "0)", LAST),
    "half the threshold": (goals, "high < threshold", "high < 2 * threshold", LAST),
    "a part of a split": (branch_and_bound, "for part in parts:", "for part in parts[1:]:", LAST),
    "pieces given up": (branch_and_bound, "if item in left or (", "if (", OPEN),
    "pieces not reached": (branch_and_bound, "item in covered and", "False and", OPEN),
    "k = 0": (single, "for k in range(count) for", "for k in range(1, count) for", LAST),
    "an end of μ": (single, "direction in (-1, 1)", "direction in (-1,)", LAST),
    "a cell": (single, "self._cell(index), End", "self._cell(index + direction), End", LAST),
    "one n at a cut": (single, "first = last + 1", "first = last + 2", GRID),
    "one n in a split": (single, "end + 1, last", "min(end + 2, last), last", EXACT),
    "one n at one half": (symmetric, "middle + 1,", "min(middle + 2, self.last),", GRID),
    "the largest k": (ranges, "binomial(f, max_n, max_n,", "binomial(f, max_n - 1, max_n,", GRID),
    "the largest n": (ranges, "binomial(f, max_n, max_n,", "binomial(f, max_n, max_n - 1,", GRID),
    "p under one half": (ranges, "if not f.formula.symmetric_only:", "if False:", GRID),
    "k at the seam": (all_sizes, "poisson(f, FIRST_K)", "poisson(f, FIRST_K - 1)", SIZES),
    "very large n": (all_sizes, "FIRST_K, inf, under", "FIRST_K, 10**15, under", SIZES),
}  # fmt: skip


@pytest.mark.parametrize("fault", FAULTS)
def test_dropping_a_term_or_a_part_of_a_range_fails_a_property(fault):
    module, old, new, prop = FAULTS[fault]
    with mutated(module, old, new), pytest.raises((AssertionError, RuntimeError)):
        prop()
