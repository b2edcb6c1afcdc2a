"""A fault found in a source: a row of errata.csv."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

KINDS = ("formula", "error term", "number", "claim", "slip", "scan damage")
CAUSES = ("print", "scan", "undecided")


class Erratum(NamedTuple):
    """What a source reads and should read, how we know, and who probably made the fault."""

    location: str
    reads: str
    should_read: str
    evidence: str
    kind: str  # One of KINDS.
    cause: str  # One of CAUSES, by the rule at the head of data/errata.yaml.
    reason: str


def frame(errata: Iterable[Erratum]) -> pd.DataFrame:
    """Return the errata as a frame, which has its columns even when it is empty."""
    return pd.DataFrame(list(errata), columns=list(Erratum._fields))
