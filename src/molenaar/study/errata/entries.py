"""The rows of data/errata.yaml, whose head describes their fields and the rule for causes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import yaml


@dataclass(frozen=True)
class Entry:
    """One fault in a source, before its evidence is computed."""

    location: str
    kind: str
    reads: str
    should_read: str
    cause: str
    reason: str
    cells: Sequence[Mapping[str, str]] = ()
    checks: Sequence[Mapping[str, object]] = ()  # The name of a check, and its keyword arguments.
    by_reading: str = ""
    reported: str = ""  # The author of a work that the source only reports here.

    def __post_init__(self) -> None:
        if bool(self.checks) == bool(self.by_reading):
            raise ValueError(f"the erratum at {self.location} needs either checks or by_reading")
        if self.reported and self.cause == "print":
            raise ValueError(
                f"the erratum at {self.location} blames the print for what it only reports from "
                f"{self.reported}"
            )


@cache
def entries() -> list[Entry]:
    """Return the rows of errata.yaml, in the order of the file."""
    text = (files("molenaar.study.errata") / "data/errata.yaml").read_bytes()
    return [Entry(**row) for row in yaml.safe_load(text)]
