import pickle
from fractions import Fraction
from math import asin, erf, exp, floor, log, pi, sqrt

import mpmath
import numpy as np
import pytest
from scipy.stats import norm

from molenaar import Hypergeometric, approximation, error_table
from molenaar.approximations.catalogue.definitions import define
from molenaar.expressions import evaluate

WISE = {"w": "(2*r - k)/M", "M": "2*N - n + 1"}
TABLES = {"n": np.array([[13], [40], [21]]), "r": np.array([[21], [9], [30]]), "N": 60}
POISSON_ROOTS = {
    "t": "k + 1/2",
    "u": "(t - lam)/sqrt(lam)",
    "w": "sign(u)*sqrt(2*(t*log(t/lam) - t + lam))",
}
SHIFTS = {"c": "1/2", "alpha": 0}
TWINS = [
    ("II.3.7(a=0.9)", {"deviate": "2*sqrt(k + 0.9) - 2*sqrt(lam)"}, {"lam": 6.5}),
    ("II.4.8", {"deviate": "3*(k+1)^0.5 - (k+1)^(-1/2)/3 - 3*(λ*sqrt(k+1))**(1/3)"}, {"lam": 3}),
    ("III.2.2", {"deviate": "(k + 1/2 − n·p)/sqrt(n*p*q)"}, {"n": 12, "p": [[0.3], [0.8]]}),
    ("lambda_2", {"lam": "(2*n - k)*p/(1 + q)"}, {"n": 12, "p": [[0.3], [0.5], [0.8]]}),
    ("IV.2.3", {"deviate": "(k + 0.5 - n*r/N)/sqrt(m*n*r*s/N³)"}, TABLES),
    ("mu", {"lam": "n*r/N"}, TABLES),
    ("IV.4.1", {"p": "w", "steps": WISE}, TABLES),
    (
        "IV.4.11",
        {
            "n": "size",
            "p": "n*r/(N*size)",
            "steps": {"size": "floor(n*r/N/(1 - m*s/(N*(N - 1))) + 1/2)"},
        },
        TABLES,
    ),
    (
        "III.3.1(c=q, d=1/3)",
        {"deviate": "[k + c – n×p]/√[(n + d)⋅p⋅q]", "constants": {"c": "1 - p", "d": "1/3"}},
        {"n": 12, "p": [[0.3], [0.8]]},
    ),
    (
        "II.5.10",
        {"deviate": "2√(k + (t + 4)/9) − 2√(λ + (t − 8)/36)", "steps": {"t": "(k − λ + ⅙)²/λ"}},
        {"lam": 6.5},
    ),
    (
        "II.5.1(epsilon=0.02)",
        {
            "deviate": "(k - lam + 2/3 + epsilon/(k + 1))*sqrt((1 + T((k + 1/2)/lam))/lam)",
            "constants": {"epsilon": 0.02},
        },
        {"lam": 6.5},
    ),
    (
        "poisson_lugannani_rice",
        {
            "deviate": "w",
            "correction": "where(u == 0, 1/(6*sqrt(2*pi*lam)), phi(w)*(1/w - 1/u))",
            "steps": POISSON_ROOTS,
        },
        {"lam": [[3.5], [3.5000001], [8.2]]},
    ),
    (
        "poisson_saddlepoint_2",
        {
            "deviate": "w",
            "correction": "phi(w)*(1/w - 1/w^3 - (1 + E)/u)",
            "steps": POISSON_ROOTS | {"E": "-5/(24*t) - (t + lam)/(4*t*(t - lam)) - 1/u^2"},
        },
        {"lam": [[3.5000001], [3.501], [8.2]]},
    ),
    (
        "short_lower",
        {"deviate": "sign(k - lam)*sqrt(2*(where(k > 0, k*log(k/lam), 0) - k + lam))"},
        {"lam": [[3], [0.2]]},
    ),
    (
        "skovgaard",
        {
            "deviate": "w",
            "correction": "phi(w)*(1/w - sqrt(m*n*r*s/N^3)/(a - n*r/N))",
            "steps": {
                "w": "sign(a - n*r/N)*sqrt(2*L)",
                "L": "a*log(a*N/(n*r)) + b*log(b*N/(n*s)) + c*log(c*N/(m*r)) + d*log(d*N/(m*s))",
                **{"a": "k + 1/2", "b": "n - a", "c": "r - a", "d": "m - c"},
            },
        },
        TABLES | {"N": 61},
    ),
]


@pytest.mark.parametrize(("label", "texts", "parameters"), TWINS)
def test_a_catalogue_formula_typed_as_text_gives_the_same_numbers(label, texts, parameters):
    twin = approximation(label)
    f = define("twin", twin.formula.distribution, **texts)
    assert f.formula.kind == twin.formula.kind
    k = np.arange(-1, 14)
    np.testing.assert_allclose(f.sf(k, **parameters), twin.sf(k, **parameters), rtol=1e-9)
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
        ("T(0) + T(k - 3)/2", 1.5),
        ("abs(lam - k) + sign(lam - k)*abs(k)/2 + sign(k - 3)", -1),
        ("min(k, lam) - max(1, k, lam) + max(log(k - 3), 1)", 0.5),
        ("cbrt(-8) + cbrt(k - 3) + ∛27 + erf(-1/2) + pi - π/2", 1 + erf(-0.5) + pi / 2),
        ("where(k < lam, 1/0, 1) + where(k >= 3, 1/2, sqrt(-1)) + where(k ≠ 3, 5, -1)", 0.5),
        ("where(2 < lam ≤ k, 1, 0) + where(k > 5 or k == 3 and √k < 2, 1/4, 0)", 1.25),
        ("where(2 < k < lam, 1, 0) + where(k > 5 or k == 3 and lam > 3, 1/4, 0)", 0),
        ("k²³/3^23 + k⁻¹", 4 / 3),
        ("1½ - ½√λ + √k² - ⌊λ⌋", 2.5 - sqrt(2.5) / 2),
        ("{𝑘 — 2}÷√2 - k^√4/9", sqrt(0.5) - 1),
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
        ("Phiinv(k)", "unknown function Phiinv; known here: sqrt"),
        ("sin(k)", "unknown function sin; known here: sqrt"),
        ("log10(k)", r"write log\(x\)/log\(10\)"),
        ("K", "unknown name K; known here"),
        ("Sqrt(k)", "did you mean sqrt"),
        ("sqrt + 1", "sqrt is a function"),
        ("min(k)", "min takes two or more"),
        ("where(k, 1, 2)", "character 7.*needs a comparison"),
        ("where(k = 1, 1, 2)", "compare with =="),
        ("u = k", "only the right-hand side"),
        ("(k < 1) + 2", "first argument of where"),
        ("1/2√λ", "character 4.*multiply or divide"),
        ("k²^3", "power of a power"),
        ("k²3", "missing"),
        ("[k + 1)", "does not match"),
        ("|k|", "write abs"),
        ("~k", "'~' is not understood"),
        ("k @ k", "'@' is not understood"),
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
        ({"deviate": None, "correction": "k"}, "needs deviate"),
        ({"correction": "x"}, "correction: .*unknown name x"),
        ({"distribution": "binomial", "deviate": "k - np"}, r"write \(n\*p\)"),
        ({"constants": 3}, "constants must map"),
        ({"constants": {"k": 1}}, "constant k needs another name"),
        ({"constants": {"a": 1}, "steps": {"a": "1"}}, "constant a needs another name"),
        ({"constants": {"a": "k"}}, "constant a must be a number or arithmetic in lam"),
        ({"constants": {"a": None}}, "constant a must be a finite number"),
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


def test_repeated_squares_of_a_number_do_not_fill_the_memory():
    steps = {"t0": "1.5"} | {f"t{i + 1}": f"t{i}*t{i}" for i in range(49)}
    assert define("squares", "poisson", deviate="1/t49", steps=steps).cdf(1, lam=1) == 0.5


@pytest.mark.parametrize("name", ["abs", "sign", "min", "max", "cbrt", "erf", "where", "pi"])
def test_a_step_may_have_the_name_of_a_function_that_came_after_the_first_release(name):
    f = define("f", "poisson", deviate=f"{name} + abs(-1)", steps={name: "k - lam"})
    assert f.cdf(3, lam=2.5) == pytest.approx(Phi(1.5))


EDGEWORTH = {
    "deviate": "u",
    "correction": "c*phi(u)*(1 - u^2)/sqrt(lam)",
    "steps": {"u": "(k + 1/2 - lam)/sqrt(lam)"},
    "constants": {"c": "1/6"},
}


def test_a_correction_keeps_both_far_tails():
    f = define("edgeworth", "poisson", **EDGEWORTH)
    for tail, k, u in ((f.cdf, 99, -15.025), (f.sf, 699, 14.975)):
        term = norm.pdf(u) * (1 - u * u) / 120
        expected = norm.sf(abs(u)) + (term if u < 0 else -term)
        assert tail(k, lam=400) == pytest.approx(expected, rel=1e-12, abs=0)
        assert tail(k, lam=400, digits=30) == pytest.approx(expected, rel=1e-12, abs=0)


def test_constants_work_in_labels_as_those_of_the_catalogue_do():
    define("shifted", "binomial", deviate="(k + c - n*p)/sqrt((n + alpha)*p*q)", constants=SHIFTS)
    f = approximation("Shifted(c=1 - p)", alpha=-0.5)
    assert f.label == "shifted(alpha=-1/2, c=1-p)" and approximation(f.label) == f
    twin = approximation("III.3.1(c=q, d=-1/2)")
    assert f.cdf(4, n=20, p=0.3) == pytest.approx(twin.cdf(4, n=20, p=0.3), rel=1e-14)
    with pytest.raises(ValueError, match="shifted has no constant d; its constants: alpha, c"):
        approximation("shifted(d=1)")


def test_a_poisson_approximation_may_have_constants():
    define("mean", "binomial", lam="(2*n - c*k)*p/(2 - p)", constants={"c": 0})
    k, twin = np.arange(12), approximation("lambda_2")
    assert approximation("mean(c=1)").cdf(k, n=12, p=0.5) == pytest.approx(twin.cdf(k, n=12, p=0.5))


@pytest.mark.parametrize("text", ["where(X < 0, 1, 2)", "sign(X)", "min(1, X)", "max(X, 1)"])
def test_a_choice_by_something_without_a_value_has_none(text):
    f = define("f", "poisson", deviate=text, steps={"X": "sqrt(k - 5)"})
    assert np.isnan(f.cdf(3, lam=2)) and mpmath.isnan(f.cdf(3, lam=2, digits=20))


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
