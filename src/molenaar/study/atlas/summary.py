"""The atlas reduced over all sizes, and to what its figures show."""

import numpy as np
import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.description import name_of
from molenaar.approximations.formulas import FORMULAS, ours
from molenaar.parameters import PARAMETERS
from molenaar.study.atlas.reduction import SIZES, region_columns

MEAN, WORST = "mean_absolute_tail_error", "worst_relative_tail_error"
FORMATS = {MEAN: ".4f", WORST: "+.3f", "lam": ".6g"}

# The classical formula, and Molenaar's advice for tails, for the middle and for accurate work.
_ROLES = {
    "poisson": ("II.3.1(c=1/2)", "II.3.7(a=1)", "II.3.7(a=3/4)", "II.5.3(c=1/6)"),
    "binomial": ("III.2.2", "III.3.20(b=0)", "III.3.20(b=-1/4)", "III.5.22"),
    "hypergeometric": ("IV.2.3", "IV.2.37", "IV.2.38", "IV.2.45", "IV.4.10"),
}
# The most accurate normal formulas that he tables, with the constants that he proposes for tails.
_PEIZER_PRATT = ("II.5.1(epsilon=0.022)", "III.5.12(epsilon1=0.02, epsilon2=0.13)")
_MOST_BANDS = 10  # Of size, in a map.
_MAP_CAPTION = """Each field has the letter of the formula with the smallest mean relative tail
error there, and that error in per cent; the darker, the larger. A tail is under .05, and a blank
field holds no event."""
_OURS = [formula.id for formula in FORMULAS if formula.author == ours.AUTHOR]


def pooled(atlas: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """One row for each approximation in each group, with the place of its worst error."""
    keys = [*by, "approximation"]
    frame = atlas.reset_index(drop=True)
    frame = frame.assign(
        total=frame[MEAN].fillna(0) * (frame.cells - frame.undefined),
        size=frame[WORST].abs().fillna(-1).astype("float32"),  # Rounding must not break a tie.
    )
    groups = frame.groupby(keys, sort=False)
    sums = groups[["cells", "undefined", "total"]].sum()
    worst = frame.loc[groups["size"].idxmax()].set_index(keys)
    worst[["cells", "undefined"]] = sums[["cells", "undefined"]]
    worst[MEAN] = sums.total / (sums.cells - sums.undefined)
    rows = worst.drop(columns=["total", "size"]).reset_index()
    return rows.sort_values(by, kind="stable", key=_natural_order)


def _natural_order(column: pd.Series) -> pd.Series:
    """A key for sorting that puts the band 0–0.1 before 0.1–0.25."""
    return column.replace("–", " ", regex=True)


def by_region(family: str, atlas: pd.DataFrame) -> pd.DataFrame:
    """The mean and the worst error of each approximation in each region, over all sizes."""
    regions = region_columns(family)
    place = [name for name in (*PARAMETERS, "k", "tail") if name in atlas]
    columns = [*regions, "approximation", "cells", "undefined", MEAN, WORST, *place]
    return pooled(atlas, regions)[columns]


def _best(frame: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The row with the least mean error in each group, of those defined at all its events."""
    usable = frame[frame.undefined == 0]
    errors = usable[MEAN].round(9)
    return usable.loc[errors.groupby([usable[name] for name in by]).idxmin()]


def _region_names(family: str, frame: pd.DataFrame) -> pd.Series:
    symbols = {"skewness": "p " if family == "binomial" else "r/N ", "sampling_fraction": "n/N "}
    parts = (symbols.get(name, "") + frame[name] for name in region_columns(family))
    return pd.concat(parts, axis=1).agg(", ".join, axis=1)


def _with_names(frame: pd.DataFrame) -> pd.DataFrame:
    names = {label: str(name_of(label)) for label in frame.approximation.unique()}
    return frame.assign(name=frame.approximation.map(names))


def best_map(family: str, atlas: pd.DataFrame) -> pd.DataFrame:
    """The best formula by band of size and region, in two fields of competitors."""
    sizes = np.unique(atlas[SIZES[family]].to_numpy(float))
    starts = np.array([band[0] for band in np.array_split(sizes, min(_MOST_BANDS, len(sizes)))])
    band = starts[np.searchsorted(starts, atlas[SIZES[family]].to_numpy(float), "right") - 1]
    frame = pooled(atlas.assign(band=band), ["band", *region_columns(family)])
    frame["region"] = _region_names(family, frame)
    everyone = "Among all tabulated and later approximations"
    if frame.approximation.isin(_OURS).any():
        everyone += ", and ours"
    fields = {
        "Among the tabulated normal approximations": frame.in_monograph & (frame.kind == "normal"),
        everyone: slice(None),
    }
    winners = pd.concat(
        _best(frame[rows], ["band", "region"]).assign(field=name) for name, rows in fields.items()
    )[["field", "band", "region", "approximation", MEAN]]
    return _with_names(winners).assign(size=SIZES[family])


def advice_curves(family: str, atlas: pd.DataFrame) -> pd.DataFrame:
    """Mean and worst errors by size, of the formulas that have a role in the comparison."""
    classical, tails, middle, *accurate = _ROLES[family]
    frame = pooled(atlas, ["part", SIZES[family]])
    quick = frame.approximation == np.where(frame.part == "tail", tails, middle)
    roles = {
        "classical": frame.approximation == classical,
        "advised, quick": quick,
        "advised, accurate": frame.approximation.isin(accurate),
        "in the monograph": frame.approximation.isin(_PEIZER_PRATT),
        "ours": frame.approximation.isin(_OURS),
        "later": ~frame.in_monograph,
    }
    frame["role"] = np.select(list(roles.values()), list(roles), default="")
    frame = frame.assign(family=family, size=frame[SIZES[family]].astype(float))
    columns = ["family", "part", "role", "approximation", "size", "cells", "undefined", MEAN, WORST]
    return frame.loc[frame.role != "", columns]


@outputs.figure(
    "advice",
    section="atlas",
    title="Molenaar's advice beside the classical and the later formulas",
    caption="""Mean absolute relative tail error of the classical formula, of Molenaar's advice,
    of Peizer and Pratt's formula with his constants, of the later formulas and of ours. The quick
    advice is one formula for tails and another for the middle.""",
    drawing="atlas.advice",
)
def curves(
    poisson_rows: pd.DataFrame, binomial_rows: pd.DataFrame, hypergeometric_rows: pd.DataFrame
) -> pd.DataFrame:
    atlases = zip(SIZES, (poisson_rows, binomial_rows, hypergeometric_rows), strict=True)
    return _with_names(pd.concat([advice_curves(*item) for item in atlases], ignore_index=True))


@outputs.table(
    "atlas-advice",
    section="atlas",
    title="Molenaar's advice beside the classical and the later formulas",
    caption="""Relative tail errors in per cent over the whole atlas. A tail is under .05. The
    role "ours" marks this project's formulas, which were fitted on a sample of these tables.""",
    folded=False,
    formats=FORMATS,
)
def advice(figure_advice: pd.DataFrame) -> pd.DataFrame:
    keys = ["family", "part", "role"]
    return pooled(figure_advice, keys)[[*keys, "approximation", "cells", "undefined", MEAN, WORST]]


@outputs.table(
    "atlas-hypergeometric",
    section="atlas",
    title="Atlas of the hypergeometric approximations",
    caption="""Relative tail errors in per cent over all tables up to the configured N, and where
    the worst occurs. Skewness is given by r/N and the sampling fraction is n/N. An
    upper tail is X > k.""",
    formats=FORMATS,
)
def hypergeometric_regions(hypergeometric_rows: pd.DataFrame) -> pd.DataFrame:
    return by_region("hypergeometric", hypergeometric_rows)


@outputs.figure(
    "best-hypergeometric",
    section="atlas",
    title="The best hypergeometric approximation",
    caption=f"{_MAP_CAPTION} The constants of ours were fitted on a sample of these tables.",
    drawing="atlas.best",
)
def best_hypergeometric(hypergeometric_rows: pd.DataFrame) -> pd.DataFrame:
    return best_map("hypergeometric", hypergeometric_rows)


@outputs.table(
    "atlas-binomial",
    section="atlas",
    title="Atlas of the binomial approximations",
    caption="""Relative tail errors in per cent, and where the worst occurs. Skewness is given by
    p. An upper tail is X > k.""",
    formats=FORMATS,
)
def binomial_regions(binomial_rows: pd.DataFrame) -> pd.DataFrame:
    return by_region("binomial", binomial_rows)


@outputs.figure(
    "best-binomial",
    section="atlas",
    title="The best binomial approximation",
    caption=_MAP_CAPTION,
    drawing="atlas.best",
)
def best_binomial(binomial_rows: pd.DataFrame) -> pd.DataFrame:
    return best_map("binomial", binomial_rows)


@outputs.table(
    "atlas-poisson",
    section="atlas",
    title="Atlas of the Poisson approximations",
    caption="""Relative tail errors in per cent, and where the worst occurs. An upper tail is X >
    k.""",
    formats=FORMATS,
)
def poisson_regions(poisson_rows: pd.DataFrame) -> pd.DataFrame:
    return by_region("poisson", poisson_rows)


@outputs.figure(
    "best-poisson",
    section="atlas",
    title="The best Poisson approximation",
    caption=_MAP_CAPTION,
    drawing="atlas.best",
)
def best_poisson(poisson_rows: pd.DataFrame) -> pd.DataFrame:
    return best_map("poisson", poisson_rows)
