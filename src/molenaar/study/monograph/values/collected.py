"""Every recomputed number outside the error tables, under the true Φ and that of 1970."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from molenaar import outputs
from molenaar.approximations.arithmetic import Float64
from molenaar.study.companions import printed_values
from molenaar.study.monograph.phi_routines import PHI_1970, ROUTINES, TRUE_PHI
from molenaar.study.monograph.values.constants import constants
from molenaar.study.monograph.values.examples import examples
from molenaar.study.monograph.values.small_tables import lambda_c_advantage, small_tables

TEXT = "text"  # Stands for the table of a number that is found by its key alone.


def _flat(xp: Float64, fixed: Mapping[str, Sequence[Any]]) -> Iterator[tuple[str, str, float]]:
    tables = small_tables(xp) | {"Talens.4.1": printed_values.table_4_1()}
    lines = [(name, i, row) for name, rows in tables.items() for i, row in enumerate(rows)]
    for table, line, row in [
        *lines,
        *((TEXT, *item) for item in {**fixed, **examples(xp)}.items()),
    ]:
        for column, value in enumerate(row):
            if value is not None:
                yield table, f"{line},{column}", float(value)


@outputs.frame("values")
def values() -> pd.DataFrame:
    """`agrees` is set where the printed cell is a statement and not a number."""
    fixed = constants() | printed_values.text_values()
    frame = pd.DataFrame(_flat(ROUTINES[TRUE_PHI], fixed), columns=["table", "key", "computed"])
    frame["computed_1970"] = [value for _, _, value in _flat(ROUTINES[PHI_1970], fixed)]
    triplets = [
        {"table": "IV.3.1", "key": f"{row},0", "computed": ratio, "agrees": bool(ratio < 1)}
        for row, ratio in enumerate(lambda_c_advantage())
    ]
    return pd.concat([frame, pd.DataFrame(triplets)], ignore_index=True).astype(
        {"agrees": "boolean"}
    )
