"""The contract of `ArithmeticOf`, over every arithmetic. Expected values are mpmath's own."""

import pkgutil
from fractions import Fraction as F
from importlib import import_module
from math import isnan
from typing import NamedTuple

import mpmath as mp
import numpy as np
import pytest

import molenaar
from molenaar.approximations.arithmetic.ball_numbers import absent, working
from molenaar.approximations.arithmetic.balls import Balls
from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.protocol import ArithmeticOf, NotOfferedError
from molenaar.approximations.arithmetic.series import ExactSeries
from molenaar.approximations.arithmetic.symbols import Symbolic
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.laurent import LaurentModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.study.atlas.arithmetic import Summing
from molenaar.study.proofs.certificates import Balls1970
from molenaar.study.proofs.prover.large_counts.formulas import LargeCountModels
from molenaar.study.proofs.prover.large_counts.tails import Resolution
from molenaar.study.proofs.prover.single_counts.formulas import SingleCountModels


def T(z):
    return (1 - z**2 + 2 * z * mp.log(z)) / (1 - z) ** 2


def beta(x, a, b):
    return mp.betainc(a, b, 0, x, regularized=True)


def poisson_cdf(lam, k):
    return sum(mp.exp(-lam) * lam**j / mp.factorial(j) for j in range(int(k) + 1))


def binomial_cdf(n, p, k):
    return sum(mp.binomial(n, j) * p**j * (1 - p) ** (n - j) for j in range(int(k) + 1))


def probit(P):
    return mp.sqrt(2) * mp.erfinv(2 * P - 1)


MEANINGS = {
    "+": mp.fadd, "-": mp.fsub, "*": mp.fmul, "/": mp.fdiv, "**": mp.power,
    "<": lambda a, b: a < b, "where": lambda yes, condition, no: yes if condition else no,
    "sqrt": mp.sqrt, "log": mp.log, "exp": mp.exp, "asin": mp.asin, "floor": mp.floor,
    "Phi": mp.ncdf, "phi": mp.npdf, "Gamma": mp.gamma, "quantile": probit,
    "T": T, "I": beta, "F": poisson_cdf, "G": binomial_cdf,
}  # fmt: skip


def term_value(term):
    if term.op == "number":
        return mp.mpmathify(term.value)
    return MEANINGS[term.op](*map(term_value, term.operands))


def ball_value(ball):
    if absent(ball):
        return mp.nan
    assert ball.value.rad() < 1e-30
    return mp.mpf(ball.value.mid().str(45, radius=False))


def series_value(series):
    assert series.shift == 0 and not any(series.terms[1:])
    return mp.mpf(int(series.terms[0][0].p)) / int(series.terms[0][0].q)


def model_value(model):
    low, high = model.bounds()
    assert high - low < 1e-10
    return mp.mpf(model.centre)


class Subject(NamedTuple):
    """An arithmetic, how to read one of its numbers in mpmath, and how close that must come."""

    xp: ArithmeticOf
    read: object
    tolerance: float
    lift: object = None  # Makes an argument from a fraction; by default `xp.number`.
    lacks: frozenset = frozenset()  # The names in VALUES that must raise NotOfferedError.

    def number(self, value):
        return (self.lift or self.xp.number)(F(value))


def array_value(x):
    return mp.mpf(np.asarray(x, dtype=float).item())


# By operation: the call, given the arithmetic and a maker of its numbers; and the true value.
VALUES = {
    "number": (lambda xp, x: xp.number(F(22, 7)), lambda: mp.mpf(22) / 7),
    "frac": (lambda xp, x: xp.frac(-1, 6), lambda: mp.mpf(-1) / 6),
    "operators": (
        lambda xp, x: 2 - (1 + x("1/3")) ** 2 * 3 / x(7) + 1 / -x(5),
        lambda: mp.mpf(109) / 105,
    ),
    "where": (lambda xp, x: xp.where(x(1) < x(2), x(3), x(4)), lambda: 3),
    "where not": (lambda xp, x: xp.where(x(2) < x(1), x(3), x(4)), lambda: 4),
    "isfinite": (lambda xp, x: xp.where(xp.isfinite(x(2)), x(3), x(4)), lambda: 3),
    "floor": (lambda xp, x: xp.floor(x("-5/2")), lambda: -3),
    "sqrt": (lambda xp, x: xp.sqrt(x(2)), lambda: mp.sqrt(2)),
    "power": (lambda xp, x: xp.power(x(5), -2, 3), lambda: 1 / mp.cbrt(25)),
    "exp": (lambda xp, x: xp.exp(x("-3/4")), lambda: mp.exp(-0.75)),
    "log": (lambda xp, x: xp.log(x(3)), lambda: mp.log(3)),
    "log1p": (lambda xp, x: xp.log1p(x("1/1024")), lambda: mp.log(1 + 1 / 1024)),
    "asin": (lambda xp, x: xp.asin(x("1/2")), lambda: mp.pi / 6),
    "gamma": (lambda xp, x: xp.gamma(x("3/2")), lambda: mp.sqrt(mp.pi) / 2),
    "Phi": (lambda xp, x: xp.Phi(x("-5/4")), lambda: mp.ncdf(-1.25)),
    "phi": (lambda xp, x: xp.phi(x("-5/4")), lambda: mp.npdf(1.25)),
    "quantile": (lambda xp, x: xp.quantile(x("1/32")), lambda: probit(mp.mpf(1) / 32)),
    "deviance": (lambda xp, x: xp.deviance(x(3))[0], lambda: 1 + T(mp.mpf(3))),
    "deviance slope": (lambda xp, x: xp.deviance(x("17/16"))[1], lambda: 16 * T(mp.mpf(17) / 16)),
    "deviance_remainders": (
        lambda xp, x: xp.deviance_remainders(x(3))[0],
        lambda: (T(mp.mpf(3)) + mp.mpf(2) / 3) / 4,
    ),
    "deviance_remainders third": (
        lambda xp, x: xp.deviance_remainders(x("5/4"))[1],
        lambda: 64 * (T(mp.mpf(1.25)) + mp.mpf(1) / 12 - mp.mpf(1) / 96),
    ),
    "incomplete_beta": (
        lambda xp, x: xp.incomplete_beta(x("5/2"), x(4), x("1/4")),
        lambda: beta(0.25, 2.5, 4),
    ),
    "poisson_tail": (lambda xp, x: xp.poisson_tail(False, x(1), x(3)), lambda: 4 * mp.exp(-3)),
    "poisson_tail upper": (lambda xp, x: xp.poisson_tail(True, x(0), x(3)), lambda: -mp.expm1(-3)),
    "binomial_tail": (
        lambda xp, x: xp.binomial_tail(False, x(1), x(4), x("1/4")),
        lambda: 189 / 256,
    ),
    "binomial_tail upper": (
        lambda xp, x: xp.binomial_tail(True, x(1), x(4), x("1/4")),
        lambda: 67 / 256,
    ),
}
UNDEFINED = {
    "sqrt": lambda xp, x: xp.sqrt(x(-1)),
    "power": lambda xp, x: xp.power(x(-8), 1, 3),
    "log": lambda xp, x: xp.log(x(-1)),
    "log1p": lambda xp, x: xp.log1p(x(-2)),
    "asin": lambda xp, x: xp.asin(x(2)),
    "gamma": lambda xp, x: xp.gamma(x(-2)),
    "quantile": lambda xp, x: xp.quantile(x(2)),
    "deviance": lambda xp, x: xp.deviance(x(-1))[0],
    "deviance_remainders": lambda xp, x: xp.deviance_remainders(x(-1))[1],
    "incomplete_beta": lambda xp, x: xp.incomplete_beta(x(2), x(3), x(2)),
    "poisson_tail": lambda xp, x: xp.poisson_tail(False, x(1), x(-1)),
    "binomial_tail": lambda xp, x: xp.binomial_tail(False, x(1), x(4), x(2)),
}
RATIONAL = {"number", "frac", "operators"}
TAILS = {name for name in VALUES if "tail" in name or "beta" in name}
(UNIT,) = TaylorModel.variables([(0, 1)], degree=2)
SUBJECTS = {
    "TaylorModels": Subject(TaylorModels(UNIT), model_value, 1e-14, lacks=TAILS),
    "LaurentModels": Subject(
        LaurentModels([UNIT], []), lambda x: model_value(x.model()), 1e-14, lacks=TAILS
    ),
    "SingleCountModels": Subject(
        SingleCountModels([UNIT], []),
        lambda x: model_value(x.model()),
        1e-14,
        lacks=TAILS - {"poisson_tail", "poisson_tail upper"},
    ),
    "LargeCountModels": Subject(
        LargeCountModels(((0, 0.125), (0, 0.5)), Resolution(degree=2)),
        lambda x: model_value(x.model()),
        1e-14,
        lacks=TAILS,
    ),
    "Float64": Subject(Float64(), array_value, 1e-14),
    "Summing": Subject(Summing(), array_value, 1e-14, lambda value: np.array([float(value)])),
    "Precise": Subject(Precise(160), mp.mpf, 1e-35),
    "Balls": Subject(Balls(), ball_value, 1e-30),
    "Balls1970": Subject(Balls1970(), ball_value, 1e-30),
    "Symbolic": Subject(Symbolic(), term_value, 1e-35),
    "ExactSeries": Subject(ExactSeries(), series_value, 1e-35, lacks=VALUES.keys() - RATIONAL),
}


def descendants(base):
    return {x for child in base.__subclasses__() for x in {child, *descendants(child)}}


def test_every_arithmetic_and_every_operation_is_tried():
    for module in pkgutil.walk_packages(molenaar.__path__, "molenaar."):
        import_module(module.name)
    ours = {x.__name__ for x in descendants(ArithmeticOf) if x.__module__.startswith("molenaar")}
    assert ours == SUBJECTS.keys()
    assert ArithmeticOf.__abstractmethods__ <= VALUES.keys()


@pytest.mark.parametrize("operation", VALUES)
@pytest.mark.parametrize("name", SUBJECTS)
def test_an_operation_gives_its_value_or_says_that_it_cannot(name, operation):
    subject, (call, truth) = SUBJECTS[name], VALUES[operation]
    with working(), mp.workdps(50):
        if operation in subject.lacks:
            with pytest.raises(
                (NotOfferedError, TypeError) if "where" in operation else NotOfferedError
            ):
                call(subject.xp, subject.number)
            return
        error = abs(subject.read(call(subject.xp, subject.number)) - truth())
        if (name, operation) == ("Balls1970", "Phi"):
            assert 0 < error < 1.5e-7  # Half of Hastings' bound for erf.
        else:
            assert error <= subject.tolerance * abs(truth())


@pytest.mark.parametrize("operation", UNDEFINED)
@pytest.mark.parametrize("name", ["Float64", "Summing", "Precise", "Balls", "Balls1970"])
def test_an_operation_outside_its_domain_gives_nan(name, operation):
    subject = SUBJECTS[name]
    with working(), np.errstate(all="ignore"):
        assert isnan(subject.read(UNDEFINED[operation](subject.xp, subject.number)))
        assert isnan(subject.read(subject.xp.nan))
