"""Measures the speed targets side by side and prints a Markdown table. Use an idle machine."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import mpmath
import numpy as np
from scipy import stats
from tabulate import tabulate

from molenaar import Hypergeometric
from molenaar.distributions import blocks
from molenaar.study.events.arrays import Events

Row = tuple[str, str, str, str]
N = 1000
R_SCRIPT = """
x <- read.csv(commandArgs(TRUE)[1])
cat(min(replicate(3, system.time({
  phyper(x$k, x$r, x$N - x$r, x$n); phyper(x$k, x$r, x$N - x$r, x$n, lower.tail = FALSE)
})[["elapsed"]])))
"""
ATLAS_SCRIPT = """
import re, sys, time
from molenaar.pipeline import storage
from molenaar.study.atlas import reduction
start = time.perf_counter()
storage.save_parts(reduction.shard(2, int(sys.argv[1])), sys.argv[2])
seconds = time.perf_counter() - start
# Not getrusage, whose peak is inherited from the parent process.
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
frame = storage.load(sys.argv[2])
print(frame.cells.sum() / frame.approximation.nunique(), seconds, peak)
"""


def best_of(repeats: int, work: Callable[[], object]) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def row(work: str, detail: str, ratio: float, target: float, at_most: bool = False) -> Row:
    met = ratio <= target if at_most else ratio >= target
    wanted = f"{'≤' if at_most else '≥'} {target:g}×: {'met' if met else 'MISSED'}"
    return work, detail, f"{ratio:,.{2 if ratio < 10 else 0}f}×", wanted


def float_tails(folder: Path) -> Iterator[Row]:
    """The peers get a random sample of the same cells: those with both tails at least .001."""
    cells = Events.gathered("hypergeometric", blocks.all_tables(N))
    ours = best_of(10, lambda: sum(len(block.k) for block in blocks.all_tables(N))) / len(cells)
    sample = cells[np.random.default_rng(0).integers(len(cells), size=500_000)]
    few, law = sample[:50_000], stats.hypergeom
    arguments = few.k, N, few.r, few.n
    peer = best_of(3, lambda: (law.cdf(*arguments), law.sf(*arguments))) / len(few)
    work = f"Both tails of all tables with N = {N} ({len(cells):,} cells), against"
    yield row(
        f"{work} SciPy", f"{1e9 * ours:.0f} ns a cell; {1e9 * peer:,.0f} ns", peer / ours, 300
    )
    if not shutil.which("Rscript"):
        yield f"{work} R", "skipped: Rscript not found (Debian: r-base-core)", "", ""
        return
    data = np.column_stack([sample.k, sample.n, sample.r, sample.N])
    np.savetxt(folder / "cells.csv", data, "%d", ",", header="k,n,r,N", comments="")
    (folder / "time.R").write_text(R_SCRIPT)
    output = subprocess.check_output(["Rscript", folder / "time.R", folder / "cells.csv"])
    peer = float(output) / len(sample)
    yield row(f"{work} R", f"{1e9 * ours:.0f} ns a cell; {1e9 * peer:,.0f} ns", peer / ours, 30)


def precise_tails() -> Row:
    n, r, total = 500, 800, 2000
    counts = [tails.k for tails in Hypergeometric(n, r, total).tails()]

    def afresh() -> list[mpmath.mpf]:
        choose = mpmath.binomial
        with mpmath.workdps(30):
            return [
                mpmath.fsum(choose(r, j) * choose(total - r, n - j) for j in range(k + 1))
                / choose(total, n)
                for k in counts
            ]

    ours, peer = best_of(50, lambda: Hypergeometric(n, r, total).tails()), best_of(3, afresh)
    work = "30-digit tails ≥ .001 of (500, 800, 2000), against mpmath binomials for each k"
    return row(work, f"{1e3 * ours:.2f} ms; {1e3 * peer:.0f} ms", peer / ours, 500)


def run(folder: Path, *arguments: str) -> float:
    command = [sys.executable, "-m", "snakemake", "--directory", str(folder), *arguments]
    return best_of(1, lambda: subprocess.run(command, check=True, capture_output=True))


def workflow(folder: Path) -> Iterator[Row]:
    for targets, work, limit in (
        (["all"], "The whole default workflow", 50),
        (["tables", "figures"], "The targets tables and figures", 15),
    ):
        arguments = folder / targets[0], *targets, "--cores", "2"
        cold, idle = run(*arguments), min(run(*arguments) for _ in range(3))
        work += ", cold on two cores, against a run with nothing to do"
        yield row(work, f"{cold:.1f} s; {idle:.2f} s", cold / idle, limit, at_most=True)


def shard_cost(folder: Path, last: int) -> list[float]:
    """Events, seconds and peak megabytes of one shard, in a process of its own."""
    command = [sys.executable, "-c", ATLAS_SCRIPT, str(last), str(folder / "shard.parquet")]
    return [float(x) for x in subprocess.check_output(command, stderr=subprocess.DEVNULL).split()]


def atlas(folder: Path) -> Iterator[Row]:
    # With the default's few seconds of work, starting Snakemake would be most of what is measured.
    settings = ["--config", "atlas={max_N: 386}"]
    one, two = (run(folder / f"cores-{c}", "atlas", "--cores", c, *settings) for c in "12")
    work = "The target atlas for N ≤ 386, on two cores against one"
    yield row(work, f"{two:.0f} s; {one:.0f} s", one / two, 1.7)
    small, large = (shard_cost(folder, last) for last in (200, 386))
    work = f"One shard of {large[0]:,.0f} cells against one of {small[0]:,.0f}"
    per_cell = [1e6 * seconds / cells for cells, seconds, _ in (large, small)]
    detail = f"{per_cell[0]:.2f} µs; {per_cell[1]:.2f} µs"
    yield row(f"{work}: time a cell", detail, per_cell[0] / per_cell[1], 1, at_most=True)
    detail = f"{large[2]:.0f} MB; {small[2]:.0f} MB"
    yield row(f"{work}: peak memory", detail, large[2] / small[2], 1, at_most=True)


def main() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for part in (float_tails(folder), [precise_tails()], workflow(folder), atlas(folder)):
            for found in part:
                print(f"measured: {found[0]}", file=sys.stderr, flush=True)
                rows.append(found)
    print(tabulate(rows, ["Work", "Measured; compared with", "Ratio", "Target"], "github"))


if __name__ == "__main__":
    main()
