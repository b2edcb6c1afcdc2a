from fractions import Fraction
from math import inf

import mpmath
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats
from support import HARD_CASES, agrees, hypergeometric_terms

from molenaar import Hypergeometric, fisher_exact
from molenaar.distributions.precise.precision import context
from molenaar.inference.decisions import compare_terms
from molenaar.parameters import rational
from molenaar.study.companions import decisions
from molenaar.study.events.arrays import Events

counts = st.integers(0, 25)


@given(counts, counts, counts, counts)
def test_p_values_equal_exact_fractions(a, b, c, d):
    terms = hypergeometric_terms(a + b, a + c, a + b + c + d)
    test = fisher_exact([[a, b], [c, d]])
    assert agrees(test.less, sum(terms[: a + 1]))
    assert agrees(test.greater, sum(terms[a:]))
    assert agrees(test.two_sided, sum(term for term in terms if term <= terms[a]))


def test_every_tie_in_small_tables_is_found():
    lopsided = 0
    for N in range(2, 26):
        for r in range(1, N // 2 + 1):
            for n in range(1, r + 1):
                terms, d = hypergeometric_terms(n, r, N), Hypergeometric(n, r, N)
                for j in range(n):
                    for k in range(j + 1, n + 1):
                        assert compare_terms(d, j, k) == (terms[j] > terms[k]) - (
                            terms[j] < terms[k]
                        )
                        lopsided += terms[j] == terms[k] and k > j + 1 and N != 2 * r
    assert lopsided  # Ties that no symmetry explains were among them.


def test_random_tables_against_scipy():
    for table in np.random.default_rng(1970).integers(0, 120, (25, 2, 2)):
        test, peer = fisher_exact(table), stats.contingency.odds_ratio(table)
        for alternative, value in (
            ("less", test.less),
            ("greater", test.greater),
            ("two-sided", test.two_sided),
        ):
            assert float(value) == pytest.approx(
                stats.fisher_exact(table, alternative)[1], rel=1e-9, abs=0
            )
            expected = peer.confidence_interval(0.9, alternative)
            assert tuple(map(float, test.interval(0.9, alternative))) == pytest.approx(
                tuple(expected), rel=1e-7
            )
        assert float(test.odds_ratio) == pytest.approx(peer.statistic, rel=1e-7)


@pytest.mark.parametrize("level", ["0.95", "0.1", "0.99999999999999999999999"])
@pytest.mark.parametrize("table", [[[3, 1], [1, 3]], [[98, 2], [2, 829]]])
def test_the_estimate_and_limits_solve_their_equations(table, level):
    (a, b), (c, d) = table
    terms, test = hypergeometric_terms(a + b, a + c, a + b + c + d), fisher_exact(table)

    def tilted(odds):
        weights = [term * rational("odds", odds) ** k for k, term in enumerate(terms)]
        total = sum(weights)
        return [weight / total for weight in weights]

    low, high = test.interval(level)
    assert agrees(sum(k * p for k, p in enumerate(tilted(test.odds_ratio))), a)
    assert agrees(sum(tilted(low)[a:]), (1 - Fraction(level)) / 2, 28)
    assert agrees(sum(tilted(high)[: a + 1]), (1 - Fraction(level)) / 2, 28)


@pytest.mark.parametrize("case", [c for c in HARD_CASES if c["function"] == "fisher"], ids=str)
def test_hard_inputs(case):
    test = fisher_exact(case["args"]["table"])
    for name, expected in case["expected"].items():
        assert agrees(getattr(test, name), expected, 24)
    if "odds_ratio" in case:
        found = test.odds_ratio, *test.interval(0.95)
        assert all(
            agrees(x, y, 24) for x, y in zip(found, case["odds_ratio"].values(), strict=True)
        )


def test_a_symmetric_table_in_the_billions_ties_with_its_mirror_image():
    test = fisher_exact([[3 * 10**9, 10**7], [10**7, 3 * 10**9]])
    assert 0 < test.greater < mpmath.mpf("1e-1000000")
    assert mpmath.almosteq(test.two_sided / test.greater, 2)


def test_a_huge_table_meets_the_normal_limit():
    x, excess = 10**28, 6 * 10**14
    test, ctx = fisher_exact([[x + excess, x], [x, x]]), context(256)
    error = ctx.sqrt(ctx.mpf(4) / x)  # Of the log odds ratio, which lies 3 of these above 0.
    assert agrees(test.two_sided, 2 * ctx.ncdf(-3), 12)
    assert agrees(test.odds_ratio, Fraction(x + excess, x), 27)
    z = ctx.sqrt(2) * ctx.erfinv("0.95")
    for limit, expected in zip(test.interval(), (3 - z, 3 + z), strict=True):
        assert agrees(ctx.log(limit) / error, expected, 12)


def test_a_table_beyond_the_limit_at_its_own_odds_ratio_is_refused():
    test = fisher_exact([[10**40, 10**40], [10**40, 10**100]])
    assert test.less == 1
    with pytest.raises(ValueError, match=r"variance above 1e\+30 at its own odds ratio"):
        test.interval()


def test_terms_that_all_but_tie_are_told_apart():
    half, gap = 10**24, 10**6
    d = Hypergeometric(2 * half, 4 * half, 8 * half + 1)
    # The odd item moves the centre 1/8 below `half`, so the nearer count is the likelier.
    assert compare_terms(d, half - gap, half + gap) == 1
    assert compare_terms(d, half + gap - 1, half - gap) == 1


def test_rows_may_be_series_or_a_frame():
    frame = pd.DataFrame([[3, 1], [1, 3]])
    for table in (frame, [frame.loc[0], frame.loc[1]]):
        assert agrees(fisher_exact(table).two_sided, "17/35")


def test_zero_cells_and_empty_margins():
    assert (
        fisher_exact([[0, 5], [5, 0]]).odds_ratio,
        fisher_exact([[5, 0], [0, 5]]).odds_ratio,
    ) == (0, inf)
    for table in ([[0, 0], [0, 0]], [[5, 0], [5, 0]]):
        test = fisher_exact(table)
        assert (test.two_sided, test.interval()) == (1, (0, inf))
        assert mpmath.isnan(test.odds_ratio)


@pytest.mark.parametrize(
    "table",
    [
        [[1, 2], [3]], [1, 2, 3, 4], ["12", "34"], [[1, -2], [3, 4]], [[1, 2.5], [3, 4]], None,
        [{0: 3, 1: 1}, {0: 1, 1: 3}], {(3, 1): "a", (1, 3): "b"}, [{3, 1}, {1, 3}], [b"12", b"34"],
    ],
)  # fmt: skip
def test_a_bad_table_is_refused(table):
    with pytest.raises(ValueError, match="table"):
        fisher_exact(table)


def test_the_decision_counts_equal_a_plain_loop_over_all_tables(monkeypatch):
    monkeypatch.setattr(decisions, "LARGEST_N", 12)
    significant = missed = false = 0
    for N in range(2, 13):
        for n in range(1, N):
            for r in range(1, N):
                terms, sd = hypergeometric_terms(n, r, N), np.sqrt(n * r * (N - n) * (N - r) / N**3)
                for a in range(max(0, n + r - N), min(n, r) + 1):
                    for exact, distance in (
                        (sum(terms[: a + 1]), a - n * r / N),
                        (sum(terms[a:]), n * r / N - a),
                    ):
                        if exact <= Fraction(1, 20):
                            significant += 1
                            missed += stats.norm.cdf((distance + 0.5) / sd) > 0.05
                        elif exact < 1:
                            false += special.ndtr((distance + 0.5) / sd) <= 0.05
    row = decisions.changed_decisions().query("level == 0.05 and approximation == 'IV.2.3'").iloc[0]
    assert (row.significant_tests, row.missed, row.falsely_significant) == (
        significant,
        missed,
        false,
    )


def test_every_test_is_counted_as_undefined_for_a_formula_with_no_value(monkeypatch):
    monkeypatch.setattr(decisions, "LARGEST_N", 12)
    monkeypatch.setattr(Events, "error", lambda self, label: np.full(len(self.k), np.nan))
    cuts = sum(
        min(n, r, N - n, N - r) for N in range(2, 13) for n in range(1, N) for r in range(1, N)
    )
    found = decisions.changed_decisions()
    assert set(found.undefined) == {2 * cuts} and set(found.missed) == {0}
