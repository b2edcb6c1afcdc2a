"""The thirteen error tables, computed from the grids in the config."""

import numpy as np
import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.definitions import define_all
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.parameters import PARAMETERS
from molenaar.study.events.errors import Event, error_frame, relative_tail_error
from molenaar.study.monograph.layout import Line, configured_lines
from molenaar.study.monograph.phi_routines import ROUTINES
from molenaar.typing import Settings


def formulas_in(table: Settings) -> list[Approximation]:
    """The approximations in the columns of a table in the config."""
    define_all(table.get("formulas", {}))
    return [approximation(label) for label in table["columns"]]


def events_in(lines: list[Line]) -> list[Event]:
    """The event of each line, with its exact probability."""
    tails = {
        distribution: {k: (lower, upper) for k, lower, upper in distribution.tails()}
        for distribution in {line.distribution for line in lines}
    }
    events = []
    for line in lines:
        distribution, upper = line.distribution, line.tail == "upper"
        # A row that a user has added may lie beyond the tails of .001.
        both = tails[distribution].get(line.k) or (
            distribution.cdf(line.k),
            distribution.sf(line.k),
        )
        events.append(Event(distribution, line.k, upper, float(both[upper])))
    return events


@outputs.frame("errors", "results/errors.parquet")
def errors(settings: Settings) -> pd.DataFrame:
    """Every event and formula of the tables, once, even if two tables share it."""
    frames = [
        error_frame(events_in(configured_lines(table)), formulas_in(table))
        for table in settings.values()
    ]
    key = [*PARAMETERS, "k", "tail", "approximation"]
    return pd.concat(frames).drop_duplicates(key, ignore_index=True)


@outputs.frame("cells")
def cells(settings: Settings) -> pd.DataFrame:
    """Every cell in the order of the page, with one column for each routine for Φ."""
    return pd.concat([_cells(name, table) for name, table in settings.items()], ignore_index=True)


def _cells(name: str, table: Settings) -> pd.DataFrame:
    """One table's probabilities and relative tail errors, under each routine for Φ."""
    lines = configured_lines(table)
    formulas = formulas_in(table)
    _, k, upper, exact = (np.array(column) for column in zip(*events_in(lines), strict=True))
    given = pd.DataFrame([line.distribution.parameters for line in lines]).astype(float)
    parameters = {parameter: given[parameter].to_numpy() for parameter in given}
    headings = ["probability", *(formula.label for formula in formulas)]
    frame = pd.DataFrame(
        [(name, *line.key, *column) for line in lines for column in enumerate(headings)],
        columns=["table", "block", "event", "column", "heading"],
    )
    for routine, xp in ROUTINES.items():
        tails = (formula.tail(xp, upper, k, parameters) for formula in formulas)
        frame[routine] = np.column_stack(
            [exact, *(relative_tail_error(tail, exact) for tail in tails)]
        ).ravel()
    return frame
