"""Each cell of the thirteen error tables, enclosed by Arb and judged again."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import inf, nextafter
from typing import Protocol

import pandas as pd
from flint import arb

from molenaar import outputs
from molenaar.approximations.arithmetic.ball_numbers import Ball, Operand, head, lifted, working
from molenaar.approximations.arithmetic.balls import Balls
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.distributions import FAMILIES
from molenaar.published import reader
from molenaar.study.comparison.results import COLUMNS
from molenaar.study.comparison.statuses import judge
from molenaar.study.proofs.prover.cases import Case

# Our values are float64. Relative for a probability; for an error in per cent, relative above 1.
AGREEMENT = 1e-9
WIDEST = 1e-15  # Of an enclosure: far below the width of any printed text's interval.
# Abramowitz and Stegun 7.1.28, from the sixth power down, as exact decimals.
_HASTINGS = [
    Fraction(a, 10**10)
    for a in (430638, 2765672, 1520143, 92705272, 422820123, 705230784, 10**10)
]  # fmt: skip

_named = cache(approximation)


class Cell(Protocol):
    """A row of the frame `judged`: one printed cell, with our values and its status."""

    table: str
    row: int
    column: int
    heading: str
    printed: str
    computed: float
    computed_1970: float
    status: str


class Balls1970(Balls):
    """Ball arithmetic with Hastings' approximation in place of Φ."""

    def Phi(self, u: Operand) -> Ball:
        u = lifted(u)
        x, total = abs(u) / self.sqrt(2), self.number(0)
        for coefficient in _HASTINGS:
            total = total * x + self.number(coefficient)
        tail = total**-16 / 2
        return self.where(u < 0, tail, 1 - tail)


@cache
def _event(table: str, row: int) -> tuple[Case, bool]:
    """The event of a printed row, and whether it is the upper tail."""
    labels = reader.table(table).rows[row].labels
    family = "poisson" if "lam" in labels else "binomial" if "p" in labels else "hypergeometric"
    values = tuple(Fraction(labels[name]) for name in FAMILIES[family].parameter_names)
    upper = labels["tail"] == "upper"
    return Case(family, values, int(labels["bound"]) - upper), upper


def _enclosures(cell: Cell) -> tuple[arb, arb]:
    """The cell's value with the true Φ, and with that of 1970."""
    case, upper = _event(cell.table, cell.row)
    if cell.column == 0:
        return case.tail(upper), case.tail(upper)
    f = _named(cell.heading)
    true = case.error(f, upper)
    of_1970 = case.error(f, upper, Balls1970()) if f.formula.kind == "normal" else true
    return head(true.value), head(of_1970.value)


def _ends(ball: arb) -> tuple[float, float]:
    return nextafter(float(ball.lower()), -inf), nextafter(float(ball.upper()), inf)


def _objections(cell: Cell) -> Iterator[str]:
    """The reasons why a cell cannot be certified."""
    balls = _enclosures(cell)
    if not all(ball.is_finite() and ball.rad() < WIDEST for ball in balls):
        yield "the enclosure is too wide"
        return
    ours = cell.computed, cell.computed_1970
    for ball, value, name in zip(balls, ours, ("true Φ", "Φ of 1970"), strict=True):
        if not abs(ball - value) < AGREEMENT * max(abs(value), 1.0 if cell.column else 0.0):
            yield f"with the {name} we have {value:.10g}, and Arb has {float(ball):.10g}"
    # A text admits an interval of values, so what holds at both ends holds in between.
    statuses = {judge(cell.printed, *pair)[0] for pair in product(*map(_ends, balls))}
    if statuses != {cell.status}:
        yield f"the enclosure gives the status {' or '.join(sorted(statuses))}"


@outputs.frame("certificates")
def certificates(judged: pd.DataFrame) -> pd.DataFrame:
    """A cell is certified if its enclosures agree with our values and decide its status."""
    cells = judged[judged.table.isin(reader.ERROR_TABLES) & (judged.source == judged.table)]
    with working():
        objections = ["; ".join(_objections(cell)) for cell in cells.itertuples()]
    places = cells[["table", "row", "column", "status"]].reset_index(drop=True)
    return places.assign(certified=[not text for text in objections], objection=objections)


@outputs.frame("comparison", "results/comparison.parquet")
def comparison(judged: pd.DataFrame, certificates: pd.DataFrame) -> pd.DataFrame:
    """Every printed cell with its status. `certified` is null outside the thirteen tables."""
    place = ["table", "row", "column"]
    marks = certificates[[*place, "certified"]].astype({"certified": "boolean"})
    return judged[COLUMNS].merge(marks, on=place, how="left", validate="many_to_one")


@outputs.table(
    "certified",
    section="guarantees",
    title="Certified cells",
    caption="""The cells of the thirteen error tables, by status. A cell is certified if Arb's
    enclosures, with the true Φ and with that of 1970, agree with our values to nine digits and are
    narrow enough to decide its status. Any other cell is listed by table, row and column.""",
    folded=False,
)
def counts(certificates: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for status, cells in [*certificates.groupby("status", sort=False), ("all", certificates)]:
        failed = cells[~cells.certified] if status != "all" else cells[:0]
        places = (f"{x.table}, {x.row}, {x.column} ({x.objection})" for x in failed.itertuples())
        rows.append((status, len(cells), int(cells.certified.sum()), "; ".join(places)))
    return pd.DataFrame(rows, columns=["status", "cells", "certified", "not certified"])
