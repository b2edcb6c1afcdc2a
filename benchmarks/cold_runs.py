"""The workflow from nothing, beside a run that has nothing to do, and what the proofs add to it."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Cost, Row, snakemake


def _cold_and_idle(folder: Path, *targets: str) -> tuple[Cost, Cost]:
    cold, *idle = (snakemake(folder, *targets, cores=2) for _ in range(3))
    return cold, min(idle)


def _row(work: str, cold: Cost, idle: Cost, limit: float) -> Row:
    work += ", cold on two cores, against a run with nothing to do"
    detail = f"{cold.seconds:.1f} s; {idle.seconds:.2f} s"
    return Row(work, detail, cold.seconds / idle.seconds, limit, at_most=True)


def _proofs(folder: Path, cold: Cost, idle: Cost) -> Row:
    again = snakemake(folder, "proofs", "--forcerun", "certify", "proof_shard", cores=2)
    proofs = again.processor_seconds - idle.processor_seconds
    rest = cold.processor_seconds - proofs
    work = "The proofs, against the rest of the cold run: processor time"
    return Row(work, f"{proofs:.1f} s; {rest:.1f} s", proofs / rest, 0.33, at_most=True)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        whole, part = Path(scratch, "whole"), Path(scratch, "part")
        costs = _cold_and_idle(whole, "all")
        yield _row("The whole default workflow", *costs, limit=50)
        yield _proofs(whole, *costs)
        yield _row("The targets tables and figures", *_cold_and_idle(part, "tables", "figures"), 15)
