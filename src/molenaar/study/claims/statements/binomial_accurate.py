"""The claims in section III.5."""

from functools import partial

import numpy as np

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import (
    BINOMIAL_GRID,
    over,
)
from molenaar.study.claims.search import (
    OFTEN,
    Condition,
    Finding,
    Search,
    better,
    within,
    worse,
)


def _sign_test_band(search: Search) -> Finding:
    def down_to(low: float) -> Finding:
        label = "III.5.5"
        return search.always(
            Condition((label,), lambda c: np.maximum(c.error(label), low - c.error(label)))
        )()

    strictly = down_to(-0.1)
    if strictly.verdict == "fails" and down_to(-0.15).verdict == "holds":
        return Finding("ambiguous", f"{strictly.evidence} To the one decimal printed, it holds.")
    return strictly


HALF = over("n = 10(1)2000, p = ½", "binomial", n=np.arange(10, 2001), p=0.5)
UP_TO_100 = HALF.where("n ≤ 100", lambda c: c.n <= 100)
REFINED = "III.5.12(epsilon1=0.02, epsilon2=0.02)"
IN_SOME_EVENTS = better("III.5.12", REFINED, factor=0.6)._replace(sizes=None)
SKEW = BINOMIAL_GRID.where("p < ½", lambda c: c.p < 0.5)
BETWEEN = Condition(
    ("III.5.22", "III.5.9", REFINED),
    lambda c: np.maximum(
        better("III.5.22", "III.5.9").excess(c), worse("III.5.22", REFINED).excess(c)
    ),
)

CLAIMS = [
    Claim(
        "sign_test_20",
        "III.5a",
        "At n = 20, p = ½, the error of III.5.5 lies between -.1 % and 0 in all tails of at least"
        " .001",
        partial(_sign_test_band, HALF.where("n = 20", lambda c: c.n == 20)),
    ),
    Claim(
        "sign_test_10_100",
        "III.5a",
        "For 10 ≤ n ≤ 100, p = ½, III.5.5 errs by at most 1 % in all tails of at least .001",
        UP_TO_100.always(within("III.5.5", 1)),
    ),
    Claim(
        "sign_test_above_100",
        "III.5a",
        "For n > 100, p = ½, III.3.20 with b = -1/8 errs by at most 1 % in all tails of at least "
        ".001",
        HALF.where("n > 100", lambda c: c.n > 100).always(within("III.3.20(b=-1/8)", 1)),
    ),
    Claim(
        "sign_test_quarter",
        "III.5a",
        "III.5.7 is slightly better than III.5.5",
        UP_TO_100.share(better("III.5.7", "III.5.5")),
    ),
    Claim(
        "sign_test_over_peizer_pratt",
        "III.5b",
        "At p = ½, III.5.5 is more accurate than III.5.9",
        UP_TO_100.share(better("III.5.5", "III.5.9")),
    ),
    Claim(
        "halved",
        "III.5b",
        "At n = 30 and p < .3, ε₂ = .13 roughly halves the error of ε₂ = .02 in some examples",
        BINOMIAL_GRID.where(
            "n = 30, p < .3, a ratio under 0.6", lambda c: (c.n == 30) & (c.p < 0.3)
        ).share(IN_SOME_EVENTS, OFTEN),
    ),
    Claim(
        "refined_better",
        "III.5b",
        "III.5.12 is more accurate than III.5.9",
        SKEW.share(better("III.5.12", "III.5.9")),
    ),
    Claim(
        "over_expansion",
        "III.5b",
        "III.5.22 is substantially more accurate than the four terms of III.2.1",
        SKEW.share(better("III.5.22", "III.2.1")),
    ),
    Claim(
        "between_peizer_pratt",
        "III.5b",
        "In many cases III.5.22 lies between III.5.9 and its refinement in accuracy",
        SKEW.share(BETWEEN, OFTEN),
    ),
]
