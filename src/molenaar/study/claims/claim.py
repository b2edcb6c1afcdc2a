"""A claim is declared in one place: where it stands, what it says, and how it is checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from molenaar.study.claims.checking.finding import PHRASES, Check, Finding
from molenaar.study.claims.checking.shares import AMBIGUOUS, FAILS, HOLDS

# How a claim stands to its sentence. The last three are statements of ours, and are counted apart.
AS_WRITTEN = "as written"
AS_SCANNED = "as scanned"  # With a slip of the typist or the scan, which its mended twin lacks.
MENDED = "mended"
NARROWER = "narrower"
WIDER = "wider"
_PREFIXES = {
    AS_SCANNED: "As the scan reads: ",
    MENDED: "Mended: ",
    NARROWER: "Narrower than the source: ",
    WIDER: "Wider than the source: ",
}


class Fault(NamedTuple):
    """What the errata say about a claim that is refuted, or that has a typographical slip."""

    reads: str
    should_read: str
    cause: str  # scan, print or undecided
    reason: str
    as_scanned: Check | None = None  # For a slip. The claim itself is then the mended statement.


@dataclass(frozen=True)
class Claim:
    """One statement of a source, with the check that decides it when first asked."""

    key: str
    location: str
    text: str  # Our paraphrase.
    check: Check  # By the most natural reading.
    readings: Mapping[str, Check] = field(default_factory=dict)  # Others, which decide nothing.
    fault: Fault | None = None
    form: str = AS_WRITTEN

    def __post_init__(self) -> None:
        if self.fault and self.fault.as_scanned:
            object.__setattr__(self, "form", MENDED)

    @cached_property
    def as_scanned(self) -> "Claim | None":
        """The statement with its slip, if it has one."""
        if not (self.fault and self.fault.as_scanned):
            return None
        key = f"{self.key}_as_scanned"
        return Claim(key, self.location, self.fault.reads, self.fault.as_scanned, form=AS_SCANNED)

    @property
    def wording(self) -> str:
        """The paraphrase, which says so if it departs from the source."""
        return _PREFIXES.get(self.form, "") + self.text

    @cached_property
    def finding(self) -> Finding:
        return self.check()

    @cached_property
    def other_findings(self) -> dict[str, Finding]:
        return {reading: check() for reading, check in self.readings.items()}

    @cached_property
    def controls(self) -> dict[str, Finding]:
        """What each change gives, in the part of the claim where it comes nearest to holding."""
        outcomes: dict[str, list[Finding]] = {}
        for change, check in self.finding.controls if self.finding.verdict == HOLDS else ():
            outcomes.setdefault(change, []).append(check())
        return {change: max(x, key=lambda part: part.strength) for change, x in outcomes.items()}

    @property
    def controls_that_hold(self) -> list[str]:
        return [change for change, finding in self.controls.items() if finding.verdict == HOLDS]

    @property
    def verdict(self) -> str:
        """That of the finding, but ambiguous if a control holds too: the test cannot tell."""
        return AMBIGUOUS if self.controls_that_hold else self.finding.verdict

    @property
    def control(self) -> str:
        """What each control changed, and what came out."""
        return " ".join(
            f"With {change}, it {PHRASES[finding.verdict]}: {finding.brief or finding.outcome}."
            for change, finding in self.controls.items()
        )

    @property
    def sentence(self) -> str:
        """The verdict with its key number, and what a reader must know not to misjudge it."""
        finding = self.finding
        sentences = [f"{finding.sentence}."]
        if self.controls_that_hold:
            change = self.controls_that_hold[0]
            parts = sum(control.change == change for control in finding.controls)
            sentences = [
                f"It passed its test: {finding.brief or finding.outcome}.",
                f"It counts as ambiguous only because {'a part of it' if parts > 1 else 'it'} also "
                f"holds with {change}, which is no mark against its author.",
            ]
        if self.form == AS_SCANNED:
            sentences.append("The slip may be the scan's, and is not held against the author.")
        if self.form == WIDER and finding.verdict == FAILS:
            sentences.append("The source does not say so much.")
        sentences += (
            f"In another reading, {reading}, it {PHRASES[other.verdict]}."
            for reading, other in self.other_findings.items()
            if other.verdict != finding.verdict
        )
        return " ".join(sentences)

    @property
    def evidence(self) -> str:
        others = (
            f"Another reading, {reading}, gives the verdict '{other.verdict}': {other.outcome}."
            for reading, other in self.other_findings.items()
        )
        return " ".join([self.finding.evidence, *others])

    @property
    def refuted(self) -> bool:
        """Whether it has a counterexample, which owes nothing to our shares and measures."""
        return self.finding.verdict == FAILS and not self.finding.shares
