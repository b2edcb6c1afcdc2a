from collections import defaultdict
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from molenaar import Hypergeometric, error_table
from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.pipeline.running import shards
from molenaar.study.atlas import reduction, summary
from molenaar.study.atlas.arithmetic import SUMMING


def band(fraction):
    return (
        "0–0.1"
        if fraction <= Fraction(1, 10)
        else "0.1–0.25"
        if fraction <= Fraction(1, 4)
        else "0.25–0.5"
    )


@pytest.mark.parametrize("compiled_above", [19, 20])
def test_the_reduction_equals_one_from_mpmath_tables(monkeypatch, compiled_above):
    monkeypatch.setattr(reduction, "_COMPILED_ABOVE", compiled_above)
    monkeypatch.setattr(reduction, "_CHUNK", 37)
    N, expected = 20, defaultdict(dict)
    for r in range(1, 11):
        for n in range(1, r + 1):
            for row in error_table(Hypergeometric(n, r, N), ["IV.2.37", "IV.4.10"]).itertuples():
                part = "tail" if row.exact < 0.05 else "middle"
                key = row.approximation, band(Fraction(r, N)), band(Fraction(n, N)), part
                expected[key][n, r, row.k] = row.relative_tail_error
    found = next(reduction.shard(N, N)).set_index(
        ["approximation", "skewness", "sampling_fraction", "part"]
    )
    assert len(found.loc[["IV.2.37", "IV.4.10"]]) == len(expected)
    for key, errors in expected.items():
        row, sizes = found.loc[key], [abs(error) for error in errors.values()]
        assert row.cells == len(sizes)
        assert row.mean_absolute_tail_error == pytest.approx(sum(sizes) / len(sizes), abs=1e-10)
        assert abs(row.worst_relative_tail_error) == pytest.approx(max(sizes), abs=1e-9)
        assert row.worst_relative_tail_error == pytest.approx(
            errors[row.n, row.r, row.k], abs=1e-10
        )


def test_any_sharding_gives_the_same_result():
    whole = reduction.merged(reduction.shard(2, 24), 24)
    pieces = reduction.merged(
        [*reduction.shard(15, 27), *reduction.shard(2, 9), *reduction.shard(8, 14)], 24
    )
    pd.testing.assert_frame_equal(whole, pieces, check_exact=True)
    regions = summary.by_region("hypergeometric", whole)
    assert regions.cells.sum() == whole.cells.sum()
    assert (
        regions.worst_relative_tail_error.abs().max() == whole.worst_relative_tail_error.abs().max()
    )


def test_a_shard_fails_if_its_exact_tails_drift(monkeypatch):
    true = reduction.table_blocks

    def drifting(N):
        return (
            b._replace(lower=b.lower * (1 - 1e-10), upper=b.upper * (1 - 1e-10)) for b in true(N)
        )

    monkeypatch.setattr(reduction, "table_blocks", drifting)
    with pytest.raises(RuntimeError, match="differs from mpmath"):
        next(reduction.shard(20, 20))


@pytest.mark.parametrize(("compiled_above", "xp"), [(19, SUMMING), (20, FLOAT64)])
def test_a_shard_fails_if_an_approximation_drifts(monkeypatch, compiled_above, xp):
    monkeypatch.setattr(reduction, "_COMPILED_ABOVE", compiled_above)
    monkeypatch.setattr(xp, "Phi", lambda u, Phi=xp.Phi: Phi(u) * (1 + 1e-10))
    with pytest.raises(RuntimeError, match="differs from mpmath"):
        next(reduction.shard(20, 20))


ranges = st.tuples(st.integers(2, 300), st.integers(0, 80)).map(lambda x: (x[0], x[0] + x[1]))


@given(st.integers(2, 300), st.integers(1, 12), st.lists(ranges, max_size=4))
def test_a_plan_covers_every_n_recomputes_none_and_is_stable(max_N, count, finished):
    def covered(parts):
        return [N for first, last in parts for N in range(first, last + 1)]

    plan = shards.plan(max_N, count, finished)
    new = covered(set(plan) - set(finished))
    assert sorted(new) == sorted(set(range(2, max_N + 1)) - set(covered(finished)))
    assert set(covered(plan)) >= set(range(2, max_N + 1))
    assert shards.plan(max_N, count, finished + plan) == plan


def test_shards_of_large_tables_hold_about_equally_many_events():
    """Small tables cost more for each event, so the first shard holds fewer."""
    events = [
        sum(len(block.k) for N in range(first, last + 1, 5) for block in reduction.table_blocks(N))
        for first, last in shards.plan(400, 4)
    ]
    assert len(events) == 4 and events[0] < min(events[1:]) < max(events) < 1.5 * min(events[1:])
