"""Single claims, each run alone, against the print or exact arithmetic."""

from fractions import Fraction
from math import comb

import numpy as np
import pytest
from scipy import special

from molenaar.study.claims.checking.choices import label
from molenaar.study.claims.checking.conditions import within
from molenaar.study.claims.checking.grids import POISSON_EDGES
from molenaar.study.claims.statements import CLAIMS
from molenaar.study.claims.statements.poisson.accurate import ADVISED_ROOT
from molenaar.study.claims.statements.poisson.better import ZERO_A
from molenaar.study.claims.verdicts import errata_of
from molenaar.study.events.arrays import Events

BY_KEY = {claim.key: claim for claim in CLAIMS}


def test_keys_and_paraphrases_are_unique():
    assert len(BY_KEY) == len({claim.text for claim in CLAIMS}) == len(CLAIMS)


@pytest.mark.parametrize(
    ("key", "outcome"),
    [
        ("chordal_in_tails", "all 9 events"),  # Table I.4.1 has k = 4 to 7 and 16 to 20.
        ("root_mean", "falls as λ^-1.5,"),
        ("root_skewness", "and -0.4997"),
        ("arcsine_variance", "falls as n^-2.0,"),
    ],
)
def test_a_claim_that_holds(key, outcome):
    finding = BY_KEY[key].finding
    assert finding.verdict == "holds" and outcome in finding.outcome


def test_the_rival_with_A_zero_has_the_error_term_of_those_it_is_compared_with():
    k, xi = 1e6, np.array([-2.0, -1.0, 2.0, 3.0])
    lam = special.gammainccinv(k + 1, special.ndtr(xi))
    error = special.ndtri(ZERO_A.cdf(k, lam=lam)) - xi
    assert 72 * lam * error == pytest.approx(xi**3 - 4 * xi, abs=0.1)  # II.4.33


def test_a_slip_is_judged_as_meant_and_listed_as_scanned():
    claim = BY_KEY["root_variance"]
    (evidence,) = errata_of([claim]).evidence
    assert claim.finding.verdict == "holds"
    assert "As the scan reads, the remainder falls as λ^-1.0" in evidence


def test_fishers_test_can_attain_its_level():
    assert Fraction(comb(4, 2), comb(16, 2)) == Fraction(1, 20)
    assert "1/20, at n = 2, r = 4, N = 16" in BY_KEY["fisher_conservative"].finding.outcome


def test_the_erratum_on_one_per_cent_names_the_right_limits():
    def verdict(formula, start):
        search = POISSON_EDGES.where("", lambda c: c.lam >= start)
        return search.always(within(formula, 1))().verdict

    assert [verdict("II.5.10", start) for start in (11.2, 11.3)] == ["fails", "holds"]
    assert [verdict("II.5.1", start) for start in (6, 7)] == ["fails", "holds"]


@pytest.mark.parametrize(
    ("k", "lam", "advised"),
    [(14, 10, "II.3.7(a=3/4)"), (8, 14.3, "II.3.7(a=3/4)"), (21, 30, "II.3.7(a=1)")],
)
def test_the_advice_of_table_II_6_1_depends_on_lambda(k, lam, advised):
    """P is .917, .053 and .054, and the middle begins at .05 for λ < 15 and at .06 otherwise."""
    assert label(Events.at("poisson", k, lam=lam), ADVISED_ROOT) == advised


def test_the_right_limit_of_the_note_is_not_hidden_by_the_left_one():
    """The note ends the middle at .95, and the monograph at .93."""
    finding = BY_KEY["note_middle"].finding
    assert finding.verdict == "ambiguous" and "; right tails;" in finding.range.split("also")[0]
