"""The claims in section III.6 about the limit of large n at a fixed mean."""

from functools import cache
from typing import NamedTuple

import numpy as np

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.formulas.binomial_by_poisson import wide_reversal
from molenaar.study.claims.checking.conditions import (
    Condition,
    Mask,
    better,
    exactly_where,
    overestimates,
    worse,
)
from molenaar.study.claims.checking.finding import Check, jointly
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, POISSON_LIMIT
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS
from molenaar.study.claims.claim import Claim, Fault
from molenaar.study.events.arrays import Events


def _mean(c: Events) -> np.ndarray:
    return c.n * c.p


def _above(label: str) -> Condition:
    """The approximation overestimates the distribution function."""
    return exactly_where(lambda c: ~c.upper, overestimates(label))


def _left_of(multiple: float) -> Mask:
    return lambda c: c.k < -1 - _mean(c) / 2 + np.sqrt(multiple * _mean(c) ** 2 + _mean(c) + 1)


def _outside_strip(c: Events) -> np.ndarray:
    mu = _mean(c)
    return (c.k <= -1 + mu / 4 + np.sqrt(9 * mu**2 / 16 - mu / 2 + 1)) | (c.k >= mu)


def _lambda_2_over_6(shift: int) -> Condition:
    def inside(c: Events) -> np.ndarray:
        mu = _mean(c)
        return (-mu + shift + np.sqrt(3 * mu**2 + 4 * mu + 4) < c.k) & (c.k < np.sqrt(2) * mu)

    return exactly_where(inside, better("lambda_2", "lambda_6"))


class Conclusion(NamedTuple):
    """One of (i) to (vi). Each is checked in the limit, and together they are at finite n."""

    condition: Condition
    limits: str = ""
    mask: Mask = lambda c: True

    def on(self, search: Search) -> Search:
        return search.where(self.limits, self.mask) if self.limits else search

    @property
    def in_the_limit(self) -> Check:
        return self.on(POISSON_LIMIT).always(self.condition)


FOUR_OVER_THREE = better("lambda_4", "lambda_3")
CONCLUSIONS = {
    "i": Conclusion(
        better("lambda_5", *(f"lambda_{i}" for i in (1, 2, 3, 4, 6))), "k > 0", lambda c: c.k > 0
    ),
    "ii_a": Conclusion(FOUR_OVER_THREE, "k < np/3", lambda c: c.k < _mean(c) / 3),
    "ii_b": Conclusion(worse("lambda_4", "lambda_6")),
    "iii": Conclusion(
        better("lambda_3", "lambda_6"),
        ".38np < k < 2.62np",
        lambda c: (0.38 * _mean(c) < c.k) & (c.k < 2.62 * _mean(c)),
    ),
    "iv": Conclusion(exactly_where(_outside_strip, better("lambda_3", "lambda_2"))),
    "v_a": Conclusion(exactly_where(_left_of(5 / 4), better("lambda_4", "lambda_2"))),
    "v_b": Conclusion(_lambda_2_over_6(-2), "k > 0", lambda c: c.k > 0),
    "vi_a": Conclusion(exactly_where(lambda c: c.k < _mean(c), _above("lambda_1"))),
    "vi_b": Conclusion(exactly_where(_left_of(9 / 4), _above("lambda_2"))),
    "vi_c": Conclusion(
        exactly_where(lambda c: c.k < _mean(c), _above("lambda_5")),
        "k ≤ max(np - 1, 0) or k ≥ np",
        lambda c: (c.k <= np.maximum(_mean(c) - 1, 0)) | (c.k >= _mean(c)),
    ),
}
REVERSED_LIMIT = Search(
    cache(
        lambda: Events.over(
            "binomial", n=1e6, p=np.arange(999991.07, 999999, 1).round(2) / 1e6
        ).precise()
    ),
    "n = 1e6, nq = 1.93(1)8.93, all in mpmath",
)
FINITE = BINOMIAL_GRID.where(
    "n ≥ 5, p ≥ .01, where no rule reverses",
    lambda c: (c.n >= 5) & (c.p >= 0.01) & ~wide_reversal(FLOAT64, c.k, c.n, c.p),
)

CLAIMS = [
    Claim(
        "lambda_4_text",
        "III.6",
        "In the limit λ₄ beats λ₃ if and only if k < np/3",
        POISSON_LIMIT.always(exactly_where(lambda c: c.k < _mean(c) / 3, FOUR_OVER_THREE)),
        fault=Fault(
            "λ₄ is more accurate than λ₃ if and only if k > np/3",
            "k < np/3",
            "undecided",
            "The next sentence and conclusion (ii) both have it right. The scan turns "
            "inequalities round elsewhere, but so could a typist.",
            as_scanned=POISSON_LIMIT.always(
                exactly_where(lambda c: c.k > _mean(c) / 3, FOUR_OVER_THREE)
            ),
        ),
    ),
    Claim(
        "lambda_4_reversed",
        "III.6",
        "After reversal, λ₄ is to be preferred to λ₃ when n - k - 1 < nq/3",
        REVERSED_LIMIT.where(
            "n - k - 1 < nq/3", lambda c: c.n - c.k - 1 < c.n * (1 - c.p) / 3
        ).always(FOUR_OVER_THREE),
        fault=Fault(
            "the reversed λ₄ is to be preferred to the reversed λ₃ when k > nq/3",
            "when n - k - 1 < nq/3",
            "undecided",
            "The rest of the sentence has it right: this happens only for probabilities very "
            "close to 1. Either the typist or the scan could have lost a few symbols.",
            as_scanned=REVERSED_LIMIT.where("k > nq/3", lambda c: c.k > c.n * (1 - c.p) / 3).always(
                FOUR_OVER_THREE
            ),
        ),
    ),
    Claim(
        "limit_i",
        "III.6",
        "(i) In the limit λ₅ beats λ₁ to λ₄ and λ₆, except at k = 0",
        CONCLUSIONS["i"].in_the_limit,
    ),
    Claim(
        "limit_ii_a",
        "III.6",
        "(ii) In the limit λ₄ beats λ₃ for k < np/3",
        CONCLUSIONS["ii_a"].in_the_limit,
    ),
    Claim(
        "limit_ii_b",
        "III.6",
        "(ii) In the limit λ₄ never beats λ₆",
        CONCLUSIONS["ii_b"].in_the_limit,
    ),
    Claim(
        "limit_iii",
        "III.6",
        "(iii) In the limit λ₃ beats λ₆ for .38np < k < 2.62np",
        CONCLUSIONS["iii"].in_the_limit,
    ),
    Claim(
        "limit_iv",
        "III.6",
        "(iv) In the limit λ₃ beats λ₂, except for -1 + np/4 + √(9n²p²/16 - np/2 + 1) < k < np",
        CONCLUSIONS["iv"].in_the_limit,
    ),
    Claim(
        "limit_v_a",
        "III.6",
        "(v) In the limit λ₄ beats λ₂ if and only if k < -1 - np/2 + √(5n²p²/4 + np + 1)",
        CONCLUSIONS["v_a"].in_the_limit,
    ),
    Claim(
        "limit_v_b",
        "III.6",
        "(v) In the limit λ₂ beats λ₆ if and only if -(np + 2) + √(3n²p² + 4np + 4) < k < √2 np",
        CONCLUSIONS["v_b"].in_the_limit,
        fault=Fault(
            "conclusion (v): λ₂ beats λ₆ from k = -np + 2 + √(3n²p² + 4np + 4)",
            "-(np + 2) + √(3n²p² + 4np + 4)",
            "undecided",
            "A pair of brackets is missing, which either the typist or the scan could have lost.",
            as_scanned=CONCLUSIONS["v_b"].on(POISSON_LIMIT).always(_lambda_2_over_6(2)),
        ),
    ),
    Claim(
        "limit_vi_a",
        "III.6",
        "(vi) In the limit λ₁ overestimates the distribution function if and only if k < np",
        CONCLUSIONS["vi_a"].in_the_limit,
    ),
    Claim(
        "limit_vi_b",
        "III.6",
        "(vi) In the limit λ₂ overestimates it if and only if k < -1 - np/2 + √(9n²p²/4 + np + 1)",
        CONCLUSIONS["vi_b"].in_the_limit,
    ),
    Claim(
        "limit_vi_c",
        "III.6",
        "(vi) In the limit λ₅ overestimates it for k ≤ max(np - 1, 0) and underestimates it"
        " for k ≥ np",
        CONCLUSIONS["vi_c"].in_the_limit,
    ),
    Claim(
        "limit_exceptions_rare",
        "III.6",
        "For 5 ≤ n ≤ 300 and .01 ≤ p ≤ .5, exceptions to conclusions (i) to (vi) are rare",
        jointly(*(x.on(FINITE).share(x.condition, NEARLY_ALWAYS) for x in CONCLUSIONS.values())),
    ),
]
