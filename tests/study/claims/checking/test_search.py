"""The search engine, on the seven events of Table II.6.2 with λ = 2.

event         ≤ 0     ≤ 1     ≥ 3     ≥ 4     ≥ 5     ≥ 6     ≥ 7
probability  .1353   .4060   .3233   .1429   .0527   .0166   .0045
A1          +50.53  +23.15  -18.81  -15.53   -4.81  +15.92  +51.91
C0          -41.89  -40.95  +54.64  +67.80  +49.37   +2.32  -48.42
A34           +.83   +5.30   -3.28   +3.67  +19.56  +48.33  +97.38
C12          +6.71  -10.88  +11.91   +1.08  -26.78  -59.77  -83.87

The last digits in the last column are those of the 1970 program's Φ, and can be one off.
"""

import numpy as np
import pytest
from scipy.stats import norm, poisson

from molenaar.study.claims.checking import conditions as say
from molenaar.study.claims.checking import trends
from molenaar.study.claims.checking.choices import Split, Varying, error, size, variant
from molenaar.study.claims.checking.grids import at_tails, near_alpha, near_half, over
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import AT_LEVELS, EVENTS, LARGEST, NEARLY_ALWAYS
from molenaar.study.events.arrays import Events

A1, C0, A34, C12 = "II.3.7(a=1)", "II.3.1(c=0)", "II.3.7(a=3/4)", "II.3.1(c=1/2)"
TWO = over("λ = 2", "poisson", enumerated=True, lam=2).where("k < 7", lambda c: c.k < 7)


def shares(check):
    return [dict(part.by_measure) for part in check().shares]


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (say.better(A1, C0), "0111100"),
        (say.worse(A1, C0), "1000011"),
        (say.better(A1, C0, C12), "0000100"),
        (say.worse(A34, A1, C0), "0000011"),
        (say.much_better(A1, C0), "0011100"),
        (say.about_as_good(C12, A34), "0001111"),
        (say.alike(C12, A34), "0000111"),
        (say.at_most(0.5, A1, C0), "0111100"),
        (say.at_most(0.45, A1, C0), "0011100"),
        (say.roughly(1, A1, C0), "0000001"),
        (say.roughly(0.8, A34, C12), "0000110"),
        (say.within(A1, 20), "0011110"),
        (say.overestimates(A1), "1100011"),
        (say.underestimates(A1), "0011100"),
        (say.exactly_where(lambda c: c.upper, say.overestimates(A1)), "0000011"),
        (say.better(Split(A1, A34), Split(A34, A1)), "1111111"),
        (say.better(Split(A1, A34, high=0.95), Split(A34, A1, high=0.95)), "1111011"),
        (say.better(Split(A1, A34, low=0.14), Split(A34, A1, low=0.14)), "0111111"),
        # The table's columns for ε = 0 and .022 differ by 2.94, .78 and then about .55.
        (say.differ_little("II.5.1(epsilon=0)", "II.5.1"), "0111111"),
        (say.identical("II.5.1(epsilon=0.02)", "II.5.1"), "0000000"),
        (say.identical("II.5.3", "II.5.10"), "1111111"),
    ],
)
def test_a_condition_is_true_where_the_print_shows_it(condition, expected):
    assert "".join(str(int(x < 0)) for x in condition.excess(TWO.events)[TWO.mask]) == expected


def test_a_counterexample_refutes_a_claim_about_all_cases():
    finding = TWO.always(say.within(A1, 50), reach="exact")()
    assert (finding.verdict, finding.shares, finding.enumerated) == ("fails", (), True)
    assert finding.evidence == (
        "Searched λ = 2; k < 7: it is false in 2 of 7 events, which reach a tail of 0.135, and the "
        "worst error is +51.92 %. Worst case: λ = 2, X ≥ 7 (probability 0.00453), errors in "
        "mpmath: II.3.7(a=1) +51.92 %."
    )


def test_a_bound_is_read_to_the_two_decimals_of_the_tables():
    worst = 100 * (norm.sf(2 * 7**0.5 - 2 * 2**0.5) / poisson.sf(6, 2) - 1)
    finding = TWO.always(say.within(A1, worst - 0.0049))()
    assert (
        finding.sentence == "It holds: it is true in all 7 events, and the worst error is +51.92 %"
    )
    assert TWO.always(say.within(A1, worst - 0.0051))().verdict == "fails"


def test_a_comparison_has_three_shares():
    check = TWO.share(say.better(A34, C12))
    assert shares(check) == [{EVENTS: 5 / 7, LARGEST: 0, AT_LEVELS: 1}]
    assert check().verdict == "ambiguous"
    assert "By the largest error alone: fails." in check().details
    assert TWO.share(say.better(A34, C12), NEARLY_ALWAYS)().verdict == "ambiguous"


def test_the_customary_levels_count_only_where_they_are_searched():
    assert shares(TWO.tails(low=0.05).share(say.better(A34, C12))) == [{EVENTS: 0.8, LARGEST: 1}]
    assert shares(TWO.tails(high=0.005).share(say.better(A34, C12))) == [{EVENTS: 0, LARGEST: 0}]
    assert TWO.tails(0.005, 0.14).range == "λ = 2; k < 7; tails from .005 to .14"


def test_a_range_that_only_touches_the_levels_has_no_share_there():
    def measures(*tails):
        search = at_tails("", [(3, 20)], tails)
        return shares(search.share(say.within("III.5.12", 10)))[0].keys() - {EVENTS, LARGEST}

    assert [measures(0.05, 0.3), measures(0.005), measures(0.049)] == [set(), set(), {AT_LEVELS}]


def test_a_sign_is_judged_at_the_largest_error_too():
    assert shares(TWO.share(say.overestimates(C12))) == [{EVENTS: 3 / 7, LARGEST: 0, AT_LEVELS: 0}]
    assert shares(TWO.share(say.overestimates(C0))) == [{EVENTS: 4 / 7, LARGEST: 1, AT_LEVELS: 1}]


def test_a_claim_is_as_true_as_against_its_strongest_rival():
    finding = TWO.share(say.better(C0, C12, "II.5.10"))()
    assert [part.by_measure[EVENTS] for part in finding.shares] == [2 / 7, 0]
    assert finding.verdict == "fails" and "II.5.10" in finding.evidence


def test_ties_are_left_out():
    in_left_tails = Varying(lambda c: c.upper, (A34, A1))
    assert shares(TWO.share(say.better(in_left_tails, A1))) == [{EVENTS: 1}]


def test_the_evidence_names_the_reading_and_the_formula_chosen():
    finding = TWO.reading("this").share(say.much_better(Split(A1, A34), C0))()
    assert "Taken to mean this, and an error less than 0.5 times the other" in finding.details
    assert "X ≥ 7" in finding.evidence and f"{A1} +51.92 %, {C0} -48.41 %" in finding.evidence


def test_a_variant_is_evaluated_in_both_arithmetics():
    root = variant("root", "poisson", lambda xp, k, lam: 2 * xp.sqrt(k + 1) - 2 * xp.sqrt(lam))
    assert error(TWO.events, root)[:3].round(2).tolist() == [50.53, 23.15, -18.81]
    assert "root +51.92 %" in TWO.always(say.within(root, 50))().details


def test_an_undefined_value_is_worse_than_any_other():
    undefined = "II.3.7(a=-1)"  # At k = 0.
    assert size(TWO.events, undefined)[0] > 1e20
    assert "undefined" in TWO.always(say.within(undefined, 1000))().outcome
    with pytest.raises(RuntimeError, match="undefined"):
        TWO.share(say.overestimates(undefined))()


def test_a_search_of_nothing_stops_the_run():
    with pytest.raises(RuntimeError, match="no event has"):
        TWO.where("k > 9", lambda c: c.k > 9).always(say.within(A1, 1))()
    with pytest.raises(RuntimeError, match="every event is a tie"):
        TWO.always(say.better(A1, A1))()


def test_a_search_that_mpmath_does_not_confirm_stops_the_run():
    events = Events.over("poisson", lam=10)
    events.exact = events.exact * 1.001
    with pytest.raises(RuntimeError, match="mpmath does not confirm"):
        Search(lambda: events, "λ = 10").always(say.within("II.5.10", 1))()


def test_nothing_is_computed_until_a_claim_is_checked():
    check = Search(lambda: 1 / 0, "nothing").tails(high=0.1).share(say.better(A1, C0))
    with pytest.raises(ZeroDivisionError):
        check()


@pytest.mark.parametrize(
    ("label", "relation", "verdict"),
    [
        (A1, trends.LARGER, "holds"),
        (A1, trends.MUCH_LARGER, "fails"),
        (A1, trends.SIMILAR, "holds"),
        (C12, trends.MUCH_LARGER, "holds"),
        (C12, trends.SIMILAR, "fails"),
    ],
)
def test_two_parts_of_a_distribution_are_compared_by_their_largest_errors(label, relation, verdict):
    right, left = TWO.where("right", lambda c: c.upper), TWO.where("left", lambda c: ~c.upper)
    finding = trends.contrast(label, right, relation, left)()
    assert (finding.verdict, finding.range) == (verdict, "λ = 2; k < 7; right, against left")
    back = trends.contrast(label, left, relation, right)()
    assert back.verdict == (verdict if relation is trends.SIMILAR else "fails")


def test_two_distributions_are_compared_by_their_largest_errors():
    ten = over("λ = 10", "poisson", enumerated=True, lam=10).where("k < 20", lambda c: c.k < 20)
    assert "median ratio is 1.9," in trends.contrast(A1, TWO, trends.LARGER, ten)().details
    with pytest.raises(RuntimeError, match="cannot be paired"):
        trends.contrast(A1, TWO, trends.LARGER, over("two", "poisson", lam=[1, 2]))()


def test_the_designs_put_a_tail_where_it_is_asked_for():
    events = near_alpha((0.05,), (0.8,)).events
    at_15 = events[events.k == 15]
    assert at_15.lam[at_15.upper].round(2) == 9.73  # Table II.3.3
    assert events.exact == pytest.approx(0.04, rel=1e-5)
    events = at_tails("", [(0, 2)], [0.01]).events
    assert events.p == pytest.approx([0.9, 1 - 0.99**0.5])
    assert events.exact == pytest.approx(0.01) and events.upper.tolist() == [False, True]


def test_nearly_symmetric_is_within_one_over_root_n():
    events = Events("binomial", {"n": 100, "p": np.array([0.45, 0.451])}, None, None, None)
    assert near_half(events).tolist() == [False, True]
