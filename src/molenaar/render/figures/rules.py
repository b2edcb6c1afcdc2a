"""The distributions for which each formula keeps within a tolerance, as nested bars."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from molenaar.render.figures.axes import BLUE, short

# For each tolerance, the colour of its bar and of the number on it.
_COLOURS = {10: ("#d3e3f3", "black"), 1: ("#86b3dd", "black"), 0.1: (BLUE, "white")}
_LIMITS = {"from": (0.005, 5e8), "up to": (0.5, 1.2e-5)}  # The safe side is always to the right.
_TITLES = {
    "lam": "Poisson by normal: from λ =",
    "npq": "Binomial by normal: from npq =",
    "variance": "2×2 table by normal: from variance =",
    "p": "Binomial by Poisson: up to p =",
    "n/N": "2×2 table by binomial: up to n/N =",
}
_ROOM = 0.042  # The width of a short number, as a share of the axis.


def _number(value: float) -> str:
    if value >= 1e6:
        return f"{value / 1e6:g} million"
    return (
        f"{value:,.0f}"
        if value >= 1000
        else f"{value:.7f}".rstrip("0").rstrip(".").removeprefix("0")
    )


def _bars(axes: Axes, y: int, rules: pd.DataFrame) -> None:
    """One formula's bars. A number stands at the start of its bar, or before a short one."""
    end = axes.get_xlim()[1]
    starts = [*rules.threshold, end]
    places = [axes.transLimits.transform(axes.transScale.transform((x, y)))[0] for x in starts]
    for i, rule in enumerate(rules.itertuples()):
        fill, ink = _COLOURS[rule.tolerance]
        axes.barh(y, end - rule.threshold, left=rule.threshold, height=0.8, color=fill)
        before = places[i + 1] - places[i] < _ROOM
        axes.annotate(
            _number(rule.threshold),
            (rule.threshold, y),
            (-2 if before else 2, -0.5),
            textcoords="offset points",
            ha="right" if before else "left",
            va="center",
            size=8,
            color=ink,
        )


def _panel(axes: Axes, rules: pd.DataFrame) -> None:
    formulas = rules.groupby("name", sort=False)
    axes.set(xscale="log", xlim=_LIMITS[rules.direction.iloc[0]], ylim=(len(formulas) - 0.5, -0.5))
    for y, (_, own) in enumerate(formulas):
        _bars(axes, y, own)
    axes.set_yticks(range(len(formulas)), rules.name.unique())
    axes.set_title(_TITLES[rules.measure.iloc[0]], loc="left", weight="bold", pad=3)
    basis = " or ".join(sorted(rules.basis.unique())).replace("proved", "proved for every size")
    axes.set_title(basis, loc="right", style="italic", size=8.5, pad=3)
    axes.xaxis.set_major_locator(LogLocator(100 if rules.direction.iloc[0] == "from" else 10))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: _number(value)))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.tick_params(axis="x", labelsize=7.5, colors="0.4")
    axes.tick_params(axis="y", length=0)
    axes.spines[["left", "top", "right"]].set_visible(False)


def ranges(frame: pd.DataFrame) -> Figure:
    """A panel for each measure, and in it a row of bars for each formula."""
    panels = [rules for _, rules in frame.groupby("measure", sort=False)]
    heights = [rules.name.nunique() for rules in panels]
    figure = Figure(figsize=(8, 0.5 + 0.21 * sum(heights) + 0.5 * len(panels)))
    for axes, rules in zip(
        figure.subplots(len(panels), height_ratios=heights), panels, strict=True
    ):
        _panel(axes, rules)
    keys = [Patch(color=fill, label=f"within {x:g} %") for x, (fill, _) in _COLOURS.items()]
    title = f"Relative error in every tail of at least {short(frame.floor.iloc[0])}"
    figure.legend(handles=keys, title=title, loc="outside upper center", ncols=3, fontsize=9)
    return figure
