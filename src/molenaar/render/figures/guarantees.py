"""The ranges in which each formula is guaranteed."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from molenaar.render.figures.axes import BLUE, plain_log_ticks, short

_LEFT = 0.003  # Where the logarithmic axis begins, and so a bar that has no threshold.
_OUTSIDE = "0.9"
_CROSS: dict[str, Any] = {"marker": "x", "markersize": 4, "linestyle": ""}
_MEASURES = {"λ": r"$\lambda$", "npq": "$npq$"}


def _panel(axes: Axes, rows: pd.DataFrame, right: float) -> None:
    largest = rows.largest.max()
    axes.axvspan(largest, right, color=_OUTSIDE, linewidth=0, zorder=0)
    for y, row in enumerate(rows.itertuples()):
        if pd.notna(row.threshold):
            start = max(row.threshold, _LEFT)
            axes.barh(y, largest - start, left=start, height=0.7, color=BLUE)
            # A number to the left of a long bar would leave the panel.
            inside = start < 20 * _LEFT
            axes.annotate(
                short(row.threshold) if row.threshold else "all",
                (start, y),
                (9 if inside else -3, -0.5),
                textcoords="offset points",
                ha="left" if inside else "right",
                va="center",
                size=7.5,
                color="white" if inside else "black",
            )
        if pd.notna(row.outside):
            on_bar = pd.notna(row.threshold)
            axes.plot(row.outside, y, color="white" if on_bar else "black", **_CROSS)
    for y in (rows.role != rows.role.shift()).to_numpy().nonzero()[0][1:]:
        axes.axhline(y - 0.5, color="0.5", linewidth=0.6)
    measure = rows.measure.iloc[0]
    axes.set(xscale="log", xlim=(_LEFT, right), ylim=(len(rows) - 0.4, -0.6))
    axes.set_xlabel(_MEASURES.get(measure, measure), labelpad=1)
    axes.set_title(f"within {short(rows.tolerance.iloc[0])} %", size=8.5)
    plain_log_ticks(axes.xaxis, (1,))
    axes.tick_params(labelsize=7.5)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="y")


def thresholds(frame: pd.DataFrame) -> Figure:
    """One row of panels for each family, and one column for each tolerance."""
    families = list(frame.groupby("distribution", sort=False))
    heights = [rows.approximation.nunique() + 4.5 for _, rows in families]
    figure = Figure(figsize=(9.6, 0.5 + 0.185 * sum(heights)))
    grid = figure.subplots(
        len(families), frame.tolerance.nunique(), sharey="row", height_ratios=heights, squeeze=False
    )
    for (family, rows), panels in zip(families, grid, strict=True):
        right = 2 * rows[["largest", "outside"]].max().max()
        for axes, (_, own) in zip(panels, rows.groupby("tolerance", sort=False), strict=True):
            _panel(axes, own, right)
        panels[0].set_yticks(range(len(own)), own.name)
        title = f"{family.capitalize()}: {rows['range'].iloc[0]}"
        panels[0].annotate(
            title, (0, 1), (-6, 6), "axes fraction", "offset points", ha="right", weight="bold"
        )
        for role, places in own.reset_index().groupby("role").groups.items():
            panels[-1].annotate(
                role, (1, (places[0] + places[-1]) / 2), (4, 0), ("axes fraction", "data"),
                "offset points", va="center", size=7.5, style="italic",
            )  # fmt: skip
    keys = [
        Patch(color=BLUE, label="guaranteed, from the number shown"),
        Patch(color=_OUTSIDE, label="beyond the range"),
        Line2D([], [], label="broken by a distribution outside the range", color="black", **_CROSS),
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=3)
    return figure
