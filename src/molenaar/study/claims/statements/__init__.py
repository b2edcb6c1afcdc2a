"""Every claim, in the order of the sources."""

from molenaar.study.claims.statements import (
    binomial_accurate,
    binomial_advice,
    binomial_better,
    binomial_by_poisson,
    binomial_limit,
    binomial_simple,
    companions,
    hypergeometric_advice,
    hypergeometric_better,
    hypergeometric_by_binomial,
    hypergeometric_by_poisson,
    hypergeometric_simple,
    poisson_accurate,
    poisson_better,
    poisson_simple,
    summary,
)

CLAIMS = [
    *summary.CLAIMS,
    *poisson_simple.CLAIMS,
    *poisson_better.CLAIMS,
    *poisson_accurate.CLAIMS,
    *binomial_simple.CLAIMS,
    *binomial_better.CLAIMS,
    *binomial_accurate.CLAIMS,
    *binomial_by_poisson.CLAIMS,
    *binomial_limit.CLAIMS,
    *binomial_advice.CLAIMS,
    *hypergeometric_simple.CLAIMS,
    *hypergeometric_better.CLAIMS,
    *hypergeometric_by_poisson.CLAIMS,
    *hypergeometric_by_binomial.CLAIMS,
    *hypergeometric_advice.CLAIMS,
    *companions.CLAIMS,
]
