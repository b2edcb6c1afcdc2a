"""provenance.json: what made the files that are there. No other result has a time or a host."""

import json
import platform
import subprocess
from copy import deepcopy
from datetime import UTC, datetime
from functools import cache
from importlib import metadata
from pathlib import Path

from molenaar.pipeline.config.files import NAMED_SECTIONS, workflow_folder
from molenaar.pipeline.records import freshness
from molenaar.pipeline.records.receipts import Json, Receipt, Records
from molenaar.pipeline.verification import reference

_OF_EACH_JOB = ("created", "host", "directory", "version", "commit", "uncommitted_changes")


def _git(*arguments: str) -> str | None:
    command = ["git", "-C", str(workflow_folder()), *arguments]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


@cache
def _source() -> Json:
    """Return the commit of a checkout or of an install from a git URL. A plain wheel has none."""
    if (workflow_folder() / ".git").exists():
        changes = _git("status", "--porcelain", "--", ".", ":!results", ":!figures")
        return {"commit": _git("rev-parse", "HEAD"), "uncommitted_changes": bool(changes)}
    direct = json.loads(metadata.distribution("molenaar").read_text("direct_url.json") or "{}")
    return {"commit": direct.get("vcs_info", {}).get("commit_id"), "uncommitted_changes": None}


def origin(directory: Path, host: str) -> Json:
    """Return when, where and by what a job ends now. `host` is the one that started its run."""
    return {
        "version": metadata.version("molenaar"),
        **_source(),
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "host": host,
        "directory": str(directory.resolve()),
        "python": platform.python_version(),
        "platform": platform.platform(),
        "libraries": freshness.libraries() | {"snakemake": metadata.version("snakemake")},
    }


def _config(records: Records, latest: Json, jobs: list[Receipt], others: bool) -> Json:
    """Return the `latest` config, with each part as it was for the files that are there.

    `others` says that some of those files are from before the records.
    """
    earlier = records.earlier.get("config", {})
    config = deepcopy(latest | (earlier if others else {}))
    for section in set(NAMED_SECTIONS) & set(config):
        config[section] = (latest.get(section) or {}) | (earlier.get(section) or {})
    for job in jobs:
        for key, value in deepcopy(job.settings).items():
            section, _, name = key.partition(".")
            config[section] = config.get(section, {}) | {name: value} if name else value
    for section in set(NAMED_SECTIONS) & set(config):
        present = {path.stem for path in records.directory.glob(f"results/{section}/*")}
        config[section] = {x: entry for x, entry in config[section].items() if x in present}
    return config


def provenance(records: Records, config: Json) -> str:
    """Return the text of provenance.json. The keys at its top are those of the latest job."""
    directory, jobs = records.directory, records.intact()
    described = {path for job in jobs.values() for path in job.files}
    expected = sorted({*reference.checksums(), *reference.frames(), "results/report.html"})
    others = [path for path in expected if path not in described and (directory / path).exists()]
    old = freshness.with_stale_inputs(jobs, freshness.Checksums(directory))
    record = {
        **[*(jobs or records.jobs).values()][-1].origin,
        "config": _config(records, config, list(jobs.values()), bool(others)),
        "jobs": [
            {
                "job": name,
                **{key: job.origin[key] for key in _OF_EACH_JOB},
                "libraries": job.origin["libraries"],
                "out_of_date": name in old,
                "files": job.files,
            }
            for name, job in jobs.items()
        ],
        "not_computed_here": others,
    }
    return json.dumps(record, indent=2, ensure_ascii=False, default=str) + "\n"
