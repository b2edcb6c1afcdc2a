"""The claims in section IV.4."""

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import TABLES
from molenaar.study.claims.search import NEARLY_ALWAYS, better, overestimates, within, worse

QUARTER = TABLES.where("n/N ≤ ¼", lambda c: 4 * c.n <= c.N)
TENTH = TABLES.where("n/N ≤ .1", lambda c: 10 * c.n <= c.N)
PROMISED = TENTH.where("not right tails under .008", lambda c: ~(c.upper & c.smaller_than(0.008)))

CLAIMS = [
    Claim(
        "replacement_conservative",
        "IV.4",
        "The binomial approximation with r/N nearly always overestimates both tails",
        TABLES.share(overestimates("with_replacement"), NEARLY_ALWAYS),
    ),
    Claim(
        "sandiford_worse",
        "IV.4",
        "IV.4.11 is nearly always worse than IV.4.1",
        TABLES.share(worse("IV.4.11", "IV.4.1"), NEARLY_ALWAYS),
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
        TABLES.share(better("IV.4.12", "IV.4.1")),
    ),
    Claim(
        "ord_over_wise",
        "IV.4",
        "IV.4.14 is usually slightly better than IV.4.1",
        TABLES.share(better("IV.4.14", "IV.4.1")),
    ),
    Claim(
        "gamma_over_ord",
        "IV.4",
        "IV.4.14 is usually worse than IV.4.10",
        TABLES.share(worse("IV.4.14", "IV.4.10")),
    ),
    Claim(
        "ord_shifted_worse",
        "IV.4",
        "IV.4.15 is worse than IV.4.1",
        TABLES.share(worse("IV.4.15", "IV.4.1")),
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
        PROMISED.always(within("IV.4.10", 1), reach="exact"),
        mend="the exceptions reach further, at small n",
    ),
    Claim(
        "tenth_wise",
        "IV.4",
        "For n/N ≤ .1, IV.4.1 errs by less than 2 %, except in right tails from .001 to .008",
        PROMISED.always(within("IV.4.1", 2), reach="exact"),
        mend="the exceptions reach further, at small n",
    ),
    Claim(
        "tenth_few_exceptions",
        "IV.4",
        "For n/N ≤ .1, the exceptions to the 2 % bound on IV.4.1 are few",
        TENTH.share(within("IV.4.1", 2), NEARLY_ALWAYS),
    ),
    Claim(
        "half_gamma",
        "IV.4",
        "At n/N = ½, errors of IV.4.10 above 5 % are exceptional",
        TABLES.where("n/N = ½", lambda c: 2 * c.n == c.N).share(
            within("IV.4.10", 5), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "gamma_above_tenth",
        "IV.4",
        "For n/N > .1, IV.4.10 is to be preferred to IV.4.1",
        TABLES.where("n/N > .1", lambda c: 10 * c.n > c.N).share(better("IV.4.10", "IV.4.1")),
    ),
]
