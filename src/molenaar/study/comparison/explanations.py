"""What is known about each cell that differs, and the errata that follow from the comparison."""

import re
from collections.abc import Iterator
from math import floor
from typing import Any

import pandas as pd

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import FLOAT64
from molenaar.approximations.formulas.binomial_by_poisson import lambda_3
from molenaar.distributions import Binomial, Poisson
from molenaar.published import reader
from molenaar.published.reading import decimals, read
from molenaar.study.comparison.printed import ERROR_TABLES, TERMS
from molenaar.study.errata.record import Erratum
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.monograph.values.examples import camp_paulson_example
from molenaar.study.monograph.values.small_tables import poisson_for_binomial

UNEXPLAINED = "Unexplained. Without page images, a misprint cannot be told from a misreading."
_WRONG_EVENT = "The scan names the wrong event: for"
_BY_KEY = {
    "a_and_b_4": "a and b are off by the same amount, which the scan cannot have caused. The "
    "simpler a = 13/8, b = 1/8 that the text goes on to use are close to the right values.",
    "a_and_b_2": "a and b are off by the same amount, which the scan cannot have caused. The "
    "simpler a = 2, b = 1/3 that the text goes on to use are closer to the right values.",
    "band_20": "Rule (a) as stated gives this band; the text seems to round it to twentieths.",
    "caption_II": "The caption multiplies rounded numbers: 1.0060 × .4060 = .40844.",
    "caption_SN": "The caption's own product, 1.3816 × .1085, is .1499.",
    "left_tail_exceptions": "There are three such tables, (8, 9, 34), (7, 10, 34) and (8, 9, 35), "
    "at the two values of N that the text names.",
    "nicholson_N": "254 follows if (n + 1)/(N + 2) is taken as exactly ¼.",
    "worked_normal_then_chi": "The two values are interchanged; section IV.2c has them right.",
    "chi_always_better": "1/9 follows exactly from the divisor 96 in that sentence, which should "
    "be 48. So the scan did not cause either.",
    "C1_3_6": "This is the value of C₁(4, 6, 8), which the next sentence needs.",
}
_BY_CELL = {
    ("IV.5.3", "+4.77"): "It looks like +.77 with a stray digit, but none of the three repairs "
    "gives that, and no rule is added for one cell.",
    (
        "IV.5.5",
        "+0.02",
    ): "The row above ends in the same two cells, so the scan may have copied it.",
}
# Differences that are no fault of the source: its own rounding, and a measure that is ours.
_NO_FAULT = ("band_20", "caption_II")
_R = (
    "R's fisher.test finds this with uniroot's default tolerance, about 1e-4, on the odds ratio or "
    "its reciprocal; we solve to 30 digits."
)


def _other_event(event: str, values: list[Any], cell: Any) -> str:
    value = float(values[cell.column])
    if not read(cell.printed).admits(value):
        return UNEXPLAINED
    return f"{_WRONG_EVENT} {event} the value is {value:.4g}, as printed."


def explain(cell: Any) -> str:
    key = cell.key.split(",")[0]
    if cell.status == "missing":
        return "The scanned row is one cell short, where two neighbouring cells are equal."
    if cell.part == TERMS:
        return "The measured error does not tend to this term. The errata give one that it does."
    if cell.table == "IV.3.1":
        return (
            "The value is λc's mean absolute relative tail error over that of its best rival, so "
            "λc is not superior by this measure. The monograph names no measure."
        )
    if (cell.table, cell.printed) in _BY_CELL:
        return _BY_CELL[cell.table, cell.printed]
    if key in _BY_KEY:
        return _BY_KEY[key]
    if key == "camp_paulson_example":
        return _other_event("y ≥ 5", camp_paulson_example(FLOAT64, at_least=5), cell)
    if (cell.table, cell.row) == ("III.6.1", 7):
        return _other_event("y ≤ 2", poisson_for_binomial(125, "0.05", 2, upper=False), cell)
    if cell.table.startswith("Slides"):
        return _R
    printed, scale = read(cell.printed).value, 10 ** decimals(cell.printed)
    if cell.table == "II.4.3" and floor(cell.computed * scale) == round(printed * scale):
        return "The value seems to be cut off after four decimals, not rounded."
    if abs(printed - cell.computed) * scale < 1 and scale > 1:
        return f"Less than one unit in the last place away. {UNEXPLAINED}"
    return UNEXPLAINED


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
    sound = comparison.key.str.startswith(_NO_FAULT) | (comparison.table == "IV.3.1")
    for cell in found[(found.part != TERMS) & ~sound[found.index]].itertuples():
        place = "" if comparison.source[cell.Index] == "text" else f"Table {cell.table}: "
        reads = f"{place}{cell.printed or 'nothing'} ({cell.cell})"
        event = re.match(f"{_WRONG_EVENT} (.*) the value", cell.explanation)
        mend = f"the same number, for the event {event[1]}" if event else f"{cell.computed:.7g}"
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
