"""The rows of data/errata.yaml, whose head describes them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import yaml


@dataclass(frozen=True)
class Entry:
    location: str
    kind: str
    reads: str
    should_read: str
    cause: str
    reason: str
    cells: Sequence[Mapping[str, str]] = ()
    checks: Sequence[Mapping[str, Any]] = ()
    by_reading: str = ""

    def __post_init__(self) -> None:
        if bool(self.checks) == bool(self.by_reading):
            raise ValueError(f"the erratum at {self.location} needs either checks or by_reading")


@cache
def entries() -> list[Entry]:
    text = (files("molenaar.study.errata") / "data/errata.yaml").read_bytes()
    return [Entry(**row) for row in yaml.safe_load(text)]
