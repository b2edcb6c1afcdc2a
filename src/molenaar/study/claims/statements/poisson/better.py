"""The claims in section II.4."""

import numpy as np

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formulas.poisson_simple import (
    gamma_type,
    poisson_square_root,
    poisson_type,
)
from molenaar.study.claims.checking import moments
from molenaar.study.claims.checking.boundaries import on_each_side
from molenaar.study.claims.checking.choices import variant
from molenaar.study.claims.checking.conditions import (
    Condition,
    about_as_good,
    alike,
    all_of,
    better,
    identical,
    much_better,
    on_sizes,
    roughly,
    slightly_better,
    worse,
)
from molenaar.study.claims.checking.finding import Check, controlled, jointly
from molenaar.study.claims.checking.grids import POISSON, POISSON_ROOT
from molenaar.study.claims.checking.limits import LAM, TAIL
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS
from molenaar.study.claims.claim import Claim

POWER, WILSON = "II.4.7", "II.4.8"
POWERS = (POWER, "II.4.4(gamma=23/36)", "II.4.4(gamma=2/3)")  # Those that the text commends.
FORMS = ("II.4.4", "II.4.5", "II.4.6")
SERIES = ("II.4.22", "II.4.23")
OTHERS = ("II.4.15", "II.4.16", "II.4.17", "II.4.34", "II.4.35", "II.4.36")
# The same types with the constants that the text gives for the middle of the distribution.
FOR_THE_MIDDLE = (
    "II.4.15(c=2/3)", "II.4.16(b=0.16)", "II.4.17(a=2/3)", "II.4.34(c=2/3)", "II.4.35(a=2, b=1/3)",
)  # fmt: skip
SMALL_TAILS = POISSON.inside(TAIL <= 0.02)
UP_TO_02 = POISSON.inside(TAIL <= 0.02, sharp=True)  # Where the text changes from one γ to another.
ABOVE_02 = POISSON.inside(TAIL > 0.02, sharp=True)
MIDDLE = TAIL >= 0.05
BELOW_30, FROM_30 = POISSON.inside(LAM < 30, sharp=True), POISSON.inside(LAM >= 30, sharp=True)


def _poisson_and_gamma(xp: Arithmetic, k: Real, lam: Real) -> Real:
    return (2 * poisson_type(xp, k, lam, 0.5) + gamma_type(xp, k, lam, 0)) / 3


def _zero_A(xp: Arithmetic, k: Real, lam: Real) -> Real:
    """II.4.28 with A = 0, and with the a - b = -3/2 in v that makes it best at ξ² = 4.

    By II.4.31 its error is proportional to ξ³ + (12(a - b) + 14)ξ.
    """
    v = poisson_square_root(xp, k, lam, 0, 1.5)
    return poisson_square_root(xp, k, lam, 0, -(8 + v**2) / 12)


def _a_power_is_best(*rivals: str) -> Condition:
    return on_sizes(
        lambda *sizes: np.min(sizes[: len(POWERS)], axis=0) - np.min(sizes[len(POWERS) :], axis=0),
        *POWERS,
        *rivals,
        meaning="that γ = 5/8, 23/36 or 2/3, which the text commends, beats all the rivals",
    )


def _forms_identical(gamma: str) -> Check:
    return POISSON.always(identical(*(f"{form}(gamma={gamma})" for form in ("II.4.3", *FORMS))))


ZERO_A = variant("II.4.28 with A = 0", "poisson", _zero_A)
POISSON_AND_GAMMA = variant("(2 Poisson type + gamma type)/3", "poisson", _poisson_and_gamma)

CLAIMS = [
    Claim(
        "power_skewness",
        "II.4a",
        "The skewness of (x + c)^(2/3) is O(1/λ)",
        moments.power_skewness,
    ),
    Claim(
        "power_forms_identical",
        "II.4a",
        "For γ = 2/3 the four forms II.4.3 to II.4.6 are identical",
        controlled(_forms_identical("2/3"), "γ moved to 5/8", _forms_identical("5/8")),
    ),
    Claim(
        "anscombe_second_better",
        "II.4a",
        "Anscombe's γ = 2/3 is better than his earlier γ = ½",
        POISSON.share(better("II.4.6(gamma=2/3)", "II.4.6(gamma=1/2)")),
    ),
    Claim(
        "power_product_no_gain",
        "II.4a",
        "A product of two cube roots in place of the power 2/3, taken with γ₁ = ¼ and γ₂ = 1 "
        "against II.4.7, has no special advantage",
        POISSON.share(about_as_good(POWER, "power_product")),
    ),
    Claim(
        "power_scaled_worst",
        "II.4a",
        "II.4.3 is nearly always worse than II.4.4, II.4.5 and II.4.6, taken with γ = 5/8",
        POISSON.share(worse("II.4.3", *FORMS), NEARLY_ALWAYS),
        readings={
            "against II.4.4 with γ = 23/36": POISSON.share(
                worse("II.4.3(gamma=23/36)", "II.4.4(gamma=23/36)"), NEARLY_ALWAYS
            )
        },
    ),
    Claim(
        "power_forms_alike",
        "II.4a",
        "II.4.4, II.4.5 and II.4.6, taken with γ = 5/8, differ little in accuracy, with few "
        "exceptions",
        POISSON.share(alike(*FORMS), NEARLY_ALWAYS),
    ),
    Claim(
        "interpolated_large_lam",
        "II.4a",
        "From λ = 30, interpolating the power 2/3, taken with γ = 5/8, gives roughly the same "
        "accuracy, with few exceptions",
        FROM_30.share(alike("power_interpolated", POWER), NEARLY_ALWAYS),
    ),
    Claim(
        "interpolated_power",
        "II.4a",
        "For λ < 30, interpolating the power 2/3, taken with γ = 5/8, makes II.4.4 much worse, "
        "with few exceptions",
        BELOW_30.share(much_better(POWER, "power_interpolated"), NEARLY_ALWAYS),
        readings={"as usually worse": BELOW_30.share(worse("power_interpolated", POWER))},
    ),
    Claim(
        "four_fifths",
        "II.4a",
        "In tails of .02 or less, γ = 23/36 has roughly 4/5 of the error of II.4.7",
        SMALL_TAILS.share(roughly(0.8, "II.4.4(gamma=23/36)", POWER)),
    ),
    Claim(
        "five_eighths_middle",
        "II.4a",
        "In tails above .02, II.4.7 beats γ = 23/36",
        ABOVE_02.share(better(POWER, "II.4.4(gamma=23/36)")),
    ),
    Claim(
        "two_thirds_small_tails",
        "II.4a",
        "In tails of .02 or less, γ = 2/3 also beats II.4.7",
        UP_TO_02.share(better("II.4.4(gamma=2/3)", POWER)),
    ),
    Claim(
        "two_thirds_middle",
        "II.4a",
        "In tails above .02, γ = 2/3 is worse than II.4.7",
        ABOVE_02.share(worse("II.4.4(gamma=2/3)", POWER)),
    ),
    Claim(
        "wilson_hilferty_worse",
        "II.4a",
        "II.4.8 is usually worse than II.4.7",
        POISSON.share(worse("II.4.8", "II.4.7")),
    ),
    Claim(
        "wishart_worse",
        "II.4a",
        "Wishart's corrected deviate is worse than those with the powers 1/3 and 2/3",
        POISSON.share(worse("wishart_corrected", POWER, WILSON)),
    ),
    Claim(
        "wishart_plain_worse",
        "II.4a",
        "Wishart's plain deviate is worse than the simple square-root type",
        POISSON.share(worse("wishart", POISSON_ROOT)),
    ),
    Claim(
        "h_one",
        "II.4b",
        "In II.4.15 with c = ½, h = 1 is not much worse than h = 59/54",
        POISSON.share(about_as_good("II.4.15", "II.4.15(h=59/54)")),
    ),
    Claim(
        "two_thirds_c_middle",
        "II.4b",
        "With c = 2/3, II.4.15 is generally accurate between .05 and .95, taken as better than "
        "with c = ½",
        on_each_side(POISSON, MIDDLE, better("II.4.15(c=2/3, h=53/54)", "II.4.15")),
    ),
    Claim(
        "h_one_middle",
        "II.4b",
        "In II.4.15 with c = 2/3, between .05 and .95, h = 1 is hardly worse than h = 53/54",
        on_each_side(POISSON, MIDDLE, about_as_good("II.4.15(c=2/3)", "II.4.15(c=2/3, h=53/54)")),
    ),
    Claim(
        "root_constants",
        "II.4b",
        "In II.4.16 with a = .59, b = .31 suits tails near .023, and b = .16 the middle, taken as "
        "each beating the other there",
        jointly(
            POISSON.tails(0.015, 0.035).share(better("II.4.16", "II.4.16(b=0.16)")),
            POISSON.inside(MIDDLE).share(better("II.4.16(b=0.16)", "II.4.16")),
        ),
    ),
    Claim(
        "root_corrected_small_lam",
        "II.4b",
        "For λ from .5 to 20, II.4.16 with a = .59, b = .31 is somewhat better than II.4.15"
        " and II.4.17",
        POISSON.inside(LAM <= 20).share(slightly_better("II.4.16", "II.4.15", "II.4.17")),
    ),
    Claim(
        "by_root_like_by_k",
        "II.4b",
        "II.4.17 with a = ¾ or 2/3 is roughly as accurate as the matching II.4.15",
        POISSON.share(
            all_of(
                alike("II.4.17", "II.4.15"),
                alike("II.4.17(a=2/3)", "II.4.15(c=2/3)"),
            )
        ),
    ),
    Claim(
        "theta_zero",
        "II.4c",
        "In II.4.22 and II.4.23 one may take θ = h = 0, taken as about as good as θ = h = ½",
        POISSON.share(
            all_of(
                about_as_good("II.4.22", "II.4.22(theta=1/2)"),
                about_as_good("II.4.23", "II.4.23(h=1/2)"),
            )
        ),
    ),
    Claim(
        "simple_constants_no_loss",
        "II.4d",
        "In II.4.35 the simple values of a and b lose little against the stated fractions",
        POISSON.share(
            all_of(
                about_as_good("II.4.35", "II.4.35(a=3503/2160, b=263/2160)"),
                about_as_good("II.4.35(a=2, b=1/3)", "II.4.35(a=2047/1080, b=247/1080)"),
            )
        ),
    ),
    Claim(
        "zero_A_worse",
        "II.4d",
        "II.4.28 with A = 0 is nearly always worse than II.4.34 and II.4.35",
        POISSON.reading("the deviate that is best at ξ² = 4, as they are").share(
            worse(ZERO_A, "II.4.34", "II.4.35"), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "mean_of_deviates",
        "II.4e",
        "Averaging probabilities, or combining Poisson and gamma type, is usually worse "
        "than II.4.36, all with the advised c = ½",
        POISSON.share(better("II.4.36", "poisson_mean_of_probabilities", POISSON_AND_GAMMA)),
    ),
    Claim(
        "power_best",
        "II.4e",
        "Of the approximations with error O(1/λ), a power 2/3 like II.4.7 is nearly always best",
        POISSON.share(_a_power_is_best(WILSON, *SERIES, *OTHERS), NEARLY_ALWAYS),
        readings={
            "for II.4.7 alone, against one rival at a time": POISSON.share(
                better(POWER, WILSON, *SERIES, *OTHERS), NEARLY_ALWAYS
            )
        },
    ),
    Claim(
        "wilson_second",
        "II.4e",
        "After the powers 2/3, II.4.8 is the best of the approximations with error O(1/λ)",
        POISSON.share(better(WILSON, *SERIES, *OTHERS)),
    ),
    Claim(
        "others_alike",
        "II.4e",
        "Among II.4.15 to II.4.17 and II.4.34 to II.4.36, accuracy varies only slightly",
        POISSON.share(alike(*OTHERS)),
    ),
    Claim(
        "series_small_tails",
        "II.4e",
        "The corrections to the probability, II.4.22 and II.4.23, are inaccurate in small tails, "
        "taken as worse than II.4.15 in the tails up to .02 that section II.4a calls small",
        POISSON.tails(high=0.02).share(better("II.4.15", *SERIES)),
        readings={
            "for tails under .005": POISSON.tails(high=0.005).share(better("II.4.15", *SERIES))
        },
    ),
    Claim(
        "corrected_beats_better",
        "II.4e",
        "II.5.10 generally beats every approximation with error O(1/λ), taken as those that the "
        "section selects",
        POISSON.share(better("II.5.10", *POWERS, WILSON, *SERIES, *OTHERS, *FOR_THE_MIDDLE)),
    ),
]
