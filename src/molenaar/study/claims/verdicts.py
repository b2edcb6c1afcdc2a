"""The verdicts that the searches give, and what the claims add to the errata."""

from collections import defaultdict
from collections.abc import Sequence

import pandas as pd

from molenaar import outputs
from molenaar.study import require
from molenaar.study.claims.claim import Claim, Fault
from molenaar.study.claims.statements import CLAIMS

ERRATA_COLUMNS = ["location", "reads", "should_read", "evidence", "kind", "cause", "reason"]


def verdicts_of(declared: Sequence[Claim]) -> pd.DataFrame:
    require(len({claim.key for claim in declared}) == len(declared), "two claims share a key")
    return pd.DataFrame(
        {
            "location": claim.location,
            "claim": claim.text,
            "verdict": claim.finding.verdict,
            "evidence": claim.evidence,
            "key": claim.key,
            "finding": claim.sentence,
            "basis": "enumerated" if claim.finding.enumerated else "sampled",
            "range": claim.finding.range,
            "scope": "most" if claim.finding.shares else "all",
        }
        for claim in declared
    )


def _unexamined(claim: Claim) -> Fault:
    return Fault(claim.text, "a weaker statement", "undecided", "Its cause has not been examined.")


def _evidence(claim: Claim, fault: Fault) -> str:
    """A fault that the computation does not bear out stops the run."""
    if fault.as_scanned is None:
        require(claim.refuted, f"{claim.key} has an erratum, but no counterexample")
        return claim.evidence
    scanned = fault.as_scanned()
    require(scanned.verdict == "fails", f"{claim.key} has a slip, but does not fail as scanned")
    mended = claim.finding
    return (
        f"Searched {scanned.range}. As the scan reads, {scanned.outcome}. As mended, "
        f"{mended.outcome}, and the verdict is '{mended.verdict}'."
    )


def errata_of(declared: Sequence[Claim]) -> pd.DataFrame:
    """Slips and counterexamples. Claims that fail through one fault share its row."""
    evidence = defaultdict(list)
    for claim in declared:
        if claim.fault or claim.refuted:
            fault = claim.fault or _unexamined(claim)
            evidence[claim.location, fault].append(_evidence(claim, fault))
    rows = [
        (
            location,
            fault.reads,
            fault.should_read,
            " ".join(texts),
            "slip" if fault.as_scanned else "claim",
            fault.cause,
            fault.reason,
        )
        for (location, fault), texts in evidence.items()
    ]
    return pd.DataFrame(rows, columns=ERRATA_COLUMNS)


@outputs.frame("searched-claims")
def claims() -> pd.DataFrame:
    return verdicts_of(CLAIMS)


@outputs.frame("errata-claims")
def faults() -> pd.DataFrame:
    return errata_of(CLAIMS)
