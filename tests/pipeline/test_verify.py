import shutil

import pytest
from support import molenaar

from molenaar.pipeline import storage
from molenaar.pipeline.verification import verify


@pytest.fixture
def results(study, tmp_path):
    return shutil.copytree(study / "results", tmp_path / "results")


def scale(path, column, row, factor):
    frame = storage.load(path)
    frame.loc[row, column] *= factor
    storage.save(frame, path)


def test_a_fresh_run_agrees_with_the_reference(study):
    done = molenaar("verify", study)
    assert (done.returncode, done.stdout[:3]) == (0, "All"), done.stdout


def test_rounding_passes_and_an_altered_cell_is_named(results):
    scale(results / "comparison.parquet", "computed", 20, 1 + 1e-8)
    assert verify(results)[1] == []
    scale(results / "comparison.parquet", "computed", 20, 1 + 1e-5)
    done = molenaar("verify", results.parent)
    assert done.returncode == 1
    assert "comparison.parquet: computed at table = II.6.2, row = 1, column = 5" in done.stdout


@pytest.mark.parametrize(
    ("name", "old", "new", "where"),
    [
        (
            "tables/IV.5.2.csv",
            "+23.80",
            "+23.81",
            "IV.2.37 at parameters = n = 4, r = 100, N = 200",
        ),
        ("tables/IV.5.2.md", "+23.80", "+23.81", "line"),
        ("claims.csv", ",fails,", ",holds,", "verdict at location"),
    ],
)
def test_an_altered_text_is_named(results, name, old, new, where):
    (results / name).write_text((results / name).read_text("utf-8").replace(old, new, 1), "utf-8")
    (difference,) = verify(results)[1]
    assert difference.file == name and difference.where.startswith(where)


def test_missing_damaged_and_shortened_files_are_named(results):
    (results / "atlas_poisson.parquet").unlink()
    (results / "atlas.parquet").write_bytes(b"PAR1")
    storage.save(storage.load(results / "errors.parquet")[:-1], results / "errors.parquet")
    assert [x.file for x in verify(results)[1]] == [
        "atlas.parquet",
        "atlas_poisson.parquet",
        "errors.parquet",
    ]


def test_a_later_format_is_refused(tmp_path, results, monkeypatch):
    frame = storage.load(results / "errors.parquet")
    with monkeypatch.context() as later:
        later.setattr(storage, "FORMAT_VERSION", 2)
        storage.save(frame, tmp_path / "later.parquet")
    with pytest.raises(ValueError, match="format version 2"):
        storage.load(tmp_path / "later.parquet")
