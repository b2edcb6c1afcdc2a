"""Checks the config before any job starts. Every message names the key at fault."""

import filecmp
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import ValidationError, best_match

from molenaar.approximations.catalogue.definitions import define_all
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.tabulated import chosen
from molenaar.distributions import FAMILIES
from molenaar.grids import ranges, sweeps
from molenaar.parameters import whole
from molenaar.pipeline import storage
from molenaar.pipeline.config import files as config_files
from molenaar.pipeline.config.files import NAMED_SECTIONS, Config, workflow_folder
from molenaar.published import reader
from molenaar.study.comparison.printed import error_row_labels
from molenaar.study.monograph.layout import configured_lines

_TYPES = {
    "array": "a list in [brackets]", "object": "a set of keys", "string": "text",
    "number": "a number", "integer": "a whole number", "null": "empty",
}  # fmt: skip


@cache
def _schema() -> Config:
    return yaml.safe_load((workflow_folder() / "workflow/schemas/config.schema.yaml").read_bytes())


@contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        raise ValueError(f"config key {key}: {error}") from None


class Setup(NamedTuple):
    settings: Config
    sources: list[Path]  # The user's configs and grid files.
    notices: list[str]


def setup(config: Config, paths: Sequence[Path], in_module: bool) -> Setup:
    """Complete and check the user's `config`, which Snakemake read from the files `paths`.

    In a module those files belong to the importing workflow, which may also make the grid files.
    """
    files = [] if in_module else [config_files.read(path) for path in paths]
    notices = [warning for file in files for warning in file.warnings]
    if not in_module and not paths:
        notices += unread_configs(Path.cwd())
    completed = config_files.completed(config, files)
    settings = checked(completed, paths, Path(), notices.append, read_grid_files=not in_module)
    grids = (sweep["grid"] for sweep in settings["sweeps"].values())
    return Setup(settings, [*paths, *(Path(x) for x in grids if isinstance(x, str))], notices)


def settings_from(paths: Sequence[Path]) -> Config:
    """Return the checked config of these files, without its sweeps. Its formulas get defined."""
    files = [config_files.read(path) for path in paths]
    return checked(config_files.combined(files) | {"sweeps": {}}, paths, Path())


def unread_configs(folder: Path) -> list[str]:
    """Return a warning for each config in `folder` that a user may expect to be read."""
    default = storage.checksum(workflow_folder() / "config.yaml")
    paths = [folder.resolve() / name for name in ("config.yaml", "config.yml")]
    return [
        f"Warning: {path} is not read; to use it, pass it with --configfile"
        for path in paths
        if storage.checksum(path) not in (None, default)
    ]


def checked(
    config: Config,
    files: Sequence[Path],
    directory: Path,
    tell: Callable[[str], None] = lambda notice: None,
    read_grid_files: bool = True,
) -> Config:
    """Return the config with its whole numbers read and its grid files found.

    A grid file may be in the run's directory, or beside one of the config `files`. Without
    `read_grid_files` it need not exist yet, and is left for the sweep's job to check.
    """
    folders = [directory, *(path.parent for path in files), workflow_folder()]
    for section in NAMED_SECTIONS:
        entries = config.get(section)
        if isinstance(entries, dict) and isinstance(entries.get("distribution"), str):
            raise ValueError(
                f"config key {section}: each {section[:-1]} needs a name, with its keys below that"
            )
    if error := best_match(Draft202012Validator(_schema()).iter_errors(config)):
        key = ".".join(map(str, error.absolute_path))
        raise ValueError(f"config{f' key {key}' if key else ''}: {_plain(error)}")
    formulas = _checked_formulas(config.get("formulas") or {})
    for name, table in config["tables"].items():
        _check_table(name, table)
    tables = {
        name: table | _definitions_for(table["columns"], formulas)
        for name, table in config["tables"].items()
    }
    for section in ("atlas", "figures"):
        for family in ("poisson", "binomial"):
            with _at(f"{section}.{family}"):
                _check_dense(family, config[section][family])
    counted = {section: _with_counts(section, config[section]) for section in ("atlas", "proofs")}
    for section in NAMED_SECTIONS:
        with _at(section):
            _check_case(list(config.get(section) or {}), directory, tell)
    own = {
        name: _checked_sweep(name, sweep, folders, tell, read_grid_files)
        | _definitions_for(sweep.get("approximations", []), formulas)
        for name, sweep in (config["sweeps"] or {}).items()
    }
    return {**config, **counted, "sweeps": own, "formulas": formulas, "tables": tables}


def _with_counts(section: str, settings: Config) -> Config:
    """Return a section with its counts as integers. YAML reads a count such as 1e3 as text."""
    counted = dict(settings)
    for name, key in _schema()["properties"][section]["properties"].items():
        if "maximum" in key:
            with _at(f"{section}.{name}"):
                counted[name] = whole(name, counted[name], key["minimum"])
                if counted[name] > key["maximum"]:
                    raise ValueError(f"must be at most {key['maximum']}, not {counted[name]}")
    return counted


def _checked_formulas(formulas: Config) -> Config:
    """Check and define the user's formulas, so that the rest of the config can name them."""
    first: dict[str, str] = {}
    with _at("formulas"):
        for name in formulas:
            if (other := first.setdefault(name.casefold(), name)) != name:
                raise ValueError(f"{other} and {name} are one name, as case does not count")
        define_all(formulas)
    return dict(formulas)


def _definitions_for(labels: Sequence[str], formulas: Config) -> Config:
    """Return just the definitions that a job uses, so that editing another does not rerun it."""
    names = (approximation(label).formula.id for label in labels)
    used = {name: formulas[name] for name in names if name in formulas}
    return {"formulas": used} if used else {}


def _plain(error: ValidationError) -> str:
    """Put a violation of the schema in a user's words."""
    if "propertyNames" in error.schema_path and error.validator != "enum":
        return f"the name {error.instance!r} must be text of letters, digits, _ and -"
    if error.validator == "additionalProperties" and isinstance(error.schema, dict):
        known = list(error.schema["properties"])
        unknown = [str(key) for key in error.instance if key not in known]
        return f"unknown key {', '.join(unknown)}; the keys here are {', '.join(known)}"
    if error.validator in ("minimum", "maximum"):
        side = "least" if error.validator == "minimum" else "most"
        return f"must be at {side} {error.validator_value}, not {error.instance}"
    if error.validator == "type":
        wanted = error.validator_value
        words = dict.fromkeys(
            _TYPES[kind] for kind in ([wanted] if isinstance(wanted, str) else wanted)
        )
        return f"must be {' or '.join(words)}, not {str(error.instance)[:60]}"
    return error.message if len(error.message) < 200 else f"...{error.message[-200:]}"


def _check_table(name: str, table: Config) -> None:
    family = FAMILIES[table["distribution"]]
    with _at(f"tables.{name}.columns"):
        printed = len(reader.table(name).headings) - 1
        if len(chosen(family.family, table["columns"])) < max(printed, len(table["columns"])):
            raise ValueError(
                f"the printed table has {printed} columns, and none may be there twice"
            )
    with _at(f"tables.{name}.grid"):
        for block in table["grid"]:
            if set(block) - {"lower", "upper"} != set(family.parameter_names):
                raise ValueError(f"{block} must give {', '.join(family.parameter_names)}")
        lines = configured_lines(table)
        keys = [line.key for line in lines]
        for key in error_row_labels(name):
            if key not in keys:
                raise ValueError(
                    f"the printed row {', '.join(key)} is missing; rows can only be added"
                )
        for line in lines:
            if keys.count(line.key) > 1:
                raise ValueError(f"the row {', '.join(line.key)} is there twice")
            if not line.distribution.first <= line.k < line.distribution.last:
                raise ValueError(f"the event {', '.join(line.key)} is certain or impossible")


def _check_dense(family: str, grid: Config) -> None:
    limits, points = _schema()["$defs"], 1
    for name in FAMILIES[family].parameter_names:
        points *= ranges.count(name, grid[name])
        if points > (most := limits["dense_points"]["maximum"]):
            raise ValueError(f"the grid has more than the limit of {most:,} points")
        values = ranges.floats(name, grid[name])
        low, high = (limits[f"dense_{name}"][end] for end in ("minimum", "maximum"))
        if len(values) < 2 or values[0] < low or values[-1] > high:
            raise ValueError(f"{name} needs at least two values, all from {low} to {high}")
        if name == "n" and (values % 1).any():
            raise ValueError("n must be a whole number")


def _ignores_case(directory: Path) -> bool:
    """Whether the file system ignores case; told from the names there, as nothing is written."""
    folder = next(x for x in (directory.absolute(), *directory.absolute().parents) if x.is_dir())
    for path in (*folder.iterdir(), folder):
        if path.name != path.name.swapcase() and path.exists() and not path.is_symlink():
            other = path.with_name(path.name.swapcase())
            return other.exists() and not other.is_symlink() and other.samefile(path)
    return False


def _check_case(names: Sequence[str], directory: Path, tell: Callable[[str], None]) -> None:
    first: dict[str, str] = {}
    for name in names:
        if (other := first.setdefault(name.lower(), name)) != name:
            clash = f"the names {other} and {name} differ only in case"
            if _ignores_case(directory):
                raise ValueError(f"{clash}, so on this file system their files would collide")
            tell(f"Warning: {clash}, so their files would collide on macOS or Windows")


def _checked_sweep(
    name: str,
    sweep: Config,
    folders: Sequence[Path],
    tell: Callable[[str], None],
    read_grid_file: bool,
) -> Config:
    with _at(f"sweeps.{name}.approximations"):
        chosen(sweep["distribution"], sweep.get("approximations"))
    with _at(f"sweeps.{name}.grid"):
        located = dict(sweep)
        if isinstance(grid := sweep["grid"], str):
            if read_grid_file or any((x / Path(grid).expanduser()).exists() for x in folders):
                located["grid"] = str(_find(grid, folders))
            if not read_grid_file:
                return located
        for notice in sweeps.read(located).notices:
            tell(f"Sweep {name}: {notice}")
    return located


def _find(name: str, folders: Sequence[Path]) -> Path:
    candidates = [folder / Path(name).expanduser() for folder in folders]
    files = list({path.resolve(): path for path in reversed(candidates) if path.is_file()}.values())
    if not files:
        places = " or ".join(dict.fromkeys(str(path.absolute()) for path in candidates))
        raise ValueError(f"there is no file {places}")
    if not all(filecmp.cmp(files[0], path, shallow=False) for path in files[1:]):
        raise ValueError(f"{name} could be {' or '.join(str(path.absolute()) for path in files)}")
    return files[-1]
