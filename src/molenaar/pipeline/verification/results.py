"""Compares the results of a run with the reference results that the package ships."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from molenaar.pipeline import storage
from molenaar.pipeline.records.receipts import Records
from molenaar.pipeline.verification import origins, reference

RELATIVE, ABSOLUTE = 1e-6, 1e-9

_NAMING = [
    "table", "row", "column", "location", "approximation", "lam_from", "lam", "n", "p", "r", "N",
    "k", "parameters", "event",
]  # fmt: skip


class Difference(NamedTuple):
    file: str
    where: str
    reference: str
    found: str


class Verified(NamedTuple):
    files: int
    differences: list[Difference]
    origin: origins.Origin


def verify(directory: Path) -> Verified:
    """Compare every result with the reference. `directory` is a run's, or its results."""
    results = directory / "results" if (directory / "results").is_dir() else directory
    if not any(results.glob("*.parquet")):
        raise ValueError(f"{directory} holds no computed results; make them with `molenaar run`")
    texts = {name for name in reference.checksums() if name.startswith("results/")}
    texts -= reference.BY_REQUEST.difference(Records(results.resolve().parent).written)
    names = {name: name.removeprefix("results/") for name in sorted([*reference.frames(), *texts])}
    differences = [
        Difference(short, *difference)
        for name, short in names.items()
        for difference in _compare(name, results / short)
    ]
    return Verified(len(names), differences, origins.of(results, names))


def _compare(name: str, path: Path) -> Iterator[tuple[str, str, str]]:
    if not path.is_file():
        yield "the file", "present", "missing"
        return
    try:
        if path.suffix == ".parquet":
            expected = reference.frames()[name].read_text(encoding="utf-8")
            yield from _compare_tables(expected, reference.as_csv(path))
        elif (checksum := storage.checksum(path)) != (wanted := reference.checksums()[name]):
            if (committed := reference.committed(name)) is None:
                yield "the checksum", wanted, str(checksum)
            else:
                compare = _compare_tables if path.suffix == ".csv" else _compare_lines
                yield from compare(committed.decode(), path.read_text(encoding="utf-8"))
    except (ValueError, KeyError) as error:
        yield "the file", "readable", str(error).splitlines()[0]


def _compare_tables(expected: str, actual: str) -> Iterator[tuple[str, str, str]]:
    if actual != expected:
        texts = (io.StringIO(text) for text in (expected, actual))
        yield from _compare_cells(*(pd.read_csv(x, dtype=str, na_filter=False) for x in texts))


def _compare_lines(expected: str, actual: str) -> Iterator[tuple[str, str, str]]:
    old, new = ([*text.splitlines(), "(end of file)"] for text in (expected, actual))
    for number, (a, b) in enumerate(zip(old, new, strict=False), 1):
        if a != b:
            yield f"line {number}", a, b


def _compare_cells(old: pd.DataFrame, new: pd.DataFrame) -> Iterator[tuple[str, str, str]]:
    if list(old) != list(new):
        yield "the columns", ", ".join(old), ", ".join(new)
    if len(old) != len(new):
        yield "the number of rows", str(len(old)), str(len(new))
        return  # The rows no longer line up, so every later cell would seem to differ.
    for column in old.columns.intersection(new.columns):
        a, b = (pd.to_numeric(frame[column], errors="coerce").astype(float) for frame in (old, new))
        close = np.isclose(b, a, RELATIVE, ABSOLUTE) & (column not in ("printed", "repaired"))
        for i in np.flatnonzero((old[column] != new[column]) & ~close):
            names = [f"{name} = {old[name][i]}" for name in _NAMING if name in old and old[name][i]]
            yield f"{column} at {', '.join(names) or f'row {i}'}", old[column][i], new[column][i]
