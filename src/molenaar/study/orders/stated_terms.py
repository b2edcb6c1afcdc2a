"""The error polynomials and expansions, as scanned, each against the measured error."""

from math import isnan

import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.published.terms import Term, stated
from molenaar.study.orders.asymptotics import Measurement, measure, shifted, terms_agree


def judge(term: Term, entry: str) -> tuple[Measurement, bool]:
    """The measured error, and whether the term describes it if its printed part is `entry`."""
    label, by_order = term.filled(entry)
    mode = term.mode.split()
    measured = measure(
        shifted(approximation(label)),
        by_order,
        symmetric="symmetric" in mode,
        of_deviate="deviate" in mode,
        at_alpha="at_alpha" in mode,
        ignoring=term.ignoring,
    )
    return measured, terms_agree(measured, len(by_order))


@outputs.frame("terms")
def terms() -> pd.DataFrame:
    """Each stated term's verdict. `computed` is the measured term over the printed one."""
    rows = []
    for term in stated():
        measured, agrees = judge(term, term.printed)
        # A term stated to vanish has no ratio; it agrees or it does not.
        ratio = float(agrees) if isnan(measured.ratio) else measured.ratio
        rows.append((term.table, term.line, term.name, ratio, agrees))
    return pd.DataFrame(rows, columns=["source", "line", "name", "computed", "agrees"])
