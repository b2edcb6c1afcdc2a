from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pandas as pd
import pytest
from support import hypergeometric_terms

from molenaar import Hypergeometric, approximation, error_table, outputs
from molenaar.study.atlas import reduction, summary
from molenaar.study.events.tables import Tables, all_tables
from molenaar.study.fitting import constants, errors, samples


def listed(tables):
    return list(zip(*(margin.tolist() for margin in tables), strict=True))


def one_table(n, r, N):
    return Tables(np.array([n]), np.array([r]), np.array([N]))


def test_all_tables_and_a_seeded_sample_of_them():
    expected = [(1, 1, 3), (1, 1, 5), (1, 2, 5), (2, 2, 5)]
    assert listed(all_tables([3, 5])) == expected
    assert sorted(listed(samples.sampled_tables([3, 5], 4, seed=0))) == expected
    first, again, other = (listed(samples.sampled_tables([40], 9, seed)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("table", [(60, 80, 199), (3, 4, 2500), (1, 1, 1000), (1, 1, 1001)])
def test_the_parts_share_out_the_exact_tails(table):
    expected = {"middle": {}, "tail": {}, "far": {}}
    for k, lower in enumerate(accumulate(hypergeometric_terms(*table))):
        tail = min(lower, 1 - lower)
        for part, least in zip(expected, (20, 1000, 10**10), strict=True):
            if tail >= Fraction(1, least):
                expected[part][k, lower > tail] = float(tail)
                break
    tables = one_table(*table)
    for part, events in (samples.atlas_parts(tables) | {"far": samples.far_tails(tables)}).items():
        found = dict(zip(zip(events.k, events.upper, strict=True), events.exact, strict=True))
        assert found == pytest.approx(expected[part], rel=1e-10, abs=0)
        assert set(listed(events.parameters.values())) <= {table}


def test_a_decade_includes_its_lower_end():
    tables = Tables(np.ones(3), np.ones(3), np.array([9999, 10_000, 10_001]))
    decades = errors.by_decade(samples.far_tails(tables))  # The tails are 1/N.
    assert [(name, sorted(events.N)) for name, events in decades.items()] == [
        ("1e-4 to 1e-3", [9999, 10_000]),
        ("1e-5 to 1e-4", [10_001]),
    ]


def test_the_catalogue_has_the_constants_that_the_fit_finds():
    ((_, frame),) = outputs.computed("fitting.constants", {})
    assert list(frame.constant) == ["beta", "theta", "alpha", "beta", "gamma"]
    assert list(frame.rounded) == [0.18, 0.36, 0.16, 0.0077, 0.11]
    assert list(frame.fitted) == pytest.approx(list(frame.rounded), rel=0.05)
    assert (frame.loss_fitted < frame.loss_rounded).all()
    assert (frame.loss_rounded < 1.05 * frame.loss_fitted).all()


def test_the_fit_fails_on_a_catalogue_with_another_constant(monkeypatch):
    monkeypatch.setattr(constants, "fit", lambda formula, parts: [0.184, 0.356])
    formula = approximation("fitted_log").formula
    wrong = replace(formula, constants={"beta": "0.18", "theta": "0.35"})
    with pytest.raises(RuntimeError, match=r"theta = 0\.36 in fitted_log, but .* has 0\.35"):
        constants.refitted(wrong, [])


def test_the_loss_is_the_mean_share_of_the_rivals_error():
    label, table = "fitted_log(beta=1/2, theta=1/4)", (20, 30, 90)
    frame = error_table(Hypergeometric(*table), [label, "skovgaard"])
    means = (
        frame.relative_tail_error.abs().groupby([frame.approximation, frame.exact < 0.05]).mean()
    )
    formula, parts = approximation(label).formula, samples.atlas_parts(one_table(*table)).values()
    expected = (means[label] / means["skovgaard"]).mean()
    assert constants.loss(formula, [0.5, 0.25], parts) == pytest.approx(expected, rel=1e-8)
    assert constants.loss(formula, [-100, 0.25], parts) == np.inf


def test_a_trial_on_a_fitted_size_is_refused():
    with pytest.raises(RuntimeError, match="the fit saw N = 200"):
        errors.Trial("N = 200", [199, 200]).tables()


def test_the_error_tables_equal_those_from_mpmath(monkeypatch):
    monkeypatch.setattr(errors, "TRIALS", [errors.Trial("small", [9, 13])])
    monkeypatch.setattr(errors, "FAR_TRIALS", [errors.Trial("large", [777], 20)])
    near, far, gains = (frame for _, frame in outputs.computed("fitting.errors", {}))
    tables = listed(all_tables([9, 13]))
    precise = pd.concat(error_table(Hypergeometric(*table), errors.COMPARED) for table in tables)
    assert len(near) == 14 and set(near.tables) == {"small, all tables"}
    for row in near.itertuples():
        here = precise[(precise.exact < 0.05) == (row.part == "tail")]
        found = here.relative_tail_error[here.approximation == row.approximation]
        assert (row.events, row.largest_N) == (len(found), 13)
        assert row.mean_absolute_tail_error == pytest.approx(found.abs().mean())
        assert row.worst_relative_tail_error == pytest.approx(max(found, key=abs))
    assert set(far.tables) == {"large, 20 tables"}
    assert list(far.part.unique()[[0, -1]]) == ["1e-4 to 1e-3", "1e-10 to 1e-9"]
    tails = precise[precise.exact < 0.05].reset_index()
    sizes = tails.relative_tail_error.abs().groupby(tails.approximation)
    in_tails = gains.query("tables == 'small, all tables' and part == 'tail'")
    assert list(in_tails.rival) == ["skovgaard", "hypergeometric_saddlepoint_2", "IV.2.45"]
    for row in in_tails.itertuples():
        ours, theirs = (sizes.get_group(x).to_numpy() for x in (row.approximation, row.rival))
        assert (row.mean_gain, row.worst_gain, row.events_won) == pytest.approx(
            (theirs.mean() / ours.mean(), theirs.max() / ours.max(), 100 * (ours < theirs).mean())
        )


def test_ours_have_a_role_of_their_own_and_compete_in_the_map():
    rows = next(reduction.shard(24, 24))
    roles = summary.advice_curves("hypergeometric", rows).groupby("role").approximation.agg(set)
    assert roles["ours"] == {"fitted_log", "fitted_root"}
    assert roles["later"] == {
        "skovgaard",
        "hypergeometric_saddlepoint_2",
        "peizer",
        "peizer_refined",
    }
    tabulated, everyone = (
        set(field.approximation)
        for _, field in summary.best_map("hypergeometric", rows).groupby("field", sort=False)
    )
    assert "fitted_log" in everyone and not roles["ours"] & tabulated
