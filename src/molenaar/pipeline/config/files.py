"""Where the workflow is, and what a config file says. YAML has several ways to misread one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import yaml

Config: TypeAlias = dict[str, Any]  # A config or a part of one, as YAML gives it.

# The sections in which the user names entries. Entry NAME writes results/SECTION/NAME.*.
NAMED_SECTIONS = ("sweeps", "formulas")

_COUNTS = (
    "n",
    "r",
    "N",
    "max_N",
    "max_n",
    "max_lam",
    "shards",
    "points",
    "probability_points",
    "lower",
    "upper",
)
_RANGE_KEYS = ("from", "to", "step")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_OTHER_BASE = re.compile(r"[-+]?(0\d+$|\d+:)")
_MERGE = "tag:yaml.org,2002:merge"


class ConfigFile(NamedTuple):
    values: dict[Any, Any]
    spellings: dict[Any, str]  # Of the keys that YAML reads as a number, a date or a truth value.
    warnings: list[str]
    is_utf8: bool


def workflow_folder() -> Path:
    """Return the folder of the Snakefile: in the wheel, or the checkout of an editable install."""
    package = Path(__file__).parents[2]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


def _decoded(path: Path) -> tuple[str, str]:
    """Return the text and its encoding, which a byte order mark or a first ASCII letter shows."""
    content = path.read_bytes()
    starts = {
        "utf-32": rb"\xff\xfe\0\0|\0\0\xfe\xff", "utf-16": rb"\xff\xfe|\xfe\xff",
        "utf-16-le": rb"[^\0]\0", "utf-16-be": rb"\0[^\0]", "utf-8-sig": rb"\xef\xbb\xbf",
    }  # fmt: skip
    encoding = next((name for name, start in starts.items() if re.match(start, content)), "utf-8")
    try:
        return content.decode(encoding), encoding
    except UnicodeDecodeError:
        raise ValueError(f"{path} is neither UTF-8 nor UTF-16 text; save it as UTF-8") from None


def _nodes(root: yaml.Node) -> Iterator[tuple[str, yaml.Node]]:
    """Yield each node with the key above it. An alias may bring a node under several keys."""
    queue, seen = [("", root)], set()
    for key, node in queue:
        if (key, id(node)) in seen:
            continue
        seen.add((key, id(node)))
        yield key, node
        if isinstance(node, yaml.MappingNode):
            queue += [(key if x.value in _RANGE_KEYS else str(x.value), y) for x, y in node.value]
        elif isinstance(node, yaml.SequenceNode):
            queue += [(key, item) for item in node.value]


def _at(path: Path, node: yaml.Node) -> str:
    return f"{path}, line {node.start_mark.line + 1}"


def _check_scalar(path: Path, key: str, node: yaml.Node) -> None:
    text = node.value
    if node.tag.endswith((":int", ":float")) and _OTHER_BASE.match(text):
        raise ValueError(
            f"{_at(path, node)}: YAML would read {text} "
            f"in base 8 or 60; write it plainly, and a range as {{from: 10, to: 50}}"
        )
    if key in _COUNTS and _THOUSANDS.fullmatch(text):
        raise ValueError(
            f"{_at(path, node)}: {key} = {text} is ambiguous; "
            f"write {text.replace('.', '')} or {text.split('.')[0]}"
        )


def _comma_warnings(path: Path, node: yaml.Node) -> Iterator[str]:
    """Warn of a comma that may be meant as part of a number, as in [1,500] or [0,5, 2,5]."""
    pairs = [(a, b, b.start_mark.index - a.end_mark.index == 1) for a, b in pairwise(node.value)]
    mixed = not all(tight for *_, tight in pairs)
    for a, b, tight in pairs:
        text = f"{a.value},{b.value}" if tight else ""
        if re.fullmatch(r"\d+,\d+" if mixed else r"\d{1,3},\d{3}(\.\d+)?|0,\d+", text):
            yield (
                f"Warning: {_at(path, a)}: {text} is read as two values, {a.value} and {b.value}; "
                "if that is meant, put a space after the comma"
            )
            return


def _spellings(path: Path, node: yaml.Node) -> dict[Any, str]:
    typed: dict[Any, str] = {}
    for key, _ in node.value:
        if key.tag != _MERGE:
            value = yaml.SafeLoader("").construct_object(key)
            if key.value in typed.values():
                raise ValueError(f"{_at(path, key)}: {key.value} is there twice")
            if value in typed:
                raise ValueError(
                    f"{_at(path, key)}: YAML reads {key.value} as {typed[value]}; quote them both"
                )
            typed[value] = key.value
    return {value: text for value, text in typed.items() if not isinstance(value, str)}


def read(path: Path) -> ConfigFile:
    """Read a config file. Raise ValueError if YAML cannot read it, or would silently misread it."""
    text, encoding = _decoded(path)
    try:
        root, values = yaml.compose(text, Loader=yaml.SafeLoader), yaml.safe_load(text)
    except (yaml.YAMLError, ValueError) as error:
        line = f", line {mark.line + 1}" if (mark := getattr(error, "problem_mark", None)) else ""
        raise ValueError(
            f"{path}{line} is not valid YAML: {getattr(error, 'problem', error)}"
        ) from None
    if not isinstance(values, dict):
        raise ValueError(f"{path} must hold keys, such as sweeps: or atlas:")
    spellings: dict[Any, str] = {}
    warnings: list[str] = []
    for key, node in _nodes(root):
        if isinstance(node, yaml.MappingNode):
            spellings |= _spellings(path, node)
        elif isinstance(node, yaml.SequenceNode):
            warnings += _comma_warnings(path, node)
        else:
            _check_scalar(path, key, node)
    return ConfigFile(values, spellings, list(dict.fromkeys(warnings)), encoding == "utf-8")


def merged(base: Mapping[Any, Any], changes: Mapping[Any, Any]) -> dict[Any, Any]:
    """Merge as Snakemake does: mappings are merged, and all else is replaced."""
    result = dict(base)
    for key, value in changes.items():
        if isinstance(value, Mapping):
            value = merged(base[key] if isinstance(base.get(key), Mapping) else {}, value)
        result[key] = value
    return result


def completed(config: Mapping[str, Any], files: Sequence[ConfigFile]) -> Config:
    """Return the defaults under `config`, whose entries are named as the `files` spell them."""
    spellings = {value: text for file in files for value, text in file.spellings.items()}
    result = merged(read(workflow_folder() / "config.yaml").values, config)
    for section in NAMED_SECTIONS:
        if isinstance(entries := result.get(section), Mapping):
            result[section] = {spellings.get(x, str(x)): entry for x, entry in entries.items()}
    return result


def combined(files: Sequence[ConfigFile]) -> Config:
    """Return the config that these files give over the defaults, a later one winning."""
    return completed(reduce(merged, (file.values for file in files), {}), files)
