"""What is known about each cell that differs: the erratum that it shows, or why it is none."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import pandas as pd
import yaml

from molenaar.study import require
from molenaar.study.comparison import excuses
from molenaar.study.comparison.statuses import DISAGREEING, JudgedCell, printed_line, selected
from molenaar.study.errata.entries import entries

UNEXPLAINED = "Unexplained."
_COLUMNS = [
    "part",
    "table",
    "row",
    "column",
    "cell",
    "printed",
    "computed",
    "status",
    "explanation",
]


@cache
def _no_faults() -> list[dict[str, Any]]:
    """The rows of differences.yaml: the differences that are no fault of the source."""
    return yaml.safe_load(
        (files("molenaar.study.comparison") / "data/differences.yaml").read_bytes()
    )


def _excuse(row: Mapping[str, Any], cell: JudgedCell, judged: pd.DataFrame) -> str:
    """A row's explanation of a cell, if the test that it names bears it out."""
    if "not_tested" in row:
        return f"No erratum. {row['not_tested']}"
    arguments = dict(row["check"])
    check = getattr(excuses, arguments.pop("name"))
    text = check(cell, printed_line(judged, cell), **arguments)
    return f"No erratum. {text}" if text else UNEXPLAINED


def _explained(judged: pd.DataFrame) -> dict[int, str]:
    """The explanation of each cell that has one, by its index in `judged`."""
    explanations = [
        (index, f"Erratum at {x.location} (cause: {x.cause}). {x.reads}. Read: {x.should_read}.")
        for x in entries()
        for index in selected(judged, x.cells).index
    ]
    explanations += [
        (cell.Index, _excuse(row, cell, judged))
        for row in _no_faults()
        for cell in selected(judged, row["cells"]).itertuples()
        if cell.status in DISAGREEING
    ]
    indices = pd.Index([index for index, _ in explanations])
    twice = judged.key[indices[indices.duplicated()]]
    require(twice.empty, f"explained twice: {', '.join(twice)}")
    return dict(explanations)


def differences(judged: pd.DataFrame) -> pd.DataFrame:
    """Every cell that differs or is missing, with its explanation."""
    differing, explained = judged[judged.status.isin(DISAGREEING)], _explained(judged)
    return differing.assign(
        cell=[
            "; ".join(filter(None, (x.block, x.label, x.heading))) for x in differing.itertuples()
        ],
        explanation=[explained.get(index, UNEXPLAINED) for index in differing.index],
    )[_COLUMNS]
