"""The numbers behind the monograph's figures, against the print, SciPy and plain formulas."""

from math import asin, atan2, dist, exp, sqrt

import numpy as np
import pytest
from scipy import special, stats

from molenaar.study.monograph import figures

Phi = stats.norm.cdf
AT_FIVE = {"poisson": {"lam": [5, 40], "probability_points": 621}}


def test_figure_1_of_the_summary():
    frame = figures.summary()
    k, lam = frame.k, frame.lam
    assert list(lam.unique()) == [0.5, 2, 5, 10, 20]
    assert list(k[lam == 10]) == list(range(2, 21))  # P[X <= 1] = .0005 and P[X > 21] = .0007
    np.testing.assert_allclose(frame.exact, stats.poisson.cdf(k, lam))
    np.testing.assert_allclose(frame["II.3.1(c=1/2)"], Phi((k + 0.5 - lam) / lam**0.5))
    np.testing.assert_allclose(frame["II.3.7(a=1)"], Phi(2 * (k + 1) ** 0.5 - 2 * lam**0.5))
    np.testing.assert_allclose(frame["II.3.7(a=3/4)"], Phi(2 * (k + 0.75) ** 0.5 - 2 * lam**0.5))


@pytest.mark.parametrize(
    ("nomogram", "ends", "last"),
    [(figures.small_nomogram, (0.01, 1), 5), (figures.large_nomogram, (1, 30), 45)],
)
def test_the_nomograms(nomogram, ends, last):
    frame = nomogram()
    assert (frame.lam.min(), frame.lam.max(), frame.k.min(), frame.k.max()) == (*ends, 0, last)
    np.testing.assert_allclose(frame.P, stats.poisson.cdf(frame.k, frame.lam))


def test_the_polynomials_are_those_of_the_text():
    frame = figures.polynomials().to_numpy().T
    x = frame[0]
    assert (x[0], x[-1]) == (-3, 3)
    by_k, by_lam, *cubics = frame[1:]
    # II.4.25 with a - b = 5/8 and b = -1/8, and II.4.24 with a - b = 1.1 and b = -.2.
    np.testing.assert_allclose(288 * by_k, x**5 - 7 * x**3 + 8.25 * x, atol=1e-11)
    np.testing.assert_allclose(288 * by_lam, x**5 - 6.4 * x**3 + 6.24 * x, atol=1e-11)
    expected = [(x**3 - 3 * x) / 216, (3 * x - x**3) / 108, (x**3 - 4 * x) / 72]
    np.testing.assert_allclose(cubics, expected, atol=1e-13)


def test_on_probability_paper_the_deviates_are_a_perpendicular_and_an_arc():
    at = {row.point: (row.x, row.y) for row in figures.probability_paper().itertuples()}
    n, p, k = 15, 0.15, 8
    assert dist(at["A"], at["B"]) == pytest.approx(sqrt((k + 1) * (1 - p)) - sqrt((n - k) * p))
    angle = atan2(*at["B"][::-1]) - atan2(*at["C"][::-1])
    assert angle == pytest.approx(asin(sqrt((k + 1) / (n + 1))) - asin(sqrt(p)))
    assert [dist(at["O"], at[x]) for x in "BCF"] == pytest.approx([4, 4, 1])
    assert (at["D"], at["E"]) == ((sqrt(n - k), 0), (sqrt(1 - p), 0))


@pytest.mark.parametrize(
    ("contours", "low", "high"),
    [
        (figures.root_for_tails, 0.0015, 0.0025),
        (figures.root_for_middle, -0.008, -0.006),
        (figures.corrected_root, 0, 0.0001),
    ],
)
def test_the_poisson_contours_give_what_the_text_reads_off_them(contours, low, high):
    frame = contours(AT_FIVE)
    line = frame[frame.k.isna() & (frame.lam == 5)]
    assert low < np.interp(0.95, line.P, line.error) < high
    assert list(line.error.isna()) == list(line.P < exp(-5))
    assert line.P.min() < 0.001 < 0.999 < line.P.max()


def test_a_poisson_contour_is_the_error_at_the_real_k_of_that_probability():
    frame = figures.root_for_tails(AT_FIVE)
    grid, points = frame[frame.error.notna()], frame[frame.k.notna()]
    k_plus_1 = (stats.norm.ppf(grid.P + grid.error) / 2 + grid.lam**0.5) ** 2
    np.testing.assert_allclose(special.gammaincc(k_plus_1, grid.lam), grid.P, rtol=1e-6)
    assert sorted(points.k) == [0, 0, 1, 1, 2, 2]
    np.testing.assert_allclose(points.P, stats.poisson.cdf(points.k, points.lam))


def largest_errors(n, p):
    k, q = np.arange(n), 1 - p
    values = {
        "root": Phi(2 * np.sqrt((k + 0.75) * q) - 2 * np.sqrt((n - k - 0.25) * p)),
        "caption": Phi(2 * np.sqrt((k + 0.5) * q) - 2 * np.sqrt((n - k - 0.5) * p)),
        "bolshev": stats.poisson.cdf(k, (2 * n - k) * p / (2 - p)),
    }
    return {name: np.abs(x - stats.binom.cdf(k, n, p)).max() for name, x in values.items()}


def test_the_binomial_contours_are_the_largest_errors_over_every_k():
    frame = figures.binomial_errors({"binomial": {"n": [2, 30, 500], "p": [0.005, 0.3, 0.45]}})
    assert len(frame) == 9
    for row in frame.to_dict("records"):
        assert row == pytest.approx(row | largest_errors(int(row["n"]), row["p"]))


def test_bolshev_loses_his_lead_just_at_the_boundary():
    frame = figures.boundaries()
    assert frame.iloc[:, :2].to_numpy().tolist() == [[3, 0.4], [30, 0.3], [300, 0.2]]
    for n, _, *boundaries in frame.itertuples(index=False):
        for name, p in zip(("root", "caption"), boundaries, strict=True):
            before, at = largest_errors(n, p - 0.001), largest_errors(n, p)
            assert before["bolshev"] <= before[name] and at["bolshev"] > at[name]
