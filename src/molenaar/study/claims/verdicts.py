"""claims.csv: each claim in claims.tsv with its finding."""

from collections.abc import Iterator

import pandas as pd

from molenaar import outputs
from molenaar.published import reader
from molenaar.study import require
from molenaar.study.claims import (
    binomial,
    companions,
    hypergeometric,
    poisson,
    poisson_limit,
)
from molenaar.study.errata import record as errata
from molenaar.study.errata.record import Erratum

# Where the evidence shows how a failing statement should read.
_MENDS = {
    "root_variance": "¼{1 + (3 - 8c)/(8λ) + ...}: the scan may have lost the bracket",
    "lambda_4_text": "k < np/3, as conclusion (ii) has it; a misprint or a misreading",
    "limit_v_b": "-(np + 2) + √(3n²p² + 4np + 4) < k: the scan may have lost the bracket",
    "one_per_cent_root": "for λ ≥ 12",
    "tenth_gamma": "the exceptions reach further, at small n",
    "tenth_wise": "the exceptions reach further, at small n",
    "fisher_conservative": "with probability at most 5 %",
}


@outputs.listing(
    "claims",
    section="claims",
    title="Claims and their verdicts",
    caption="""Each claim is paraphrased. The evidence gives the range searched and the worst
    case.""",
    hidden=("key",),
)
def claims() -> pd.DataFrame:
    grid = binomial.grid()
    findings = (
        poisson.findings()
        | binomial.findings(grid)
        | poisson_limit.findings(grid)
        | hypergeometric.findings()
        | companions.findings()
    )
    rows = [record | findings.pop(record["key"])._asdict() for record in reader.records("claims")]
    require(not findings, f"claims.tsv lacks {', '.join(findings)}")
    return pd.DataFrame(rows)[["location", "claim", "verdict", "evidence", "key"]]


def _failed(frame: pd.DataFrame) -> Iterator[Erratum]:
    for row in frame[frame.verdict == "fails"].itertuples():
        mend = _MENDS.get(row.key, "a weaker statement: this one fails on the grid searched")
        yield Erratum(row.location, row.claim, mend, row.evidence, "claim")


@outputs.frame("errata-claims")
def faults(claims: pd.DataFrame) -> pd.DataFrame:
    return errata.frame(_failed(claims))
