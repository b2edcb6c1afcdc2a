"""Results keep their digits wherever they go."""

import copy
import multiprocessing
import pickle
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import mpmath
import pytest
from support import agrees

from molenaar import Poisson, approximation, fisher_exact
from molenaar.distributions.precise.precision import context


def results():
    d, test = Poisson(3), fisher_exact([[3, 1], [2, 7]])
    return [
        d.cdf(2), d.logsf(2), d.pmf([1, 2])[0], d.sf(2, digits=80), d.tails()[0].upper,
        Poisson(10**12).cdf(10**12), test.less, test.greater, test.two_sided, test.odds_ratio,
        *test.interval(), approximation("II.5.10").cdf(2, lam=3, digits=40),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "move", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_copies_keep_every_digit(move):
    for value in results():
        assert move(move(value)) == value != float(value)
    assert agrees(move(Poisson(3).cdf(2)), context(256).exp(-3) * 17 / 2)


def test_a_process_pool_keeps_every_digit():
    d = Poisson(3)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert agrees(pool.submit(d.cdf, 2).result(), context(256).exp(-3) * 17 / 2)


def test_results_are_ordinary_numbers():
    value = Poisson(3).cdf(2)
    assert isinstance(value, mpmath.mpf) and repr(value).startswith("mpf('0.42319008112684")
    assert type(value + 1) is type(-value) is type(type(value)(2)) is mpmath.mpf
    with mpmath.workdps(40):
        assert agrees(mpmath.log(2 * value / 17), -3)
        assert {value: 1}[mpmath.mpf(value)] == 1


def test_threads_share_no_context():
    expected, interval = results(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as pool:
            found = list(pool.map(lambda _: (results(), context(192)), range(3)))
    finally:
        sys.setswitchinterval(interval)
    for values, ctx in found:
        assert values == expected
        assert ctx is not context(192) and ctx.prec == context(192).prec == 192


def test_the_limit_on_digits():
    assert Poisson(0).cdf(0, digits=10_000) == 1
    for call in (
        Poisson(3).logcdf,
        lambda k, digits: approximation("II.5.10").cdf(k, lam=3, digits=digits),
    ):
        with pytest.raises(ValueError, match="digits must be at most 10000, not 10001"):
            call(2, digits=10_001)
