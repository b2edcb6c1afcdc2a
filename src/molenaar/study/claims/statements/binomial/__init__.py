"""The claims of Chapter III, on the binomial distribution."""

from molenaar.study.claims.statements.binomial import (
    accurate,
    advice,
    better,
    by_poisson,
    limit,
    simple,
)

CLAIMS = [
    *simple.CLAIMS,
    *better.CLAIMS,
    *accurate.CLAIMS,
    *by_poisson.CLAIMS,
    *limit.CLAIMS,
    *advice.CLAIMS,
]
