from fractions import Fraction
from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import hypergeometric_terms

from molenaar import Binomial, Hypergeometric, Poisson, confidence_set
from molenaar.inference import recursions
from molenaar.parameters import rational


@st.composite
def samples(draw):
    N = draw(st.integers(1, 40))
    n = draw(st.integers(1, N))
    return draw(st.integers(0, n)), n, N


levels = st.sampled_from([Fraction(1, 2), Fraction(4, 5), Fraction(9, 10), Fraction(19, 20)])


def by_likelihood(k, n, N, level):
    members = []
    for M in range(N + 1):
        terms, held = hypergeometric_terms(n, M, N), 0
        for j in sorted(range(n + 1), key=lambda j: (-terms[j], j)):
            if held < level and j == k:
                members.append(M)
            held += terms[j]
    return members


@given(samples(), levels, st.sampled_from(["both", "lower", "upper"]))
def test_the_test_method_equals_enumeration(sample, level, side):
    k, n, N = sample
    tail = (1 - level) / (2 if side == "both" else 1)
    terms = [hypergeometric_terms(n, M, N) for M in range(N + 1)]
    low = min(M for M in range(N + 1) if sum(terms[M][k:]) > tail)
    high = max(M for M in range(N + 1) if sum(terms[M][: k + 1]) > tail)
    found = confidence_set(k, n, N, level, side=side)
    assert (found.lower, found.upper) == (
        0 if side == "upper" else low,
        N if side == "lower" else high,
    )


def test_a_tail_equal_to_the_threshold_is_not_above_it():
    # With one draw from 20, P[K >= 1] is M/20, which is exactly 0.05 at M = 1.
    assert confidence_set(1, n=1, N=20, level=0.9).lower == 2


@given(samples(), levels)
def test_the_likelihood_method_equals_enumeration(sample, level):
    found = confidence_set(*sample, level, method="likelihood")
    members = [M for M in range(found.lower, found.upper + 1) if M not in found.gaps]
    assert members == by_likelihood(*sample, level)


def test_gaps_are_reported():
    level = Fraction(19, 20)
    found, members = (
        confidence_set(0, 25, 200, level, "likelihood"),
        by_likelihood(0, 25, 200, level),
    )
    assert set(range(members[0], members[-1])) - set(members) == set(found.gaps) != set()


@pytest.mark.parametrize(
    ("k", "n", "method"), [(1000, 10**9, "binomial"), (10**8, 10**10, "poisson")]
)
def test_limits_where_scipys_inverse_functions_fail(k, n, method):
    p = confidence_set(k, n, 10**12, "0.999999", method).lower / 10**12
    law = Binomial(n, p) if method == "binomial" else Poisson(n * p)
    assert float(law.sf(k - 1)) == pytest.approx(5e-7, rel=1e-6)


def test_an_auditors_population_is_searched():
    k, n, N = 3, 200, 10**9
    found = confidence_set(k, n, N)
    at_most = [sum(hypergeometric_terms(n, M, N)[: k + 1]) for M in (found.upper, found.upper + 1)]
    at_least = [sum(hypergeometric_terms(n, M, N)[k:]) for M in (found.lower, found.lower - 1)]
    assert (
        at_most[0] > Fraction(1, 40) >= at_most[1] and at_least[0] > Fraction(1, 40) >= at_least[1]
    )


def test_the_approximate_limits_solve_their_equations():
    k, n, N = 7, 40, 500

    def limits(method):
        found = confidence_set(k, n, N, method=method)
        return found.lower / N, found.upper / N

    def normal(x, p):
        return stats.norm.cdf((x - n * p) / sqrt(n * p * (1 - p) * (N - n) / (N - 1)))

    assert limits("binomial") == pytest.approx(tuple(stats.binomtest(k, n).proportion_ci()))
    low, high = limits("poisson")
    assert (stats.poisson.sf(k - 1, n * low), stats.poisson.cdf(k, n * high)) == pytest.approx(
        (0.025, 0.025)
    )
    low, high = limits("normal")
    assert (normal(k - 0.5, low), normal(k + 0.5, high)) == pytest.approx((0.975, 0.025))
    half = 1.959964 * sqrt((N - n) / (N * (n - 1)) * 0.175 * 0.825) + 1 / 80
    assert limits("wald") == pytest.approx((0.175 - half, 0.175 + half))


def test_the_square_root_limits_invert_the_deviate():
    k, n, N = 7, 40, 500
    found = confidence_set(k, n, N, method="molenaar")

    def deviate(k, M):
        return 2 * (sqrt((k + 1) * (N - n - M + k + 1)) - sqrt((n - k) * (M - k))) / sqrt(N - 1)

    assert deviate(k, found.upper) > -1.959964 > deviate(k, found.upper + 1)
    assert deviate(k - 1, found.lower) < 1.959964 < deviate(k - 1, found.lower - 1)


def test_the_point_estimators():
    n, M, N = 5, 8, 20
    found = [confidence_set(k, n, N) for k in range(n + 1)]
    terms = hypergeometric_terms(n, M, N)
    assert sum(p * x.unbiased for p, x in zip(terms, found, strict=True)) == pytest.approx(M)
    variance = (N / n) ** 2 * stats.hypergeom.var(N, M, n)
    assert sum(p * x.variance for p, x in zip(terms, found, strict=True)) == pytest.approx(variance)
    for k, x in enumerate(found):
        likelihood = [hypergeometric_terms(n, other, N)[k] for other in range(N + 1)]
        assert likelihood[x.maximum_likelihood] == max(likelihood)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"k": 6}, "^k "),
        ({"n": 30}, "^n "),
        ({"N": "1e200"}, "^N "),
        ({"level": 95}, "^level"),
        ({"method": "bayes"}, "^method"),
        ({"side": "left"}, "^side"),
        ({"method": "likelihood", "side": "upper"}, "^side"),
        ({"method": "likelihood", "N": 10**9}, "^N "),
        ({"method": "wald", "n": 1}, "^n "),
    ],
)
def test_bad_input_names_the_parameter(changes, message):
    with pytest.raises(ValueError, match=message):
        confidence_set(**{"k": 1, "n": 5, "N": 20} | changes)


@pytest.mark.parametrize(("k0", "N"), [(0, 7), (2, 8), (3, 15)])
def test_the_recursions_fill_the_table_exactly(k0, N):
    expected = [
        [sum(hypergeometric_terms(n, M, N)[: k0 + 1]) for n in range(N + 1)] for M in range(N + 1)
    ]
    assert recursions.table(k0, N) == expected


@pytest.mark.parametrize(("k", "n", "N"), [(3 * 10**13, 10**14, 10**15), (3, 200, 10**45)])
def test_limits_in_huge_populations_meet_their_definition(k, n, N):
    M = confidence_set(k, n, N, side="upper").upper
    inside, outside = (rational("P", Hypergeometric(n, r, N).cdf(k, 60)) for r in (M, M + 1))
    assert outside <= Fraction(1, 20) < inside
