"""Advice on formulas, and their rules, as the terminal shows them to a person."""

from collections.abc import Mapping, Sequence
from math import isnan
from textwrap import fill

import pandas as pd

from molenaar.parameters import block_label, spell
from molenaar.render.tables.numbers import UNDEFINED
from molenaar.render.text.terminal import aligned
from molenaar.typing import Rational

_WIDTH = 96
_ERROR = "The error is that of the smaller tail, relative to it, in the tails of at least .001."


def _paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))


def _error(per_cent: float) -> str:
    return "" if isnan(per_cent) else f"{per_cent:+.4g} %"


def recommendations(parameters: Mapping[str, Rational], advice: pd.DataFrame) -> str:
    """Each of Molenaar's recommendations, with the events that it is for and its worst error."""
    columns = {
        "for": advice.purpose,
        "formula": advice.approximation,
        "where": advice["range"].replace("all", "every P").str.replace("<=", "≤"),
        "events": advice.events,
        "worst error": advice.worst_relative_tail_error.map(_error),
        "at": advice["at"],
    }
    if advice.undefined.any():
        columns[f"{UNDEFINED} at"] = advice.undefined
    note = (
        f"This is the advice of Table {advice.table.iloc[0]}, and P is P[X ≤ k]. {_ERROR} The rows "
        "cover different events: each error is the worst in the range of P that the row is for."
    )
    table = aligned(pd.DataFrame(columns), right=("events", "worst error"))
    return _paragraphs(block_label(parameters), table, fill(note, _WIDTH))


def sufficient_formulas(
    parameters: Mapping[str, Rational], tolerance: Rational, formulas: pd.DataFrame
) -> str:
    """The formulas that keep within `tolerance` per cent for one distribution."""
    heading = f"{block_label(parameters)}, within {spell(tolerance, decimal=True)} %"
    if formulas.empty:
        return heading
    columns = {
        "formula": formulas.approximation,
        "operations": formulas.operations,
        "needs a table of the": formulas.table.replace("poisson", "Poisson"),
        "Molenaar's advice": formulas.advised.map({True: "yes", False: ""}),
        "worst error": formulas.worst_relative_tail_error.map(_error),
        "at": formulas["at"],
    }
    table = aligned(pd.DataFrame(columns), right=("operations", "worst error"))
    return _paragraphs(heading, table, _ERROR)


def rules(thresholds: pd.DataFrame) -> str:
    """Rules with a column for each tolerance, or "" if there are none."""
    if thresholds.empty:
        return ""
    tolerances = [name for name in thresholds if name.endswith("%")]
    texts = thresholds[tolerances].map(lambda x: "never" if isnan(x) else f"{x:,.10g}")
    shown = thresholds.assign(floor=thresholds.floor.map("{:g}".format), **texts).rename(
        columns={"approximation": "formula", "floor": "tails ≥"}
    )
    heading = "Rules for all sizes: the thresholds for a relative error within 10, 1 and 0.1 %"
    notes = []
    if thresholds.holds.str.contains("up to p").any():
        notes.append("The rules take p ≤ 1/2.")
    if thresholds.holds.str.contains("/N").any():
        notes.append("The rules take n ≤ r ≤ N/2.")
    if (thresholds.basis != "proved").any():
        notes.append("Where a rule is not proved, a search found no exception.")
    return _paragraphs(heading, aligned(shown, right=tolerances), "\n".join(notes))


def rules_applied(
    thresholds: pd.DataFrame,
    measures: Mapping[str, Rational],
    tolerances_met: Mapping[str, float],
    classical: Sequence[str],
) -> str:
    """`rules`, with the tolerance that each promises for a distribution with these `measures`."""
    promises = {label: f"within {tolerance:g} %" for label, tolerance in tolerances_met.items()}
    table = rules(thresholds.assign(here=[promises.get(x, "") for x in thresholds.approximation]))
    values = ", ".join(f"{name} = {float(value):.4g}" for name, value in measures.items())
    note = (
        f"The textbooks use {', '.join(classical)}. A formula may do better here than its rule "
        "promises, and only the main formulas have rules. `molenaar list FORMULA` adds those for "
        "tails of .05 and .01."
    )
    return f"{table}\nThis distribution has {values}.\n{fill(note, _WIDTH)}"
