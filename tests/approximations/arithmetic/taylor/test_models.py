"""Every operation on Taylor models encloses its result, as found in fractions or in mpmath.

The operands are chosen so that each term of a bound is needed: the functions sit at the very edge
of their remainders, degrees are low, and the points are the corners at which norms are attained.
"""

from fractions import Fraction as F
from itertools import product

import mpmath as mp
import numpy as np
import pytest
from flint import arb
from model_values import fraction, holds, polynomial

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.monomials import monomials
from molenaar.approximations.arithmetic.taylor.operators import NoModelError

POINTS = [(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 0), (F(1, 3), F(-5, 7))]
# The degree of the polynomial within a model of degree 4, and its remainder. With no remainder and
# no term dropped, only the bound on rounding is left.
KINDS = [(2, 0), (4, 0), (2, 0.7), (4, 0.01), (-1, 0.3)]


class Operand:
    """A random model, and the function at the upper edge of its remainder."""

    def __init__(self, rng, degree, remainder, signed=False):
        terms = monomials(2, 4)
        coefficients = rng.uniform(-signed, 1, terms.count) * (terms.degrees <= degree)
        self.model = TaylorModel(terms, coefficients, remainder)

    def __call__(self, *point):
        return polynomial(self.model, point) + F(self.model.remainder)


@pytest.fixture(params=product(KINDS, (False, True)), ids=str)
def operands(request):
    (degree, remainder), signed = request.param
    rng = np.random.default_rng(21)
    return [Operand(rng, degree, remainder * rng.random(), signed) for _ in range(3)]


def test_sums_and_products(operands):
    for f, g in product(operands, repeat=2):
        for point in POINTS:
            assert holds(f.model + g.model, point, f(*point) + g(*point))
            assert holds(f.model * g.model, point, f(*point) * g(*point))
        assert holds(-f.model, (1, 1), -f(1, 1))


@pytest.mark.parametrize("number", [F(1, 3), -7.1, 3**40])
def test_plain_numbers_as_operands(operands, number):
    for f, point in product(operands, POINTS):
        assert holds(f.model * number, point, f(*point) * F(number))
        assert holds(number - f.model, point, F(number) - f(*point))
        assert holds(f.model / number, point, f(*point) / F(number))
        assert holds(f.model.constant(number), point, number)


def test_bounds_and_ball(operands):
    for f, point in product(operands, POINTS):
        low, high = f.model.bounds()
        ball = f.model.ball()
        for value in (f(*point), f(*point) - 2 * F(f.model.remainder)):
            assert low <= value <= high
            assert abs(value - F(float(ball.mid()))) <= float(ball.rad())


def test_halves_and_faces(operands):
    for f, (x, y) in product(operands, POINTS):
        for sign, across, along in zip((-1, 1), f.model.halves(0), f.model.halves(1), strict=True):
            assert holds(across, (x, y), f(F(x + sign, 2), y))
            assert holds(along, (x, y), f(x, F(y + sign, 2)))
        for sign in (-1, 0, 1):
            assert holds(f.model.face(0, sign), (x, y), f(sign, y))
            assert holds(f.model.face(1, sign), (x, y), f(x, sign))


def test_integral(operands):
    for f, (x, y) in product(operands, POINTS):
        # Boole's rule is exact up to degree 5.
        mean = sum(weight * f(x, F(j * y, 4)) for j, weight in enumerate((7, 32, 12, 32, 7))) / 90
        assert holds(f.model.integral(1), (x, y), mean * y)


def test_substitution(operands):
    f, g, _ = operands
    shrink = F(0.99 / max(map(abs, g.model.bounds())))
    composed = f.model.substituted(1, g.model * shrink)
    for x, y in POINTS:
        assert holds(composed, (x, y), f(x, g(x, y) * shrink))
    for outside in (g.model * shrink + 2, g.model * shrink - 2):
        with pytest.raises(NoModelError):
            f.model.substituted(1, outside)


def test_variables_and_balls_as_constants():
    x, y = TaylorModel.variables([(F(1, 3), F(5, 7)), (-0.1, 0.7)], degree=1)
    assert holds(x, (-1, 0), F(1, 3)) and holds(x, (1, 0), F(5, 7))
    assert holds(y, (0, -1), -0.1) and holds(y, (0, 1), 0.7)
    assert holds(x.constant(arb(3, 0.5)), (0, 0), 3.5)
    assert holds(x * arb(3, 0.5), (1, 0), F(5, 2)) and holds(x + arb(3, 0.5), (1, 0), F(59, 14))


def test_the_rounding_of_the_bounds_themselves():
    def model(centre, remainder, *slopes):
        return TaylorModel(monomials(2, 1), np.array([centre, *(slopes or (0.0, 0.0))]), remainder)

    assert F(model(0, 1.0).remainder) + F(2**-60) <= (model(0, 1.0) + model(0, 2**-60)).remainder
    assert holds(model(1e-170, 0) * model(1e-170, 0), (0, 0), F(1e-170) ** 2)
    low, high = model(1, 2**-60).bounds()
    assert low < 1 < high
    assert model(-1, 0, 1, 2**-60).bounds()[1] >= 2**-60
    with pytest.raises(NoModelError):
        model(1e60, 0) ** 2


def deviance_remainder(j):
    """The integral of 2(1 - t)(-t)^j/(1 + t(z - 1)) from 0 to 1, by Euler's formula."""
    return lambda z: 2 * (-1) ** j * mp.hyp2f1(1, j + 1, j + 3, 1 - z) / ((j + 1) * (j + 2))


FUNCTIONS = {
    "reciprocal": (lambda xp, x: 1 / x, lambda x: 1 / x, 1),
    "sqrt": (lambda xp, x: xp.sqrt(x), mp.sqrt, 1),
    "power": (lambda xp, x: xp.power(x, -2, 3), lambda x: mp.cbrt(x) ** -2, 1),
    "log": (lambda xp, x: xp.log(x), mp.log, 1),
    "log1p": (lambda xp, x: xp.log1p(x), mp.log1p, 0),
    "exp": (lambda xp, x: xp.exp(4 * x), lambda x: mp.exp(4 * x), -1),
    "asin": (lambda xp, x: xp.asin(x), mp.asin, 0.25),
    "gamma": (lambda xp, x: xp.gamma(x / 8 + 2), lambda x: mp.gamma(x / 8 + 2), 1),
    "Phi": (lambda xp, x: xp.Phi(3 * x), lambda x: mp.ncdf(3 * x), -1),
    "phi": (lambda xp, x: xp.phi(3 * x), lambda x: mp.npdf(3 * x), 0.5),
    "floor": (lambda xp, x: xp.floor(x), mp.floor, 1),
    "quantile": (lambda xp, x: xp.quantile(x / 2), lambda x: mp.sqrt(2) * mp.erfinv(x - 1), 1),
    "level": (lambda xp, x: xp.deviance(x)[0], deviance_remainder(0), 1),
    "slope": (lambda xp, x: xp.deviance(x)[1], deviance_remainder(1), 1.125),
    "second": (lambda xp, x: xp.deviance_remainders(x)[0], deviance_remainder(2), 1),
    "third": (lambda xp, x: xp.deviance_remainders(x)[1], deviance_remainder(3), 2),
    "poisson": (lambda xp, x: xp.poisson_tail(False, 1, x), lambda x: (1 + x) * mp.exp(-x), 2),
    "branches": (lambda xp, x: xp.where(x > 1, 3 * x, -x), lambda x: 3 * x if x > 1 else -x, 1),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions(name):
    modelled, true, centre = FUNCTIONS[name]
    shapes = [(0.5, 0, 0), (0.25, 0.125, 0.0625), (2**-12, 0, 0), (0, 0, 0.25), (0, 0, 0)]
    for degree, (slope, bend, remainder) in product((1, 2, 6), shapes):
        coefficients = np.array([centre, slope, bend, 0, 0, 0, 0][: degree + 1], dtype=float)
        x = TaylorModel(monomials(1, degree), coefficients, remainder)
        model = modelled(TaylorModels(x), x)
        for h, edge in product((-1, F(1, 3), 1), {-remainder, remainder}):
            with mp.workdps(30):
                assert holds(model, [h], fraction(true(mp.mpmathify(polynomial(x, [h]) + F(edge)))))


def test_models_are_sharp():
    x, y = TaylorModel.variables([(1, 1.1), (2, 2.1)], degree=8)
    xp = TaylorModels(x)
    low, high = (xp.exp(xp.log(x * y) / 2) - xp.sqrt(x) * xp.sqrt(y)).bounds()
    assert high - low < 1e-9


@pytest.mark.parametrize("name", ["reciprocal", "sqrt", "power", "log", "level", "quantile"])
def test_a_function_has_no_model_where_it_may_be_undefined(name):
    (x,) = TaylorModel.variables([(-0.01, 1)], degree=3)
    with pytest.raises(NoModelError):
        FUNCTIONS[name][0](TaylorModels(x), x)


def test_a_comparison_holds_on_the_whole_box_or_is_undecided():
    (x,) = TaylorModel.variables([(1, 2)], degree=1)
    assert (x > 0.9, x >= 0.9, x != 0.9, x < 2.1, x <= 2.1) == (True,) * 5
    assert (x < 0.9, x <= 0.9, x == 0.9, x > 2.1, x >= 2.1) == (False,) * 5
    assert all(truth is UNDECIDED for truth in (x > 1.1, x < 1.9, x == 1.5, x >= 2, x != 1))


def test_a_polynomial_of_a_model(operands):
    for f, point in product(operands, POINTS):
        for series in ([1e6, 1e-6], [0.1, 0.3], [0, 0, 0.7], [0.3, 0.1, 0.2, 0.9, 0.7]):
            value = sum(F(c) * f(*point) ** j for j, c in enumerate(series))
            assert holds(f.model._polynomial(series, 0), point, value)
            assert holds(f.model._polynomial(series, 0.5), point, value + F(1, 2))


@pytest.mark.parametrize("degree", [1, 2, 5])
@pytest.mark.parametrize("radius", [1e-9, 0.1, 0.9])
def test_the_binomial_series_of_reciprocals_and_roots(degree, radius):
    (x,) = TaylorModel.variables([(3 - 3 * F(radius), 3 + 3 * F(radius))], degree)
    for t in (-1, F(1, 3), 1):
        value = 3 + 3 * F(radius) * t
        assert holds(x.reciprocal(), (t,), 1 / value) and holds(1 / -x, (t,), -1 / value)
        for order in (2, 3):
            root = x.root(order)
            low, high = (polynomial(root, (t,)) + sign * F(root.remainder) for sign in (-1, 1))
            assert max(low, 0) ** order <= value <= high**order
    for function in (lambda: (x - 3).reciprocal(), lambda: (-x).root(2), lambda: x * 10**400):
        with pytest.raises(NoModelError):
            function()
