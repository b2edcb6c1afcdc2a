import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import hypergeometric_terms, margins

from molenaar import chyper


@given(margins(900), st.floats(-3, 3))
def test_the_summing_branch_is_right_to_single_precision(table, z):
    n, r, N = table
    k = int(np.clip(n * r / max(N, 1) + z * np.sqrt(min(n, r)) / 2, max(0, n + r - N), min(n, r)))
    terms = hypergeometric_terms(n, r, N)
    # Above N = 600 single-precision log-factorials of some 5000 leave three digits.
    tolerance = 3e-3 if N > 600 else 2e-5
    assert chyper(k, n=n, r=r, N=N).value == pytest.approx(
        float(sum(terms[: k + 1])), abs=tolerance
    )
    assert chyper(k, n=n, r=r, N=N, point=True).value == pytest.approx(
        float(terms[k]), abs=tolerance
    )


@pytest.mark.parametrize(("k", "n", "r", "N"), [(100, 300, 300, 600), (242, 296, 292, 563)])
def test_the_running_product_does_not_overflow(k, n, r, N):
    exact = float(sum(hypergeometric_terms(n, r, N)[: k + 1]))
    assert chyper(k, n, r, N) == (pytest.approx(exact, rel=1e-4, abs=0), 0)


def test_values_are_single_precision():
    value = chyper(3, n=20, r=80, N=200).value
    assert value == float(np.float32(value)) != float(sum(hypergeometric_terms(20, 80, 200)[:4]))


def test_fault_codes():
    assert chyper(1, n=30, r=5, N=20) == chyper(1, n=3, r=-1, N=20) == (0, 1)
    assert chyper(6, n=5, r=8, N=20) == (1, 2)
    assert chyper(6, n=5, r=8, N=20, point=True) == chyper(2, n=15, r=8, N=20) == (0, 2)
    assert chyper(8, n=20, r=8, N=20) == (1, 0)


@pytest.mark.parametrize(
    ("r86", "underflow", "largest", "normal_is_one"),
    [
        (False, (0, 3), (0, 3), False),
        ("underflow", (1, 3), (1, 3), False),
        ("maximum", (0, 3), (1, 0), True),
        (True, (1, 3), (1, 0), True),
    ],
)
def test_each_of_bergers_changes_mends_what_he_describes(r86, underflow, largest, normal_is_one):
    assert chyper(290, n=300, r=300, N=900, r86=r86) == underflow
    assert chyper(300, n=300, r=300, N=900, r86=r86) == largest
    assert (chyper(200, n=9200, r=200, N=10_000, r86=r86).value == 1) == normal_is_one
    assert chyper(0, n=450, r=450, N=900, r86=r86) == (0, 3)


def test_the_normal_branch_errs_without_a_flag():
    def worst(n):
        return max(
            abs(chyper(k, n, 100, 10_000).value - stats.hypergeom.cdf(k, 10_000, 100, n))
            for k in range(40)
        )

    assert round(worst(1585), 3) == 0.012
    assert chyper(15, n=1585, r=100, N=10_000).ifault == 0
