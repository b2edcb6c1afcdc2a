"""Figures for a journal page: every curve can be told apart in grey.

A drawing such as `atlas.best` gets its frame from the function in `study` that is declared with
`@outputs.figure(..., drawing="atlas.best")`. The frame's columns are to be read there.
"""

import io
from collections.abc import Callable
from functools import partial
from importlib import import_module

import matplotlib.style
import pandas as pd
from matplotlib.figure import Figure

from molenaar.outputs import Shown

Drawing = Callable[[pd.DataFrame], Figure]

_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.titley": 1,  # Otherwise Matplotlib measures every label to place the title.
    "legend.fontsize": 8,
    "legend.frameon": False,
    "lines.linewidth": 1,
    "grid.color": "0.9",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
    "figure.constrained_layout.use": True,
    "savefig.dpi": 150,
}
_NO_DATES = {"png": {"Software": None}, "pdf": {"CreationDate": None}}


def drawing_of(shown: Shown) -> Drawing:
    """The function that draws a declared figure, with its options filled in."""
    module, function = shown.layout.split(".")
    return partial(getattr(import_module(f"{__name__}.{module}"), function), **shown.options)


def drawn(drawing: Drawing, frame: pd.DataFrame) -> dict[str, bytes]:
    """The figure as PNG and PDF, whatever the user's own Matplotlib settings."""
    images = {}
    with matplotlib.style.context(["default", _STYLE]):
        figure = drawing(frame)
        figure.set_dpi(matplotlib.rcParams["savefig.dpi"])
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        # With any layout engine, even "none", Matplotlib draws a figure twice for each file.
        matplotlib.rcParams["figure.constrained_layout.use"] = False
        figure.set_layout_engine(None)
        for form, metadata in _NO_DATES.items():
            stream = io.BytesIO()
            figure.savefig(stream, format=form, metadata=metadata)
            images[form] = stream.getvalue()
    return images
