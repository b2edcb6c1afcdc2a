"""The small tables, as rows of values in the order of the page. None marks a cell left out."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import Float64
from molenaar.approximations.formulas.binomial_simple import root_adjustment, tuned_c
from molenaar.approximations.formulas.hypergeometric_by_normal import tau, tau_star
from molenaar.distributions import Binomial, Distribution, Poisson
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events
from molenaar.study.monograph.values.optima import optimal

ALPHAS = np.array([0.1, 0.05, 0.025, 0.01, 0.005])
Rows = Sequence[Sequence[Any]]


def _errors(xp: Float64, label: str, d: Distribution, last: int) -> Any:
    """P* - P for k = 0, ..., last. The formula itself is used at k = n too."""
    k = np.arange(last + 1.0)
    f = approximation(label)
    parameters = {name: float(x) for name, x in d.parameters.items()}
    law = f.law(xp, f.arranged(xp, k, parameters))
    return law.tail(xp, False) - np.array([float(d.cdf(j)) for j in k])


def _criteria(xp: Float64) -> Rows:
    d = Binomial(40, "0.3")
    errors = np.array([_errors(xp, label, d, d.n) for label in ("III.2.2", "III.4.5")])
    summaries = [
        np.ptp(errors, axis=1),
        np.abs(errors).max(axis=1),
        np.abs(errors).sum(axis=1),
        np.abs(np.diff(errors, prepend=0)).sum(axis=1),
    ]
    return [[d.cdf(k), *errors[:, k]] for k in range(4, 21)] + [[None, *row] for row in summaries]


def _tuned_errors(xp: Float64) -> Rows:
    right, left = (0.96, 0.95, 0.94), (0.04, 0.05, 0.06)
    rows = []
    for k, probabilities in ((4, right), (4, left), (15, right), (80, left), (120, right)):
        for P in probabilities:
            lam = continuous.poisson_lam(P, k)
            errors = [continuous.error(xp, f"II.3.{i}", k, lam) for i in (10, 11, 12, 13)]
            rows.append([lam, Poisson(lam).cdf(k), *errors])
    return rows


def _cheng_errors(xp: Float64) -> Rows:
    """The source does not define the two bounds, so only the actual errors are recomputed."""
    label = "II.4.19(u=poisson, v=poisson, c=1/2, theta=0)"
    errors = (_errors(xp, label, Poisson(lam), 2 * lam + 20) for lam in (1, 4, 10, 60))
    return [[None, np.abs(error).max(), None, np.ptp(error)] for error in errors]


def poisson_for_binomial(n: int, p: str, k: int, upper: bool) -> list[Any]:
    laws = Binomial(n, p), Poisson(n * Fraction(p))
    return [law.sf(k - 1) if upper else law.cdf(k) for law in laws]


def small_tables(xp: Float64) -> dict[str, Rows]:
    xi = -xp.quantile(ALPHAS)
    x2 = xi**2
    gammas = map(Fraction, ["1", "3/4", "2/3", "23/36", "5/8", "11/18", "43/72", "7/12", "1/2"])
    chances = (0.05, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 0.95)
    d, delta = (7 - x2) / 18, -(x2 + 2) / 36
    tails = [
        (5, "0.05", 2, True), (30, "0.1", 0, False), (40, "0.1", 8, True), (40, "0.2", 13, True),
        (70, "0.1", 12, True), (100, "0.1", 4, False), (100, "0.2", 13, False),
        (125, "0.05", 2, True),
    ]  # fmt: skip
    tables = [
        (2, 2, 20), (2, 10, 20), (10, 10, 20), (4, 4, 200), (4, 50, 200), (20, 20, 200),
        (20, 100, 200), (50, 50, 200), (50, 100, 200), (100, 100, 200),
    ]  # fmt: skip
    return {
        "I.4.1": _criteria(xp),
        "II.3.1": [xi, (x2 + 8) / 12, (x2 + 11) / 18, (x2 + 2) / 36, (4 - x2) / 6, (x2 - 1) / 3],
        "II.3.3": _tuned_errors(xp),
        "II.4.1": [[gamma - Fraction(2, 3), 42 - 72 * gamma] for gamma in gammas],
        "II.4.3": _cheng_errors(xp),
        "II.5.1": [[optimal("II.5.1", "epsilon", square, 3)[0] for square in x2]],
        "III.3.2": [x2, tuned_c(0, x2), tuned_c(1, x2) - tuned_c(0, x2)]
        + [tuned_c(p, x2) for p in (0.45, 0.4, 0.3, 0.2, 0.1, 0.05)],
        "III.3.3": [d, delta, d + 4 * delta],
        "III.3.4": [(x2 - 4) / 12] + [root_adjustment(p, x2) for p in chances],
        "III.6.1": [poisson_for_binomial(*tail) for tail in tails],
        "IV.2.2": [[tau(xp, *table), tau_star(xp, *table)] for table in tables],
    }


def lambda_c_advantage() -> list[float]:
    """Table IV.3.1: λc's mean absolute relative tail error over that of its best rival.

    The monograph calls λc superior without naming a measure. Below 1, it is so by this one.
    """
    tables = [
        (8, 20, 80), (8, 32, 80), (8, 40, 80), (4, 20, 200), (4, 50, 200),
        (4, 80, 200), (20, 50, 200), (20, 80, 200), (10, 200, 800), (80, 200, 800),
    ]  # fmt: skip
    ratios = []
    for n, r, N in tables:
        events = Events.over("hypergeometric", n=n, r=r, N=N).precise()
        own, *rivals = (
            np.abs(events.error(label)).mean()
            for label in ("IV.3.11", "IV.3.9", "IV.2.37", "IV.2.38")
        )
        ratios.append(own / min(rivals))
    return ratios
