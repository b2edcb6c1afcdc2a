"""What a proof says about a claim."""

from collections.abc import Sequence
from typing import NamedTuple


class Verdict(NamedTuple):
    verdict: str
    basis: str
    range: str
    evidence: str
    undecided: Sequence[str] = ()


def holds(scope: str, evidence: str, undecided: Sequence[str], basis: str = "proved") -> Verdict:
    """No counterexample was met. With anything undecided, that is no proof."""
    if undecided:
        evidence = f"No counterexample was met, but {len(undecided):,} places are undecided."
    return Verdict("holds", "sampled" if undecided else basis, scope, evidence, undecided)


def refuted(scope: str, evidence: str, undecided: Sequence[str] = ()) -> Verdict:
    """One counterexample, enclosed or exact, proves a claim false."""
    return Verdict("fails", "proved", scope, evidence, undecided)
