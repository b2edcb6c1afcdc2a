"""Whether a result is current. It goes by content, never by modification time."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from molenaar.pipeline import storage
from molenaar.pipeline.ledger import Record, Task

# Another version of one of these may give other results.
_LIBRARIES = (
    "matplotlib",
    "mpmath",
    "numba",
    "numpy",
    "pandas",
    "pyarrow",
    "python-flint",
    "scipy",
)


class Checksums(dict[str, str | None]):
    """The checksums of files as they were when first asked for."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory

    def __missing__(self, path: str) -> str | None:
        return self.setdefault(path, storage.checksum(self.directory / path))

    def of(self, paths: Iterable[str]) -> dict[str, str | None]:
        return {path: self[path] for path in paths}


@cache
def libraries() -> dict[str, str]:
    return {name: metadata.version(name) for name in _LIBRARIES}


def key(task: Task, checksums: Checksums) -> str:
    """The names of the inputs do not count, so the package and the directory may be moved."""
    parts = [[checksums[path] for path in task.inputs], task.params, libraries()]
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


def is_current(task: Task, record: Record | None, checksums: Checksums) -> bool:
    # Both are read even without a record: an input must be seen as it was before the job starts.
    wanted, files = key(task, checksums), checksums.of(task.outputs)
    return record is not None and (record.key, record.files) == (wanted, files)


def overtaken(jobs: Mapping[str, Record], checksums: Checksums) -> list[str]:
    """The jobs that read a result which has changed since, or one of such a job."""
    found: dict[str, Record] = {}
    while True:
        old = {path for record in found.values() for path in record.files}
        more = {
            name: record
            for name, record in jobs.items()
            if name not in found
            and any(
                path in old or checksums[path] not in (checksum, None)
                for path, checksum in record.results_read.items()
            )
        }
        if not more:
            return list(found)
        found |= more


def settings_among(params: Mapping[str, Any], config: Mapping[str, Any]) -> dict[str, Any]:
    """The sections of the config, and the keys in them, that a job gets as params.

    A mapping is known by its identity, and any other value by having its key's name.
    """
    parts = dict(config)
    for section, keys in config.items():
        if isinstance(keys, Mapping):
            parts |= {f"{section}.{name}": value for name, value in keys.items()}
    return {
        place: part
        for place, part in parts.items()
        for name, value in params.items()
        if (
            value is part
            if isinstance(part, Mapping)
            else name == place.split(".", 1)[-1] and value == part
        )
    }
