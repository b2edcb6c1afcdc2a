"""Worked examples and crossover probabilities in the running text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.formulas.binomial_better import J, J_star, complete_J
from molenaar.approximations.formulas.hypergeometric_by_normal import (
    square_root_for_tails,
    tau,
    tau_star,
)
from molenaar.distributions import Binomial, Distribution, Hypergeometric, Poisson
from molenaar.study.claims.hemelrijk.contests import small_left_tails
from molenaar.study.events import continuous
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.monograph.values import Values
from molenaar.typing import FloatArray, Floats

# Ranges of the distribution function that hold one zero each.
_HALVES = {"left": (0.005, 0.5), "right": (0.5, 0.995)}
_FLANKS = {"left": (0.04, 0.15), "right": (0.86, 0.975)}


class Worked(NamedTuple):
    """The three numbers of a worked example."""

    exact: float
    error: float  # The relative tail error.
    approximate: float

    def of(self, event: str) -> dict[str, float]:
        """The probability and the error, under the names that text.tsv gives them."""
        return {f"P[{event}]": self.exact, f"error at {event}": self.error}


def value(xp: Float64, label: str, d: Distribution, k: int, upper: bool = False) -> float:
    """A formula's value for P[X <= k], or for P[X > k] if `upper`."""
    parameters = {name: np.float64(x) for name, x in d.parameters.items()}
    return float(
        np.asarray(approximation(label).tail(xp, np.bool_(upper), np.float64(k), parameters))
    )


def worked(xp: Float64, label: str, d: Distribution, k: int, upper: bool = False) -> Worked:
    exact, approximate = float(d.sf(k) if upper else d.cdf(k)), value(xp, label, d, k, upper)
    return Worked(exact, relative_tail_error(approximate, exact), approximate)


def _zeros(
    function: Callable[[float], Floats], lam: float, ranges: Mapping[str, tuple[float, float]]
) -> dict[str, float]:
    """P[X <= k] at the real k where `function` of k vanishes, within each range of P."""

    def counts(probabilities: tuple[float, float]) -> FloatArray:
        return continuous.poisson_k(np.array(probabilities), lam)

    return {
        side: float(continuous.poisson_cdf(brentq(function, *counts(P)), lam))
        for side, P in ranges.items()
    }


def cost_of_no_correction(xp: Float64, k: Floats, lam: float) -> FloatArray:
    """By how much the error of II.3.1 is larger with c = 0 than with c = ½."""
    without, half = (continuous.error(xp, f"II.3.1(c={c})", k, lam) for c in ("0", "1/2"))
    return abs(without) - abs(half)


def _crossovers(xp: Float64) -> Values:
    """The probabilities at which an error changes sign, or two formulas are equally good."""

    def equally_good(lam: float) -> dict[str, float]:
        return _zeros(lambda k: cost_of_no_correction(xp, k, lam), lam, _FLANKS)

    def exact_at(label: str, lam: float) -> dict[str, float]:
        return _zeros(lambda k: continuous.error(xp, label, k, lam), lam, _HALVES)

    k = continuous.poisson_k(P=0.95, lam=5)
    return {
        **{f"crossover_{lam}": equally_good(lam) for lam in (100, 25, 10, 4)},
        "c0_100": exact_at("II.3.1(c=0)", lam=100),
        "c0_10": exact_at("II.3.1(c=0)", lam=10),
        "c_half_10": exact_at("II.3.1(c=1/2)", lam=10),
        "d0_10": exact_at("II.3.3(d=0)", lam=10),
        "d1_10": exact_at("II.3.3(d=1)", lam=10),
        "a34_10": exact_at("II.3.7(a=3/4)", lam=10),
        "a1_100": exact_at("II.3.7(a=1)", lam=100),
        "a1_10": exact_at("II.3.7(a=1)", lam=10),
        "read_off_figures": {
            "Figure II.6.1": continuous.error(xp, "II.3.7(a=1)", k, lam=5),
            "Figure II.6.2": continuous.error(xp, "II.3.7(a=3/4)", k, lam=5),
        },
    }


def _poisson(xp: Float64) -> Values:
    """The examples in Chapters I and II."""
    first = Poisson(float(continuous.poisson_lam(P=0.96, k=4)))
    exact, best = float(first.cdf(4)), value(xp, "II.3.10", first, k=4)
    return {
        "tail_error_example": {
            "of the distribution function": relative_tail_error(0.995, 0.99),
            "of the tail": relative_tail_error(0.005, 0.01),
        },
        "short_sums": {"λ = 0.1": Poisson("0.1").cdf(2), "λ = 0.5": Poisson("0.5").cdf(3)},
        "beyond_3.1": {"tail": xp.Phi(-3.1)},
        "beyond_1.5": {"tail": xp.Phi(-1.5)},
        "fractiles": {f"ξ = {xi}": xp.Phi(xi) for xi in (-2, 2, -1, 1)},
        "first_line": {
            "exact": exact,
            "ξα": -xp.quantile(0.05),
            "II.3.10": best,
            "error of II.3.10": best - exact,
            **{label: value(xp, label, first, k=4) for label in ("II.3.11", "II.3.12", "II.3.13")},
        },
        "zero_counts": {f"λ = {lam}": Poisson(lam).cdf(0) for lam in (2, 3)},
        "caption_II": worked(xp, "II.5.3(c=0)", Poisson(2), k=1)._asdict(),
    }


def camp_paulson_example(xp: Float64, at_least: int) -> dict[str, float]:
    """P[X >= at_least] for n = 10 and p = .2, and the errors of three formulas there."""
    d, k = Binomial(10, "0.2"), at_least - 1
    return {"exact": float(d.sf(k))} | {
        f"error of {label}": worked(xp, label, d, k, upper=True).error
        for label in ("III.4.6", "III.4.5", "III.2.2")
    }


def _binomial(xp: Float64) -> Values:
    """The examples on the binomial distribution."""
    forty, near, sign = Binomial(40, "0.3"), Binomial(100, "0.47"), Binomial(10, "0.5")
    return {
        "chordal_example": {
            "exact": forty.cdf(6),
            "I.4.3": value(xp, "III.4.5", forty, k=6),
            "I.4.2": value(xp, "III.2.2", forty, k=6),
        },
        "nearly_symmetric": worked(xp, "III.2.2", near, k=57, upper=True).of("y ≥ 58")
        | worked(xp, "III.2.2", near, k=36).of("y ≤ 36"),
        "classical_50": worked(xp, "III.2.2", Binomial(100, "0.5"), k=40)._asdict(),
        "classical_45": worked(xp, "III.2.2", Binomial(100, "0.45"), k=35)._asdict(),
        "classical_20": worked(xp, "III.2.2", Binomial(100, "0.2"), k=12)._asdict(),
        "camp_paulson_example": camp_paulson_example(xp, at_least=4),
        "J_complete": {"z = 1": complete_J(xp)},
        "J_star": {f"z = {z}": J_star(xp, np.float64(z)) for z in (0.1, 0.3, 0.5)},
        "J": {f"z = {z}": J(xp, np.float64(z)) for z in (0.1, 0.3, 0.5)},
        "sign_test_example": worked(xp, "III.5.5", sign, k=1).of("y ≤ 1")
        | worked(xp, "III.5.5", sign, k=2).of("y ≤ 2"),
        "caption_III": worked(xp, "III.3.20(b=0)", sign, k=2)._asdict(),
    }


def _two_by_two(xp: Float64) -> Values:
    """The example of section IV.2c, which the note repeats."""
    a, b, c, d = 11, 39, 43, 68
    table = Hypergeometric(a + b, a + c, a + b + c + d)
    deviate = np.asarray(square_root_for_tails(xp, a, table.n, table.r, table.N))
    root, exact = xp.Phi(deviate), float(table.cdf(a))
    result: dict[str, Floats] = {"deviate": deviate, "IV.2.37": root, "exact": exact}
    products = {"(a + 1)(d + 1)": (a + 1) * (d + 1), "bc": b * c}
    chi, normal = value(xp, "IV.2.3", table, a), value(xp, "IV.2.1", table, a)
    return {
        "worked_table": {"N": table.N, **products, **result},
        "worked_table_SN": {"N": table.N, **result},
        "one_tenth": {
            "over normal": (root - exact) / (normal - exact),
            "over χ²": (root - exact) / (chi - exact),
        },
        "worked_chi_then_normal": {"χ²": chi, "normal": normal},
        "worked_normal_then_chi": {"normal": normal, "χ²": chi},
    }


def _hypergeometric(xp: Float64) -> Values:
    """The other examples in Chapter IV and the note."""
    totals = small_left_tails().N
    N = np.arange(4, 1000)
    return {
        "left_tail_exceptions": {
            "count": len(totals),
            "first N": totals.min(),
            "last N": totals.max(),
        },
        "nicholson_N": {
            f"n = r = N/{part}": N[tau_star(xp, N / part, N / part, N) <= 3].max()
            for part in (2, 4)
        },
        "conservative_example": {
            "hypergeometric": Hypergeometric(20, 80, 200).cdf(3),
            "binomial": Binomial(20, "0.4").cdf(3),
        },
        "caption_IV": worked(xp, "IV.2.37", Hypergeometric(4, 100, 200), k=0)._asdict(),
        "caption_SN": worked(xp, "IV.2.37", Hypergeometric(20, 20, 200), k=0)._asdict(),
        "small_tau": {"N = 200": tau(xp, 20, 20, 200), "N = 100": tau(xp, 50, 50, 100)},
    }


def examples(xp: Float64) -> list[Values]:
    return [_crossovers(xp), _poisson(xp), _binomial(xp), _two_by_two(xp), _hypergeometric(xp)]
