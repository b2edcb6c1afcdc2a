"""The small tables, each by the labels of its rows and the headings of its columns."""

from collections.abc import Callable
from fractions import Fraction
from math import exp, sqrt
from typing import Any

import numpy as np
from mpmath import mpf

from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.formulas.binomial_simple import root_adjustment, tuned_c
from molenaar.approximations.formulas.hypergeometric_by_normal import tau, tau_star
from molenaar.distributions import Binomial, Distribution, Poisson
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events
from molenaar.study.monograph.values import Values
from molenaar.study.monograph.values.optima import optimal
from molenaar.typing import FloatArray

ALPHAS = np.array([0.1, 0.05, 0.025, 0.01, 0.005])


def _short(x: float | str) -> str:
    """The number without its leading zero, as the print has it."""
    return str(x).removeprefix("0")


def _errors(xp: Float64, label: str, d: Distribution, last: int) -> FloatArray:
    """The errors P* - P for k = 0, ..., last. The formula is used even at k = n, where P is 1."""
    k = np.arange(last + 1.0)
    f = approximation(label)
    parameters = {name: float(x) for name, x in d.parameters.items()}
    law = f.law(xp, f.arranged(xp, k, parameters))
    return np.asarray(law.tail(xp, False)) - [float(d.cdf(j)) for j in k]


def _criteria(xp: Float64) -> Values:
    """Table I.4.1: the errors of two formulas at each k, and four criteria that sum them up."""
    d = Binomial(40, "0.3")
    errors = {
        "error of (4.2)": _errors(xp, "III.2.2", d, d.n),
        "error of (4.3)": _errors(xp, "III.4.5", d, d.n),
    }
    criteria: dict[str, Callable[[FloatArray], float]] = {
        "criterion (4.1)": np.ptp,
        "criterion (4.4)": lambda error: np.abs(error).max(),
        "criterion (4.5)": lambda error: np.abs(error).sum(),
        "(4.5) for single terms": lambda error: np.abs(np.diff(error, prepend=0)).sum(),
    }
    return {
        f"k = {k}": {"G(k)": d.cdf(k)} | {heading: error[k] for heading, error in errors.items()}
        for k in range(4, 21)
    } | {
        label: {heading: criterion(error) for heading, error in errors.items()}
        for label, criterion in criteria.items()
    }


def _tuned_errors(xp: Float64) -> Values:
    """Table II.3.3: the errors near α = .05 of the four formulas that are tuned to it."""
    right, left = (0.96, 0.95, 0.94), (0.04, 0.05, 0.06)
    rows = {}
    for k, probabilities in ((4, right), (4, left), (15, right), (80, left), (120, right)):
        for P in probabilities:
            lam = float(continuous.poisson_lam(P, k))
            rows[f"k = {k}, F = {_short(P)}"] = {"λ": lam, "F(k)": Poisson(lam).cdf(k)} | {
                label: continuous.error(xp, label, k, lam)
                for label in ("II.3.10", "II.3.11", "II.3.12", "II.3.13")
            }
    return rows


# The monograph does not define the two bounds of Table II.4.3. These forms are recalled, and give
# the eight printed values. The first agrees with Theorem I of Cheng (1949) in an exposition by
# R. M. Dudley, whose copy had lost the digits 0, 1 and 2. For the second no source was found.
def cheng_bound(lam: float) -> float:
    return 0.076 / lam + 0.043 / lam**1.5 + 0.13 / lam**2


def makabe_morimura_bound(lam: float) -> float:
    powers = 0.0544 / lam + 0.0108 / lam**1.5 + 0.2743 / lam**2 + 0.0065 / lam**2.5
    return powers + (1 + 1 / (2 * sqrt(lam))) * exp(-2 * sqrt(lam))


def _bounds_and_errors(xp: Float64) -> Values:
    """Table II.4.3: two published bounds for Cheng's formula, beside its largest errors."""
    label = "II.4.19(u=poisson, v=poisson, c=1/2, theta=0)"
    rows = {}
    for lam in (1, 4, 10, 60):
        error = _errors(xp, label, Poisson(lam), last=2 * lam + 20)
        rows[f"λ = {lam}"] = {
            "Cheng's bound": cheng_bound(lam),
            "largest error": np.abs(error).max(),
            "Makabe and Morimura's bound": makabe_morimura_bound(lam),
            "largest error of an interval": np.ptp(error),
        }
    return rows


def poisson_for_binomial(n: int, p: str, relation: str, bound: int) -> dict[str, mpf]:
    """The binomial and the Poisson probability of y ≥ bound, y ≤ bound or y = 0."""
    laws = {"binomial": Binomial(n, p), "Poisson(np)": Poisson(n * Fraction(p))}
    return {
        name: law.sf(bound - 1) if relation == "≥" else law.cdf(bound) for name, law in laws.items()
    }


def _classical_poisson() -> Values:
    """Table III.6.1: binomial probabilities beside those of the Poisson with mean np."""
    events = [
        (5, "0.05", "≥", 2), (30, "0.1", "=", 0), (40, "0.1", "≥", 8), (40, "0.2", "≥", 13),
        (70, "0.1", "≥", 12), (100, "0.1", "≤", 4), (100, "0.2", "≤", 13), (125, "0.05", "≥", 2),
    ]  # fmt: skip
    return {
        f"n = {n}, p = {_short(p)}, y {relation} {bound}": poisson_for_binomial(
            n, p, relation, bound
        )
        for n, p, relation, bound in events
    }


def _near_alpha(xp: Float64) -> dict[str, Values]:
    """The tables of optimal constants, which have a column for each tail probability α."""
    xi = -xp.quantile(ALPHAS)
    x2 = xi**2
    chances = (0.05, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 0.95)
    d, delta = (7 - x2) / 18, -(x2 + 2) / 36
    tables: dict[str, dict[str, Any]] = {
        "II.3.1": {
            "ξα": xi,
            "δ": (x2 + 8) / 12,
            "a": (x2 + 11) / 18,
            "-b": (x2 + 2) / 36,
            "c": (4 - x2) / 6,
            "d": (x2 - 1) / 3,
        },
        "II.5.1": {"ε": [optimal("II.5.1", "epsilon", xi2=x, order=3)["epsilon"] for x in x2]},
        "III.3.2": {
            "ξα²": x2,
            "c: constant": tuned_c(0, x2),
            "c: multiple of p": tuned_c(1, x2) - tuned_c(0, x2),
            **{f"c({_short(p)}, α)": tuned_c(p, x2) for p in chances if p < 0.5},
        },
        "III.3.3": {"d": d, "δ": delta, "d + 4δ": d + 4 * delta},
        "III.3.4": {
            "b": (x2 - 4) / 12,
            **{f"B({_short(p)}, α)": root_adjustment(p, x2) for p in chances},
        },
    }
    headings = [f"α = {_short(alpha)}" for alpha in ALPHAS]
    return {
        name: {label: dict(zip(headings, row, strict=True)) for label, row in rows.items()}
        for name, rows in tables.items()
    }


def _scales(xp: Float64) -> Values:
    """Table IV.2.2: the scale τ beside τ*."""
    tables = [
        (2, 2, 20), (2, 10, 20), (10, 10, 20), (4, 4, 200), (4, 50, 200), (20, 20, 200),
        (20, 100, 200), (50, 50, 200), (50, 100, 200), (100, 100, 200),
    ]  # fmt: skip
    return {
        f"n = {n}, r = {r}, N = {N}": {"τ": tau(xp, n, r, N), "τ*": tau_star(xp, n, r, N)}
        for n, r, N in tables
    }


def small_tables(xp: Float64) -> dict[str, Values]:
    """The values of each small table, by its number."""
    gammas = map(Fraction, ["1", "3/4", "2/3", "23/36", "5/8", "11/18", "43/72", "7/12", "1/2"])
    return _near_alpha(xp) | {
        "I.4.1": _criteria(xp),
        "II.3.3": _tuned_errors(xp),
        "II.4.1": {f"γ = {x}": {"β": x - Fraction(2, 3), "ζ": 42 - 72 * x} for x in gammas},
        "II.4.3": _bounds_and_errors(xp),
        "III.6.1": _classical_poisson(),
        "IV.2.2": _scales(xp),
    }


def lambda_c_advantage() -> Values:
    """Table IV.3.1: λc's mean absolute relative tail error over that of its best rival.

    The monograph calls λc superior without naming a measure. Below 1, it is so by this one.
    """
    tables = [
        (8, 20, 80), (8, 32, 80), (8, 40, 80), (4, 20, 200), (4, 50, 200),
        (4, 80, 200), (20, 50, 200), (20, 80, 200), (10, 200, 800), (80, 200, 800),
    ]  # fmt: skip
    rows = {}
    for n, r, N in tables:
        events = Events.over("hypergeometric", n=n, r=r, N=N).precise()
        own, *rivals = (
            np.abs(events.error(label)).mean()
            for label in ("IV.3.11", "IV.3.9", "IV.2.37", "IV.2.38")
        )
        rows[f"n = {n}, r = {r}, N = {N}"] = {"n, r, N": own / min(rivals)}
    return rows
