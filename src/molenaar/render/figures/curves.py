"""The monograph's other figures."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Arc
from matplotlib.ticker import LogLocator

from molenaar.render.figures.axes import (
    BLUE,
    ORANGE,
    STYLES,
    plain_log_ticks,
    probability_scale,
    probit,
)


def summary(frame: pd.DataFrame, names: dict[str, str]) -> Figure:
    """The Poisson distribution function and its approximations, on a normal-probability scale."""
    figure = Figure(figsize=(7.6, 5.6))
    axes = figure.subplots()
    names = {"exact": "exact"} | names
    for i, (lam, curves) in enumerate(frame.groupby("lam")):
        for (column, name), style in zip(names.items(), STYLES, strict=False):
            marker = "." if column == "exact" else ""
            axes.plot(
                curves.k,
                probit(curves[column]),
                label=None if i else name,
                marker=marker,
                ms=4,
                **style,
            )
        top = np.interp(3.3, probit(curves["II.3.1(c=1/2)"]), curves.k)
        axes.text(top, 3.36, rf"$\lambda = {lam:g}$", ha="center", va="bottom", fontsize=8)
    axes.set(xlabel="$k$", ylabel=r"$F_\lambda(k)$", ylim=(-3.3, 3.3), xlim=(-0.5, 35))
    probability_scale(axes.yaxis)
    axes.grid()
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def nomogram(frame: pd.DataFrame) -> Figure:
    """The Poisson distribution function against λ, with a curve for each k."""
    figure = Figure(figsize=(7, 6))
    axes = figure.subplots()
    low, high = (-0.6, 3.8) if frame.lam.max() < 1.5 else (-3.2, 3.2)
    for i, (k, curve) in enumerate(frame.groupby("k")):
        height = probit(curve.P.clip(1e-12, 1 - 1e-12))
        axes.plot(curve.lam, height, color="black", linewidth=0.8)
        shown = np.flatnonzero((height < high - 0.15) & (height > low + 0.15))
        if len(shown):
            at = shown[int(len(shown) * (0.25 + 0.2 * (i % 2)))]
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}
            text = f"{k}" if i else f"$k = {k}$"
            axes.text(
                curve.lam.iloc[at], height[at], text, ha="center", va="center", size=8, bbox=box
            )
    ticks = (0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999)
    probability_scale(axes.yaxis, ticks)
    axes.set(xscale="log", xlim=(frame.lam.min(), frame.lam.max()), ylim=(low, high))
    axes.set(xlabel=r"$\lambda$", ylabel=r"$F_\lambda(k)$")
    plain_log_ticks(axes.xaxis, (1, 2, 3, 5, 7))
    axes.xaxis.set_minor_locator(LogLocator(subs=(4, 6, 8, 9)))
    axes.tick_params(which="minor", labelbottom=False)
    axes.grid(which="both")
    return figure


def polynomials(frame: pd.DataFrame, names: dict[str, str]) -> Figure:
    """Leading error terms as functions of the deviate ξ."""
    figure = Figure(figsize=(7, 5))
    axes = figure.subplots()
    for (column, name), style in zip(names.items(), STYLES, strict=False):
        axes.plot(frame.xi, frame[column], label=name, **style)
    axes.set(xlabel=r"$\xi$", ylabel=r"$S(\xi)$", xlim=(-3, 3), ylim=(-0.1, 0.1))
    axes.grid()
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def probability_paper(frame: pd.DataFrame) -> Figure:
    """The arcsine and the square-root deviate, as an arc and a perpendicular."""
    figure = Figure(figsize=(6, 5.2))
    axes = figure.subplots()
    at = {row.point: np.array([row.x, row.y]) for row in frame.itertuples()}
    for ends, style in (("OB", "k-"), ("OC", "k-"), ("BD", "k:"), ("FE", "k:")):
        axes.plot(*np.transpose([at[point] for point in ends]), style, linewidth=0.8)
    axes.plot(
        *np.transpose([at["A"], at["B"]]),
        "--",
        color=BLUE,
        lw=1.8,
        label="$AB$: half the square-root deviate",
    )
    low, high = (np.degrees(np.arctan2(*at[point][::-1])) for point in "CB")
    size = 2 * np.hypot(*at["B"])
    axes.add_patch(Arc((0, 0), size, size, theta1=low, theta2=high, color=ORANGE, linewidth=1.8))
    axes.plot([], color=ORANGE, linewidth=1.8, label="arc $BC$: half the arcsine deviate")
    for radius, angle, name in ((1.6, high, r"$\psi$"), (2.2, low, r"$\psi_0$")):
        axes.add_patch(
            Arc((0, 0), 2 * radius, 2 * radius, theta2=angle, color="0.4", linewidth=0.6)
        )
        direction = np.radians(angle - low / 2)
        axes.text(
            (radius + 0.14) * np.cos(direction),
            (radius + 0.14) * np.sin(direction),
            name,
            ha="center",
        )
    names = {"B": "$B = (n - k,\\ k + 1)$", "F": "$F = (q, p)$"}
    offsets = {"O": (1, 11), "A": (0, -13), "F": (7, -9), "B": (-20, 8)}
    for point, xy in at.items():
        axes.plot(*xy, "k.", clip_on=False)
        text = names.get(point, f"${point}$")
        axes.annotate(
            text, tuple(xy), offsets.get(point, (5, 4)), textcoords="offset points", size=8
        )
    counts = [0, 1, 2, 4, 6, 9, 12, 16]
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks(np.sqrt(counts), map(str, counts))
    axes.set(aspect="equal", xlim=(0, 4.1), ylim=(0, 3.6))
    axes.set(xlabel="failures (square-root scale)", ylabel="successes (square-root scale)")
    axes.legend(loc="upper left")
    return figure
