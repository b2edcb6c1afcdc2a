"""The verdicts that the searches give, and what the claims add to the errata."""

from collections import defaultdict
from collections.abc import Sequence

import pandas as pd

from molenaar import outputs
from molenaar.study import require
from molenaar.study.claims.checking.shares import FAILS, HOLDS
from molenaar.study.claims.claim import WIDER, Claim, Fault
from molenaar.study.claims.statements import CLAIMS

ERRATA_COLUMNS = ["location", "reads", "should_read", "evidence", "kind", "cause", "reason"]


def verdicts_of(declared: Sequence[Claim]) -> pd.DataFrame:
    """The rows of claims.csv before the proofs. A statement with a slip has two."""
    claims = [x for claim in declared for x in (claim.as_scanned, claim) if x]
    require(len({claim.key for claim in claims}) == len(claims), "two claims share a key")
    return pd.DataFrame(
        {
            "location": claim.location,
            "claim": claim.wording,
            "verdict": claim.verdict,
            "evidence": claim.evidence,
            "key": claim.key,
            "finding": claim.sentence,
            "basis": "enumerated" if claim.finding.enumerated else "sampled",
            "range": claim.finding.range,
            "scope": "most" if claim.finding.shares else "all",
            "form": claim.form,
            "control": claim.control,
        }
        for claim in claims
    )


def require_safeguards(claim: Claim) -> None:
    """Stop the run if a claim holds with no negative control, or a share rests on one sample."""
    finding = claim.finding
    require(finding.verdict != HOLDS or bool(claim.controls), f"{claim.key} has no control")
    on_one_grid = [shares.on_second_grid is None for shares in finding.shares]
    require(finding.enumerated or not any(on_one_grid), f"{claim.key} has no second grid")


def _unexamined(claim: Claim) -> Fault:
    return Fault(claim.text, "a weaker statement", "undecided", "Its cause has not been examined.")


def _evidence(claim: Claim) -> str:
    """The evidence for an erratum. One that the computation does not bear out stops the run."""
    if claim.as_scanned is None:
        require(claim.refuted, f"{claim.key} has an erratum, but no counterexample")
        return claim.evidence
    scanned = claim.as_scanned.finding
    require(scanned.verdict == FAILS, f"{claim.key} has a slip, but does not fail as scanned")
    mended = claim.finding
    return (
        f"Searched {scanned.range}. As the scan reads, {scanned.outcome}. As mended, "
        f"{mended.outcome}, and the verdict is '{claim.verdict}'."
    )


def errata_of(declared: Sequence[Claim]) -> pd.DataFrame:
    """The errata among the claims: slips and counterexamples.

    Claims that fail through one fault share its row. A counterexample to a statement that is
    wider than the source shows no fault in the source.
    """
    evidence = defaultdict(list)
    for claim in declared:
        if claim.fault or (claim.refuted and claim.form != WIDER):
            fault = claim.fault or _unexamined(claim)
            evidence[claim.location, fault].append(_evidence(claim))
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
    for claim in CLAIMS:
        require_safeguards(claim)
    return verdicts_of(CLAIMS)


@outputs.frame("errata-claims")
def faults() -> pd.DataFrame:
    return errata_of(CLAIMS)
