"""The figure of a user's sweep."""

from math import ceil
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from molenaar.notation.names import Namer
from molenaar.parameters import PARAMETERS
from molenaar.render.figures.axes import STYLES, probability_scale, probit

_MOST_LINES = 7  # The styles after these have markers of their own.
_MOST_POINTS = 20_000
_TITLE_WIDTH = 38


def errors(frame: pd.DataFrame, name_of: Namer) -> Figure:
    """A panel for each approximation: lines for a few distributions, and dots for many."""
    count = max(1, frame.approximation.nunique())
    columns = min(3, count)
    figure = Figure(figsize=(max(6, 2.9 * columns), 1.2 + 2.2 * ceil(count / columns)))
    if frame.empty:
        figure.text(0.5, 0.5, "No tail of this sweep is as large as .001.", ha="center")
        return figure
    names = [name for name in PARAMETERS if frame[name].notna().any()]
    few = frame.groupby(names).ngroups <= _MOST_LINES
    frame = frame.assign(x=np.where(frame["tail"] == "upper", -1, 1) * probit(frame.exact))
    for i, (label, rows) in enumerate(frame.groupby("approximation", sort=False), 1):
        axes = figure.add_subplot(ceil(count / columns), columns, i)
        if few:
            for (values, line), style in zip(rows.groupby(names, sort=False), STYLES, strict=False):
                name = ", ".join(
                    f"{a.replace('lam', 'λ')} = {b:.10g}"
                    for a, b in zip(names, values, strict=True)
                )
                axes.plot(
                    line.x,
                    line.relative_tail_error,
                    marker=".",
                    ms=3,
                    label=name if i == 1 else None,
                    **style,
                )
        else:
            # Thinned evenly in order of size, so that the extremes stay.
            rows = rows.dropna(subset="relative_tail_error").sort_values("relative_tail_error")
            rows = rows.iloc[
                np.linspace(0, len(rows) - 1, min(len(rows), _MOST_POINTS)).astype(int)
            ]
            axes.plot(rows.x, rows.relative_tail_error, "k.", ms=1.5, rasterized=True)
        if rows.relative_tail_error.abs().max() > 30:
            axes.set_yscale("symlog", linthresh=1)
            axes.set_ylabel("logarithmic beyond ±1", size=7)
        axes.set_title(fill(str(name_of(label) or label), _TITLE_WIDTH), size=8, parse_math=False)
        axes.set_xlim(-3.2, 3.2)
        probability_scale(axes.xaxis, (0.001, 0.05, 0.5, 0.95, 0.999))
        axes.grid()
    figure.supylabel("relative tail error (%)", size=9)
    for axes in figure.axes[-columns:]:
        axes.set_xlabel(r"$P[X \leq k]$")
    if few:
        figure.legend(loc="outside upper center", ncols=min(3, max(2, columns)), handlelength=3.5)
    return figure
