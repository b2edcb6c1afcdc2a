"""Fits the constants of our formulas anew, and holds the catalogue to the result."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from molenaar import outputs
from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.laws import as_law
from molenaar.study import require
from molenaar.study.events.arrays import Events
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.fitting import samples
from molenaar.study.fitting.rivals import RIVALS
from molenaar.typing import FloatArray

SEED = 1970
TABLES = 1200
DIGITS = 2  # Significant digits of a rounded constant.
START = 0.01  # Of every constant, so that the fit owes nothing to the catalogue's values.


def training_parts(tables: int = TABLES, seed: int = SEED) -> list[Events]:
    """The tails, the middle and the far tails of a sample of tables."""
    drawn = samples.sampled_tables(samples.FITTED_SIZES, tables, seed)
    return [*samples.atlas_parts(drawn).values(), samples.far_tails(drawn)]


def loss(formula: Formula, values: Iterable[float], parts: Sequence[Events]) -> float:
    """The mean error as a share of the rival's, averaged over the parts; inf if undefined."""
    constants = dict(zip(formula.constants, values, strict=True))
    shares = []
    for events in parts:
        with np.errstate(invalid="ignore"):
            deviate = formula.function(FLOAT64, events.k, **events.parameters, **constants)
        errors = relative_tail_error(as_law(deviate).tail(FLOAT64, events.upper), events.exact)
        rival = events.error(RIVALS[formula.id][0])
        shares.append(np.abs(errors).mean() / np.abs(rival).mean())
    return float(np.nan_to_num(np.mean(shares), nan=np.inf))


def fit(formula: Formula, parts: Sequence[Events]) -> FloatArray:
    """The constants that minimise `loss`, by Nelder and Mead's method.

    The search is over their logarithms, since they are positive and differ in scale.
    """
    count = len(formula.constants)
    simplex = np.log(START) + np.vstack([np.zeros(count), np.eye(count)])
    search = minimize(
        lambda logs: loss(formula, np.exp(logs), parts),
        simplex[0],
        method="Nelder-Mead",
        options={"initial_simplex": simplex, "xatol": 1e-5},
    )
    require(search.success, f"the fit of {formula.id} did not converge")
    return np.exp(search.x)


def refitted(formula: Formula, parts: Sequence[Events]) -> pd.DataFrame:
    """The fitted constants, one in each row. Fails unless the catalogue has them, rounded."""
    fitted = fit(formula, parts)
    rounded = [float(f"{value:.{DIGITS}g}") for value in fitted]
    for (name, text), value in zip(formula.constants.items(), rounded, strict=True):
        require(
            float(text) == value,
            f"the fit gives {name} = {value} in {formula.id}, but the catalogue has {text}",
        )
    return pd.DataFrame(
        {
            "approximation": formula.id,
            "constant": list(formula.constants),
            "fitted": fitted,
            "rounded": rounded,
            "events": sum(map(len, parts)),
            "loss_fitted": loss(formula, fitted, parts),
            "loss_rounded": loss(formula, rounded, parts),
        }
    )


@outputs.table(
    "ours-constants",
    section="ours",
    title="The fitted constants of our formulas",
    caption=f"""Fitted on {TABLES} tables with even N ≤ 200, drawn with seed {SEED}. The loss is the
    mean absolute relative tail error as a share of the rival's (skovgaard for fitted_log, IV.2.45
    for fitted_root), averaged over the middle, the tails from .001 to .05, and those from 1e-10
    to .001. The catalogue has the rounded constants.""",
    formats={"fitted": ".3g", "loss_fitted": ".4f", "loss_rounded": ".4f"},
)
def constants() -> pd.DataFrame:
    parts = training_parts()
    fits = [refitted(approximation(label).formula, parts) for label in RIVALS]
    return pd.concat(fits, ignore_index=True)
