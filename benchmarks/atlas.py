"""The atlas's jobs, run by Snakemake: how their time grows with the size, and falls with cores."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from timing import Row, snakemake

EMPTY, LARGE, NEIGHBOUR = "2-2", "999-1000", "997-998"
TENTH = "399-400"  # It has a tenth of the events of LARGE.


def _target(sizes: str) -> str:
    return f"results/work/atlas/{sizes}.parquet"


def _shard(folder: Path, sizes: str, start: float) -> tuple[str, float]:
    """A description with the peak memory, and the processor time for each event beyond `start`."""
    cost = snakemake(folder / sizes, _target(sizes))
    frame = pd.read_parquet(folder / sizes / _target(sizes))
    events = frame.cells.sum() / frame.approximation.nunique()
    return f"N = {sizes} in {cost.megabytes:.0f} MB", (cost.processor_seconds - start) / events


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        snakemake(folder / "warm", _target("201-201"))  # Fills the caches of code.
        start = snakemake(folder / EMPTY, _target(EMPTY)).processor_seconds
        (large, ours), (tenth, smaller) = (_shard(folder, x, start) for x in (LARGE, TENTH))
        yield Row(f"An event of the atlas, {large}", ours, {f"{tenth}:": smaller})
        pair = _target(NEIGHBOUR), _target(LARGE)
        one, two = (snakemake(folder / f"cores-{c}", *pair, cores=c).seconds for c in (1, 2))
        yield Row("Two such shards on two cores", two, {"One core": one})
