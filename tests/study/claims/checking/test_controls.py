"""Limits, second grids and negative controls, on the printed errors of Tables II.6.2 and II.6.3."""

from dataclasses import replace

import numpy as np
import pytest

from molenaar.study.claims.checking import conditions as say
from molenaar.study.claims.checking import sampling, trends
from molenaar.study.claims.checking.boundaries import advised
from molenaar.study.claims.checking.choices import Split
from molenaar.study.claims.checking.finding import checked, controlled, jointly
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, POISSON, TABLES, over
from molenaar.study.claims.checking.limits import LAM, TAIL, P
from molenaar.study.claims.checking.shares import SOMETIMES
from molenaar.study.claims.claim import Claim
from molenaar.study.events.arrays import Events

A1, C0, A34, C12 = "II.3.7(a=1)", "II.3.1(c=0)", "II.3.7(a=3/4)", "II.3.1(c=1/2)"
TWO = over("λ = 2", "poisson", enumerated=True, lam=2).where("k < 7", lambda c: c.k < 7)
TEN = over("λ = 10", "poisson", enumerated=True, lam=10).where("k < 20", lambda c: c.k < 20)


def claim(check):
    return Claim("key", "II", "Text", check)


def outcomes(check):
    return {change: finding.verdict for change, finding in claim(check).controls.items()}


@pytest.mark.parametrize(
    ("limit", "inside", "moved", "stretch"),
    [
        (LAM < 2, [1, 0, 0], "λ < 4", "λ from 1 to 2"),
        (LAM <= 2, [1, 1, 0], "λ ≤ 4", "λ from 1 to 2"),
        (LAM > 2, [0, 0, 1], "λ > 1", "λ from 2 to 4"),
        (LAM >= 2, [0, 1, 1], "λ ≥ 1", "λ from 2 to 4"),
        (P <= 0.3, [1, 1, 0], "p ≤ .375", "p from .24 to .3"),  # Despite 0.1 + 0.2 > 0.3.
    ],
)
def test_a_limit(limit, inside, moved, stretch):
    parameters = {"lam": np.array([1.0, 2, 3]), "p": np.array([0.2, 0.1 + 0.2, 0.4])}
    events = Events("poisson", parameters, None, None, None)
    assert limit(events).tolist() == inside == (~limit.opposite()(events)).tolist()
    assert (str(limit.moved()), limit.stretch) == (moved, stretch)


def test_a_wide_range_cannot_hide_a_wrong_limit():
    """At λ = 10, a = ¾ beats a = 1 in the printed tails from .0671 on, and in no smaller one."""
    condition = say.better(A34, A1)
    assert TEN.inside(TAIL > 0.06).share(condition)().verdict == "holds"
    pooled, limited = POISSON.tails(low=0.035), POISSON.inside(TAIL > 0.035)
    assert pooled.share(condition)().shares[0].by_measure["events"] > 0.8
    assert limited.share(condition)().shares[1].by_measure["events"] < 0.5


def test_the_stretch_next_to_a_limit_alone_refutes_nothing():
    """Of the printed errors of II.5.10, five in seven exceed .1 % at λ = 2, and none at 30."""
    finding = POISSON.inside(LAM >= 1).share(say.within("II.5.10", 0.1))()
    whole, stretch = finding.shares
    assert whole.by_measure["events"] > 0.6 and max(stretch.by_measure.values()) < 0.5
    assert stretch.verdict == "ambiguous"
    assert finding.sentence.startswith("It is ambiguous: next to the limit (λ from 1 to 2) it is")


def test_advice_holds_only_with_its_own_boundaries():
    large = POISSON.where("λ ≥ 30", lambda c: c.lam >= 30)
    verdicts = [
        claim(advised(large, Split(A1, A34, x, 1 - x))).verdict for x in (0.03, 0.057, 0.12)
    ]
    assert verdicts == ["ambiguous", "holds", "ambiguous"]


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (TEN.share(say.better(A34, C12)), {"the rivals swapped": "fails"}),
        (
            TEN.share(say.slightly_better("II.5.10", C0)),
            {"'much better' for 'slightly better'": "holds"},
        ),
        (TEN.share(say.about_as_good(A34, C12)), {"the bound divided by 4": "ambiguous"}),
        (TWO.always(say.within(A1, 200)), {"the bound divided by 4": "fails"}),  # +51.91 is worst.
        (TWO.always(say.within(A1, 208)), {"the bound divided by 4": "holds"}),
        (TWO.share(say.overestimates(A34)), {"the statement reversed": "fails"}),
        (
            TEN.share(say.better(A34, C12), SOMETIMES),
            {"'nearly always' for its own words": "holds"},
        ),
        (
            TWO.inside(TAIL > 0.05, sharp=True).always(say.better(A34, C0)),
            {"the limit moved to tail > .025": "holds", "the rivals swapped": "fails"},
        ),
        (
            TWO.inside(TAIL > 0.03, sharp=True).always(say.better(A34, C0)),
            {"the limit moved to tail > .015": "fails", "the rivals swapped": "fails"},
        ),
        (trends.contrast(A1, TWO, trends.LARGER, TEN), {"the two sides swapped": "fails"}),
        (
            trends.contrast(A1, TWO, trends.SIMILAR, TEN),
            {"the first error multiplied by 4": "fails"},
        ),
    ],
)
def test_the_control_follows_from_the_kind_of_claim(check, expected):
    assert outcomes(check) == expected
    assert claim(check).verdict == ("ambiguous" if "holds" in expected.values() else "holds")


def test_a_majority_on_a_grid_too_thin_to_tell_it_from_a_coin_is_ambiguous():
    condition = say.better("II.5.10", C0)
    (tossed,) = claim(POISSON.share(condition)).controls.values()
    assert tossed.shares[0].by_measure["events"] == pytest.approx(0.5, abs=0.05)
    lam = np.arange(10.0, 10 + np.argmax(sampling.coins(20)) + 1)  # Up to the first heads.
    thin = over("", "poisson", lam=lam, drawn=lambda rng: {"lam": lam})
    thin = thin.where("the last", lambda c: c.lam == lam[-1])
    assert outcomes(thin.share(condition)) == {say.SWAPPED + say.IN_A_HALF: "holds"}


def test_a_claim_whose_control_holds_says_so():
    loose = claim(TWO.always(say.within(A1, 208)))
    assert loose.sentence.startswith("It passed its test: it is true in all 7 events")
    assert "ambiguous only because it also holds with the bound divided by 4" in loose.sentence
    assert loose.control.startswith("With the bound divided by 4, it holds: it is true in all 7")


def test_one_part_that_its_control_cannot_tell_makes_the_whole_ambiguous():
    tight, loose = (TWO.always(say.within(A1, bound)) for bound in (60, 208))
    assert [claim(jointly(tight, x)).verdict for x in (tight, loose)] == ["holds", "ambiguous"]


def test_a_control_is_run_only_for_a_claim_that_holds():
    assert (
        claim(controlled(lambda: checked(False, "", ""), "anything", lambda: 1 / 0)).control == ""
    )


def test_a_verdict_that_differs_between_the_grids_is_ambiguous():
    def on(first, second):
        search = over("", "poisson", lam=first, drawn=lambda rng: {"lam": second})
        return search.share(say.within("II.5.10", 0.1))()

    assert [on(30, 200).verdict, on(0.5, 0.5).verdict] == ["holds", "fails"]
    assert on(30, 0.5).verdict == on(0.5, 30).verdict == "ambiguous"
    assert "holds on the first grid; on the second it fails" in on(30, 0.5).sentence


def test_a_share_needs_a_second_grid_unless_its_range_is_enumerated():
    with pytest.raises(RuntimeError, match="needs a second grid"):
        replace(TWO, enumerated=False, drawn=None).share(say.better(A1, C0))()
    with pytest.raises(RuntimeError, match="depend on each other"):
        over("", "binomial", n=[10, 20], p=[0.1, 0.2]).share(say.overestimates("III.2.2"))()


def test_the_second_grids_cover_the_ranges_of_the_first_with_other_distributions():
    for grid in (POISSON, BINOMIAL_GRID, TABLES):
        first, second = grid.events.parameters, grid.second.events.parameters
        for name, values in second.items():
            assert first[name].min() <= values.min() < 1.2 * first[name].min()
            assert 0.8 * first[name].max() < values.max() <= first[name].max()
            assert not np.isin(values, first[name]).all()
    tables = TABLES.second.events
    assert np.all((tables.n <= tables.r) & (2 * tables.r <= tables.N))


def test_two_grids_of_one_design_are_drawn_alike_and_can_be_paired():
    one, other = (
        sampling.within_ranges(sampling.generator(), {"n": [10, 20, 300], "p": p})
        for p in (0.2, 0.4)
    )
    assert np.array_equal(one["n"], other["n"]) and len(set(one["n"])) > 100
    assert (set(one["p"]), set(other["p"])) == ({0.2}, {0.4})
