"""Any text gives a formula that runs everywhere, or one line of refusal."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from molenaar import define
from molenaar.approximations.catalogue.description import entry
from molenaar.expressions import FUNCTIONS

ATOMS = ["k", "λ", "pi", "0", "1", "2", "½", "0.1", "1e300", "1e-300", "100"]
PIECES = [
    *ATOMS,
    *FUNCTIONS,
    *"+-*/^()[]{}⌊⌋,.<>=!√∛²³⁻₁–|~@:;#'\\ \n\0ej_",
    " and ",
    " if ",
    "not ",
]
ONE_ARGUMENT = [name for name, (_, most, _) in FUNCTIONS.items() if most == 1]


def larger(part):
    relation = st.sampled_from(["<", "<=", "==", "!=", ">"])
    return (
        st.builds("({} {} {})".format, part, st.sampled_from("+-*/^"), part)
        | st.builds("{}({})".format, st.sampled_from([*ONE_ARGUMENT, "-", "√"]), part)
        | st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), part, part)
        | st.builds("where({} {} {}, {}, {})".format, part, relation, part, part, part)
    )


WELL_FORMED = st.recursive(st.sampled_from(ATOMS), larger, max_leaves=10)
SOUP = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
DAMAGED = st.builds(
    lambda text, at, piece: text[:at] + piece + text[at + 1 :],
    WELL_FORMED,
    st.integers(0, 20),
    st.sampled_from(PIECES),
)
REPEATED = st.builds(
    lambda a, b, times: a * times + "k" + b * times, SOUP, SOUP, st.integers(1, 400)
)


@settings(max_examples=400, derandomize=True)
@given(WELL_FORMED | DAMAGED | SOUP | REPEATED | st.text(max_size=20))
def test_any_text_gives_a_formula_or_one_line(text):
    try:
        f = define("any", "poisson", deviate=text)
    except ValueError as refusal:
        (line,) = str(refusal).splitlines()
        assert line.startswith("formula any: deviate: ")
        assert "at character" in line or "limit" in line or "empty" in line
        return
    assert entry(f)["cases"][0]["value"]
    tails = [*f.cdf([0, 3], lam=2.5), float(f.cdf(3, lam=2.5, digits=20))]
    assert all(np.isnan(tail) or 0 <= tail <= 1 for tail in tails)
