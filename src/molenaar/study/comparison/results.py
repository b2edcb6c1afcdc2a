"""Everything that follows from putting computed values beside the print."""

from typing import Any

import pandas as pd

from molenaar import outputs
from molenaar.published import reader
from molenaar.study.comparison import evidence, explanations
from molenaar.study.comparison.printed import (
    COMPANIONS,
    ERROR_TABLES,
    KEY,
    SMALL_TABLES,
    TERMS,
    TEXT,
)
from molenaar.study.comparison.statuses import agreement, compare, keyed
from molenaar.study.monograph.phi_routines import ROUTINES

COLUMNS = [
    "table", "row", "column", "printed", "computed", "status", "computed_1970", "repair",
    "repaired", "part", "block", "label", "heading",
]  # fmt: skip


@outputs.frame("pages")
def pages(judged: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """The cells that the tables show: the printed ones, and any that the config adds."""
    cells = keyed(cells)
    own = judged[[*KEY, "printed", "status"]]
    shown = cells.rename(columns={"event": "label"}).merge(own, on=KEY, how="left")
    shown["row"] = (shown.column == 0).groupby(shown.table).cumsum() - 1
    shown = shown.fillna({"printed": "", "status": "not printed"})
    shown = shown.assign(part=ERROR_TABLES, statement=False)
    every_cell = pd.concat([shown, judged[judged.part != ERROR_TABLES]], ignore_index=True)
    return every_cell[[*COLUMNS[:6], *COLUMNS[9:], "statement", "source"]]


@outputs.frame("judged")
def judged(cells: pd.DataFrame, values: pd.DataFrame, terms: pd.DataFrame) -> pd.DataFrame:
    """Every printed cell, with its computed value and its status."""
    return compare(pd.concat([keyed(cells), values, terms]))


@outputs.table(
    "agreement",
    section="method",
    title="Agreement with the print",
    caption="""Printed cells by status.""",
    folded=False,
)
def by_part(judged: pd.DataFrame) -> pd.DataFrame:
    return agreement(judged, ["part"])


@outputs.table(
    "agreement-by-table",
    section="method",
    title="Agreement by table and section",
    caption="""Printed cells by status.""",
)
def by_table(judged: pd.DataFrame) -> pd.DataFrame:
    return agreement(judged, ["part", "table"])


@outputs.figure(
    "cells",
    section="verdict",
    title="Every cell of the thirteen error tables",
    caption="Each square is one printed number, in its place on the page, coloured by its status.",
    drawing="statuses.cells",
)
def statuses(judged: pd.DataFrame) -> pd.DataFrame:
    return judged.loc[judged.part == ERROR_TABLES, ["table", "row", "column", "status"]]


def _error_cells(judged: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """The judged cells of the error tables, with their value under each routine for Φ."""
    return judged.merge(keyed(cells)[[*KEY, *ROUTINES]], on=KEY)


@outputs.table(
    "phi-routines",
    section="method",
    title="Agreement under five routines for Φ",
    caption="""The cells of the thirteen error tables that belong to normal approximations, under
    the true Φ and four approximations from Abramowitz and Stegun (A&S); and the signs
    of all printed zeros.""",
    folded=False,
)
def phi_routines(judged: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    return evidence.phi_routines(_error_cells(judged, cells))


@outputs.table(
    "repairs",
    section="method",
    title="How often a repair accepts a wrong value",
    caption="""Each repaired text is paired with the computed value of every other error cell,
    and of every other cell in its column. The note's table gives some cells a second,
    independent reading.""",
    folded=False,
    formats={"% accepted from any cell": ".2f", "% accepted from the same column": ".2f"},
)
def repairs(judged: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    return evidence.repair_rules(_error_cells(judged, cells))


@outputs.table(
    "differences",
    section="method",
    title="Every cell that differs or is missing",
    caption="""For an error term, the computed value is the measured term over the printed one.
    Not every difference is an erratum: some come from rounding, from another program's
    tolerance, or from a choice of ours.""",
    formats={"computed": ".7g"},
    hidden=("part",),
)
def differences(judged: pd.DataFrame) -> pd.DataFrame:
    return explanations.differences(judged)


_SECTIONS = {
    ERROR_TABLES: "error-tables", SMALL_TABLES: "audit", TERMS: "formulas", TEXT: "audit",
}  # fmt: skip
_TEXT_PARTS = {"running-text": TEXT, "companion-values": COMPANIONS}


def _declare_printed(name: str, kind: str, entry: dict[str, Any]) -> None:
    """Declare the output that sets one printed table, from its entry in tables.yaml."""

    @outputs.table(
        name,
        section=entry.get("section", _SECTIONS[kind]),
        title=entry["title"],
        caption=entry["caption"],
        layout="text" if kind == TEXT else "printed",
        folded=kind != ERROR_TABLES,
        options={"stub": entry.get("stub", "event")},
    )
    def page(pages: pd.DataFrame) -> pd.DataFrame:
        if kind == TEXT:
            return pages[(pages.source == "text") & (pages.part == _TEXT_PARTS[name])]
        return pages[pages.source == name]


for _kind, _entries in reader.TABLES.items():
    for _name, _entry in _entries.items():
        _declare_printed(_name, _kind, _entry)
