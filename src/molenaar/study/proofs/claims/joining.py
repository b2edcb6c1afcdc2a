"""How the outcome of a proof enters the row that a search has given a claim."""

import pandas as pd

CONTROL_HOLDS = (
    "It passed its test. It counts as ambiguous only because the proof of its negative control "
    "succeeds too, which is no mark against its author."
)


def with_proofs(searched: pd.DataFrame, proved: pd.DataFrame) -> pd.DataFrame:
    """Return the searched claims, each with the evidence and the control of its proof.

    A complete proof gives a claim its basis and range, and a counterexample from it decides the
    verdict. A proof never improves a verdict: the search may have met a counterexample in its wider
    range, or a control that holds.
    """
    claims = searched.set_index("key", drop=False)
    for proof in proved.itertuples():
        search = claims.loc[proof.key].copy()
        claims.loc[proof.key, "evidence"] = f"{proof.evidence} {search.evidence}"
        claims.loc[proof.key, "control"] = f"{search.control} {proof.control}".strip()
        if proof.undecided or (proof.verdict, search.verdict) == ("holds", "fails"):
            continue
        claims.loc[proof.key, ["basis", "range"]] = proof.basis, proof.range
        if proof.verdict == "fails" and search.verdict != "fails":
            claims.loc[proof.key, ["verdict", "finding"]] = "fails", proof.evidence
        elif proof.control_holds and search.verdict == "holds":
            claims.loc[proof.key, ["verdict", "finding"]] = "ambiguous", CONTROL_HOLDS
    return claims.reset_index(drop=True)
