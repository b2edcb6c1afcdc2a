"""Runs of a user's own config, started in each of the ways there are."""

import json
import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from support import ROOT, molenaar, run_workflow

from molenaar.pipeline import shards, storage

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
    shutil.rmtree(out / ".snakemake")
    snakemake(frame, "--snakefile", ROOT / "Snakefile", "--configfile", config, cwd=out)
    assert set(pd.read_parquet(out / frame).n) == {20, 5}
    record = json.loads((out / "results/provenance.json").read_text())
    assert record["config"]["sweeps"]["2024"]["grid_sha256"] == storage.checksum(grid)


def test_raising_max_n_reuses_finished_shards(tmp_path):
    run_workflow(tmp_path, "results/work/atlas/2-12.parquet")
    (tmp_path / "my.yaml").write_text("atlas: {max_N: 20, shards: 1}")
    done = run_workflow(tmp_path, "--configfile", tmp_path / "my.yaml", "atlas", "-n", "-q", "host")
    assert shards.finished(tmp_path / "results/work/atlas") == [(2, 12)]
    assert "wildcards: first=13, last=20" in done.stdout and "first=2," not in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--configfile", "my.yaml"], "atlas: unknown key max_n"),
        (["results/sweeps/zz.csv"], "the config has no zz under sweeps"),
        (["results/nothing.csv"], "No rule to produce results/nothing.csv"),
        (["tables"], "results/summary.txt"),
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
    config: {{"sweeps": {{"one": {{"distribution": "poisson", "grid": {{"lam": config["lam"]}}}}}}}}
    prefix: "study"

use rule * from molenaar as molenaar_*

rule mine:
    input: "study/results/sweeps/one.parquet", "study/results/errors.parquet"
    output: "copy.parquet"
    shell: "cp {{input[0]}} {{output}}"
"""


def test_the_workflow_as_a_module(tmp_path):
    (tmp_path / "Snakefile").write_text(MODULE.format(snakefile=str(ROOT / "Snakefile")))
    snakemake("mine", "--cores", 1, "--config", "lam=6", cwd=tmp_path)
    shutil.rmtree(tmp_path / ".snakemake")
    done = snakemake("mine", "--cores", 1, "--config", "lam=7", cwd=tmp_path)
    assert set(pd.read_parquet(tmp_path / "copy.parquet").lam) == {7}
    assert "molenaar_errors" not in done.stderr and not (tmp_path / "results").exists()
    record = json.loads((tmp_path / "study/results/provenance.json").read_text())
    assert record["config"]["sweeps"]["one"]["grid"] == {"lam": 7}


def test_the_workflow_runs_from_a_wheel(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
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
