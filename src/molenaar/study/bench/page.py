"""All that the page of a user's formula shows."""

from math import nan
from typing import Any

import pandas as pd

from molenaar.approximations.catalogue.description import entry
from molenaar.approximations.evaluation import Approximation
from molenaar.outputs import Shown
from molenaar.study.atlas import reduction, summary
from molenaar.study.bench import ranking, tables
from molenaar.study.events import contours
from molenaar.study.orders.asymptotics import measure
from molenaar.study.rules.derivation import derived_rules
from molenaar.typing import Settings


def measured_order(f: Approximation) -> float:
    """The power at which the error of `f` falls, or NaN if it has no value in the limit."""
    try:
        return measure(f).order
    except (ArithmeticError, ValueError):
        return nan


def _shown(name: str, title: str, caption: str) -> Shown:
    formats = summary.FORMATS | dict.fromkeys(["mean", "rival_mean"], ".3f")
    return Shown("table", name, "", title, caption, formats=formats)


def contents(f: Approximation, settings: Settings, atlas: pd.DataFrame) -> dict[str, Any]:
    """What the template of the page needs, by the names that it uses.

    `settings` has the config's keys `tables`, `figures` and `atlas`. The argument `atlas` has the
    rows of the catalogue's formulas for the same distribution.
    """
    columns = list(tables.beside_the_best(f, settings["tables"]))
    own = ranking.through_the_atlas(f, settings["atlas"])
    family, sizes = f.formula.distribution, own[reduction.SIZES[f.formula.distribution]]
    return {
        "entry": entry(f),
        "order": measured_order(f),
        "rules": derived_rules(f).to_dict("records"),
        "columns": {name: errors for name, errors, _ in columns},
        "among_columns": (
            _shown(
                "columns",
                "Among the printed columns",
                "The mean size of the relative tail error over each table's rows, and the best of "
                "the columns there. A mean is blank if the formula is undefined in some row.",
            ),
            pd.DataFrame([outcome for *_, outcome in columns]),
        ),
        "contours": contours.of(f.label, settings["figures"]),
        "sizes": (sizes.min(), sizes.max()),
        "ranking": (
            _shown(
                "ranking",
                "Rank in the atlas",
                "By the mean size of the relative tail error. A formula that is undefined "
                "anywhere ranks below all that are not.",
            ),
            ranking.ranking(own, atlas),
        ),
        "worst_cases": (
            _shown(
                "worst",
                "Its worst cases",
                "In each region of the atlas. Skewness is p or r/N, and an upper tail is X > k.",
            ),
            summary.by_region(family, own).drop(columns="approximation"),
        ),
        "difference": own.difference_from_mpmath.max(),
        "size_of_difference": sizes.iloc[own.difference_from_mpmath.argmax()],
        "tolerance": reduction.TOLERANCE,
    }
