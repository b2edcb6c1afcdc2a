"""A formula's column in the grids of the printed tables, beside the best column there."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from molenaar.approximations.evaluation import Approximation
from molenaar.study.events.errors import error_frame
from molenaar.study.monograph.error_tables import events_in, formulas_in
from molenaar.study.monograph.layout import configured_lines
from molenaar.typing import Settings


def beside_the_best(
    f: Approximation, tables: Settings
) -> Iterator[tuple[str, pd.DataFrame, dict[str, Any]]]:
    """For each table of its distribution: the errors of both, and how they compare."""
    for name, table in tables.items():
        if table["distribution"] != f.formula.distribution:
            continue
        rivals = [x for x in formulas_in(table) if x.label != f.label]
        errors = error_frame(events_in(configured_lines(table)), [f, *rivals])
        sizes = errors.relative_tail_error.abs().groupby(errors.approximation)
        # A formula that is undefined somewhere ranks below all that are not.
        means = sizes.mean().where(sizes.count() == sizes.size())
        ranks = means.round(9).rank(method="min", na_option="bottom")
        best = ranks.drop(f.label).idxmin()
        outcome = {
            "table": name,
            "mean": means[f.label],
            "rank": f"{ranks[f.label]:.0f} of {len(ranks)}",
            "rival": best,
            "rival_mean": means[best],
        }
        yield name, errors[errors.approximation.isin([f.label, best])], outcome
