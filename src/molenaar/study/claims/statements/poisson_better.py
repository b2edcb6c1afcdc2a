"""The claims in section II.4."""

import numpy as np

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import POISSON
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    TWICE,
    Condition,
    about_as_good,
    better,
    size,
    worse,
)

OTHER = "II.4.4(gamma=23/36)"
ROUGHLY = Condition(
    (OTHER, "II.4.7"),
    lambda c: np.abs(size(c, OTHER) - 0.8 * size(c, "II.4.7")) - 0.15 * size(c, "II.4.7"),
)
SMALL_TAILS = POISSON.where("tails ≤ .02", lambda c: c.exact <= 0.02)
ZERO_A = "II.4.28(v=sqrt, a=3/2, B0=-2/3, B2=-1/12)"
BETTER = ("II.4.8", "II.4.15", "II.4.16", "II.4.17", "II.4.22", "II.4.34", "II.4.35", "II.4.36")

CLAIMS = [
    Claim(
        "power_scaled_worst",
        "II.4a",
        "II.4.3 is nearly always worse than II.4.4, II.4.5 and II.4.6",
        POISSON.share(worse("II.4.3", "II.4.4", "II.4.5", "II.4.6"), NEARLY_ALWAYS),
    ),
    Claim(
        "interpolated_power",
        "II.4a",
        "For λ < 30, interpolating the power 2/3 makes II.4.4 worse",
        POISSON.where("λ < 30", lambda c: c.lam < 30).share(worse("power_interpolated", "II.4.7")),
    ),
    Claim(
        "interpolated_large_lam",
        "II.4a",
        "From λ = 30, interpolating the power 2/3 gives roughly the same accuracy",
        POISSON.where("λ ≥ 30", lambda c: c.lam >= 30)
        .reading(TWICE)
        .share(about_as_good("power_interpolated", "II.4.7")),
    ),
    Claim(
        "four_fifths",
        "II.4a",
        "In tails of .02 or less, γ = 23/36 has roughly 4/5 of the error of II.4.7",
        SMALL_TAILS.reading("a ratio from 0.65 to 0.95").share(ROUGHLY),
    ),
    Claim(
        "five_eighths_middle",
        "II.4a",
        "In tails above .02, II.4.7 beats γ = 23/36",
        POISSON.where("tails > .02", lambda c: c.exact > 0.02).share(better("II.4.7", OTHER)),
    ),
    Claim(
        "two_thirds_small_tails",
        "II.4a",
        "In tails of .02 or less, γ = 2/3 also beats II.4.7",
        SMALL_TAILS.share(better("II.4.4(gamma=2/3)", "II.4.7")),
    ),
    Claim(
        "wilson_hilferty_worse",
        "II.4a",
        "II.4.8 is usually worse than II.4.7",
        POISSON.share(worse("II.4.8", "II.4.7")),
    ),
    Claim(
        "h_one",
        "II.4b",
        "In II.4.15 with c = ½, h = 1 is not much worse than h = 59/54",
        POISSON.reading(TWICE).share(about_as_good("II.4.15", "II.4.15(h=59/54)")),
    ),
    Claim(
        "root_corrected_small_lam",
        "II.4b",
        "For λ from .5 to 20, II.4.16 with a = .59, b = .31 is somewhat better than II.4.15 and "
        "II.4.17",
        POISSON.where("λ ≤ 20", lambda c: c.lam <= 20).share(
            better("II.4.16", "II.4.15", "II.4.17")
        ),
    ),
    Claim(
        "series_small_tails",
        "II.4c",
        "The corrections to the probability, II.4.22 and II.4.23, are inaccurate in small tails",
        POISSON.where("tails under .005", lambda c: c.exact < 0.005)
        .reading("worse than II.4.15")
        .share(better("II.4.15", "II.4.22", "II.4.23")),
    ),
    Claim(
        "zero_A_worse",
        "II.4d",
        "II.4.28 with A = 0 is nearly always worse than II.4.34",
        POISSON.share(worse(ZERO_A, "II.4.34"), NEARLY_ALWAYS),
    ),
    Claim(
        "mean_of_deviates",
        "II.4e",
        "Averaging probabilities is usually worse than averaging deviates (II.4.36)",
        POISSON.share(worse("poisson_mean_of_probabilities", "II.4.36")),
    ),
    Claim(
        "power_best",
        "II.4e",
        "Of the approximations with error O(1/λ), a power 2/3 like II.4.7 is nearly always best",
        POISSON.share(better("II.4.7", *BETTER), NEARLY_ALWAYS),
    ),
    Claim(
        "wilson_second",
        "II.4e",
        "After the powers 2/3, II.4.8 is the best of the approximations with error O(1/λ)",
        POISSON.share(better(*BETTER)),
    ),
    Claim(
        "corrected_beats_better",
        "II.4e",
        "II.5.10 generally beats every approximation with error O(1/λ)",
        POISSON.share(better("II.5.10", "II.4.7", *BETTER)),
    ),
]
