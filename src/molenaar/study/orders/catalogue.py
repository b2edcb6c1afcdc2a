"""Every formula set in type, for the report."""

import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.description import entry
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas import FORMULAS


@outputs.frame("formulas")
def formulas() -> pd.DataFrame:
    return pd.DataFrame([entry(Approximation(formula, {})) for formula in FORMULAS])
