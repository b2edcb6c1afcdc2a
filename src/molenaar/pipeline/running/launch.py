"""Starts Snakemake on the workflow, wherever the package is installed."""

import hashlib
import os
import re
import runpy
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from importlib.util import find_spec
from pathlib import Path

import yaml

from molenaar.pipeline import storage
from molenaar.pipeline.config import checks
from molenaar.pipeline.config import files as config_files
from molenaar.pipeline.config.files import workflow_folder
from molenaar.pipeline.running import console, locking
from molenaar.pipeline.running import run as runs
from molenaar.pipeline.running.console import Screen
from molenaar.pipeline.running.run import REPORT, SUMMARY

_MOST_LINES = 25
_TROUBLE = re.compile(r"Traceback|Error|Exception")
_PROFILE_FILE = re.compile(r"(config|profile)(\.v\d+\+)?\.yaml")
_SLURM_PLUGIN = "snakemake_executor_plugin_slurm"


def _profile_files(place: Path) -> list[Path]:
    if place.is_file():
        return [place] if place.suffix in (".yaml", ".yml") else []
    return [path for path in place.glob("*.yaml") if _PROFILE_FILE.fullmatch(path.name)]


def profile_path(name: str | None) -> Path:
    """Find a profile. Snakemake would take any folder of that name, or miss the bundled one."""
    bundled = workflow_folder() / "profiles"
    if name is None:
        return bundled / "default"
    for place in (Path(name), Path("profiles", name), bundled / name):
        if _profile_files(place):
            if (bundled / name).is_dir() and not place.samefile(bundled / name):
                console.tell(f"Using your own profile {place.absolute()}, not the bundled one")
            return place.absolute()
    raise ValueError(f"there is no workflow profile {name}; give slurm, or a profile's folder")


def check_plugin(profile: Path | None, arguments: Sequence[str]) -> None:
    """Refuse a run on Slurm if its plugin is not installed."""
    texts = [path.read_text("utf-8") for path in _profile_files(profile)] if profile else []
    wanted = re.search(r"(^| )(--executor[ =]|-e ?|--)slurm", " ".join(arguments)) or any(
        re.search(r"^executor: *\W?slurm\b", text, re.MULTILINE) for text in texts
    )
    if wanted and find_spec(_SLURM_PLUGIN) is None:
        raise ValueError(
            "Snakemake's Slurm plugin is missing; install molenaar with its slurm extra: "
            'pip install ".[slurm]"'
        )


def target_rules() -> list[str]:
    """Return the names of the rules that have no output of their own."""
    folder = workflow_folder()
    files = [folder / "Snakefile", *sorted(folder.glob("workflow/rules/*.smk"))]
    text = "\n".join(path.read_text("utf-8") for path in files)
    rules = re.findall(r"^rule (\w+):\n((?: .*\n)*)", text, re.MULTILINE)
    return sorted({name for name, body in rules if "output:" not in body})


def readable_configs(directory: Path, paths: Sequence[Path]) -> list[Path]:
    """Return the config files or, if Snakemake would misread them, one file in their place."""
    files = [config_files.read(path) for path in paths]
    if all(file.is_utf8 and not file.spellings for file in files):
        return list(paths)
    config = config_files.combined(files)
    for name, sweep in checks.checked(config, paths, directory)["sweeps"].items():
        config["sweeps"][name]["grid"] = sweep["grid"]  # The copy is not beside the grid files.
    for warning in (warning for file in files for warning in file.warnings):
        console.tell(warning)
    text = yaml.safe_dump(config, sort_keys=False)
    # A cluster's jobs read it too, so it must be in the run's directory.
    copy = directory / f".snakemake/config-{hashlib.sha256(text.encode()).hexdigest()[:16]}.yaml"
    storage.write(copy, text)
    return [copy]


def _snakemake(arguments: Sequence[str]) -> int:
    """Do what `python -m snakemake` does, in this process, and return its exit status."""
    sys.argv = ["snakemake", *arguments]
    try:
        runpy.run_module("snakemake", run_name="__main__")
    except SystemExit as end:
        return end.code if isinstance(end.code, int) else int(end.code is not None)
    return 0


def _refuse_wrong_arguments(screen: Screen) -> None:
    """Put one line in the place of Snakemake's page of usage, or its account of a wrong target."""
    said = screen.stdout.getvalue() + screen.stderr.getvalue()
    if said.startswith("usage:") and (wrong := re.search(r": error: (.*)", said)):
        raise ValueError(f"{wrong[1]}; `snakemake --help` lists the options")
    if unknown := re.search(r"No rule to produce (.+?)( \(if .*)?$", said, re.MULTILINE):
        targets = ", ".join(screen.targets)
        raise ValueError(f"there is no target {unknown[1]}; the targets are {targets}")


def _show_results(run: runs.Run, has_run_jobs: bool) -> None:
    directory = run.planner.directory
    made = {name for task in run.planner.planned.values() for name in task.outputs}
    if not has_run_jobs:
        console.tell("Nothing to be done: the results are current.")
    if SUMMARY in made:
        print("\n" + (directory / SUMMARY).read_text(encoding="utf-8"))
    for name in sorted(made):
        if re.fullmatch(r"(results|figures)/(sweeps|formulas)/.*\.(md|png|html)", name):
            print(directory / name)
    if REPORT in made:
        print(f"The report is {directory / REPORT}")
    elif made:
        print(f"The results are in {directory}")


def _conclude(screen: Screen, status: int) -> int:
    """Say how the run went, and return the exit status of the command."""
    if console.has_refused:
        return status
    run = runs.latest
    has_run_jobs = bool(run and run.lock)
    if status and not has_run_jobs:
        with console.refusing():
            _refuse_wrong_arguments(screen)
    if not has_run_jobs and (status or not screen.executing):  # This output is the answer.
        screen.release_notices()
        sys.stdout.write(screen.stdout.getvalue())
        sys.stderr.write(screen.stderr.getvalue())
    if run is None or (status and not has_run_jobs):
        return status
    if screen.executing and not has_run_jobs:
        run.take_lock()
    screen.release_notices()
    all_current = run.end(succeeded=not status)
    if run.interruption:
        console.tell("The run was interrupted. Run the same command again to finish it.")
        return 128 + run.interruption
    if status:
        if not run.has_failed:
            lines = screen.stderr.getvalue().splitlines()
            start = next((i for i, x in enumerate(lines) if _TROUBLE.search(x)), -_MOST_LINES)
            console.tell("\n".join(lines[start:][:_MOST_LINES]))
        console.tell(f"The run failed. Its log is in {run.planner.directory}/.snakemake/log")
    elif all_current and screen.executing:
        _show_results(run, has_run_jobs)
    return status


def run(
    directory: Path | None,
    configfiles: Sequence[Path],
    profile: str | None,
    arguments: Sequence[str],
    verbose: bool,
) -> int:
    """Run the workflow as `molenaar run` does, and return the exit status."""
    console.has_refused, runs.latest = False, None  # Forget any earlier run in this process.
    os.environ.pop(locking.RUN_VARIABLE, None)  # Another workflow's job may have started this one.
    directory = Path(directory or "").absolute()
    profile_folder = None if profile == "none" else profile_path(profile)
    check_plugin(profile_folder, arguments)
    command = ["--workflow-profile", str(profile_folder or "none"), "--directory", str(directory)]
    command += ["--logger", "molenaar", "--rerun-triggers", "mtime"]
    if configfiles:
        paths = readable_configs(directory, [path.absolute() for path in configfiles])
        command += ["--configfile", *map(str, paths)]
    # Last, because the options before it would take the targets for more values.
    command += ["--snakefile", str(workflow_folder() / "Snakefile"), *arguments]
    # Snakemake calls no handler before it deletes, so the lock cannot wait for one.
    deleting = any(argument.startswith("--delete-all") for argument in arguments)
    with (
        locking.locked(directory) if deleting else nullcontext(),
        console.watching(target_rules(), hold_back=not verbose) as screen,
    ):
        if not configfiles:
            screen.notices = checks.unread_configs(Path.cwd())
        status = _snakemake(command)
    return _conclude(screen, status)
