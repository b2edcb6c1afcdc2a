"""The claims in the Summary and Chapter I."""

from molenaar.study.claims.claim import Claim
from molenaar.study.claims.grids import BINOMIAL_GRID, POISSON_ROOT, TABLE_ROOT, TABLES, over
from molenaar.study.claims.hemelrijk import CHI, NORMAL
from molenaar.study.claims.search import NEARLY_ALWAYS, OFTEN, Split, better, worse

PLOTTED = over("the five λ of the figure", "poisson", lam=[0.5, 2, 5, 10, 20])
CLASSICAL = Split("II.3.1(c=0)", "II.3.1(c=1/2)")
TAILS = TABLES.where("P < .05 or P > .93", TABLE_ROOT.in_tails)
FORTY = over("n = 40, p = .3", "binomial", n=40, p=0.3)

CLAIMS = [
    Claim(
        "figure_1",
        "Summary",
        "In Figure 1 the classical Poisson approximation is visibly worse than a = ¾ in the "
        "middle and than a = 1 in the tails",
        PLOTTED.share(better(POISSON_ROOT, CLASSICAL.middle)),
    ),
    Claim(
        "middle_root_often_better",
        "Summary",
        "IV.2.38 is often much better than the classical normal and χ² approximations",
        TABLES.reading("by a factor of 2").share(
            better(TABLE_ROOT.middle, NORMAL, CHI, factor=0.5), OFTEN
        ),
    ),
    Claim(
        "middle_root_rarely_worse",
        "Summary",
        "IV.2.38 is rarely much worse than the classical normal and χ² approximations",
        TABLES.reading("by a factor of 2").share(
            better(TABLE_ROOT.middle, NORMAL, CHI, factor=2), NEARLY_ALWAYS
        ),
    ),
    Claim(
        "tail_root_in_tails",
        "Summary",
        "Below .05 and above .93, IV.2.37 is usually better than IV.2.38",
        TAILS.share(better(TABLE_ROOT.tails, TABLE_ROOT.middle)),
    ),
    Claim(
        "chordal_in_tails",
        "I.4",
        "For n = 40 and p = .3, I.4.3 beats I.4.2 in any tail under .07",
        FORTY.where("tails from .001 to .07", lambda c: c.exact < 0.07).always(
            better("III.4.5", "III.2.2")
        ),
    ),
    Claim(
        "gebhardt_tails",
        "I.4",
        "Gebhardt's c = (2 - p)/3, d = 1/3 makes the errors of III.3.1 larger in the tails",
        BINOMIAL_GRID.where("tails under .05", lambda c: c.smaller_than(0.05)).share(
            worse("III.3.1(c=(2-p)/3, d=1/3)", "III.2.2")
        ),
    ),
]
