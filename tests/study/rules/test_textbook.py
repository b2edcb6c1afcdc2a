"""The table of textbook rules, against plain grids of the distributions where the rules end."""

from math import log

import numpy as np
import pytest
from scipy import stats

from molenaar import exact
from molenaar.study.rules import accepted, textbook

ERRORS = ["absolute", "relative, %, in tails ≥ .05", "relative, %, in tails ≥ .001"]
K = np.arange(40)[:, None]


@pytest.fixture
def largest():
    return accepted.textbook_rules().set_index("rule")


def worst(true, approximate):
    gap, tail = np.abs(approximate - true), np.minimum(true, 1 - true)
    return [gap.max(), *(100 * (gap[tail >= x] / tail[tail >= x]).max() for x in (0.05, 0.001))]


@pytest.mark.parametrize(
    ("rule", "least"),
    [
        ("np ≥ 5 and nq ≥ 5", 5),
        ("np ≥ 10 and nq ≥ 10", 10),
        ("npq ≥ 9", 9),
        ("λ ≥ 10", 10),
        ("every expected count ≥ 5", 5),
    ],
)
def test_the_normal_rules_are_worst_in_the_poisson_limit(largest, rule, least):
    lam = np.append(least + np.arange(0, 3, 0.001), max(least, log(1000) - 1e-9))
    expected = worst(stats.poisson.cdf(K, lam), stats.norm.cdf(K + 0.5, lam, np.sqrt(lam)))
    assert list(largest.error[rule]) == ERRORS
    assert list(largest.largest[rule]) == pytest.approx(expected, rel=0.004)


def test_the_poisson_rule(largest):
    n, p = (x.ravel() for x in np.meshgrid(np.arange(20, 100), np.linspace(0.048, 0.05, 101)))
    expected = worst(stats.binom.cdf(K, n, p), stats.poisson.cdf(K, n * p))
    assert list(largest.largest["n ≥ 20 and p ≤ .05"]) == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize(
    ("rule", "holds"),
    [("n/N ≤ .1, where n ≤ r", np.less_equal), ("n/N ≤ .1, where n ≥ r", np.greater_equal)],
)
def test_the_binomial_rule(largest, rule, holds):
    """On tables with few marked items and a sample of nearly a tenth, however large."""
    grid = np.meshgrid([*range(1, 100), 300, 10**4], range(1, 31), np.arange(0, 0.2, 0.005))
    n, r, slack = (x[holds(*grid[:2])] for x in grid)
    N = np.ceil(10 * n * (1 + slack))
    n, r, N = np.unique([n, r, N], axis=1)
    n, r, N = (x[2 * r <= N] for x in (n, r, N))
    k = K[:12]
    expected = worst(exact.cdf(k, n=n, r=r, N=N), stats.binom.cdf(k, n, r / N))
    assert list(largest.largest[rule]) == pytest.approx(expected, rel=0.004)


def test_the_search_finds_a_worst_case_in_a_corner_of_its_rule():
    size, case = textbook.worst_case(textbook.RULES[4], textbook.QUANTITIES[0])
    assert size == pytest.approx(np.exp(-1) - 0.95**20, abs=5e-6)
    assert (case.values[0], float(case.values[1]), case.k) == (20, 0.05, 0)


def test_a_figure_that_is_too_small_is_not_proved():
    rule, quantity = textbook.RULES[3], textbook.QUANTITIES[2]
    assert textbook.is_proved(rule, quantity, 360)
    with pytest.raises(RuntimeError, match="must not miss the worst case of λ ≥ 10"):
        textbook.is_proved(rule, quantity, 350)
