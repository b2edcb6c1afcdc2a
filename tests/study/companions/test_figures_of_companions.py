"""The numbers behind the figures of coverage and of Hemelrijk's rule, in exact fractions."""

from fractions import Fraction

import pytest
from scipy import stats
from support import hypergeometric_terms

from molenaar.study.claims.hemelrijk import contests
from molenaar.study.companions import coverage

TERMS = [hypergeometric_terms(5, M, 20) for M in range(21)]
# Talens' test method at 90 %: the M for which neither tail is as small as 5 %.
ACCEPTED = [
    [M for M, p in enumerate(TERMS) if min(sum(p[: k + 1]), sum(p[k:])) > Fraction(1, 20)]
    for k in range(6)
]


def test_talens_figure_shows_the_inverted_test():
    frame = coverage.figure_4_1().query("method == 'test'")
    assert frame[["k", "lower", "upper"]].to_numpy().tolist() == [
        [k, found[0], found[-1]] for k, found in enumerate(ACCEPTED)
    ]


def test_coverage_and_length_by_M(monkeypatch):
    monkeypatch.setattr(coverage, "DESIGNS", coverage.DESIGNS[:1])
    frame = coverage.by_M()
    rows = frame.query("method == 'test'")
    covered = [sum(p for p, x in zip(TERMS[M], ACCEPTED, strict=True) if M in x) for M in range(21)]
    lengths = [sum(p * (len(x) - 1) for p, x in zip(t, ACCEPTED, strict=True)) for t in TERMS]
    assert rows.coverage.tolist() == pytest.approx(covered)
    assert rows.length.tolist() == pytest.approx(lengths)
    summary = coverage.summary(frame).set_index("method")
    assert summary.loc["test"].tolist()[3:] == pytest.approx(
        [min(covered), sum(covered) / 21, 0, sum(lengths) / 21]
    )
    assert summary.values_of_M_below_level["wald"] == sum(
        frame.query("method == 'wald'").coverage < 0.9
    )


def test_hemelrijks_contests_are_all_the_tails_under_seven_per_cent():
    frame = contests.contests()
    assert (frame.N.min(), frame.N.max()) == (10, 35)
    expected = {}
    for r in range(1, 11):
        for n in range(1, r + 1):
            for k in range(n):
                lower = sum(hypergeometric_terms(n, r, 20)[: k + 1])
                if (tail := min(lower, 1 - lower)) < Fraction(7, 100):
                    chi = (k + 0.5 - n * r / 20) / (n * r * (20 - n) * (20 - r) / 20**3) ** 0.5
                    value = stats.norm.cdf(chi if tail == lower else -chi)
                    side = "n + r ≤ N/2" if n + r <= 10 else "n + r > N/2"
                    expected[n, r, k, side] = 100 * (value / tail - 1)
    found = frame[frame.N == 20].set_index(["n", "r", "k", "side"])["IV.2.3"]
    assert found.to_dict() == pytest.approx(expected)
