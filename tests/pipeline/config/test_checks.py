import os
from copy import deepcopy
from pathlib import Path

import pytest
import yaml
from support import ROOT

from molenaar.pipeline.config import checks

DEFAULT = yaml.safe_load((ROOT / "config.yaml").read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def unchecked_tables(monkeypatch, request):
    """Checking the thirteen tables takes most of the time, and one test is about them."""
    if "printed" not in request.node.name:
        monkeypatch.setattr(checks, "_check_table", lambda name, table: None)


def check(config, directory=ROOT, beside=ROOT):
    return checks.checked(config, [beside / "my.yaml"], directory)


def sweep(distribution="poisson", name="mine", **keys):
    return {"sweeps": {name: {"distribution": distribution, "grid": {"lam": 1}} | keys}}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sweps": {}}, "unknown key sweps"),
        ({"atlas": DEFAULT["atlas"] | {"max_n": 5}}, "atlas: unknown key max_n"),
        ({"atlas": DEFAULT["atlas"] | {"max_N": "many"}}, "atlas.max_N"),
        ({"atlas": DEFAULT["atlas"] | {"max_N": 10**6}}, "atlas.max_N.*at most"),
        ({"atlas": DEFAULT["atlas"] | {"max_N": "1e6"}}, "atlas.max_N: must be at most 10000"),
        ({"atlas": DEFAULT["atlas"] | {"shards": 0}}, "atlas.shards: must be at least 1, not 0"),
        ({"atlas": DEFAULT["atlas"] | {"poisson": {"lam": [1e-3, 1]}}}, "from 0.01 to 100000"),
        ({"sweeps": sweep()["sweeps"]["mine"]}, "each sweep needs a name"),
        (sweep(approximations="II.5.10"), "approximations: must be a list"),
        (sweep("gamma"), "sweeps.mine.distribution"),
        (sweep(name="../up"), "sweeps: the name '../up'"),
        (sweep(name="a; rm b"), "sweeps: the name"),
        (sweep(approximations=["II.5.99"]), "sweeps.mine.approximations.*did you mean"),
        (sweep(approximations=["IV.2.3"]), "sweeps.mine.approximations.*not the poisson"),
        (sweep(grid={"n": 3}), "sweeps.mine.grid.*must be lam"),
        (sweep(grid={"lam": []}), "sweeps.mine.grid.lam"),
        (sweep(grid={"lam": -1}), "sweeps.mine.grid.*lam must be at least 0"),
        (sweep(grid={"lam": {"from": 1, "to": 2, "step": 0}}), "lam.step must be positive"),
        (sweep(grid={"lam": {"from": 1, "to": "1e15", "step": "1e-9"}}), "limit is 100,000"),
        (sweep(grid={"lam": "1e10"}), "limit is 2,000,000"),
        (sweep(grid="absent.csv"), "sweeps.mine.grid: there is no file .*absent.csv"),
        (sweep("hypergeometric", grid={"n": 5, "r": [5, 30], "N": 20}), "r = 30, N = 20: r must"),
    ],
)
def test_a_wrong_config_is_refused_with_its_key(tmp_path, change, message):
    with pytest.raises(ValueError, match=message):
        check(DEFAULT | change, tmp_path)


def test_an_invalid_row_is_named_by_file_row_and_column(tmp_path):
    (tmp_path / "rows.csv").write_text("n,p\n5,0.5\n5,1.5\n")
    with pytest.raises(
        ValueError, match=r"rows.csv, row 3, column p: p must lie between 0 and 1, not 1.5"
    ):
        check(DEFAULT | sweep("binomial", grid="rows.csv"), tmp_path)


def test_two_different_files_of_one_name_are_ambiguous(tmp_path):
    for lam in "12":
        (tmp_path / lam).mkdir()
        (tmp_path / lam / "rows.csv").write_text(f"lam\n{lam}\n")
    with pytest.raises(ValueError, match="could be"):
        check(DEFAULT | sweep(grid="rows.csv"), tmp_path / "1", tmp_path / "2")


def test_a_printed_row_cannot_be_dropped():
    config = deepcopy(DEFAULT)
    config["tables"]["II.6.2"]["grid"].pop()
    with pytest.raises(ValueError, match=r"tables.II.6.2.grid: the printed row λ = 10, X ≤ 2"):
        check(config)


def set_up(tmp_path, monkeypatch, text=None, config=None):
    monkeypatch.chdir(tmp_path)
    if text is None:
        return checks.setup(config or {}, [], in_module=False)
    (tmp_path / "my.yaml").write_text(text)
    return checks.setup(yaml.safe_load(text), [tmp_path / "my.yaml"], in_module=False)


def test_a_grid_file_is_counted(tmp_path, monkeypatch):
    (tmp_path / "g.csv").write_text("lam\n5\n6\n")
    text = "sweeps: {2024: {distribution: poisson, grid: g.csv}}"
    settings, sources, notices = set_up(tmp_path, monkeypatch, text)
    assert settings["sweeps"]["2024"]["grid"] == "g.csv"
    assert [path.name for path in sources] == ["my.yaml", "g.csv"]
    assert notices == ["Sweep 2024: read 2 parameter sets"]


def test_a_config_that_was_not_passed_is_pointed_out(tmp_path, monkeypatch):
    (tmp_path / "config.yaml").write_bytes((ROOT / "config.yaml").read_bytes())
    assert set_up(tmp_path, monkeypatch).notices == []
    (tmp_path / "config.yaml").write_text("atlas: {max_N: 30}")
    (notice,) = set_up(tmp_path, monkeypatch).notices
    assert "config.yaml is not read" in notice and "--configfile" in notice
    assert checks.setup({}, [], in_module=True).notices == []  # In a module it is another's config.


TWINS = {"sweeps": sweep(name="a")["sweeps"] | sweep(name="A")["sweeps"]}


def test_names_that_differ_only_in_case_get_a_warning(tmp_path, monkeypatch):
    (tmp_path / "notes").touch()
    if (tmp_path / "NOTES").exists():
        pytest.skip("this file system ignores case")
    assert "a and A differ only in case" in set_up(tmp_path, monkeypatch, config=TWINS).notices[0]


def test_they_are_refused_where_they_would_collide(tmp_path):
    # One file under both names is what a file system that ignores case shows.
    (tmp_path / "notes").touch()
    if not (tmp_path / "NOTES").exists():
        os.link(tmp_path / "notes", tmp_path / "NOTES")
    with pytest.raises(ValueError, match=r"sweeps: the names a and A .* would collide"):
        check(DEFAULT | TWINS, tmp_path / Path("not/yet/there"))
