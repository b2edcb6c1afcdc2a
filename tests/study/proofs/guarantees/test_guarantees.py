from fractions import Fraction
from math import comb

import pandas as pd
import pytest

from molenaar import Hypergeometric, approximation, error_table, outputs
from molenaar.approximations.formulas import FORMULAS
from molenaar.render.figures import drawing_of
from molenaar.study.proofs import results, shards
from molenaar.study.proofs.claims.verdict import holds
from molenaar.study.proofs.guarantees import roles
from molenaar.study.proofs.guarantees.roles import Entry
from molenaar.study.proofs.guarantees.thresholds import guarantees

FEW = [
    Entry("poisson", "II.3.1(c=1/2)", "normal", "classical"),
    Entry("poisson", "II.5.10", "root", "advised"),
    Entry("binomial", "III.5.5", "sign test", "advised"),
    Entry("hypergeometric", "skovgaard", "saddlepoint", "later"),
]
SMALL = {"max_lam": 3, "max_n": 24, "max_N": 30}


def searched(key, verdict):
    columns = ["key", "verdict", "basis", "range", "evidence", "finding", "control"]
    row = key, verdict, "sampled", "a grid", "Searched.", "Found.", "Moved."
    return pd.DataFrame([row], None, columns)


@pytest.fixture(scope="module")
def sharded():
    """The outputs from two shards, and from four."""
    proofs = {"open": lambda settings: holds("somewhere", "Shown.", ["here", "there"])}
    result = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(roles, "entries", lambda: FEW)
        for module in (shards, results):
            patch.setattr(module, "PROOFS", proofs)
        for count in (2, 4):
            settings = SMALL | {"shards": count}
            frame = pd.concat(shards.shard(name, settings) for name in shards.plan(settings))
            given = {"proof_shards": frame, "searched_claims": searched("open", "holds")}
            computed = outputs.computed("proofs.results", given)
            result.append({output.name: value for output, value in computed})
        with pytest.raises(RuntimeError, match="each guarantee once"):
            results.guarantees(frame[frame.approximation != "II.5.10"])
    return result


def row(sharded, label, tolerance):
    return sharded[0]["guarantees"].set_index(["approximation", "tolerance"]).loc[label, tolerance]


def test_the_results_do_not_depend_on_the_sharding(sharded):
    for name, frame in sharded[0].items():
        pd.testing.assert_frame_equal(frame, sharded[1][name])


def test_the_plan_has_no_empty_shard_and_no_other_is_run():
    assert shards.plan({"shards": 2}) == ["1-of-2", "2-of-2"]
    assert len(shards.plan({"shards": 999})) == len(roles.guaranteed())
    with pytest.raises(ValueError, match="no shard '3-of-2'"):
        shards.shard("3-of-2", {"shards": 2})


def test_every_later_formula_has_a_role_and_all_but_the_slowest_a_guarantee():
    result = pd.DataFrame(roles.entries())
    later = {f.id for f in FORMULAS if not f.in_monograph and not f.bound}
    assert set(result.approximation[result.role.isin(["later", "ours"])]) == later
    assert {"II.5.10", "III.5.5", "lambda_5", "IV.3.9", "IV.3.11"} < set(result.approximation)
    assert result.approximation.is_unique
    left_out = {entry.approximation for entry in {*roles.entries()} - {*roles.guaranteed()}}
    assert left_out == {f"{x}_saddlepoint_2" for x in ("poisson", "binomial", "hypergeometric")}


def test_the_sign_test_threshold_is_that_of_exact_fractions(sharded):
    f = approximation("III.5.5")
    tails = {
        (n, k): sum(comb(n, j) for j in range(k + 1)) / 2**n
        for n in range(1, 25)
        for k in range(n // 2)
    }
    broken = [
        n for (n, k), P in tails.items() if P >= 1e-3 and abs(f.cdf(k, n=n, p=0.5) / P - 1) > 0.01
    ]
    result = row(sharded, "III.5.5", 1)
    assert (result.finding, result.basis, result["range"]) == (
        "threshold",
        "proved",
        "n ≤ 24, p = ½",
    )
    assert result.threshold == pytest.approx(max(broken) / 4 + 0.01)
    assert result.breaks_at.startswith(f"n = {max(broken)}, p = 0.5, X ")
    assert row(sharded, "III.5.5", 10)[["finding", "threshold"]].tolist() == ["throughout", 0]


def test_a_threshold_for_tables_is_that_of_the_summation():
    result, _ = next(guarantees([Entry("hypergeometric", "peizer", "", "")], {"max_N": 16}))
    laws = (
        Hypergeometric(n, r, N)
        for N in range(10, 17)
        for r in range(5, N // 2 + 1)
        for n in range(5, r + 1)
    )
    last = max(
        d.variance for d in laws if error_table(d, "peizer").relative_tail_error.abs().max() > 10
    )
    assert last < result.threshold <= last + Fraction(1, 1000)
    assert (result.basis, result.measure) == ("enumerated", "variance")
    assert result.largest == pytest.approx(16 / 15, rel=1e-5)


def test_a_formula_that_is_broken_at_the_end_of_the_range_has_no_threshold(sharded):
    result = row(sharded, "II.3.1(c=1/2)", 10)
    assert result.finding == "none" and pd.isna(result.threshold)
    assert result.breaks_at.startswith("λ = 3, ") and result.shown == "only a counterexample"
    assert row(sharded, "III.5.5", 1).shown == "the threshold, within the range"


def test_a_threshold_that_the_end_of_the_range_makes_is_withheld():
    """At λ = 10 all is within 1 %, but not at λ = 11.2."""
    result = [x for x, _ in guarantees(FEW[1:2], {"max_lam": 10})]
    assert (result[0].finding, result[0].threshold, result[0].breaks_outside) == (
        "threshold",
        1.22,
        "",
    )
    assert result[1].finding == "edge" and pd.isna(result[1].threshold)
    assert result[1].breaks_outside.startswith("λ = 11.2") and 11.2 < result[1].outside < 11.3


def test_a_threshold_that_larger_tables_break_is_marked():
    result, _ = next(guarantees(FEW[3:], {"max_N": 20}))
    assert result.finding == "range only" and result.threshold < result.outside < result.largest


def test_what_is_undecided_is_listed_and_not_called_proved(sharded):
    claim = sharded[0]["proved-claims"].iloc[0]
    assert (claim.basis, claim.undecided) == ("sampled", 2) and "undecided" in claim.evidence
    assert sharded[0]["undecided"].to_numpy().tolist() == [["open", "here"], ["open", "there"]]


def test_the_figure_has_a_bar_for_each_threshold(sharded):
    (output,) = (x for x in outputs.declared("proofs") if x.name == "figure-guarantees")
    frame = sharded[0]["figure-guarantees"].query("distribution == 'binomial'")
    panels = drawing_of(output.shown)(frame).axes
    bars = [axes.containers[0][0] for axes in panels]
    assert [bar.get_x() for bar in bars[1:]] == pytest.approx(frame.threshold[1:].tolist())
    assert [bar.get_x() + bar.get_width() for bar in bars] == pytest.approx([6] * 3)
