"""Checks of formulas and error terms, by the order at which an error falls."""

from dataclasses import replace

import pandas as pd

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.published import terms
from molenaar.study import require
from molenaar.study.errata import misreadings
from molenaar.study.orders.asymptotics import ORDER_SLACK, measure
from molenaar.study.orders.stated_terms import judge

_CLEAR_GAP = 5 * ORDER_SLACK  # Between two orders that are not the same.


def misread_formula(formula: str, reading: str) -> str:
    """Measure the order of a formula's error as scanned and as mended.

    `reading` names the function in misreadings.py that has the formula as scanned.
    """
    sound = approximation(formula)
    as_read = replace(sound, formula=replace(sound.formula, function=getattr(misreadings, reading)))
    before, after = measure(as_read).order, measure(sound).order
    require(before < after - _CLEAR_GAP, f"{formula} is as good as the scan reads it")
    fate = "does not fall" if before < _CLEAR_GAP else f"falls at order {before:.1f}"
    return f"As scanned, the error of {formula} {fate}; mended, it falls at order {after:.1f}."


def misstated_order(formula: str, stated: float) -> str:
    """Measure the order of a formula's error, which must not be the stated one."""
    order = measure(approximation(formula)).order
    require(abs(order - stated) > ORDER_SLACK, f"the order stated for {formula} is right")
    return f"The error of {formula} falls at order {order:.1f}."


def _terms_among(cells: pd.DataFrame) -> list[terms.Term]:
    keys = set(zip(cells.source, cells.line, cells.name, strict=True))
    named = [term for term in terms.stated() if (term.table, term.line, term.name) in keys]
    require(bool(named), "an erratum names no error term among its cells")
    return named


def mended_term(cells: pd.DataFrame, faulty: str, mend: str) -> str:
    """Judge the stated error terms of these cells as scanned and as mended.

    `faulty` is a piece of the term as it stands in the data, and `mend` replaces it.
    """
    sentences = []
    for term in _terms_among(cells):
        before, agreed = judge(term, term.printed)
        after, agrees = judge(term, term.printed.replace(faulty, mend))
        require(agrees and not agreed, f"the mend of the error term of {term.approximation}")
        sentences.append(
            f"The error of {term.approximation}, less the terms as scanned, falls at order "
            f"{before.remainder_order:.1f}; less the mended terms, at order "
            f"{after.remainder_order:.1f}."
        )
    return " ".join(sentences)


def term_holds_for(cells: pd.DataFrame, formulas: list[str]) -> str:
    """Confirm that the stated term of this cell is right for these other formulas."""
    (term,) = _terms_among(cells)
    for formula in formulas:
        _, agrees = judge(term._replace(approximation=formula), term.printed)
        require(agrees, f"the term of {term.line} does not hold for {formula}")
    return f"As scanned, the term is measured to be right for {', '.join(formulas)}."
