"""The claims in section III.6, up to its asymptotic conclusions."""

from functools import cache
from inspect import unwrap
from itertools import combinations

import numpy as np

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import F
from molenaar.study.claims.checking.choices import Varying, size, variant
from molenaar.study.claims.checking.conditions import (
    IDENTICAL,
    Condition,
    about_as_good,
    alike,
    all_of,
    better,
    differ_little,
    on_sizes,
    overestimates,
    slightly_better,
    worse,
)
from molenaar.study.claims.checking.finding import Check, controlled, jointly, next_to_limit
from molenaar.study.claims.checking.grids import BINOMIAL_GRID, near_half, over
from molenaar.study.claims.checking.limits import P, Quantity
from molenaar.study.claims.checking.search import Search, between
from molenaar.study.claims.checking.shares import SOMETIMES, USUALLY
from molenaar.study.claims.checking.trends import LARGER, SIMILAR, contrast
from molenaar.study.claims.claim import NARROWER, WIDER, Claim, Fault
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray

ACCURATE = ("lambda_7", "lambda_8", "lambda_9", "lambda_10")
NEAR_HALF = BINOMIAL_GRID.where("p ≥ .4", lambda c: c.p >= 0.4)
NEAR_0 = BINOMIAL_GRID.where("p ≤ .1", lambda c: c.p <= 0.1)
# Rule (a) holds where this exceeds 1. Interchanging successes and failures, (b) holds elsewhere.
IN_BAND = Quantity("p/(.2 + .016√n)", lambda c: c.p / (0.2 + 0.016 * np.sqrt(c.n)), P.step)
ABOVE_HALF = BINOMIAL_GRID.where("k > n/2", lambda c: 2 * c.k > c.n)
BELOW_HALF = BINOMIAL_GRID.where("n - k - 1 > n/2", lambda c: 2 * (c.n - c.k - 1) > c.n)
P_VALUES = np.arange(1, 51) / 100


@cache
def forced(number: int, reverse: bool) -> Approximation:
    """F_λ(k) with this parameter of Table III.6.2, always or never reversed."""
    parameter = unwrap(approximation(f"lambda_{number}").formula.function)

    def law(xp: Arithmetic, k: Real, n: Real, p: Real) -> F:
        k, p = (n - k - 1, 1 - p) if reverse else (k, p)
        return F(parameter(xp, k, n, p), k, reverse)

    return variant(f"lambda_{number} {'reversed' if reverse else 'unreversed'}", "binomial", law)


def _plainly_reversed(number: int) -> Varying:
    """λ₃ or λ₄ before the wider rule is introduced: reversed only for p = ½ and k > n/2."""
    options = forced(number, reverse=False), forced(number, reverse=True)
    return Varying(lambda c: (c.p == 0.5) & (2 * c.k > c.n), options)


PLAIN_3, PLAIN_4 = _plainly_reversed(3), _plainly_reversed(4)
TABLE_ROWS = ("lambda_1", "lambda_2", PLAIN_3, PLAIN_4, "lambda_5", "lambda_6", *ACCURATE)
SECOND_ORDER = ("lambda_2", PLAIN_3, PLAIN_4, "lambda_6")


def _out_of_order(*sizes: FloatArray) -> FloatArray:
    """Positive unless the later row has the smaller error in as many pairs as "generally" asks."""
    in_order = [later < earlier - IDENTICAL for earlier, later in combinations(sizes, 2)]
    shortfall = round(USUALLY.holds_from * len(in_order)) - 0.5 - np.sum(in_order, axis=0)
    return np.where(np.isnan(sizes[0]), np.nan, shortfall)


def _exact_at(k: int) -> Check:
    def exact(number: int) -> Condition:
        choice = forced(number, reverse=False)
        return Condition((choice,), lambda c: size(c, choice) - IDENTICAL)

    return BINOMIAL_GRID.where(f"k = {k}", lambda c: c.k == k).always(all_of(exact(4), exact(6)))


@cache
def _at_n(n: int) -> Search:
    return over(f"n = {n}, p = .01(.01).5", "binomial", n=n, p=P_VALUES)


def _reversal_helps(number: int) -> Condition:
    return better(forced(number, reverse=True), forced(number, reverse=False))


def _reversal_harms(number: int) -> Condition:
    return better(forced(number, reverse=False), forced(number, reverse=True))


def _rule_a(number: int) -> Check:
    """The half of the band above p = ½ is searched with successes and failures interchanged."""
    return jointly(
        ABOVE_HALF.inside(IN_BAND > 1, sharp=True).share(_reversal_helps(number)),
        BELOW_HALF.inside(IN_BAND > 1).share(_reversal_harms(number)),
    )


def _rule_b(number: int) -> Check:
    """With successes and failures interchanged, the rule says that reversal harms for every k.

    It departs from rule (a) only for k > n/2, and nearly all such tails of .001 or more lie next
    to its limit on p. So they are judged by themselves too, as a stretch beside that limit.
    """
    harms = _reversal_harms(number)
    departure = ABOVE_HALF.where(f"{IN_BAND <= 1}", IN_BAND <= 1).share(harms)
    return jointly(
        BINOMIAL_GRID.inside(IN_BAND <= 1).share(harms),
        lambda: next_to_limit(departure(), "the k at which (b) departs from (a)"),
    )


@cache
def _near_levels() -> Events:
    events = Events.over("binomial", n=np.arange(5, 61)[:, None], p=np.arange(1, 2001) / 4000)
    return events[between(events, 0.02, 0.06)]


def _falsely_significant(c: Events) -> FloatArray:
    approximate = c.exact * (1 + c.error("lambda_1") / 100)
    return np.max([np.minimum(c.exact - a, a - approximate) for a in (0.025, 0.05)], axis=0)


NEAR_LEVELS = Search(_near_levels, "n = 5(1)60, p = .00025(.00025).5; tails from .02 to .06")
NEVER_FALSELY = Condition(("lambda_1",), _falsely_significant)

CLAIMS = [
    Claim(
        "poisson_n_little",
        "III.6",
        "n has hardly any influence on the accuracy of the Poisson approximation with np",
        jointly(*(contrast("lambda_1", _at_n(300), SIMILAR, _at_n(n)) for n in (5, 30))),
    ),
    Claim(
        "never_falsely_significant",
        "III.6",
        "As reported from Anderson and Samuels, the Poisson approximation with np never calls a "
        "result significant at .025 or .05 that is not",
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
            "undecided",
            "The sentence reports a result of Anderson and Samuels, whose paper we have not seen. "
            "The exception is slight: (1 - p)ⁿ < exp(-np), so the approximation always understates "
            "P[X ≥ 1].",
        ),
    ),
    Claim(
        "correction_term_helps",
        "III.6",
        "A correction term, as in III.6.1, improves the Poisson approximation with np",
        BINOMIAL_GRID.share(better("III.6.1", "lambda_1")),
    ),
    Claim(
        "table_order",
        "III.6",
        "Accuracy generally increases from the top of Table III.6.2 to the bottom",
        BINOMIAL_GRID.reading(
            f"that the later row is better in at least {100 * USUALLY.holds_from:g} % of the pairs"
        ).share(on_sizes(_out_of_order, *TABLE_ROWS)),
        readings={
            "that each parameter beats those of the next lower order": BINOMIAL_GRID.share(
                all_of(
                    worse("lambda_1", *SECOND_ORDER),
                    better("lambda_5", *SECOND_ORDER),
                    worse("lambda_5", *ACCURATE),
                )
            )
        },
    ),
    Claim(
        "gram_charlier_like_2",
        "III.6",
        "III.6.1 is roughly as accurate as λ₂ or λ₄",
        BINOMIAL_GRID.share(about_as_good("III.6.1", "lambda_2", PLAIN_4)),
        readings={"for p ≤ .1 only": NEAR_0.share(about_as_good("III.6.1", "lambda_2", PLAIN_4))},
    ),
    Claim(
        "reversal_at_half",
        "III.6",
        "At p = ½, λ₂ and λ₅ should be reversed for k > n/2",
        ABOVE_HALF.where("p = ½", lambda c: c.p == 0.5).share(
            all_of(_reversal_helps(2), _reversal_helps(5))
        ),
    ),
    Claim(
        "reversal_near_half",
        "III.6",
        "For ½(1 - 1/√n) < p < ½, reversal might help λ₂ and λ₅ in small right tails",
        BINOMIAL_GRID.where(
            "0 < q - p < 1/√n, P > .95", lambda c: near_half(c) & (c.p < 0.5) & (c.P > 0.95)
        ).share(all_of(_reversal_helps(2), _reversal_helps(5)), SOMETIMES),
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
        "Near p = ½, λ₉ is a little better than λ₇, λ₈ and λ₁₀",
        NEAR_HALF.share(slightly_better("lambda_9", "lambda_7", "lambda_8", "lambda_10")),
        readings={
            "against λ₇ only, at p = ½": BINOMIAL_GRID.where("p = ½", lambda c: c.p == 0.5).share(
                better("lambda_9", "lambda_7")
            )
        },
    ),
    Claim(
        "lambda_8_near_0",
        "III.6",
        "Near p = 0, λ₈ is a little better than λ₇, λ₉ and λ₁₀",
        NEAR_0.share(slightly_better("lambda_8", "lambda_7", "lambda_9", "lambda_10")),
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
            forced(3, reverse=False),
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
        _rule_a(3),
    ),
    Claim(
        "reversal_helps_3_all_k",
        "III.6",
        "Reversal makes λ₃ better for all k when p ≥ .8 - .016√n",
        _rule_b(3),
    ),
    Claim(
        "lambda_3_like_5_all_p",
        "III.6",
        "With the wider reversal rule, λ₃ is about as accurate as λ₅ even at the p where that rule "
        "changes nothing",
        BINOMIAL_GRID.share(about_as_good("lambda_3", "lambda_5")),
        readings={
            "as a difference under 1 % of the tail": BINOMIAL_GRID.share(
                differ_little("lambda_3", "lambda_5")
            )
        },
        form=WIDER,
    ),
    Claim(
        "lambda_3_like_5",
        "III.6",
        "For the p at which the wider reversal rule acts, λ₃ is about as accurate as λ₅",
        BINOMIAL_GRID.inside(IN_BAND > 1).share(about_as_good("lambda_3", "lambda_5")),
        form=NARROWER,
    ),
    Claim(
        "reversal_helps_4",
        "III.6",
        "Reversal makes λ₄ better in about the same cases as λ₃",
        jointly(_rule_a(4), _rule_b(4)),
    ),
    Claim(
        "wise_exact_at_zero",
        "III.6",
        "At k = 0, λ₄ and λ₆ give the exact probability qⁿ",
        controlled(_exact_at(0), "k = 1 for k = 0", _exact_at(1)),
    ),
]
