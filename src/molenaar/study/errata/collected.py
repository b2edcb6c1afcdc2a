"""errata.csv: the rows of errata.yaml with their evidence, and the faults in claims."""

import inspect
import re
from collections.abc import Mapping

import pandas as pd

from molenaar import outputs
from molenaar.published import reader
from molenaar.study import require
from molenaar.study.comparison.statuses import DISAGREEING, selected
from molenaar.study.errata import record
from molenaar.study.errata.checks import formulas, numbers, proofs, tables, talens
from molenaar.study.errata.entries import Entry, entries
from molenaar.study.errata.record import CAUSES, KINDS, Erratum

CHECKS = {
    name: function
    for module in (formulas, numbers, proofs, tables, talens)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
}


def _run(check: Mapping[str, object], frames: Mapping[str, pd.DataFrame]) -> str:
    arguments = dict(check)
    name = str(arguments.pop("name"))
    require(name in CHECKS, f"errata.yaml names the unknown check {name}")
    wanted = inspect.signature(CHECKS[name]).parameters
    return CHECKS[name](**arguments, **{key: x for key, x in frames.items() if key in wanted})


def with_evidence(entry: Entry, judged: pd.DataFrame, boundaries: pd.DataFrame) -> Erratum:
    """Run the checks of an entry, whose cells must all differ from the print."""
    cells = selected(judged, entry.cells)
    sound = cells[~cells.status.isin(DISAGREEING)]
    require(sound.empty, f"the erratum at {entry.location} agrees in {', '.join(sound.key)}")
    frames = {"cells": cells, "judged": judged, "boundaries": boundaries}
    evidence = " ".join(_run(check, frames) for check in entry.checks)
    return Erratum(
        entry.location,
        entry.reads,
        entry.should_read,
        evidence or f"Not computed. By reading: {entry.by_reading}.",
        entry.kind,
        entry.cause,
        entry.reason,
    )


def place(location: str) -> tuple[int, list[tuple[str, int]]]:
    """Return a key that sorts locations in the order of the sources.

    Within a section, its numbered items come before its subsections.
    """
    chapter, _, rest = location.partition(".")
    parts = re.findall(r"(\d+)|([a-z]+)", rest)
    return list(reader.CHAPTERS).index(chapter), [
        (word, int(number or 0)) for number, word in parts
    ]


def gathered(*frames: pd.DataFrame) -> pd.DataFrame:
    """Join frames of errata in the order of the sources, and name the work of each row."""
    rows = pd.concat(frames, ignore_index=True)[list(Erratum._fields)]
    for x in rows.itertuples(index=False):
        whole = all(isinstance(field, str) and field for field in x)
        require(whole, f"the erratum at {x.location} has an empty field")
        require(x.kind in KINDS, f"the erratum at {x.location} has the unknown kind {x.kind}")
        require(x.cause in CAUSES, f"the erratum at {x.location} has the unknown cause {x.cause}")
    order = sorted(rows.index, key=lambda index: place(rows.location[index]))
    return rows.assign(source=rows.location.map(reader.work_of)).loc[order].reset_index(drop=True)


@outputs.listing(
    "errata",
    section="errata",
    title="Errata",
    caption="""One row for each fault. There are no page images, so its cause is probable only:
    print where the scan cannot have produced it; scan where it is of a kind that recurs in the
    scan, and the source has or uses the right form; else undecided, as is a fault in what the
    source only reports from another work.""",
)
def errata(
    errata_claims: pd.DataFrame, judged: pd.DataFrame, boundaries: pd.DataFrame
) -> pd.DataFrame:
    listed = record.frame(with_evidence(entry, judged, boundaries) for entry in entries())
    return gathered(listed, errata_claims)
