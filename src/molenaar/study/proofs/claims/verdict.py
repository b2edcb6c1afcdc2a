"""What a proof says about a claim, and about the negative control that it must refute."""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Verdict(NamedTuple):
    """The outcome of one proof."""

    verdict: str  # holds or fails
    basis: str  # proved, enumerated or sampled
    range: str
    evidence: str
    undecided: Sequence[str] = ()  # The places that an enclosure could not settle.
    control: str = ""  # What the negative control changed, and what came out.
    control_holds: bool = False

    def controlled(self, change: str, control: Callable[[], "Verdict"]) -> "Verdict":
        """Add a negative control: the same proof after `change`. A refuted claim needs none."""
        if self.verdict != "holds":
            return self
        outcome = control()
        return self._replace(
            control=f"In the proof, {change}: it {outcome.verdict}. {outcome.evidence}",
            control_holds=outcome.verdict == "holds",
        )


def holds(scope: str, evidence: str, undecided: Sequence[str], basis: str = "proved") -> Verdict:
    """Return the verdict that no counterexample was met. With anything undecided it is no proof."""
    if undecided:
        evidence = f"No counterexample was met, but {len(undecided):,} places are undecided."
    return Verdict("holds", "sampled" if undecided else basis, scope, evidence, undecided)


def refuted(scope: str, evidence: str, undecided: Sequence[str] = ()) -> Verdict:
    """Return the verdict that one counterexample, enclosed or exact, proves the claim false."""
    return Verdict("fails", "proved", scope, evidence, undecided)
