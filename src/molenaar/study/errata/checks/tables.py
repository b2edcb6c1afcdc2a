"""Checks of the error tables as wholes, and of the rules and figures behind them."""

from collections import Counter
from collections.abc import Iterable
from typing import cast

import pandas as pd

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.formulas.binomial_by_poisson import lambda_3
from molenaar.distributions import Binomial, Poisson
from molenaar.parameters import block_label
from molenaar.published import reader
from molenaar.published.reading import read
from molenaar.study import require
from molenaar.study.comparison.printed import ERROR_TABLES
from molenaar.study.comparison.statuses import selected
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.events.labels import event_label


def _by_table(tables: Iterable[str]) -> str:
    return ", ".join(f"{count} in {table}" for table, count in Counter(tables).items())


def repaired_cells(judged: pd.DataFrame) -> str:
    """Count, by table, the cells that agree only after a repair of their text."""
    damaged = selected(judged, [{"part": ERROR_TABLES, "status": "scan_damage"}])
    return (
        f"{len(damaged)} cells agree after a repair that sees only the text: "
        f"{_by_table(damaged.table)}."
    )


def reversed_events(judged: pd.DataFrame) -> str:
    """Count, by table, the events whose direction was inferred from the order of the rows."""
    rows = [
        (name, index)
        for name in reader.ERROR_TABLES
        for index, row in enumerate(reader.table(name).rows)
        if row.labels["inferred"] == "yes"
    ]
    probabilities = judged[judged.column == 0].set_index(["table", "row"]).status[rows]
    return (
        f"The order of the rows gives the other direction in {len(rows)} events, and the printed "
        f"probability then matches in {(probabilities == 'match').sum()}: "
        f"{_by_table(name for name, _ in rows)}."
    )


def equal_to_neighbour(cells: pd.DataFrame, judged: pd.DataFrame) -> str:
    """Confirm that a lost cell would read like the one to its left, once that is repaired."""
    (lost,) = cells.itertuples()
    place = {"table": lost.table, "row": lost.row, "column": lost.column - 1}
    (left,) = selected(judged, [place]).itertuples()
    text = left.repaired or left.printed
    require(read(text).admits(lost.computed), f"the lost cell of {lost.table} is not {text}")
    return f"Recomputed: {left.computed:+.4f} and {lost.computed:+.4f}, which both read {text}."


def reversed_in_table(judged: pd.DataFrame, table: str, n: int, p: float, k: int) -> str:
    """Confirm that a table reverses λ₃ in a row with k ≤ n/2 < k + 1, as the text would not."""
    place = {"block": block_label({"n": n, "p": p}), "label": event_label("upper", k + 1)}
    (cell,) = selected(judged, [{"table": table, "heading": "lambda_3", **place}]).itertuples()
    exact = float(Binomial(n, p).sf(k))
    unreversed_lam = cast(float, lambda_3.__wrapped__(FLOAT64, k, n, p))
    plain = relative_tail_error(float(Poisson(unreversed_lam).sf(k)), exact)
    reversed_ = relative_tail_error(approximation("lambda_3").sf(k, n=n, p=p), exact)
    printed = read(cell.printed)
    require(printed.admits(reversed_) and not printed.admits(plain), f"the reversal in {table}")
    return (
        f"At n = {n}, p = {p}, k = {k} the table has {cell.printed}; the error is {plain:+.2f} "
        f"without reversal and {reversed_:+.2f} with it."
    )


def figure_caption(boundaries: pd.DataFrame) -> str:
    """Confirm that the mended caption of Figure III.7.1 fits the advised limits on p better."""
    advised = boundaries["advised in Table III.7.1"]
    mended, as_read = boundaries["against k + 3/4"], boundaries["against k + 1/2"]
    nearer = (mended - advised).abs().sum() < (as_read - advised).abs().sum()
    require(nearer, "the caption of Figure III.7.1 fits the advice as it reads")

    def listed(column: pd.Series) -> str:
        return ", ".join(f"{p:.2f}" for p in column)

    return (
        f"At n = {', '.join(map(str, boundaries.n))} Bolshev's approximation loses its lead at "
        f"p = {listed(mended)} against the mended form and at {listed(as_read)} against the "
        f"caption's; Table III.7.1 advises {listed(advised)}."
    )
