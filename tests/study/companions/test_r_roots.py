from math import inf

import pytest

from molenaar import fisher_exact
from molenaar.study.companions.r_roots import fisher_test, zero

# From R 4.2.2: the table, the alternative, the estimate and the two limits.
R = [
    ([[3, 1], [1, 3]], "two-sided", 6.40830886700579, 0.211732915305503, 621.933750545417),
    ([[3, 1], [1, 3]], "greater", 6.40830886700579, 0.313569264110218, inf),
    ([[4, 1], [6, 28]], "two-sided", 16.7857119818657, 1.36631782397631, 944.080410767128),
    ([[4, 1], [6, 28]], "greater", 16.7857119818657, 1.83368130819846, inf),
    ([[2, 9], [7, 3]], "two-sided", 0.109373949237098, 0.00710970545294876, 0.987959211125795),
    ([[10, 4], [3, 12]], "two-sided", 9.06776007785795, 1.42227515556236, 80.3405836582978),
    ([[1, 8], [5, 2]], "two-sided", 0.0646425470714314, 0.000952570154467141, 0.99122824420714),
]


@pytest.mark.parametrize(("table", "alternative", "estimate", "low", "high"), R)
def test_the_steps_are_those_of_r(table, alternative, estimate, low, high):
    expected = {"odds ratio": estimate, "lower limit": low, "upper limit": high}
    assert fisher_test(table, alternative) == pytest.approx(expected, rel=1e-12)


def test_the_tolerance_is_all_that_parts_r_from_our_values():
    table = [[3, 1], [1, 3]]
    ours = fisher_exact(table)
    expected = [float(x) for x in (ours.odds_ratio, *ours.interval())]
    found = fisher_test(table, "two-sided", tolerance=1e-15)
    assert list(found.values()) == pytest.approx(expected, rel=1e-11)


def test_a_zero_is_found_at_an_end_and_across_a_jump():
    assert zero(lambda x: x - 1, 0, 1, 1e-4) == 1
    assert zero(lambda x: 1 if x > 0.3 else -1, 0, 1, 1e-4) == pytest.approx(0.3, abs=1e-4)
