import sys
import time
from pathlib import Path

from molenaar import outputs
from molenaar.pipeline import config_files, configuration, locking, reference, shards, sources

WORKFLOW = Path(workflow.basedir) / "workflow"
ENVIRONMENT = str(Path(workflow.basedir) / "environment.yml")
SUMMARY = "results/summary.txt"
STARTED = time.time()


def or_refuse(function, *arguments):
    """Wrong input ends the run with one line and exit status 2."""
    try:
        return function(*arguments)
    except ValueError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


def checked_config():
    files = [Path(path) for path in workflow.overwrite_configfiles or []]
    for path in files:
        config_files.check_yaml(path)
    return configuration.checked(config, files, Path())


SETTINGS = or_refuse(checked_config)


def lock_directory():
    or_refuse(locking.lock_directory)


def print_summary():
    """Only if this run wrote it: an older one may be no more than the committed file."""
    summary = Path(SUMMARY)
    if summary.exists() and summary.stat().st_mtime > STARTED:
        print(summary.read_text(encoding="utf-8"))


def code(script, *loaded):
    return sources.code_of(WORKFLOW / "scripts" / script, *loaded)


def code_for(question):
    return code("compute.py", f"{outputs.STUDY}.{question}")


def needed_by(question):
    return [output.path for output in outputs.needed(question)]


def declared(questions, *kinds):
    """The outputs of these questions; with `kinds`, those that are shown so."""
    found = [output for question in questions for output in outputs.declared(question)]
    return [x for x in found if not kinds or (x.shown and x.shown.kind in kinds)]


def frames_of(questions, *kinds):
    return [output.path for output in declared(questions, *kinds)]


def work(*names):
    return [f"results/work/{name}.parquet" for name in names]


def caption(name):
    return str(WORKFLOW / "report" / f"{name}.rst")


def _in_report(path, shown):
    kind = "figure" if shown.kind == "figure" else "table"
    labels = {kind: shown.title, "caption": shown.caption}
    return report(path, caption(kind), category=f"{kind.capitalize()}s", labels=labels)


def table_files(questions):
    files = []
    for *_, shown in declared(questions, "table"):
        stem = f"results/tables/{shown.name}"
        files += [_in_report(f"{stem}.csv", shown), f"{stem}.md", f"{stem}.tex"]
    for *_, shown in declared(questions, "listing"):
        files.append(_in_report(f"results/{shown.name}.csv", shown))
    return files


def figure_files(questions):
    files = []
    for *_, shown in declared(questions, "figure"):
        stem = f"figures/{shown.name}"
        files += [_in_report(f"{stem}.png", shown), f"{stem}.pdf"]
    return files


def grid_file(wildcards):
    grid = SETTINGS["sweeps"][wildcards.name]["grid"]
    return [grid] if isinstance(grid, str) else []


def shard_files():
    folder = Path("results/work/atlas")
    atlas = SETTINGS["atlas"]
    planned = shards.plan(atlas["max_N"], atlas["shards"], shards.finished(folder))
    return [f"{folder}/{first}-{last}.parquet" for first, last in planned]


def shard_minutes(wildcards, attempt):
    """Three times the estimate, and as much again for each retry."""
    sizes = range(int(wildcards.first), int(wildcards.last) + 1)
    return attempt * (5 + int(3 * sum(map(shards.cost, sizes)) / 60))
