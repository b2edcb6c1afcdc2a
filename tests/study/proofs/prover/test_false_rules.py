"""A false rule is never proved, however narrowly it is false."""

from fractions import Fraction as F
from functools import cache

import mpmath as mp
import pytest
from model_values import fraction

from molenaar import Binomial, Poisson, approximation, define
from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.study.proofs.prover import all_sizes, branch_and_bound
from molenaar.study.proofs.prover.all_sizes import Rule, prove
from molenaar.study.proofs.prover.errors import Errors, has_no_tail
from molenaar.study.proofs.prover.goals import Goal
from molenaar.study.proofs.prover.large_counts import FIRST_K

TWENTIETH = F(1, 20)
LAX = Rule(TWENTIETH, tolerance=F(50), threshold=F(3))


def square_roots(addition):
    return define("planted", "poisson", deviate=f"2*sqrt(k + 1) - 2*sqrt(lam) + {addition}")


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MAX_UNDECIDED", 1)
    monkeypatch.setattr(branch_and_bound, "MAX_SPLITS", 200)


def test_the_rule_is_proved_if_no_fault_is_planted(impatient):
    assert prove(square_roots("0"), [LAX]) == [(True, None, [], 3)]


@pytest.mark.parametrize(
    ("fault", "k", "lam"),
    [
        ("where(k == 23, 1, 0)", 23, 32),
        ("where(k == 24, 1, 0)", 24, 33),
        ("where(k > 10^40, 1, 0)", 10**41, 10**41),
        ("where(lam == 3, 1, 0)", 1, 3),
        ("1/(1 + 10^14*(lam/13.3 - 1)^2)", 9, F("13.3")),
        ("0/(lam - 13.3)", 9, F("13.3")),
        ("(k - 77)/(k - 77) - 1", 77, 77),
        ("(k + 1 - lam)^2/10^40", 10**42, 10**42 + 10**21),
    ],
)
def test_a_planted_fault_is_not_covered(impatient, fault, k, lam):
    f = square_roots(fault)
    # The plain square roots stand in for the exact tail: they are within 10 per cent of it here.
    exact, planted = (g.cdf(k, lam=lam, digits=20) for g in (approximation("II.3.7(a=1)"), f))
    tail = min(exact, 1 - exact)
    assert tail > 0.055 and not abs(planted - exact) < 0.65 * tail
    (outcome,) = prove(f, [LAX])
    assert not (outcome.proved and outcome.threshold <= lam)


def test_a_bound_is_refused_since_its_errors_differ_beyond_one_half():
    """For p <= 1/2 this rule is true."""
    f, (k, n, p) = approximation("zubkov_serov_upper"), (109_353, 109_567, 1 - F("0.0017394"))
    exact = Binomial(n, p).cdf(k)
    assert exact > 0.05 and n * p * (1 - p) > 190 and f.cdf(k, n=n, p=p) > 1.1 * exact
    (outcome,) = prove(f, [Rule(TWENTIETH, F(10), F(114))])
    assert not outcome.proved and "other errors for p > 1/2" in outcome.undecided[0]


@cache
def first_pieces(f, small_k):
    return list(all_sizes._regions(f, TWENTIETH, f.formula.kind != "normal")[small_k].pieces)


def coordinates(k, lam=None, n=None, p=None):
    """As docs/method.md defines them."""
    if k < FIRST_K:
        return (k, lam) if lam else (k, n, (n - k) * p / (1 - p))
    w = 0 if lam else F(k + 1, n + 1)
    ratio = F(lam) / (k + 1) if lam else p / (1 - p) * (1 - w) / w
    with mp.workdps(40):
        x = mp.log(mp.mpmathify(ratio)) * mp.sqrt(mp.mpmathify((k + 1) * (1 - w)))
        return (fraction(1 / mp.sqrt(k + 1)), fraction(x), w)[: 2 if lam else 3]


def holding(point, pieces):
    (piece,) = (
        piece
        for piece in pieces
        if all(low <= x < high for x, (low, high) in zip(point, piece.box, strict=True))
    )
    return piece


@pytest.mark.parametrize(
    ("label", "k", "parameters"),
    [
        ("II.5.10", 0, {"lam": F("2.9")}),
        ("II.5.10", 23, {"lam": F(24)}),
        ("II.5.10", 24, {"lam": F(33)}),
        ("II.3.1", 10**6, {"lam": F(10**6 + 1500)}),
        ("III.2.2", 0, {"n": 2, "p": F(1, 2)}),
        ("III.2.2", 23, {"n": 10**15, "p": F(3, 10**14)}),
        ("III.2.2", 24, {"n": 39, "p": F(1, 2)}),
        ("III.2.2", 24, {"n": 10**15, "p": F(3, 10**14)}),
        ("lambda_1", 2, {"n": 3, "p": F("0.499")}),
        ("lambda_1", 10**4, {"n": 10**6, "p": F("0.0101")}),
    ],
)
def test_no_piece_settles_the_tightest_rule_that_one_of_its_events_breaks(label, k, parameters):
    """No case is tried, so the models alone must refuse. They must grant a little more."""
    f = approximation(label)
    d = (Poisson if "lam" in parameters else Binomial)(**parameters)
    lower = fraction(d.cdf(k))
    tail = min(lower, 1 - lower)
    error = 100 * abs(fraction(f.cdf(k, digits=30, **parameters)) - lower) / tail
    up_to, just_under = f.formula.kind != "normal", 1 - F(1, 10**12)
    size = parameters["p"] if up_to else d.variance
    goal = Goal(f, error * just_under, size, tail * just_under, up_to)
    point, pieces = coordinates(k, **parameters), first_pieces(f, k < FIRST_K)
    with working():
        for _ in range(100):
            piece, axis = holding(point, pieces), None
            assert goal.covers(piece.reach(goal.measure))
            assert piece.exact is None or not has_no_tail(piece.exact, goal.floor)
            if piece.exact is not None and piece.approximate is not None:
                errors = Errors(piece.exact, piece.approximate)
                assert not errors.within(goal.floor, goal.tolerance)
                if errors.within(goal.floor, error * F("1.0001")):
                    return
                axis = errors.roughest_axis(margin=0)
            pieces = piece.split(axis)
    pytest.fail("the models are too coarse for this test to show anything")
