from itertools import product

import pytest
from latex2mathml.converter import convert
from latex_reader import mp, value_of

from molenaar import approximation
from molenaar.approximations.catalogue.definitions import define
from molenaar.approximations.catalogue.typeset import typeset
from molenaar.approximations.formulas import FORMULAS
from molenaar.notation.styles import TEX, TEXT

# The second point of each takes the other branches: reversal, p = 1/2, and r = s.
POINTS = {
    "poisson": [{"k": 9, "lam": 6.25}],
    "binomial": [{"k": 4, "n": 22, "p": 0.3125}, {"k": 14, "n": 22, "p": 0.5}],
    "hypergeometric": [{"k": 3, "n": 13, "r": 21, "N": 61}, {"k": 8, "n": 13, "r": 21, "N": 42}],
}


def as_set(cases, point, constants=()):
    given = {name: mp.mpf(value) for name, value in (point | dict(constants)).items()}
    if "p" in given:
        given["q"] = 1 - given["p"]
    if "N" in given:
        given |= {"m": given["N"] - given["n"], "s": given["N"] - given["r"]}
        given |= {f"{x}_tilde": given[x] / given["N"] for x in "mnrs"}
    values = {TEX.symbol(name): value for name, value in given.items()}
    case = next((x for x in cases[1:] if value_of(x.condition, values)), cases[0])
    assert not values.keys() & dict(case.steps).keys() and len(dict(case.steps)) == len(case.steps)
    return float(value_of(case.value, values, case.steps))


@pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula.id)
def test_the_set_form_evaluates_to_the_same_numbers(formula):
    constants = {name: (i + 1) / 16 for i, name in enumerate(formula.constants)}
    for picks in product(*formula.choices.values()):
        f = approximation(formula.id, **dict(zip(formula.choices, picks, strict=True)))
        moved = approximation(f.label, **constants)
        for point in POINTS[formula.distribution][-1 if formula.symmetric_only else 0 :]:
            assert as_set(typeset(f), point) == pytest.approx(f.cdf(**point), rel=1e-10)
            general = as_set(typeset(f, general=True), point, constants)
            assert general == pytest.approx(moved.cdf(**point), rel=1e-10)


def in_text(f):
    return [[case.condition, case.value, *map(" = ".join, case.steps)] for case in typeset(f, TEXT)]


@pytest.mark.parametrize(
    ("label", "page"),
    [
        ("II.3.7(a=3/4)", ["Φ(2 √(k + 3/4) − 2 √λ)"]),
        ("III.2.2", ["Φ((k + 1/2 − n p)/√(n p q))"]),
        ("III.3.1(c=p, d=-1/2)", ["Φ((k + p − n p)/√((n − 1/2) p q))"]),
        ("IV.2.3", ["Φ((k + 1/2 − μ)/τ)", "μ = n r/N", "τ = √(m n r s/N³)"]),
        ("II.4.34(c=1/2)", ["Φ(2 √(k + (v² + 8)/12) − 2 √λ)", "v = (k + 1/2 − λ)/√λ"]),
        ("II.5.10", ["Φ(2 √(k + (t + 4)/9) − 2 √(λ + (t − 8)/36))", "t = (k − λ + 1/6)²/λ"]),
        ("IV.2.37", ["Φ(2 (√(k + 1) √(N − n − r + k + 1) − √(n − k) √(r − k))/√(N − 1))"]),
        ("IV.4.9", ["G[n, w + δ](k)"]),
    ],
)
def test_a_formula_reads_like_its_page(label, page):
    ((_, *lines),) = in_text(approximation(label))
    assert lines[: len(page)] == page


def test_a_reversed_approximation_is_a_case_of_its_own():
    assert in_text(approximation("lambda_2")) == [
        ["", "F[λ](k)", "λ = (2 n − k) p/(2 − p)"],
        ["p = 1/2 and 2 k > n", "1 − F[λ](j)", "λ = (2 n − j) q/(2 − q)", "j = n − k − 1"],
    ]


def test_a_users_formula_is_set_with_its_own_steps():
    steps = {"shift_2": "0.9 + t/1e7", "t": "-(k - lam)^2 * 2 * (1/(3*lam)) + 1/-k"}
    f = define("set", "poisson", deviate="2*sqrt(k + shift_2) - 2*lam^0.5", steps=steps)
    ((_, value, shift, _),) = in_text(f)
    assert (value, shift) == ("Φ(2 √(k + shift₂) − 2 √λ)", "shift₂ = 0.9 + t/10000000")
    point = POINTS["poisson"][0]
    assert as_set(typeset(f), point) == pytest.approx(f.cdf(**point), rel=1e-12)
    assert "<msqrt>" in convert(typeset(f)[0].value)


def test_every_function_of_the_text_is_set_with_its_correction_and_constants():
    f = define(
        "set",
        "poisson",
        deviate="sign(d)*cbrt(-abs(d))/max(2, k, lam) + where(0 < d <= 1 or k != 9, 1, c*erf(d))",
        correction="min(c, 1/k)*phi(d)/pi",
        steps={"d": "c*(k - lam)"},
        constants={"c": "1/2"},
    )
    ((_, *lines),) = in_text(f)
    assert "sign(d) ∛(−|d|)/max(2, k, λ)" in lines[0] and "φ(d)/π" in lines[0]
    for point in ({"k": 9, "lam": 6.25}, {"k": 9, "lam": 8}, {"k": 3, "lam": 8}):
        general = as_set(typeset(f, general=True), point, {"c": 0.75})
        assert general == pytest.approx(approximation("set(c=0.75)").cdf(**point), rel=1e-12)
    assert "<mroot>" in convert(typeset(f)[0].value)
