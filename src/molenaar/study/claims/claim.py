"""A claim is declared in one place: where it stands, what it says, and how it is checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from molenaar.study.claims.checking.finding import Check, Finding


class Fault(NamedTuple):
    """What the errata say about a claim that is refuted, or that has a typographical slip."""

    reads: str
    should_read: str
    cause: str  # scan, print or undecided
    reason: str
    as_scanned: Check | None = None  # For a slip. The claim itself is then checked as it is meant.


@dataclass(frozen=True)
class Claim:
    key: str
    location: str
    text: str  # Our paraphrase.
    check: Check  # By the most natural reading.
    readings: Mapping[str, Check] = field(default_factory=dict)  # Others, which decide nothing.
    fault: Fault | None = None

    @cached_property
    def finding(self) -> Finding:
        return self.check()

    @cached_property
    def other_findings(self) -> dict[str, Finding]:
        return {reading: check() for reading, check in self.readings.items()}

    @property
    def sentence(self) -> str:
        others = {found.verdict for found in self.other_findings.values()} - {self.finding.verdict}
        return self.finding.sentence + "; another reading changes the verdict" * bool(others) + "."

    @property
    def evidence(self) -> str:
        others = (
            f"Another reading, {reading}, gives the verdict '{found.verdict}': {found.outcome}."
            for reading, found in self.other_findings.items()
        )
        return " ".join([self.finding.evidence, *others])

    @property
    def refuted(self) -> bool:
        """By a counterexample, which owes nothing to our grids, shares and measures."""
        return self.finding.verdict == "fails" and not self.finding.shares
