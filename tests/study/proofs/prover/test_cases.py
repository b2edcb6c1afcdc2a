"""One event's enclosures, against the library's 30-digit sums, which share no code with them."""

from fractions import Fraction

import pytest
from flint import arb

from molenaar import Binomial, Hypergeometric, Poisson, approximation
from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, working
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.goals import Goal, next_above, next_below


@pytest.mark.parametrize(
    ("law", "k"),
    [
        (Poisson("7.3"), 10),
        (Binomial(13, "0.71"), 10),
        (Hypergeometric(23, 22, 37), 10),
        (Poisson(10**6), 997_000),
        (Binomial(10**12, "1e-11"), 21),
        (Hypergeometric(10**5, 10**8, 10**9), 10_250),
    ],
    ids=repr,
)
def test_the_two_routes_to_a_probability_agree(law, k):
    case = Case(law.family, tuple(law.parameters.values()), k)
    with working():
        assert abs(case.tail(False) - float(law.cdf(k))) < 1e-16
        assert abs(case.tail(True) - float(law.sf(k))) < 1e-16
        assert case.upper == (law.cdf(k) > 0.5)
    assert case.variance == law.variance


def test_a_tail_of_exactly_a_thousandth_counts_and_one_of_a_half_is_lower():
    with working():
        assert Case("hypergeometric", (1, 1, 1000), 0).counts
        assert not Case("hypergeometric", (1, 1, 1001), 0).counts
        for n in (3, 10_001):
            case = Case("binomial", (n, Fraction(1, 2)), n // 2)
            assert not case.upper and case.tail(True).contains(arb(0.5))


def test_a_case_breaks_a_tolerance_only_if_its_tail_reaches_the_floor():
    """The classical formula gives .0089 for P[X <= 2] = .0028 at λ = 10."""
    case, f = Case("poisson", (10,), 2), approximation("II.3.1(c=1/2)")
    with working():
        assert [case.breaks(f, tolerance) for tolerance in (200, 250)] == [True, False]
        assert case.breaks(f, 200, floor=Fraction(1, 100)) is False


def test_a_case_on_the_tolerance_itself_is_undecided():
    """Drawing twice from 2 in 5, P[X = 2] is 1/10, and with replacement 4/25."""
    case, goal = Case("hypergeometric", (2, 2, 5), 1), Goal(approximation("with_replacement"), 60)
    with working():
        assert case.breaks(goal.f, 60) is UNDECIDED
        goal.try_case(case)
    assert goal.undecided == ["n = 2, r = 2, N = 5, X ≥ 2 (probability 0.1)"]


@pytest.mark.parametrize(
    ("below", "value", "above"),
    [
        ("11.2", "11.21", "11.3"),
        ("11.1", "11.2", "11.3"),
        ("9.99", "9.999", "10"),
        (".0999", ".1", ".101"),
        (".00333", "1/300", ".00334"),
    ],
)
def test_thresholds_are_rounded_strictly_past_a_value(below, value, above):
    assert next_below(Fraction(value)) == Fraction(below)
    assert next_above(Fraction(value)) == Fraction(above)
