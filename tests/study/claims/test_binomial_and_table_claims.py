"""Claims of Chapters III and IV, each run alone, against the print or another route."""

from math import exp, log

import numpy as np
import pytest
from scipy.special import fdtr, ndtr, ndtri
from scipy.stats import binom, poisson

from molenaar import exact
from molenaar.study.claims.checking.choices import error
from molenaar.study.claims.checking.grids import over
from molenaar.study.claims.hemelrijk import terms
from molenaar.study.claims.statements import CLAIMS, identities
from molenaar.study.claims.statements.binomial.by_poisson import PLAIN_4, forced
from molenaar.study.claims.statements.binomial.simple import ARCSINE, ARCSINE_Q
from molenaar.study.claims.verdicts import errata_of
from molenaar.study.events.arrays import Events

BY_KEY = {claim.key: claim for claim in CLAIMS}


@pytest.mark.parametrize(
    ("key", "outcome"),
    [
        ("sign_test_20", "all 14 events"),  # Table III.7.2 has seven, and their mirror images.
        ("sign_test_10_100", "-0.5599 %"),  # Table III.7.2: -.56 at n = 10.
        ("wise_exact_at_zero", "true in all"),
        ("second_term_signs", "-5/512"),  # (-3/8 · 27/8 + 3/8 · 3/2)/72 at mn = rs = 1/4.
        ("bolshev_bound", "all 5,760 events"),
        ("tenth_gamma_tabled", "+0.4162 %"),  # Table IV.5.3: +.42 at n = 2, r = 5, N = 20.
        ("tenth_wise_tabled", "+1.321 %"),  # Table IV.5.3: +1.32 at n = 20, r = 50, N = 200.
    ],
)
def test_a_claim_that_holds_where_its_control_fails(key, outcome):
    claim = BY_KEY[key]
    assert claim.verdict == "holds" and outcome in claim.finding.outcome
    assert {finding.verdict for finding in claim.controls.values()} == {"fails"}


def test_an_identity_fails_with_two_of_its_symbols_swapped():
    def with_degrees(order):
        side = identities._of_snedecor(lambda v1, v2, F: fdtr(*(v1, v2)[::order], F))
        return identities._equal(identities.BINOMIALS, exact.cdf, side)().verdict

    assert [with_degrees(order) for order in (1, -1)] == ["holds", "fails"]


def test_the_advice_on_the_reversed_lambda_4_is_exact_only_in_the_limit():
    # X ≥ 17 at n = 20, p = ½, where n - k - 1 = 3 < nq/3. Table III.7.2 prints -4.59 for λ₃.
    tail = binom.sf(16, 20, 0.5)
    errors = [100 * (forced(i, reverse=True).sf(16, n=20, p=0.5) / tail - 1) for i in (3, 4)]
    assert errors[0] == pytest.approx(-4.59, abs=0.005) and errors[1] < errors[0]
    assert errors[1] == pytest.approx(100 * (poisson.cdf(3, 18.5 * log(2)) / tail - 1))
    (every_event,) = BY_KEY["lambda_4_reversed_finite"].other_findings.values()
    assert every_event.verdict == "fails"
    assert BY_KEY["lambda_4_reversed"].wording.startswith("Mended: In the limit")


def test_advice_is_judged_next_to_its_limit():
    claim = BY_KEY["quick_poisson_3"]
    assert claim.verdict == "ambiguous" and "p from .32 to .4" in claim.sentence


def test_a_poisson_parameter_is_compared_with_the_roots_advised_at_that_p():
    # At n = 3, Table III.7.1 advises the values of b for p = ½ from p = .25 on.
    evidence = BY_KEY["quick_poisson_3"].finding.evidence
    assert "III.3.20(b=-" in evidence and "III.3.20(b=0)" not in evidence


def test_before_the_wider_rule_lambda_4_is_not_reversed_below_one_half():
    events = Events.at("binomial", np.array([13.0]), n=np.array([20.0]), p=np.array([0.4]))
    expected = 100 * (poisson.sf(13, -13.5 * log(0.6)) / binom.sf(13, 20, 0.4) - 1)
    assert error(events, PLAIN_4)[0] == pytest.approx(expected)


@pytest.mark.parametrize("choice", [ARCSINE, ARCSINE_Q])
@pytest.mark.parametrize(("part", "best_at"), [("middle", 1), ("tails", 4)])
def test_the_arcsine_rivals_have_the_error_terms_of_III_3_15_and_III_3_16(choice, part, best_at):
    n, p, k = 40_000, 0.1, 3900
    events = Events.at("binomial", np.array([k], float), n=np.array([n], float), p=np.array([p]))
    xi, pq = ndtri(binom.cdf(k, n, p)), p * (1 - p)
    first = (1 - 2 * p) * (best_at - xi**2) / (12 * (n * pq) ** 0.5)
    second = (1 - pq) * (xi**3 - best_at * xi) / (36 * n * pq)
    deviate = ndtri(ndtr(xi) * (1 + error(events, getattr(choice, part))[0] / 100))
    assert deviate - xi - first == pytest.approx(second, rel=0.05)


def test_a_report_that_does_not_generalise_is_no_erratum():
    claims = [BY_KEY[key] for key in ("tenth_gamma", "tenth_wise")]
    assert all(claim.refuted for claim in claims) and errata_of(claims).empty


def test_the_print_is_not_blamed_for_the_words_of_other_authors():
    claims = [BY_KEY[key] for key in ("hemelrijk_normal", "never_falsely_significant")]
    assert errata_of(claims).cause.tolist() == ["undecided"] * 2


def test_a_sentence_with_an_open_range_has_a_narrower_and_a_wider_claim():
    narrower, wider = BY_KEY["lambda_3_like_5"], BY_KEY["lambda_3_like_5_all_p"]
    assert (narrower.form, narrower.verdict) == ("narrower", "holds")
    assert (wider.form, wider.verdict) == ("wider", "fails")
    assert "The source does not say so much." in wider.sentence


def test_the_poisson_approximation_can_call_a_result_significant_that_is_not():
    assert 1 - exp(-5 * 0.01025) < 0.05 < binom.sf(0, 5, 0.01025)
    claim = BY_KEY["never_falsely_significant"]
    assert claim.refuted and "n = 5, p = 0.01025, X ≥ 1" in claim.evidence


def test_the_two_terms_make_up_the_error_of_the_deviate_in_a_large_table():
    events = over("", "hypergeometric", n=4000, r=6000, N=20000).events
    c = events[events.upper & (events.exact < 0.01)]
    first, second, second_of_normal = terms.terms(c)
    chi = (c.k + 0.5 - 1200) / (4000 * 16000 * 6000 * 14000 / 20000**3) ** 0.5
    rest = chi + ndtri(c.exact) - first
    assert -rest == pytest.approx(second, rel=0.02)
    assert chi * (1 - (1 - 1 / 20000) ** 0.5) - rest == pytest.approx(second_of_normal, rel=0.02)
