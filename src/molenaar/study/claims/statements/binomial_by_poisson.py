"""The claims in section III.6."""

import numpy as np

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import BINOMIAL_GRID, POISSON_LIMIT
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    TWICE,
    Condition,
    Finding,
    Mask,
    Search,
    about_as_good,
    better,
    exactly_where,
    negated,
    overestimates,
)
from molenaar.study.events.arrays import Events


def _false_significance() -> Finding:
    def excess(c: Events) -> np.ndarray:
        approximate = c.exact * (1 + c.error("lambda_1") / 100)
        return np.max([np.minimum(c.exact - a, a - approximate) for a in (0.025, 0.05)], axis=0)

    events = Events.over("binomial", n=np.arange(5, 61)[:, None], p=np.arange(1, 2001) / 4000)
    events = events[(events.exact > 0.02) & (events.exact < 0.06)]
    scope = "n = 5(1)60, p = .00025(.00025).5, tails from .02 to .06"
    return Search(lambda: events, scope).always(Condition(("lambda_1",), excess))()


SMALL = BINOMIAL_GRID.where("tails under .1", lambda c: c.smaller_than(0.1))
LIMIT = POISSON_LIMIT
FOUR_OVER_THREE = better("lambda_4", "lambda_3")


def _mean(c: Events) -> np.ndarray:
    return c.n * c.p


POSITIVE = LIMIT.where("k > 0", lambda c: c.k > 0)


def outside_strip(c: Events) -> np.ndarray:
    mu = _mean(c)
    return (c.k <= -1 + mu / 4 + np.sqrt(9 * mu**2 / 16 - mu / 2 + 1)) | (c.k >= mu)


def left_of(multiple: float) -> Mask:
    return lambda c: c.k < -1 - _mean(c) / 2 + np.sqrt(multiple * _mean(c) ** 2 + _mean(c) + 1)


def _lambda_2_over_6(sign: int) -> Condition:
    def inside(c: Events) -> np.ndarray:
        mu = _mean(c)
        return (-mu + 2 * sign + np.sqrt(3 * mu**2 + 4 * mu + 4) < c.k) & (c.k < np.sqrt(2) * mu)

    return exactly_where(inside, better("lambda_2", "lambda_6"))


def _limit_v_b() -> Finding:
    as_read, mended = (POSITIVE.always(_lambda_2_over_6(sign))() for sign in (1, -1))
    return as_read._replace(
        evidence=f"{as_read.evidence} With -np - 2 in place of -np + 2 it {mended.verdict}."
    )


def _above(label: str) -> Condition:
    """The approximation overestimates the distribution function."""
    return exactly_where(lambda c: ~c.upper, overestimates(label))


CLAIMS = [
    Claim(
        "never_falsely_significant",
        "III.6",
        "The Poisson approximation with np never calls a result significant at .025 or .05 that "
        "is not",
        _false_significance,
    ),
    Claim(
        "conservative_1",
        "III.6",
        "λ₁ overestimates binomial tails",
        SMALL.share(overestimates("lambda_1"), NEARLY_ALWAYS),
    ),
    Claim(
        "conservative_2",
        "III.6",
        "λ₂ overestimates binomial tails",
        SMALL.share(overestimates("lambda_2"), NEARLY_ALWAYS),
    ),
    Claim(
        "conservative_5",
        "III.6",
        "λ₅ overestimates binomial tails",
        SMALL.share(overestimates("lambda_5"), NEARLY_ALWAYS),
    ),
    Claim(
        "gram_charlier_like_2",
        "III.6",
        "III.6.1 is roughly as accurate as λ₂",
        BINOMIAL_GRID.reading(TWICE).share(about_as_good("III.6.1", "lambda_2")),
    ),
    Claim(
        "lambda_3_like_5",
        "III.6",
        "With the wider reversal rule, λ₃ is about as accurate as λ₅",
        BINOMIAL_GRID.reading(TWICE).share(about_as_good("lambda_3", "lambda_5")),
    ),
    Claim(
        "lambda_9_near_half",
        "III.6",
        "Near p = ½, λ₉ is a little better than λ₈",
        BINOMIAL_GRID.where("p ≥ .4", lambda c: c.p >= 0.4).share(better("lambda_9", "lambda_8")),
    ),
    Claim(
        "lambda_8_near_0",
        "III.6",
        "Near p = 0, λ₈ is a little better than λ₉",
        BINOMIAL_GRID.where("p ≤ .1", lambda c: c.p <= 0.1).share(better("lambda_8", "lambda_9")),
    ),
    Claim(
        "lambda_4_text",
        "III.6",
        "λ₄ beats λ₃ if and only if k > np/3",
        LIMIT.always(exactly_where(lambda c: c.k > _mean(c) / 3, FOUR_OVER_THREE)),
        mend="k < np/3, as conclusion (ii) has it; a misprint or a misreading",
    ),
    Claim(
        "limit_i",
        "III.6",
        "(i) In the limit λ₅ beats λ₁ to λ₄ and λ₆, except at k = 0",
        POSITIVE.always(better("lambda_5", *(f"lambda_{i}" for i in (1, 2, 3, 4, 6)))),
    ),
    Claim(
        "limit_ii_a",
        "III.6",
        "(ii) In the limit λ₄ beats λ₃ for k < np/3",
        LIMIT.where("k < np/3", lambda c: c.k < _mean(c) / 3).always(FOUR_OVER_THREE),
    ),
    Claim(
        "limit_ii_b",
        "III.6",
        "(ii) In the limit λ₄ never beats λ₆",
        POSITIVE.always(negated(better("lambda_4", "lambda_6"))),
    ),
    Claim(
        "limit_iii",
        "III.6",
        "(iii) In the limit λ₃ beats λ₆ for .38np < k < 2.62np",
        LIMIT.where(
            ".38np < k < 2.62np", lambda c: (0.38 * _mean(c) < c.k) & (c.k < 2.62 * _mean(c))
        ).always(better("lambda_3", "lambda_6")),
    ),
    Claim(
        "limit_iv",
        "III.6",
        "(iv) In the limit λ₃ beats λ₂, except for -1 + np/4 + √(9n²p²/16 - np/2 + 1) < k < np",
        LIMIT.always(exactly_where(outside_strip, better("lambda_3", "lambda_2"))),
    ),
    Claim(
        "limit_v_a",
        "III.6",
        "(v) In the limit λ₄ beats λ₂ if and only if k < -1 - np/2 + √(5n²p²/4 + np + 1)",
        LIMIT.always(exactly_where(left_of(5 / 4), better("lambda_4", "lambda_2"))),
    ),
    Claim(
        "limit_v_b",
        "III.6",
        "(v) In the limit λ₂ beats λ₆ if and only if -np + 2 + √(3n²p² + 4np + 4) < k < √2 np",
        _limit_v_b,
        mend="-(np + 2) + √(3n²p² + 4np + 4) < k: the scan may have lost the bracket",
    ),
    Claim(
        "limit_vi_a",
        "III.6",
        "(vi) In the limit λ₁ overestimates the distribution function if and only if k < np",
        LIMIT.always(exactly_where(lambda c: c.k < _mean(c), _above("lambda_1"))),
    ),
    Claim(
        "limit_vi_b",
        "III.6",
        "(vi) In the limit λ₂ overestimates it if and only if k < -1 - np/2 + √(9n²p²/4 + np + 1)",
        LIMIT.always(exactly_where(left_of(9 / 4), _above("lambda_2"))),
    ),
    Claim(
        "limit_vi_c",
        "III.6",
        "(vi) In the limit λ₅ overestimates it for k ≤ max(np - 1, 0) and underestimates it for k"
        " ≥ np",
        LIMIT.where(
            "k ≤ max(np - 1, 0) or k ≥ np",
            lambda c: (c.k <= np.maximum(_mean(c) - 1, 0)) | (c.k >= _mean(c)),
        ).always(exactly_where(lambda c: c.k < _mean(c), _above("lambda_5"))),
    ),
]
