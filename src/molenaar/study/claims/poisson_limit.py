"""Claims about Poisson approximations to the binomial distribution (section III.6)."""

import numpy as np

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


def _mean(c: Events) -> np.ndarray:
    return c.n * c.p


def _above(label: str) -> Condition:
    """The approximation overestimates the distribution function."""
    return exactly_where(lambda c: ~c.upper, overestimates(label))


def _lambda_2_over_6(sign: int) -> Condition:
    def inside(c: Events) -> np.ndarray:
        mu = _mean(c)
        return (-mu + 2 * sign + np.sqrt(3 * mu**2 + 4 * mu + 4) < c.k) & (c.k < np.sqrt(2) * mu)

    return exactly_where(inside, better("lambda_2", "lambda_6"))


def _in_the_limit() -> dict[str, Finding]:
    events = Events.over("binomial", n=1e8, p=np.arange(13, 900, 20) / 1e10).precise()
    limit = Search(events, "n = 1e8, np = .13(.2)8.93, all in mpmath")
    positive = limit.where("k > 0", lambda c: c.k > 0)

    def outside_strip(c: Events) -> np.ndarray:
        mu = _mean(c)
        return (c.k <= -1 + mu / 4 + np.sqrt(9 * mu**2 / 16 - mu / 2 + 1)) | (c.k >= mu)

    def left_of(multiple: float) -> Mask:
        return lambda c: c.k < -1 - _mean(c) / 2 + np.sqrt(multiple * _mean(c) ** 2 + _mean(c) + 1)

    four_over_three = better("lambda_4", "lambda_3")
    as_read, mended = (positive.always(_lambda_2_over_6(sign)) for sign in (1, -1))
    return {
        "lambda_4_text": limit.always(exactly_where(lambda c: c.k > _mean(c) / 3, four_over_three)),
        "limit_i": positive.always(better("lambda_5", *(f"lambda_{i}" for i in (1, 2, 3, 4, 6)))),
        "limit_ii_a": limit.where("k < np/3", lambda c: c.k < _mean(c) / 3).always(four_over_three),
        "limit_ii_b": positive.always(negated(better("lambda_4", "lambda_6"))),
        "limit_iii": limit.where(
            ".38np < k < 2.62np", lambda c: (0.38 * _mean(c) < c.k) & (c.k < 2.62 * _mean(c))
        ).always(better("lambda_3", "lambda_6")),
        "limit_iv": limit.always(exactly_where(outside_strip, better("lambda_3", "lambda_2"))),
        "limit_v_a": limit.always(exactly_where(left_of(5 / 4), better("lambda_4", "lambda_2"))),
        "limit_v_b": as_read._replace(
            evidence=f"{as_read.evidence} With -np - 2 in place of -np + 2 it {mended.verdict}."
        ),
        "limit_vi_a": limit.always(exactly_where(lambda c: c.k < _mean(c), _above("lambda_1"))),
        "limit_vi_b": limit.always(exactly_where(left_of(9 / 4), _above("lambda_2"))),
        "limit_vi_c": limit.where(
            "k ≤ max(np - 1, 0) or k ≥ np",
            lambda c: (c.k <= np.maximum(_mean(c) - 1, 0)) | (c.k >= _mean(c)),
        ).always(exactly_where(lambda c: c.k < _mean(c), _above("lambda_5"))),
    }


def _false_significance() -> Finding:
    def excess(c: Events) -> np.ndarray:
        approximate = c.exact * (1 + c.error("lambda_1") / 100)
        return np.max([np.minimum(c.exact - a, a - approximate) for a in (0.025, 0.05)], axis=0)

    events = Events.over("binomial", n=np.arange(5, 61)[:, None], p=np.arange(1, 2001) / 4000)
    events = events[(events.exact > 0.02) & (events.exact < 0.06)]
    scope = "n = 5(1)60, p = .00025(.00025).5, tails from .02 to .06"
    return Search(events, scope).always(Condition(("lambda_1",), excess))


def findings(everywhere: Search) -> dict[str, Finding]:
    small = everywhere.where("tails under .1", lambda c: c.smaller_than(0.1))
    return {
        "never_falsely_significant": _false_significance(),
        **{
            f"conservative_{i}": small.share(overestimates(f"lambda_{i}"), NEARLY_ALWAYS)
            for i in (1, 2, 5)
        },
        "gram_charlier_like_2": everywhere.reading(TWICE).share(
            about_as_good("III.6.1", "lambda_2")
        ),
        "lambda_3_like_5": everywhere.reading(TWICE).share(about_as_good("lambda_3", "lambda_5")),
        "lambda_9_near_half": everywhere.where("p ≥ .4", lambda c: c.p >= 0.4).share(
            better("lambda_9", "lambda_8")
        ),
        "lambda_8_near_0": everywhere.where("p ≤ .1", lambda c: c.p <= 0.1).share(
            better("lambda_8", "lambda_9")
        ),
        **_in_the_limit(),
    }
