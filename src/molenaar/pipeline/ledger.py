"""What the workflow wrote in a directory, and from what. Only Snakemake's main process edits it."""

import json
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from molenaar.pipeline import storage

FOLDER = ".molenaar"
PROVENANCE = "results/provenance.json"
_FILE = f"{FOLDER}/ledger.json"


class Task(NamedTuple):
    """A job as it is planned. Its paths are absolute, or relative to the run's directory."""

    name: str  # The rule, with its wildcards.
    inputs: list[str]  # With the code and the script.
    outputs: list[str]
    logs: list[str]
    params: list[Any]
    settings: dict[str, Any]  # The parts of the config among the params, as in "atlas.max_N".


@dataclass
class Record:
    """A job that has finished. Files go with their checksums."""

    key: str | None  # The checksum of all that it was computed from.
    files: dict[str, str | None]
    results_read: dict[str, str | None]
    settings: dict[str, Any]
    origin: dict[str, Any]  # When, where, and with which versions.


@dataclass
class Ledger:
    # Results and logs. None stands for a file that a run is about to write.
    written: dict[str, str | None] = field(default_factory=dict)
    jobs: dict[str, Record] = field(default_factory=dict)  # The latest is last.
    config: dict[str, Any] = field(default_factory=dict)  # Of the latest job's run.
    earlier: dict[str, Any] = field(default_factory=dict)  # The provenance found at the first run.

    @classmethod
    def of(cls, directory: Path) -> "Ledger":
        """A ledger that is missing or damaged vouches for nothing."""
        try:
            stored = json.loads((directory / _FILE).read_bytes())
            stored["jobs"] = {name: Record(**record) for name, record in stored["jobs"].items()}
            return cls(**stored)
        except (FileNotFoundError, ValueError, TypeError, KeyError, AttributeError):
            return cls(earlier=stored_provenance(directory / PROVENANCE))

    def save(self, directory: Path) -> None:
        storage.write(directory / _FILE, json.dumps(asdict(self), default=str))

    def enter(self, name: str, record: Record) -> None:
        """A file belongs to the last job that wrote it."""
        self.jobs.pop(name, None)
        for other in self.jobs.values():
            other.files = {x: other.files[x] for x in other.files if x not in record.files}
        self.jobs[name] = record
        self.written |= record.files

    def intact(self, directory: Path) -> dict[str, Record]:
        """Each job with those of its files that are still as it wrote them, if there are any."""
        found = {}
        for name, record in self.jobs.items():
            files = {
                path: checksum
                for path, checksum in record.files.items()
                if path != PROVENANCE and checksum == storage.checksum(directory / path)
            }
            if files:
                found[name] = replace(record, files=files)
        return found


def stored_provenance(path: Path) -> dict[str, Any]:
    """What the file holds, if some version of this workflow wrote it."""
    try:
        stored = json.loads(path.read_bytes())
        return stored if "mpmath" in stored["libraries"] and "atlas" in stored["config"] else {}
    except (OSError, ValueError, TypeError, KeyError):
        return {}
