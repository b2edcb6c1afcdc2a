"""The scales of the monograph's figures, and the styles that tell curves apart."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator
from numpy.typing import ArrayLike
from scipy.special import ndtri

from molenaar.typing import FloatArray

BLUE, ORANGE, GREEN, PURPLE = "#0b5394", "#d95f02", "#1b9e77", "#7b3294"
STYLES: list[dict[str, Any]] = [
    {"color": "black", "linestyle": "-"},
    {"color": BLUE, "linestyle": "--"},
    {"color": ORANGE, "linestyle": "-."},
    {"color": GREEN, "linestyle": ":", "linewidth": 1.6},
    {"color": PURPLE, "linestyle": (0, (7, 2, 1, 2, 1, 2))},
    {"color": "0.45", "linestyle": (0, (10, 3))},
    {"color": "0.65", "linestyle": "-", "linewidth": 2.2},
    {"color": BLUE, "linestyle": "-", "marker": "o", "ms": 3, "markevery": 0.12},
    {"color": ORANGE, "linestyle": "-", "marker": "s", "ms": 3, "markevery": 0.12},
    {"color": GREEN, "linestyle": "-", "marker": "^", "ms": 3.5, "markevery": 0.12},
]
PROBABILITIES = (0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 0.99, 0.999)


def probit(P: ArrayLike) -> FloatArray:
    """The position of P on a normal-probability scale."""
    return np.round(ndtri(np.asarray(P, dtype=float)), 9)


def short(value: float) -> str:
    """A number without its leading zero, as the print has it: .05, not 0.05."""
    if 0 < abs(value) < 1e-5:
        return np.format_float_scientific(value, precision=6, trim="-", exp_digits=1)
    text = np.format_float_positional(value, precision=6, trim="-")
    return text.replace("0.", ".", 1) if abs(value) < 1 else text


def probability_scale(axis: Axis, ticks: Sequence[float] = PROBABILITIES) -> None:
    """Label an axis of `probit` values with the probabilities that they stand for."""
    axis.set_ticks(probit(ticks), [short(tick) for tick in ticks])


def plain_log_ticks(axis: Axis, steps: Sequence[float] = (1, 2, 5)) -> None:
    """Label a logarithmic axis with decimals, at `steps` times each power of ten."""
    axis.set_major_locator(LogLocator(subs=steps))
    axis.set_major_formatter(FuncFormatter(lambda value, _: short(value)))
    axis.set_minor_locator(NullLocator())  # Minor ticks would double the time to draw a figure.
