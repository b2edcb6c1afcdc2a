"""errata.csv: the faults that the other questions found, in the order of the sources."""

import pandas as pd

from molenaar import outputs
from molenaar.study.comparison import explanations
from molenaar.study.comparison.results import recomputed
from molenaar.study.errata import record

_CHAPTERS = ("Summary", "I", "II", "III", "IV", "SN", "Slides", "Talens")


@outputs.listing(
    "errata",
    section="errata",
    title="Errata",
    caption="""What the scan reads, what it should read, and why.""",
)
def errata(
    errata_formulas: pd.DataFrame,
    errata_claims: pd.DataFrame,
    errata_companions: pd.DataFrame,
    errata_figures: pd.DataFrame,
    judged: pd.DataFrame,
) -> pd.DataFrame:
    comparison = recomputed(judged)
    cells = record.frame(explanations.errata(comparison, explanations.differences(comparison)))
    found = pd.concat([errata_formulas, errata_claims, errata_companions, errata_figures, cells])
    chapter = found.location.str.split(".").str[0].map(_CHAPTERS.index)
    ordered = found.assign(chapter=chapter).sort_values(["chapter", "location"], kind="stable")
    return ordered.drop(columns="chapter")
