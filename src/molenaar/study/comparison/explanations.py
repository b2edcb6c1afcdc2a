"""What is known about each cell that differs, and the errata that follow from the comparison."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from math import floor
from typing import Any, NamedTuple

import pandas as pd
import yaml

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import FLOAT64
from molenaar.approximations.formulas.binomial_by_poisson import lambda_3
from molenaar.distributions import Binomial, Poisson
from molenaar.published import reader
from molenaar.published.reading import decimals, read
from molenaar.study.comparison.printed import ERROR_TABLES
from molenaar.study.errata.record import Erratum
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.monograph.values.examples import camp_paulson_example
from molenaar.study.monograph.values.small_tables import poisson_for_binomial

UNEXPLAINED = "Unexplained. Without page images, a misprint cannot be told from a misreading."


class Known(NamedTuple):
    cells: Sequence[Mapping[str, str]] = ()
    text: str = ""
    check: str = "last_place"
    event: str = ""  # For which the printed number is right.
    erratum: bool = True


@cache
def _known() -> list[Known]:
    text = (files("molenaar.study.comparison") / "data/differences.yaml").read_bytes()
    return [Known(**row) for row in yaml.safe_load(text)]


def _about(cell: Any) -> Known:
    for known in _known():
        if any(all(getattr(cell, k) == v for k, v in x.items()) for x in known.cells):
            return known
    return Known()


def _other_event(values: Mapping[str, Any], cell: Any) -> str:
    value = float(values[cell.name])
    if not read(cell.printed).admits(value):
        return UNEXPLAINED
    event = _about(cell).event
    return f"The scan names the wrong event: for {event} the value is {value:.4g}, as printed."


def _last_place(cell: Any) -> str:
    scale = 10 ** decimals(cell.printed)
    if abs(read(cell.printed).value - cell.computed) * scale < 1 and scale > 1:
        return f"Less than one unit in the last place away. {UNEXPLAINED}"
    return UNEXPLAINED


def _cut_off(cell: Any) -> str:
    scale = 10 ** decimals(cell.printed)
    if floor(cell.computed * scale) == round(read(cell.printed).value * scale):
        return "The value seems to be cut off after four decimals, not rounded."
    return _last_place(cell)


_CHECKS: dict[str, Callable[[Any], str]] = {
    "camp_paulson_event": lambda cell: _other_event(camp_paulson_example(FLOAT64, 5), cell),
    "table_6_1_event": lambda cell: _other_event(poisson_for_binomial(125, "0.05", "≤", 2), cell),
    "cut_off": _cut_off,
    "last_place": _last_place,
}


def explain(cell: Any) -> str:
    known = _about(cell)
    return known.text or _CHECKS[known.check](cell)


def differences(comparison: pd.DataFrame) -> pd.DataFrame:
    """Every cell that differs or is missing."""
    found = comparison[comparison.status.isin(["differs", "missing"])]
    where = found[["block", "label", "heading"]].agg(
        lambda row: "; ".join(filter(None, row)), axis=1
    )
    found = found.assign(cell=where, explanation=[explain(cell) for cell in found.itertuples()])
    return found[
        ["part", "table", "row", "column", "cell", "printed", "computed", "status", "explanation"]
    ]


def _reversal_rule(comparison: pd.DataFrame) -> Erratum:
    """The row of Table III.7.3 that tells the two readings of rule (a) apart."""
    n, p, k = 20, 0.4, 10
    cell = comparison.query(
        "table == 'III.7.3' and block == 'n = 20, p = 0.4' "
        "and label == 'X ≥ 11' and heading == 'lambda_3'"
    ).iloc[0]
    exact = float(Binomial(n, p).sf(k))
    plain = float(Poisson(lambda_3.__wrapped__(FLOAT64, k, n, p)).sf(k))
    errors = [
        relative_tail_error(x, exact) for x in (plain, approximation("lambda_3").sf(k, n=n, p=p))
    ]
    return Erratum(
        "III.6",
        "rule (a) reverses λ₃ for k > n/2",
        "k + 1 > n/2, as Table III.7.3 was computed",
        f"At n = 20, p = .4, k = 10 the table has {cell.printed}; the error is {errors[0]:+.2f} "
        f"without reversal and {errors[1]:+.2f} with it.",
        "formula",
    )


def errata(comparison: pd.DataFrame, found: pd.DataFrame) -> Iterator[Erratum]:
    for whole, cell in zip(
        comparison.loc[found.index].itertuples(), found.itertuples(), strict=True
    ):
        known = _about(whole)
        if not known.erratum:
            continue
        place = "" if whole.source == "text" else f"Table {cell.table}: "
        reads = f"{place}{cell.printed or 'nothing'} ({cell.cell})"
        mend = (
            f"the same number, for the event {known.event}"
            if known.event
            else f"{cell.computed:.7g}"
        )
        yield Erratum(cell.table, reads, mend, cell.explanation, "number")
    yield _reversal_rule(comparison)
    damaged = comparison[(comparison.part == ERROR_TABLES) & (comparison.status == "scan_damage")]
    for name, cells in damaged.groupby("table", sort=False):
        first = cells.iloc[0]
        yield Erratum(
            name,
            f"a digit before the point in {len(cells)} of its cells, such as {first.printed}",
            f"no such digit: {first.repaired}",
            "A repair that sees only the text makes each agree. The table marks them.",
            "scan damage",
        )
    for name in reader.ERROR_TABLES:
        rows = [row.labels for row in reader.table(name).rows if row.labels["inferred"] == "yes"]
        if rows:
            yield Erratum(
                name,
                f"{len(rows)} of its events with the inequality the wrong way round",
                "the other direction",
                "The order of the rows shows it, and the printed probability then matches.",
                "scan damage",
            )
