"""Every formula in the catalogue, checked against its stated order and leading error term."""

import pandas as pd

from molenaar import outputs
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import FORMULAS
from molenaar.study.orders.asymptotics import ORDER_SLACK, measure, terms_agree, variants

_LIMITS = {"normal": "sd", "poisson": "n", "binomial": "N"}

# Leading terms that are stated, but depend on a choice and so are judged case by case elsewhere.
_JUDGED_IN = {
    **dict.fromkeys(["II.4.10", "II.4.11", "II.4.12", "II.4.26", "II.4.27"], "Table II.4.2"),
    **dict.fromkeys(["III.4.16", "III.4.17", "III.4.20"], "Table III.4.1"),
    **dict.fromkeys(["II.4.28", "III.4.19"], "the table of expansions"),
}


def check(formula: Formula) -> dict[str, object]:
    """A formula's row, measured at its default constants and at others for each choice."""
    terms = ["0"] * (formula.order - 1) + [formula.leading] if formula.leading else []
    measured = [measure(f, terms) for f in variants(Approximation(formula, {}))]
    agrees = all(
        abs(m.order - formula.order) < ORDER_SLACK and (not terms or terms_agree(m, len(terms)))
        for m in measured
    )
    note = "" if terms else "no leading term is stated"
    if formula.id in _JUDGED_IN:
        note = f"leading term: see {_JUDGED_IN[formula.id]}"
    return {
        "approximation": formula.id,
        "name": formula.name,
        "limit": _LIMITS[formula.kind],
        "order": formula.order,
        "stated": "yes" if formula.order_stated else "no",
        "measured_order": measured[0].order,
        "leading_ratio": measured[0].ratio,
        "variants": len(measured),
        "outcome": "agrees" if agrees else "disagrees",
        "note": note,
    }


@outputs.table(
    "orders",
    section="formulas",
    title="Orders of error",
    caption="""For each formula, the power of the limit variable at which its error falls between
    two sizes a factor of ten apart, in mpmath, and the ratio of the error to its
    leading term. The variants are the choices of constants tried. Where no order is
    stated, the catalogue records the measured one, and the check only guards it.
    Formulas and terms are the mended ones; the errata list the mends.""",
    formats={"measured_order": ".2f", "leading_ratio": ".2f"},
)
def orders() -> pd.DataFrame:
    return pd.DataFrame([check(formula) for formula in FORMULAS])
