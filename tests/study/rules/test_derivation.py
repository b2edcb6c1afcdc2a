from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtr

from molenaar import approximation, define, rules
from molenaar.study.events.tables import all_tables
from molenaar.study.rules import derivation, shards
from molenaar.study.rules.derivation import Limit, LimitFinder, derived_rules
from molenaar.study.rules.results import check_poisson_rules
from molenaar.study.rules.spaces import BinomialLimitSpace, BinomialSpace, PoissonSpace, TableSpace

FLOOR = Fraction(1, 1000)


@pytest.mark.parametrize("space", [PoissonSpace, BinomialSpace, TableSpace, BinomialLimitSpace])
def test_a_space_reaches_the_floor_from_above_at_any_size(space):
    counts = np.array(
        [[1, 1, 40, 1e4, 1e9], [1e5, 1e6, 1e5, 1e9, 1e12], [1e6, 1e6, 1e7, 1e9, 1e12]]
    )
    deviates = np.array([-3.09, 3.09, -3.09, 3.09, -3.09])
    events = space().points(counts[: space.dimension], deviates).events
    assert list(events.upper) == list(deviates < 0)
    assert (events.exact >= ndtr(-3.09)).all()
    assert events.exact == pytest.approx(ndtr(-3.09), rel=1e-6)


def test_no_small_table_breaks_a_searched_rule():
    """Beyond N = 100 the search does not enumerate."""
    events = all_tables([101, 138, 200]).events()
    n, r, N = events.n, events.r, events.N
    sizes = {"n/N": n / N, "r/N": r / N, "variance": n * r * (N - n) * (N - r) / (N * N * (N - 1))}
    for rule in rules().query("distribution == 'hypergeometric'").itertuples():
        size = sizes[rule.measure]
        covered = size >= rule.threshold if rule.direction == "from" else size <= rule.threshold
        errors = events.error(rule.approximation)[covered & (events.exact >= rule.floor)]
        assert (np.abs(errors) <= rule.tolerance).all(), rule


@pytest.mark.parametrize(
    ("label", "floor", "tolerance"),
    [("III.2.2", "0.001", 10), ("mu", "0.05", 1), ("peizer_refined", "0.05", "0.1")],
)
def test_the_search_finds_the_committed_threshold(label, floor, tolerance):
    """One in the Poisson limit, one at a small k of a flat landscape, and one at a small table."""
    limit = LimitFinder(approximation(label)).limit(Fraction(floor), Fraction(tolerance))
    stated = rules().set_index(["approximation", "floor", "tolerance"]).threshold
    assert float(limit.threshold) == stated[label, float(floor), float(tolerance)]


def test_no_fraction_suffices_for_a_parameter_whose_bias_grows_with_the_size():
    """At k = μ, IV.3.9 has λ - μ = μnr/(4N²) to first order, which is unbounded against √μ."""
    limit = LimitFinder(approximation("IV.3.9")).limit(FLOOR, Fraction(10))
    assert limit.threshold is None and limit.witness.k > 10_000


def test_no_size_suffices_for_a_wrong_variance():
    f = define("too_wide", distribution="poisson", deviate="(k + 1/2 - lam)/sqrt(1.01*lam)")
    assert LimitFinder(f).limit(FLOOR, Fraction(1)).threshold is None


def test_the_prover_corrects_a_search_that_misses_a_break(monkeypatch):
    monkeypatch.setattr(LimitFinder, "limit", lambda *_: Limit(Fraction(7), None))
    monkeypatch.setattr(derivation, "FLOORS", [FLOOR])
    monkeypatch.setattr(derivation, "TOLERANCES", [Fraction(1)])
    (rule,) = derived_rules(approximation("II.5.10")).itertuples()
    assert (rule.threshold, rule.basis) == (11.3, "proved") and "X ≤ 2" in rule.breaks_at
    (rule,) = derived_rules(approximation("II.5.10"), proved_for=()).itertuples()
    assert (rule.threshold, rule.basis) == (7, "searched")


@pytest.mark.parametrize("wrong", [11.2, 11.4])
def test_the_default_run_stops_at_a_rule_that_is_too_bold_or_too_timid(wrong):
    stated = rules().query("approximation == 'II.5.10'")
    with pytest.raises(
        RuntimeError, match=rf"within 1 %: from λ = {wrong} .*but now 11.3 \(proved"
    ):
        check_poisson_rules(stated.replace({"threshold": {11.3: wrong}}))


def test_shards_merge_in_one_order_and_only_when_complete():
    every_rule = rules()
    parts = [every_rule[every_rule.approximation.isin(x)] for x in shards.plan().values()]
    pd.testing.assert_frame_equal(shards.merged(reversed(parts)), every_rule)
    with pytest.raises(RuntimeError, match="each rule once"):
        shards.merged(parts[1:])
    with pytest.raises(ValueError, match="no shard 'poisson-9'"):
        shards.shard("poisson-9")


def test_no_fraction_suffices_for_a_parameter_that_ignores_the_distribution():
    f = define("three", distribution="binomial", lam="3")
    assert LimitFinder(f).limit(FLOOR, Fraction(1)).threshold is None
