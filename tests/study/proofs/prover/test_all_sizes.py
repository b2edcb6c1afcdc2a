"""Rules for every size. The thresholds expected here come from searches in float64."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from molenaar import approximation, define
from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.study.proofs.prover import goals
from molenaar.study.proofs.prover.all_sizes import Outcome, Rule, prove
from molenaar.study.proofs.prover.goals import next_above, next_below

TWENTIETH, THOUSANDTH = Fraction(1, 20), Fraction(1, 1000)


def rule(floor, tolerance, threshold):
    return Rule(floor, Fraction(tolerance), Fraction(threshold))


def test_a_true_rule_stands_and_a_false_one_is_moved_past_its_last_break():
    f = approximation("II.5.10")
    true, false = prove(f, [rule(THOUSANDTH, 1, 12), rule(THOUSANDTH, 1, 0)])
    assert true == Outcome(True, None, [], 12)
    assert false.proved and false.threshold == next_above(Fraction(stats.gamma.isf(0.001, 3)))
    with working():
        assert false.breaks.breaks(f, 1) is True


def test_rules_with_different_floors_are_proved_together():
    f, rules = approximation("II.3.1(c=1/2)"), [rule(TWENTIETH, 10, 0), rule(THOUSANDTH, 10, 2000)]
    outcomes = [(outcome.proved, outcome.threshold) for outcome in prove(f, rules)]
    assert outcomes == [(True, Fraction("40.7")), (True, 2550)]


def test_the_poisson_limit_is_proved_up_to_the_p_at_which_a_grid_first_breaks_it():
    k, n, p = np.ogrid[0:9, 9:80, 0.053:0.054:501j]
    lower = stats.binom.cdf(k, n, p)
    tail = np.minimum(lower, 1 - lower)
    broken = (tail >= 0.05) & (abs(stats.poisson.cdf(k, n * p) - lower) > tail / 10)
    first = p.ravel()[broken.any(axis=(0, 1))].min()
    (outcome,) = prove(approximation("lambda_1"), [rule(TWENTIETH, 10, "0.06")])
    assert outcome.proved and outcome.threshold == next_below(Fraction(first) - Fraction(1, 10**9))
    assert outcome.threshold < outcome.breaks.values[1] <= first + 1e-4


def test_a_formula_whose_error_does_not_vanish_has_no_threshold(monkeypatch):
    monkeypatch.setattr(goals, "LARGEST_THRESHOLD", 10**4)
    f = define("shifted", distribution="poisson", deviate="(k - lam)/sqrt(lam) + 1/5")
    (outcome,) = prove(f, [rule(TWENTIETH, 10, 0)])
    assert (outcome.proved, outcome.threshold) == (False, None)
    assert outcome.breaks.variance >= 10**4


def test_a_formula_out_of_reach_is_undecided_with_the_reason():
    f = define("logged", distribution="poisson", deviate="(k - lam)/sqrt(lam) + log(lam)/lam")
    for formula, reason in (f, "logarithm"), (approximation("IV.2.1"), "hypergeometric"):
        (outcome,) = prove(formula, [rule(TWENTIETH, 10, 50)])
        assert not outcome.proved and outcome.breaks is None
        assert (
            "out of the prover's reach" in outcome.undecided[0] and reason in outcome.undecided[0]
        )


@pytest.mark.parametrize(("floor", "tolerance"), [(0, 1), (Fraction(1, 2), 1), (TWENTIETH, 0)])
def test_a_senseless_rule_is_refused(floor, tolerance):
    with pytest.raises(ValueError, match="a floor between 0 and 1/2 and a positive tolerance"):
        prove(approximation("II.5.10"), [rule(floor, tolerance, 1)])
