"""The proofs, dealt out to jobs. No result depends on which formulas share a job."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

import pandas as pd

from molenaar.distributions import FAMILIES
from molenaar.study.proofs.claims.all_cases import PROOFS
from molenaar.study.proofs.guarantees import roles
from molenaar.study.proofs.guarantees.thresholds import Guarantee, guarantees

Row = dict[str, object]

GUARANTEE, CLAIM, UNDECIDED = "guarantee", "claim", "undecided"
_NUMBERS = ("tolerance", "threshold", "largest", "outside", "undecided", "control_holds")
_COLUMNS = [
    "kind",
    *Guarantee._fields,
    "key",
    "verdict",
    "evidence",
    "place",
    "control",
    "control_holds",
]


def plan(settings: Mapping[str, int]) -> list[str]:
    """The names of the shards. The first has the claims too."""
    count = min(settings["shards"], len(roles.guaranteed()))
    return [f"{i + 1}-of-{count}" for i in range(count)]


def _dealt(index: int, count: int) -> list[roles.Entry]:
    """The formulas of one shard. A few shards get whole families, which share their exact tails."""
    if count > len(FAMILIES):
        return roles.guaranteed()[index::count]
    return [x for x in roles.guaranteed() if x.distribution in list(FAMILIES)[index::count]]


def _with_places(row: Row, subject: str, places: Sequence[str]) -> Iterator[Row]:
    """The row with its count of undecided places, and then a row for each place."""
    yield row | {"undecided": len(places)}
    for place in places:
        yield {"kind": UNDECIDED, "key": subject, "place": place}


def shard(name: str, settings: Mapping[str, int]) -> pd.DataFrame:
    """Rows of three kinds: guarantees, claims, and the places that either leaves undecided."""
    names = plan(settings)
    if name not in names:
        raise ValueError(f"the proofs have no shard {name!r}; they have {', '.join(names)}")
    index, rows = names.index(name), list[Row]()
    for _, entries in groupby(_dealt(index, len(names)), lambda x: x.distribution):
        for row, places in guarantees(list(entries), settings):
            subject = f"{row.approximation} within {row.tolerance:g} %"
            rows += _with_places({"kind": GUARANTEE, **row._asdict()}, subject, places)
    for key, prove in PROOFS.items() if index == 0 else ():
        verdict = prove(settings)
        rows += _with_places(
            {"kind": CLAIM, "key": key, **verdict._asdict()}, key, verdict.undecided
        )
    frame = pd.DataFrame(rows, columns=_COLUMNS)
    texts = [column for column in _COLUMNS if column not in _NUMBERS]
    frame[texts] = frame[texts].astype(object).where(frame[texts].notna(), "")
    return frame.astype(dict.fromkeys(texts, str) | dict.fromkeys(_NUMBERS, float))
