import pickle
from fractions import Fraction
from math import asin, erf, exp, floor, log, pi, sqrt

import numpy as np
import pytest

from molenaar import Hypergeometric, approximation, error_table
from molenaar.approximations.catalogue.definitions import define
from molenaar.expressions import evaluate

WISE = {"w": "(2*r - k)/M", "M": "2*N - n + 1"}
TABLES = {"n": np.array([[13], [40], [21]]), "r": np.array([[21], [9], [30]]), "N": 60}
TWINS = [
    ("II.3.7(a=0.9)", {"deviate": "2*sqrt(k + 0.9) - 2*sqrt(lam)"}, {"lam": 6.5}),
    ("II.4.8", {"deviate": "3*(k+1)^0.5 - (k+1)^(-1/2)/3 - 3*(λ*sqrt(k+1))**(1/3)"}, {"lam": 3}),
    ("III.2.2", {"deviate": "(k + 1/2 − n·p)/sqrt(n*p*q)"}, {"n": 12, "p": [[0.3], [0.8]]}),
    ("lambda_2", {"lam": "(2*n - k)*p/(1 + q)"}, {"n": 12, "p": [[0.3], [0.5], [0.8]]}),
    ("IV.2.3", {"deviate": "(k + 0.5 - n*r/N)/sqrt(m*n*r*s/N³)"}, TABLES),
    ("mu", {"lam": "n*r/N"}, TABLES),
    ("IV.4.1", {"p": "w", "steps": WISE}, TABLES),
    ("IV.4.1", {"n": "N - m", "p": "w", "steps": WISE}, TABLES),
]


@pytest.mark.parametrize(("label", "texts", "parameters"), TWINS)
def test_a_catalogue_formula_typed_as_text_gives_the_same_numbers(label, texts, parameters):
    twin = approximation(label)
    f = define("twin", twin.formula.distribution, **texts)
    assert f.formula.kind == twin.formula.kind
    k = np.arange(-1, 14)
    np.testing.assert_allclose(f.sf(k, **parameters), twin.sf(k, **parameters), rtol=1e-11)
    one = {name: np.ravel(value)[0] for name, value in parameters.items()}
    assert abs(f.cdf(3, digits=40, **one) / twin.cdf(3, digits=40, **one) - 1) < 1e-38


def Phi(u):
    return (1 + erf(u / sqrt(2))) / 2


@pytest.mark.parametrize(
    ("text", "deviate"),
    [
        ("ln(k) - log1p(lambda) + arcsin(1/k)", log(3) - log(3.5) + asin(1 / 3)),
        ("exp(-k) + Φ(lam) - phi(1)", exp(-3) + Phi(2.5) - exp(-0.5) / sqrt(2 * pi)),
        ("k^(1/lam) - floor(lam) + lam^-0.333", 3**0.4 - floor(2.5) + 2.5**-0.333),
        ("T(k) + T(1)", (1 - 9 + 6 * log(3)) / 4),
        ("-k^2/9", -1),
        (0.5, 0.5),
    ],
)
def test_functions_and_powers(text, deviate):
    f = define("f", "poisson", deviate=text)
    assert f.cdf(3, lam=2.5) == pytest.approx(Phi(deviate), rel=1e-13)
    assert f.cdf(3, lam=2.5, digits=20) == pytest.approx(Phi(deviate), rel=1e-13)


def test_the_name_works_like_one_of_the_catalogue_and_can_be_defined_again():
    define("again", "hypergeometric", p="1/2")
    f = define("again", "hypergeometric", p="r/N")
    errors = error_table(Hypergeometric(4, 50, 200), ["again", "with_replacement"])
    assert errors.approximate[::2].tolist() == errors.approximate[1::2].tolist()
    assert pickle.loads(pickle.dumps(f)).cdf(0, n=4, r=50, N=200) == pytest.approx(0.75**4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("k - lamda", "deviate: at character 5, 'lamda': unknown name lamda; did you mean lam"),
        ("k^2 - x", "character 7, 'x': unknown name x; known here: k, lam"),
        ("sqr(k)", "character 1.*unknown function sqr; did you mean sqrt"),
        ("sqrt(k, 2)", "sqrt takes one argument"),
        ("k(1 + lam)", "write a product with"),
        ("2 k", "write a product with"),
        ("sqrt((k + 1)", "character 5.*never closed"),
        ("k + 1)", "character 6.*closes nothing"),
        ("k + 0,9", "decimal point"),
        ("k +", "missing"),
        (" ", "it is empty"),
        ("__import__('os')", "character 12.*is not understood"),
        ("k.real", "only numbers, names"),
        ("k // 2", "only numbers, names"),
        ("k + True", "not a decimal number"),
        ("0x10", "not a decimal number"),
        ("1e301", "between 1e-300 and 1e300"),
        ("k^101", "at most 100"),
        ("9^9^9^9", "exponent"),
        ("k^(1/0)", "not a fraction"),
        ("k+" * 101 + "k", "limit of 100 levels"),
        ("-" * 1999 + "k", "limit of 100 levels"),
        ("(" * 500 + "k" + ")" * 500, "limit of 100 levels"),
        ("k" + " " * 2000, "2,001 characters, and the limit is 2,000"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_gets_one_line_that_points_at_it(text, message):
    with pytest.raises(ValueError, match=f"^formula mine: .*{message}") as caught:
        define("mine", "poisson", deviate=text)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "../x"}, "name must be"),
        ({"name": "Temme"}, "taken by temme"),
        ({"distribution": "normal"}, "distribution must be one of"),
        ({"deviate": None}, "give deviate for the poisson"),
        ({"deviate": None, "lam": "k"}, "give deviate for the poisson"),
        ({"distribution": "binomial", "lam": "k"}, "deviate or lam .* only one"),
        ({"n": "k"}, "needs p"),
        ({"steps": ["t"]}, "steps must map"),
        ({"steps": {"a b": "1"}}, "needs a name"),
        ({"steps": {"lam": "1"}}, "is taken"),
        ({"steps": {"a": "b", "b": "a"}}, "circle: a → b → a"),
        ({"steps": {"a": "(k"}}, "step a: at character 1"),
        ({"steps": {"a": "x"}}, "step a: .*unknown name x"),
        ({"steps": {f"t{i}": "k" for i in range(51)}}, "limit is 50"),
    ],
)
def test_a_wrong_definition_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        define(**{"name": "mine", "distribution": "poisson", "deviate": "k"} | changes)


def test_text_at_the_limits_is_read():
    steps = {"t0": "k"} | {f"t{i + 1}": f"(t{i} + t{i})/2" for i in range(49)}
    f = define("long", "poisson", deviate="t49" + "-1" * 100, steps=steps)
    assert f.cdf(100, lam=1) == 0.5


def test_a_literal_keeps_every_digit():
    assert evaluate("0.12345678901234567890123", {}) == Fraction("0.12345678901234567890123")


def test_a_constant_may_have_a_negative_power():
    assert approximation("II.3.1", c="lam**-1").cdf(3, lam=4) == pytest.approx(Phi(-0.375))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1+" * 1200 + "1", "the limit is 2,000"),
        ("-" * 100_000 + "1", "the limit is 2,000"),
        ("((9**99)**99)**99", "too large"),
        ("1/(2-2)", "divides by zero"),
    ],
    ids=lambda text: text[:20],
)
def test_a_constant_has_limits(text, message):
    with pytest.raises(ValueError, match=f"^c of II.3.1 .*{message}"):
        approximation("II.3.1", c=text)
