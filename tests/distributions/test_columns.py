"""`exact`, the classes and the approximations read their arguments alike."""

import math

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from molenaar import Binomial, Poisson, approximation, exact, fisher_exact
from molenaar.distributions import arguments

FORMULA = approximation("II.5.10")
READERS = {
    "exact": lambda k: exact.cdf(k, lam=2),
    "class": Poisson(2).cdf,
    "approximation": lambda k: FORMULA.cdf(k, lam=2),
    "parameter": lambda lam: exact.sf(1, lam=lam),
    "approximation's parameter": lambda lam: FORMULA.sf(1, lam=lam),
    "fisher": lambda a: exact.fisher(a, 1, 2, 3),
}


class Foreign:
    """All that a column of an unknown library offers."""

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, dtype)


WITH_A_GAP = {
    "masked floats": np.ma.masked_values([1, 9.97e36, 3], 9.97e36),
    "masked invalid": np.ma.masked_equal([1, -999, 3], -999),
    "masked float32": np.ma.masked_less(np.float32([1, -1, 3]), 0),
    "list of masked": [np.ma.masked_equal([1, -9, 3], -9)],
    "masked in a list": [1, np.ma.masked, 3],
    "None": [1, None, 3],
    "Int64": pd.Series([1, None, 3], dtype="Int64"),
    "Int64 frame": pd.DataFrame({"x": [1], "y": [None], "z": [3]}, dtype="Int64"),
    "text": pd.Series(["1", None, "3"], dtype="string"),
    "Arrow": pa.array([1, None, 3]),
    "Arrow chunks": pa.chunked_array([[1.0], [None, 3]]),
    "Arrow scalars": list(pa.array([1, None, 3])),
    "foreign": Foreign([1, math.nan, 3]),
}


@pytest.mark.parametrize("reader", READERS.values(), ids=READERS)
def test_a_gap_in_any_container_gives_nan_there(reader):
    expected = [float(reader(1)), math.nan, float(reader(3))]
    for name, column in WITH_A_GAP.items():
        np.testing.assert_array_equal(reader(column).astype(float).ravel(), expected, name)


@pytest.mark.parametrize("reader", READERS.values(), ids=READERS)
def test_a_single_missing_value_gives_nan_but_none_is_refused(reader):
    for gap in pd.NA, np.ma.masked, np.ma.array(1, mask=True), pa.scalar(None, pa.int64()):
        assert math.isnan(reader(gap))
    with pytest.raises(ValueError, match="must be a finite number, not None"):
        reader(None)


def test_a_mask_survives_broadcasting_and_batches(monkeypatch):
    monkeypatch.setattr(arguments, "BATCH", 4)
    k = np.ma.masked_equal(np.arange(6).reshape(3, 2), 3).T
    lam = np.ma.masked_less([1, 2, -1], 0)
    expected = exact.cdf(k.astype(float).filled(math.nan), lam=[1, 2, math.nan])
    np.testing.assert_array_equal(exact.cdf(k, lam=lam), expected)
    assert np.isnan(expected).sum() == 3


@pytest.mark.parametrize(
    "column",
    [
        pd.Series([2**60 + 1, None], dtype="Int64"),
        pa.array([2**60 + 1, None]),
        np.ma.masked_equal([2**60 + 1, 0], 0),
    ],
)
def test_a_gap_does_not_round_the_large_counts_beside_it(column):
    np.testing.assert_array_equal(exact.pmf(column, n=2**60 + 1, p=1), [1, math.nan])
    np.testing.assert_array_equal(Binomial(2**60 + 1, 1).pmf(column).astype(float), [1, math.nan])


@pytest.mark.parametrize("name", ["exact", "class", "approximation"])
def test_k_is_rounded_down_and_may_be_infinite(name):
    reader, k = READERS[name], [-math.inf, -0.5, "0." + "9" * 30, 1.5, math.inf]
    expected = [0, 0, float(reader(0)), float(reader(1)), 1]
    assert reader(k).astype(float) == pytest.approx(expected, rel=1e-14, abs=0)


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize("p", [0.3, 0.8, 1e-12])
def test_an_approximation_rounds_k_down_before_it_rearranges(digits, p):
    def sf(k):
        return approximation("III.4.6").sf(k, n=10, p=p, digits=digits)

    assert [sf(k) for k in (-math.inf, 2.5, math.inf)] == [1, sf(2), 0]


def test_a_table_from_any_container():
    rows = [[8, 2], [1, 5]]
    for table in Foreign(rows), pa.table({"x": [8, 1], "y": [2, 5]}), pd.DataFrame(rows):
        assert repr(fisher_exact(table)) == f"fisher_exact({rows})"
    with pytest.raises(ValueError, match="each count in table must be a finite number"):
        fisher_exact(np.ma.masked_equal(rows, 1))


def test_numpy_takes_a_result():
    assert -np.log10(fisher_exact([[8, 2], [1, 5]]).two_sided) == pytest.approx(1.456366033129043)
    assert np.log2(Binomial(2000, 0.5).cdf([-1, 0, 2000])).tolist() == [-math.inf, -2000, 0]
    empty = fisher_exact([[5, 0], [5, 0]])
    assert np.isnan(empty.odds_ratio) and np.log(empty.two_sided) == 0
    assert np.exp(Poisson(2).logcdf(0)) == pytest.approx(math.exp(-2))
    assert (np.array([2]) * Poisson(1000).cdf(5))[0] > 0  # Still in mpmath: a float would be 0.
