"""The start and the end of a run: its lock, its provenance, and what it leaves out of date."""

import atexit
import os
import signal
from pathlib import Path
from types import FrameType
from typing import IO

from molenaar.pipeline import storage
from molenaar.pipeline.config.files import NAMED_SECTIONS
from molenaar.pipeline.records import freshness, ownership, provenance, receipts
from molenaar.pipeline.records.freshness import Checksums
from molenaar.pipeline.records.receipts import PROVENANCE, Records
from molenaar.pipeline.running import console, locking
from molenaar.pipeline.running.planning import Planner

SUMMARY, REPORT = "results/summary.txt", "results/report.html"
# For the jobs. Else glibc gives each freed array back, which costs the atlas 8 % of its time.
_KEEP_FREED_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**27), "MALLOC_MMAP_THRESHOLD_": str(2**25)}
latest: "Run | None" = None  # By which `molenaar run` finds the run that its Snakefile made.


class Run:
    """One run of the jobs that `planner` plans.

    Snakemake calls no handler in a module, nor when it has nothing to do. So the run ends with the
    process, unless `molenaar run` has ended it before.
    """

    def __init__(self, planner: Planner) -> None:
        global latest
        latest, self.planner = self, planner
        self.name = locking.this_run()
        self.lock: IO[bytes] | None = None
        self.interruption: signal.Signals | None = None
        self.has_failed = False  # Whether `end` has given the cause of a job's failure.
        self.checksums = Checksums(Path.cwd())  # Empty until the end; made now for its cwd.
        atexit.register(self.end)

    def take_lock(self) -> None:
        with console.refusing():
            self.lock = locking.locked(self.planner.directory)

    def start(self) -> None:
        """Take the directory, just before the first job."""
        self.take_lock()
        with console.refusing():
            locking.sign_in(self.planner.directory)
        for name, value in _KEEP_FREED_MEMORY.items():
            os.environ.setdefault(name, value)
        if console.screen:
            console.screen.release_notices()
            for number in (signal.SIGINT, signal.SIGTERM):
                self._note(number)

    def _note(self, number: signal.Signals) -> None:
        """Note a signal, and leave it to the handler in place, which reports a failure."""
        handler = signal.getsignal(number)

        def noting(_: int, frame: FrameType | None) -> None:
            self.interruption = number
            if callable(handler):
                handler(number, frame)

        if callable(handler):
            signal.signal(number, noting)

    def end(self, succeeded: bool = True) -> bool:
        """Renew the provenance, say what failed or is stale, and return whether all is current."""
        atexit.unregister(self.end)
        if console.has_refused or not self.planner.planned:
            return not console.has_refused
        directory = self.checksums.directory = self.planner.directory
        records, has_written = Records(directory), locking.is_latest(directory)
        in_charge = has_written or self.lock is not None  # Not so in a dry run, or for a report.
        if in_charge:
            self._renew_provenance(records, has_written)
        if self.lock:
            self.lock.close()
        for name, job in records.jobs.items():
            if job.run == self.name and job.failure and not self.interruption:
                console.tell(f"Error: the job {name} failed: {job.failure}")
                self.has_failed = True
        if self.has_failed or not succeeded:
            return False
        stale = self._out_of_date(records)
        if present := [name for name in stale if (directory / name).exists()]:
            console.tell(f"Warning: out of date: {ownership.some(present)}")
        elif stale and in_charge:
            console.tell(f"Warning: not computed: {ownership.some(stale)}")
        if in_charge:
            self._tell_of_leftovers(records)
        return not stale

    def _renew_provenance(self, records: Records, has_written: bool) -> None:
        path, config = records.directory / PROVENANCE, self.planner.setup.settings
        if records.jobs:
            if not has_written:
                config = receipts.stored_provenance(path).get("config", config)
            text = provenance.provenance(records, config).encode()
            if not path.exists() or path.read_bytes() != text:
                storage.write(path, text)

    def _out_of_date(self, records: Records) -> list[str]:
        """Return the files that the targets need and that are not current, the final ones first."""
        tasks = self.planner.planned
        stale = {
            path
            for name, task in tasks.items()
            if not freshness.is_current(task, records.jobs.get(name), self.checksums)
            for path in task.outputs
        }
        while more := [
            task
            for task in tasks.values()
            if stale.intersection(task.inputs) and not stale.issuperset(task.outputs)
        ]:
            stale.update(path for task in more for path in task.outputs)
        return sorted(stale, key=lambda path: ("/work/" in path, path.startswith("fig"), path))

    def _tell_of_leftovers(self, records: Records) -> None:
        """Name the results that stay in the directory, though this config would not give them."""
        for section in NAMED_SECTIONS:
            folder = records.directory / "results" / section
            entries = {
                path.stem
                for path in folder.glob("*.*")
                if f"results/{section}/{path.name}" in records.written or storage.is_frame(path)
            }
            if gone := sorted(entries - set(self.planner.setup.settings[section])):
                console.tell(
                    f"The results of {ownership.some(gone)} stay in {folder}, "
                    f"though the config has no such entry under {section}"
                )
        jobs = records.intact()
        stale = freshness.with_stale_inputs(jobs, self.checksums)
        behind = [name for name in stale if name not in self.planner.planned]
        if files := [x for name in reversed(behind) for x in jobs[name].files if "/work/" not in x]:
            console.tell(
                f"Warning: {ownership.some(files)} came from results that have changed since; "
                "the target all renews what is out of date"
            )
