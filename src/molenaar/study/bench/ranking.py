"""A formula run through the atlas, and ranked among the formulas there."""

import pandas as pd

from molenaar.approximations.evaluation import Approximation
from molenaar.study.atlas import reduction
from molenaar.study.atlas.summary import MEAN, WORST, pooled
from molenaar.typing import Settings


def through_the_atlas(f: Approximation, atlas: Settings) -> pd.DataFrame:
    """The errors of `f` in the rows of its distribution's atlas. `atlas` is the config's key."""
    family = f.formula.distribution
    if family == "hypergeometric":
        return pd.concat(reduction.shard(2, atlas["max_N"], f.label), ignore_index=True)
    dense = reduction.poisson if family == "poisson" else reduction.binomial
    return dense(atlas[family], f.label)


def ranking(own: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """All formulas ranked by their mean error, in tails and in the middle.

    The mean leaves out the events at which a formula is undefined. So that this cannot pay, a
    formula that is undefined anywhere ranks below all that are not.
    """
    # A formula of the catalogue whose name the user's has taken does not compete.
    others = others[~others.approximation.str.casefold().isin(own.approximation.str.casefold())]
    frame = pooled(pd.concat([own, others], ignore_index=True), ["part"])
    frame = frame.assign(gaps=frame.undefined > 0, key=frame[MEAN].round(9).fillna(float("inf")))
    frame = frame.sort_values(["part", "gaps", "key"], ascending=[False, True, True], kind="stable")
    place = frame.groupby("part").cumcount() + 1
    frame["rank"] = place.groupby([frame.part, frame.gaps, frame.key]).transform("min")
    return frame[["part", "rank", "approximation", "cells", "undefined", MEAN, WORST]]
