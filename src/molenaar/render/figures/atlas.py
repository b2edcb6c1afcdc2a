"""Figures of the atlas."""

from functools import partial
from string import ascii_uppercase

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D

from molenaar.render.figures.axes import STYLES, plain_log_ticks, short

_SIZE_NAMES = {"lam_from": r"$\lambda$", "n": "$n$", "N": "$N$"}
_MEAN = "mean_absolute_tail_error"
_LEAST = 1e-4
_SHADED = LogNorm(_LEAST, 30, clip=True)  # Per cent. One scale for all maps.
_SHADES = ListedColormap(colormaps["YlOrBr"](np.linspace(0, 0.65, 64)))  # Light enough for text.


def _error(value: float) -> str:
    return "<.0001" if value < _LEAST else short(float(f"{value:.2g}"))


def _map(axes: Axes, letters: pd.DataFrame, errors: pd.DataFrame) -> AxesImage:
    """Draw the cells of one map, with a line wherever the winner changes."""
    shades = errors.clip(lower=_LEAST).astype("float32")
    image = axes.imshow(shades, _SHADES, _SHADED, aspect="auto", interpolation="nearest")
    grid = letters.fillna("").to_numpy()
    # Two plain texts, since one that mixes weights needs mathtext, which is many times slower.
    write = partial(axes.text, va="center_baseline", size=7.5, in_layout=False)
    for (y, x), letter in np.ndenumerate(grid):
        if letter:
            write(x - 0.28, y, letter, ha="right", weight="bold")
            write(x - 0.23, y, _error(errors.iloc[y, x]))
    y, x = np.nonzero(grid[:, 1:] != grid[:, :-1])
    axes.vlines(x + 0.5, y - 0.5, y + 0.5, color="black", linewidth=0.8)
    y, x = np.nonzero(grid[1:] != grid[:-1])
    axes.hlines(y + 0.5, x - 0.5, x + 0.5, color="black", linewidth=0.8)
    axes.set_xticks(range(errors.shape[1]), map(short, errors.columns), size=8)
    axes.set_yticks(range(len(errors)), errors.index, size=7.5)
    return image


def best(frame: pd.DataFrame) -> Figure:
    """Maps of the most accurate formula, by size and region, shaded by its mean error.

    There is a map for each `field` of competitors: the tabulated normal formulas, and all. A row of
    `frame` has the winner in one `region` and one `band` of the parameter that `size` names.
    """
    names = frame.sort_values("approximation").name.unique()
    letters = dict(zip(names, ascii_uppercase, strict=False))
    regions = sorted(
        frame.region.unique(),
        key=lambda region: (region.endswith("middle"), region.replace("–", " ")),
    )
    figure = Figure(figsize=(8.6, 2.9 + 0.46 * len(regions)))
    panels = figure.subplots(2)
    fields = frame.assign(letter=frame.name.map(letters)).groupby("field", sort=False)
    for axes, (field, winners) in zip(panels, fields, strict=True):
        grid = winners.pivot(index="region", columns="band").reindex(regions)
        image = _map(axes, grid.letter, grid[_MEAN])
        axes.set(title=field, xlabel=f"{_SIZE_NAMES[frame['size'].iloc[0]]}, from")
    bar = figure.colorbar(image, ax=panels, fraction=0.02, pad=0.015, aspect=40)
    bar.set_label("its mean relative tail error (%)")
    plain_log_ticks(bar.ax.yaxis, (1,))
    keys = [Line2D([], [], label=rf"$\mathbf{{{x}}}$  {name}") for name, x in letters.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=2, handlelength=0)
    return figure


def advice(frame: pd.DataFrame) -> Figure:
    """Mean error against size: a row for each distribution, with the tails and the middle.

    A row of `frame` has one formula's error in one `part`, at the λ, n or N in its column `size`.
    """
    figure = Figure(figsize=(10, 8))
    families = frame.groupby("family", sort=False)
    roles = [
        "classical",
        "advised, quick",
        "advised, accurate",
        "in the monograph",
        "later",
        "ours",
    ]
    for (family, curves), row, size in zip(
        families, figure.subplots(3, 2, sharey="row"), _SIZE_NAMES.values(), strict=True
    ):
        curves = curves.sort_values("role", key=lambda role: role.map(roles.index), kind="stable")
        is_quick = curves.role == roles[1]
        quick = curves[is_quick].sort_values("part", ascending=False).name.unique()
        role = (curves.role + ": ").mask(curves.role.isin(["classical", "ours"]), "")
        curves["name"] = role + curves.name.mask(is_quick, ";\n  ".join(quick))
        for axes, part in zip(row, ("tail", "middle"), strict=True):
            for i, (name, line) in enumerate(curves.groupby("name", sort=False)):
                line = line[(line.part == part) & (line.mean_absolute_tail_error > 1e-8)]
                axes.plot(
                    line["size"],
                    line.mean_absolute_tail_error.astype("float32"),
                    label=name,
                    **STYLES[i % len(STYLES)],
                )
            where = "tails under .05" if part == "tail" else "the middle"
            axes.set(
                xscale="log", yscale="log", xlabel=size, title=f"{family.capitalize()}, {where}"
            )
            plain_log_ticks(axes.xaxis, (1, 3) if family != "poisson" else (1,))
            axes.minorticks_off()
            axes.grid()
        row[0].set_ylabel("mean relative tail error (%)")
        row[1].legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=3.5, fontsize=7)
    return figure
