"""The claims in section IV.3."""

from typing import Any

import numpy as np

from molenaar.study.claims.checking.conditions import Condition, all_of, better, much_better
from molenaar.study.claims.checking.finding import jointly
from molenaar.study.claims.checking.grids import TABLE_ROOT, TABLES, over
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS
from molenaar.study.claims.checking.trends import MUCH_LARGER, SIMILAR, contrast
from molenaar.study.claims.claim import Claim

FIRST_THREE = ("mu", "lambda_a", "IV.3.9")  # λ_c comes only after the claims about "all" of them.
PARAMETERS = (*FIRST_THREE, "IV.3.11")
# Beyond this the section itself calls the errors of these parameters unacceptable.
SKEW = TABLES.where("r/N ≤ .1", lambda c: 10 * c.r <= c.N)
MULTIPLES = np.array(np.triu_indices(10)) + 1


def _fractions(N: int, unit: int) -> Search:
    n, r = unit * MULTIPLES
    return over(f"N = {N} with margins {unit}({unit}){10 * unit}", "hypergeometric", n=n, r=r, N=N)


def _in_skew_tables(condition: Condition) -> dict[str, Any]:
    return {"check": SKEW.share(condition), "readings": {"for all r/N": TABLES.share(condition)}}


CLAIMS = [
    Claim(
        "parameter_far_better",
        "IV.3",
        "Poisson parameters that depend on k are far more accurate than μ",
        **_in_skew_tables(all_of(much_better("lambda_a", "mu"), much_better("IV.3.9", "mu"))),
    ),
    Claim(
        "gamma_over_poisson",
        "IV.3",
        "Poisson approximations are nearly always worse than the binomial approximation IV.4.10",
        TABLES.share(better("IV.4.10", *PARAMETERS), NEARLY_ALWAYS),
    ),
    Claim(
        "b_over_a",
        "IV.3",
        "λ_b is generally better than λ_a",
        **_in_skew_tables(better("IV.3.9", "lambda_a")),
    ),
    Claim(
        "a_over_mu",
        "IV.3",
        "λ_a is generally better than μ",
        **_in_skew_tables(better("lambda_a", "mu")),
    ),
    Claim(
        "lambda_b_left_better",
        "IV.3",
        "λ_b is much better in small left tails than in small right tails",
        contrast(
            "IV.3.9",
            SKEW.where("P > .95", lambda c: c.P > 0.95),
            MUCH_LARGER,
            SKEW.where("P < .05", lambda c: c.P < 0.05),
        ),
    ),
    Claim(
        "poisson_fractions_worse",
        "IV.3",
        "All Poisson approximations get rapidly worse as the marginal fractions grow",
        jointly(
            *(
                contrast(label, _fractions(1000, 50), MUCH_LARGER, _fractions(1000, 10))
                for label in FIRST_THREE
            )
        ),
        readings={
            "for the later λ_c": contrast(
                "IV.3.11", _fractions(1000, 50), MUCH_LARGER, _fractions(1000, 10)
            )
        },
    ),
    Claim(
        "poisson_N_little",
        "IV.3",
        "At fixed marginal fractions, N has little influence on the accuracy of Poisson "
        "approximations",
        jointly(
            *(
                contrast(label, _fractions(1000, 50), SIMILAR, _fractions(200, 10))
                for label in FIRST_THREE
            )
        ),
    ),
    Claim(
        "binomial_best_skew",
        "IV.3",
        "For skew tables or a small N, binomial approximations are the best",
        TABLES.where("r/N ≤ ¼ or N ≤ 20", lambda c: (4 * c.r <= c.N) | (c.N <= 20))
        .reading("that IV.4.10 beats the advised normal approximations")
        .share(better("IV.4.10", TABLE_ROOT, "IV.2.45")),
    ),
    Claim(
        "binomial_over_poisson",
        "IV.3",
        "Poisson approximations are generally worse than the binomial approximation IV.4.1",
        TABLES.share(better("IV.4.1", *PARAMETERS)),
    ),
]
