"""The confidence sets of a whole design, against the library's search for one k at a time."""

from fractions import Fraction
from math import ceil, floor

import numpy as np
import pytest

from molenaar import confidence_set
from molenaar.study.claims.checking import intervals
from molenaar.study.claims.checking.intervals import Design


@pytest.mark.parametrize(
    "method", ["test", "likelihood", "binomial", "poisson", "normal", "molenaar"]
)
@pytest.mark.parametrize(
    "design", [Design(5, 20, Fraction(1, 10)), Design(11, 57, Fraction(1, 20))]
)
def test_the_limits_are_those_of_the_library(design, method):
    n, N, alpha = design
    sets = [confidence_set(k, n, N, 1 - alpha, method) for k in range(n + 1)]
    expected = [[ceil(round(x.lower, 9)), floor(round(x.upper, 9))] for x in sets]
    assert np.transpose(intervals.limits(design, method)).tolist() == expected
    assert intervals.has_gaps(design, method).tolist() == [bool(x.gaps) for x in sets]


def test_the_coverage_of_a_single_draw():
    """With one marked item in ten, drawing it has a chance of just α, and is left out."""
    design, level = Design(1, 10, Fraction(1, 10)), Fraction(9, 10)
    assert intervals.least_coverage(design, "likelihood") == level
    exceeds = intervals.coverage_exceeds(design, "likelihood", level)
    assert np.flatnonzero(~exceeds).tolist() == [1, 9]
