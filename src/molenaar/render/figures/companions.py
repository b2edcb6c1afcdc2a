"""Figures for Hemelrijk's rule and for confidence intervals."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from molenaar.render.figures.axes import BLUE, ORANGE, STYLES


def hemelrijk(frame: pd.DataFrame) -> Figure:
    """Where the normal or the χ² approximation is better, and how often by (n + r)/N."""
    figure = Figure(figsize=(8.6, 4.3))
    plane, shares = figure.subplots(1, 2)
    frame = frame[frame.exact >= 0.001]
    size = frame[["IV.2.1", "IV.2.3", "IV.2.37", "IV.2.38"]].abs().round(8)
    normal = size["IV.2.1"] < size["IV.2.3"]
    for wins, style in (
        (~normal, {"marker": "x", "color": ORANGE, "label": r"$\chi^2$ wins"}),
        (normal, {"marker": "o", "facecolor": "none", "edgecolor": BLUE, "label": "normal wins"}),
    ):
        plane.scatter(
            (frame.n / frame.N)[wins], (frame.r / frame.N)[wins], s=12, linewidth=0.6, **style
        )
    plane.plot([0, 0.25], [0.5, 0.25], color="black", label="$n + r = N/2$")
    plane.set(xlabel="$n/N$", ylabel="$r/N$", xlim=(0, 0.52), ylim=(0, 0.52))
    plane.legend(loc="lower right")
    classical = size[["IV.2.1", "IV.2.3"]].min(axis=1)
    band = (np.ceil((frame.n + frame.r) * 20 / frame.N - 1e-9) - 0.5) / 20
    contests = {
        r"normal beats $\chi^2$": normal,
        "root for tails, IV.2.37, beats both": size["IV.2.37"] < classical,
        "root for middle, IV.2.38, beats both": size["IV.2.38"] < classical,
    }
    for (label, wins), style, marker in zip(contests.items(), STYLES, "os^", strict=False):
        shares.plot(100 * wins.groupby(band).mean(), marker=marker, ms=3, label=label, **style)
    shares.axvline(0.5, color="0.6", linewidth=0.8)
    shares.set(xlabel="$(n + r)/N$", ylabel="share of tails (%)", ylim=(-3, 103))
    shares.grid()
    shares.legend(loc="lower center", bbox_to_anchor=(0.5, 1), fontsize=7.5)
    return figure


def intervals(frame: pd.DataFrame) -> Figure:
    """The confidence interval of two methods at each k."""
    figure = Figure(figsize=(6, 4.4))
    axes = figure.subplots()
    methods = frame.groupby("method", sort=False)
    for (method, ends), shift, style, marker in zip(
        methods, (-0.1, 0.1), STYLES, "os", strict=False
    ):
        x = ends.k + shift
        axes.vlines(x, ends.lower, ends.upper, linewidth=1.6, label=f"{method} method", **style)
        axes.plot([*x, *x], [*ends.lower, *ends.upper], marker, color=style["color"], ms=4)
    axes.set(xlabel="$k$", ylabel="$M$", yticks=range(0, frame.upper.max() + 1, 2))
    axes.grid(axis="y")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def coverage(frame: pd.DataFrame) -> Figure:
    """A panel of coverage for each method, and one that compares their expected lengths."""
    frame = frame[frame.N == frame.N.max()]
    figure = Figure(figsize=(8.6, 7))
    *panels, lengths = figure.subplot_mosaic("abc;def;ghh").values()
    shortest = frame[frame.method == "test"].length.to_numpy()
    for (method, line), axes, style in zip(
        frame.groupby("method", sort=False), panels, STYLES, strict=False
    ):
        axes.plot(line.M, line.coverage, color="black", linewidth=0.6)
        axes.axhline(line.level.iloc[0], color=ORANGE, linestyle="--")
        axes.set(
            title=method,
            xlabel="$M$",
            ylabel="coverage",
            ylim=(min(0.93, line.coverage.min()), 1.002),
        )
        lengths.plot(line.M, line.length / shortest, label=method, **style)
    lengths.set(
        title="expected length over that of the test method", xlabel="$M$", ylim=(0.85, 1.25)
    )
    lengths.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=3.5)
    return figure
