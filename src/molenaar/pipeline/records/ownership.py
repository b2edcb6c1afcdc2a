"""Tells the workflow's files from a user's, before a job or Snakemake removes any."""

import os
import re
import shutil
from base64 import urlsafe_b64encode
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from molenaar.pipeline import storage
from molenaar.pipeline.config.files import NAMED_SECTIONS
from molenaar.pipeline.records import freshness, receipts
from molenaar.pipeline.records.freshness import Checksums, Task
from molenaar.pipeline.records.receipts import PROVENANCE, Records
from molenaar.pipeline.verification import reference

LOG_START, LOG_END = "Log of the molenaar job ", "finished\n"
_OLD_TRACE = "molenaar/pipeline/storage.py"  # In the tracebacks and metadata of earlier releases.
_MOST_NAMED = 3
_SCRATCH = re.compile(r"\.(.+)\.[0-9a-f]{8}\.partial")


def some(names: Sequence[str]) -> str:
    """List the first few names, and count the rest."""
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def _is_log(text: str) -> bool:
    """Whether a job left this log. One that died at its start left it empty, or cut short."""
    return LOG_START.startswith(text[: len(LOG_START)]) or text == LOG_END or _OLD_TRACE in text


class Owners:
    """Who wrote the files in a directory. `sources` are the user's grids and configs."""

    def __init__(self, records: Records, checksums: Checksums, sources: Collection[Path]) -> None:
        self.directory, self.records, self.checksums = records.directory, records, checksums
        self.sources = {source.resolve() for source in sources}
        self.provenance = receipts.stored_provenance(self.directory / PROVENANCE)
        self.accepted = reference.checksums()
        described = [*records.earlier.get("jobs", []), *self.provenance.get("jobs", [])]
        self.described = {path: x for job in described for path, x in job["files"].items()}

    def doubtful(self, task: Task) -> list[str]:
        """Return the job's files that are the workflow's, but perhaps not as it left them.

        Raises ValueError if any other file is in the way of its results, its log or the provenance.
        """
        doubtful, foreign = [], []
        for name in (*task.outputs, task.log, PROVENANCE):
            path = self.directory / name
            if path.resolve() in self.sources:
                raise ValueError(f"{name} is a grid or config, and the run would overwrite it")
            if (obstacle := self._obstacle(path)) is not None:
                foreign.append(os.path.relpath(obstacle))
            elif path.exists() and not self._ours_by_content(name, task):
                if self._ours_by_place(name, task):
                    doubtful.append(name)
                else:
                    foreign.append(os.path.relpath(path))
        if foreign:
            raise ValueError(
                f"the run would overwrite what it did not write, in {Path.cwd()}: "
                f"{some(list(dict.fromkeys(foreign)))}; move that, or use another --directory"
            )
        return doubtful

    def _obstacle(self, path: Path) -> Path | None:
        """Return a folder or a link where a file must go, or a file where a folder must."""
        if path.is_dir() or path.is_symlink():
            return path
        return next((x for x in path.parents if os.path.lexists(x) and not x.is_dir()), None)

    def _ours_by_content(self, name: str, task: Task) -> bool:
        listed = (self.records.written, self.accepted, self.described)
        if any(self.checksums[name] == checksums.get(name) for checksums in listed):
            return True
        if name == task.log:
            return _is_log(_text(self.directory / name))
        if name == PROVENANCE:
            return bool(self.provenance)
        return name.startswith("results/work/") and storage.is_frame(self.directory / name)

    def _ours_by_place(self, name: str, task: Task) -> bool:
        if name in self.records.written or name in self.described:
            return True
        if name == PROVENANCE:
            return bool(self.records.jobs)
        if name in self.accepted and (self.directory / "src/molenaar/reference").is_dir():
            return True  # A clone, with committed results.
        on_record = task.name in self.records.jobs or task.log in self.records.written
        return not on_record and name != task.log and self._left_without_record(Path(name), task)

    def _left_without_record(self, name: Path, task: Task) -> bool:
        """Whether other traces show that a run wrote this file, where there is no record of it."""
        log = _text(self.directory / task.log)
        metadata = ".snakemake/metadata/" + urlsafe_b64encode(bytes(name)).decode()
        if storage.is_frame(self.directory / name) or (_is_log(log) and log.endswith(LOG_END)):
            return True
        if _OLD_TRACE in _text(self.directory / metadata):
            return True
        if name.parent.name in NAMED_SECTIONS:
            frame = Path("results", name.parent.name, name.name).with_suffix(".parquet")
            return storage.is_frame(self.directory / frame)
        whole_run = bool(self.records.earlier) and "jobs" not in self.records.earlier
        stems = {Path(path).with_suffix("") for path in (*self.accepted, "results/report.html")}
        return whole_run and name.with_suffix("") in stems

    def keep_copies(self, names: Sequence[str]) -> Path:
        """Copy files to a folder named after their content, so that each form is kept once."""
        label = freshness.digest([self.checksums.of(names)])[:12]
        folder = self.directory / receipts.FOLDER / "replaced" / label
        for name in names:
            with storage.replacing(folder / name) as scratch:
                shutil.copyfile(self.directory / name, scratch)
        return folder


def check_writable(directory: Path, names: Iterable[str]) -> None:
    """Raise ValueError, naming the folder, unless these files can be made."""
    for name in names:
        folder = next(x for x in (directory / name).parents if x.exists())
        if not os.access(folder, os.W_OK | os.X_OK):
            raise ValueError(f"the folder {folder} is read-only, and the run must write {name}")


def clear_scratch(directory: Path, names: Iterable[str]) -> None:
    """Remove what a killed run left half written of these files, and nothing else."""
    paths = {directory / name for name in names}
    for folder in {path.parent for path in paths}:
        for scratch in folder.glob(".*.partial"):
            if (match := _SCRATCH.fullmatch(scratch.name)) and folder / match[1] in paths:
                scratch.unlink(missing_ok=True)
