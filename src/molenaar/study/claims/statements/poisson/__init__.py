"""The claims of Chapter II, on the Poisson distribution."""

from molenaar.study.claims.statements.poisson import accurate, better, simple

CLAIMS = [*simple.CLAIMS, *better.CLAIMS, *accurate.CLAIMS]
