"""The work of the target `rules`, dealt out to jobs. No rule depends on which share a job."""

from collections.abc import Iterable

import pandas as pd

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study import require
from molenaar.study.rules.covered import entries
from molenaar.study.rules.derivation import derived_rules
from molenaar.study.rules.measures import FLOORS, TOLERANCES

# The formulas of a job share the models of the exact tails, so more jobs cost more in all.
_JOBS = {"poisson": 1, "binomial": 4, "hypergeometric": 2}
_PROVED = ("poisson", "binomial")


def plan() -> dict[str, list[str]]:
    """The name of each shard, with the labels of its approximations."""
    shards: dict[str, list[str]] = {}
    for family, jobs in _JOBS.items():
        labels = [entry.approximation for entry in entries() if entry.distribution == family]
        shards |= {f"{family}-{job + 1}": labels[job::jobs] for job in range(jobs)}
    return shards


def shard(name: str) -> pd.DataFrame:
    """The rules of the approximations of one shard."""
    shards = plan()
    if name not in shards:
        raise ValueError(f"the rules have no shard {name!r}; they have {', '.join(shards)}")
    formulas = map(approximation, shards[name])
    return pd.concat([derived_rules(f, proved_for=_PROVED) for f in formulas], ignore_index=True)


def merged(shards: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """The rows of rules.csv, by approximation, falling floor and falling tolerance."""
    rules = pd.concat(shards).set_index(["approximation", "floor", "tolerance"], drop=False)
    order = [
        (entry.approximation, float(floor), float(tolerance))
        for entry in entries()
        for floor in FLOORS
        for tolerance in TOLERANCES
    ]
    require(sorted(rules.index) == sorted(order), "the shards must hold each rule once")
    return rules.loc[order].reset_index(drop=True)
