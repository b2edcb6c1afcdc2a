"""The formulas that are accurate enough for one distribution, simplest first."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from molenaar.approximations.arithmetic.symbols import Symbolic
from molenaar.approximations.catalogue.advice import advice
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.typeset import lower_tail_term
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas import FORMULAS
from molenaar.approximations.laws import as_law
from molenaar.distributions import FAMILIES, Distribution
from molenaar.expressions import evaluate
from molenaar.notation.terms import Term, number, parts, symbol
from molenaar.parameters import Number, rational
from molenaar.study.events.arrays import first_largest
from molenaar.study.events.errors import error_frame, events_of
from molenaar.study.events.labels import event_label

COLUMNS = ["approximation", "operations", "table", "advised", "worst_relative_tail_error", "at"]
# The printed tables that a formula may need, by their size: with one, two and three arguments.
TABLES = ("normal", "poisson", "normal and beta", "binomial")
_STEPS = {"T": 9}  # Peizer and Pratt's T(z), written out. Any other step counts as one.


def _usual_case(f: Approximation) -> Term:
    """The expression for P[X <= k], with the values of its constants and without special cases."""
    formula, xp = f.formula, Symbolic(usual_only=True)
    given = {name: symbol(name) for name in FAMILIES[formula.distribution].parameter_names}
    symbols = given | {"q": 1 - symbol("p"), "m": symbol("N") - symbol("n")}
    symbols["s"] = symbol("N") - symbol("r")
    constants = {
        name: text if name in formula.choices else evaluate(text, symbols, number)
        for name, text in {**formula.defaults, **f.chosen}.items()
    }
    law = as_law(formula.function(xp, symbol("k"), **given, **constants))
    return lower_tail_term(law, reverse=False)


def _table_needed(f: Approximation) -> str:
    """The distribution functions that must be looked up, as one of `TABLES`."""
    needs_beta = any(term.op == "I" for term in parts([_usual_case(f)]))
    return f"{f.formula.kind} and beta" if needs_beta else f.formula.kind


def operations(f: Approximation) -> int:
    """The arithmetic operations, function values and look-ups in a table that give one tail.

    A part that occurs twice counts once, and a part that is the same for all parameters not at
    all. The formula is counted as the catalogue has it, which need not be the shortest way.
    """
    varying: set[int] = set()
    count = 0
    for term in parts([_usual_case(f)]):
        if term.op == "symbol" or any(x.serial in varying for x in term.operands):
            varying.add(term.serial)
            count += _STEPS.get(term.op, 1) if term.operands else 0
    return count


def _candidates(distribution: Distribution) -> Iterator[tuple[Approximation, bool]]:
    """The advised formulas, and each of the catalogue with its default constants."""
    advised = [approximation(item.label) for item in advice(distribution)[1]]
    plain = (Approximation(f, {}) for f in FORMULAS if f.distribution == distribution.family)
    seen = set()
    for f in (*advised, *plain):
        key = f.formula.id, *{**f.formula.defaults, **f.chosen}.values()
        if key not in seen:
            seen.add(key)
            yield f, f in advised


def sufficient(distribution: Distribution, within: Number) -> pd.DataFrame:
    """The formulas whose error is at most `within` per cent in every tail of at least .001.

    The fewest operations come first; among equals the smaller table, then the smaller error.

    >>> from molenaar import Poisson
    >>> sufficient(Poisson(30), 1).approximation[0]
    'II.5.10'
    """
    tolerance = rational("within", within)
    if tolerance <= 0:
        raise ValueError(f"within must be a positive number of per cent, not {within}")
    events = events_of(distribution)
    if not events:
        raise ValueError(f"{distribution!r} has no k at which both tails are at least .001")
    candidates, rows = dict(_candidates(distribution)), []
    table = error_frame(events, list(candidates)).relative_tail_error.to_numpy()
    for (f, advised), errors in zip(
        candidates.items(), table.reshape(len(events), -1).T, strict=True
    ):
        if float(np.abs(errors).max()) <= tolerance:  # Never so with a NaN among them.
            worst = first_largest(np.abs(errors))
            event = events[worst]
            at = event_label("upper" if event.upper else "lower", event.k + event.upper)
            rows.append((f.label, operations(f), _table_needed(f), advised, errors[worst], at))
    rows.sort(key=lambda row: (row[1], TABLES.index(row[2]), np.float32(abs(row[4]))))
    return pd.DataFrame(rows, columns=COLUMNS)
