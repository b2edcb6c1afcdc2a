"""claims.csv: each declared claim with its finding."""

import pandas as pd

from molenaar import outputs
from molenaar.study.claims.statements import CLAIMS
from molenaar.study.errata import record as errata
from molenaar.study.errata.record import Erratum

BY_KEY = {claim.key: claim for claim in CLAIMS}


@outputs.listing(
    "claims",
    section="claims",
    title="Claims and their verdicts",
    caption="""Each claim is paraphrased. The evidence gives the range searched and the worst
    case.""",
    hidden=("key",),
)
def claims() -> pd.DataFrame:
    rows = [(claim.location, claim.text, *claim.check(), claim.key) for claim in CLAIMS]
    return pd.DataFrame(rows, columns=["location", "claim", "verdict", "evidence", "key"])


@outputs.frame("errata-claims")
def faults(claims: pd.DataFrame) -> pd.DataFrame:
    return errata.frame(
        Erratum(row.location, row.claim, BY_KEY[row.key].mend, row.evidence, "claim")
        for row in claims[claims.verdict == "fails"].itertuples()
    )
