"""The workflow from nothing, beside a run that has nothing to do."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Row, snakemake


def rows() -> Iterator[Row]:
    for targets, work, limit in (
        (["all"], "The whole default workflow", 50),
        (["tables", "figures"], "The targets tables and figures", 15),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            cold, *idle = (snakemake(Path(scratch), *targets, cores=2).seconds for _ in range(3))
        work += ", cold on two cores, against a run with nothing to do"
        yield Row(work, f"{cold:.1f} s; {min(idle):.2f} s", cold / min(idle), limit, at_most=True)
