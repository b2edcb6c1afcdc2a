"""Tells the workflow's files from a user's, before a job or Snakemake removes any."""

import os
import re
import shutil
from base64 import urlsafe_b64encode
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from pathlib import Path

from molenaar.pipeline import ledger, reference, storage
from molenaar.pipeline.config_files import NAMED_SECTIONS
from molenaar.pipeline.freshness import Checksums
from molenaar.pipeline.ledger import PROVENANCE, Ledger, Task

_MOST_NAMED = 3
_SCRATCH = re.compile(r"\.(.+)\.[0-9a-f]{8}\.partial")


def some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


class Owners:
    def __init__(self, directory: Path, known: Ledger, checksums: Checksums) -> None:
        self.directory, self.known, self.checksums = directory, known, checksums
        self.accepted = reference.checksums()
        self.accepted_stems = {Path(name).with_suffix("") for name in self.accepted}
        self.earlier = {
            path: checksum
            for job in known.earlier.get("jobs", [])
            for path, checksum in job["files"].items()
        }

    def doubtful(self, tasks: Iterable[Task], sources: Collection[Path]) -> list[str]:
        """The files to be replaced that are the workflow's, but perhaps not as it left them.

        Any other file in the way is refused, as is one of the user's grids and configs, `sources`.
        """
        found, foreign = [], []
        resolved = {source.resolve() for source in sources}
        for task in tasks:
            for name in (*task.outputs, *task.logs):
                path = self.directory / name
                if path.resolve() in resolved:
                    raise ValueError(f"{path} is a grid or config, and the run would overwrite it")
                if (obstacle := self._obstacle(name)) is not None:
                    foreign.append(str(obstacle))
                elif path.exists() and not self._ours_by_content(name, task):
                    if self._ours_by_place(name, task):
                        found.append(name)
                    else:
                        foreign.append(str(path))
        if foreign:
            raise ValueError(
                f"the run would overwrite what it did not write, in {Path.cwd()}: "
                f"{some(list(dict.fromkeys(foreign)))}; move that, or use another --directory"
            )
        return found

    def _obstacle(self, name: str) -> Path | None:
        """A folder or a link where a file must go, or a file where a folder must."""
        path = self.directory / name
        if path.is_dir() or path.is_symlink():
            return path
        return next((x for x in path.parents if os.path.lexists(x) and not x.is_dir()), None)

    def _ours_by_content(self, name: str, task: Task) -> bool:
        path = self.directory / name
        listed = (self.known.written, self.accepted, self.earlier)
        if any(self.checksums[name] == checksums.get(name) for checksums in listed):
            return True
        if name in task.logs:
            return storage.is_log(_text(path))
        if name == PROVENANCE:
            return bool(ledger.stored_provenance(path))
        return name.startswith("results/work/") and storage.is_frame(path)

    def _ours_by_place(self, name: str, task: Task) -> bool:
        if name in self.known.written or name in self.earlier:
            return True
        if name in self.accepted and (self.directory / "src/molenaar/reference").is_dir():
            return True  # A clone, with committed results.
        seen = task.name in self.known.jobs or any(log in self.known.written for log in task.logs)
        return not seen and name not in task.logs and self._left_without_ledger(Path(name), task)

    def _left_without_ledger(self, name: Path, task: Task) -> bool:
        """Version 1.0 kept no ledger, and a ledger may be lost. But a run leaves other traces."""
        metadata = ".snakemake/metadata/" + urlsafe_b64encode(bytes(name)).decode()
        if storage.is_frame(self.directory / name):
            return True
        if any(_text(self.directory / log) == storage.FINISHED for log in task.logs):
            return True
        if "/molenaar/pipeline/storage.py" in _text(self.directory / metadata):
            return True
        if name.parent.name in NAMED_SECTIONS:
            frame = Path("results", name.parent.name, name.name).with_suffix(".parquet")
            return storage.is_frame(self.directory / frame)
        whole_run = bool(self.known.earlier) and "jobs" not in self.known.earlier
        return whole_run and (
            name.with_suffix("") in self.accepted_stems or name == Path("results/report.html")
        )


def keep_copies(directory: Path, names: Iterable[str]) -> Path:
    folder = directory / ledger.FOLDER / "replaced" / f"{datetime.now():%Y-%m-%dT%H%M%S.%f}"
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(directory / name, folder / name)
    return folder


def clear_scratch(directory: Path, names: Iterable[str]) -> None:
    """Remove what a killed run left half written of these files, and nothing else."""
    paths = {directory / name for name in names}
    for folder in {path.parent for path in paths}:
        for scratch in folder.glob(".*.partial"):
            if (match := _SCRATCH.fullmatch(scratch.name)) and folder / match[1] in paths:
                scratch.unlink(missing_ok=True)
