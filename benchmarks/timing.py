"""What the benchmarks share: a row of the table, and ways to time work."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]

# A small process in between, because a child inherits the peak memory of its parent.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=sys.stderr)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10))
"""


class Row(NamedTuple):
    """A ratio of None means that the work was skipped, and `detail` says why."""

    work: str
    detail: str  # Measured; compared with.
    ratio: float | None = None
    target: float | None = None
    at_most: bool = False


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float  # The peak of the largest process.


def best_of(
    repeats: int, work: Callable[[], object], clock: Callable[[], float] = time.perf_counter
) -> float:
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def snakemake(folder: Path, *targets: str, cores: int = 1, project: Path = ROOT) -> Cost:
    """Runs the workflow of the source tree `project`, with its results in `folder`."""
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, "-m", "snakemake", *targets]
    command += ["--directory", str(folder), "--cores", str(cores)]
    environment = os.environ | {"PYTHONPATH": str(project / "src")}
    start = time.perf_counter()
    done = subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"the workflow failed on {' '.join(targets)}:\n{done.stderr}")
    return Cost(time.perf_counter() - start, *map(float, done.stdout.split()))
