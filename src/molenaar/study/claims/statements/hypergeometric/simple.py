"""The claims in sections IV.2c and IV.2d."""

from functools import partial

from scipy.special import ndtr

from molenaar.study.claims.checking.boundaries import advised
from molenaar.study.claims.checking.choices import Split
from molenaar.study.claims.checking.conditions import (
    MUCH,
    about_as_good,
    all_of,
    at_most,
    better,
    differ_little,
    exactly_where,
    identical,
    much_better,
    slightly_better,
    underestimates,
    worse,
)
from molenaar.study.claims.checking.finding import Check, controlled
from molenaar.study.claims.checking.grids import CHI, LARGE_TABLES, NORMAL, TABLE_ROOT, TABLES
from molenaar.study.claims.checking.limits import TAIL, TOTAL, P, Quantity
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS, OFTEN, SOMETIMES
from molenaar.study.claims.claim import NARROWER, Claim, Fault
from molenaar.study.claims.hemelrijk import contests, terms

SKEW = TABLES.where("r/N ≤ ¼", lambda c: 4 * c.r <= c.N)
SYMMETRIC = TABLES.where("r = s", lambda c: 2 * c.r == c.N)
SYMMETRIC_TUNED = Split("IV.2.27(beta=1/4, delta=-1/2)", "IV.2.27(beta=1/8, delta=0)")
CLASSICAL = (NORMAL, CHI, Split("chi_t", CHI), Split("u_t", NORMAL))
HEMELRIJK = Search(contests.events, "all tables with 10 ≤ N ≤ 35", enumerated=True).tails()
MARGINS = Quantity("(n + r)/N", lambda c: (c.n + c.r) / c.N, P.step)  # It ends at 1, as p does.
UNDER_07 = TAIL < 0.07
BEYOND_XI = TAIL < float(ndtr(-contests.XI))  # |ξ| > 1.5
SMALL_MARGINS, LARGE_MARGINS = HEMELRIJK.inside(MARGINS <= 0.5), HEMELRIJK.inside(MARGINS > 0.5)
ROUGHLY_MUCH_BETTER = at_most(1 / MUCH, CHI, NORMAL)
CORRECTIONS_VANISH = all_of(identical("chi_t", CHI), identical("u_t", NORMAL))
DOUBLY_SYMMETRIC = TABLES.where("n = r = N/2; β = 0, ¼ and .7", lambda c: 2 * c.n == c.N)


def _roots_are_chi(delta: int) -> Check:
    roots = (f"IV.2.27(beta={beta}, delta={delta})" for beta in (0, 0.25, 0.7))
    return DOUBLY_SYMMETRIC.always(identical(CHI, *roots))


CLAIMS = [
    Claim(
        "chordal_epsilon",
        "IV.2c",
        "In IV.2.24, ε = -3N/(8n) is reasonably good near ξ = ±2 for most tables, taken as about "
        "as good as ε = 0",
        TABLES.tails(0.015, 0.035).share(about_as_good("IV.2.24", "IV.2.24(epsilon=0)")),
    ),
    Claim(
        "chordal_significance",
        "IV.2c",
        "IV.2.24 nearly always beats the classical normal and χ² approximations in tails "
        "from .01 to .05",
        TABLES.inside(TAIL >= 0.01)
        .inside(TAIL <= 0.05)
        .share(better("IV.2.24", NORMAL, CHI), NEARLY_ALWAYS),
    ),
    Claim(
        "chordal_middle",
        "IV.2c",
        "IV.2.24 is rather inaccurate in the middle of the distribution, taken as worse than χ²",
        TABLES.tails(low=0.05).share(worse("IV.2.24", CHI)),
    ),
    Claim(
        "chordal_small_tails",
        "IV.2c",
        "IV.2.24 is sometimes inaccurate in small tails too, taken as worse than χ²",
        TABLES.tails(high=0.01).share(worse("IV.2.24", CHI), SOMETIMES),
    ),
    Claim(
        "root_below_06",
        "IV.2c",
        "IV.2.37 nearly always beats the classical normal and χ² approximations in tails under .06",
        TABLES.inside(TAIL < 0.06).share(better(TABLE_ROOT.tails, NORMAL, CHI), NEARLY_ALWAYS),
    ),
    Claim(
        "root_elsewhere",
        "IV.2c",
        "IV.2.37 frequently beats the classical normal and χ² approximations in tails over .06 too",
        TABLES.tails(low=0.06).share(better(TABLE_ROOT.tails, NORMAL, CHI), OFTEN),
    ),
    Claim(
        "arcsine_no_better",
        "IV.2d",
        "The arcsine deviate IV.2.23, taken with the constants of IV.2.24 and ε = 0, is no better "
        "than other simple deviates, taken as IV.2.37",
        TABLES.share(worse("IV.2.23", TABLE_ROOT.tails)),
    ),
    Claim(
        "hemelrijk_normal",
        "IV.2d",
        "Hemelrijk's rule, as reported: for 10 ≤ N ≤ 35, tails under .07 and n + r ≤ N/2, the "
        "normal approximation always beats χ²",
        SMALL_MARGINS.inside(UNDER_07).always(better(NORMAL, CHI)),
        readings={
            "without the left tails, which the text concedes": SMALL_MARGINS.right()
            .inside(UNDER_07)
            .always(better(NORMAL, CHI))
        },
        fault=Fault(
            "Hemelrijk's rule: for 10 ≤ N ≤ 35, tails under .07 and n + r ≤ N/2, the normal "
            "approximation is always better than χ²",
            "better with few exceptions, which are in right tails as well as in left ones",
            "undecided",
            "Molenaar asserts the rule himself: the normal approximation 'is indeed better', apart "
            "from two left tails. But the word that the exceptions refute, 'always', stands only "
            "in his report of Hemelrijk's paper, which we have not seen.",
        ),
    ),
    Claim(
        "normal_indeed_better",
        "IV.2d",
        "Molenaar's own conclusion: for 10 ≤ N ≤ 35, |ξ| > 1.5 and n + r ≤ N/2, the normal "
        "approximation is indeed better than χ²",
        SMALL_MARGINS.inside(BEYOND_XI).share(better(NORMAL, CHI)),
        readings={
            "in every right tail, as his only exceptions are left ones": SMALL_MARGINS.right()
            .inside(BEYOND_XI)
            .always(better(NORMAL, CHI))
        },
    ),
    Claim(
        "hemelrijk_chi",
        "IV.2d",
        "For 10 ≤ N ≤ 35, tails under .07 and n + r > N/2, χ² mostly beats the normal "
        "approximation",
        LARGE_MARGINS.inside(UNDER_07).share(better(CHI, NORMAL)),
    ),
    Claim(
        "second_term_signs",
        "IV.2d",
        "For |ξ| > 1.5, the second term of IV.2.22 has the sign opposite to that of ξ",
        controlled(
            partial(terms.second_term_signs, contests.XI),
            f"the limit moved to |ξ| > {contests.XI / 2}",
            partial(terms.second_term_signs, contests.XI / 2),
        ),
    ),
    Claim(
        "hemelrijk_situation_i",
        "IV.2d",
        "For n + r ≤ N/2, 10 ≤ N ≤ 35 and |ξ| > 1.5, the first error term of IV.2.36 nearly"
        " always exceeds the second",
        SMALL_MARGINS.inside(BEYOND_XI).share(terms.FIRST_TERM_LARGER, NEARLY_ALWAYS),
        readings={
            "by its consequence, that χ and the normal deviate both exceed ξ": SMALL_MARGINS.inside(
                BEYOND_XI
            ).share(exactly_where(lambda c: c.upper, underestimates(NORMAL)), NEARLY_ALWAYS)
        },
    ),
    Claim(
        "hemelrijk_situation_ii",
        "IV.2d",
        "For n + r > N/2, 10 ≤ N ≤ 35 and |ξ| > 1.5, the second error term of IV.2.35 "
        "usually exceeds the first",
        LARGE_MARGINS.inside(BEYOND_XI).share(terms.SECOND_TERM_LARGER),
    ),
    Claim(
        "chi_much_better",
        "IV.2d",
        "Roughly, in tails under .07, χ² is much better than the normal approximation for r = s; "
        "the source has r ≈ s, with no limit",
        SYMMETRIC.tails(high=0.07).share(ROUGHLY_MUCH_BETTER),
        readings={
            "without the word 'roughly'": SYMMETRIC.tails(high=0.07).share(
                much_better(CHI, NORMAL)
            ),
            "as merely better": SYMMETRIC.tails(high=0.07).share(better(CHI, NORMAL)),
            "for s - r < √N": TABLES.where("s - r < √N", lambda c: (c.N - 2 * c.r) ** 2 < c.N)
            .tails(high=0.07)
            .share(ROUGHLY_MUCH_BETTER),
        },
        form=NARROWER,
    ),
    Claim(
        "chi_skew_left",
        "IV.2d",
        "For r ≪ s, taken as r/N ≤ ¼, and left tails under .07, χ² is slightly better than "
        "the normal approximation",
        SKEW.left().tails(high=0.07).share(slightly_better(CHI, NORMAL)),
    ),
    Claim(
        "chi_skew_right",
        "IV.2d",
        "For r ≪ s, taken as r/N ≤ ¼, and right tails under .07, χ² is slightly worse than "
        "the normal approximation",
        SKEW.right().tails(high=0.07).share(slightly_better(NORMAL, CHI)),
    ),
    Claim(
        "chi_often_much_better",
        "IV.2d",
        "χ² is frequently much better than the normal approximation",
        TABLES.share(much_better(CHI, NORMAL), OFTEN),
        readings={
            "for N ≤ 200, as in the tables that the text refers to": TABLES.inside(
                TOTAL <= 200
            ).share(much_better(CHI, NORMAL), OFTEN)
        },
    ),
    Claim(
        "chi_rarely_much_worse",
        "IV.2d",
        "χ² is hardly ever much worse than the normal approximation",
        TABLES.share(about_as_good(CHI, NORMAL), NEARLY_ALWAYS),
    ),
    Claim(
        "large_N_boundaries",
        "IV.2d",
        "For N > 1000 or so, IV.2.38 is the better choice between .06 and .94, and IV.2.37 outside",
        advised(LARGE_TABLES.inside(TOTAL > 1000), TABLE_ROOT._replace(low=0.06, high=0.94)),
    ),
    Claim(
        "symmetric_chi_t",
        "IV.2d",
        "For r = s, χ_t coincides with χ, and u_t with the normal deviate",
        controlled(
            SYMMETRIC.always(CORRECTIONS_VANISH),
            "r = s - 1 for r = s",
            TABLES.where("r = s - 1", lambda c: 2 * c.r + 1 == c.N).always(CORRECTIONS_VANISH),
        ),
    ),
    Claim(
        "doubly_symmetric",
        "IV.2d",
        "For n = r = N/2, IV.2.27 with δ = 0 coincides with χ, whatever β",
        controlled(_roots_are_chi(0), "δ = -1 for δ = 0", _roots_are_chi(-1)),
    ),
    Claim(
        "chi_symmetric",
        "IV.2d",
        "For r = s, χ² nearly always beats the normal approximation",
        SYMMETRIC.share(better(CHI, NORMAL), NEARLY_ALWAYS),
    ),
    Claim(
        "symmetric_roots_better",
        "IV.2d",
        "For r = s, IV.2.27 with suitable β and δ is expected to be better than χ",
        SYMMETRIC.share(better(SYMMETRIC_TUNED, CHI)),
    ),
    Claim(
        "symmetric_little_loss",
        "IV.2d",
        "For r = s, IV.2.37 and IV.2.38 lose little against IV.2.27 with the best β and δ",
        SYMMETRIC.share(about_as_good(TABLE_ROOT, SYMMETRIC_TUNED)),
        readings={
            "as a difference under 1 % of the tail": SYMMETRIC.share(
                differ_little(TABLE_ROOT, SYMMETRIC_TUNED)
            )
        },
    ),
    Claim(
        "roots_generally_best",
        "IV.2d",
        "IV.2.37 and IV.2.38, each where it is advised, are generally better than the classical "
        "approximations, χ_t and u_t",
        TABLES.share(better(TABLE_ROOT, *CLASSICAL)),
    ),
    Claim(
        "roots_sometimes_much_better",
        "IV.2d",
        "IV.2.37 and IV.2.38, each where it is advised, are sometimes much better than the "
        "classical approximations, χ_t and u_t",
        TABLES.share(much_better(TABLE_ROOT, *CLASSICAL), SOMETIMES),
    ),
    Claim(
        "roots_rarely_much_worse",
        "IV.2d",
        "IV.2.37 and IV.2.38, each where it is advised, are rarely much worse than the classical "
        "approximations, χ_t and u_t",
        TABLES.share(about_as_good(TABLE_ROOT, *CLASSICAL), NEARLY_ALWAYS),
    ),
]
