"""What the commands print."""

import json
from collections.abc import Mapping
from fractions import Fraction
from math import isfinite
from typing import Any

import mpmath
import pandas as pd
from tabulate import tabulate

from molenaar.parameters import block_label, rational, spell
from molenaar.render import numbers, tables

_MOST_PER_FILE = 5
_LARGEST_NUMBER = 10**300


def _plain(value: Any) -> Any:
    """A value that JSON can hold. An mpf stays text if a float would turn it into 0 or infinity."""
    if isinstance(value, tuple):
        return list(value)
    if pd.isna(value) or value != value:
        return None
    if isinstance(value, mpmath.mpf):
        return float(value) if value == 0 or 1e-300 < abs(value) < 1e300 else mpmath.nstr(value, 17)
    return str(value) if isinstance(value, float) and not isfinite(value) else value


def _text(value: Any, form: str) -> str:
    if isinstance(value, list):
        return " ".join(map(str, value))
    if value is None:
        return ""
    return format(value, form) if isinstance(value, float) else str(value)


def records(frame: pd.DataFrame, form: str, number: str = ".6g") -> str:
    rows = [
        [_plain(value) for value in row] for row in frame.astype(object).itertuples(index=False)
    ]
    if form == "json":
        return json.dumps([dict(zip(frame, row, strict=True)) for row in rows], indent=2)
    texts = [[_text(value, "" if form == "csv" else number) for value in row] for row in rows]
    if form == "csv":
        return pd.DataFrame(texts, columns=frame.columns).to_csv(index=False).rstrip("\r\n")
    return tabulate(texts, list(frame), disable_numparse=True)


def headed(read: Mapping[str, Any], frame: pd.DataFrame, form: str, number: str) -> str:
    """`records` with the numbers that the command read: as a heading, or as further columns."""
    if form == "table":
        return f"{block_label(read)}\n\n{records(frame, form, number)}"
    return records(_with_columns(frame, read), form)


def _with_columns(frame: pd.DataFrame, read: Mapping[str, Any]) -> pd.DataFrame:
    columns = {name: [_exact(value)] * len(frame) for name, value in read.items()}
    return frame.assign(**pd.DataFrame(columns, index=frame.index, dtype=object))


def _exact(value: Fraction | int) -> int | float | str:
    """A number for CSV or JSON. It stays text if a float would alter it, as it would 1/3."""
    if -_LARGEST_NUMBER < value < _LARGEST_NUMBER:
        if value.denominator == 1:
            return value.numerator
        if rational("value", float(value)) == value:
            return float(value)
    return spell(value, decimal=True)


def probability(
    read: Mapping[str, Any],
    k: Fraction | int,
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


def errors(read: Mapping[str, Any], frame: pd.DataFrame) -> str:
    table = tables.of_errors("", frame)
    if not table.rows:
        return f"{block_label(read)}: no tail of this distribution is as large as .001."
    header = [
        heading.replace("(", "\n").replace(", ", "\n").removesuffix(")") for heading in table.header
    ]
    rows = [[cell.text for cell in row.cells] for row in table.rows]
    body = tabulate(rows, header, disable_numparse=True, stralign="right")
    return f"{block_label(read)}: relative tail errors in per cent\n\n{body}"


def fisher(read: Mapping[str, Any], frame: pd.DataFrame, form: str) -> str:
    if form != "table":
        return records(_with_columns(frame, read), form)

    def short(value: Any) -> str:
        return numbers.UNDEFINED if value != value else mpmath.nstr(mpmath.mpf(value), 6)

    exact, sides = frame.iloc[0], ["less", "greater", "two_sided"]
    shown = frame[["method", "description"]].assign(
        **{side: frame[side].map(short) for side in sides}
    )
    return (
        f"{block_label(read)}\n\n{records(shown, form)}\n\n"
        f"The two-sided value of an approximation is twice its smaller tail.\n"
        f"Odds ratio (conditional maximum likelihood): {short(exact.odds_ratio)}\n"
        f"Exact {100 * exact.level:.10g} % interval: {short(exact.low)} to {short(exact.high)}"
    )


def differences(frame: pd.DataFrame, files: int, tolerance: str) -> str:
    if frame.empty:
        return f"All {files} files agree with the reference results ({tolerance})."
    lines = []
    for file, found in frame.groupby("file", sort=False):
        lines += [
            f"{file}: {row.where}: the reference has {row.reference}, this run {row.found}"
            for row in found.head(_MOST_PER_FILE).itertuples()
        ]
        if len(found) > _MOST_PER_FILE:
            lines.append(f"{file}: {len(found) - _MOST_PER_FILE} more; --format csv lists all")
    return "\n".join([*lines, f"{frame.file.nunique()} of {files} files differ ({tolerance})."])
