import json
import math
import random
from itertools import product
from pathlib import Path

import mpmath
import numpy as np
import pytest

from molenaar import exact, fisher_exact

HARD_CASES = json.loads((Path(__file__).parents[2] / "data/hard_cases.json").read_text())
ALTERNATIVES = {"two-sided": "two_sided", "less": "less", "greater": "greater"}


def by_counting(a, b, c, d):
    n, r, N = a + b, a + c, a + b + c + d
    ways = [math.comb(r, k) * math.comb(N - r, n - k) for k in range(min(n, r) + 1)]
    held = sum(x for x in ways if x <= ways[a]), sum(ways[: a + 1]), sum(ways[a:])
    return [x / sum(ways) for x in held]


def all_sides(tables, **options):
    return np.array([exact.fisher(*np.array(tables).T, side, **options) for side in ALTERNATIVES]).T


def test_small_tables_give_the_nearest_float():
    tables = list(product(range(6), repeat=4))
    assert all_sides(tables).tolist() == [by_counting(*table) for table in tables]
    assert exact.fisher(8, 10, 20, 18) == pytest.approx(0.775322755794940, rel=1e-15)


def test_larger_tables_against_whole_numbers():
    tables = np.random.default_rng(0).integers(0, [[[25]], [[90]]], (2, 300, 4)).reshape(-1, 4)
    expected = np.array([by_counting(*table) for table in tables.tolist()])
    assert all_sides(tables) == pytest.approx(expected, rel=1e-12, abs=0)


def test_exact_ties_without_symmetry():
    tables = []
    for N in range(57, 72):
        for r in range(1, (N + 1) // 2):
            for n in range(1, r + 1):
                ways = [math.comb(r, k) * math.comb(N - r, n - k) for k in range(n + 1)]
                tied = (a for a in range(n + 1) if ways.count(ways[a]) > 1)
                tables += [(a, n - a, r - a, N - n - r + a) for a in tied]
    expected = [by_counting(*table)[0] for table in tables]
    assert sum(p < 1 for p in expected) > 10
    assert exact.fisher(*np.array(tables).T) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("case", [c for c in HARD_CASES if c["function"] == "fisher"], ids=str)
def test_cases_on_which_other_software_has_failed(case):
    (a, b), (c, d) = case["args"]["table"]
    for side, name in ALTERNATIVES.items():
        p = mpmath.mpf(case["expected"][name])
        assert exact.fisher(a, b, c, d, side) == pytest.approx(float(p), rel=1e-12, abs=0)
        assert exact.fisher(a, b, c, d, side, log=True) == pytest.approx(mpmath.log(p), abs=1e-11)


@pytest.mark.parametrize("N", [10**4, 10**7, 10**11, 10**15, 10**20])
def test_huge_and_almost_symmetric_tables_against_30_digits(N):
    source = random.Random(N)
    for n, r in [(N // 2, N // 3), (N // 2 + 1, N // 2 - 1), (N // 7, N // 5), (40, N // 3)]:
        for deviate in (source.uniform(-3, 3), source.uniform(-60, 60)):
            a = min(max(n * r // N + round(deviate * math.sqrt(n) / 3), 0), n, r)
            rows = [a, n - a], [r - a, N - n - r + a]
            for side, name in ALTERNATIVES.items():
                expected = float(mpmath.log(getattr(fisher_exact(rows), name)))
                logarithm = exact.fisher(*rows[0], *rows[1], side, log=True)
                assert logarithm == pytest.approx(expected, rel=1e-14, abs=1e-11)


def test_broadcasting_and_missing_counts():
    p = exact.fisher([[3], [math.nan]], 1, [1, None], "3")
    np.testing.assert_array_equal(p, [[34 / 70, math.nan], [math.nan, math.nan]])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1, -2, 3, 4), "b must be at least 0, not -2"),
        ((1, 2, [3, 0.5], 4), "c must be a whole number, not 0.5"),
        ((1, 2, 3, math.inf), "d must be a finite number"),
        ((1, 2, 3, 4, "both"), "alternative must be one of two-sided, less, greater"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        exact.fisher(*arguments)
