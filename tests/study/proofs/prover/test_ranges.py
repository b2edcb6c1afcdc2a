"""Over a bounded range the prover must find what is wrong, and admit what it cannot settle."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from molenaar import approximation
from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.catalogue.definitions import define
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.study.events.arrays import Events
from molenaar.study.proofs.prover import branch_and_bound, scans, single_counts
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.goals import Goal
from molenaar.study.proofs.prover.ranges import cover_poisson

ROOT = approximation("II.5.10")


def changed(change):
    """II.5.10 with something added to its deviate."""

    def function(xp, k, lam):
        return ROOT.formula.function(xp, k, lam) + change(xp, lam)

    return Approximation(Formula("changed", "changed", "poisson", "normal", function, 3), {})


def test_a_bound_just_under_the_true_maximum_is_refuted_and_one_just_over_is_proved():
    """From λ = 7 on, the error is largest where P[X <= 1] is just .001."""
    largest = 100 * abs(ROOT.cdf(1, lam=stats.gamma.isf(0.001, 2)) / 0.001 - 1)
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
    monkeypatch.setattr(branch_and_bound, "MAX_UNDECIDED", 2)
    pole = changed(lambda xp, lam: 1e-30 / (3 * lam - 7))
    goal = Goal(pole, Fraction(10), Fraction(2))
    cover_poisson([goal], 3)
    assert goal.witness is None
    low, _, high = goal.undecided[0].split(",")[0].split(" ≤ ")
    assert [float(low), float(high)] == pytest.approx([7 / 3] * 2, abs=1e-8)
    goal.threshold = Fraction(3)
    assert not goal.undecided


def test_where_a_formula_has_no_value_it_is_broken():
    goal = Goal(changed(lambda xp, lam: 0 * xp.sqrt(lam - 2.345)), Fraction(1000), Fraction(2))
    cover_poisson([goal], 3)
    with working():
        assert "undefined" in goal.witness.described(goal.f)
    assert goal.threshold == Fraction("2.35") and not goal.undecided


def test_the_sample_outside_has_both_tails_at_their_smallest():
    lower, upper = scans._edges("poisson", np.array([20.0]), {})
    assert stats.poisson.cdf(20, lower.lam) == pytest.approx([0.001], rel=1e-2)
    assert stats.poisson.sf(20, upper.lam) == pytest.approx([0.001], rel=1e-2)


def test_a_claim_that_fails_at_one_point_alone_is_refuted():
    """At n = 2 and p = .1, P[X = 2] is just .01, and Bolshev's parameter gives .0112."""
    f, floor = approximation("lambda_2"), Fraction(1, 100)
    goal = Goal(f, Fraction(10), Fraction(1, 10), floor, up_to=True)
    branch_and_bound.cover([single_counts.binomial(f, 2, 2, under_half=True)], [goal], counts=2)
    assert goal.witness == Case("binomial", (2, Fraction(1, 10)), 1)
    assert (goal.threshold, goal.undecided) == (Fraction("0.0999"), [])
