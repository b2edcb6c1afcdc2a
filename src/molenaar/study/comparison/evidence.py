"""The evidence for the two excuses that a cell can have: the Φ of 1970, and scan damage."""

import re

import numpy as np
import pandas as pd

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.published.reading import REPAIRS, read, repairs
from molenaar.study.monograph.phi_routines import ROUTINES

_EXACT_ZERO = 1e-9  # At P = 1/2 the error is 0 and rounding alone gives it a sign.


def phi_routines(cells: pd.DataFrame) -> pd.DataFrame:
    """Agreement in the columns of normal approximations, under each routine for Φ."""
    errors = cells[(cells.column > 0) & (cells.printed != "")]
    kinds = {label: approximation(label).formula.kind for label in errors.heading.unique()}
    normal = errors[errors.heading.map(kinds) == "normal"]
    zeros = errors[
        [re.fullmatch(r"[-+](0?\.00|0\.0)", text) is not None for text in errors.printed]
    ]
    sign = np.where(zeros.printed.str.startswith("-"), -1, 1)
    rows = []
    for routine in ROUTINES:
        pairs = list(zip(normal.printed, normal[routine], strict=True))
        as_read = [read(text).admits(value) for text, value in pairs]
        repaired = sum(
            not direct and any(read(x).admits(value) for x in repairs(text).values())
            for direct, (text, value) in zip(as_read, pairs, strict=True)
        )
        wrong = int((sign * zeros[routine] < -_EXACT_ZERO).sum())
        left = len(pairs) - sum(as_read) - repaired
        rows.append((routine, len(pairs), sum(as_read), repaired, left, len(zeros), wrong))
    columns = [
        "routine", "normal_cells", "agree_as_scanned", "agree_after_repair", "disagree",
        "printed_zeros", "zeros_with_wrong_sign",
    ]  # fmt: skip
    return pd.DataFrame(rows, columns=columns)


def _accepted(texts: list[str], values: np.ndarray) -> np.ndarray:
    """Whether each value agrees with any of the texts to its last place."""
    readings = [read(text) for text in texts]
    return np.any([np.abs(values - x.value) <= x.half_unit for x in readings], axis=0)


def repair_rules(cells: pd.DataFrame) -> pd.DataFrame:
    """How often a repaired text would accept a value that belongs to another cell.

    Every pairing is tried, which is the average over all shuffles. The last row does the same
    for the cells that match as they stand.
    """
    errors = cells[(cells.column > 0) & (cells.printed != "")].reset_index(drop=True)
    values = errors.computed_1970.to_numpy()
    column = errors.groupby(["table", "column"]).ngroup().to_numpy()
    note = errors[errors.table == "SN.1"].set_index(["block", "label", "heading"]).printed.to_dict()
    groups = {rule: errors[errors.repair == rule] for rule in REPAIRS}
    groups["any rule"] = errors[errors.status == "scan_damage"]
    groups["no repair (status match)"] = errors[errors.status == "match"]
    rows = []
    for name, group in groups.items():
        rates, twins = [], []
        for cell in group.itertuples():
            options = repairs(cell.printed)
            texts = [options[name]] if name in REPAIRS else list(options.values())
            accepted = _accepted(texts if cell.repair else [cell.printed], values)
            others = np.arange(len(values)) != cell.Index
            same_column = others & (column == column[cell.Index])
            rates.append((accepted[others].mean(), accepted[same_column].mean()))
            twin = note.get((cell.block, cell.label, cell.heading))
            if twin and cell.table != "SN.1":
                twins.append(read(twin).value == read(cell.repaired or cell.printed).value)
        means = 100 * np.mean(rates, axis=0) if rates else (np.nan, np.nan)
        rows.append((name, len(group), *means, len(twins), sum(twins)))
    columns = [
        "rule", "cells", "% accepted from any cell", "% accepted from the same column",
        "also in SN.1", "SN.1 reads the same",
    ]  # fmt: skip
    return pd.DataFrame(rows, columns=columns)
