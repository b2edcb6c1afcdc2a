from fractions import Fraction

import mpmath
import pandas as pd
import pytest
from flint import fmpq, fmpq_poly
from scipy import stats

from molenaar import Binomial, approximation
from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.arithmetic.series import TERMS
from molenaar.study.claims.statements import CLAIMS
from molenaar.study.proofs.claims import all_cases, limits
from molenaar.study.proofs.claims.all_cases import PROOFS
from molenaar.study.proofs.claims.expansions import MU, leading_error
from molenaar.study.proofs.claims.joining import CONTROL_HOLDS, with_proofs
from molenaar.study.proofs.claims.limits import Statement, counterexamples, sample_points
from molenaar.study.proofs.claims.verdict import Verdict

SMALL = {"max_lam": 21, "max_n": 5, "max_N": 30}


@pytest.fixture(autouse=True)
def _few_k(monkeypatch):
    monkeypatch.setattr(limits, "MAX_K", 6)


@pytest.mark.parametrize(
    ("key", "verdict", "basis", "evidence"),
    [
        ("chordal_in_tails", "holds", "proved", "each of the 9 events"),  # As in Table I.4.1.
        ("peizer_pratt_tenth", "holds", "proved", "under 0.1 %"),
        ("one_per_cent_peizer_pratt", "holds", "proved", "under 1 %"),
        ("one_per_cent_root", "fails", "proved", "proved from λ = 11.3 on"),
        ("sign_test_20", "holds", "proved", "X ≤ 4 (probability 0.005909, error -0.1003 %)"),
        ("never_falsely_significant", "fails", "proved", "every event but X ≥ 1"),
        ("hemelrijk_normal", "fails", "proved", "20 of the 708 events"),  # As in float64.
        ("lambda_4_reversed", "holds", "proved", "conclusion (ii)"),
        ("sandiford_no_more_trials", "holds", "enumerated", "each of these tables"),
        ("tenth_delta", "holds", "enumerated", "an error of 0.5 %"),
        ("tenth_gamma", "fails", "proved", "n = 2, r = 3, N = 20, X ≥ 2 (probability 0.01579"),
        ("tenth_wise", "fails", "proved", "n = 2, r = 4, N = 20, X ≥ 2 (probability 0.03158"),
    ],
)
def test_verdicts(key, verdict, basis, evidence):
    outcome = PROOFS[key](SMALL)
    assert (outcome.verdict, outcome.basis, list(outcome.undecided)) == (verdict, basis, [])
    assert evidence in outcome.evidence


@pytest.mark.parametrize("key", PROOFS)
def test_a_proof_that_holds_runs_a_control(key):
    outcome = PROOFS[key](SMALL)
    assert bool(outcome.control) == (outcome.verdict == "holds")
    # IV.4.9 keeps within a ninth of its stated bound, and so within a quarter of it.
    assert outcome.control_holds == (key == "tenth_delta")


@pytest.mark.parametrize(
    ("search", "proof", "undecided", "control_holds", "expected"),
    [
        ("holds", "holds", 0, False, ["holds", "proved", "all λ", "Seen."]),
        ("holds", "fails", 0, False, ["fails", "proved", "all λ", "Shown."]),
        ("fails", "holds", 0, False, ["fails", "sampled", "a grid", "Seen."]),
        ("holds", "holds", 2, False, ["holds", "sampled", "a grid", "Seen."]),
        ("ambiguous", "holds", 0, False, ["ambiguous", "proved", "all λ", "Seen."]),
        ("holds", "holds", 0, True, ["ambiguous", "proved", "all λ", CONTROL_HOLDS]),
    ],
)
def test_a_proof_joins_the_search(search, proof, undecided, control_holds, expected):
    row = {"basis": "sampled", "range": "a grid", "finding": "Seen.", "evidence": "Searched."}
    searched = pd.DataFrame({"key": ["x", "y"], "verdict": search, "control": "Moved.", **row})
    verdict = Verdict(proof, "proved", "all λ", "Shown.", (), "Tightened.", control_holds)
    proved = pd.DataFrame([verdict._asdict() | {"key": "x", "undecided": undecided}])
    joined = with_proofs(searched, proved)
    assert joined.loc[0, ["verdict", "basis", "range", "finding"]].tolist() == expected
    assert joined.evidence.tolist() == ["Shown. Searched.", "Searched."]
    assert joined.control.tolist() == ["Moved. Tightened.", "Moved."]


def test_every_proof_is_of_a_declared_claim():
    assert set(PROOFS) < {claim.key for claim in CLAIMS}


def test_the_sign_test_bound_fails_below_the_n_that_is_claimed():
    assert all_cases._sign_test("III.5.5", 9, 12).verdict == "holds"
    assert all_cases._sign_test("III.5.5", 8, 12).verdict == "fails"


def test_a_false_significance_is_one_in_scipy_too():
    with working():
        case, false = all_cases._significance(5, 0, True, Fraction(1, 20))
    p = float(case.values[1])
    assert false is True and stats.poisson.sf(0, 5 * p) < 0.05 < stats.binom.sf(0, 5, p)


@pytest.mark.parametrize(("i", "order"), [(1, 1), (2, 2), (3, 2), (4, 2), (5, 3), (6, 2)])
def test_a_leading_error_is_that_of_mpmath_at_a_large_n(i, order):
    n, k, p = 10**9, 3, Fraction(17, 10**10)
    error = approximation(f"lambda_{i}").cdf(k, n=n, p=p, digits=50) - Binomial(n, p).cdf(k, 50)
    outcome, polynomial = leading_error(f"lambda_{i}", k)
    assert outcome == order
    assert float(polynomial(fmpq(17, 10))) == pytest.approx(
        error * n**order * mpmath.exp(1.7), 1e-6
    )


def test_a_formula_that_is_exact_has_no_known_term():
    assert leading_error("lambda_4", 0) == (TERMS, 0)


def test_there_is_a_sample_point_in_every_gap_however_narrow():
    roots = [fmpq(1, 3), fmpq(1, 3) + fmpq(1, 10**12), fmpq(5)]
    polynomials = [MU * (MU + 1) * (MU**2 + 1), fmpq_poly([]), *((MU - x) ** 2 for x in roots)]
    a, b, c, d = sample_points(polynomials)
    assert 0 < a < roots[0] < b < roots[1] < c < roots[2] < d


def test_only_if_is_checked_too():
    def claim(only):
        return lambda k: [] if k else [Statement([MU - 2], [MU - 1], only)]

    assert list(counterexamples(claim(only=False))) == []
    assert list(counterexamples(claim(only=True))) == ["k = 0, np = 1.1"]


@pytest.mark.parametrize("key", limits.CLAIMS)
def test_the_conclusions_in_the_limit_hold_as_meant_and_three_fail_to_the_letter(key):
    outcome = PROOFS[key](SMALL)
    assert (outcome.verdict, outcome.basis) == ("holds", "proved")
    assert ("to the letter it fails" in outcome.evidence) == (key in limits.LITERAL)


def test_a_conclusion_that_is_false_is_refuted(monkeypatch):
    monkeypatch.setitem(limits.CLAIMS, "limit_iii", limits.LITERAL["limit_iii"][1])
    outcome = limits.decided("limit_iii")
    assert outcome.verdict == "fails" and "k = 1, np = 0.3817" in outcome.evidence
