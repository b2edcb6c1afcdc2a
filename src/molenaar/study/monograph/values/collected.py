"""Every recomputed number outside the error tables, under the true Φ and that of 1970."""

from collections.abc import Iterable

import pandas as pd

from molenaar import outputs
from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.study.companions import printed_values
from molenaar.study.monograph.phi_routines import PHI_1970, ROUTINES, TRUE_PHI
from molenaar.study.monograph.values import (
    Values,
    binomial_constants,
    hypergeometric_constants,
    poisson_constants,
)
from molenaar.study.monograph.values.examples import examples
from molenaar.study.monograph.values.small_tables import lambda_c_advantage, small_tables

TEXT = "text"  # Stands for the table of a number in the running text.


def flat(tables: Iterable[tuple[str, Values]]) -> pd.DataFrame:
    """One row for each value, from pairs of a table's name and its values."""
    rows = [
        (table, line, name, value)
        for table, lines in tables
        for line, named in lines.items()
        for name, value in named.items()
    ]
    return pd.DataFrame(rows, columns=["source", "line", "name", "computed"]).astype(
        {"computed": float}
    )


def _with_phi(xp: Float64) -> pd.DataFrame:
    """The values that depend on Φ, computed with the routine of this arithmetic."""
    return flat([*small_tables(xp).items(), *((TEXT, part) for part in examples(xp))])


@outputs.frame("values")
def values() -> pd.DataFrame:
    """Every such number, by `source`, `line` and `name`, as `computed` and `computed_1970`.

    `agrees` is set where the printed cell is a statement and not a number.
    """
    text = [
        *poisson_constants.constants(),
        *binomial_constants.constants(),
        *hypergeometric_constants.constants(),
        *printed_values.text_values(),
    ]
    fixed = flat([("Talens.4.1", printed_values.table_4_1()), *((TEXT, part) for part in text)])
    triplets = flat([("IV.3.1", lambda_c_advantage())])
    parts = [
        _with_phi(ROUTINES[TRUE_PHI]).assign(computed_1970=_with_phi(ROUTINES[PHI_1970]).computed),
        fixed.assign(computed_1970=fixed.computed),
        triplets.assign(agrees=triplets.computed < 1),
    ]
    return pd.concat(parts, ignore_index=True).astype({"agrees": "boolean"})
