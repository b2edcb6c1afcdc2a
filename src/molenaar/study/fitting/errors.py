"""The errors of our formulas beside their rivals', on sizes that the fit never saw."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from molenaar import outputs
from molenaar.distributions.float64 import blocks
from molenaar.study import require
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import Tables, all_tables
from molenaar.study.fitting import samples
from molenaar.study.fitting.rivals import RIVALS

SEED = 1973
COMPARED = (
    "IV.2.45",
    "fitted_root",
    "peizer",
    "peizer_refined",
    "skovgaard",
    "hypergeometric_saddlepoint_2",
    "fitted_log",
)
MEAN, WORST = "mean_absolute_tail_error", "worst_relative_tail_error"
_FORMATS = {MEAN: ".3g", WORST: "+.3g"}
_HIDDEN = ("largest_N", "lost_to_ours")
_UNSEEN = """The constants were fitted on even N ≤ 200 alone. The choice of the forms also drew on
odd N < 200 and on N = 777, but not on N = 350 or 2500."""


class Trial(NamedTuple):
    """Tables of sizes that the fit did not see."""

    name: str
    sizes: range | list[int]
    sample: int | None = None  # A number of tables; None takes all.

    @property
    def label(self) -> str:
        return f"{self.name}, {self.sample or 'all'} tables"

    def tables(self) -> Tables:
        require(not set(self.sizes) & set(samples.FITTED_SIZES), f"the fit saw {self.name}")
        if self.sample is None:
            return all_tables(self.sizes)
        return samples.sampled_tables(self.sizes, self.sample, SEED)


_SMALL = "N = 3, 7, …, 199", range(3, 200, 4)
TRIALS = (
    Trial(*_SMALL),
    Trial("N = 350", [350]),
    Trial("N = 777", [777], 4000),
    Trial("N = 2500", [2500], 1200),
)
FAR_TRIALS = (Trial(*_SMALL, 4000), Trial("N = 777", [777], 1000), Trial("N = 2500", [2500], 400))


def rows(trial: Trial, part: str, events: Events) -> Iterator[dict[str, object]]:
    """The errors of each formula, and the per cent of events at which a rival loses to ours."""
    errors_of = {label: events.error(label) for label in COMPARED}
    lost = {
        rival: 100 * np.mean(np.abs(errors_of[ours]) < np.abs(errors_of[rival]))
        for ours, rivals in RIVALS.items()
        for rival in rivals
    }
    for label, errors in errors_of.items():
        require(np.isfinite(errors).all(), f"{label} is undefined somewhere in {trial.label}")
        yield {
            "tables": trial.label,
            "largest_N": max(trial.sizes),
            "part": part,
            "approximation": label,
            "events": len(events),
            MEAN: np.abs(errors).mean(),
            WORST: errors[np.abs(errors).argmax()],
            "lost_to_ours": lost.get(label, np.nan),
        }


def by_decade(events: Events) -> dict[str, Events]:
    """The events by the decade of their tail, largest first. A decade includes its lower end."""
    powers = np.floor(np.log10(events.exact * blocks.SLACK)).astype(int)
    return {f"1e{p} to 1e{p + 1}": events[powers == p] for p in np.unique(powers)[::-1]}


@outputs.table(
    "ours-errors",
    section="ours",
    title="Our formulas beside their rivals",
    caption=f"""Relative tail errors in per cent. A tail is from .001 to .05. {_UNSEEN} A sample
    seldom holds the most lopsided tables, where the worst errors are; the atlas has them all.""",
    formats=_FORMATS,
    hidden=_HIDDEN,
)
def errors() -> pd.DataFrame:
    return pd.DataFrame(
        row
        for trial in TRIALS
        for part, events in samples.atlas_parts(trial.tables()).items()
        for row in rows(trial, part, events)
    )


@outputs.table(
    "ours-far-tails",
    section="ours",
    title="Our formulas in far tails",
    caption=f"Relative tail errors in per cent, by the size of the exact tail. {_UNSEEN}",
    formats=_FORMATS,
    hidden=_HIDDEN,
)
def far_errors() -> pd.DataFrame:
    return pd.DataFrame(
        row
        for trial in FAR_TRIALS
        for part, events in by_decade(samples.far_tails(trial.tables())).items()
        for row in rows(trial, part, events)
    )


@outputs.table(
    "ours-targets",  # The name under which the file was released.
    section="ours",
    title="The gains of our formulas over their rivals",
    caption="""A gain is the rival's error divided by ours, for the mean absolute and for the worst
    relative tail error; below 1 the rival is better. Events won are those at which our error is
    the smaller, in per cent.""",
    folded=False,
    formats={"mean_gain": ".1f", "worst_gain": ".2f", "events_won": ".0f"},
)
def gains(ours_errors: pd.DataFrame, ours_far_tails: pd.DataFrame) -> pd.DataFrame:
    errors = pd.concat([ours_errors, ours_far_tails], ignore_index=True)
    frames = []
    for label, rivals in RIVALS.items():
        ours = errors[errors.approximation == label].set_index(["tables", "part"])
        for rival in rivals:
            theirs = errors[errors.approximation == rival].set_index(["tables", "part"])
            gain = {
                "mean_gain": theirs[MEAN] / ours[MEAN],
                "worst_gain": (theirs[WORST] / ours[WORST]).abs(),
                "events_won": theirs.lost_to_ours,
            }
            frames.append(pd.DataFrame(gain).reset_index().assign(approximation=label, rival=rival))
    columns = ["approximation", "rival", "tables", "part", "mean_gain", "worst_gain", "events_won"]
    return pd.concat(frames, ignore_index=True)[columns]
