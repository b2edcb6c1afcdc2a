"""Runs of a user's own config, started in each of the ways there are."""

import json
import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from support import ROOT, molenaar, run_workflow

from molenaar.pipeline import storage
from molenaar.pipeline.running import shards

pytestmark = pytest.mark.workflow


def snakemake(*arguments, cwd):
    command = [sys.executable, "-m", "snakemake", *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done


def test_a_sweep_follows_the_content_of_its_grid(tmp_path):
    config, grid, older = (tmp_path / "c{1}" / x for x in ("my.yaml", "rows.csv", "older.csv"))
    storage.write(config, "sweeps: {2024: {distribution: binomial, grid: rows.csv}}")
    storage.write(older, "n,p\n20,0.4\n5,0.2\n20,2/5\n")
    grid.write_text("n;p\r\n20;0,4\r\n", encoding="utf-16")
    out, frame = tmp_path / "a folder's name", "results/sweeps/2024.parquet"
    assert "read 1 parameter set" in run_workflow(out, "--configfile", config, frame).stderr
    older.replace(grid)
    omitted = run_workflow(out, "--configfile", config, "sweeps", "--omit-from", "sweep")
    assert f"out of date: {frame}" in omitted.stderr and "current" not in omitted.stderr
    shutil.rmtree(out / ".snakemake")
    snakemake(frame, "--snakefile", ROOT / "Snakefile", "--configfile", config, cwd=out)
    assert set(pd.read_parquet(out / frame).n) == {20, 5}
    record = json.loads((out / "results/provenance.json").read_text())
    assert record["config"]["sweeps"]["2024"]["grid_sha256"] == storage.checksum(grid)


def test_a_run_names_the_table_and_the_figure_of_a_sweep(tmp_path):
    storage.write(tmp_path / "my.yaml", "sweeps: {mine: {distribution: poisson, grid: {lam: 3}}}")
    done = run_workflow(tmp_path, "--configfile", tmp_path / "my.yaml", "sweeps")
    named = {f"{tmp_path}/{x}" for x in ("results/sweeps/mine.md", "figures/sweeps/mine.png")}
    assert named < set(done.stdout.splitlines())


def test_raising_max_n_reuses_finished_shards(tmp_path):
    storage.save(pd.DataFrame({"N": [2]}), tmp_path / "results/work/atlas/2-12.parquet")
    (tmp_path / "my.yaml").write_text("atlas: {max_N: 20, shards: 1}")
    done = run_workflow(tmp_path, "--configfile", tmp_path / "my.yaml", "atlas", "-n", "-q", "host")
    assert shards.finished(tmp_path / "results/work/atlas") == [(2, 12)]
    # The first has no receipt, and so is planned too; but as it is, and not within a larger one.
    assert set(re.findall(r"first=(\d+), last=(\d+)", done.stdout)) == {("2", "12"), ("13", "20")}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--configfile", "my.yaml"], "atlas: unknown key max_n"),
        (["results/sweeps/zz.csv"], "the config has no zz under sweeps"),
        (["results/nothing.csv"], "there is no target results/nothing.csv; the targets are all,"),
        (["--delete-all-output"], "results/summary.txt"),
    ],
)
def test_a_run_is_refused_in_one_line_before_any_job(tmp_path, arguments, message):
    (tmp_path / "my.yaml").write_text("atlas: {max_n: 5}")
    storage.write(tmp_path / "results/summary.txt", "mine")
    done = molenaar("run", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done.stderr
    assert message in done.stderr
    assert [path.read_text() for path in (tmp_path / "results").iterdir()] == ["mine"]


def test_a_directory_with_folders_and_a_config_of_its_own(tmp_path):
    (tmp_path / "default").mkdir()
    storage.write(tmp_path / "profiles/default/config.yaml", "executor: other")
    storage.write(tmp_path / "config.yaml", "atlas: {max_N: 30}")
    done = molenaar("run", "sweeps", "--verbose", cwd=tmp_path)
    assert done.returncode == 0 and "Building DAG of jobs" in done.stderr
    assert "config.yaml is not read" in done.stderr and "the config has no sweeps" in done.stderr


MODULE = """
module molenaar:
    snakefile: {snakefile!r}
    config: {{"sweeps": {{"one": {{"distribution": "poisson", "grid": "grids/one.csv"}}}}}}
    prefix: "study"

use rule * from molenaar as molenaar_*

rule mine:
    input: "study/results/sweeps/one.parquet", "study/results/work/atlas/2-3.parquet"
    output: "copy.parquet"
    shell: "cp {{input[0]}} {{output}}"

rule grid:
    input: "lam.txt"
    output: "grids/one.csv"
    shell: "(echo lam; cat {{input}}) > {{output}}"
"""


def test_as_a_module_it_follows_a_grid_that_the_importer_makes(tmp_path):
    (tmp_path / "Snakefile").write_text(MODULE.format(snakefile=str(ROOT / "Snakefile")))
    (tmp_path / "lam.txt").write_text("6")
    snakemake("--cores", 1, cwd=tmp_path)
    assert not (tmp_path / "study/results/errors.parquet").exists()  # The first rule is `mine`.
    shutil.rmtree(tmp_path / ".snakemake")
    (tmp_path / "lam.txt").write_text("7")
    done = snakemake("--cores", 1, cwd=tmp_path)
    assert set(pd.read_parquet(tmp_path / "copy.parquet").lam) == {7}
    assert "atlas_shard" not in done.stderr and not (tmp_path / "results").exists()
    assert "read 1 parameter set" in done.stderr and "out of date" not in done.stderr
    record = json.loads((tmp_path / "study/results/provenance.json").read_text())
    checksum = storage.checksum(tmp_path / "grids/one.csv")
    assert record["config"]["sweeps"]["one"]["grid_sha256"] == checksum


def test_the_workflow_runs_from_a_wheel(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
    pip.append("--no-compile")
    subprocess.run([*pip, "--no-index", "--target", tmp_path / "site", ROOT], check=True)
    package = tmp_path / "site/molenaar"
    assert (package / "reference/SHA256SUMS").is_file()
    assert {x.suffix for x in package.glob("bundled/results/**/*.*")} == {".csv", ".md", ".txt"}
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    config = "sweeps: {one: {distribution: poisson, grid: {lam: 2}}}"
    (tmp_path / "my.yaml").write_text(config, "utf-16")
    arguments = ["--configfile", "my.yaml", "sweeps", "--verbose"]
    done = run_workflow(tmp_path, *arguments, env=env, cwd=tmp_path)
    assert str(package / "bundled") in done.stderr
    assert "| X ≤ 1 | .4060 | -.85 |" in (tmp_path / "results/sweeps/one.md").read_text("utf-8")
    assert (tmp_path / "figures/sweeps/one.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "site/snakemake_logger_plugin_molenaar").is_dir()
    # The same version, installed elsewhere and at another time.
    (tmp_path / "site").rename(tmp_path / "other")
    for path in (tmp_path / "other").rglob("*"):
        path.touch()
    env["PYTHONPATH"] = str(tmp_path / "other")
    again = run_workflow(tmp_path, *arguments[:-1], env=env, cwd=tmp_path)
    assert "Nothing to be done" in again.stderr
