"""The claims in Table IV.5.1 and the note."""

from molenaar.study.claims.checking.boundaries import advised, on_each_side
from molenaar.study.claims.checking.conditions import better
from molenaar.study.claims.checking.grids import CHI, NORMAL, TABLE_ROOT, TABLES
from molenaar.study.claims.checking.limits import R_FRACTION, TAIL
from molenaar.study.claims.claim import Claim

CLAIMS = [
    Claim(
        "hypergeometric_advice",
        "IV.5.1",
        "IV.2.38 is the better choice between .05 and .93, and IV.2.37 outside (also IV.2d)",
        advised(TABLES, TABLE_ROOT),
    ),
    Claim(
        "lambda_b_up_to_tenth",
        "IV.5.1",
        "For r/N ≤ .1, λ_b is better than λ_c",
        TABLES.inside(R_FRACTION <= 0.1, sharp=True).share(better("IV.3.9", "IV.3.11")),
    ),
    Claim(
        "lambda_c_above_tenth",
        "IV.5.1",
        "For r/N > .1, λ_c is better than λ_b",
        TABLES.inside(R_FRACTION > 0.1, sharp=True).share(better("IV.3.11", "IV.3.9")),
    ),
    Claim(
        "note_middle",
        "SN.4",
        "Between .05 and .95, IV.2.38 is more accurate than IV.2.37",
        on_each_side(TABLES, TAIL > 0.05, better(TABLE_ROOT.middle, TABLE_ROOT.tails), sharp=True),
    ),
    Claim(
        "note_significance",
        "SN.4",
        "IV.2.37 is especially accurate in tails from .01 to .05, taken as better than the "
        "classical approximations",
        TABLES.inside(TAIL >= 0.01)
        .inside(TAIL <= 0.05)
        .share(better(TABLE_ROOT.tails, NORMAL, CHI)),
    ),
    Claim(
        "note_roots_superior",
        "SN.4",
        "In most cases IV.2.37 and IV.2.38, each where the note advises it, beat the classical "
        "normal and χ² approximations",
        TABLES.share(better(TABLE_ROOT._replace(high=0.95), NORMAL, CHI)),
        readings={
            f"for {root} in all tails": TABLES.share(better(root, NORMAL, CHI))
            for root in TABLE_ROOT.options
        },
    ),
]
