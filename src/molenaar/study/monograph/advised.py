"""Molenaar's advice for one distribution, beside the errors that following it gives."""

import pandas as pd

from molenaar.approximations.catalogue.advice import Advice, advice
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.distributions import Distribution
from molenaar.study.events.errors import Event, error_frame, events_of
from molenaar.study.events.labels import event_label

COLUMNS = [
    "table", "purpose", "approximation", "range", "events", "undefined",
    "worst_relative_tail_error", "at",
]  # fmt: skip


def _covers(item: Advice, event: Event) -> bool:
    if item.middle is None:
        return True
    low, high = item.middle
    in_middle = event.exact >= (round(1 - high, 6) if event.upper else low)
    return in_middle != item.for_tails


def _range(item: Advice) -> str:
    if item.middle is None:
        return "all"
    low, high = item.middle
    return f"P < {low} or P > {high}" if item.for_tails else f"{low} <= P <= {high}"


def advised(distribution: Distribution) -> pd.DataFrame:
    """Each recommendation's worst error over the tails of at least .001 that it is meant for."""
    table, items = advice(distribution)
    events = events_of(distribution)
    rows = []
    for item in items:
        covered = [event for event in events if _covers(item, event)]
        errors = error_frame(covered, [approximation(item.label)])
        defined = errors.dropna(subset="relative_tail_error")
        worst, at = float("nan"), ""
        if len(defined):
            row = defined.loc[defined.relative_tail_error.abs().idxmax()]
            worst = row.relative_tail_error
            at = event_label(row["tail"], row.k + (row["tail"] == "upper"))
        undefined = len(errors) - len(defined)
        rows.append(
            (table, item.purpose, item.label, _range(item), len(errors), undefined, worst, at)
        )
    return pd.DataFrame(rows, columns=COLUMNS)
