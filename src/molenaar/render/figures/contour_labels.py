"""Contour lines, with their labels placed where they overlap nothing. Lengths are in points."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from molenaar.render.figures.axes import BLUE, short
from molenaar.typing import FloatArray

_POINTS_PER_INCH = 72
_FONT_SIZE = 7.5
_GAP = 7  # In the line on either side of a label, so that a minus is not read as part of it.
_LABEL_LENGTH = 30  # About that of −.0005.
_LEAST_ROOM = 2.5  # Half the height of the digits: with less, a label touches the next line.
_AMPLE_ROOM = 14  # More is no better, so that the straightest stretch decides.
_BEND_COST = 2  # Room given up for each point by which a line bends short under its label.
# A label runs along its own line, and so along its neighbours. These things may lie in the
# direction of its length, and so need that many times the distance.
_FROM_LABELS, _FROM_CURVES, _FROM_FRAME = 4, 3.5, 3
_STEPS_PER_SEGMENT = 8  # Points on each segment of a curve that labels must avoid.
_DOTTED = (0, (1, 1.6))  # A dash would look like the minus of a label.
_NEGATIVE_GROUND = "#edf3fa"


def labelled_contours(
    axes: Axes, x: ArrayLike, y: ArrayLike, errors: FloatArray, levels: list[float], signed: bool
) -> None:
    """Draw contours: solid for positive errors, dotted on a tinted ground for negative ones."""
    z = np.ma.masked_invalid(errors.astype("float32"))  # The last bits depend on the processor.
    levels = [level for level in levels if np.ma.count(z) and z.min() < level < z.max()]
    if not levels:
        axes.text(0.5, 0.5, "No contour lies here.", ha="center", transform=axes.transAxes)
        return
    if signed and z.min() < 0:
        axes.contourf(x, y, z, [z.min(), 0], colors=_NEGATIVE_GROUND, zorder=0)
    lines = axes.contour(
        x, y, z, levels,
        colors=[BLUE if level < 0 else "black" for level in levels],
        linestyles=[_DOTTED if level < 0 else "-" for level in levels],
        linewidths=[1.4 if level == 0 else 1.0 if level < 0 else 0.7 for level in levels],
    )  # fmt: skip
    figure: Any = axes.figure
    if engine := figure.get_layout_engine():
        engine.execute(figure)  # The gaps for the labels are cut at the final size.
    labels = {
        level: ("+" if signed and level > 0 else "") + short(level).replace("-", "−")
        for level in levels
    }
    if spots := _free_spots(axes, [x for level in lines.allsegs for x in level if len(x) > 1]):
        axes.clabel(
            lines, fmt=labels, fontsize=_FONT_SIZE, inline_spacing=_GAP, manual=spots, colors="k"
        )


def _distance(path: FloatArray, points: list[FloatArray]) -> FloatArray:
    """The distance from each point of the path to the nearest of `points`."""
    others = np.concatenate([np.empty((0, 2)), *points])
    others = others[np.isfinite(others).all(axis=1)]
    across, up = (path[:, i, None] - others[:, i] for i in (0, 1))
    return np.sqrt((across**2 + up**2).min(axis=1, initial=np.inf))


def _bend(path: FloatArray) -> FloatArray:
    """How much shorter than a label the chord under it would be, at each point of the path.

    The chord is short where the line bends, and also near its ends.
    """
    along = np.r_[0, np.linalg.norm(np.diff(path, axis=0), axis=1).cumsum()]
    ends = along + _LABEL_LENGTH / 2, along - _LABEL_LENGTH / 2
    chord = (np.interp(ends[0], along, c) - np.interp(ends[1], along, c) for c in path.T)
    return _LABEL_LENGTH - np.hypot(*chord)


def _free_spots(axes: Axes, lines: list[FloatArray]) -> list[tuple[float, float]]:
    """For each long line, the point with the most room from other lines, labels and the frame."""
    to_inches = axes.figure.dpi_scale_trans.inverted()

    def in_points(data: ArrayLike) -> FloatArray:
        return _POINTS_PER_INCH * (axes.transData + to_inches).transform(data)

    paths = [in_points(line) for line in lines]
    low, high = _POINTS_PER_INCH * axes.bbox.transformed(to_inches).get_points()
    curves = []
    for curve in axes.lines:
        steps = 1 if curve.get_linestyle() == "None" else _STEPS_PER_SEGMENT
        curves.append(in_points(curve.get_path().interpolated(steps).vertices))
    spots, labels = [], list[FloatArray]()
    for i, path in enumerate(paths):
        rooms = [
            _distance(path, paths[:i] + paths[i + 1 :]),
            _distance(path, labels) / _FROM_LABELS,
            _distance(path, curves) / _FROM_CURVES,
            np.minimum(path - low, high - path).min(axis=1) / _FROM_FRAME,
        ]
        room = (np.min(rooms, axis=0).clip(max=_AMPLE_ROOM) - _BEND_COST * _bend(path)).round(3)
        if room.max() > _LEAST_ROOM:
            best = np.flatnonzero(room == room.max())
            middle = best[len(best) // 2]
            spots.append(tuple(lines[i][middle]))
            labels.append(path[[middle]])
    return spots
