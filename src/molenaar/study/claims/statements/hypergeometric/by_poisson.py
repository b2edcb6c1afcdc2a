"""The claims in section IV.3."""

from functools import cache

import numpy as np
from numpy.random import Generator

from molenaar.study.claims.checking.choices import Varying
from molenaar.study.claims.checking.conditions import Condition, all_of, better, much_better
from molenaar.study.claims.checking.finding import Check, jointly
from molenaar.study.claims.checking.grids import TABLE_ROOT, TABLES, over
from molenaar.study.claims.checking.limits import N_FRACTION, R_FRACTION, TOTAL
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS
from molenaar.study.claims.checking.trends import MUCH_LARGER, SIMILAR, contrast
from molenaar.study.claims.claim import Claim
from molenaar.typing import ParameterArrays

FIRST_THREE = ("mu", "lambda_a", "IV.3.9")  # λ_c comes only after the claims about "all" of them.
PARAMETERS = (*FIRST_THREE, "IV.3.11")
# Beyond this the section itself calls the errors of these parameters unacceptable.
SKEW = TABLES.where("r/N ≤ .1", lambda c: 10 * c.r <= c.N)
ADVISED_BINOMIAL = Varying(N_FRACTION > 0.1, ("IV.4.1", "IV.4.10"))  # The end of section IV.4.
MULTIPLES = np.array(np.triu_indices(10)) + 1


@cache
def _fractions(N: int, unit: int) -> Search:
    """Tables whose margins are 1 to 10 times `unit`. The second grid has tenths of it too."""

    def drawn(rng: Generator) -> ParameterArrays:
        n, r = np.sort(rng.integers(10, 101, (2, 100)), axis=0) * (unit // 10)
        return {"n": n, "r": r, "N": np.full(len(n), N)}

    n, r = unit * MULTIPLES
    description = f"N = {N} with margins {unit}({unit}){10 * unit}"
    return over(description, "hypergeometric", drawn=drawn, n=n, r=r, N=N)


def _in_all_tables(key: str, text: str, condition: Condition) -> Claim:
    readings = {"for r/N ≤ .1 only": SKEW.share(condition)}
    return Claim(key, "IV.3", text, TABLES.share(condition), readings)


def _much_worse_on_the_right(search: Search) -> Check:
    small = search.tails(high=0.05)
    return contrast("IV.3.9", small.right(), MUCH_LARGER, small.left())


CLAIMS = [
    _in_all_tables(
        "parameter_far_better",
        "The Poisson parameters that depend on k are far more accurate than μ",
        all_of(*(much_better(parameter, "mu") for parameter in PARAMETERS[1:])),
    ),
    Claim(
        "gamma_over_poisson",
        "IV.3",
        "Poisson approximations are nearly always worse than those of section IV.4, taken as it "
        "advises: IV.4.1 for n/N ≤ .1, and IV.4.10 otherwise",
        TABLES.share(better(ADVISED_BINOMIAL, *PARAMETERS), NEARLY_ALWAYS),
        readings={"for IV.4.1 alone": TABLES.share(better("IV.4.1", *PARAMETERS), NEARLY_ALWAYS)},
    ),
    _in_all_tables("b_over_a", "λ_b is generally better than λ_a", better("IV.3.9", "lambda_a")),
    _in_all_tables("a_over_mu", "λ_a is generally better than μ", better("lambda_a", "mu")),
    Claim(
        "lambda_b_left_better",
        "IV.3",
        "λ_b is much better in small left tails than in small right tails",
        _much_worse_on_the_right(TABLES),
        readings={"for r/N ≤ .1 only": _much_worse_on_the_right(SKEW)},
    ),
    Claim(
        "poisson_fractions_worse",
        "IV.3",
        "All Poisson approximations so far, with μ, λ_a and λ_b, get rapidly worse as the "
        "marginal fractions grow",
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
        "At fixed marginal fractions, N has little influence on the accuracy of the Poisson "
        "approximations with μ, λ_a and λ_b",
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
        "For skew tables, and for a small N, binomial approximations are the best, taken as "
        "IV.4.10 beating the advised normal ones for r/N ≤ ¼, and for N ≤ 20",
        jointly(
            *(
                TABLES.where(str(limit), limit).share(better("IV.4.10", TABLE_ROOT, "IV.2.45"))
                for limit in (R_FRACTION <= 0.25, TOTAL <= 20)
            )
        ),
    ),
    Claim(
        "binomial_over_poisson",
        "IV.3",
        "Poisson approximations are generally worse than the binomial approximation IV.4.1",
        TABLES.share(better("IV.4.1", *PARAMETERS)),
    ),
]
