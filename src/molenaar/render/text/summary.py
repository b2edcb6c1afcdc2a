"""The few lines that a run ends with."""

from collections import Counter
from collections.abc import Mapping

import pandas as pd

from molenaar.render.templating import fill


def causes(errata: pd.DataFrame) -> dict[str, Counter[str]]:
    own = errata.source == "monograph"
    return {"monograph": Counter(errata.cause[own]), "other sources": Counter(errata.cause[~own])}


def summary(frames: Mapping[str, pd.DataFrame]) -> str:
    return fill(
        "summary.txt.jinja",
        agreement=frames["agreement"].to_dict("records"),
        verdicts=Counter(frames["claims"].verdict),
        errata=causes(frames["errata"]),
    )
