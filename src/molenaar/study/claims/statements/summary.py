"""The claims in the Summary and Chapter I."""

import numpy as np

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.claims.checking.conditions import (
    about_as_good,
    at_most,
    better,
    much_better,
    worse,
)
from molenaar.study.claims.checking.finding import Finding, checked, jointly
from molenaar.study.claims.checking.grids import (
    BINOMIAL_GRID,
    BINOMIAL_ROOT,
    CHI,
    NORMAL,
    POISSON,
    POISSON_ROOT,
    SKEW_ROOT,
    TABLE_ROOT,
    TABLES,
    over,
)
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS, OFTEN
from molenaar.study.claims.claim import Claim

LARGE = 1e9
TAILS = BINOMIAL_GRID.where("P < .05 or P > .93", SKEW_ROOT.pick)


def _limits_of_roots() -> Finding:
    k, gaps = np.arange(13), []
    for table, a in (("IV.2.37", 1), ("IV.2.38", 0.75)):
        by_table = approximation(table).cdf(k, n=20, r=0.3 * LARGE, N=LARGE)
        by_binomial = approximation("III.3.20", b=a - 1).cdf(k, n=20, p=0.3)
        gaps.append(by_table - by_binomial)
        by_binomial = approximation("III.3.20", b=a - 1).cdf(k, n=LARGE, p=6 / LARGE)
        gaps.append(by_binomial - approximation("II.3.7", a=a).cdf(k, lam=6))
    gap = float(np.abs(gaps).max())
    return checked(
        gap < 10 / LARGE,
        f"they differ by at most {gap:.0e}",
        "k ≤ 12 at a mean of 6, with N or n = 1e9",
        "Taken to mean a difference under 1e-8.",
    )


CLAIMS = [
    Claim(
        "middle_root_often_better",
        "Summary",
        "IV.2.38 is often much better than the classical normal and χ² approximations",
        TABLES.share(much_better(TABLE_ROOT.middle, NORMAL, CHI), OFTEN),
    ),
    Claim(
        "middle_root_rarely_worse",
        "Summary",
        "IV.2.38 is rarely much worse than the classical normal and χ² approximations",
        TABLES.share(about_as_good(TABLE_ROOT.middle, NORMAL, CHI), NEARLY_ALWAYS),
    ),
    Claim(
        "tail_root_in_tails",
        "Summary",
        "Below .05 and above .93, IV.2.37 is usually better than IV.2.38",
        TABLES.where("P < .05 or P > .93", TABLE_ROOT.pick).share(
            better(TABLE_ROOT.tails, TABLE_ROOT.middle)
        ),
    ),
    Claim(
        "limits_of_roots",
        "Summary",
        "The binomial and the Poisson square-root approximations are limits of IV.2.37 and IV.2.38",
        _limits_of_roots,
    ),
    Claim(
        "chordal_over_classical",
        "Summary",
        "In the tails, III.3.20 with b = 0 is better than the classical III.2.2",
        TAILS.share(better(SKEW_ROOT.tails, "III.2.2")),
    ),
    Claim(
        "figure_1",
        "Summary",
        "In Figure 1 the classical Poisson approximation is visibly worse than a = ¾ in the"
        " middle and than a = 1 in the tails",
        over("λ = .5, 2, 5, 10, 20", "poisson", enumerated=True, lam=[0.5, 2, 5, 10, 20]).share(
            better(POISSON_ROOT, "II.3.1(c=1/2)")
        ),
    ),
    Claim(
        "twice_as_accurate",
        "Summary",
        "The square-root approximations are roughly twice as accurate as the classical ones",
        jointly(
            POISSON.share(at_most(0.5, POISSON_ROOT, "II.3.1(c=1/2)")),
            BINOMIAL_GRID.share(at_most(0.5, BINOMIAL_ROOT, "III.2.2")),
            TABLES.share(at_most(0.5, TABLE_ROOT, NORMAL)),
        ),
    ),
    Claim(
        "corrected_much_closer",
        "I.2",
        "The correction (4 - v²)/6 brings the classical Poisson deviate much closer to the "
        "exact one",
        POISSON.share(much_better("II.4.10", "II.3.1(c=1/2)")),
    ),
    Claim(
        "bolshev_much_better",
        "I.2",
        "The Poisson approximation to the binomial is much better with λ₂ than with np",
        BINOMIAL_GRID.share(much_better("lambda_2", "lambda_1")),
    ),
    Claim(
        "chordal_in_tails",
        "I.4",
        "For n = 40 and p = .3, I.4.3 beats I.4.2 in any tail under .07",
        over("n = 40, p = .3", "binomial", enumerated=True, n=40, p=0.3)
        .tails(high=0.07)
        .always(better("III.4.5", "III.2.2")),
    ),
    Claim(
        "gebhardt_tails",
        "I.4",
        "Gebhardt's c = (2 - p)/3, d = 1/3 makes the errors of III.3.1 larger in the tails",
        TAILS.share(worse("III.3.1(c=(2-p)/3, d=1/3)", "III.2.2")),
    ),
    Claim(
        "gebhardt_arcsine",
        "I.4",
        "Near the median, Gebhardt's constants for III.3.14 are better than Raff's",
        BINOMIAL_GRID.tails(low=0.4).share(
            better("III.3.14(beta=1/6, gamma=1/3, delta=1/3)", "III.3.14(beta=0, gamma=0, delta=0)")
        ),
    ),
    Claim(
        "gram_charlier_inferior",
        "I.4",
        "The normal Gram-Charlier approximation III.4.19 is worse than III.4.6 and III.4.8",
        BINOMIAL_GRID.share(worse("III.4.19", "III.4.6", "III.4.8")),
    ),
]
