"""The error polynomials and expansions, as scanned, each against the measured error."""

from collections.abc import Mapping
from functools import cache
from math import isnan

import pandas as pd

from molenaar.approximations import approximation
from molenaar.published import reader
from molenaar.study import require
from molenaar.study.errata.record import Erratum
from molenaar.study.orders.asymptotics import Measurement, measure, shifted, terms_agree

# For each term that fails: its table or equation, the faulty piece, and what mends it.
MENDS = [
    ("Table II.3.2", "+(xa**3 + 2*xa)", "-(xi**3 + 2*xi)"),
    ("Table II.4.2", "7*xi**3/24", "7*xi**3/72"),
    ("Table II.4.2", "- d*xi/3 + c*xi/2 - 5*xi/36", "- d*xi/3 + c*xi/2 - 17*xi/36"),
    ("Table II.4.2", "2*d*xi/3 - 23*xi/36", "2*(a-b)*xi/3 - 23*xi/36"),
    ("II.4.2", "(42 - 72*gamma)", "(138 - 216*gamma)"),
    ("II.5.5", "- 270*d**2", "+ 270*d**2"),
    ("III.3.3", "(-8 + 135*delta - 4*p*q", "(-32 + 135*delta - 16*p*q"),
    ("III.4.4", "(-xi**2 + 1)/6", "(-xi**2 + 1)/3"),
    ("III.4.21", "+ 144*b**2*p*q", "- 144*b**2*p*q"),
    ("III.5.10", "(q - p)", "(p - q)"),
    ("III.5.13", "(q - p)", "(p - q)"),
    ("III.5.16", "(-2 + 14*p*q)", "(-2 - 22*p*q)"),
    ("IV.2d, case (ii)", "(1 - 3*m*n)/96", "(1 - 3*m*n)/48"),
]


def _judge(record: Mapping[str, str], text: str) -> tuple[Measurement, bool]:
    terms = record.get("terms", "{}").replace("{}", text).split(";")
    f = shifted(approximation(record["approximation"].replace("{}", text)))
    mode = record["mode"].split()
    measured = measure(
        f,
        terms,
        symmetric="symmetric" in mode,
        of_deviate="deviate" in mode,
        at_alpha="at_alpha" in mode,
        ignoring=record.get("ignoring", ""),
    )
    return measured, terms_agree(measured, len(terms))


def _erratum(place: str, record: Mapping[str, str], before: Measurement) -> Erratum:
    text, label = record["printed"], record["approximation"]
    evidence = (
        f"The error of {label}, less the terms as the scan reads them, falls at order "
        f"{before.remainder_order:.1f}"
    )
    location = place.removeprefix("Table ").split(",")[0]
    for where, old, new in MENDS:
        if where == place and old in text:
            after, agrees = _judge(record, text.replace(old, new))
            require(agrees, f"the mended term of {place} does not describe the error")
            if place == "II.4.2":
                evidence = f"The term is right for II.4.4 to II.4.6. {evidence}"
            evidence += f"; mended, at order {after.remainder_order:.1f}. The formula is sound."
            return Erratum(
                location,
                f"{place}, for {label}: {text}",
                text.replace(old, new),
                evidence,
                "error term",
            )
    return Erratum(location, f"{place}: {text}", "unknown", evidence + ".", "error term")


@cache
def stated_terms() -> tuple[pd.DataFrame, list[Erratum]]:
    """Events for the comparison, where `computed` is the measured term over the printed one."""
    records = reader.records("polynomials") + [
        record | {"table": "expansions", "row": str(row), "column": "0"}
        for row, record in enumerate(reader.records("expansions"))
    ]
    events, errata = [], []
    for record in records:
        measured, agrees = _judge(record, record["printed"])
        # A term stated to vanish has no ratio; it agrees or it does not.
        ratio = float(agrees) if isnan(measured.ratio) else measured.ratio
        events.append((record["table"], f"{record['row']},{record['column']}", ratio, agrees))
        if not agrees:
            errata.append(
                _erratum(record.get("location", f"Table {record['table']}"), record, measured)
            )
    return pd.DataFrame(events, columns=["table", "key", "computed", "agrees"]), errata
