"""A tiny run is accepted as the reference, altered, and verified."""

import shutil
import subprocess

import pandas as pd
import pytest
from support import molenaar

from molenaar.pipeline import storage
from molenaar.pipeline.records.receipts import Receipt
from molenaar.pipeline.verification import reference
from molenaar.pipeline.verification.results import verify

ATLAS = {
    "approximation": "IV.2.3",
    "N": [2, 3, 3],
    "part": ["tail", "tail", "middle"],
    "cells": [1, 2, 4],
    "mean_absolute_tail_error": [0.5, 1.0, 2.0],
    "worst_relative_tail_error": [-1e-15, -8.0, 3.0],
    "k": [0, 1, 2],
    "difference_from_mpmath": 1e-15,
}
TEXTS = {
    "claims.csv": "location,verdict,share\nII.3,fails,0.25\n",
    "tables/a.md": "heading\n+23.80\n",
    "tables/a.tex": "+23.80\n",
}


@pytest.fixture
def results(tmp_path, monkeypatch):
    """Those of a run beside a checkout, which has the same text results but for the LaTeX."""
    folder = tmp_path / "run/results"
    cells = {"table": "II.6.2", "row": [0, 1], "printed": [".50", ".25"], "computed": [0.5, 0.25]}
    storage.save(pd.DataFrame(cells), folder / "comparison.parquet")
    storage.save(pd.DataFrame(ATLAS), folder / "atlas.parquet")
    for name, text in TEXTS.items():
        storage.write(folder / name, text)
    ignored = shutil.ignore_patterns("*.parquet", "*.tex")
    shutil.copytree(folder, tmp_path / "checkout/results", ignore=ignored)
    monkeypatch.setattr(reference, "FOLDER", tmp_path / "reference")
    monkeypatch.setattr(reference, "workflow_folder", lambda: tmp_path / "checkout")
    reference.store(folder.parent)
    return folder


def change(path, column, row, value):
    frame = storage.load(path)
    frame.loc[row, column] = value
    storage.save(frame, path)


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def test_a_fresh_run_agrees_with_the_reference(study):
    done = molenaar("verify", study)
    assert (done.returncode, done.stdout[:3]) == (0, "All"), done.stdout


def test_the_directory_or_its_results_may_be_given(results):
    assert verify(results) == verify(results.parent) == (5, [], (0, ""))


@pytest.mark.parametrize(
    ("column", "value", "found"),
    [
        ("computed", 0.2500002, []),
        ("computed", 0.2500003, ["0.2500003"]),
        ("printed", ".250", [".250"]),
    ],
)
def test_rounding_passes_and_an_altered_cell_is_named(results, column, value, found):
    change(results / "comparison.parquet", column, 1, value)
    place = f"{column} at table = II.6.2, row = 1"
    assert [(x.where, x.found) for x in verify(results)[1]] == [(place, x) for x in found]


def test_an_atlas_is_pooled_by_approximation_and_size(results):
    pooled = pd.read_csv(reference.frames()["results/atlas.parquet"])
    assert pooled.iloc[:, 1:5].to_numpy().tolist() == [[2, 1, 0.5, 0], [3, 6, 3, 11]]


@pytest.mark.parametrize(
    ("column", "row", "value", "named"),
    [
        ("mean_absolute_tail_error", 2, 2.001, ["sum_of_means"]),
        ("worst_relative_tail_error", 2, 3.001, ["sum_of_worst"]),
        ("worst_relative_tail_error", 2, -3.0, ["crc_of_the_rest"]),
        ("k", 2, 1, ["crc_of_the_rest"]),
        ("worst_relative_tail_error", 0, 1e-15, []),
        ("difference_from_mpmath", 2, 1e-13, []),
    ],
)
def test_every_region_of_an_atlas_counts_but_not_its_noise(results, column, row, value, named):
    change(results / "atlas.parquet", column, row, value)
    expected = [f"{name} at approximation = IV.2.3, N = 3" for name in named]
    assert [x.where for x in verify(results)[1]] == expected


@pytest.mark.parametrize(
    ("name", "old", "new", "where"),
    [
        ("claims.csv", "fails", "holds", ["verdict at location = II.3"]),
        ("claims.csv", "0.25", "0.25000001", []),
        ("tables/a.md", "+23.80", "+23.81", ["line 2"]),
        ("tables/a.tex", "+23.80", "+23.81", ["the checksum"]),
    ],
)
def test_an_altered_text_is_named(results, name, old, new, where):
    edit(results / name, old, new)
    assert [x[:2] for x in verify(results)[1]] == [(name, x) for x in where]


@pytest.mark.parametrize(("git", "where"), [(False, "the checksum"), (True, "verdict at")])
def test_a_run_in_the_checkout_is_not_compared_with_itself(results, monkeypatch, git, where):
    monkeypatch.setattr(reference, "workflow_folder", lambda: results.parent)
    for command in (["init", "-q"], ["add", "results/claims.csv"]) if git else ():
        subprocess.run(["git", *command], cwd=results.parent, check=True)
    edit(results / "claims.csv", "fails", "holds")
    (difference,) = verify(results)[1]
    assert difference.where.startswith(where)


def test_missing_damaged_and_shortened_files_are_named(results):
    (results / "claims.csv").unlink()
    (results / "atlas.parquet").write_bytes(b"PAR1")
    storage.save(storage.load(results / "comparison.parquet")[:-1], results / "comparison.parquet")
    assert [x[:3] for x in verify(results)[1]] == [
        ("atlas.parquet", "the file", "readable"),
        ("claims.csv", "the file", "present"),
        ("comparison.parquet", "the number of rows", "2"),
    ]


def test_the_rules_count_only_where_a_run_has_made_them(results):
    storage.write(results / "rules.csv", "threshold\n12\n")
    reference.store(results.parent)
    storage.write(results / "rules.csv", "threshold\n13\n")
    assert verify(results)[:2] == (5, [])
    origin = {"created": "", "host": "", "directory": ""}
    Receipt("", {"results/rules.csv": ""}, {}, {}, origin).save(results.parent, "rules_merge")
    assert [x.file for x in verify(results)[1]] == ["rules.csv"]


def test_a_later_format_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(storage, "FORMAT_VERSION", 2)
        storage.save(pd.DataFrame(ATLAS), tmp_path / "later.parquet")
    with pytest.raises(ValueError, match="format version 2"):
        storage.load(tmp_path / "later.parquet")
