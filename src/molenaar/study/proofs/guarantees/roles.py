"""The main formulas, each with its role and a short name."""

from typing import NamedTuple

from molenaar.approximations.catalogue.advice import advice
from molenaar.approximations.catalogue.description import name_of
from molenaar.approximations.formulas import FORMULAS, ours
from molenaar.distributions import FAMILIES, Binomial, Hypergeometric, Poisson

_CLASSICAL = {
    "poisson": ("II.3.1(c=1/2)",),
    "binomial": ("III.2.2", "lambda_1"),
    "hypergeometric": ("IV.2.1", "IV.2.3", "mu", "with_replacement"),
}
# Between them these meet every branch of the three tables of advice.
_EXAMPLES = (
    Poisson(10),
    Binomial(30, "0.1"),
    Binomial(30, "0.5"),
    Hypergeometric(5, 5, 100),
    Hypergeometric(5, 50, 100),
)


class Entry(NamedTuple):
    distribution: str
    approximation: str
    name: str
    role: str


def entries() -> list[Entry]:
    """By family: the classical formulas, the advised ones, the later ones, and ours."""
    listed = []
    for family in FAMILIES:
        advised = (item.label for d in _EXAMPLES if d.family == family for item in advice(d)[1])
        others = [f for f in FORMULAS if f.distribution == family and not f.in_monograph]
        roles = {
            "classical": _CLASSICAL[family],
            "advised": dict.fromkeys(advised),
            "later": [f.id for f in others if f.author != ours.AUTHOR and not f.bound],
            "ours": [f.id for f in others if f.author == ours.AUTHOR],
        }
        for role, labels in roles.items():
            listed += [Entry(family, label, str(name_of(label)), role) for label in labels]
    return listed


def guaranteed() -> list[Entry]:
    """The entries that get a guarantee in every run.

    Those of the order 5 would take a third of the time. Their rules, for all sizes, say more.
    """
    slow = {f.id for f in FORMULAS if f.order >= 5 and not f.in_monograph}
    return [entry for entry in entries() if entry.approximation not in slow]
