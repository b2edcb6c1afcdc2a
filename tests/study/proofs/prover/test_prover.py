"""The prover must be able to fail, and its bounds must hold. References are SciPy and mpmath."""

from fractions import Fraction

import numpy as np
import pytest
from flint import arb
from scipy import stats

from molenaar import Binomial, Hypergeometric, Poisson, approximation
from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, working
from molenaar.approximations.catalogue.definitions import define
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.study.events.arrays import Events
from molenaar.study.proofs.prover import branch_and_bound, scans
from molenaar.study.proofs.prover.boxes import ORDER, Box, Strip, strips
from molenaar.study.proofs.prover.branch_and_bound import (
    Goal,
    cover_binomial,
    cover_poisson,
    next_above,
)
from molenaar.study.proofs.prover.cases import Case

ROOT = approximation("II.5.10")


def sizes(f, strip, x):
    """The relative error of the smaller tail, and that tail."""
    law = stats.poisson(x) if strip.n is None else stats.binom(strip.n, x)
    given = {"lam": x} if strip.n is None else {"n": strip.n, "p": x}
    smaller = np.minimum(law.cdf(strip.k), law.sf(strip.k))
    return 100 * np.abs(f.cdf(strip.k, **given) - law.cdf(strip.k)) / smaller, smaller


def changed(change):
    """II.5.10 with something added to its deviate."""

    def function(xp, k, lam):
        return ROOT.formula.function(xp, k, lam) + change(xp, lam)

    return Approximation(Formula("changed", "changed", "poisson", "normal", function, 3), {})


@pytest.mark.parametrize(
    "law", [Poisson("7.3"), Binomial(13, "0.71"), Hypergeometric(23, 22, 37)], ids=repr
)
def test_the_two_routes_to_a_probability_agree(law):
    case = Case(law.family, tuple(law.parameters.values()), 10)
    with working():
        assert abs(case.tail(False) - arb(str(float(law.cdf(10))))) < 1e-16
        assert abs(case.tail(True) - arb(str(float(law.sf(10))))) < 1e-16
        assert case.upper == (law.cdf(10) > 0.5)
    assert case.variance == law.variance


def test_a_tail_of_exactly_a_thousandth_counts_and_one_of_a_half_is_lower():
    with working():
        assert Case("hypergeometric", (1, 1, 1000), 0).counts
        assert not Case("hypergeometric", (1, 1, 1001), 0).counts
        assert not Case("binomial", (3, Fraction(1, 2)), 1).upper


@pytest.mark.parametrize(
    ("label", "strip"),
    [
        ("II.5.10", Strip(12)),
        ("II.3.1", Strip(0)),
        ("temme", Strip(3)),
        ("III.5.22", Strip(6, 25)),
        ("lambda_5", Strip(4, 11)),
        ("binomial_lugannani_rice", Strip(9, 30)),
    ],
)
def test_a_bound_is_above_every_error_in_its_box_and_close_to_the_largest(label, strip):
    f = approximation(label)
    with working(terms=ORDER + 1):
        for box in strip.boxes(100 if strip.n is None else 0.5):
            small = box.halves()[1].halves()[1].halves()[1]
            for each, slack in ((box, np.inf), (small, 1.3)):
                largest = sizes(f, strip, np.linspace(each.low, each.high - 1e-12, 41))[0].max()
                bound = each.errors(f).bound
                assert not bound < largest * (1 - 1e-9)
                assert slack == np.inf or bound < slack * largest


def test_the_remainder_catches_what_the_polynomial_misses():
    """The added power vanishes at the centre with all derivatives below ORDER."""
    f, strip = changed(lambda xp, lam: (lam - 12) ** ORDER * 100), Strip(9)
    with working(terms=ORDER + 1):
        errors = Box(strip, 11.5, 12.5).errors(f)
        largest = sizes(f, strip, np.array([11.5, 12.5]))[0].max()
        assert largest > 10 and errors.bound > largest and not errors.within(arb(1))


def test_the_boxes_hold_every_tail_of_a_thousandth():
    with working():
        assert [strip.k for strip in strips(10)] == list(range(int(stats.poisson.isf(1e-3, 10))))
        assert [strip.k for strip in strips(0.5, 12)] == list(range(11))
        boxes = Strip(4).boxes(100)
        assert Strip(4).boxes(3)[-1].high == 3
    assert stats.poisson.sf(4, boxes[0].low) < 0.001 > stats.poisson.cdf(4, boxes[-1].high)
    assert [box.low for box in boxes[1:]] == [box.high for box in boxes[:-1]]


def test_a_bound_just_under_the_true_maximum_is_refuted_and_one_just_over_is_proved():
    """From λ = 7 on, the error is largest where P[X <= 1] is just .001."""
    largest = sizes(ROOT, Strip(1), stats.gamma.isf(0.001, 2))[0]
    under, over = (Goal(ROOT, Fraction(largest * x), Fraction(7)) for x in (1 - 1e-7, 1 + 1e-7))
    cover_poisson([under, over], 10)
    assert (under.threshold, under.witness.k) == (Fraction("9.24"), 1)
    assert (over.threshold, over.witness, over.undecided) == (7, None, [])


def test_a_spike_that_a_grid_steps_over_is_caught():
    deviate = "2*sqrt(k + (t + 4)/9) - 2*sqrt(lam + (t - 8)/36) + exp(-((lam - 12.3456)*1e4)**2)/50"
    spiked = define(
        "spiked", distribution="poisson", deviate=deviate, steps={"t": "(k - lam + 1/6)**2/lam"}
    )
    # The grid of the claims about the Poisson distribution, with every λ at a tail of .001.
    k = np.arange(1, 40)
    edges = stats.gamma.isf(0.0010001, k), stats.gamma.ppf(0.0010001, k)
    lam = np.concatenate([np.geomspace(5, 1000, 1500), *edges])
    grid = Events.over("poisson", lam=lam[(lam >= 12) & (lam <= 13)])
    assert np.abs(grid._error(spiked)).max() < 1
    goal = Goal(spiked, Fraction(1), Fraction(12))
    cover_poisson([goal], 13)
    assert goal.threshold == Fraction("12.4") and not goal.undecided
    assert abs(goal.witness.values[0] - Fraction("12.3456")) < 2e-4


def test_a_harmless_jump_is_settled_and_a_harmful_one_is_found():
    small, large = (
        Goal(changed(lambda xp, lam, x=x: xp.where(lam < 1.345, x, 0)), Fraction(50), Fraction(1))
        for x in (1e-4, 1)
    )
    cover_poisson([small], 2)
    cover_poisson([large], 2)
    assert (small.threshold, small.undecided) == (1, [])
    assert (large.threshold, large.undecided) == (Fraction("1.35"), [])


def test_a_box_that_cannot_be_decided_is_reported(monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MAX_DEPTH", 3)
    pole = changed(lambda xp, lam: 1e-30 / (3 * lam - 37))
    goal = Goal(pole, Fraction(2), Fraction(12))
    cover_poisson([goal], 13)
    assert goal.witness is None and goal.undecided
    for place in goal.undecided:
        low, _, high = place.split(",")[0].split(" ≤ ")
        assert float(low) < 37 / 3 < float(high)
    goal.threshold = Fraction(13)
    assert not goal.undecided


def test_a_case_on_the_tolerance_itself_is_undecided():
    """Drawing twice from 2 in 5, P[X = 2] is 1/10, and with replacement 4/25."""
    case, goal = Case("hypergeometric", (2, 2, 5), 1), Goal(approximation("with_replacement"), 60)
    with working():
        assert case.breaks(goal.f, 60) is UNDECIDED
        goal.try_case(case)
    assert goal.undecided == ["n = 2, r = 2, N = 5, X ≥ 2 (probability 0.1)"]


def test_where_a_formula_has_no_value_it_is_broken():
    goal = Goal(changed(lambda xp, lam: 0 * xp.sqrt(lam - 2.345)), Fraction(1000), Fraction(2))
    cover_poisson([goal], 3)
    with working():
        assert "undefined" in goal.witness.described(goal.f)
    assert goal.threshold == Fraction("2.35") and not goal.undecided


def test_a_binomial_threshold_is_that_of_a_dense_grid():
    f = approximation("III.5.22")
    goal = Goal(f, Fraction(10))
    cover_binomial([goal], 7)
    p, last = np.linspace(1e-4, 0.5, 5000), 0
    for strip in (Strip(k, n) for n in range(5, 8) for k in range(n)):
        size, tail = sizes(f, strip, p)
        last = (strip.n * p * (1 - p))[~(size <= 10) & (tail >= 0.001)].max(initial=last)
    assert goal.threshold == next_above(Fraction(last)) and not goal.undecided
    assert next_above(goal.witness.variance) == goal.threshold


@pytest.mark.parametrize(
    ("value", "above"), [("11.21", "11.3"), ("11.2", "11.3"), ("9.999", "10"), ("1/300", ".00334")]
)
def test_thresholds_are_rounded_up(value, above):
    assert next_above(Fraction(value)) == Fraction(above)


def test_the_cover_reaches_down_to_a_single_trial():
    """At n = 1 the classical formula misses P[X = 0] = ½ + ε by more than .1 %."""
    goal = Goal(approximation("III.2.2"), Fraction(1, 10))
    cover_binomial([goal], 1)
    assert goal.witness.values[0] == 1 and goal.threshold > 0.2


def test_the_sample_outside_has_both_tails_at_their_smallest():
    lower, upper = scans._edges("poisson", np.array([20.0]), {})
    assert stats.poisson.cdf(20, lower.lam) == pytest.approx([0.001], rel=1e-2)
    assert stats.poisson.sf(20, upper.lam) == pytest.approx([0.001], rel=1e-2)
