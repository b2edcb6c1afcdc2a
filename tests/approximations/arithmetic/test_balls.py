"""Ball arithmetic against mpmath, which shares no code with Arb."""

from fractions import Fraction
from random import Random

import flint
import mpmath
import pytest
from flint import arb, arb_series

from molenaar import approximation
from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    UNDEFINED,
    UNKNOWN,
    Ball,
    UndecidedError,
    coefficients,
    head,
    integer,
    working,
)
from molenaar.approximations.arithmetic.balls import Balls, enclosed_tail
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.catalogue.definitions import define
from molenaar.approximations.formulas import FORMULAS

MP = Precise(256)
POINTS = {
    "poisson": [(3, {"lam": "7.3"}), (4, {"lam": "4.5"})],
    "binomial": [(9, {"n": 13, "p": "0.71"}), (8, {"n": 14, "p": "1/2"})],
    "hypergeometric": [(8, {"n": 23, "r": 12, "N": 37}), (5, {"n": 9, "r": 16, "N": 32})],
}


@pytest.fixture(autouse=True)
def _precision():
    with working(terms=6):
        yield


def near(value, slack="1e-45"):
    return arb(mpmath.nstr(value, 55), slack)


def enclosed(f, upper, k, parameters):
    xp = Balls()
    return enclosed_tail(
        f, xp, upper, k, {x: xp.number(Fraction(v)) for x, v in parameters.items()}
    )


def assert_as_in_mpmath(f, upper, k, parameters):
    ball, value = enclosed(f, upper, k, parameters), f.checked_tail(upper, k, parameters, 50)
    if mpmath.isnan(value):
        assert ball is UNDEFINED, f
    else:
        assert ball.value.overlaps(near(value)) and ball.value.rad() < 1e-17, f


def test_every_formula_is_enclosed_narrowly():
    for formula in FORMULAS:
        for upper, point in zip((False, True), POINTS[formula.distribution], strict=True):
            assert_as_in_mpmath(approximation(formula.id), upper, *point)


def test_a_formula_from_text_is_enclosed():
    text = "asin(phi(k/lam)) + Phi(log1p(k) - log(lam)) + k**(2/3) - exp(T(k/lam)) - floor(lam)/7"
    f = define("in_balls", distribution="poisson", deviate=f"{text} + lam**(1/k) - sqrt(lam)**-3")
    assert_as_in_mpmath(f, False, 3, {"lam": "7.3"})


@pytest.mark.parametrize(("k", "lower"), [(-1, 0), (5, 1)])
def test_outside_the_support_the_tail_is_exact(k, lower):
    for upper in (False, True):
        tail = enclosed(approximation("III.4.6"), upper, k, {"n": 5, "p": "0.3"})
        assert tail.value == abs(upper - lower)


def test_the_global_settings_are_restored_even_after_an_error():
    before = flint.ctx.prec, flint.ctx.cap
    with pytest.raises(KeyError), working(300, 17):
        assert (flint.ctx.prec, flint.ctx.cap) == (300, 17)
        raise KeyError
    assert (flint.ctx.prec, flint.ctx.cap) == before


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (arb(0), [True, True, False, True, False, False]),
        (arb(1), [False, True, True, False, True, False]),
        (arb(2), [False, False, False, True, True, True]),
        (arb(1, 0.1), [UNDECIDED] * 6),
    ],
)
def test_comparisons_never_guess(x, expected):
    ball = Ball(x)
    assert [ball < 1, ball <= 1, ball == 1, ball != 1, ball >= 1, ball > 1] == expected


def test_undecided_follows_three_valued_logic():
    assert [UNDECIDED & False, False & UNDECIDED, True | UNDECIDED] == [False, False, True]
    for outcome in (UNDECIDED & True, False | UNDECIDED, True ^ UNDECIDED, ~UNDECIDED):
        assert outcome is UNDECIDED
    assert (UNDECIDED & UNDECIDED) is (UNDECIDED | UNDECIDED) is UNDECIDED
    with pytest.raises(UndecidedError):
        bool(Ball(arb(0, 1)))


def test_only_a_ball_of_radius_zero_is_an_integer():
    assert integer(arb(5)) == 5
    for ball in (arb(5, 0.4), arb(5, 1e-30), arb(5.5)):
        with pytest.raises(ValueError, match="not exactly a whole number"):
            integer(ball)


def test_an_undecided_branch_gives_the_union():
    xp = Balls()
    assert xp.where(True, 1, 2).value == 1 and xp.floor(Ball(arb(2.5, 0.1))).value == 2
    union = xp.where(UNDECIDED, 1, 2).value
    assert union.contains(1) and union.contains(2)
    assert xp.where(UNDECIDED, 1, UNDEFINED) is UNKNOWN
    assert xp.where(UNDECIDED, True, False) is UNDECIDED
    steps = xp.floor(Ball(arb(3, 0.1))).value
    assert steps.contains(2) and steps.contains(3)


def test_what_may_not_be_smooth_has_no_series():
    xp, x = Balls(), Ball(arb_series([arb(0.5, 0.1), 1]))
    assert xp.where(x < 0.5, x, 2 * x) is xp.floor(2 * x) is xp.quantile(x) is UNKNOWN
    assert xp.poisson_tail(True, x, 3) is xp.incomplete_beta(x, 2, 0.5) is UNKNOWN


def test_a_ball_across_a_reversal_encloses_both_sides():
    f, xp = approximation("lambda_2"), Balls()
    given = {"n": xp.number(10), "p": Ball(arb(0.5, 1e-6))}
    tail = enclosed_tail(f, xp, False, 7, given).value
    assert tail.is_finite()
    for p in ("0.4999995", "0.5", "0.5000005"):
        assert tail.contains(float(f.cdf(7, n=10, p=p)))


def test_no_value_is_told_apart_from_no_enclosure():
    xp = Balls()
    for function in (xp.sqrt, xp.log, lambda x: xp.deviance(x)[0], lambda x: xp.log1p(x - 1)):
        assert function(Ball(arb(-1, 0.5))) is UNDEFINED
        assert function(Ball(arb(0.1, 0.5))) is UNKNOWN
    assert xp.asin(1.5) is xp.binomial_tail(True, 1, 4, 1.5) is 1 / Ball(arb(0)) is UNDEFINED
    assert xp.sqrt(0).value == 0 and xp.log(0) is 1 / Ball(arb(0, 1)) is UNKNOWN
    assert 0 * UNKNOWN is UNKNOWN
    assert UNKNOWN + UNDEFINED is Ball(arb(1)) * UNDEFINED is UNDEFINED
    assert [xp.isfinite(x) for x in (1, UNDEFINED, UNKNOWN)] == [True, False, UNDECIDED]


def test_powers_and_absolute_values():
    two = Ball(arb(2))
    assert [(two**e).value for e in (0, 1, 5, -2)] == [1, 2, 32, 0.25]
    assert (9 ** (1 / two)).value.contains(3) and (-two) ** 0.5 is UNKNOWN
    assert abs(Ball(arb_series([-2, 1]))).value[1] == -1
    assert abs(Ball(arb_series([arb(0, 1), 1]))) is UNKNOWN


FUNCTIONS = {
    "roots": lambda xp, x: xp.sqrt(x * (3 - x)) + xp.power(x, 2, 3),
    "elementary": lambda xp, x: xp.log(x) * xp.exp(-x) + xp.log1p(x) / xp.asin(x / 2),
    "normal": lambda xp, x: xp.Phi(2 * x - x**2) + xp.phi(x),
    "level": lambda xp, x: xp.deviance(x**2)[0],
    "slope": lambda xp, x: xp.deviance(1 / x)[1],
    "second": lambda xp, x: xp.deviance_remainders(x**2)[0],
    "third": lambda xp, x: xp.deviance_remainders(1 / x)[1],
    "poisson": lambda xp, x: xp.poisson_tail(False, 2, 3 * x**2) - xp.poisson_tail(True, 4, 5 * x),
    "binomial": lambda xp, x: (
        xp.binomial_tail(False, 2, 7, x**2 / 3) - xp.binomial_tail(True, 1.5, 6.25, x / 2)
    ),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_taylor_coefficients_hold_at_a_point_and_throughout_a_wide_ball(name):
    """The references are differences in mpmath. At x = 1 the deviance has a removable pole."""
    function = FUNCTIONS[name]
    wide = function(Balls(), Ball(arb_series([arb(1, 0.125), 1], prec=4))).value
    assert wide.prec == 4 and all(wide[j].is_finite() for j in range(4))
    h = MP.frac(1, 2**40)
    for x in (0.875, 1.0, 1.001, 1.125):
        a, b, c, d, e = (function(MP, x + j * h) for j in range(-2, 3))
        expected = c, (d - b) / (2 * h), (d - 2 * c + b) / (2 * h**2)
        expected += ((e - 2 * d + 2 * b - a) / (12 * h**3),)
        narrow = function(Balls(), Ball(arb_series([x, 1], prec=4))).value
        assert head(function(Balls(), Ball(arb(x))).value).overlaps(near(c))
        for j, value in enumerate(expected):
            assert wide[j].overlaps(near(value, "1e-20"))
            assert abs(narrow[j] - near(value)) < 1e-16


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_series_does_not_depend_on_what_was_computed_before_with_fewer_terms(name):
    def series():
        return FUNCTIONS[name](Balls(), Ball(arb_series([1.125, 1], prec=5))).value

    with working(bits=131, terms=2):  # A precision of its own, so that no cache is warm.
        short = series()
    with working(bits=131, terms=5):
        later = coefficients(series(), 5)
    assert all(map(arb.overlaps, later, coefficients(series(), 5)))
    with pytest.raises(ValueError, match="a series of 2 terms was asked for 5"):
        coefficients(short, 5)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_wide_ball_gives_a_ball_that_holds_every_value(name):
    random = Random(name)
    for _ in range(12):
        centre, radius = random.uniform(0.7, 1.3), 10 ** random.uniform(-4, -0.9)
        ball = FUNCTIONS[name](Balls(), Ball(arb(centre, radius))).value
        assert ball.is_finite()
        for x in (centre - radius, centre, centre + radius):
            assert ball.overlaps(near(FUNCTIONS[name](MP, MP.number(Fraction(x)))))
