"""What the benchmarks share: a row of the table, and ways to time work."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
ROUNDS = 5

# A small process in between, because a child inherits the peak memory of its parent.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=sys.stderr)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10))
"""

Contender = Callable[[], float]  # Does its work once, and returns the seconds for each element.


class Row(NamedTuple):
    """Our time for some work, and each rival's, in seconds. None marks a rival not installed."""

    work: str
    ours: float
    rivals: dict[str, float | None]


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float  # The peak of the largest process.


def timed(work: Callable[[], object], elements: int = 1) -> Contender:
    def contender() -> float:
        start = time.process_time()
        work()
        return (time.process_time() - start) / elements

    return contender


def race(
    work: str, ours: Contender, rivals: dict[str, Contender | None], rounds: int = ROUNDS
) -> Row:
    """The best time of each. They take turns, so that a change of load falls on all of them."""
    present = {"": ours} | {name: rival for name, rival in rivals.items() if rival}
    laps = [{name: contender() for name, contender in present.items()} for _ in range(rounds)]
    best = {name: min(lap[name] for lap in laps) for name in present}
    return Row(work, best[""], {name: best.get(name) for name in rivals})


def snakemake(folder: Path, *targets: str, cores: int = 1) -> Cost:
    """Run the workflow, with its results in `folder`."""
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, "-m", "snakemake", *targets]
    command += ["--directory", str(folder), "--cores", str(cores)]
    environment = os.environ | {"PYTHONPATH": str(ROOT / "src")}
    start = time.perf_counter()
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"the workflow failed on {' '.join(targets)}:\n{done.stderr}")
    return Cost(time.perf_counter() - start, *map(float, done.stdout.split()))
