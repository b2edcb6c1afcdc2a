"""The rows of data/errata.yaml, whose head describes them."""

from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml


class Entry(NamedTuple):
    location: str
    kind: str
    reads: str
    should_read: str
    by_reading: str = ""
    checks: Sequence[Mapping[str, Any]] = ()


@cache
def entries() -> list[Entry]:
    text = (files("molenaar.study.errata") / "data/errata.yaml").read_bytes()
    return [Entry(**row) for row in yaml.safe_load(text)]
