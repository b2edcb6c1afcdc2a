"""The claims in the Summary and Chapter I."""

import numpy as np
from scipy import special

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study.claims.checking.conditions import (
    about_as_good,
    at_most,
    better,
    much_better,
    worse,
)
from molenaar.study.claims.checking.finding import Finding, checked, controlled, jointly
from molenaar.study.claims.checking.grids import (
    BINOMIAL_GRID,
    CHI,
    NORMAL,
    POISSON,
    POISSON_ROOT,
    SKEW_ROOT,
    TABLE_ROOT,
    TABLES,
    over,
)
from molenaar.study.claims.checking.limits import TAIL
from molenaar.study.claims.checking.shares import NEARLY_ALWAYS, OFTEN
from molenaar.study.claims.claim import Claim
from molenaar.study.events import exact
from molenaar.typing import FloatArray

LARGE = 1e9  # A size at which a formula is at its limit, up to 10 over it.
TAILS = BINOMIAL_GRID.where("P < .05 or P > .93", SKEW_ROOT.pick)
FIGURE_1 = over("λ = .5, 2, 5, 10, 20", "poisson", enumerated=True, lam=[0.5, 2, 5, 10, 20])
FORTY = over("n = 40, p = .3", "binomial", enumerated=True, n=40, p=0.3)
ROOTS_AND_CLASSICAL = (
    (POISSON, POISSON_ROOT, "II.3.1(c=1/2)"),
    (BINOMIAL_GRID, SKEW_ROOT, "III.2.2"),
    (TABLES, TABLE_ROOT, NORMAL),
    (TABLES, TABLE_ROOT, CHI),
)
K = np.arange(13)


def _agree(gaps: list[FloatArray], cases: str) -> Finding:
    gap, bound = float(np.abs(gaps).max()), 10 / LARGE
    outcome = f"they differ by {'less than 1e-08' if gap < bound else f'up to {gap:.0e}'}"
    return checked(gap < bound, outcome, cases, "Taken to mean a difference under 1e-8.")


def _poisson_limit(binomial: str, poisson: str) -> FloatArray:
    near_limit = approximation(binomial).cdf(K, n=LARGE, p=6 / LARGE)
    return near_limit - approximation(poisson).cdf(K, lam=6)


def _limits_of_roots(*constants: float) -> Finding:
    """Whether IV.2.37 and IV.2.38 tend to the square roots with these two values of a."""
    gaps = []
    for table, a in zip(("IV.2.37", "IV.2.38"), constants, strict=True):
        binomial = f"III.3.20(b={a - 1})"
        near_limit = approximation(table).cdf(K, n=20, r=0.3 * LARGE, N=LARGE)
        gaps.append(near_limit - approximation(binomial).cdf(K, n=20, p=0.3))
        gaps.append(_poisson_limit(binomial, f"II.3.7(a={a})"))
    return _agree(gaps, "k ≤ 12 at a mean of 6, with N or n = 1e9")


def _limits_of_powers(borges: str, camp_paulson: str) -> Finding:
    gaps = [_poisson_limit("III.4.8", borges), _poisson_limit("III.4.6", camp_paulson)]
    return _agree(gaps, "k ≤ 12 at a mean of 6, with n = 1e9")


def _fisher_z(extra_degrees: int) -> Finding:
    """Blom's identity, with 2k + `extra_degrees` degrees of freedom in the numerator of F."""
    n, p = 12, np.arange(1, 10)[:, None] / 10
    k = K[1:n]
    f = (k + 1) / (n + 1)
    by_z = special.fdtrc(2 * k + extra_degrees, 2 * (n - k), p / (1 - p) * (1 - f) / f)
    return _agree([by_z - exact.cdf(k, n=n, p=p)], "n = 12, 0 < k < n, p = .1(.1).9")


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
        jointly(
            *(
                tails.share(better(TABLE_ROOT.tails, TABLE_ROOT.middle))
                for tails in (TABLES.left().inside(TAIL < 0.05), TABLES.right().inside(TAIL < 0.07))
            )
        ),
    ),
    Claim(
        "limits_of_roots",
        "Summary",
        "The binomial and the Poisson square-root approximations are limits of IV.2.37 and IV.2.38",
        controlled(
            lambda: _limits_of_roots(1, 0.75),
            "the two limits swapped",
            lambda: _limits_of_roots(0.75, 1),
        ),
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
        jointly(
            FIGURE_1.where("P from .05 to .93", lambda c: ~POISSON_ROOT.pick(c)).share(
                better(POISSON_ROOT.middle, "II.3.1(c=1/2)")
            ),
            FIGURE_1.where("P < .05 or P > .93", POISSON_ROOT.pick).share(
                better(POISSON_ROOT.tails, "II.3.1(c=1/2)")
            ),
        ),
    ),
    Claim(
        "twice_as_accurate",
        "Summary",
        "The square-root approximations, each where it is advised, are roughly twice as accurate "
        "as the classical ones",
        jointly(*(x.share(at_most(0.5, a, b)) for x, a, b in ROOTS_AND_CLASSICAL)),
        readings={
            "as merely better": jointly(*(x.share(better(a, b)) for x, a, b in ROOTS_AND_CLASSICAL))
        },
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
        FORTY.inside(TAIL < 0.07, sharp=True).always(better("III.4.5", "III.2.2")),
    ),
    Claim(
        "fisher_z_identity",
        "I.4",
        "The binomial distribution function is P[z > ½ log(p/q) - ½ log(f/(1 - f))], where f = "
        "(k + 1)/(n + 1) and Fisher's z has 2k + 2 and 2n - 2k degrees of freedom",
        controlled(lambda: _fisher_z(2), "2k degrees for 2k + 2", lambda: _fisher_z(0)),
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
        "Near the median, taken as P from .4 to .6, Gebhardt's constants for III.3.14 are better "
        "than Raff's",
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
    Claim(
        "limits_of_powers",
        "I.4",
        "In the Poisson limit Borges' deviate tends to II.4.3 with β = 0, and Camp and Paulson's to"
        " II.4.8",
        controlled(
            lambda: _limits_of_powers("II.4.3(gamma=2/3)", "II.4.8"),
            "the two limits swapped",
            lambda: _limits_of_powers("II.4.8", "II.4.3(gamma=2/3)"),
        ),
    ),
]
