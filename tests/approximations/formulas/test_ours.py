"""Our two formulas, and the refined Peizer deviate that they are compared with."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from support import agrees, hypergeometric_terms

from molenaar import approximation, catalogue
from molenaar.approximations.arithmetic.float64 import FLOAT64

from .transcription import ours as transcribed
from .transcription.common import Q

OURS = ["fitted_log", "fitted_root"]
ALL = [*OURS, "peizer_refined"]


def deviate(label, k, n, r, N):
    """As written, without the rearrangement to n <= r <= N/2."""
    formula = approximation(label).formula
    constants = {name: float(text) for name, text in formula.constants.items()}
    return formula.function(FLOAT64, *(np.asarray(x, float) for x in (k, n, r, N)), **constants)


@pytest.mark.parametrize("label", ALL)
@pytest.mark.parametrize("event", [(0, 30, 41, 120), (10, 30, 41, 120), (2, 3, 5, 900)])
def test_each_equals_its_form_on_the_page(label, event):
    k, n, r, N = event
    expected = getattr(transcribed, label)(Q(k), n=Q(n), r=Q(r), N=Q(N))
    assert agrees(approximation(label).cdf(k, n=n, r=r, N=N, digits=30), expected, 25)


def test_they_are_marked_as_ours():
    frame = catalogue().set_index("id")
    assert list(frame.index[frame.author == "this project"]) == OURS
    assert not frame.in_monograph[ALL].any()
    assert list(frame.order[ALL]) == [4, 3, 3]


@pytest.mark.parametrize("label", ALL)
def test_the_symmetries_of_the_table_hold_as_written(label):
    events = [
        (k, n, r, N)
        for N in (2, 3, 12, 25)
        for n, r in product(range(1, N), repeat=2)
        for k in range(max(0, n + r - N), min(n, r))
    ]
    k, n, r, N = np.transpose(events)
    u = deviate(label, k, n, r, N)
    assert np.isfinite(u).all()
    np.testing.assert_allclose(deviate(label, k, r, n, N), u, atol=1e-12)
    np.testing.assert_allclose(deviate(label, n - k - 1, n, N - r, N), -u, atol=1e-12)
    np.testing.assert_allclose(deviate(label, r - k - 1, N - n, r, N), -u, atol=1e-12)


@pytest.mark.parametrize(
    ("label", "distance"), [("fitted_log", 2e-5), ("fitted_root", 2e-4), ("peizer_refined", 2e-4)]
)
def test_the_centre_is_an_ordinary_point(label, distance):
    k, n, r, N = 7, 25, 30, 100  # k + 1/2 = nr/N
    near = deviate(label, k + np.array([-1e-9, 0, 1e-9]), n, r, N)
    assert near[0] < near[1] < near[2]
    assert near[1] == pytest.approx((near[0] + near[2]) / 2, abs=1e-14)
    exact = sum(hypergeometric_terms(n, r, N)[: k + 1])
    for digits in (None, 30):
        value = approximation(label).cdf(k, n=n, r=r, N=N, digits=digits)
        assert float(value) == pytest.approx(float(exact), abs=distance)
    assert approximation(label).cdf(2, n=5, r=10, N=20) == pytest.approx(Fraction(1, 2), abs=1e-15)


@pytest.mark.parametrize("label", OURS)
def test_the_deviate_rises_with_k(label):
    """Every table with N <= 50, and a sample up to N = 1e15 with many lopsided ones."""
    small = [(n, r, N) for N in range(2, 51) for r in range(1, N // 2 + 1) for n in range(1, r + 1)]
    random = np.random.default_rng(15)
    N = (10 ** random.uniform(2, 15, 1000)).astype(int)
    one, other = ((top ** random.random(1000)).astype(int) for top in (N.clip(0, 600) / 2, N / 2))
    tables = np.vstack([small, np.c_[np.minimum(one, other), np.maximum(one, other), N]])
    k = np.concatenate([np.arange(n) for n in tables[:, 0]])
    u = deviate(label, k, *tables.repeat(tables[:, 0], axis=0).T)
    assert np.isfinite(u).all()
    assert (np.diff(u)[k[1:] > 0] > 0).all()
