"""The claims in section IV.4."""

from collections.abc import Callable
from typing import Any

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas.binomial_simple import binomial_square_root
from molenaar.approximations.formulas.hypergeometric_by_binomial import bolshev_beta, sandiford
from molenaar.study.claims.checking.choices import Split, variant
from molenaar.study.claims.checking.conditions import (
    Condition,
    all_of,
    better,
    differ_little,
    much_better,
    overestimates,
    within,
    worse,
)
from molenaar.study.claims.checking.grids import TABLE_ROOT, TABLES, over
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS, SOMETIMES
from molenaar.study.claims.claim import Claim, Fault
from molenaar.study.events.arrays import Events

QUARTER = TABLES.where("n/N ≤ ¼", lambda c: 4 * c.n <= c.N)
TENTH = TABLES.where("n/N ≤ .1", lambda c: 10 * c.n <= c.N)
CONCEDED = "not right tails under .008", lambda c: ~(c.upper & c.smaller_than(0.008))
PROMISED = TENTH.where(*CONCEDED)
HALF_DRAWN = TABLES.where("n/N = ½", lambda c: 2 * c.n == c.N)


def _through_binomial(b: float) -> Approximation:
    def deviate(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
        return binomial_square_root(xp, k, n, (2 * r - k) / (2 * N - n + 1), b)

    return variant(f"III.3.20(b={b}) for IV.4.1", "hypergeometric", deviate)


def _extra_trials(formula: Any, *constants: str) -> Callable[[Events], Any]:
    """By how much the approximating binomial distribution has more trials than n."""
    return lambda c: formula(FLOAT64, c.k, c.n, c.r, c.N, *constants).n - c.n


AS_TABLED = over(
    "the distributions of Tables IV.5.2 to IV.5.7 with n/N ≤ .1",
    "hypergeometric",
    n=[4] * 5 + [20] * 4 + [2] * 4,
    r=[4, 20, 50, 80, 100, 20, 50, 80, 100, 2, 5, 8, 10],
    N=[200] * 9 + [20] * 4,
).where(*CONCEDED)
EXCEPTIONS_REACH_FURTHER = Fault(
    "for n/N ≤ .1, IV.4.10 errs by less than 1 % and IV.4.1 by less than 2 %, except in"
    " right tails from .001 to .008",
    "except in right tails from .001 to about .04",
    "print",
    "The .008 is no misreading: it is where the exceptions end in the monograph's own tables.",
)


def _tenth(label: str, bound: float) -> dict[str, Any]:
    return {
        "check": PROMISED.always(within(label, bound), reach="exact"),
        "readings": {"for the tabled distributions only": AS_TABLED.always(within(label, bound))},
    }


CLAIMS = [
    Claim(
        "direct_better",
        "IV.4",
        "A direct normal approximation is nearly always better than one to the "
        "approximating binomial",
        TABLES.reading("IV.2.37 and IV.2.38 against III.3.20 applied to IV.4.1").share(
            better(TABLE_ROOT, Split(_through_binomial(0), _through_binomial(-0.25))), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "replacement_conservative",
        "IV.4",
        "The binomial approximation with r/N nearly always overestimates both tails",
        TABLES.share(overestimates("with_replacement"), NEARLY_ALWAYS),
    ),
    Claim(
        "gamma_like_delta",
        "IV.4",
        "w + γ and w + δ are usually almost equal",
        TABLES.share(differ_little("IV.4.10", "IV.4.9")),
    ),
    Claim(
        "wise_over_replacement",
        "IV.4",
        "IV.4.1 and IV.4.10 are a spectacular gain over the binomial approximation with r/N",
        TABLES.share(
            all_of(
                much_better("IV.4.1", "with_replacement"),
                much_better("IV.4.10", "with_replacement"),
            )
        ),
    ),
    Claim(
        "sandiford_no_more_trials",
        "IV.4",
        "Sandiford's number of trials is at most n",
        TABLES.always(Condition((), lambda c: _extra_trials(sandiford)(c) - 0.5)),
    ),
    Claim(
        "sandiford_fewer_trials",
        "IV.4",
        "Sandiford's number of trials is usually less than n",
        TABLES.share(Condition((), lambda c: _extra_trials(sandiford)(c) + 0.5)),
    ),
    Claim(
        "sandiford_worse",
        "IV.4",
        "IV.4.11 is nearly always worse than IV.4.1",
        TABLES.share(worse("IV.4.11", "IV.4.1"), NEARLY_ALWAYS),
    ),
    Claim(
        "bolshev_fewer_trials",
        "IV.4",
        "Bolshev's number of trials is usually less than n",
        TABLES.share(Condition((), lambda c: _extra_trials(bolshev_beta, "nearest")(c) + 0.5)),
    ),
    Claim(
        "ord_over_wise",
        "IV.4",
        "IV.4.14 is usually slightly better than IV.4.1",
        TABLES.share(better("IV.4.14", "IV.4.1")),
        readings={"for n/N ≤ .1 only": TENTH.share(better("IV.4.14", "IV.4.1"))},
    ),
    Claim(
        "gamma_over_ord",
        "IV.4",
        "IV.4.14 is usually worse than IV.4.10, IV.4.9 and IV.4.3",
        TABLES.share(worse("IV.4.14", "IV.4.10", "IV.4.9", "IV.4.3")),
    ),
    Claim(
        "ord_shifted_worse",
        "IV.4",
        "IV.4.15 is worse than IV.4.1",
        TABLES.share(worse("IV.4.15", "IV.4.1")),
    ),
    Claim(
        "bolshev_worse",
        "IV.4",
        "IV.4.12, rounded and interpolated, is worse than IV.4.1",
        TABLES.share(worse("IV.4.12(rounding=linear)", "IV.4.1")),
    ),
    Claim(
        "bolshev_fractional",
        "IV.4",
        "With fractional arguments, IV.4.12 might be better than IV.4.1",
        TABLES.share(better("IV.4.12", "IV.4.1"), SOMETIMES),
    ),
    Claim(
        "two_terms_over_delta",
        "IV.4",
        "IV.4.3 beats IV.4.9 practically without exception",
        TABLES.share(better("IV.4.3", "IV.4.9"), NEARLY_ALWAYS),
    ),
    Claim(
        "quarter_two_terms",
        "IV.4",
        "For n/N ≤ ¼, IV.4.3 nearly always errs by less than 1 % in tails of at least .001",
        QUARTER.share(within("IV.4.3", 1), NEARLY_ALWAYS),
    ),
    Claim(
        "quarter_delta",
        "IV.4",
        "For n/N ≤ ¼, IV.4.9 nearly always errs by less than 1 % in tails of at least .001",
        QUARTER.share(within("IV.4.9", 1), NEARLY_ALWAYS),
    ),
    Claim(
        "tenth_delta",
        "IV.4",
        "For n/N ≤ .1, IV.4.9 errs by less than ½ %, except in right tails from .001 to .008",
        PROMISED.always(within("IV.4.9", 0.5)),
    ),
    Claim(
        "tenth_gamma",
        "IV.4",
        "For n/N ≤ .1, IV.4.10 errs by less than 1 %, except in right tails from .001 to .008",
        **_tenth("IV.4.10", 1),
        fault=EXCEPTIONS_REACH_FURTHER,
    ),
    Claim(
        "tenth_wise",
        "IV.4",
        "For n/N ≤ .1, IV.4.1 errs by less than 2 %, except in right tails from .001 to .008",
        **_tenth("IV.4.1", 2),
        fault=EXCEPTIONS_REACH_FURTHER,
    ),
    Claim(
        "tenth_few_exceptions",
        "IV.4",
        "For n/N ≤ .1, the exceptions to the bounds on IV.4.9, IV.4.10 and IV.4.1 are few",
        TENTH.share(
            all_of(within("IV.4.9", 0.5), within("IV.4.10", 1), within("IV.4.1", 2)), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "half_gamma",
        "IV.4",
        "At n/N = ½, errors of IV.4.10 above 5 % are exceptional",
        HALF_DRAWN.share(within("IV.4.10", 5), NEARLY_ALWAYS),
        readings={
            "for N ≥ 100 only": HALF_DRAWN.where("N ≥ 100", lambda c: c.N >= 100).share(
                within("IV.4.10", 5), NEARLY_ALWAYS
            )
        },
    ),
    Claim(
        "gamma_above_tenth",
        "IV.4",
        "For n/N > .1, IV.4.10 is to be preferred to IV.4.1",
        TABLES.where("n/N > .1", lambda c: 10 * c.n > c.N).share(better("IV.4.10", "IV.4.1")),
    ),
]
