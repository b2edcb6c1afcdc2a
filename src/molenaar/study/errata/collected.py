"""errata.csv: the faults that the other questions found, in the order of the sources."""

import pandas as pd

from molenaar import outputs
from molenaar.study.comparison import explanations
from molenaar.study.comparison.results import recomputed
from molenaar.study.errata import record
from molenaar.study.errata.checks import formulas, proofs
from molenaar.study.errata.entries import Entry, entries

_CHAPTERS = ("Summary", "I", "II", "III", "IV", "SN", "Slides", "Talens")
_CHECKS = vars(formulas) | vars(proofs)


def _erratum(entry: Entry) -> record.Erratum:
    evidence = [f"Found by reading: {entry.by_reading}."] if entry.by_reading else []
    for check in entry.checks:
        arguments = dict(check)
        evidence.append(_CHECKS[arguments.pop("name")](**arguments))
    return record.Erratum(
        entry.location, entry.reads, entry.should_read, " ".join(evidence), entry.kind
    )


@outputs.listing(
    "errata",
    section="errata",
    title="Errata",
    caption="""What the scan reads, what it should read, and why.""",
)
def errata(
    errata_claims: pd.DataFrame,
    errata_companions: pd.DataFrame,
    errata_figures: pd.DataFrame,
    judged: pd.DataFrame,
) -> pd.DataFrame:
    listed = record.frame(map(_erratum, entries()))
    comparison = recomputed(judged)
    cells = record.frame(explanations.errata(comparison, explanations.differences(comparison)))
    found = pd.concat([listed, errata_claims, errata_companions, errata_figures, cells])
    chapter = found.location.str.split(".").str[0].map(_CHAPTERS.index)
    ordered = found.assign(chapter=chapter).sort_values(["chapter", "location"], kind="stable")
    return ordered.drop(columns="chapter")
