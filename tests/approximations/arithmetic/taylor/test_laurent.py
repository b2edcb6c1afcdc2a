"""Laurent models against the same expressions in mpmath, down to τ = 1e-30."""

from fractions import Fraction as F
from itertools import product

import pytest
from model_values import holds, in_cube

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.taylor.laurent import LaurentModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, OutOfReachError

BOX = ((0, F(1, 16)), (0, F(1, 4)), (F(-1, 2), F(3, 2)))  # τ, w and s
POINTS = list(product((F(1, 10**30), F(1, 50), F(1, 16)), (F(1, 10**9), F(1, 4)), BOX[2]))
PRECISE = Precise(500)


def arithmetic(degree):
    tau, w, s = TaylorModel.variables(BOX, degree)
    return LaurentModels([tau, w], [s])


CANCELLING = {
    "rational": lambda xp, t, w, s: ((1 + t * s) ** 2 / (w * t) - 1 / (w * t)) * w / (3 - w) ** 2,
    "square root": lambda xp, t, w, s: xp.sqrt(2.25 / t**2 + s / t + w) - 1.5 / t,
    "cube root": lambda xp, t, w, s: xp.power(8 / t**3 + s / t**2, 2, 3) * t - 4 / t,
    "negative power": lambda xp, t, w, s: (xp.power(1 + t * s, -1, 2) - 1) / t,
    "root of a root": lambda xp, t, w, s: xp.sqrt(xp.sqrt(1 / t**4 + s / t**3)) - 1 / t,
    "irrational root": lambda xp, t, w, s: xp.sqrt(2 / t**2 + s / t) * t,
    "varying root": lambda xp, t, w, s: xp.sqrt((1 + w) / t**2) * t + xp.sqrt(1 + xp.exp(w)),
    "quotient": lambda xp, t, w, s: (2 / t**2 + s / t) / xp.sqrt(4 / t**2 + 1) - 1 / t,
    "plain quotient": lambda xp, t, w, s: 1 / (t * (xp.exp(w) / t + s)),
    "product": lambda xp, t, w, s: (xp.sqrt(1 + t * s) * xp.sqrt(1 - t * w) - 1) / t,
    "logarithm": lambda xp, t, w, s: xp.log((1 + t * s) / (1 + t)) / t + xp.log1p(t * t) / t**2,
    "plain logarithm": lambda xp, t, w, s: xp.log(2 + t * s) + xp.log(1 + w),
    "orders": lambda xp, t, w, s: xp.phi(s / 4) * t**2 + xp.asin(w) * t + xp.Phi(w) + 0 * xp.exp(w),
    "branches": lambda xp, t, w, s: xp.where(s > 0, 1 / t + s, 1 / t - w) - 1 / t,
}


@pytest.mark.parametrize("name", CANCELLING)
def test_poles_cancel_and_the_model_encloses_what_is_left(name):
    expression = CANCELLING[name]
    values = [expression(PRECISE, *map(PRECISE.number, point)) for point in POINTS]
    for degree in (2, 7):
        xp = arithmetic(degree)
        model = expression(xp, *xp.symbols).model()
        for point, value in zip(POINTS, values, strict=True):
            assert holds(model, in_cube(BOX, point), value)
    assert model.remainder < 1e-4 or name == "branches"


@pytest.mark.parametrize(
    "expression",
    [
        lambda xp, t, w, s: xp.sqrt(1 / t**2 + s) - (1 + F(1, 10**40)) / t,
        lambda xp, t, w, s: xp.sqrt(2 / t**2) - xp.sqrt(2 / t**2 + s / t),
        lambda xp, t, w, s: xp.sqrt(1 / t) * t,
        lambda xp, t, w, s: xp.log(t),
        lambda xp, t, w, s: xp.Phi(s / t),
        lambda xp, t, w, s: t / w,
        lambda xp, t, w, s: ((1 + t + s) ** 100) ** 100,
        lambda xp, t, w, s: (xp.number(10**300) ** 100) ** 100,
    ],
)
def test_a_pole_that_does_not_cancel_exactly_or_a_vast_term_is_refused(expression):
    xp = arithmetic(2)
    with pytest.raises(OutOfReachError):
        expression(xp, *xp.symbols).model()


@pytest.mark.parametrize(
    "expression",
    [
        lambda xp, t, w, s: s / s,
        lambda xp, t, w, s: (s - 1) ** 3 / (s - 1) ** 2,
        lambda xp, t, w, s: 1 / (s - s),
        lambda xp, t, w, s: xp.sqrt(-1 / t**2),
        lambda xp, t, w, s: xp.power(-8 + t, 1, 3),
        lambda xp, t, w, s: xp.sqrt(1 - 20 * t),
        lambda xp, t, w, s: 0 * xp.log(1 - 20 * t),
    ],
)
def test_what_has_no_value_at_some_point_has_no_model(expression):
    xp = arithmetic(2)
    with pytest.raises(NoModelError):
        expression(xp, *xp.symbols)


def test_comparisons_of_sizes():
    xp = arithmetic(2)
    t, w, s = xp.symbols
    assert (1 / (w * t) > 2 / t) is True and (w * (w - 1) ** 3 > 0) is False
    assert (s * t == t * s) is True and (xp.exp(w) / t < 1 / t / 2) is False
    assert all(truth is UNDECIDED for truth in (s > 0, s * s > 0, w == 0.125, xp.exp(s) > 1))
