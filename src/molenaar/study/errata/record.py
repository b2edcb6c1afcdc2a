"""A fault found in a source: a row of errata.csv."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd


class Erratum(NamedTuple):
    location: str
    reads: str
    should_read: str
    evidence: str
    kind: str  # formula, error term, number, claim, slip or scan damage


def frame(errata: Iterable[Erratum]) -> pd.DataFrame:
    return pd.DataFrame(list(errata), columns=list(Erratum._fields))
