"""Which ranges of N the atlas is computed in."""

import re
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

Shard = tuple[int, int]


def cost(N: int) -> float:
    """Estimate the seconds on one core: for about N^2.5 / 8 events, and for the checks."""
    return 1.3e-7 * N**2.5 + 0.05


def finished(folder: Path) -> list[Shard]:
    names = (re.fullmatch(r"(\d+)-(\d+)", path.stem) for path in folder.glob("*.parquet"))
    return [(int(name[1]), int(name[2])) for name in names if name]


def plan(max_N: int, count: int, reusable: Iterable[Shard] = ()) -> list[Shard]:
    """Cover 2 to max_N with the reusable ranges, and about `count` new ones of equal cost."""
    old, kept, missing = sorted(reusable), [], []
    N = 2
    while max_N >= N:
        if covering := [shard for shard in old if shard[0] <= N <= shard[1]]:
            kept.append(max(covering, key=lambda shard: shard[1]))
            N = kept[-1][1]
        else:
            missing.append(N)
        N += 1
    share, spent, pieces = sum(map(cost, missing)) / count, 0.0, {}
    for position, N in enumerate(missing):
        # N - position is constant within a run of consecutive values.
        pieces[N] = N - position, int((spent + cost(N) / 2) / share)
        spent += cost(N)
    runs = (list(run) for _, run in groupby(missing, pieces.get))
    return sorted(kept + [(run[0], run[-1]) for run in runs])
