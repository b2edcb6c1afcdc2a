"""Every cell of the error tables as a small square, by its status."""

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

# From light to dark, so that they can be told apart in grey. The rare ones get a mark as well.
_STATUSES = {
    "match": ("#d5e4d2", "", "match as they stand"),
    "match_1970": ("#0b5394", "", "match with the Φ of 1970"),
    "scan_damage": ("#e69f00", "", "match once the scan is repaired"),
    "differs": ("#b2182b", "o", "differ"),
    "missing": ("black", "D", "missing from the scan"),
}
_PER_LINE = 7
_GAP, _TITLE = 2, 4  # In cells: between tables, and above each.


def cells(frame: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(8.6, 5.5))
    axes = figure.subplots()
    colours = ListedColormap([colour for colour, _, _ in _STATUSES.values()])
    tables = list(frame.groupby("table", sort=False))
    top = 0
    for start in range(0, len(tables), _PER_LINE):
        line, left = tables[start : start + _PER_LINE], 0
        for name, table in line:
            numbered = table.assign(number=table.status.map(list(_STATUSES).index))
            grid = numbered.pivot(index="row", columns="column", values="number").to_numpy()
            y, x = (np.arange(size + 1) for size in grid.shape)
            axes.pcolormesh(
                left + x, top + y, grid, cmap=colours, vmin=0, vmax=len(_STATUSES) - 1,
                edgecolors="white", linewidth=0.4,
            )  # fmt: skip
            axes.text(left, top - 0.8, name, size=9)
            for cell in table.itertuples():
                colour, mark, _ = _STATUSES[cell.status]
                if mark:
                    at = left + cell.column + 0.5, top + cell.row + 0.5
                    axes.plot(*at, mark, ms=10, mfc="none", mec=colour, mew=1.3)
            left += grid.shape[1] + _GAP
        top += max(table.row.max() + 1 for _, table in line) + _TITLE
    axes.set(aspect="equal", ylim=(top - _TITLE, -_TITLE / 2 - 1))
    axes.set_axis_off()
    counts = frame.status.value_counts()
    keys = [
        Line2D(
            [], [], linestyle="", marker=mark or "s", ms=8, mec=colour, mew=1.3,
            mfc="none" if mark else colour, label=f"{counts.get(status, 0):,} {words}",
        )
        for status, (colour, mark, words) in _STATUSES.items()
    ]  # fmt: skip
    figure.legend(handles=keys, loc="outside lower center", ncols=3, fontsize=9.5)
    return figure
