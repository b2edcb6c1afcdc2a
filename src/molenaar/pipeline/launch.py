"""Starts Snakemake on the workflow, wherever the package is installed."""

import hashlib
import re
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from functools import reduce
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

import yaml

from molenaar.pipeline import config_files, console
from molenaar.pipeline.config_files import workflow_folder

_PROFILE_FILE = re.compile(r"(config|profile)(\.v\d+\+)?\.yaml")
_SLURM_PLUGIN = "snakemake_executor_plugin_slurm"


def _profile_files(place: Path) -> list[Path]:
    if place.is_file():
        return [place] if place.suffix in (".yaml", ".yml") else []
    return [path for path in place.glob("*.yaml") if _PROFILE_FILE.fullmatch(path.name)]


def profile_path(name: str | None) -> Path:
    """Snakemake would take any folder of that name, and older versions miss the bundled ones."""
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
    texts = [path.read_text("utf-8") for path in _profile_files(profile)] if profile else []
    wanted = re.search(r"(^| )(--executor[ =]|-e ?|--)slurm", " ".join(arguments)) or any(
        re.search(r"^executor: *\W?slurm\b", text, re.MULTILINE) for text in texts
    )
    if wanted and find_spec(_SLURM_PLUGIN) is None:
        raise ValueError(
            "Snakemake's Slurm plugin is missing; install molenaar with its slurm extra: "
            'pip install ".[slurm]"'
        )


def check_arguments(arguments: Sequence[str]) -> None:
    """Snakemake answers a wrong option with a page of usage."""
    from snakemake.cli import get_argument_parser

    def refuse(message: str) -> NoReturn:
        raise ValueError(f"{message}; `snakemake --help` lists the options")

    parser, folder = get_argument_parser(), workflow_folder()
    parser.error = refuse
    files = [folder / "Snakefile", *sorted(folder.glob("workflow/rules/*.smk"))]
    text = "\n".join(path.read_text("utf-8") for path in files)
    rules = dict(re.findall(r"^rule (\w+):\n((?: .*\n)*)", text, re.MULTILINE))
    for target in parser.parse_args(arguments).targets:
        if target not in rules and not target.startswith(("results/", "figures/", "/", "./")):
            targets = ", ".join(name for name, body in rules.items() if "output:" not in body)
            raise ValueError(f"there is no target {target}; the targets are {targets}")


def readable_configs(directory: Path, paths: Sequence[Path]) -> list[Path]:
    """The config files, checked. If Snakemake could not read them, one file in their place."""
    from molenaar.pipeline import configuration, storage

    files = [config_files.read(path) for path in paths]
    given: dict[str, Any] = reduce(config_files.merged, (file.values for file in files), {})
    config = config_files.completed(given, files)
    # The Snakefile checks too, but by then Snakemake has had its say around the message.
    checked = configuration.checked(config, paths, directory)
    if all(file.is_utf8 and not file.spellings for file in files):
        return list(paths)
    for warning in (warning for file in files for warning in file.warnings):
        console.tell(warning)
    for name, sweep in checked["sweeps"].items():
        config["sweeps"][name]["grid"] = sweep["grid"]  # The copy is not beside the grid files.
    text = yaml.safe_dump(config, sort_keys=False)
    # A cluster's jobs read it too, so it must be in the run's directory.
    copy = directory / f".snakemake/config-{hashlib.sha256(text.encode()).hexdigest()[:16]}.yaml"
    storage.write(copy, text)
    return [copy]


def run(
    directory: Path | None,
    configfiles: Sequence[Path],
    profile: str | None,
    arguments: Sequence[str],
    verbose: bool,
) -> None:
    """Ends with Snakemake's exit status."""
    found = None if profile == "none" else profile_path(profile)
    check_plugin(found, arguments)
    if arguments:
        check_arguments(arguments)
    command = ["--workflow-profile", str(found or "none")]
    if configfiles:
        paths = [path.absolute() for path in configfiles]
        command += [
            "--configfile",
            *map(str, readable_configs(Path(directory or "").absolute(), paths)),
        ]
    if directory:
        command += ["--directory", str(directory.absolute())]
    # Last, because --configfile would take the targets for more files.
    command += ["--snakefile", str(workflow_folder() / "Snakefile"), *arguments]
    from snakemake.cli import main

    sys.argv = ["snakemake", *command]
    with nullcontext() if verbose else console.calm():
        main(command)
