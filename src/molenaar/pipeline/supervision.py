"""One run in one directory: what is stale, what may be replaced, and what has been done."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO, Any

from molenaar.pipeline import console, freshness, locking, ownership, provenance, storage
from molenaar.pipeline.config_files import NAMED_SECTIONS
from molenaar.pipeline.freshness import Checksums
from molenaar.pipeline.ledger import PROVENANCE, Ledger, Record, Task

SUMMARY, REPORT = "results/summary.txt", "results/report.html"
_ALWAYS = Task("provenance", [], [PROVENANCE], [], [], {})  # Every run renews that file.


def _changed_at(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.exists() else None


class Run:
    """`sources` are the user's grids and configs. A run that is `dry` changes nothing."""

    def __init__(
        self, directory: Path, config: Mapping[str, Any], sources: Sequence[Path], dry: bool
    ) -> None:
        self.directory, self.config, self.sources, self.dry = directory, config, sources, dry
        self.lock: IO[bytes] | None = None if dry else locking.locked(directory)
        self.ledger = Ledger.of(directory)
        self.checksums = Checksums(directory)
        self.sources_read = [storage.checksum(path) for path in sources]
        self.pending: dict[str, Task] = {}
        self.old_logs: dict[str, int | None] = {}
        self.total = 0
        self.started = False

    def is_current(self, task: Task) -> bool:
        return freshness.is_current(task, self.ledger.jobs.get(task.name), self.checksums)

    def start(self, tasks: Sequence[Task]) -> None:
        """Clear the way for these jobs, or refuse before anything is changed."""
        owners = ownership.Owners(self.directory, self.ledger, self.checksums)
        doubtful = list(dict.fromkeys(owners.doubtful([*tasks, _ALWAYS], self.sources)))
        if self.dry:
            return
        if doubtful:
            folder = ownership.keep_copies(self.directory, doubtful)
            console.tell(
                f"Replacing what is damaged, edited or from another version: "
                f"{ownership.some(doubtful)}. Copies are kept in {folder}"
            )
        names = [name for task in (*tasks, _ALWAYS) for name in (*task.outputs, *task.logs)]
        self.ledger.written |= self.checksums.of(names)
        ownership.clear_scratch(self.directory, self.ledger.written)
        self.ledger.save(self.directory)
        self.pending = {task.name: task for task in tasks}
        self.old_logs = {log: _changed_at(self.directory / log) for x in tasks for log in x.logs}
        self.total, self.started = len(tasks), True

    def finished(self, task: Task) -> None:
        now = Checksums(self.directory)
        # If an input was edited meanwhile, nobody knows which form of it the job read.
        steady = now.of(task.inputs) == self.checksums.of(task.inputs)
        if task.settings:
            steady &= self.sources_read == [storage.checksum(path) for path in self.sources]
        record = Record(
            key=freshness.key(task, now) if steady else None,
            files=now.of(task.outputs),
            results_read=now.of(path for path in task.inputs if not Path(path).is_absolute()),
            settings=task.settings,
            origin=provenance.origin(self.directory),
        )
        self.checksums.update(record.files)
        self.ledger.enter(task.name, record)
        self.ledger.written |= now.of(task.logs)
        self.ledger.config = dict(self.config)
        self.ledger.save(self.directory)
        self.pending.pop(task.name, None)
        console.progress(f"[{self.total - len(self.pending)}/{self.total}] {task.name}")

    def end(self) -> None:
        """Bring the ledger and the provenance in line with the files, however the run went."""
        if self.started:
            self._renew_provenance()
            now, written = Checksums(self.directory), self.ledger.written
            for task in self.pending.values():  # A failed job may have written some of its files.
                written |= now.of(task.outputs) | now.of(task.logs)
            self.ledger.written = {name: written[name] for name in written if now[name]}
            self.ledger.save(self.directory)
        if self.lock:
            self.lock.close()

    def _renew_provenance(self) -> None:
        path = self.directory / PROVENANCE
        if not self.ledger.jobs:
            return
        text = provenance.provenance(self.directory, self.ledger).encode()
        if not path.exists() or path.read_bytes() != text:
            storage.write(path, text)
        for files in (self.ledger.written, *(job.files for job in self.ledger.jobs.values())):
            if PROVENANCE in files:
                files[PROVENANCE] = storage.checksum(path)

    def causes(self) -> list[str]:
        """Why jobs failed, from the logs that they wrote in this run."""
        return [
            f"the job {task.name} failed: {cause} (see {(self.directory / log).absolute()})"
            for task in self.pending.values()
            for log in task.logs
            if _changed_at(self.directory / log) != self.old_logs[log]
            and (cause := storage.cause_in(self.directory / log))
        ]

    def leftovers(self) -> list[str]:
        """Notices of results that stay in the directory, though this config would not give them."""
        jobs = self.ledger.intact(self.directory)
        lines = []
        for section in NAMED_SECTIONS:
            folder = self.directory / "results" / section
            ours = (
                path
                for path in folder.glob("*.*")
                if f"results/{section}/{path.name}" in self.ledger.written or storage.is_frame(path)
            )
            if gone := sorted({path.stem for path in ours} - set(self.config.get(section) or {})):
                lines.append(
                    f"The results of {ownership.some(gone)} stay in {folder}, "
                    f"though the config has no such entry under {section}"
                )
        old = freshness.overtaken(jobs, Checksums(self.directory))
        if files := [x for name in reversed(old) for x in jobs[name].files if "/work/" not in x]:
            lines.append(
                f"Warning: {ownership.some(files)} came from results that have changed since; "
                "the target all renews what is out of date"
            )
        return lines

    def conclude(self, tasks: Sequence[Task]) -> None:
        """`tasks` are all that the targets need, whether they ran or were current."""
        made = {name for task in tasks for name in task.outputs}
        for line in self.leftovers():
            console.tell(line)
        if not self.total:
            console.progress("Nothing to be done: the results are current.")
        if SUMMARY in made:
            console.show("\n" + (self.directory / SUMMARY).read_text(encoding="utf-8"))
        if REPORT in made:
            console.show(f"The report is {(self.directory / REPORT).absolute()}")
        elif made:
            console.show(f"The results are in {self.directory.absolute()}")
