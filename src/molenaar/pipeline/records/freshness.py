"""Whether a result is current. It goes by content, never by modification time."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from molenaar.pipeline import storage
from molenaar.pipeline.records.receipts import Json, Receipt, Sums

# Another version of one of these may give other results.
_LIBRARIES = "matplotlib mpmath numba numpy pandas pyarrow python-flint scipy"


class Task(NamedTuple):
    """A job as it is planned. Its files are named from the run's directory."""

    rule: str
    wildcards: dict[str, str]
    inputs: list[str]
    outputs: list[str]
    log: str
    params: Json
    code: list[str]  # The absolute paths of its script, and of the modules and data that it uses.

    @property
    def name(self) -> str:
        return f"{self.rule} {'-'.join(self.wildcards.values())}".strip()

    @property
    def grid_file(self) -> str | None:
        """The user's file that a sweep reads, named from the working directory."""
        grid = self.params.get("sweep", {}).get("grid")
        return grid if isinstance(grid, str) else None


class Checksums(dict[str, str | None]):
    """The checksums of files as they were when first asked for."""

    def __init__(self, directory: Path) -> None:
        self.directory, self.working_directory = directory, Path.cwd()

    def __missing__(self, path: str) -> str | None:
        return self.setdefault(path, storage.checksum(self.directory / path))

    def of(self, paths: Iterable[str]) -> Sums:
        return {path: self[path] for path in paths}


def relative_paths(directory: Path, paths: Iterable[str]) -> list[str]:
    """Name Snakemake's paths from the run's directory, which drops the prefix of a module."""
    return [os.path.relpath(path, directory) for path in paths]


@cache
def libraries() -> dict[str, str]:
    return {name: metadata.version(name) for name in _LIBRARIES.split()}


def digest(parts: Sequence[object]) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


def key(task: Task, checksums: Checksums) -> str:
    """Return the checksum of all that a job computes from.

    The names of its code and inputs do not count, so the package and the directory may be moved.
    """
    grids = [str(checksums.working_directory / task.grid_file)] if task.grid_file else []
    contents = [checksums[path] for path in (*task.code, *task.inputs, *grids)]
    return digest([contents, task.params, libraries()])


def is_current(task: Task, receipt: Receipt | None, checksums: Checksums) -> bool:
    """Whether the job's files are as it wrote them, from what it would be given now."""
    return (
        receipt is not None
        and receipt.key == key(task, checksums)
        and receipt.files == checksums.of(task.outputs)
    )


def with_stale_inputs(jobs: Mapping[str, Receipt], checksums: Checksums) -> list[str]:
    """Return the jobs that read a result which has changed since, and those that follow them."""
    behind: dict[str, Receipt] = {}
    while True:
        old_files = {path for job in behind.values() for path in job.files}
        more = {
            name: job
            for name, job in jobs.items()
            if name not in behind
            and any(
                path in old_files or checksums[path] not in (checksum, None)
                for path, checksum in job.results_read.items()
            )
        }
        if not more:
            return list(behind)
        behind |= more


def settings_among(params: Json, config: Json) -> dict[str, str]:
    """Map each part of the config that a job gets, such as "atlas.max_N", to its param's name.

    A mapping is recognised with `is`. Any other value must be equal, and have its key's name.
    """
    parts = dict(config)
    for section, keys in config.items():
        if isinstance(keys, Mapping):
            parts |= {f"{section}.{name}": value for name, value in keys.items()}
    return {
        place: name
        for place, part in parts.items()
        for name, value in params.items()
        if (
            value is part
            if isinstance(part, Mapping)
            else name == place.split(".", 1)[-1] and value == part
        )
    }
