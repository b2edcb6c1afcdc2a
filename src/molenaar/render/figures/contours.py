"""The five contour figures."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from molenaar.render.figures.axes import BLUE, ORANGE, plain_log_ticks, probability_scale, probit
from molenaar.render.figures.contour_labels import labelled_contours

_STEPS = [step * 10.0**power for power in range(-6, 0) for step in (1, 2, 5)]


def poisson(
    frame: pd.DataFrame, formula: str, points: bool = False, smallest: float = 1e-3
) -> Figure:
    figure = Figure(figsize=(7, 6))
    axes = figure.subplots()
    grid = frame[frame.k.isna()].pivot(index="lam", columns="P", values="error")
    axes.set(yscale="log", xlim=(-3.1, 3.1), ylim=(grid.index[0], grid.index[-1]))
    axes.set(xlabel=r"$P = F_\lambda(k)$", ylabel=r"$\lambda$", title=f"Error of {formula}")
    probability_scale(axes.xaxis)
    plain_log_ticks(axes.yaxis)
    axes.grid()
    for k, marker in enumerate("o^s" if points else ""):
        line = frame[frame.k == k].iloc[::4]
        axes.plot(
            probit(line.P), line.lam, marker, ms=4, mfc="white", color=ORANGE, label=f"$k = {k}$"
        )
    if not points:
        edge = frame[frame.k == 0]
        axes.plot(probit(edge.P), edge.lam, color="0.6", linewidth=0.6, label="$k = 0$", zorder=1)
    axes.legend(loc="lower left")
    sizes = [
        step
        for step in _STEPS
        if step >= smallest * 0.99 and (smallest > 1e-4 or f"{step:e}"[0] == "1")
    ]
    levels = sorted([0, *sizes, *(-size for size in sizes)])
    labelled_contours(axes, probit(grid.columns), grid.index, grid.to_numpy(), levels, signed=True)
    return figure


def _over_n_and_p(axes: Axes, frame: pd.DataFrame, title: str) -> None:
    axes.set(xscale="log", xlim=(frame.n.min(), frame.n.max()), ylim=(0, 0.5))
    axes.set(xlabel="$n$", ylabel="$p$", title=title)
    plain_log_ticks(axes.xaxis)
    axes.grid()


def _largest(axes: Axes, frame: pd.DataFrame, column: str, smallest: float) -> None:
    grid = frame.pivot(index="p", columns="n", values=column)
    levels = [step for step in _STEPS if step >= smallest * 0.99]
    labelled_contours(axes, grid.columns, grid.index, grid.to_numpy(), levels, signed=False)


def square_root(frame: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(8.6, 4.6))
    figure.suptitle("Largest absolute error of the square-root approximation", fontsize=10)
    titles = {
        "root": "$k + 3/4$ and $n - k - 1/4$, as the text asks",
        "caption": "$k + 1/2$ and $n - k - 1/2$, as the scan reads",
    }
    panels = figure.subplots(1, 2)
    for axes, title in zip(panels, titles.values(), strict=True):
        _over_n_and_p(axes, frame, title)
    for axes, column in zip(panels, titles, strict=True):
        _largest(axes, frame, column, 2e-4)
    return figure


def bolshev(frame: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(7, 5.4))
    axes = figure.subplots()
    _over_n_and_p(
        axes, frame, r"Largest absolute error of Bolshev's approximation $F_{\lambda_2}(k)$"
    )
    for column, label, colour, dashes in (
        ("root", "$k + 3/4$", ORANGE, "-"),
        ("caption", "$k + 1/2$", BLUE, ":"),
    ):
        ahead = frame.assign(lead=frame[column] - frame.bolshev).groupby("n")[["p", "lead"]]
        boundary = ahead.apply(_first_zero)
        axes.plot(
            boundary.index,
            boundary,
            label=f"above it the square root with {label} is better",
            color=colour,
            linestyle=dashes,
            linewidth=2.2,
        )
    figure.legend(loc="outside lower center", ncols=2)
    # At p = 1/2 itself the reversal rule makes the error jump.
    _largest(axes, frame[frame.p < 0.5], "bolshev", 5e-5)
    return figure


def _first_zero(line: pd.DataFrame) -> float:
    lost = np.flatnonzero(line.lead < 0)
    if not len(lost) or not lost[0]:
        return np.nan
    pair = line.iloc[[lost[0], lost[0] - 1]]
    return round(float(np.interp(0, pair.lead, pair.p)), 6)
