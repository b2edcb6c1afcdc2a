"""The statements in the sources that are not checked, each with its reason."""

import csv
from importlib.resources import files

import pandas as pd

from molenaar import outputs


@outputs.table(
    "not-recomputed",
    section="method",
    title="What is not recomputed",
    caption="""Statements in the sources that are neither a claim, a printed number, a formula nor
    an error term of this study. The list was compiled by a language model.""",
)
def not_recomputed() -> pd.DataFrame:
    with (files(__package__) / "data" / "not-recomputed.tsv").open(encoding="utf-8") as file:
        return pd.DataFrame(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
