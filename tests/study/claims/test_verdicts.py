"""From shares to verdicts, and from findings to claims.csv, the errata and the sensitivity."""

import pytest

from molenaar.study.claims import sensitivity
from molenaar.study.claims.checking.finding import (
    by_shares,
    checked,
    controlled,
    jointly,
    next_to_limit,
    replicated,
)
from molenaar.study.claims.checking.shares import (
    AT_LEVELS,
    EVENTS,
    LARGEST,
    NEARLY_ALWAYS,
    OFTEN,
    SOMETIMES,
    USUALLY,
)
from molenaar.study.claims.claim import NARROWER, WIDER, Claim, Fault
from molenaar.study.claims.not_recomputed import not_recomputed
from molenaar.study.claims.verdicts import errata_of, require_safeguards, verdicts_of


def most(*shares, words=USUALLY, range="a grid"):
    cases = zip((EVENTS, LARGEST, AT_LEVELS), shares, "xyz", strict=False)
    return lambda: by_shares(words, {name: (share, of) for name, share, of in cases}, range)


def every(holds):
    return lambda: checked(holds, f"it is {holds}", "a list", enumerated=True)


@pytest.mark.parametrize(
    ("words", "high", "low"),
    [(NEARLY_ALWAYS, 0.9, 0.75), (USUALLY, 0.6, 0.5), (OFTEN, 0.25, 0.1), (SOMETIMES, 0.1, 0.01)],
)
def test_the_thresholds(words, high, low):
    verdicts = [words.verdict(share) for share in (high, high - 1e-6, low, low - 1e-6)]
    assert verdicts == ["holds", "ambiguous", "ambiguous", "fails"]


@pytest.mark.parametrize(
    ("shares", "verdict"),
    [
        ((0.7, 0.0, 0.7), "ambiguous"),
        ((0.7, 0.55, 0.55), "holds"),
        ((0.55, 0.55, 0.55), "ambiguous"),
        ((0.7, 0.55, 0.4), "ambiguous"),
        ((0.4, 0.7, 0.4), "ambiguous"),
        ((0.4, 0.55, 0.4), "fails"),
        ((0.7, 0.55), "holds"),
        ((0.4, 0.55), "fails"),
        ((0.7, 0.7), "holds"),
        ((0.4,), "fails"),
    ],
)
def test_a_measure_decides_unless_another_contradicts_it(shares, verdict):
    assert most(*shares)().verdict == verdict


def test_the_finding_gives_every_share_only_if_the_measures_disagree():
    agreed, split = most(0.7, 0.8, 0.9)(), most(0.7, 0.1, 0.9)()
    assert agreed.sentence == "It holds: it is true in 70.0 % of x, where 60 % is asked"
    assert "70.0 % of x, 80.0 % of y and 90.0 % of z" in agreed.evidence
    assert "70.0 % of x, 10.0 % of y and 90.0 % of z" in split.sentence


def test_a_claim_of_several_parts_reports_the_weakest():
    finding = jointly(most(0.9), most(0.55, range="more"), most(0.58))()
    assert (finding.verdict, finding.range) == ("ambiguous", "more; also a grid")
    assert "55.0 %" in finding.outcome and "3 parts, of which 1 holds." in finding.evidence
    assert "70.0 %" in jointly(most(0.9), most(0.7))().outcome
    assert jointly(every(True), every(False))().verdict == "fails"
    assert not jointly(every(True), most(0.9))().enumerated


def test_a_row_of_claims_csv():
    frame = verdicts_of(
        [
            Claim("a", "II.5", "A", every(True), readings={"strictly": every(False)}),
            Claim("b", "II.6", "B", most(0.1), readings={"loosely": most(0.2)}),
        ]
    )
    assert frame.iloc[0].to_dict() == {
        "location": "II.5",
        "claim": "A",
        "verdict": "holds",
        "evidence": "Searched a list: it is True. Another reading, strictly, gives the verdict "
        "'fails': it is False.",
        "key": "a",
        "finding": "It holds: it is True. In another reading, strictly, it fails.",
        "basis": "enumerated",
        "range": "a list",
        "scope": "all",
        "form": "as written",
        "control": "",
    }
    assert frame.loc[1, ["basis", "scope"]].tolist() == ["sampled", "most"]
    assert frame.finding[1] == "It fails: it is true in 10.0 % of x, where 60 % is asked."


def test_a_failure_by_one_measure_alone_says_so():
    assert most(0.55, 0.4, 0.55)().sentence.endswith("under 50 % only by the largest error)")
    assert "only by" not in most(0.4, 0.4, 0.55)().sentence


def test_no_part_of_a_claim_fails_by_the_stretch_next_to_its_limit():
    stretch = next_to_limit(jointly(most(0.1), most(0.2), most(0.9))(), "x = 1")
    assert stretch.verdict == "ambiguous"
    assert [part.verdict for part in stretch.shares] == ["ambiguous", "ambiguous", "holds"]


def test_a_failure_as_scanned_is_not_held_against_the_author():
    slip = Fault("x < 1", "≤", "scan", "A bar.", as_scanned=every(False))
    claim = Claim("a", "I", "x ≤ 1", every(True), fault=slip)
    assert claim.as_scanned.sentence.endswith("not held against the author.")


def test_a_statement_of_ours_says_so_and_a_slip_gets_its_own_verdict():
    slip = Fault("x < 1", "≤", "scan", "A bar.", as_scanned=every(False))
    frame = verdicts_of(
        [
            Claim("a", "I", "x ≤ 1", every(True), fault=slip),
            Claim("b", "I", "B", every(True), form=NARROWER),
        ]
    )
    assert frame[["key", "claim", "form", "verdict"]].values.tolist() == [
        ["a_as_scanned", "As the scan reads: x < 1", "as scanned", "fails"],
        ["a", "Mended: x ≤ 1", "mended", "holds"],
        ["b", "Narrower than the source: B", "narrower", "holds"],
    ]


def test_a_claim_without_a_control_or_a_second_grid_stops_the_run():
    guarded = controlled(lambda: replicated(most(0.7)(), most(0.8)()), "a change", most(0.1))
    require_safeguards(Claim("key", "I", "T", guarded))
    for check, lacking in [
        (every(True), "no control"),
        (jointly(guarded, every(True)), "no control"),
        (most(0.1), "no second grid"),
    ]:
        with pytest.raises(RuntimeError, match=lacking):
            require_safeguards(Claim("key", "I", "T", check))


def test_two_claims_cannot_share_a_key():
    with pytest.raises(RuntimeError, match="share a key"):
        verdicts_of([Claim("a", "II.5", "A", every(True))] * 2)


def test_only_slips_and_counterexamples_are_errata_and_each_fault_has_one_row():
    shared = Fault("always", "often", "print", "Words.")
    slip = Fault("<", "≤", "scan", "A bar.", as_scanned=every(False))
    frame = errata_of(
        [
            Claim("true", "I", "T", every(True)),
            Claim("by_shares", "I", "S", most(0.0)),
            Claim("first", "II", "F", every(False), fault=shared),
            Claim("second", "II", "G", every(False), fault=shared),
            Claim("slip", "III", "M", every(True), fault=slip),
            Claim("new", "IV", "N", every(False)),
            Claim("ours", "IV", "W", every(False), form=WIDER),
        ]
    )
    assert frame[["location", "reads", "kind", "cause"]].values.tolist() == [
        ["II", "always", "claim", "print"],
        ["III", "<", "slip", "scan"],
        ["IV", "N", "claim", "undecided"],
    ]
    assert frame.loc[0, ["should_read", "reason"]].tolist() == ["often", "Words."]
    assert frame.evidence[0].count("Searched") == 2
    assert "As the scan reads, it is False. As mended, it is True" in frame.evidence[1]


@pytest.mark.parametrize(
    ("check", "as_scanned"), [(every(True), None), (most(0.0), None), (every(True), every(True))]
)
def test_an_erratum_that_is_not_borne_out_stops_the_run(check, as_scanned):
    fault = Fault("x", "y", "print", "Words.", as_scanned)
    with pytest.raises(RuntimeError, match="key has"):
        errata_of([Claim("key", "I", "T", check, fault=fault)])


def test_the_sensitivity_table_moves_the_thresholds_and_the_measure():
    checks = most(0.62, 0.1, 0.9), most(0.4, 0.7, 0.4), jointly(most(0.9), most(0.47)), every(False)
    table = sensitivity.counts([Claim("", "", "", check) for check in checks])
    table = table.set_index(["judged by", "shift"])
    assert list(table) == ["holds", "ambiguous", "fails", "changed"]
    expected = {
        ("the rule used", 0): [0, 2, 1, 0],
        ("the rule used", -5): [0, 3, 0, 1],
        ("plain majority of the measures", 0): [1, 0, 2, 2],
        ("events alone", -10): [1, 2, 0, 2],
        ("largest error alone", 0): [1, 0, 2, 2],
        ("customary levels alone", 10): [1, 0, 2, 2],
        ("most favourable measure", 0): [2, 0, 1, 2],
        ("least favourable measure", 0): [0, 0, 3, 2],
    }
    assert {row: table.loc[row].tolist() for row in expected} == expected


def test_everything_that_is_not_recomputed_has_a_place_and_a_reason():
    frame = not_recomputed()
    assert list(frame) == ["location", "statement", "reason"]
    assert frame.map(bool).all(axis=None) and frame.statement.is_unique
