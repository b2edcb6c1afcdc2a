"""A claim is declared in one place: where it stands, what it says, and how it is checked."""

from collections.abc import Callable
from typing import NamedTuple


class Finding(NamedTuple):
    verdict: str
    evidence: str


Check = Callable[[], Finding]


class Claim(NamedTuple):
    key: str
    location: str
    text: str  # Our paraphrase.
    check: Check
    mend: str = "a weaker statement: this one fails on the grid searched"  # Used if it fails.
