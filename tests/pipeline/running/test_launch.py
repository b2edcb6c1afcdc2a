import sys
from pathlib import Path

import pytest
import yaml
from support import ROOT

from molenaar.pipeline.running import console, launch


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(console, "has_refused", False)
    monkeypatch.setattr(launch.runs, "latest", None)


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


def ended(status, stdout="", stderr=""):
    """What the command does after Snakemake has said this, without reading the Snakefile."""
    with console.watching(["all", "tables"], hold_back=True) as screen:
        console.tell("a notice")
        print(stdout, end="")
        print(stderr, end="", file=sys.stderr)
    return launch._conclude(screen, status)


def test_output_is_shown_if_no_run_starts(capsys):
    assert ended(0, "a plan\n", "a remark\n") == 0
    assert capsys.readouterr() == ("a plan\n", "a notice\na remark\n")


@pytest.mark.parametrize(
    ("said", "line"),
    [
        ("usage: ...\nsnakemake: error: no --x\n", "no --x; `snakemake --help` lists the options"),
        (
            "No rule to produce a b (if you use input functions ...).\n",
            "there is no target a b; the targets are all, tables",
        ),
    ],
)
def test_a_wrong_argument_gets_one_line(capsys, said, line):
    with pytest.raises(SystemExit, match="2"):
        ended(1, stderr=said)
    assert capsys.readouterr() == ("", f"Error: {line}\n")


def test_a_refusal_is_one_line(capsys):
    with pytest.raises(SystemExit, match="2"), console.watching([], True), console.refusing():
        console.tell("a notice")
        print("Building DAG of jobs")
        raise ValueError("two\nlines")
    assert capsys.readouterr() == ("", "Error: two lines\n")
