"""The claims of Chapter IV and the note, on the hypergeometric distribution."""

from molenaar.study.claims.statements.hypergeometric import (
    advice,
    better,
    by_binomial,
    by_poisson,
    simple,
)

CLAIMS = [*simple.CLAIMS, *better.CLAIMS, *by_poisson.CLAIMS, *by_binomial.CLAIMS, *advice.CLAIMS]
