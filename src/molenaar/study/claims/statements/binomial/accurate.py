"""The claims in section III.5."""

from functools import partial

import numpy as np
from scipy.special import ndtr

from molenaar.study.claims.checking.conditions import (
    ROUNDING,
    TIGHTENED,
    TIGHTER,
    Condition,
    at_most,
    on_sizes,
    slightly_better,
    within,
    worse,
)
from molenaar.study.claims.checking.finding import Finding, controlled, jointly
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, HALF, at_tails, over
from molenaar.study.claims.checking.shares import OFTEN, SOMETIMES
from molenaar.study.claims.checking.trends import MUCH_LARGER, contrast
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.statements.binomial.simple import SKEW, SYMMETRIC

REFINED = "III.5.12(epsilon1=0.02, epsilon2=0.02)"
REFINEMENTS = REFINED, "III.5.12(epsilon1=0.02, epsilon2=0.05)", "III.5.12"
BOLSHEV_BOUND = 5e-5
# With k + 1 and n - k interchanged, III.5.14 gives the same errors at 1 - p.
BOLSHEV = at_tails(
    "k + 1 = 21, 22, 25, 30, 40, 51, 100, 1000, each with those n - k of 51, 52, 60, "
    "100, 300, 1000, 10000 that are no smaller, at 120 values of p with tails from 1e-6"
    " to ½",
    [
        (a - 1, a + b - 1)
        for a in (21, 22, 25, 30, 40, 51, 100, 1000)
        for b in (51, 52, 60, 100, 300, 1000, 10000)
        if a <= b
    ],
    ndtr(np.linspace(-4.75, -0.04, 60)),
)


def _bolshev_bound(bound: float) -> Finding:
    finding = BOLSHEV.always(
        Condition(("III.5.14",), lambda c: c.absolute_error("III.5.14") / bound - 1)
    )()
    largest = BOLSHEV.events.absolute_error("III.5.14").max()
    return finding._replace(
        outcome=f"{finding.outcome}, and the largest absolute error is {largest:.1e}",
    )


def _down_to(least: float, rounding: float = ROUNDING) -> Condition:
    """The error of III.5.5 lies between `least` and 0 per cent."""
    return Condition(
        ("III.5.5",),
        lambda c: np.maximum(c.error("III.5.5"), least - c.error("III.5.5")) - rounding,
    )


TWENTY = HALF.where("n = 20", lambda c: c.n == 20)

CLAIMS = [
    Claim(
        "sign_test_quarter",
        "III.5a",
        "III.5.7 is slightly better than III.5.5",
        SYMMETRIC.share(slightly_better("III.5.7", "III.5.5")),
    ),
    Claim(
        "sign_test_20",
        "III.5a",
        "At n = 20, p = ½, the error of III.5.5, to the two decimals of the tables, lies between "
        "-.1 % and 0 in all tails of at least .001",
        TWENTY.always(_down_to(-0.1).with_control(TIGHTENED, _down_to(-0.1 / TIGHTER))),
        readings={"without rounding the errors": TWENTY.always(_down_to(-0.1, rounding=0))},
    ),
    Claim(
        "sign_test_10_100",
        "III.5a",
        "For 10 ≤ n ≤ 100, p = ½, III.5.5 errs by at most 1 % in all tails of at least .001",
        HALF.always(within("III.5.5", 1)),
    ),
    Claim(
        "sign_test_above_100",
        "III.5a",
        "For n > 100, p = ½, III.3.20 with b = -1/8 errs by at most 1 % in all tails of at "
        "least .001",
        over(
            "p = ½, n = 101(1)2000", "binomial", enumerated=True, n=np.arange(101, 2001), p=0.5
        ).always(within("III.3.20(b=-1/8)", 1)),
    ),
    Claim(
        "sign_test_over_peizer_pratt",
        "III.5b",
        "At p = ½, III.5.5 and III.5.7 are more accurate than III.5.12",
        SYMMETRIC.share(worse("III.5.12", "III.5.5", "III.5.7")),
        readings={
            "against the unrefined III.5.9": SYMMETRIC.share(worse("III.5.9", "III.5.5", "III.5.7"))
        },
    ),
    Claim(
        "refined_better",
        "III.5b",
        "With each of the three choices of ε₁ and ε₂, III.5.12 is more accurate than III.5.9",
        SKEW.share(worse("III.5.9", *REFINEMENTS)),
    ),
    Claim(
        "halved",
        "III.5b",
        "At n = 30 and p < .3, ε₂ = .13 roughly halves the error of ε₂ = .02 in some examples",
        BINOMIAL_GRID.where("n = 30, p < .3", lambda c: (c.n == 30) & (c.p < 0.3)).share(
            at_most(0.5, "III.5.12", REFINED), SOMETIMES
        ),
    ),
    Claim(
        "peizer_pratt_binomial_zero",
        "III.5b",
        "III.5.12 is a lot worse at k = 0, whatever ε₁ and ε₂",
        jointly(
            *(
                contrast(
                    label,
                    SKEW.where("k = 0", lambda c: c.k == 0),
                    MUCH_LARGER,
                    SKEW.where("k > 0", lambda c: c.k > 0),
                )
                for label in ("III.5.9", *REFINEMENTS)
            )
        ),
    ),
    Claim(
        "bolshev_bound",
        "III.5b",
        "III.5.14, with φ₁ and φ₂ as we derive them, never errs by more than 5e-5 if k + 1 and "
        "n - k exceed 20 and one of them exceeds 50",
        controlled(
            partial(_bolshev_bound, BOLSHEV_BOUND),
            TIGHTENED,
            partial(_bolshev_bound, BOLSHEV_BOUND / TIGHTER),
        ),
    ),
    Claim(
        "fisher_z_inaccurate",
        "III.5b",
        "The first term of III.5.14 alone is not very accurate, taken as worse than III.2.2",
        SKEW.share(worse("III.5.15", "III.2.2")),
    ),
    Claim(
        "over_expansion",
        "III.5b",
        "III.5.17 and III.5.21, taken with c = ½ or b = -¼, are substantially more accurate than "
        "the four terms of III.2.1",
        SKEW.share(worse("III.2.1", "III.5.22", "III.5.19(b=-1/4)", "III.5.21(b=-1/4)")),
        readings={"for the advised III.5.22 alone": SKEW.share(worse("III.2.1", "III.5.22"))},
    ),
    Claim(
        "between_peizer_pratt",
        "III.5b",
        "In many cases III.5.22 lies between III.5.9 and its refinement in accuracy",
        SKEW.share(
            on_sizes(
                lambda own, plain, refined: np.maximum(own - plain, refined - own),
                "III.5.22",
                "III.5.9",
                REFINED,
            ),
            OFTEN,
        ),
    ),
]
