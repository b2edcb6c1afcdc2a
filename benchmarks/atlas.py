"""The atlas's jobs, run by Snakemake, beside those of the released commit."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from timing import ROOT, Row, snakemake

RELEASE = "3c793ad"
EMPTY, SMALL, LARGE, NEIGHBOUR = "2-2", "2-200", "999-1000", "997-998"
TENTH = "399-400"  # It has a tenth of the events of LARGE.


class Shard(NamedTuple):
    microseconds: float  # Of processor time, for each event.
    megabytes: float
    formulas: int


def _target(sizes: str) -> str:
    return f"results/work/atlas/{sizes}.parquet"


def _shards(folder: Path, project: Path, *shards: str) -> dict[str, Shard]:
    """The time for one event alone is that of starting a job, and is subtracted."""
    snakemake(folder / "warm", _target("201-201"), project=project)  # Fills the caches of code.
    start = snakemake(folder / EMPTY, _target(EMPTY), project=project).processor_seconds
    found = {}
    for sizes in shards:
        cost = snakemake(folder / sizes, _target(sizes), project=project)
        frame = pd.read_parquet(folder / sizes / _target(sizes))
        formulas = frame.approximation.nunique()
        events = frame.cells.sum() / formulas
        each = (cost.processor_seconds - start) / events
        found[sizes] = Shard(1e6 * each, cost.megabytes, formulas)
    return found


def _unpack_release(folder: Path) -> bool:
    folder.mkdir()
    try:
        archive = subprocess.run(
            ["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True
        )
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    return True


def _time(work: str, one: Shard, other: Shard, target: float) -> Row:
    detail = f"{one.microseconds:.2f} µs; {other.microseconds:.2f} µs"
    if one.formulas != other.formulas:
        detail += f" ({one.formulas} formulas; {other.formulas})"
    ratio = one.microseconds / other.microseconds
    return Row(f"{work}: time an event", detail, ratio, target, at_most=True)


def _memory(work: str, one: Shard, other: Shard, target: float | None) -> Row:
    detail = f"{one.megabytes:.0f} MB; {other.megabytes:.0f} MB"
    return Row(f"{work}: peak memory", detail, one.megabytes / other.megabytes, target, True)


def _beside_release(folder: Path, ours: dict[str, Shard]) -> Iterator[Row]:
    if not _unpack_release(folder / "source"):
        yield Row(f"The atlas, against commit {RELEASE}", "skipped: git cannot supply that commit")
        return
    theirs = _shards(folder, folder / "source", SMALL, LARGE)
    small, large = (f"The atlas for N = {x}, against commit {RELEASE}" for x in (SMALL, LARGE))
    yield _time(large, ours[LARGE], theirs[LARGE], 0.5)
    yield _time(small, ours[SMALL], theirs[SMALL], 0.5)
    yield _memory(large, ours[LARGE], theirs[LARGE], None)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        ours = _shards(folder / "ours", ROOT, SMALL, TENTH, LARGE)
        yield from _beside_release(folder, ours)
        work = f"The atlas for N = {LARGE}, against N = {TENTH}"
        yield _time(work, ours[LARGE], ours[TENTH], 1)
        yield _memory(work, ours[LARGE], ours[TENTH], 1)
        pair = _target(NEIGHBOUR), _target(LARGE)
        one, two = (snakemake(folder / f"cores-{c}", *pair, cores=c).seconds for c in (1, 2))
        work = "Two shards of the atlas, on two cores against one"
        yield Row(work, f"{two:.1f} s; {one:.1f} s", one / two, 1.7)
