import numpy as np
import pytest
from scipy import stats

from molenaar import Binomial, Hypergeometric, Poisson, approximation
from molenaar.approximations.formulas import FORMULAS
from molenaar.study.monograph.sufficient import operations, sufficient


@pytest.mark.parametrize(
    ("label", "count"),
    [
        ("lambda_1", 2),  # np, and the table.
        ("II.3.1(c=0)", 4),  # k - λ, the root, the quotient, and Φ.
        ("II.3.1", 5),
        ("II.3.7(a=1)", 7),
        ("II.3.10", 8),  # Its constants are worked out once for all, and both are added.
        ("III.3.1(c=q)", 8),  # q occurs twice and counts once.
        ("with_replacement", 2),
    ],
)
def test_operations_are_those_counted_by_hand(label, count):
    assert operations(approximation(label)) == count


def test_every_formula_can_be_counted():
    assert min(operations(approximation(f.id)) for f in FORMULAS) == 2


def test_a_formula_is_listed_from_its_worst_error_on():
    k = np.arange(30)
    lower, upper = stats.poisson.cdf(k, 10), stats.poisson.sf(k, 10)
    errors = 100 * (approximation("II.5.10").cdf(k, lam=10) - lower) / np.minimum(lower, upper)
    errors[np.minimum(lower, upper) < 0.001] = 0
    worst = np.abs(errors).argmax()
    found = sufficient(Poisson(10), abs(errors[worst]) * 1.0001).set_index("approximation")
    assert found.loc["II.5.10"].tolist()[1:] == [
        "normal", True, pytest.approx(errors[worst]), f"X ≤ {worst}",
    ]  # fmt: skip
    assert not found.advised["temme"]
    below = sufficient(Poisson(10), abs(errors[worst]) * 0.9999)
    assert "II.5.10" not in set(below.approximation)


def test_the_simplest_come_first_and_none_twice():
    found = sufficient(Hypergeometric(2, 20, 2000), 50)
    assert found.operations.is_monotonic_increasing and found.approximation.is_unique
    assert found.approximation[0] == "with_replacement"
    labels = set(sufficient(Poisson(10), 100).approximation)
    assert "II.3.7(a=1)" in labels and "II.3.7" not in labels


def test_a_formula_without_a_value_is_not_listed():
    assert "III.5.5" not in set(sufficient(Binomial(20, "0.4"), 1e6).approximation)
    assert sufficient(Poisson(1), "1e-9").empty


@pytest.mark.parametrize("within", [0, -1, "nan", "much"])
def test_a_tolerance_must_be_a_positive_number(within):
    with pytest.raises(ValueError, match="within must be"):
        sufficient(Poisson(10), within)


def test_a_distribution_without_tails_is_refused():
    with pytest.raises(ValueError, match="no k at which"):
        sufficient(Poisson(0), 1)
