"""Hemelrijk's rule for choosing between the normal and the χ² approximation (section IV.2d)."""

from functools import cache

import numpy as np
import pandas as pd
from scipy.special import ndtr

from molenaar import outputs
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import every_event
from molenaar.typing import BoolArray

NORMAL, CHI, ROOT_TAILS, ROOT_MIDDLE = "IV.2.1", "IV.2.3", "IV.2.37", "IV.2.38"
XI = 1.5  # The deviate that the section takes for tails of .07.


@cache
def events() -> Events:
    """Every tail under .07 of every table with 10 <= N <= 35, up to rearrangement."""
    every = every_event(range(10, 36))
    return every[every.smaller_than(0.07)]


def small_margins(tails: Events) -> BoolArray:
    """Where the rule prefers the normal approximation: n + r <= N/2."""
    return 2 * (tails.n + tails.r) <= tails.N


def small_left_tails() -> Events:
    """The exceptions that Molenaar counts: n + r <= N/2, and yet a left tail beyond ξ = -1.5."""
    tails = events()
    return tails[small_margins(tails) & ~tails.upper & (tails.exact < ndtr(-XI))]


@outputs.figure(
    "hemelrijk",
    section="claims",
    title="Hemelrijk's rule",
    caption="""Hemelrijk's rule, for every tail from .001 to .07 of every table with 10 ≤ N ≤ 35.
    Left: which classical approximation wins, by margins. Right: shares in bands of (n
    + r)/N.""",
    drawing="companions.hemelrijk",
)
def contests() -> pd.DataFrame:
    """One row for each tail, with the four relative tail errors."""
    tails = events()
    frame = pd.DataFrame({name: value.astype(int) for name, value in tails.parameters.items()})
    return frame.assign(
        k=tails.k.astype(int),
        side=np.where(small_margins(tails), "n + r ≤ N/2", "n + r > N/2"),
        tail=np.where(tails.upper, "upper", "lower"),
        exact=tails.exact,
        **{label: tails.error(label) for label in (NORMAL, CHI, ROOT_TAILS, ROOT_MIDDLE)},
    )


@outputs.table(
    "hemelrijk",
    section="claims",
    title="Hemelrijk's rule",
    caption="""Every tail under .07 of every table with 10 ≤ N ≤ 35 and n ≤ r ≤ N/2, by which
    approximation has the smaller error.""",
    folded=False,
)
def tally(figure_hemelrijk: pd.DataFrame) -> pd.DataFrame:
    """The number of tails that each approximation wins, by margins and size of the tail."""
    frame = figure_hemelrijk
    size = frame[[NORMAL, CHI, ROOT_TAILS, ROOT_MIDDLE]].abs()
    classical = size[[NORMAL, CHI]].min(axis=1) - Events.noise
    wins = pd.DataFrame(
        {
            "margins": frame.side,
            "tail probability": np.where(frame.exact < 0.001, "under .001", ".001 to .07"),
            "tails": 1,
            "normal wins": size[NORMAL] < size[CHI],
            "χ² wins": size[CHI] < size[NORMAL],
            f"{ROOT_TAILS} beats both": size[ROOT_TAILS] < classical,
            f"{ROOT_MIDDLE} beats both": size[ROOT_MIDDLE] < classical,
        }
    )
    return wins.groupby(["margins", "tail probability"], as_index=False).sum()


@outputs.table(
    "hemelrijk-exceptions",
    section="claims",
    title="Exceptions to Hemelrijk's rule for n + r ≤ N/2",
    caption="""The left tails (Molenaar counts those under .0668, where ξ < -1.5), and the right
    tails in which χ² (IV.2.3) beats the normal approximation (IV.2.1). Relative tail
    errors in per cent; an upper tail is X > k.""",
    formats={"IV.2.1": "+.2f", "IV.2.3": "+.2f", "IV.2.37": "+.2f", "IV.2.38": "+.2f"},
)
def exceptions(figure_hemelrijk: pd.DataFrame) -> pd.DataFrame:
    """The tails with n + r <= N/2 that are left tails, or in which χ² wins."""
    frame = figure_hemelrijk
    odd = (frame["tail"] == "lower") | (frame[CHI].abs() < frame[NORMAL].abs())
    return frame[(frame.side == "n + r ≤ N/2") & odd].drop(columns="side")
