"""The few lines that a run ends with."""

from collections import Counter
from collections.abc import Mapping

import pandas as pd

from molenaar.render.templating import fill


def causes(errata: pd.DataFrame) -> dict[str, Counter[str]]:
    own = errata.source == "monograph"
    return {"monograph": Counter(errata.cause[own]), "other sources": Counter(errata.cause[~own])}


def verdicts(claims: pd.DataFrame) -> dict[str, Counter[str]]:
    """The number of each verdict, by scope for the claims as written, and for the other forms."""
    written, slips = claims.form == "as written", claims.form == "as scanned"
    groups = {
        "about all cases": written & (claims.scope == "all"),
        "judged by shares": written & (claims.scope == "most"),
        "with a slip, as scanned": slips,
        "as changed by us": ~written & ~slips,
    }
    return {name: Counter(claims.verdict[rows]) for name, rows in groups.items()}


def summary(frames: Mapping[str, pd.DataFrame]) -> str:
    return fill(
        "summary.txt.jinja",
        agreement=frames["agreement"].to_dict("records"),
        verdicts=verdicts(frames["claims"]),
        errata=causes(frames["errata"]),
    )
