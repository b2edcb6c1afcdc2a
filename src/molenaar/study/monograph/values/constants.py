"""Numbers in the running text that come from the error expansions, by their key in text.tsv."""

from collections.abc import Sequence
from math import inf, sqrt
from typing import Any

from scipy.optimize import brentq, minimize_scalar
from scipy.special import ndtr, ndtri

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import FLOAT64
from molenaar.study.monograph.values.optima import (
    Shape,
    best_at,
    coefficient,
    highest_coefficient,
    optimal,
    xp,
)

HALF, SKEW, TWO_P = [("1/2",)], [("1/5",)], [("1/5",), ("2/5",)]
Values = dict[str, Sequence[float]]


def _each(label: str, name: str, squares: Sequence[int], order: int, **options: Any) -> list[float]:
    return [optimal(label, name, xi2, order, **options)[0] for xi2 in squares]


def _square_and_tail(xi: float) -> list[float]:
    return [xi**2, ndtr(-xi)]


def _a_and_b(label: str, difference: str, xi2: int, order: int) -> list[float]:
    """a and b at the difference that removes the term before, which is checked on the way."""
    delta = xp.frac(*map(int, difference.split("/")))
    (b,) = optimal(label, "b", xi2, order, tied=lambda b: {"a": b + delta})
    return [b + float(delta), b]


def _equally_good(first: str, second: str, low: float, high: float) -> float:
    """The ξ at which two leading terms are equal in size."""
    f, g = approximation(first), approximation(second)
    return brentq(
        lambda xi: float(abs(coefficient(f, 1, xi)) - abs(coefficient(g, 1, xi))), low, high
    )


def _local_crossing(low: float, high: float) -> float:
    """The ξα at which II.3.11 and II.3.13 are equally good at ξ = ξα."""

    def excess(xi: float) -> float:
        alpha = xp.Phi(-xp.ctx.mpf(xi))
        a, b = (coefficient(approximation(f), 2, xi, alpha=alpha) for f in ("II.3.11", "II.3.13"))
        return float(abs(a) - abs(b))

    return brentq(excess, low, high, xtol=1e-13)


def _peak(label: str) -> float:
    f = approximation(label)
    return minimize_scalar(
        lambda xi: -abs(float(coefficient(f, 2, xi))) * FLOAT64.phi(xi), bounds=(0.1, 1.5)
    ).x


def _ratio(first: str, second: str, order: int, shape: Shape = ()) -> float:
    """Of two leading terms that are proportional, taken where neither vanishes."""
    a, b = (coefficient(approximation(f), order, 0.7, shape) for f in (first, second))
    return float(a / b)


def _offset_and_divisor(at_1: float, at_2: float) -> list[float]:
    """The sizes of a and b in a constant ±(ξ² ± a)/b, from its values at ξ² = 1 and 2."""
    return [abs(at_1 / (at_2 - at_1) - 1), abs(1 / (at_2 - at_1))]


def _chi_always_better() -> float:
    """For r = s, the m̃ñ at which χ and u_h are equally good near ξ = 0."""

    def excess(n: float) -> float:
        shape = (repr(n), "1/2")
        a, b = (coefficient(approximation(f), 2, 1e-6, shape) for f in ("IV.2.1", "IV.2.3"))
        return float(abs(a) - abs(b))

    n = brentq(excess, 0.05, 0.45)
    return n * (1 - n)


def _poisson() -> Values:
    limit = _equally_good("II.3.1(c=0)", "II.3.1(c=1/2)", 1, 2)
    quintic = [
        highest_coefficient(f"II.4.19(u={u}, v={u})", 2, 5) for u in ("sqrt", "poisson", "gamma")
    ]
    corrected = [f"II.4.{i}(u=poisson, v=poisson, c=1)" for i in (11, 12)]
    return {
        "correction_limit": [*_square_and_tail(limit), ndtr(limit)],
        "blom_confidence": [2 * (1 - xi**-2) / 3 for xi in (1, 2, inf)],
        "blom_quantile": [(1 + 2 * xi**-2) / 3 for xi in (1, 2, inf)],
        "limit_peak": [(_peak("II.4.3(gamma=2/3)") + _peak("II.4.8")) / 2],
        "gamma_optima": _each("II.3.3", "d", (1, 4), 1),
        "root_optima": _each("II.3.7", "a", (4, 1), 1),
        "root_second_4": _a_and_b("II.3.7", "1/1", 4, 2),
        "root_second_1": _a_and_b("II.3.7", "3/4", 1, 2),
        "local_range": [_local_crossing(1.5, 2.5), _local_crossing(3, 5)],
        "power_optima": _each("II.4.4", "gamma", (6, 4, 3, 1), 2),
        "wilson_hilferty": [best_at("II.4.8", 2, 2) ** 2, ndtri(0.95)],
        "c_and_h_4": optimal("II.4.15", "c", 4, 2) + optimal("II.4.15(c=1/2)", "h", 4, 3),
        "c_and_h_2": optimal("II.4.15", "c", 2, 2) + optimal("II.4.15(c=2/3)", "h", 2, 3),
        "quintic": quintic,
        "quintic_ratios": [x / quintic[0] for x in quintic[1:]],
        "gamma_over_poisson": [_ratio("II.3.3", "II.3.1", 1)],
        "root_over_others": [
            _ratio("II.3.7(a=3/4)", "II.3.1", 1),
            _ratio("II.3.3", "II.3.7(a=3/4)", 1),
        ],
        "wilson_over_power": [_ratio("II.4.8", "II.4.7", 2)],
        "five_times": [abs(_ratio(corrected[0], corrected[1], 2))],
        "c_optima": _each("II.4.34", "c", (4, 2), 2),
        "a_and_b_4": _a_and_b("II.4.35", "3/2", 4, 3),
        "a_and_b_2": _a_and_b("II.4.35", "5/3", 2, 3),
        "epsilon_02": _square_and_tail(best_at("II.5.1(epsilon=0.02)", 3, 1)),
        "epsilon_022": _square_and_tail(best_at("II.5.1(epsilon=0.022)", 3, 2)),
        "c_roots_4": [optimal("II.5.3", "c", 4, 3, start=start)[0] for start in (2, 0)],
        "c_roots_2": [optimal("II.5.3", "c", 2, 3, start=start)[0] for start in (2, 0)],
        "quartic": [abs(highest_coefficient("II.5.3", 3, 4))],
    }


def _binomial() -> Values:
    epsilons = {xi2: optimal("III.5.12", "epsilon1 epsilon2", xi2, 3, TWO_P) for xi2 in (0, 1, 4)}
    arcsine = _each("III.3.14(beta=1/2, gamma=1)", "delta", (1, 4), 2, shapes=HALF)
    return {
        "symmetric_d": _each("III.3.1", "d", (1, 4), 2, shapes=HALF),
        "skew_d_delta_1": optimal("III.3.1(c=1/2)", "d delta", 1, 2, TWO_P),
        "skew_d_delta_4": optimal("III.3.1(c=p)", "d delta", 4, 2, TWO_P),
        "beta_d": optimal("III.3.8(a=2/3, b=1/3, c=q)", "d", 1, 2, SKEW)
        + optimal("III.3.8(a=5/6, b=1/6, c=2-3*p)", "d", 4, 2, SKEW),
        "pq_range": [p * (1 - p) for p in (0.3, 0.5)],
        "arcsine_symmetric": [2 - delta for delta in arcsine],
        "skew_b": _each("III.3.20", "b", (1, 4), 1, shapes=SKEW),
        "symmetric_b": _each("III.3.20", "b", (1, 4), 2, shapes=HALF),
        "root_over_binomial": [
            _ratio("III.3.20(b=-1/4)", "III.2.2", 1, SKEW[0]),
            abs(_ratio("III.3.20(b=-3/8)", "III.2.2", 2, HALF[0])),
        ],
        "symmetric_B": _offset_and_divisor(
            *(b / 2 for b in _each("III.3.20", "b", (1, 2), 2, shapes=HALF))
        ),
        "camp_paulson_best": _square_and_tail(best_at("III.4.6", 2, 2, SKEW[0])),
        "borges_best": [best_at("III.4.8", 2, 2, shape) ** 2 for shape in HALF + SKEW],
        "borges_1": optimal("III.4.8", "d delta", 1, 2, TWO_P),
        "borges_4": optimal("III.4.8", "d delta", 4, 2, TWO_P),
        "epsilons_0": [*epsilons[0], epsilons[0][0]],
        "epsilons_1": epsilons[1] * 2,
        "epsilons_4": epsilons[4] * 2,
        "band_20": [0.2 + 0.016 * sqrt(20), 0.8 - 0.016 * sqrt(20)],
        "band_160": [0.2 + 0.016 * sqrt(160), 0.8 - 0.016 * sqrt(160)],
        "lambda_3_over_6": [_parameter_crossing(0.34, 0.9), _parameter_crossing(1.5, 4)],
    }


def _parameter_crossing(low: float, high: float) -> float:
    """The k/np at which λ₃ and λ₆ are equally far from the exact parameter, for large np."""
    n, p = xp.number(10**30), xp.frac(1, 10**15)

    def excess(ratio: float) -> float:
        exact, third, sixth = (
            approximation(name).formula.function(xp, ratio * n * p, n, p).lam
            for name in ("III.6.2", "lambda_3", "lambda_6")
        )
        return float((abs(third - exact) - abs(sixth - exact)) / (n * p**3))

    return brentq(excess, low, high)


def _hypergeometric() -> Values:
    symmetric = [("1/5", "1/2"), ("2/5", "1/2")]
    skew = _each("IV.2.27", "beta", (1, 2), 1, shapes=[("1/5", "3/10")])
    betas, deltas = zip(
        *(optimal("IV.2.27", "beta delta", x, 2, symmetric) for x in (1, 2)), strict=True
    )
    # At n/N = 1/5 and 2/5, 1/(m̃ñ) is 25/4 and 25/6.
    fifth, two_fifths = (optimal("IV.2.27(beta=1/2)", "delta", 4, 2, [x])[0] for x in symmetric)
    slope = (two_fifths - fifth) / (25 / 4 - 25 / 6)
    return {
        "chi_always_better": [_chi_always_better()],
        "beta_forms": [x for pair in (skew, betas, deltas) for x in _offset_and_divisor(*pair)],
        "delta_form": [fifth + slope * 25 / 4, 1 / slope],
        "skew_beta": _each("IV.2.27", "beta", (4, 1), 1, shapes=[("1/5", "3/10")]),
        "symmetric_1": optimal("IV.2.27", "beta delta", 1, 2, symmetric),
        "symmetric_4": optimal("IV.2.27", "beta delta", 4, 2, symmetric),
        "chordal_epsilon": [optimal("IV.2.24", "epsilon", 4, 2, [("1/2", "1/2")])[0] / 2],
    }


def constants() -> Values:
    return _poisson() | _binomial() | _hypergeometric()
