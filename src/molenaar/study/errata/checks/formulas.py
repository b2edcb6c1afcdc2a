"""Checks of formulas and error terms, by the order at which an error falls."""

from dataclasses import replace

from molenaar.approximations import approximation
from molenaar.published import terms
from molenaar.study import require
from molenaar.study.errata import misreadings
from molenaar.study.orders.asymptotics import ORDER_SLACK, measure
from molenaar.study.orders.stated_terms import judge

_CLEAR_GAP = 5 * ORDER_SLACK  # Between two orders that are not the same.


def misread_formula(formula: str, reading: str) -> str:
    """`reading` names the function in misreadings.py that has the formula as scanned."""
    sound = approximation(formula)
    as_read = replace(sound, formula=replace(sound.formula, function=getattr(misreadings, reading)))
    before, after = measure(as_read).order, measure(sound).order
    require(before < after - _CLEAR_GAP, f"{formula} is as good as the scan reads it")
    fate = "does not fall" if before < _CLEAR_GAP else f"falls at order {before:.1f}"
    return f"As the scan reads it, the error {fate}; mended, it falls at order {after:.1f}."


def misstated_order(formula: str, stated: float) -> str:
    order = measure(approximation(formula)).order
    require(abs(order - stated) > ORDER_SLACK, f"the order stated for {formula} is right")
    return f"The error of {formula} falls at order {abs(order):.1f}."


def mended_term(table: str, line: str, entry: str, faulty: str, mend: str, remark: str = "") -> str:
    (term,) = (x for x in terms.stated() if (x.table, x.line, x.name) == (table, line, entry))
    before, _ = judge(term, term.printed)
    after, agrees = judge(term, term.printed.replace(faulty, mend))
    require(agrees, f"the mended term of {line} does not describe the error")
    return (
        f"{remark}The error of {term.approximation}, less the terms as the scan reads them, falls "
        f"at order {before.remainder_order:.1f}; mended, at order {after.remainder_order:.1f}. "
        "The formula is sound."
    )
