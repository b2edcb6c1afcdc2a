from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import agrees, hypergeometric_terms, margins

import molenaar
from molenaar import Binomial, Hypergeometric, Poisson, approximation, catalogue, error_table
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.catalogue.tabulated import TABULATED
from molenaar.approximations.formulas import FORMULAS
from molenaar.published import reader
from molenaar.study.orders import formulas as orders

xp = Precise(256)
every_formula = pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula.id)
CASES = {
    "poisson": [{"lam": 0.1}, {"lam": 7.5}, {"lam": 0}],
    "binomial": [{"n": 15, "p": p} for p in (0.5, 0.3, 0.9, 0, 1)] + [{"n": 1, "p": 0.5}],
    "hypergeometric": [
        dict(zip("nrN", table, strict=True))
        for table in ((9, 15, 30), (25, 8, 31), (1, 1, 2), (7, 0, 9), (2, 3, 40))
    ],
}


@every_formula
def test_both_arithmetics_agree_and_the_tails_sum_to_one(formula):
    f, k = approximation(formula.id), np.array([-1, 0, 1, 4, 7, 14, 15, 30])
    for parameters in CASES[formula.distribution]:
        lower, upper = f.cdf(k, **parameters), f.sf(k, **parameters)
        precise = [float(f.sf(x, digits=25, **parameters)) for x in k]
        assert upper == pytest.approx(precise, rel=1e-9, abs=1e-300, nan_ok=True)
        assert (lower + upper)[~np.isnan(upper)] == pytest.approx(1, abs=1e-9)
        assert (lower[0], upper[0]) == (0, 1)


@every_formula
def test_the_error_falls_as_stated(formula):
    assert orders.check(formula)["outcome"] == "agrees"


@pytest.mark.parametrize(
    "fault",
    [
        {"order": 2, "leading": None},
        {"leading": "(-6*xi**4 + 26*xi**2 + 8)/6480"},
        {"function": lambda xp, k, lam: approximation("II.5.3").formula.function(xp, k, lam, 0.17)},
    ],
)
def test_the_order_check_can_fail(fault):
    assert (
        orders.check(replace(approximation("II.5.10").formula, **fault))["outcome"] == "disagrees"
    )


def test_ids_and_names_are_unique_and_both_find_a_formula():
    frame = catalogue()
    assert frame.id.is_unique and frame.name.is_unique
    for row in frame.itertuples():
        assert approximation(row.name).label == approximation(row.id).label == row.id


def test_labels_are_canonical_and_read_back():
    assert approximation("II.5.3", c=Fraction(1, 6)) == approximation(" ii.5.3( c = 2/12 )")
    f = approximation("binomial_type", d=-0.5, c="1 - p")
    assert f.label == "III.3.1(c=1-p, d=-1/2)"
    assert approximation(f.label) == f


def test_a_constant_may_depend_on_the_parameters():
    general, special = approximation("III.3.1(c=q)"), approximation("III.3.1(c=0.7)")
    assert general.cdf(4, n=20, p=0.3) == pytest.approx(special.cdf(4, n=20, p=0.3))


def test_the_default_columns_are_those_of_the_print():
    for family, name in zip(TABULATED, ("II.6.2", "III.7.3", "IV.5.2"), strict=True):
        assert list(TABULATED[family]) == reader.table(name).headings[1:]


@given(margins(), st.integers(-1, 40), st.sampled_from(["IV.4.10", "IV.3.9", "IV.2.24"]))
def test_margins_in_any_order(table, k, label):
    n, r, N = table
    f = approximation(label)
    value = f.cdf(k, n=n, r=r, N=N)
    assert f.cdf(k, n=r, r=n, N=N) == pytest.approx(value, nan_ok=True)
    if N not in (2 * n, 2 * r):
        assert f.sf(n - k - 1, n=n, r=N - r, N=N) == pytest.approx(value, nan_ok=True)


def test_poisson_approximations_are_reversed_for_large_p():
    assert agrees(approximation("lambda_1").cdf(16, n=20, p=0.9, digits=30), Poisson(2).sf(3))


def test_lambda_3_is_not_reversed_for_small_p_and_large_n():
    lam = (Fraction(199, 100) * 10_000 - 5000) * Fraction(1, 50) / Fraction(197, 100)
    assert agrees(
        approximation("lambda_3").sf(5000, n=10_000, p=0.02, digits=20), Poisson(lam).sf(5000), 20
    )


def test_lambda_4_is_exact_at_zero():
    assert agrees(
        approximation("lambda_4").cdf(0, n=30, p=0.1, digits=50), Fraction(9, 10) ** 30, 50
    )


def test_bolshevs_constants_match_three_moments():
    n, r, N = 7, 12, 40
    law = approximation("IV.4.12").formula.function(None, 0, *map(Fraction, (n, r, N)), "none")
    terms, mean = hypergeometric_terms(n, r, N), Fraction(n * r, N)
    second, third = (sum(p * (k - mean) ** j for k, p in enumerate(terms)) for j in (2, 3))
    variance = law.n * law.p * (1 - law.p)
    assert (law.n * law.p - law.k, variance, variance * (1 - 2 * law.p)) == (mean, second, third)


def saddlepoint(deviance, u):
    w = xp.ctx.sign(u) * xp.sqrt(2 * deviance)
    return xp.Phi(w) + xp.phi(w) * (1 / w - 1 / u)


@pytest.mark.parametrize("k", [0, 9, 10, 25])
def test_the_later_formulas_equal_their_usual_singular_forms(k):
    x, lam, log = xp.frac(2 * k + 1, 2), xp.frac(103, 10), xp.log
    mu = lam / (k + 1) - 1
    eta, root = xp.ctx.sign(mu) * xp.sqrt(2 * (mu - log(1 + mu))), xp.sqrt(k + 1)
    n, r, N = 30, 41, xp.number(120)
    cells = A, B, C, D = x, n - x, r - x, N - n - r + x
    means = n * r / N, n * (N - r) / N, (N - n) * r / N, (N - n) * (N - r) / N
    L = sum(cell * log(cell / mean) for cell, mean in zip(cells, means, strict=True))
    sides, e = (n, r, N - n, N - r), xp.frac(1, 6)
    shrink = (N - e) / N * xp.ctx.fprod(t / (t + e) for t in sides)
    cross = (A + e) * (D + e) - (B + e) * (C + e)
    expected = {
        "poisson_lugannani_rice": saddlepoint(x * log(x / lam) - x + lam, (x - lam) / xp.sqrt(lam)),
        "temme": xp.Phi(-eta * root) + xp.phi(eta * root) * (1 / mu - 1 / eta) / root,
        "skovgaard": saddlepoint(L, (A * D - B * C) * xp.sqrt(N / xp.ctx.fprod(sides))),
        "peizer": xp.Phi(cross / abs(A * D - B * C) * xp.sqrt(2 * L * shrink)),
    }
    for i, (name, value) in enumerate(expected.items()):
        parameters = {"lam": "10.3"} if i < 2 else {"n": n, "r": r, "N": 120}
        assert agrees(approximation(name).cdf(k, digits=40, **parameters), value, 40)


@pytest.mark.parametrize(
    ("label", "lam"), [("II.5.1", 7.5), ("poisson_lugannani_rice", 7.5), ("temme", 8)]
)
def test_singularities_at_the_mean_are_removed(label, lam):
    near = approximation(label).cdf(7, lam=lam + np.array([-1e-9, 0, 1e-9]))
    assert near == pytest.approx(float(Poisson(lam).cdf(7)), abs=1e-3)
    assert near[1] == pytest.approx((near[0] + near[2]) / 2, abs=1e-14)


def test_what_is_undefined_is_nan_and_nothing_is_clipped():
    assert np.isnan(approximation("II.5.10").cdf(0, lam=0.1))
    assert np.isnan(approximation("III.5.5").cdf(3, n=10, p=0.4))
    assert approximation("IV.2.43").cdf(9, n=10, r=10, N=20) > 1


def test_far_upper_tails_keep_their_relative_accuracy():
    for label in ("III.5.12", "binomial_lugannani_rice"):
        value = approximation(label).sf(232, n=283, p=0.512237548828125)
        assert value == pytest.approx(8.565988198569857e-28, rel=0.01, abs=0)


def test_parameters_beyond_float64():
    n = 25 * 10**21
    assert approximation("lambda_2").cdf(0, n=n, p="1e-21") == pytest.approx(
        1.388794386496402e-11, rel=1e-13, abs=0
    )
    assert approximation("lambda_2").sf(n - 1, n=n, p=1 - Fraction(1, 10**21)) == pytest.approx(
        1.388794386496402e-11, rel=1e-13, abs=0
    )
    errors = error_table(Binomial(n, "1e-21"), ["lambda_2"])
    assert errors.n[0] == n and errors.relative_tail_error.abs().max() < 1e-9


def test_extreme_deviates_and_constants():
    assert approximation("IV.2.42").cdf(0, n=10, r=10, N=10**20) == 0
    f = approximation("II.3.10", alpha="1e-60")
    assert float(f.cdf(100, lam=100, digits=20)) == pytest.approx(f.cdf(100, lam=100), rel=1e-12)


def test_broadcasting():
    values = approximation("II.3.7").cdf(np.arange(3)[:, None], lam=[1, "5/2"])
    assert values.shape == (3, 2) and values.dtype == np.float64
    assert values[0, 0] == 0.5  # 2√1 - 2√1


def test_error_table_gives_a_printed_row():
    errors = error_table(Hypergeometric(n=20, r=20, N=200), ["IV.2.37", "chi"]).query("k == 2")
    assert errors[["tail", "approximation"]].to_numpy().tolist() == [
        ["upper", "IV.2.37"],
        ["upper", "IV.2.3"],
    ]
    assert errors.relative_tail_error.round(2).tolist() == [-12.90, 8.06]
    assert errors.lam.isna().all()


def test_error_table_of_a_degenerate_distribution_is_empty():
    assert list(error_table(Poisson(0))) == list(error_table(Poisson(1)))
    assert error_table(Poisson(0)).empty


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: approximation("camp_poulson"), "did you mean camp_paulson"),
        (lambda: approximation("II.5.3", d=1), "no constant d"),
        (lambda: approximation("II.5.3(c=1)", c=2), "twice"),
        (lambda: approximation("II.5.3", c="__import__('os')"), "^c of"),
        (lambda: approximation("II.5.3", c="9**9**9"), "^c of"),
        (lambda: approximation("II.5.3", c="1/0"), "^c of"),
        (lambda: approximation("II.3.10", alpha=2), "^alpha"),
        (lambda: approximation("II.4.11", u="cubic"), "^u of"),
        (lambda: approximation("II.3.7").cdf(1, n=3), "parameters are lam"),
        (lambda: approximation("II.3.7").cdf(1, lam=[1, -1]), "^lam"),
        (lambda: approximation("II.3.7").cdf(["one"], lam=1), "^k "),
        (lambda: approximation("II.3.7").cdf([1], lam=1, digits=30), "k must be a single"),
        (lambda: approximation("III.2.2").cdf(1, n=3, p=1.5), "^p "),
        (lambda: approximation("IV.2.3").cdf(1, n=3, r=9, N=8), "^r "),
        (lambda: approximation("II.5.3", c="1e400"), "^c of"),
        (lambda: approximation("II.3.7").cdf([1, 2], lam=[1, 2, 3]), "'lam'.*broadcast"),
        (
            lambda: approximation("IV.4.1").cdf(10**39, n=10**39 * 3, r=10**39 * 4, N=10**40),
            "variance",
        ),
        (lambda: error_table(Poisson(1), 5), "^approximation 5"),
        (lambda: error_table(Poisson(1), ["IV.2.3"]), "not the poisson"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_every_public_name_resolves():
    names = [getattr(molenaar, name).__name__ for name in molenaar.__all__]
    assert [name.removeprefix("molenaar.") for name in names] == molenaar.__all__
