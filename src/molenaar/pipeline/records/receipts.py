"""The receipts in .molenaar: what each job wrote in a directory, and from what.

Every job writes a file of its own, so that jobs on different machines need no lock. An earlier
release kept the same facts in a single ledger. That is still read, and never changed.
"""

import json
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from molenaar.pipeline import storage

FOLDER = ".molenaar"
PROVENANCE = "results/provenance.json"
_RECEIPTS = f"{FOLDER}/receipts"
_LEDGER = f"{FOLDER}/ledger.json"
_EARLIER = f"{FOLDER}/earlier-provenance.json"

Json: TypeAlias = dict[str, Any]
Sums: TypeAlias = dict[str, str | None]  # SHA-256 by path in the run's directory; None if missing.


@dataclass
class Receipt:
    """A job that has started. It has a key and the checksums of its files once it has finished."""

    key: str | None  # The checksum of all that it was computed from.
    files: Sums
    results_read: Sums
    settings: Json  # Its parts of the config, under names such as "atlas.max_N".
    origin: Json  # When, where, and with which versions.
    rule: str = ""
    wildcards: dict[str, str] = field(default_factory=dict)
    run: str = ""
    failure: str = ""  # The cause, in words.

    def save(self, directory: Path, job: str) -> None:
        path = directory / _RECEIPTS / f"{job.replace(' ', '-')}.json"
        storage.write(path, json.dumps({job: asdict(self)}, default=str))


def _read(path: Path) -> Json:
    """Return the mapping in a JSON file; an empty one if the file is missing or damaged."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _receipts(entries: Json) -> dict[str, Receipt]:
    try:
        return {job: Receipt(**fields) for job, fields in entries.items()}
    except (TypeError, AttributeError):
        return {}


def stored_provenance(path: Path) -> Json:
    """Return the content of a provenance.json, if some version of this workflow wrote it."""
    stored = _read(path)
    try:
        return stored if "mpmath" in stored["libraries"] and "atlas" in stored["config"] else {}
    except (TypeError, KeyError):
        return {}


class Records:
    """All that is on record in a directory. A record that is damaged vouches for nothing."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        ledger = _read(directory / _LEDGER)
        jobs = _receipts(ledger.get("jobs", {}))
        for path in sorted((directory / _RECEIPTS).glob("*.json")):
            jobs |= _receipts(_read(path))
        self.jobs = dict(sorted(jobs.items(), key=lambda job: job[1].origin["created"]))
        # A file belongs to the last job that wrote it.
        self.writers = {path: name for name, job in self.jobs.items() for path in job.files}
        self.written: Sums = ledger.get("written", {}) | {
            path: self.jobs[name].files[path] for path, name in self.writers.items()
        }
        # The provenance of the files that were here before there were any records.
        if (directory / _EARLIER).exists():
            self.earlier = _read(directory / _EARLIER)
        else:
            self.earlier = ledger.get("earlier", stored_provenance(directory / PROVENANCE))

    def intact(self) -> dict[str, Receipt]:
        """Return each job with those of its files that are still as it wrote them, if any are."""
        jobs = {}
        for name, job in self.jobs.items():
            files: Sums = {
                path: checksum
                for path, checksum in job.files.items()
                if self.writers[path] == name and path != PROVENANCE
                if checksum and checksum == storage.checksum(self.directory / path)
            }
            if files:
                jobs[name] = replace(job, files=files)
        return jobs


def keep_earlier_provenance(directory: Path) -> None:
    """Store the provenance that the first run finds, since that run will rewrite the file."""
    if not (directory / _EARLIER).exists():
        storage.write(directory / _EARLIER, json.dumps(Records(directory).earlier))
