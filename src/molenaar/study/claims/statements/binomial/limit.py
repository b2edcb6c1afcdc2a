"""The claims in section III.6 that come from the limit of large n at a fixed mean np."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from molenaar.study.claims.checking.boundaries import boundary
from molenaar.study.claims.checking.choices import Choice
from molenaar.study.claims.checking.conditions import (
    Condition,
    Mask,
    better,
    exactly_where,
    overestimates,
    worse,
)
from molenaar.study.claims.checking.finding import Check, controlled, jointly
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, POISSON_LIMIT
from molenaar.study.claims.checking.limits import P, Quantity
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS
from molenaar.study.claims.claim import MENDED, Claim, Fault
from molenaar.study.claims.statements.binomial.by_poisson import ABOVE_HALF, IN_BAND, forced
from molenaar.study.events.arrays import Events
from molenaar.typing import BoolArray, FloatArray

MOVED = P.step  # A control puts this multiple of np into the limits on k.
Region = Callable[[FloatArray, FloatArray], BoolArray]  # Of k and np.


def _left_of(multiple: float) -> Region:
    return lambda k, mu: k < -1 - mu / 2 + np.sqrt(multiple * mu**2 + mu + 1)


def _outside_strip(k: FloatArray, mu: FloatArray) -> BoolArray:
    return (k <= -1 + mu / 4 + np.sqrt(9 * mu**2 / 16 - mu / 2 + 1)) | (k >= mu)


def _wide_region(shift: int) -> Region:
    """Where λ₂ beats λ₆ by (v), from k = -np + shift + √(3n²p² + 4np + 4)."""
    return lambda k, mu: (-mu + shift + np.sqrt(3 * mu**2 + 4 * mu + 4) < k) & (k < 2**0.5 * mu)


def _above(choice: Choice) -> Condition:
    """The approximation overestimates the distribution function."""
    return exactly_where(lambda c: ~c.upper, overestimates(choice))


class Conclusion(NamedTuple):
    """A statement like (i) to (vi), about some of the parameters of Table III.6.2."""

    relation: Callable[..., Condition]
    parameters: tuple[int, ...]  # Their numbers, in the order that `relation` takes them.
    only_in: Region | None = None  # The relation is true here, and false elsewhere.
    limits: str = ""  # In words, the region outside which nothing is said.
    region: Region | None = None
    has_limits_on_np: bool = True

    def on(
        self, search: Search, formula: Callable[[int], Choice], scale: float = 1
    ) -> tuple[Search, Condition]:
        """The events that it speaks of, and what it says of them, with np times `scale`."""

        def mask(region: Region) -> Mask:
            return lambda c: region(c.k, scale * c.n * c.p)

        condition = self.relation(*map(formula, self.parameters))
        return (
            search.where(self.limits, mask(self.region)) if self.region else search,
            exactly_where(mask(self.only_in), condition) if self.only_in else condition,
        )

    @property
    def in_the_limit(self) -> Check:
        def check(scale: float) -> Check:
            search, condition = self.on(POISSON_LIMIT, "lambda_{}".format, scale)
            return search.always(condition)

        if not self.has_limits_on_np:
            return check(1)
        return controlled(check(1), f"np in the limits on k times {MOVED:g}", check(MOVED))

    @property
    def at_finite_n(self) -> Check:
        search, condition = self.on(FINITE, lambda number: forced(number, reverse=False))
        return search.share(condition, NEARLY_ALWAYS)


CONCLUSIONS = {
    "i": Conclusion(
        better, (5, 1, 2, 3, 4, 6), None, "k > 0", lambda k, _: k > 0, has_limits_on_np=False
    ),
    "ii_a": Conclusion(better, (4, 3), None, "k < np/3", lambda k, mu: k < mu / 3),
    "ii_b": Conclusion(worse, (4, 6), has_limits_on_np=False),
    "iii": Conclusion(
        better, (3, 6), None, ".38np < k < 2.62np", lambda k, mu: (0.38 * mu < k) & (k < 2.62 * mu)
    ),
    "iv": Conclusion(better, (3, 2), _outside_strip),
    "v_a": Conclusion(better, (4, 2), _left_of(5 / 4)),
    "v_b": Conclusion(better, (2, 6), _wide_region(-2)),
    "vi_a": Conclusion(_above, (1,), np.less),
    "vi_b": Conclusion(_above, (2,), _left_of(9 / 4)),
    "vi_c": Conclusion(
        _above,
        (5,),
        np.less,
        "k ≤ max(np - 1, 0) or k ≥ np",
        lambda k, mu: (k <= np.maximum(mu - 1, 0)) | (k >= mu),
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
FINITE = BINOMIAL_GRID.where("n ≥ 5, p ≥ .01", lambda c: (c.n >= 5) & (c.p >= 0.01))
SUCCESSES = Quantity("k/np", lambda c: c.k / (c.n * c.p))
FAILURES = Quantity("(n - k - 1)/nq", lambda c: (c.n - c.k - 1) / (c.n * (1 - c.p)))
CASE_A = ABOVE_HALF.where(f"{IN_BAND > 1}", IN_BAND > 1)
FOUR_OVER_THREE = better("lambda_4", "lambda_3")
UNREVERSED, REVERSED = (better(forced(4, reverse), forced(3, reverse)) for reverse in (False, True))

CLAIMS = [
    Claim(
        "lambda_4_text",
        "III.6",
        "In the limit n → ∞ at fixed np, λ₄ beats λ₃ if and only if k < np/3",
        Conclusion(better, (4, 3), lambda k, mu: k < mu / 3).in_the_limit,
        fault=Fault(
            "λ₄ is more accurate than λ₃ if and only if k > np/3",
            "k < np/3, which is exact only in the limit",
            "undecided",
            "One sign is wrong. The next sentence and conclusion (ii) both have it right, and the "
            "scan is known to turn inequalities round only in the columns of tables.",
            as_scanned=Conclusion(better, (4, 3), lambda k, mu: k > mu / 3).in_the_limit,
        ),
    ),
    Claim(
        "lambda_4_text_finite",
        "III.6",
        "At finite n too, with rare exceptions, λ₄ beats λ₃ if and only if k < np/3",
        boundary(
            FINITE, SUCCESSES < 1 / 3, UNREVERSED, UNREVERSED.control.condition, NEARLY_ALWAYS
        ),
        readings={"without exception": FINITE.always(exactly_where(SUCCESSES < 1 / 3, UNREVERSED))},
        form=MENDED,
    ),
    Claim(
        "lambda_4_reversed",
        "III.6",
        "In the limit n → ∞ at fixed nq, the reversed λ₄ beats the reversed λ₃ when "
        "n - k - 1 < nq/3",
        REVERSED_LIMIT.inside(FAILURES < 1 / 3, sharp=True).always(FOUR_OVER_THREE),
        fault=Fault(
            "the reversed λ₄ is to be preferred to the reversed λ₃ when k > nq/3",
            "when n - k - 1 < nq/3, which is exact only in the limit",
            "undecided",
            "The rest of the sentence has it right: this happens only for probabilities very "
            "close to 1. Either the typist or the scan could have lost a few symbols.",
            as_scanned=REVERSED_LIMIT.where("k > nq/3", lambda c: c.k > c.n * (1 - c.p) / 3).always(
                FOUR_OVER_THREE
            ),
        ),
    ),
    Claim(
        "lambda_4_reversed_finite",
        "III.6",
        "At finite n, in cases (a) and (b), the reversed λ₄ should be used for the reversed λ₃ "
        "when n - k - 1 < nq/3",
        jointly(
            CASE_A.inside(FAILURES < 1 / 3, sharp=True).share(REVERSED),
            # The cases with p > ½, with successes and failures interchanged.
            BINOMIAL_GRID.inside(SUCCESSES < 1 / 3, sharp=True).share(UNREVERSED),
        ),
        readings={"in every event of case (a)": CASE_A.inside(FAILURES < 1 / 3).always(REVERSED)},
        form=MENDED,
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
        "(iii) In the limit λ₃ beats λ₆ for .38np < k < 2.62np, these numbers being "
        "(3 ∓ √5)/2 rounded",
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
            as_scanned=Conclusion(better, (2, 6), _wide_region(2)).in_the_limit,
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
        "For 5 ≤ n ≤ 300 and .01 ≤ p ≤ .5, without reversal, exceptions to conclusions (i) to "
        "(vi) are rare; (v) is read with its brackets",
        jointly(*(conclusion.at_finite_n for conclusion in CONCLUSIONS.values())),
        form=MENDED,
    ),
]
