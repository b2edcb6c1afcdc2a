import json
import math
import random
import tracemalloc
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import mpmath
import numpy as np
import pytest
from scipy import stats

from molenaar import exact
from molenaar.distributions import FAMILIES, arguments
from molenaar.distributions.float64 import fallback

FUNCTIONS = (exact.cdf, exact.sf, exact.pmf, exact.logcdf, exact.logsf, exact.logpmf)
HARD_CASES = json.loads((Path(__file__).parents[1] / "data/hard_cases.json").read_text())


def close(expected, rel=2e-12):
    return pytest.approx(expected, rel=rel, abs=1e-320, nan_ok=True)


def logarithm(tail, other):
    return float(mpmath.log(tail) if tail < 0.5 else mpmath.log1p(-other))


def from_mpmath(law, k):
    lower, upper, term = (method(k, digits=17) for method in (law.cdf, law.sf, law.pmf))
    logarithms = logarithm(lower, upper), logarithm(upper, lower), law.logpmf(k, digits=17)
    return list(map(float, (lower, upper, term, *logarithms)))


@pytest.mark.parametrize("case", [c for c in HARD_CASES if c["function"] in FAMILIES], ids=str)
def test_cases_on_which_other_software_has_failed(case):
    lower, upper = (mpmath.mpf(case["expected"][name]) for name in ("cdf", "sf"))
    expected = [float(lower), float(upper), logarithm(lower, upper), logarithm(upper, lower)]
    functions = exact.cdf, exact.sf, exact.logcdf, exact.logsf
    assert [f(**case["args"]) for f in functions] == close(expected)


def test_every_small_table_against_fractions():
    cases, terms, lower = [], [], []
    for N in range(8):
        for n, r in product(range(N + 1), repeat=2):
            below = 0
            for k in range(-1, n + 2):
                ways = math.comb(r, k) * math.comb(N - r, n - k) if 0 <= k <= n else 0
                terms.append(Fraction(ways, math.comb(N, n)))
                below += terms[-1]
                cases.append((k, n, r, N))
                lower.append(below)
    k, n, r, N = np.array(cases).T
    assert exact.pmf(k, n=n, r=r, N=N) == pytest.approx(list(map(float, terms)), rel=0, abs=0)
    assert exact.cdf(k, n=n, r=r, N=N) == pytest.approx(list(map(float, lower)), rel=0, abs=0)
    assert exact.sf(k, n=n, r=r, N=N) == pytest.approx([float(1 - x) for x in lower], rel=0, abs=0)


def test_a_tail_that_is_a_float_comes_out_exactly():
    for n in (1, 20, 50):
        lower = np.cumsum([math.comb(n, k) for k in range(n + 1)]) / 2**n
        assert exact.cdf(np.arange(n + 1), n=n, p=0.5).tolist() == lower.tolist()
    assert exact.cdf(500, n=1001, p=0.5) == exact.sf(50, n=500, r=101, N=1000) == 0.5


def draw(family, size, source):
    if family == "poisson":
        return {"lam": size * source.random()}
    if family == "binomial":
        near_one = 1 - 10 ** source.uniform(-15, 0)
        chances = source.random(), 0.3, 50 / (size + 50), near_one, Fraction(1, 3)
        return {"n": size, "p": source.choice(chances)}
    margins = source.randrange(size), source.randrange(size), size - 7, 900 % size
    return {"n": source.choice(margins), "r": source.choice(margins), "N": size}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seeded_sample_against_mpmath(family):
    source, points, laws, expected = random.Random(family), [], [], []
    for size in [30, 700, 2000, 4000, 9000, 10**5, 10**9, 10**15 + 1, 10**24 + 1] * 6:
        parameters = draw(family, size, source)
        law = FAMILIES[family](**parameters)
        deviate = source.choice([2, 5, 37, 200]) * source.uniform(-1, 1)
        k = law.mode + round(deviate * (math.sqrt(law.variance) + 1))
        points.append(min(max(k, law.first), law.last))
        laws.append(parameters)
        expected.append(from_mpmath(law, points[-1]))
    columns = {name: [parameters[name] for parameters in laws] for name in laws[0]}
    assert np.array([f(points, **columns) for f in FUNCTIONS]).T == close(np.array(expected))


@pytest.mark.parametrize(
    ("family", "parameters"),
    [
        ("poisson", {"lam": 450.5}),
        ("poisson", {"lam": 130.5}),
        ("binomial", {"n": 950, "p": 0.48}),
        ("binomial", {"n": 524, "p": 0.48}),
        ("binomial", {"n": 1450, "p": 0.9}),
        ("hypergeometric", {"n": 950, "r": 920, "N": 1900}),
    ],
)
def test_the_smallest_tails_that_are_integrated(family, parameters):
    rows = FAMILIES[family](**parameters).tails(Fraction(1, 10**9))
    k, lower, upper = np.array(rows, dtype=float).T
    assert exact.cdf(k, **parameters) == close(lower, 2e-13)
    assert exact.sf(k, **parameters) == close(upper, 2e-13)


@pytest.mark.parametrize(
    ("family", "k", "parameters"),
    [
        ("poisson", 0, {"lam": 5e-324}),
        ("poisson", 3, {"lam": "1e-400"}),
        ("poisson", 1e300, {"lam": 2}),
        ("poisson", 10**15, {"lam": 1e-299}),
        ("poisson", 10**15 + 10**9, {"lam": 1e15 + 0.1}),
        ("poisson", 0, {"lam": 1e20}),
        ("binomial", 1, {"n": 1200, "p": 0.5}),
        ("binomial", 0, {"n": 5, "p": 1e-30}),
        ("binomial", 2**49, {"n": 2**50, "p": 0.5 + 1 / 2**17}),
        ("hypergeometric", 3, {"n": 3, "r": 10**12 - 1, "N": 10**12}),
        ("hypergeometric", 2, {"n": 10, "r": 10**199, "N": 10**200}),
        ("binomial", 9, {"n": 10**400, "p": "1e-399"}),
        ("binomial", 9, {"n": 10, "p": 0.999999999999999}),
        ("binomial", 9, {"n": 10, "p": "0." + "9" * 40}),
        ("binomial", 3, {"n": 10, "p": Decimal("0.25")}),
        ("binomial", 3, {"n": 10, "p": np.float32(0.3)}),
        ("binomial", 16777224, {"n": np.float32(33554448), "p": 0.5}),
        ("binomial", 2**59 + 10**9, {"n": float(2**60), "p": 0.5}),
        ("binomial", 2**52, {"n": 2**53 + 1, "p": 0.5}),
        ("hypergeometric", 107, {"n": 215, "r": 1000, "N": 10000}),
    ],
)
def test_extreme_and_unusual_arguments(family, k, parameters):
    expected = from_mpmath(FAMILIES[family](**parameters), k)
    assert [f(k, **parameters) for f in FUNCTIONS] == close(expected)


def test_variances_beyond_mpmath_meet_the_normal_limit():
    k = 10**300 - 3 * 10**150
    assert exact.cdf(k, lam=10**300) == close(stats.norm.cdf(-3))
    assert exact.cdf(2 * k, n=4 * 10**300, p=0.5) == close(stats.norm.cdf(-6))
    assert exact.pmf(10**300, lam=1e300) == close(1e-150 / math.sqrt(2 * math.pi))


@pytest.mark.parametrize("name", ["cdf", "sf", "pmf", "logcdf", "logsf", "logpmf"])
def test_k_is_read_as_scipy_reads_it(name):
    k = np.array([-np.inf, -1, -0.5, 0, 0.9999, 2, 2.5, 5, 6, np.inf, np.nan])[:, None]
    p = [0, 0.3, 1]
    assert getattr(exact, name)(k, n=5, p=p) == close(getattr(stats.binom, name)(k, 5, p))
    assert np.isnan(getattr(exact, name)(k, n=5, p=np.nan)).all()


@pytest.mark.parametrize(
    ("parameters", "first", "last"),
    [
        ({"n": 10**20, "p": 0.5}, 0, 10**20),
        ({"n": 10**20, "p": 1}, 10**20, 10**20),
        ({"n": 10**20, "p": 0}, 0, 0),
        ({"lam": 0}, 0, 0),
        ({"n": 10**20 - 1, "r": 10**20 - 2, "N": 10**20}, 10**20 - 3, 10**20 - 2),
    ],
)
def test_the_ends_of_a_support(parameters, first, last):
    k = [-math.inf, first - 1, last, last + 1, math.inf]
    assert exact.cdf(k, **parameters).tolist() == [0, 0, 1, 1, 1]
    outside = [-math.inf, first - 1, first + Fraction(1, 2), last + 1, math.inf]
    assert exact.pmf(outside, **parameters).tolist() == [0] * 5
    assert (exact.pmf(last, **parameters) == 1) == (first == last)


def test_text_is_not_rounded_to_a_whole_number():
    k = ["0." + "9" * 30, "1", "inf", "nan"]
    assert exact.cdf(k, lam=2) == close([math.exp(-2), 3 * math.exp(-2), 1, math.nan])
    assert exact.pmf(k, lam=2) == close([0, 2 * math.exp(-2), 0, math.nan])


def test_shapes_and_batches(monkeypatch):
    k, n, p = np.arange(6).reshape(3, 2).T, np.array([[9], [12]]), [[[0.1]], [["1/3"]]]
    expected = stats.binom.cdf(k, n, [[[0.1]], [[1 / 3]]])
    whole = exact.cdf(k, n=n, p=p)
    monkeypatch.setattr(arguments, "BATCH", 5)
    assert exact.cdf(k, n=n, p=p).tolist() == whole.tolist() and whole == close(expected)
    assert exact.cdf(k, lam=2) == close(stats.poisson.cdf(k, 2))
    assert exact.cdf([], lam=2).shape == (0,) and type(exact.cdf(1, lam=2)) is np.float64


def test_only_the_hard_element_leaves_float64(monkeypatch):
    seen, true = [], fallback.probability
    monkeypatch.setattr(fallback, "probability", lambda *x: seen.append(x[2:]) or true(*x))
    tails = exact.cdf(0, n=[5, 10**22 + 1, 7.0, math.nan], p=1e-22)
    assert seen == [(0, 10**22 + 1, 1e-22)]
    assert tails == close([1, math.exp(-1), 1, math.nan])


def test_memory_beyond_the_result_is_bounded():
    k, lam = np.arange(1000.0)[:, None] + 10**6, np.linspace(1e6, 1.001e6, 1000)
    tracemalloc.start()
    tails = exact.cdf(k, lam=lam)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - tails.nbytes < 6e6


@pytest.mark.parametrize(
    ("k", "parameters", "message"),
    [
        (1, {}, "must be lam for the poisson; n, p for .* not none"),
        (1, {"n": 3, "lam": 2}, "not n, lam"),
        ([], {"lam": -1}, "lam must be at least 0, not -1"),
        (1, {"lam": [1, math.inf]}, "lam must be a finite number, not inf"),
        (1, {"lam": "-1e-400"}, "lam must be at least 0"),
        (1, {"lam": -(10**400)}, "lam must be at least 0"),
        (math.nan, {"n": 3, "p": 1.5}, "p must lie between 0 and 1, not 1.5"),
        (1, {"n": 3, "p": "1." + "0" * 30 + "1"}, "p must lie between"),
        (1, {"n": [3, 2.5], "p": 0.5}, "n must be a whole number, not 2.5"),
        (1, {"n": "3." + "0" * 30 + "1", "p": 0.5}, "n must be a whole number"),
        (1, {"n": 3, "r": [2, 9], "N": 8}, "r must be at most N = 8, not 9"),
        (1, {"n": 2**60 + 1, "r": 2, "N": 2**60}, "n must be at most N"),
        (1, {"n": math.nan, "r": 9, "N": -8}, "N must be at least 0"),
        ("one", {"lam": 1}, "k must be a finite number"),
        (1, {"lam": True}, "lam must be a number"),
        (1, {"lam": None}, "lam must be a finite number"),
        ([[1], [2, 3]], {"lam": 1}, "k must be a number or a rectangular array"),
        ([1, 2], {"lam": [1, 2, 3]}, "cannot be broadcast"),
    ],
)
def test_bad_input_names_its_cause(k, parameters, message):
    with pytest.raises(ValueError, match=message):
        exact.cdf(k, **parameters)
