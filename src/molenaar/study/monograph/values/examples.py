"""Worked examples and crossover probabilities in the running text, by their key in text.tsv."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy.optimize import brentq

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import Float64
from molenaar.approximations.formulas.binomial_better import J, J_star, complete_J
from molenaar.approximations.formulas.hypergeometric_by_normal import (
    square_root_for_tails,
    tau,
    tau_star,
)
from molenaar.distributions import Binomial, Distribution, Hypergeometric, Poisson
from molenaar.study.claims.hemelrijk import small_left_tails
from molenaar.study.events import continuous
from molenaar.study.events.errors import relative_tail_error

Values = dict[str, Sequence[float]]


def value(xp: Float64, label: str, d: Distribution, k: int, upper: bool = False) -> float:
    parameters = {name: np.float64(x) for name, x in d.parameters.items()}
    return float(approximation(label).tail(xp, np.bool_(upper), np.float64(k), parameters))


def _worked(xp: Float64, label: str, d: Distribution, k: int, upper: bool = False) -> list[float]:
    """The exact tail, the relative error and the approximate tail."""
    exact, approximate = float(d.sf(k) if upper else d.cdf(k)), value(xp, label, d, k, upper)
    return [exact, relative_tail_error(approximate, exact), approximate]


def _zeros(
    function: Callable[[float], Any], lam: float, ranges: Sequence[tuple[float, float]]
) -> Any:
    return [
        continuous.poisson_cdf(brentq(function, *continuous.poisson_k(np.array(P), lam)), lam)
        for P in ranges
    ]


def _crossovers(xp: Float64) -> Values:
    """k is taken as real, through the incomplete gamma function."""

    def equally_good(lam: float) -> Any:
        def excess(k: float) -> float:
            without, half = (continuous.error(xp, f"II.3.1(c={c})", k, lam) for c in ("0", "1/2"))
            return abs(without) - abs(half)

        return _zeros(excess, lam, [(0.04, 0.15), (0.86, 0.975)])

    def exact_at(label: str, lam: float) -> Any:
        return _zeros(
            lambda k: continuous.error(xp, label, k, lam), lam, [(0.005, 0.5), (0.5, 0.995)]
        )

    return {
        **{f"crossover_{lam}": equally_good(lam) for lam in (100, 25, 10, 4)},
        "c0_100": exact_at("II.3.1(c=0)", 100),
        "c0_10": exact_at("II.3.1(c=0)", 10),
        "c_half_10": exact_at("II.3.1(c=1/2)", 10),
        "d0_10": exact_at("II.3.3(d=0)", 10),
        "d1_10": exact_at("II.3.3(d=1)", 10),
        "a34_10": exact_at("II.3.7(a=3/4)", 10),
        "a1_100": exact_at("II.3.7(a=1)", 100),
        "a1_10": exact_at("II.3.7(a=1)", 10),
        "read_off_figures": [
            continuous.error(xp, f"II.3.7(a={a})", continuous.poisson_k(0.95, 5), 5)
            for a in ("1", "3/4")
        ],
    }


def _poisson(xp: Float64) -> Values:
    first = Poisson(continuous.poisson_lam(0.96, 4))
    tuned = [value(xp, f"II.3.{i}", first, 4) for i in (10, 11, 12, 13)]
    exact = float(first.cdf(4))
    return {
        "tail_error_example": [relative_tail_error(0.995, 0.99), relative_tail_error(0.005, 0.01)],
        "short_sums": [Poisson("0.1").cdf(2), Poisson("0.5").cdf(3)],
        "beyond_3.1": [xp.Phi(-3.1)],
        "beyond_1.5": [xp.Phi(-1.5)],
        "fractiles": xp.Phi(np.array([-2, 2, -1, 1])),
        "first_line": [exact, -xp.quantile(0.05), tuned[0], tuned[0] - exact, *tuned[1:]],
        "zero_counts": [Poisson(2).cdf(0), Poisson(3).cdf(0)],
        "caption_II": _worked(xp, "II.5.3(c=0)", Poisson(2), 1),
    }


def camp_paulson_example(xp: Float64, at_least: int) -> list[float]:
    labels = ("III.4.6", "III.4.5", "III.2.2")
    rows = [_worked(xp, label, Binomial(10, "0.2"), at_least - 1, upper=True) for label in labels]
    return [rows[0][0], *(row[1] for row in rows)]


def _binomial(xp: Float64) -> Values:
    forty, near, sign = Binomial(40, "0.3"), Binomial(100, "0.47"), Binomial(10, "0.5")
    z = np.array([0.1, 0.3, 0.5])
    return {
        "chordal_example": [
            forty.cdf(6),
            *(value(xp, f, forty, 6) for f in ("III.4.5", "III.2.2")),
        ],
        "nearly_symmetric": _worked(xp, "III.2.2", near, 57, upper=True)[:2]
        + _worked(xp, "III.2.2", near, 36)[:2],
        "classical_50": _worked(xp, "III.2.2", Binomial(100, "0.5"), 40),
        "classical_45": _worked(xp, "III.2.2", Binomial(100, "0.45"), 35),
        "classical_20": _worked(xp, "III.2.2", Binomial(100, "0.2"), 12),
        "camp_paulson_example": camp_paulson_example(xp, at_least=4),
        "J_complete": [complete_J(xp)],
        "J_star": J_star(xp, z),
        "J": J(xp, z),
        "sign_test_example": _worked(xp, "III.5.5", sign, 1)[:2]
        + _worked(xp, "III.5.5", sign, 2)[:2],
        "caption_III": _worked(xp, "III.3.20(b=0)", sign, 2),
    }


def _hypergeometric(xp: Float64) -> Values:
    a, b, c, d = 11, 39, 43, 68
    table = Hypergeometric(a + b, a + c, a + b + c + d)
    deviate = square_root_for_tails(xp, a, table.n, table.r, table.N)
    chi, normal = (value(xp, label, table, a) for label in ("IV.2.3", "IV.2.1"))
    totals = small_left_tails().N
    N = np.arange(4, 1000)
    root, exact = xp.Phi(deviate), float(table.cdf(a))
    return {
        "worked_table": [table.N, (a + 1) * (d + 1), b * c, deviate, root, exact],
        "worked_table_SN": [table.N, deviate, root, exact],
        "one_tenth": [(root - exact) / (x - exact) for x in (normal, chi)],
        "worked_chi_then_normal": [chi, normal],
        "worked_normal_then_chi": [normal, chi],
        "left_tail_exceptions": [len(totals), totals.min(), totals.max()],
        "nicholson_N": [N[tau_star(xp, N / part, N / part, N) <= 3].max() for part in (2, 4)],
        "conservative_example": [Hypergeometric(20, 80, 200).cdf(3), Binomial(20, "0.4").cdf(3)],
        "caption_IV": _worked(xp, "IV.2.37", Hypergeometric(4, 100, 200), 0),
        "caption_SN": _worked(xp, "IV.2.37", Hypergeometric(20, 20, 200), 0),
        "small_tau": [tau(xp, 20, 20, 200), tau(xp, 50, 50, 100)],
    }


def examples(xp: Float64) -> Values:
    return {**_crossovers(xp), **_poisson(xp), **_binomial(xp), **_hypergeometric(xp)}
