"""The claims in section IV.3."""

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import TABLES
from molenaar.study.claims.search import NEARLY_ALWAYS, better

CLAIMS = [
    Claim(
        "b_over_a",
        "IV.3",
        "λ_b is generally better than λ_a",
        TABLES.share(better("IV.3.9", "lambda_a")),
    ),
    Claim(
        "a_over_mu",
        "IV.3",
        "λ_a is generally better than μ",
        TABLES.share(better("lambda_a", "mu")),
    ),
    Claim(
        "binomial_over_poisson",
        "IV.3",
        "Poisson approximations are generally worse than the binomial approximation IV.4.1",
        TABLES.share(better("IV.4.1", "IV.3.9", "IV.3.11", "mu")),
    ),
    Claim(
        "gamma_over_poisson",
        "IV.3",
        "Poisson approximations are nearly always worse than the binomial approximation IV.4.10",
        TABLES.share(better("IV.4.10", "IV.3.9", "IV.3.11", "mu"), NEARLY_ALWAYS),
    ),
]
