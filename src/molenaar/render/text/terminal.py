"""The output of the commands: a table for a person, or CSV or JSON for a program.

`form` is "table", "csv" or "json". `read` holds the numbers that the command was given.
"""

import json
from collections.abc import Collection, Mapping
from math import isfinite
from typing import Any, TypeAlias

import mpmath
import pandas as pd
from tabulate import tabulate

from molenaar.notation.names import Namer
from molenaar.parameters import block_label, rational, spell
from molenaar.render.tables import layouts, numbers
from molenaar.render.tables.formats import Heading
from molenaar.render.templating import fill, headings
from molenaar.typing import Rational

_LARGEST_NUMBER = 10**300
_SIDES = {"less": "p, less", "greater": "p, greater", "two_sided": "p, two-sided"}

Read: TypeAlias = Mapping[str, Rational]


def _plain(value: object) -> object:
    """A value that JSON can hold. An mpf stays text if a float would turn it into 0 or infinity."""
    if isinstance(value, tuple):
        return list(value)
    if pd.isna(value) or value != value:
        return None
    if isinstance(value, mpmath.mpf):
        return float(value) if value == 0 or 1e-300 < abs(value) < 1e300 else mpmath.nstr(value, 17)
    return str(value) if isinstance(value, float) and not isfinite(value) else value


def _text(value: object, number: str) -> str:
    if isinstance(value, list):
        return " ".join(map(str, value))
    if value is None:
        return ""
    return format(value, number) if isinstance(value, float) else str(value)


def aligned(frame: pd.DataFrame, right: Collection[str] = ()) -> str:
    """The frame's cells as they are, under its headings. The columns in `right` are flush right."""
    sides = ["right" if name in right else "left" for name in frame] if len(frame) else None
    return tabulate(frame.to_numpy().tolist(), list(frame), disable_numparse=True, colalign=sides)


def records(frame: pd.DataFrame, form: str, number: str = ".6g") -> str:
    """The frame's rows. A table has headings in words, and floats in the format `number`."""
    rows = [
        [_plain(value) for value in row] for row in frame.astype(object).itertuples(index=False)
    ]
    if form == "json":
        return json.dumps([dict(zip(frame, row, strict=True)) for row in rows], indent=2)
    texts = [[_text(value, "" if form == "csv" else number) for value in row] for row in rows]
    if form == "csv":
        return pd.DataFrame(texts, columns=frame.columns).to_csv(index=False).rstrip("\r\n")
    words = [headings().get(name, name.replace("_", " ")) for name in frame]
    return aligned(pd.DataFrame(texts, columns=words))


def headed(read: Read, frame: pd.DataFrame, form: str, number: str = ".6g") -> str:
    """`records` with the numbers that the command read: as a heading, or as further columns."""
    if form == "table":
        return f"{block_label(read)}\n\n{records(frame, form, number)}"
    return records(_with_columns(frame, read), form)


def _with_columns(frame: pd.DataFrame, read: Read) -> pd.DataFrame:
    columns = {name: [_exact(value)] * len(frame) for name, value in read.items()}
    return frame.assign(**pd.DataFrame(columns, index=frame.index, dtype=object))


def _exact(value: Rational) -> int | float | str:
    """A number for CSV or JSON. It stays text if a float would alter it, as it would 1/3."""
    if -_LARGEST_NUMBER < value < _LARGEST_NUMBER:
        if value.denominator == 1:
            return value.numerator
        if rational("value", float(value)) == value:
            return float(value)
    return spell(value, decimal=True)


def probability(
    read: Read,
    k: Rational,
    quantity: str,
    approximation: str | None,
    value: mpmath.mpf,
    digits: int,
    form: str,
) -> str:
    """One value. In CSV and JSON it is text too, since a float would lose its digits."""
    text = None if mpmath.isnan(value) else mpmath.nstr(value, digits)
    if form == "table":
        sign, source = ("≈", f" by {approximation}") if approximation else ("=", "")
        shown = f"{sign} {text}" if text else f"is {numbers.UNDEFINED}"
        return f"{block_label(read)}\n{quantity} {shown}{source}"
    row = {"quantity": quantity, "approximation": approximation, "value": text}
    return records(_with_columns(pd.DataFrame([row], dtype=object), {**read, "k": k}), form)


def _with_label(heading: Heading) -> list[str]:
    """A formula without a number is typed by its name, so a terminal shows that too."""
    formula = heading.formula
    typed = [formula.id] if formula and not formula.number and formula.id != formula.title else []
    return [*heading.lines, *typed]


def errors(read: Read, frame: pd.DataFrame, name_of: Namer) -> str:
    """A row for each event and a column for each formula, as in Molenaar's error tables."""
    table = layouts.of_errors("", frame, name_of)
    if not table.rows:
        return f"{block_label(read)}: no tail of this distribution is as large as .001."
    header = ["\n".join(_with_label(heading)) for heading in table.header]
    rows = [[cell.text for cell in row.cells] for row in table.rows]
    body = tabulate(rows, header, disable_numparse=True, stralign="right")
    return f"{block_label(read)}: relative tail errors in per cent\n\n{body}"


def fisher(read: Read, frame: pd.DataFrame, form: str) -> str:
    """Fisher's test beside its approximations. The first row of the frame is the exact one."""
    if form != "table":
        return records(_with_columns(frame, read), form)

    def short(value: mpmath.mpf | float) -> str:
        return numbers.UNDEFINED if value != value else mpmath.nstr(mpmath.mpf(value), 6)

    exact = frame.iloc[0]
    shown = frame[["method", "description"]].assign(
        **{words: frame[side].map(short) for side, words in _SIDES.items()}
    )
    return (
        f"{block_label(read)}\n\n{records(shown, form)}\n\n"
        f"The two-sided value of an approximation is twice its smaller tail.\n"
        f"Odds ratio (conditional maximum likelihood): {short(exact.odds_ratio)}\n"
        f"Exact {100 * exact.level:.10g} % interval: {short(exact.low)} to {short(exact.high)}"
    )


def formula(entry: Mapping[str, Any], form: str, rules: str = "") -> str:
    """A catalogue entry: written out with its `rules`, or with its LaTeX in CSV and JSON."""
    if form == "table":
        return fill("formula.txt.jinja", entry=entry, rules=rules).rstrip()
    lines = (
        ",\\quad ".join([case["value"], *case["steps"]])
        + (rf"\quad\text{{if }} {case['condition']}" if case["condition"] else "")
        for case in entry["cases"]
    )
    row = {key: value for key, value in entry.items() if not isinstance(value, list)}
    return records(pd.DataFrame([row | {"latex": r" \\ ".join(lines)}], dtype=object), form)
