"""The claims in section IV.4."""

from collections.abc import Callable
from typing import cast

import numpy as np

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas.binomial_by_poisson import lambda_2
from molenaar.approximations.formulas.binomial_simple import binomial_square_root
from molenaar.approximations.formulas.hypergeometric_by_binomial import bolshev_beta, sandiford
from molenaar.approximations.laws import G, Law
from molenaar.study.claims.checking.choices import Split, Varying, variant
from molenaar.study.claims.checking.conditions import (
    Condition,
    all_of,
    better,
    differ_little,
    much_better,
    on_sizes,
    overestimates,
    slightly_better,
    within,
    worse,
)
from molenaar.study.claims.checking.grids import TABLE_ROOT, TABLES, over
from molenaar.study.claims.checking.limits import N_FRACTION
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS, SOMETIMES
from molenaar.study.claims.claim import NARROWER, WIDER, Claim
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray

QUARTER = TABLES.inside(N_FRACTION <= 0.25)
TENTH = TABLES.inside(N_FRACTION <= 0.1)
CONCEDED = "not right tails under .008", lambda c: ~(c.upper & c.smaller_than(0.008))
PROMISED = TENTH.where(*CONCEDED)
HALF_DRAWN = TABLES.where("n/N = ½", lambda c: 2 * c.n == c.N)


def _through_binomial(b: float) -> Approximation:
    """III.3.20 applied to Wise's binomial distribution IV.4.1."""

    def deviate(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
        return binomial_square_root(xp, k, n, (2 * r - k) / (2 * N - n + 1), b)

    return variant(f"III.3.20(b={b}) for IV.4.1", "hypergeometric", deviate)


def _poisson_for_wise(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    return lambda_2(xp, k, n, (2 * r - k) / (2 * N - n + 1))


def _trials_up_to(shortfall: int, formula: Callable[..., Law], *constants: str) -> Condition:
    """The approximating binomial distribution has at most n - `shortfall` trials."""

    def excess(c: Events) -> FloatArray:
        trials = cast(G, formula(FLOAT64, c.k, c.n, c.r, c.N, *constants)).n
        return np.asarray(trials - (c.n - shortfall) - 0.5)

    return Condition((), excess)


def _fewer_trials(label: str, formula: Callable[..., Law], *constants: str) -> Condition:
    """Naming the formula adds the measure of the largest error, which counts each table once."""
    return _trials_up_to(1, formula, *constants)._replace(choices=(label,))


ADVISED_POISSON = Varying(lambda c: 10 * c.r > c.N, ("IV.3.9", "IV.3.11"))
THROUGH_NORMAL = Split(_through_binomial(0), _through_binomial(-0.25))
THROUGH_POISSON = variant("λ₂ for IV.4.1", "hypergeometric", _poisson_for_wise)
AS_TABLED = over(
    "the distributions of Tables IV.5.2 to IV.5.7 with n/N ≤ .1",
    "hypergeometric",
    enumerated=True,
    n=[4] * 5 + [20] * 4 + [2] * 4,
    r=[4, 20, 50, 80, 100, 20, 50, 80, 100, 2, 5, 8, 10],
    N=[200] * 9 + [20] * 4,
).where(*CONCEDED)


def _direct_better() -> Condition:
    return on_sizes(
        lambda *sizes: np.minimum(*sizes[:2]) - np.minimum(*sizes[2:]),
        TABLE_ROOT,
        ADVISED_POISSON,
        THROUGH_NORMAL,
        THROUGH_POISSON,
    )


def _tenth(key: str, label: str, bound: float) -> tuple[Claim, Claim]:
    """A bound that Molenaar reports from an investigation whose tables he does not list.

    It is checked on those that he prints, and as a rule for all tables, which he does not state.
    """
    statement = f"{label} errs by less than {bound} %, except in right tails from .001 to .008"
    return (
        Claim(
            f"{key}_tabled",
            "IV.4",
            f"In the tabled distributions with n/N ≤ .1, {statement}",
            AS_TABLED.always(within(label, bound)),
            form=NARROWER,
        ),
        Claim(
            key,
            "IV.4",
            f"In every table with n/N ≤ .1, not only in those that were investigated, {statement}",
            PROMISED.always(within(label, bound), reach="exact"),
            form=WIDER,
        ),
    )


CLAIMS = [
    Claim(
        "direct_better",
        "IV.4",
        "A direct normal or Poisson approximation is nearly always better than one to the "
        "approximating binomial",
        TABLES.reading(
            "the better of the two that are advised, against the better of III.3.20 and λ₂ applied "
            "to IV.4.1"
        ).share(_direct_better(), NEARLY_ALWAYS),
        readings={
            "as normal against normal": TABLES.share(
                better(TABLE_ROOT, THROUGH_NORMAL), NEARLY_ALWAYS
            ),
            "as Poisson against Poisson": TABLES.share(
                better(ADVISED_POISSON, THROUGH_POISSON), NEARLY_ALWAYS
            ),
        },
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
        "w + γ and w + δ are usually almost equal, as judged by the tails that they give",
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
        TABLES.always(
            _trials_up_to(0, sandiford).with_control(
                "the bound tightened to n - 1", _trials_up_to(1, sandiford)
            )
        ),
    ),
    Claim(
        "sandiford_fewer_trials",
        "IV.4",
        "Sandiford's number of trials is usually less than n",
        TABLES.share(_fewer_trials("IV.4.11", sandiford)),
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
        TABLES.share(_fewer_trials("IV.4.12(rounding=nearest)", bolshev_beta, "nearest")),
    ),
    Claim(
        "ord_over_wise",
        "IV.4",
        "IV.4.14 is usually slightly better than IV.4.1",
        TABLES.share(slightly_better("IV.4.14", "IV.4.1")),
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
        "IV.4.12, whether rounded or interpolated, is worse than IV.4.1",
        TABLES.share(better("IV.4.1", "IV.4.12(rounding=nearest)", "IV.4.12(rounding=linear)")),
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
    *_tenth("tenth_gamma", "IV.4.10", 1),
    *_tenth("tenth_wise", "IV.4.1", 2),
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
            ),
            "for N = 200, as in Table IV.5.7": over(
                "n = r = 100, N = 200", "hypergeometric", enumerated=True, n=100, r=100, N=200
            ).share(within("IV.4.10", 5), NEARLY_ALWAYS),
        },
    ),
    Claim(
        "gamma_above_tenth",
        "IV.4",
        "For n/N > .1, IV.4.10 is to be preferred to IV.4.1",
        TABLES.inside(N_FRACTION > 0.1).share(better("IV.4.10", "IV.4.1")),
    ),
    Claim(
        "delta_over_gamma",
        "IV.4",
        "For very accurate results, IV.4.9 is to be preferred to IV.4.10",
        TABLES.share(better("IV.4.9", "IV.4.10")),
    ),
]
