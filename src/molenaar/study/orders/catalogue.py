"""Every formula set in type, for the report."""

import pandas as pd

from molenaar import outputs
from molenaar.approximations import Approximation
from molenaar.approximations.description import entry
from molenaar.approximations.formulas import FORMULAS


@outputs.frame("formulas")
def formulas() -> pd.DataFrame:
    return pd.DataFrame([entry(Approximation(formula, {})) for formula in FORMULAS])
