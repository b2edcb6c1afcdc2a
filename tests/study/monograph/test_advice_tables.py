from collections import Counter
from fractions import Fraction
from itertools import accumulate
from math import comb
from statistics import NormalDist, mean

import pytest

from molenaar import Binomial, Hypergeometric, Poisson, outputs
from molenaar.approximations.catalogue.advice import advice
from molenaar.study.events.arrays import Events
from molenaar.study.monograph import advice_tables


@pytest.fixture(scope="module")
def tables():
    return {output.name: frame for output, frame in outputs.computed("monograph.advice_tables", {})}


def row(frame, label, conditions):
    (index,) = frame.index[(frame.approximation == label) & (frame.conditions == conditions)]
    return frame.loc[index]


def test_every_recommendation_is_measured(tables):
    examples = {
        "II.6.1": [Poisson(2)],
        "III.7.1": [Binomial(30, "0.1"), Binomial(30, "0.5")],
        "IV.5.1": [Hypergeometric(2, 2, 20), Hypergeometric(2, 3, 20)],
    }
    assert set(tables) == set(examples)
    for name, frame in tables.items():
        items = [item for d in examples[name] for item in advice(d)[1]]
        assert set(
            zip(frame.purpose.str.replace("α = ", ""), frame.approximation, strict=True)
        ) == {(item.purpose, item.label) for item in items}
        assert frame.notna().all(axis=None) and (frame.events > 0).all()


@pytest.mark.parametrize(
    ("label", "conditions", "worst", "at", "classical"),
    [
        ("IV.2.45", "N = 20; any P", -96.86, "n = 2, r = 2, N = 20, X ≥ 2", -88.23),
        ("IV.3.9", "N = 200; r/N ≤ 0.1; any P", 14.26, "n = 20, r = 20, N = 200, X ≥ 7", 286.31),
    ],
)
def test_worst_errors_that_table_iv_5_3_prints(tables, label, conditions, worst, at, classical):
    found = row(tables["IV.5.1"], label, conditions)
    assert (round(found.worst, 2), found["at"], round(found["classical worst"], 2)) == (
        worst,
        at,
        classical,
    )


def binomial_events(n):
    """Hundredths of p, k and P[X <= k], from integers."""
    for j in range(1, 51):
        sums = accumulate(comb(n, k) * j**k * (100 - j) ** (n - k) for k in range(n))
        for k, total in enumerate(sums):
            if Fraction(1, 1000) <= (P := Fraction(total, 100**n)) <= Fraction(999, 1000):
                yield j, k, P


def test_the_binomial_rows_hold_the_events_that_the_table_means(tables):
    counts = Counter()
    for j, _, P in binomial_events(30):
        tail = 1000 * min(P, 1 - P)
        for_tails, middle = 5 <= tail <= 50, 5 <= 100 * P <= 93
        quick = [for_tails and j < 40, middle and j < 40, for_tails and j >= 40, middle and j >= 40]
        covered = [*quick, j <= 30, 40 <= tail <= 60, j < 50, j == 50, j <= 24]
        counts.update(i for i, holds in enumerate(covered) if holds)
    frame = tables["III.7.1"]
    assert frame.events[frame.conditions.str.startswith("n = 30;")].tolist() == [
        counts[i] for i in range(9)
    ]


def test_a_row_by_hand(tables):
    Phi, advised, classical = NormalDist().cdf, [], []
    for j, k, P in binomial_events(3):
        if j >= 25 and 5 <= 100 * P <= 93:
            p, q, tail = j / 100, 1 - j / 100, float(min(P, 1 - P))
            root = ((4 * k + 2.5) * q) ** 0.5 - ((12 - 4 * k - 1.5) * p) ** 0.5
            advised.append(100 * abs(Phi(root) - P) / tail)
            classical.append(100 * abs(Phi((k + 0.5 - 3 * p) / (3 * p * q) ** 0.5) - P) / tail)
    found = row(tables["III.7.1"], "III.3.20(b=-3/8)", "n = 3; p ≥ 0.25; .05 ≤ P ≤ .93")
    assert [found["mean"], abs(found.worst), found["classical mean"]] == pytest.approx(
        [mean(advised), max(advised), mean(classical)]
    )


def test_the_poisson_middle_changes_at_15(tables):
    small, large = (
        Events.over("poisson", lam=[j / 2 for j in js]).P for js in (range(1, 30), range(30, 401))
    )
    frame = tables["II.6.1"]
    assert row(frame, "II.3.7(a=3/4)", "λ < 15; .05 ≤ P ≤ .93").events == sum(
        (small >= 0.05) & (small <= 0.93)
    )
    assert row(frame, "II.3.7(a=3/4)", "λ ≥ 15; .06 ≤ P ≤ .94").events == sum(
        (large >= 0.06) & (large <= 0.94)
    )


def test_a_span_includes_its_ends():
    events = Events.over("hypergeometric", n=3, r=3, N=6)  # P is .05, .5 and .95.
    assert advice_tables.TAILS.holds(events).tolist() == [True, False, True]
    assert advice_tables.MIDDLE.holds(events).tolist() == [True, True, False]
