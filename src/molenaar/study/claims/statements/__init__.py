"""Every claim, in the order of the sources."""

from molenaar.study.claims.statements import (
    binomial,
    companions,
    hypergeometric,
    identities,
    poisson,
    summary,
)

CLAIMS = [
    *summary.CLAIMS,
    *poisson.CLAIMS,
    *identities.BINOMIAL_CLAIMS,
    *binomial.CLAIMS,
    *identities.HYPERGEOMETRIC_CLAIMS,
    *hypergeometric.CLAIMS,
    *companions.CLAIMS,
]
