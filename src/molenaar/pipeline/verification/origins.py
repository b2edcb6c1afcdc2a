"""When and where verified results were computed. Stored files must not pass for a rerun."""

import platform
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from molenaar.pipeline import storage
from molenaar.pipeline.records import receipts

_SHORT_COMMIT = 7


class Origin(NamedTuple):
    here: int  # How many of the files a run on this host wrote in this directory, as they are.
    account: str  # When, where and by what; empty if nothing says so.


def _account(origins: Sequence[receipts.Json]) -> str:
    def program(origin: receipts.Json) -> str:
        commit = f" at commit {origin['commit'][:_SHORT_COMMIT]}" if origin.get("commit") else ""
        edited = " with uncommitted changes" if origin.get("uncommitted_changes") else ""
        return f"molenaar {origin.get('version')}{commit}{edited}"

    def place(origin: receipts.Json) -> str:
        if "host" in origin:
            return f"on {origin['host']} in {origin['directory']}"
        return f"on {origin.get('platform')}"

    if not origins:
        return ""
    first, last = (end(str(origin.get("created")) for origin in origins) for end in (min, max))
    when = f"at {first}" if first == last else f"from {first} to {last}"
    places, programs = (" and ".join(dict.fromkeys(map(x, origins))) for x in (place, program))
    return f"{when}, {places}, by {programs}"


def of(results: Path, names: Collection[str]) -> Origin:
    """Return the origin of the files `names` of the run whose folder of results is `results`."""
    directory = results.resolve().parent
    present = {x: storage.checksum(results / x.removeprefix("results/")) for x in names}

    def among(files: Mapping[str, str | None]) -> int:
        return sum(
            bool(checksum) and present.get(name) == checksum for name, checksum in files.items()
        )

    here = (platform.node(), str(directory))
    local = [
        job
        for job in receipts.Records(directory).jobs.values()
        if (job.origin["host"], job.origin["directory"]) == here and among(job.files)
    ]
    if local and results.resolve().name == "results":
        return Origin(sum(among(x.files) for x in local), _account([x.origin for x in local]))
    stored = receipts.stored_provenance(results / "provenance.json")
    if "jobs" in stored:
        return Origin(0, _account([job for job in stored["jobs"] if among(job["files"])]))
    return Origin(0, _account([stored] if stored else []))
