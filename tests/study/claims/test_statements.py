"""Single claims, each run alone, against the print or exact arithmetic."""

from fractions import Fraction
from math import comb, exp

import pytest
from scipy.special import ndtri
from scipy.stats import binom

from molenaar.study.claims.checking.conditions import within
from molenaar.study.claims.checking.grids import POISSON_EDGES, over
from molenaar.study.claims.hemelrijk import terms
from molenaar.study.claims.statements import CLAIMS
from molenaar.study.claims.verdicts import errata_of

BY_KEY = {claim.key: claim for claim in CLAIMS}


def test_keys_and_paraphrases_are_unique():
    assert len(BY_KEY) == len({claim.text for claim in CLAIMS}) == len(CLAIMS)


@pytest.mark.parametrize(
    ("key", "outcome"),
    [
        ("chordal_in_tails", "all 9 events"),  # Table I.4.1 has k = 4 to 7 and 16 to 20.
        ("sign_test_20", "all 14 events"),  # Table III.7.2 has seven, and their mirror images.
        ("sign_test_10_100", "-0.5599 %"),  # Table III.7.2: -.56 at n = 10.
        ("root_mean", "falls as λ^-1.5,"),
        ("root_skewness", "and -0.4997"),
        ("arcsine_variance", "falls as n^-2.0,"),
        ("second_term_signs", "-5/512"),  # (-3/8 · 27/8 + 3/8 · 3/2)/72 at mn = rs = 1/4.
        ("bolshev_bound", "all 5,760 events"),
    ],
)
def test_a_claim_that_holds(key, outcome):
    finding = BY_KEY[key].finding
    assert finding.verdict == "holds" and outcome in finding.outcome


def test_a_slip_is_judged_as_meant_and_listed_as_scanned():
    claim = BY_KEY["root_variance"]
    (evidence,) = errata_of([claim]).evidence
    assert claim.finding.verdict == "holds"
    assert "As the scan reads, the remainder falls as λ^-1.0" in evidence


def test_fishers_test_can_attain_its_level():
    assert Fraction(comb(4, 2), comb(16, 2)) == Fraction(1, 20)
    assert "1/20, at n = 2, r = 4, N = 16" in BY_KEY["fisher_conservative"].finding.outcome


def test_the_poisson_approximation_can_call_a_result_significant_that_is_not():
    assert 1 - exp(-5 * 0.01025) < 0.05 < binom.sf(0, 5, 0.01025)
    claim = BY_KEY["never_falsely_significant"]
    assert claim.refuted and "n = 5, p = 0.01025, X ≥ 1" in claim.evidence


def test_the_erratum_on_one_per_cent_names_the_right_limits():
    def verdict(label, start):
        search = POISSON_EDGES.where("", lambda c: c.lam >= start)
        return search.always(within(label, 1))().verdict

    assert [verdict("II.5.10", start) for start in (11, 12)] == ["fails", "holds"]
    assert [verdict("II.5.1", start) for start in (6, 7)] == ["fails", "holds"]


def test_a_claim_is_searched_within_its_own_conditions():
    claim = BY_KEY["lambda_3_like_5"]
    (everywhere,) = claim.other_findings.values()
    assert (claim.finding.verdict, everywhere.verdict) == ("holds", "fails")
    assert "72.1 %" in claim.finding.outcome and "42.3 %" in everywhere.outcome


def test_the_two_terms_make_up_the_error_of_the_deviate_in_a_large_table():
    events = over("", "hypergeometric", n=4000, r=6000, N=20000).events
    c = events[events.upper & (events.exact < 0.01)]
    first, second, second_of_normal = terms.terms(c)
    chi = (c.k + 0.5 - 1200) / (4000 * 16000 * 6000 * 14000 / 20000**3) ** 0.5
    rest = chi + ndtri(c.exact) - first
    assert -rest == pytest.approx(second, rel=0.02)
    assert chi * (1 - (1 - 1 / 20000) ** 0.5) - rest == pytest.approx(second_of_normal, rel=0.02)
