"""The claims in section IV.2."""

import numpy as np

from molenaar.study.claims import hemelrijk
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import LARGE_TABLES, TABLE_ROOT, TABLES
from molenaar.study.claims.hemelrijk import CHI, NORMAL
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    Condition,
    Search,
    Split,
    better,
    negated,
    worse,
)

LEVELS = TABLES.where("tails from .01 to .05", lambda c: (c.exact >= 0.01) & c.smaller_than(0.05))
EVERY = Search(hemelrijk.events, "all tables with 10 ≤ N ≤ 35, all tails under .07")
SMALL = EVERY.where("n + r ≤ N/2", hemelrijk.small_margins).where(
    "right tails of at least .001, as the text concedes the left ones",
    lambda c: c.upper & ~c.smaller_than(0.001),
)
WIDE = EVERY.where("n + r > N/2", lambda c: ~hemelrijk.small_margins(c))
SKEW = TABLES.where("r/N ≤ ¼", lambda c: 4 * c.r <= c.N)
MUCH_WORSE = negated(better(NORMAL, CHI, factor=0.5))
SAME = Condition(
    ("IV.2.27(beta=0.7, delta=0)", CHI),
    lambda c: np.abs(c.error("IV.2.27(beta=0.7, delta=0)") - c.error(CHI)) - 1e-8,
)
LARGE = LARGE_TABLES
LATE = TABLE_ROOT._replace(low=0.06, high=0.94)

CLAIMS = [
    Claim(
        "chordal_significance",
        "IV.2c",
        "IV.2.24 nearly always beats the classical normal and χ² approximations in tails from .01"
        " to .05",
        LEVELS.share(better("IV.2.24", NORMAL, CHI), NEARLY_ALWAYS),
    ),
    Claim(
        "chordal_middle",
        "IV.2c",
        "IV.2.24 is rather inaccurate in the middle of the distribution",
        TABLES.where("tails over .2", lambda c: c.exact > 0.2)
        .reading("worse than χ²")
        .share(worse("IV.2.24", CHI)),
    ),
    Claim(
        "root_below_06",
        "IV.2c",
        "IV.2.37 nearly always beats the classical normal and χ² approximations in tails under .06",
        TABLES.where("tails under .06", lambda c: c.smaller_than(0.06)).share(
            better(TABLE_ROOT.tails, NORMAL, CHI), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "arcsine_no_better",
        "IV.2d",
        "The arcsine deviate IV.2.23 is no better than the other simple deviates",
        TABLES.share(worse("IV.2.23", TABLE_ROOT.tails)),
    ),
    Claim(
        "hemelrijk_normal",
        "IV.2d",
        "For 10 ≤ N ≤ 35, tails under .07 and n + r ≤ N/2, the normal approximation always beats "
        "χ²",
        SMALL.always(better(NORMAL, CHI)),
    ),
    Claim(
        "hemelrijk_chi",
        "IV.2d",
        "For 10 ≤ N ≤ 35, tails under .07 and n + r > N/2, χ² mostly beats the normal "
        "approximation",
        WIDE.share(better(CHI, NORMAL)),
    ),
    Claim(
        "chi_symmetric",
        "IV.2d",
        "For r = s, χ² nearly always beats the normal approximation",
        TABLES.where("r = s", lambda c: 2 * c.r == c.N).share(better(CHI, NORMAL), NEARLY_ALWAYS),
    ),
    Claim(
        "chi_skew_left",
        "IV.2d",
        "For r ≪ s and left tails, χ² is slightly better than the normal approximation",
        SKEW.where("P < .07", lambda c: ~c.upper & c.smaller_than(0.07)).share(better(CHI, NORMAL)),
    ),
    Claim(
        "chi_skew_right",
        "IV.2d",
        "For r ≪ s and right tails, χ² is slightly worse than the normal approximation",
        SKEW.where("P > .93", lambda c: c.upper & c.smaller_than(0.07)).share(worse(CHI, NORMAL)),
    ),
    Claim(
        "chi_rarely_much_worse",
        "IV.2d",
        "χ² is hardly ever much worse than the normal approximation",
        TABLES.reading("by a factor of 2").share(MUCH_WORSE, NEARLY_ALWAYS),
    ),
    Claim(
        "doubly_symmetric",
        "IV.2d",
        "For n = r = N/2, IV.2.27 with δ = 0 coincides with χ, whatever β",
        TABLES.where("n = r = N/2, β = 0.7", lambda c: 2 * c.n == c.N).always(SAME),
    ),
    Claim(
        "large_N_boundaries",
        "IV.2d",
        "For N > 1000 or so, IV.2.38 is the better choice between .06 and .94, and IV.2.37 outside",
        LARGE.share(better(LATE, LATE.opposite())),
    ),
    Claim(
        "roots_generally_best",
        "IV.2d",
        "IV.2.37 and IV.2.38 are generally better than the classical approximations, χ_t and u_t",
        TABLES.share(better(TABLE_ROOT, Split("chi_t", CHI), Split("u_t", NORMAL))),
    ),
    Claim(
        "nicholson_inside",
        "IV.2e",
        "IV.2.42 is rather more accurate than IV.2.43",
        TABLES.share(better("IV.2.42", "IV.2.43")),
    ),
    Claim(
        "improved_over_nicholson",
        "IV.2e",
        "IV.2.42 is by no means the best: IV.2.45 is better",
        TABLES.share(better("IV.2.45", "IV.2.42")),
    ),
    Claim(
        "improved_accurate",
        "IV.2e",
        "IV.2.45 is more accurate than the advised square-root approximations",
        TABLES.share(better("IV.2.45", TABLE_ROOT)),
    ),
    Claim(
        "variable_beta",
        "IV.2e",
        "For r/N ≤ ¼, IV.2.27 with β = (χ² + 2)/12 is usually better than IV.2.45",
        SKEW.share(better("diagonal_roots_variable", "IV.2.45")),
    ),
]
