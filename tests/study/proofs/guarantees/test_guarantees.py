from fractions import Fraction
from math import comb

import pandas as pd
import pytest

from molenaar import Hypergeometric, approximation, catalogue, error_table, outputs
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
    """The outputs from one shard, and from three."""
    proofs = {"open": lambda settings: holds("somewhere", "Shown.", ["here", "there"])}
    found = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(roles, "entries", lambda: FEW)
        for module in (shards, results):
            patch.setattr(module, "PROOFS", proofs)
        for count in (1, 3):
            settings = SMALL | {"shards": count}
            frame = pd.concat(shards.shard(name, settings) for name in shards.plan(settings))
            given = {"proof_shards": frame, "searched_claims": searched("open", "holds")}
            computed = outputs.computed("proofs.results", given)
            found.append({output.name: value for output, value in computed})
        with pytest.raises(RuntimeError, match="each guarantee once"):
            results.guarantees(frame[frame.approximation != "II.5.10"])
    return found


def row(sharded, label, tolerance):
    return sharded[0]["guarantees"].set_index(["approximation", "tolerance"]).loc[label, tolerance]


def test_the_results_do_not_depend_on_the_sharding(sharded):
    for name, frame in sharded[0].items():
        pd.testing.assert_frame_equal(frame, sharded[1][name])


def test_the_plan_has_no_empty_shard_and_no_other_is_run():
    assert shards.plan({"shards": 2}) == ["1-of-2", "2-of-2"]
    assert len(shards.plan({"shards": 999})) == len(roles.entries())
    with pytest.raises(ValueError, match="no shard '3-of-2'"):
        shards.shard("3-of-2", {"shards": 2})


def test_every_later_formula_gets_a_guarantee():
    formulas, found = catalogue(), pd.DataFrame(roles.entries())
    assert set(found.approximation[found.role.isin(["later", "ours"])]) == set(
        formulas.id[~formulas.in_monograph]
    )
    assert {"II.5.10", "III.5.5", "lambda_5", "IV.3.9", "IV.3.11"} < set(found.approximation)
    assert found.approximation.is_unique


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
    found = row(sharded, "III.5.5", 1)
    assert (found.finding, found.basis, found["range"]) == ("threshold", "proved", "n ≤ 24, p = ½")
    assert found.threshold == pytest.approx(max(broken) / 4 + 0.01)
    assert found.breaks_at.startswith(f"n = {max(broken)}, p = 0.5, X ≤ ")
    assert row(sharded, "III.5.5", 10)[["finding", "threshold"]].tolist() == ["throughout", 0]


def test_a_threshold_for_tables_is_that_of_the_summation():
    found, _ = next(guarantees([Entry("hypergeometric", "peizer", "", "")], {"max_N": 16}))
    laws = (
        Hypergeometric(n, r, N)
        for N in range(10, 17)
        for r in range(5, N // 2 + 1)
        for n in range(5, r + 1)
    )
    last = max(
        d.variance for d in laws if error_table(d, "peizer").relative_tail_error.abs().max() > 10
    )
    assert last < found.threshold <= last + Fraction(1, 1000)
    assert (found.basis, found.measure) == ("enumerated", "variance")
    assert found.largest == pytest.approx(16 / 15, rel=1e-5)


def test_a_formula_that_is_broken_at_the_end_of_the_range_has_no_threshold(sharded):
    found = row(sharded, "II.3.1(c=1/2)", 10)
    assert found.finding == "none" and pd.isna(found.threshold)
    assert found.breaks_at.startswith("λ = 3, ")


def test_a_threshold_that_the_end_of_the_range_makes_is_withheld():
    """At λ = 10 all is within 1 %, but not at λ = 11.2."""
    found = [x for x, _ in guarantees(FEW[1:2], {"max_lam": 10})]
    assert (found[0].finding, found[0].threshold, found[0].breaks_outside) == (
        "threshold",
        1.22,
        "",
    )
    assert found[1].finding == "edge" and pd.isna(found[1].threshold)
    assert found[1].breaks_outside.startswith("λ = 11.2") and 11.2 < found[1].outside < 11.3


def test_a_threshold_that_larger_tables_break_is_marked():
    found, _ = next(guarantees(FEW[3:], {"max_N": 20}))
    assert found.finding == "range only" and found.threshold < found.outside < found.largest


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
