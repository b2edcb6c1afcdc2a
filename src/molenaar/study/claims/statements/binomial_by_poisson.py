"""The claims in section III.6, up to its asymptotic conclusions."""

from functools import cache
from itertools import combinations
from typing import Any

import numpy as np

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas.binomial_by_poisson import (
    lambda_2,
    lambda_3,
    lambda_4,
    lambda_5,
)
from molenaar.approximations.laws import F
from molenaar.study.claims.checking.choices import variant
from molenaar.study.claims.checking.conditions import (
    Condition,
    about_as_good,
    alike,
    all_of,
    better,
    differ_little,
    overestimates,
    worse,
)
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, near_half, over
from molenaar.study.claims.checking.search import Search, between
from molenaar.study.claims.checking.shares import SOMETIMES
from molenaar.study.claims.checking.trends import LARGER, SIMILAR, contrast
from molenaar.study.claims.claim import Claim, Fault
from molenaar.study.events.arrays import Events

ACCURATE = ("lambda_7", "lambda_8", "lambda_9", "lambda_10")
SECOND_ORDER = ("lambda_2", "lambda_3", "lambda_4", "lambda_6")
NEAR_HALF = BINOMIAL_GRID.where("p ≥ .4", lambda c: c.p >= 0.4)
NEAR_0 = BINOMIAL_GRID.where("p ≤ .1", lambda c: c.p <= 0.1)
BAND = BINOMIAL_GRID.where("p > .2 + .016√n", lambda c: c.p > 0.2 + 0.016 * np.sqrt(c.n) + 1e-12)
REVERSED = BAND.where("k > n/2", lambda c: 2 * c.k > c.n)
P_VALUES = np.arange(1, 51) / 100


def _forced(parameter: Any, reverse: bool) -> Approximation:
    """F_λ(k) always or never reversed, whatever the rule of its parameter says."""

    def law(xp: Arithmetic, k: Real, n: Real, p: Real) -> F:
        k, p = (n - k - 1, 1 - p) if reverse else (k, p)
        return F(parameter.__wrapped__(xp, k, n, p), k, reverse)

    return variant(
        f"{parameter.__name__} {'reversed' if reverse else 'unreversed'}", "binomial", law
    )


def _reversal_helps(parameter: Any) -> Condition:
    return better(_forced(parameter, reverse=True), _forced(parameter, reverse=False))


@cache
def _near_levels() -> Events:
    events = Events.over("binomial", n=np.arange(5, 61)[:, None], p=np.arange(1, 2001) / 4000)
    return events[between(events, 0.02, 0.06)]


def _falsely_significant(c: Events) -> np.ndarray:
    approximate = c.exact * (1 + c.error("lambda_1") / 100)
    return np.max([np.minimum(c.exact - a, a - approximate) for a in (0.025, 0.05)], axis=0)


NEAR_LEVELS = Search(_near_levels, "n = 5(1)60, p = .00025(.00025).5; tails from .02 to .06")
NEVER_FALSELY = Condition(("lambda_1",), _falsely_significant)

CLAIMS = [
    Claim(
        "poisson_n_little",
        "III.6",
        "n has hardly any influence on the accuracy of the Poisson approximation with np",
        contrast(
            "lambda_1",
            over("n = 300, p = .01(.01).5", "binomial", n=300, p=P_VALUES),
            SIMILAR,
            over("n = 30", "binomial", n=30, p=P_VALUES),
        ),
    ),
    Claim(
        "never_falsely_significant",
        "III.6",
        "The Poisson approximation with np never calls a result significant at .025 or .05 "
        "that is not",
        NEAR_LEVELS.always(NEVER_FALSELY),
        readings={
            "without the event X ≥ 1": NEAR_LEVELS.where(
                "not X ≥ 1", lambda c: ~c.upper | (c.k > 0)
            ).always(NEVER_FALSELY)
        },
        fault=Fault(
            "the Poisson approximation with np never calls a result significant at .025 or .05 "
            "that is not",
            "never, except for the event X ≥ 1",
            "print",
            "It is a statement in words, which no misread symbol explains. The exception is "
            "slight: (1 - p)ⁿ < exp(-np), so the approximation always understates P[X ≥ 1].",
        ),
    ),
    Claim(
        "table_order",
        "III.6",
        "Accuracy generally increases from the top of Table III.6.2 to the bottom",
        BINOMIAL_GRID.reading("that each parameter beats those of the next lower order").share(
            all_of(
                worse("lambda_1", *SECOND_ORDER),
                better("lambda_5", *SECOND_ORDER),
                worse("lambda_5", *ACCURATE),
            )
        ),
    ),
    Claim(
        "gram_charlier_like_2",
        "III.6",
        "III.6.1 is roughly as accurate as λ₂ or λ₄",
        BINOMIAL_GRID.share(about_as_good("III.6.1", "lambda_2", "lambda_4")),
        readings={
            "for p ≤ .1 only": NEAR_0.share(about_as_good("III.6.1", "lambda_2", "lambda_4"))
        },
    ),
    Claim(
        "reversal_near_half",
        "III.6",
        "For ½(1 - 1/√n) < p < ½, reversal might help λ₂ and λ₅ in small right tails",
        BINOMIAL_GRID.where(
            "0 < q - p < 1/√n, P > .95", lambda c: near_half(c) & (c.p < 0.5) & (c.P > 0.95)
        ).share(all_of(_reversal_helps(lambda_2), _reversal_helps(lambda_5)), SOMETIMES),
    ),
    Claim(
        "accurate_parameters_alike",
        "III.6",
        "There is not much difference between λ₇ to λ₁₀",
        BINOMIAL_GRID.share(all_of(*(differ_little(*pair) for pair in combinations(ACCURATE, 2)))),
        readings={
            "as errors within a factor of 2 of each other": BINOMIAL_GRID.share(alike(*ACCURATE))
        },
    ),
    Claim(
        "lambda_9_near_half",
        "III.6",
        "Near p = ½, λ₉ is a little better than λ₈",
        NEAR_HALF.share(better("lambda_9", "lambda_8")),
        readings={
            "against λ₇ and λ₁₀": NEAR_HALF.share(better("lambda_9", "lambda_7", "lambda_10"))
        },
    ),
    Claim(
        "lambda_8_near_0",
        "III.6",
        "Near p = 0, λ₈ is a little better than λ₉",
        NEAR_0.share(better("lambda_8", "lambda_9")),
        readings={"against λ₇ and λ₁₀": NEAR_0.share(better("lambda_8", "lambda_7", "lambda_10"))},
    ),
    Claim(
        "conservative_1",
        "III.6",
        "λ₁ overestimates binomial tails",
        BINOMIAL_GRID.share(overestimates("lambda_1")),
    ),
    Claim(
        "conservative_2",
        "III.6",
        "λ₂ overestimates binomial tails",
        BINOMIAL_GRID.share(overestimates("lambda_2")),
    ),
    Claim(
        "conservative_5",
        "III.6",
        "λ₅ overestimates binomial tails",
        BINOMIAL_GRID.share(overestimates("lambda_5")),
    ),
    Claim(
        "lambda_3_left_better",
        "III.6",
        "For some p, λ₃ without reversal is more accurate for probabilities near 0 than near 1",
        contrast(
            _forced(lambda_3, reverse=False),
            BINOMIAL_GRID.where("P > .95", lambda c: c.P > 0.95),
            LARGER,
            BINOMIAL_GRID.where("P < .05", lambda c: c.P < 0.05),
            SOMETIMES,
        ),
    ),
    Claim(
        "reversal_helps_3",
        "III.6",
        "Reversal makes λ₃ better for k > n/2 when .2 + .016√n < p < .8 - .016√n",
        REVERSED.share(_reversal_helps(lambda_3)),
    ),
    Claim(
        "lambda_3_like_5",
        "III.6",
        "With the wider reversal rule, λ₃ is about as accurate as λ₅",
        BAND.share(about_as_good("lambda_3", "lambda_5")),
        readings={
            "also for the p at which the rule does not act": BINOMIAL_GRID.share(
                about_as_good("lambda_3", "lambda_5")
            )
        },
    ),
    Claim(
        "reversal_helps_4",
        "III.6",
        "Reversal makes λ₄ better in about the same cases as λ₃",
        REVERSED.share(_reversal_helps(lambda_4)),
    ),
]
