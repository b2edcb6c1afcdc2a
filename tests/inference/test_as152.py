import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats
from support import hypergeometric_terms, margins

from molenaar import chyper


@given(margins(900), st.floats(-3, 3))
def test_the_summing_branch_is_right_to_single_precision_unless_it_overflows(table, z):
    n, r, N = table
    k = int(np.clip(n * r / max(N, 1) + z * np.sqrt(min(n, r)) / 2, max(0, n + r - N), min(n, r)))
    assume(np.isfinite(chyper(k, n, r, N).value))
    terms = hypergeometric_terms(n, r, N)
    # Above N = 600 single-precision log-factorials of some 5000 leave three digits.
    tolerance = 3e-3 if N > 600 else 2e-5
    assert chyper(k, n=n, r=r, N=N).value == pytest.approx(
        float(sum(terms[: k + 1])), abs=tolerance
    )
    assert chyper(k, n=n, r=r, N=N, point=True).value == pytest.approx(
        float(terms[k]), abs=tolerance
    )


# k, n, r and N; P[X <= k] with its IFAULT; P[X = k]. From the published Fortran with AS R86, built
# by gfortran 12 for SSE arithmetic, with log-factorials and Φ rounded from double precision.
FORTRAN = [
    ((101, 208, 310, 604), 0.183988824, 3, 0.0420350917),
    ((150, 300, 300, 600), 0.53253305, 3, 0.0650655851),
    ((35, 44, 2677, 3330), -np.inf, 0, 0.146869197),
    ((140, 300, 300, 600), np.inf, 0, np.inf),
    ((242, 296, 292, 563), -np.inf, 0, np.inf),
    ((7, 20, 80, 200), 0.410112083, 0, 0.172434732),
    ((12, 20, 80, 200), 0.984027624, 0, 0.0313729234),
    ((30, 150, 45, 200), 0.103435516, 0, 0.0526457019),
    ((62, 90, 140, 200), 0.437622011, 0, 0.117227688),
    ((100, 120, 170, 200), 0.274486274, 0, 0.118407309),
    ((60, 200, 180, 600), 0.539287567, 0, 0.0752553344),
    ((60, 200, 180, 601), 0.546743035, 0, 0.0752243549),
    ((13, 850, 15, 900), 0.200562477, 0, 0.154921353),
    ((0, 100, 300, 600), 3.74141542e-35, 0, 3.74141542e-35),
    ((0, 130, 300, 600), 0, 0, 0),
    ((1, 125, 450, 900), 1.02855307e-42, 0, 0),
    ((0, 150, 450, 900), 0, 0, 0),
    ((0, 200, 450, 900), 0, 0, 0),
    ((250, 500, 500, 1000), 0.525343955, 3, 0.0504108518),
    ((250, 500, 500, 1001), 0.537740469, 0, 0.0503871888),
    ((8, 16, 501, 1002), 0.598776579, 0, 0.198068842),
    ((8, 17, 501, 1002), 0.5, 0, 0.189336196),
    ((15, 1585, 100, 10000), 0.461635768, 0, 0.106819041),
]


@pytest.mark.parametrize(("table", "cumulative", "ifault", "point"), FORTRAN)
def test_values_and_flags_are_those_of_the_fortran(table, cumulative, ifault, point):
    # Two units in the last place allow for the exponential functions of different libraries.
    assert chyper(*table) == (pytest.approx(cumulative, rel=2.4e-7, abs=0), ifault)
    assert chyper(*table, point=True) == (pytest.approx(point, rel=2.4e-7, abs=0), 0)


@pytest.mark.parametrize("r86", [True, False])
def test_bergers_changes_leave_the_needless_flag_and_the_overflow(r86):
    exact = float(sum(hypergeometric_terms(208, 310, 604)[:102]))
    assert chyper(101, n=208, r=310, N=604, r86=r86) == (pytest.approx(exact, rel=1e-3), 3)
    assert chyper(35, n=44, r=2677, N=3330, r86=r86) == (-np.inf, 0)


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
