"""What every job does around its script: it keeps a log, and leaves a receipt."""

import json
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from molenaar.pipeline import storage
from molenaar.pipeline.records import freshness, ownership, provenance
from molenaar.pipeline.records.freshness import Checksums, Task, relative_paths
from molenaar.pipeline.records.receipts import Receipt
from molenaar.pipeline.running import locking


def _in_words(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "it was interrupted"
    if isinstance(error, ValueError | OSError | RuntimeError):  # These carry a sentence.
        return str(error)
    return f"{type(error).__name__}: {error}"


def _leave_if_overtaken(directory: Path) -> None:
    """The status is 0 because, after a failure on a cluster, Snakemake removes the job's files."""
    if not locking.is_latest(directory):
        print(f"A later run has taken over {directory}; this job ends.", file=sys.__stderr__)
        sys.exit(0)


@contextmanager
def recorded(snakemake: Any) -> Iterator[None]:
    """Run a script's work as a job of the workflow. `snakemake` is the object that a script gets.

    What the work prints goes to the job's log. If it fails, the cause goes into the receipt, the
    traceback into the log, and the process ends with status 1.
    """
    ticket = json.loads(Path(snakemake.input.ticket).read_bytes())
    directory = Path(snakemake.input.ticket).absolute().parents[3]
    task = Task(
        ticket["rule"],
        dict(snakemake.wildcards.items()),
        relative_paths(directory, (x for x in snakemake.input if x != snakemake.input.ticket)),
        relative_paths(directory, snakemake.output),
        snakemake.log[0],
        dict(snakemake.params.items()),
        ticket["code"],
    )
    if task.grid_file in snakemake.input:
        task.inputs.remove(*relative_paths(directory, [str(task.grid_file)]))
    before = Checksums(directory)
    key = freshness.key(task, before)
    settings = {place: task.params[name] for place, name in ticket["settings"].items()}
    if task.grid_file:
        checksum = {"grid_sha256": storage.checksum(task.grid_file)}
        settings = {place: sweep | checksum for place, sweep in settings.items()}

    def leave_receipt(key: str | None, failure: str = "") -> None:
        run = locking.this_run()
        files, read = Checksums(directory).of(task.outputs), before.of(task.inputs)
        origin = provenance.origin(directory, host=run.partition("@")[2])
        receipt = Receipt(
            key, files, read, settings, origin, task.rule, task.wildcards, run, failure
        )
        receipt.save(directory, task.name)

    if locking.this_run() not in locking.runs(directory):  # In a module, the first job signs in.
        locking.sign_in(directory)
    _leave_if_overtaken(directory)
    ownership.clear_scratch(directory, task.outputs)
    with (
        storage.guarded(lambda: _leave_if_overtaken(directory)),
        Path(task.log).open("w", encoding="utf-8", buffering=1) as log,
    ):
        log.write(f"{ownership.LOG_START}{task.name}\n")
        leave_receipt(None)  # Which claims the files, should the job be killed.
        try:
            with redirect_stdout(log), redirect_stderr(log):
                yield
        except (Exception, KeyboardInterrupt) as error:
            leave_receipt(None, f"{_in_words(error)} (see {Path(task.log).absolute()})")
            traceback.print_exc(file=log)
            sys.exit(1)
        # If code or input was edited meanwhile, nobody knows which form of it the job read.
        as_planned = freshness.digest([*before.of(task.code).values()]) == ticket["code_checksum"]
        leave_receipt(
            key if as_planned and key == freshness.key(task, Checksums(directory)) else None
        )
        log.write(ownership.LOG_END)
