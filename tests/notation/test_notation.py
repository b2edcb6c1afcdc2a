from fractions import Fraction

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st
from latex_reader import value_of

from molenaar.notation import expression
from molenaar.notation.steps import Name, choose_steps
from molenaar.notation.styles import TEXT
from molenaar.notation.terms import symbol

TREES = st.recursive(
    st.sampled_from(["a", "b", "0", "1", "2", "12", "0.3"]),
    lambda x: (
        st.builds("({} {} {})".format, x, st.sampled_from("+-*/"), x)
        | st.builds("(-{})".format, x)
        | st.builds("({}**{})".format, x, st.sampled_from(["1", "2", "3", "-1"]))
    ),
    max_leaves=9,
)


@given(TREES)
def test_any_arithmetic_is_set_with_the_value_that_python_gives_it(text):
    values = {"a": Fraction(7, 4), "b": Fraction(-11, 8)}
    try:
        expected = eval(text, dict(values))
    except ZeroDivisionError:
        reject()
    found = value_of(expression(text), {name: float(x) for name, x in values.items()})
    assert float(found) == pytest.approx(float(expected), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "tex", "plain"),
    [
        ("(4 - xi**2)/12", r"\frac{4 - \xi^{2}}{12}", "(4 − ξ²)/12"),
        ("-14*a + b + 18*a", "4 a + b", "4 a + b"),
        ("1/36*xa**2", r"\frac{\xi_{\alpha}^{2}}{36}", "ξα²/36"),
        ("a/(2*b)*(1 - a/b)", r"\frac{a}{2 b} \left(1 - \frac{a}{b}\right)", "(a/(2 b)) (1 − a/b)"),
        ("0.022*epsilon1", r"0.022 \epsilon_{1}", "0.022 ε₁"),
        ("a + 3e-9", r"a + 3 \cdot 10^{-9}", "a + 3·10^(-9)"),
        ("my_t*(a - a)", r"\mathit{my\_t} \cdot 0", "my_t·0"),
    ],
)
def test_terms_keep_their_order_in_both_styles(text, tex, plain):
    assert (expression(text), expression(text, TEXT)) == (tex, plain)


def test_which_terms_become_steps():
    a, b, c, d, e = map(symbol, "abcde")
    two, three, four, five = a + b, a * b - c, a * b * c * d, a / b / c / d / e

    def steps(root, **names):
        offered = {term: [Name(name, name.islower())] for name, term in names.items()}
        return list(choose_steps([root], offered, {}).values())

    assert steps(two * two, u=two) == []
    assert steps(three * three, U=three) == ["U"]
    assert steps(three + 1, u=three) == steps(four + 1, U=four) == steps(four / four) == []
    assert steps(four + 1, u=four) == ["u"]
    assert (
        steps(five * five) == steps(five * five, word=five) == steps(five * five, a=five) == ["A"]
    )
    long = [sum((a * i for i in range(first, first + 4)), b) for first in (2, 12, 22)]
    assert steps(long[0] / long[1], word=long[0]) == []
    assert steps(long[0] / long[1] / long[2], word=long[0]) == ["A"]


def test_an_operation_is_cancelled_only_if_it_undoes_itself():
    p = symbol("p")
    assert 1 - (1 - p) is p and 1 / (1 / p) is p
    assert 1 + (1 + p) is not p and 2 * (2 * p) is not p and 2 - (1 - p) is not p
