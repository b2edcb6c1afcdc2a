import os
import sys
from pathlib import Path

import pytest
import yaml
from support import ROOT

from molenaar.pipeline import console, launch


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_bundled_profiles_are_found_whatever_folders_there_are():
    for name in ("slurm", "default", "profiles/slurm", "profiles/default"):
        Path(name).mkdir(parents=True)
    Path("profiles/default/config.yaml").write_text("jobs: 3")
    assert launch.profile_path(None) == ROOT / "profiles/default"
    assert launch.profile_path("slurm") == ROOT / "profiles/slurm"
    assert launch.profile_path("profiles/default") == Path.cwd() / "profiles/default"


def test_a_copy_of_a_profile_is_used_and_the_run_says_so(capsys):
    Path("slurm").mkdir()
    Path("slurm/config.yaml").write_text("executor: slurm")
    assert launch.profile_path("slurm") == Path.cwd() / "slurm"
    assert "your own profile" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("profile", "arguments"),
    [("slurm", []), ("default", ["--executor", "slurm"]), ("default", ["-n", "--slurm-requeue"])],
)
def test_a_missing_plugin_names_the_extra(monkeypatch, profile, arguments):
    monkeypatch.setattr(launch, "find_spec", lambda name: None)
    launch.check_plugin(ROOT / "profiles/default", ["--set-resources", "sweep:slurm_account=a"])
    with pytest.raises(ValueError, match="slurm extra"):
        launch.check_plugin(ROOT / "profiles" / profile, arguments)


def test_a_config_that_snakemake_cannot_read_is_passed_as_a_copy(tmp_path):
    path = tmp_path / "my.yaml"
    (tmp_path / "g.csv").write_text("lam\n5\n")
    path.write_text("sweeps: {a: {distribution: poisson, grid: g.csv}}", "utf-16")
    (copy,) = launch.readable_configs(tmp_path / "out", [path])
    assert copy.is_relative_to(tmp_path / "out")
    assert yaml.safe_load(copy.read_text("ascii"))["sweeps"] == {
        "a": {"distribution": "poisson", "grid": str(tmp_path / "g.csv")}
    }


def test_output_is_shown_if_no_run_starts(capfd):
    with console.calm():
        os.write(1, b"a plan\n")
        os.write(2, b"a remark\n")
    assert capfd.readouterr() == ("a plan\n", "a remark\n")


def test_a_run_shows_its_own_lines_and_logs_the_rest(capfd):
    with console.calm():
        os.write(2, b"before\n")
        console.start_log()
        os.write(1, b"after\n")
        console.progress("[1/1] job")
        console.show("done")
    console.progress("not where Snakemake shows its own")
    assert capfd.readouterr() == ("done\n", "[1/1] job\n")
    assert [log.read_text() for log in Path(".snakemake/log").iterdir()] == ["before\nafter\n"]


def test_a_failure_that_no_job_explains_is_quoted_from_the_log(capfd):
    with pytest.raises(SystemExit), console.calm():
        console.start_log()
        os.write(2, b"Job stats\nImportError: no module\n")
        sys.exit(1)
    assert capfd.readouterr().err.startswith("ImportError: no module\nThe run failed. Its log is /")


def test_a_refusal_is_one_line(capfd):
    with pytest.raises(SystemExit, match="2"), console.calm(), console.refusing():
        os.write(2, b"Building DAG of jobs\n")
        raise ValueError("two\nlines")
    assert capfd.readouterr() == ("", "Error: two lines\n")
