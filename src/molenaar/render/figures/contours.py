"""Contours of a formula's error: the monograph's five figures, and the same for any formula."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from molenaar.render.figures.axes import BLUE, ORANGE, plain_log_ticks, probability_scale, probit
from molenaar.render.figures.contour_labels import labelled_contours
from molenaar.typing import FloatArray

_LEAST_LEVEL = 1e-12  # Below it an error is rounding.
_REVERSED_AT = 0.5  # At this p or r/N itself the reversal rule makes an error jump.


def _levels(errors: FloatArray, smallest: float | None, signed: bool = False) -> list[float]:
    """The contour levels: 1, 2 and 5 times the powers of ten, or the powers if those are too many.

    The lowest is `smallest`, or else lies above the least errors. A signed error passes through
    zero, so more of it is small and each level has more lines: it gets fewer levels.
    """
    share, most = (0.3, 8) if signed else (0.05, 12)
    sizes = np.abs(errors[np.isfinite(errors)])
    if not sizes.size:
        return []
    least = smallest or max(float(np.float32(np.quantile(sizes, share))), _LEAST_LEVEL)
    steps = [(x, float(f"{x}e{power}")) for power in range(-12, 0) for x in (1, 2, 5)]
    steps = [(x, level) for x, level in steps if least <= level < sizes.max()]
    return [level for x, level in steps if x == 1 or len(steps) <= most]


def poisson(
    frame: pd.DataFrame, formula: str, points: bool = False, smallest: float | None = None
) -> Figure:
    """Contours of the signed error over P and λ. `points` marks where k is 0, 1 and 2."""
    figure = Figure(figsize=(7, 6))
    axes = figure.subplots()
    grid = frame[frame.k.isna()].pivot(index="lam", columns="P", values="error")
    axes.set(yscale="log", xlim=(-3.1, 3.1), ylim=(grid.index[0], grid.index[-1]))
    axes.set(
        xlabel=r"$P = F_\lambda(k)$",
        ylabel=r"$\lambda$",
        title=f"Error of the approximation\n{formula}",
    )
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
    sizes = _levels(grid.to_numpy(), smallest, signed=True)
    levels = sorted([0, *sizes, *(-size for size in sizes)])
    labelled_contours(axes, probit(grid.columns), grid.index, grid.to_numpy(), levels, signed=True)
    return figure


def _axes_of_n_and_p(axes: Axes, frame: pd.DataFrame, title: str) -> None:
    axes.set(xscale="log", xlim=(frame.n.min(), frame.n.max()), ylim=(0, 0.5))
    axes.set(xlabel="$n$", ylabel="$p$", title=title)
    plain_log_ticks(axes.xaxis)
    axes.grid()


def _contours_over_n_and_p(
    axes: Axes, frame: pd.DataFrame, column: str, smallest: float | None = None
) -> None:
    grid = frame.pivot(index="p", columns="n", values=column)
    levels = _levels(grid.to_numpy(), smallest)
    labelled_contours(axes, grid.columns, grid.index, grid.to_numpy(), levels, signed=False)


def binomial(frame: pd.DataFrame, formula: str) -> Figure:
    """Contours of the largest absolute error over n and p."""
    figure = Figure(figsize=(7, 5.4))
    axes = figure.subplots()
    _axes_of_n_and_p(axes, frame, f"Largest absolute error\n{formula}")
    _contours_over_n_and_p(axes, frame[frame.p < _REVERSED_AT], "error")
    return figure


def hypergeometric(frame: pd.DataFrame, formula: str) -> Figure:
    """Contours of the largest absolute error over n/N and r/N, for two values of N."""
    figure = Figure(figsize=(8.6, 4.7))
    figure.suptitle(f"Largest absolute error\n{formula}", fontsize=10)
    panels = list(zip(figure.subplots(1, 2), frame.groupby("N"), strict=True))
    for axes, (N, _) in panels:
        axes.set(xlim=(0, 0.5), ylim=(0, 0.5), xlabel="$n/N$", ylabel="$r/N$", title=f"$N = {N:g}$")
        axes.grid()
    for axes, (N, tables) in panels:
        inside = tables[(tables.n < _REVERSED_AT * N) & (tables.r < _REVERSED_AT * N)]
        grid = inside.pivot(index="r", columns="n", values="error")
        levels = _levels(grid.to_numpy(), None)
        labelled_contours(axes, grid.columns / N, grid.index / N, grid.to_numpy(), levels, False)
    return figure


OF_FAMILY = {"poisson": poisson, "binomial": binomial, "hypergeometric": hypergeometric}


def square_root(frame: pd.DataFrame) -> Figure:
    """Figure III.7.1, with a panel for each reading of its caption."""
    figure = Figure(figsize=(8.6, 4.6))
    figure.suptitle("Largest absolute error of the square-root approximation", fontsize=10)
    titles = {
        "root": "$k + 3/4$ and $n - k - 1/4$, as the text asks",
        "caption": "$k + 1/2$ and $n - k - 1/2$, as the scan reads",
    }
    panels = figure.subplots(1, 2)
    for axes, title in zip(panels, titles.values(), strict=True):
        _axes_of_n_and_p(axes, frame, title)
    for axes, column in zip(panels, titles, strict=True):
        _contours_over_n_and_p(axes, frame, column, 2e-4)
    return figure


def bolshev(frame: pd.DataFrame) -> Figure:
    """Figure III.7.2, with the boundary above which the square root is better."""
    figure = Figure(figsize=(7, 5.4))
    axes = figure.subplots()
    _axes_of_n_and_p(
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
    _contours_over_n_and_p(axes, frame[frame.p < _REVERSED_AT], "bolshev", 5e-5)
    return figure


def _first_zero(line: pd.DataFrame) -> float:
    """The p at which `lead` first turns negative, by interpolation; NaN if there is none."""
    lost = np.flatnonzero(line.lead < 0)
    if not len(lost) or not lost[0]:
        return np.nan
    pair = line.iloc[[lost[0], lost[0] - 1]]
    return round(float(np.interp(0, pair.lead, pair.p)), 6)
