import json
import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pyarrow.parquet as pq
import pytest
from support import ROOT, molenaar, outputs, run_workflow

SWEEP = "sweeps: {my_grid: {distribution: binomial, grid: rows.csv, approximations: [III.4.6]}}"


def planned(directory, *arguments, **options):
    """The rules that a run would start."""
    done = run_workflow(directory, *arguments, "--dry-run", "--quiet", "reason", **options)
    return set(re.findall(r"^(?:local)?rule (\w+):", done.stdout + done.stderr, re.MULTILINE))


def test_a_second_run_does_nothing(study):
    assert "Nothing to be done" in run_workflow(study).stderr


def test_the_committed_results_are_those_that_a_run_gives(study):
    fresh = {
        name: data
        for name, data in outputs(study).items()
        if name.endswith((".csv", ".md", ".txt"))
    }
    assert [name for name, data in fresh.items() if (ROOT / name).read_bytes() != data] == []
    assert {p.name for p in ROOT.glob("figures/*.png")} == {
        p.name for p in study.glob("figures/*.png")
    }


@pytest.mark.parametrize("target", ["all", "tables", "figures", "atlas"])
def test_a_fresh_clone_trusts_no_committed_result(study, tmp_path, target):
    ignored = shutil.ignore_patterns("*.parquet", ".snakemake")
    shutil.copytree(study, tmp_path / "clone", ignore=ignored, copy_function=shutil.copy)
    assert planned(tmp_path / "clone", target) == planned(tmp_path / "empty", target) > {target}


def test_each_parquet_file_names_its_format(study):
    versions = {
        pq.read_schema(path).metadata[b"molenaar_format_version"]
        for path in study.rglob("*.parquet")
    }
    assert versions == {b"1"}


def test_provenance(study):
    record = json.loads((study / "results/provenance.json").read_text(encoding="utf-8"))
    assert record["libraries"]["pandas"] == pd.__version__
    assert record["config"]["atlas"]["max_N"] == 200
    if (ROOT / ".git").exists():
        assert (
            record["commit"]
            == subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
        )


def test_editing_a_grid_reruns_only_what_depends_on_it(study, tmp_path):
    text = (ROOT / "config.yaml").read_text(encoding="utf-8")
    (tmp_path / "edited.yaml").write_text(
        text.replace("upper: [1, 2, 3, 4]", "upper: [1, 2, 3, 4, 5]", 1), "utf-8"
    )
    rules = planned(study, "--configfile", tmp_path / "edited.yaml")
    assert {"errors", "compare", "set_tables", "report"} <= rules
    assert not {"orders", "atlas_shard", "draw_contours"} & rules


def test_editing_a_formula_reruns_the_study_and_fails_its_check(tmp_path):
    for name in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("Snakefile", "config.yaml", "environment.yml"):
        shutil.copy(ROOT / name, tmp_path)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
    run_workflow(tmp_path, "results/errors.parquet", env=env)
    assert not planned(tmp_path, "results/errors.parquet", env=env)
    path = tmp_path / "src/molenaar/approximations/formulas/hypergeometric_by_poisson.py"
    path.write_text(path.read_text("utf-8").replace("+ 10 * mu)", "+ 11 * mu)"), "utf-8")
    assert "errors" in planned(tmp_path, "results/errors.parquet", env=env)
    done = molenaar("run", "--directory", tmp_path, "tables", env=env)
    assert done.returncode == 1
    assert "cells no longer agree" in done.stderr and "IV.3.11" in done.stderr


def test_a_sweep_from_a_file_follows_the_file(tmp_path):
    (tmp_path / "my.yaml").write_text(SWEEP)
    (tmp_path / "rows.csv").write_text("n;p\r\n20;0,4\r\n", encoding="utf-16")
    out, arguments = tmp_path / "a folder's name", ["--configfile", tmp_path / "my.yaml", "sweeps"]
    run_workflow(out, *arguments)
    assert "| X ≤ 4 | .0510 | -.22 |" in (out / "results/sweeps/my_grid.md").read_text("utf-8")
    assert (out / "figures/sweeps/my_grid.png").read_bytes().startswith(b"\x89PNG")
    (tmp_path / "rows.csv").write_text("n,p\n20,0.4\n5,0.2\n20,2/5\n")
    run_workflow(out, *arguments)
    frame = pd.read_parquet(out / "results/sweeps/my_grid.parquet")
    assert set(frame.n) == {20, 5} and not frame.duplicated(["n", "k"]).any()


def test_raising_max_n_reuses_finished_shards(tmp_path):
    def run(max_N):
        (tmp_path / "my.yaml").write_text(
            f"atlas: {{max_N: {max_N}, poisson: {{lam: {{from: 1, to: 3, step: 1}}}}, "
            "binomial: {n: [5, 9], p: [0.1, 0.5]}}"
        )
        run_workflow(tmp_path, "--configfile", tmp_path / "my.yaml", "results/atlas.parquet")
        return {path: path.stat().st_mtime_ns for path in tmp_path.glob("results/work/atlas/*")}

    assert run(12).items() < run(20).items()
    assert set(pd.read_parquet(tmp_path / "results/atlas.parquet").N) == set(range(2, 21))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("atlas: {max_n: 5}", "atlas: unknown key max_n"),
        ("atlas: {max_N: 10:50}", "line 1: YAML would read 10:50"),
        ("atlas:\n  binomial: {n: [10,000]}", "line 2: YAML would read 000"),
        ("atlas: [", "line 1 is not valid YAML"),
        ("sweeps: {}\nsweeps: {}", "line 2: sweeps is there twice"),
    ],
)
def test_a_wrong_config_stops_the_run_before_any_job(tmp_path, text, message):
    (tmp_path / "my.yaml").write_text(text)
    done = molenaar("run", "--configfile", "my.yaml", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert message in done.stderr
    assert not (tmp_path / "results").exists()


def test_snakemakes_own_report_has_the_captions(study, tmp_path):
    run_workflow(study, "--report", tmp_path / "snakemake.html")
    assert "Nomogram of the Poisson" in (tmp_path / "snakemake.html").read_text("utf-8")


def test_the_workflow_runs_from_a_wheel(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
    subprocess.run([*pip, "--no-index", "--target", tmp_path / "site", ROOT], check=True)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    (tmp_path / "my.yaml").write_text("sweeps: {one: {distribution: poisson, grid: {lam: 2}}}")
    done = run_workflow(tmp_path, "--configfile", "my.yaml", "sweeps", env=env, cwd=tmp_path)
    assert str(tmp_path / "site/molenaar/bundled") in done.stderr
    assert "| X ≤ 1 | .4060 | -.85 |" in (tmp_path / "results/sweeps/one.md").read_text("utf-8")
