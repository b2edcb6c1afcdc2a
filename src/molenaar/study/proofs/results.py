"""What the shards have proved, in an order that does not depend on the sharding."""

import pandas as pd

from molenaar import outputs
from molenaar.study import require
from molenaar.study.proofs.claims.all_cases import PROOFS
from molenaar.study.proofs.claims.joining import with_proofs
from molenaar.study.proofs.guarantees import roles
from molenaar.study.proofs.guarantees.thresholds import TOLERANCES, Guarantee
from molenaar.study.proofs.shards import CLAIM, GUARANTEE, UNDECIDED


@outputs.listing(
    "guarantees",
    section="guarantees",
    title="Guaranteed ranges",
    caption="""From the threshold on, and within the range, every tail of at least .001 has a
    relative error within the tolerance (per cent). The finding "none" means that the formula is
    broken at the very end of the range, and "edge" that a threshold would be an artefact of that
    end. Nothing is promised outside the range, and "range only" marks a threshold that a case
    found there shows to be too low for larger sizes. The last column says what the
    basis is said of: where there is no threshold, all that is proved is a counterexample.""",
    hidden=("name", "largest", "outside"),
)
def guarantees(proof_shards: pd.DataFrame) -> pd.DataFrame:
    rank = {entry.approximation: i for i, entry in enumerate(roles.guaranteed())}
    rows = proof_shards[proof_shards.kind == GUARANTEE]
    whole = len(rows) == len(rank) * len(TOLERANCES) and set(rows.approximation) == set(rank)
    require(whole, "the shards must hold each guarantee once")
    rows = rows.assign(rank=rows.approximation.map(rank)).astype({"undecided": int})
    rows = rows.sort_values(["rank", "tolerance"], ascending=[True, False], ignore_index=True)
    return rows[list(Guarantee._fields)]


@outputs.figure(
    "guarantees",
    section="guarantees",
    title="Guaranteed ranges",
    caption="""A bar covers the λ, npq or variance for which every tail of at least .001 is within
    the tolerance, from the threshold to the end of the range. In the shaded part nothing is proved.
    A cross is the largest value at which a sample of distributions outside the range, up to 25
    times its end, breaks the tolerance; a threshold for all distributions lies beyond it.""",
    drawing="guarantees.thresholds",
)
def drawn(guarantees: pd.DataFrame) -> pd.DataFrame:
    return guarantees.drop(columns=["breaks_at", "breaks_outside", "shown"])


@outputs.frame("proved-claims")
def proved_claims(proof_shards: pd.DataFrame) -> pd.DataFrame:
    rows = proof_shards[proof_shards.kind == CLAIM]
    rows = rows.astype({"undecided": int, "control_holds": bool})
    require(list(rows.key) == list(PROOFS), "the shards must hold each claim once")
    verdict = ["verdict", "basis", "range", "evidence", "undecided"]
    return rows[["key", *verdict, "control", "control_holds"]].reset_index(drop=True)


@outputs.listing(
    "claims",
    section="claims",
    title="Claims and their verdicts",
    caption="""Each claim is paraphrased. A claim about all cases fails at one counterexample; one
    about most cases is judged by shares on our grids, and its failure is no erratum.""",
    hidden=("key",),
)
def claims(searched_claims: pd.DataFrame, proved_claims: pd.DataFrame) -> pd.DataFrame:
    """The verdicts of the searches, joined with those of the proofs."""
    return with_proofs(searched_claims, proved_claims)


@outputs.table(
    "undecided",
    section="guarantees",
    title="What the proofs leave undecided",
    caption="""Each box or case that an enclosure could not settle. The claim or guarantee that it
    belongs to is not called proved.""",
)
def undecided(proof_shards: pd.DataFrame) -> pd.DataFrame:
    places = proof_shards[proof_shards.kind == UNDECIDED].sort_values(["key", "place"])
    rows = list(zip(places.key, places.place, strict=True)) or [("all", "nothing is undecided")]
    return pd.DataFrame(rows, columns=["claim or guarantee", "place"])
