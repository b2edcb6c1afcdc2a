"""The workflow from nothing, beside a run that has nothing to do."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Row, snakemake


def rows() -> Iterator[Row]:
    for targets in (["all"], ["tables", "figures"]):
        with tempfile.TemporaryDirectory() as folder:
            cold, *idle = (snakemake(Path(folder), *targets, cores=2).seconds for _ in range(3))
        work = f"`{' '.join(targets)}`, cold on two cores"
        yield Row(work, cold, {"Nothing to do": min(idle)})
