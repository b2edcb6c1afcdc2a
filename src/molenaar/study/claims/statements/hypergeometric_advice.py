"""The claims in Table IV.5.1 and the note."""

from molenaar.study.claims.checking.conditions import better, right_choice
from molenaar.study.claims.checking.grids import CHI, NORMAL, TABLE_ROOT, TABLES
from molenaar.study.claims.checking.search import between
from molenaar.study.claims.claim import Claim

CLAIMS = [
    Claim(
        "hypergeometric_advice",
        "IV.5.1",
        "IV.2.38 is the better choice between .05 and .93, and IV.2.37 outside",
        TABLES.share(right_choice(TABLE_ROOT)),
    ),
    Claim(
        "lambda_b_up_to_tenth",
        "IV.5.1",
        "For r/N ≤ .1, λ_b is better than λ_c",
        TABLES.where("r/N ≤ .1", lambda c: 10 * c.r <= c.N).share(better("IV.3.9", "IV.3.11")),
    ),
    Claim(
        "lambda_c_above_tenth",
        "IV.5.1",
        "For r/N > .1, λ_c is better than λ_b",
        TABLES.where("r/N > .1", lambda c: 10 * c.r > c.N).share(better("IV.3.11", "IV.3.9")),
    ),
    Claim(
        "note_middle",
        "SN.4",
        "Between .05 and .95, IV.2.38 is more accurate than IV.2.37",
        TABLES.where("tails over .05", lambda c: ~between(c, 0, 0.05)).share(
            better(TABLE_ROOT.middle, TABLE_ROOT.tails)
        ),
    ),
    Claim(
        "note_significance",
        "SN.4",
        "In tails from .01 to .05, IV.2.37 beats the classical approximations in most cases",
        TABLES.tails(0.01, 0.05).share(better(TABLE_ROOT.tails, NORMAL, CHI)),
    ),
]
