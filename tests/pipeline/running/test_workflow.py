"""The whole default run, and what follows from it."""

import json
import os
import re
import shutil
import subprocess

import pandas as pd
import pyarrow.parquet as pq
import pytest
from support import ROOT, molenaar, outputs, run_workflow


def planned(directory, *arguments, **options):
    """The rules that a run would start."""
    done = run_workflow(directory, *arguments, "--dry-run", "--quiet", "reason", **options)
    return re.findall(r"^(?:local)?rule (\w+):", done.stdout + done.stderr, re.MULTILINE)


def provenance(directory):
    return json.loads((directory / "results/provenance.json").read_text(encoding="utf-8"))


def receipts(directory):
    return {path: path.read_bytes() for path in directory.glob(".molenaar/receipts/*")}


@pytest.fixture
def copy(study, tmp_path):
    """The study with new modification times, and without .snakemake."""
    ignored = shutil.ignore_patterns(".snakemake")
    return shutil.copytree(study, tmp_path / "copy", ignore=ignored, copy_function=shutil.copy)


def test_a_run_shows_progress_the_summary_and_the_report(study_run):
    directory, done = study_run
    summary = (directory / "results/summary.txt").read_text("utf-8")
    assert done.stdout == f"\n{summary}\nThe report is {directory}/results/report.html\n"
    first, *steps = done.stderr.splitlines()
    assert first == f"Running {len(steps)} jobs." and steps[-1].startswith(f"[{len(steps)}/")


def test_a_second_run_does_nothing(study):
    before = provenance(study)
    assert "Nothing to be done" in run_workflow(study).stderr
    assert provenance(study) == before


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


def test_a_fresh_clone_trusts_no_committed_result(study, tmp_path):
    ignored = shutil.ignore_patterns("*.parquet", "*.pdf", "*.tex", "*.html", "*.json")
    for name in ("results", "figures", "src/molenaar/reference"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=ignored)
    jobs = [job["job"].split()[0] for job in provenance(study)["jobs"]]
    assert sorted(planned(tmp_path)) == sorted(["all", *jobs])


def test_each_parquet_file_names_its_format(study):
    versions = {
        pq.read_schema(path).metadata[b"molenaar_format_version"]
        for path in study.rglob("*.parquet")
    }
    assert versions == {b"1"}


def test_provenance(study):
    record = provenance(study)
    assert {"version", "uncommitted_changes", "created", "python", "platform"} < set(record)
    assert record["libraries"]["pandas"] == pd.__version__
    assert record["config"]["atlas"]["max_N"] == 200
    assert set(outputs(study)) < {name for job in record["jobs"] for name in job["files"]}
    if (ROOT / ".git").exists():
        head = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True)
        assert record["commit"] == head.strip()


def test_provenance_follows_a_single_target(copy, tmp_path):
    (tmp_path / "my.yaml").write_text("atlas: {max_N: 30}")
    done = run_workflow(copy, "--configfile", tmp_path / "my.yaml", "results/atlas.parquet")
    assert "[1/1] atlas_merge" in done.stderr and "results/report.html" in done.stderr
    assert provenance(copy)["config"]["atlas"]["max_N"] == 30
    assert pd.read_parquet(copy / "results/atlas.parquet").N.max() == 30


def test_a_damaged_result_is_recomputed_and_a_dry_run_changes_nothing(copy):
    for path in (copy / "results/errors.parquet", min(copy.glob("results/work/atlas/*"))):
        os.truncate(path, 100)
    before = outputs(copy), provenance(copy), receipts(copy)
    rules = planned(copy)
    assert {"errors", "compare", "atlas_merge"} < set(rules) and rules.count("atlas_shard") == 1
    assert not {"orders", "atlas_grids", "audit"} & set(rules)
    assert (outputs(copy), provenance(copy), receipts(copy)) == before


def test_editing_a_grid_reruns_only_what_depends_on_it(copy, tmp_path):
    text = (ROOT / "config.yaml").read_text(encoding="utf-8")
    (tmp_path / "edited.yaml").write_text(
        text.replace("upper: [1, 2, 3, 4]", "upper: [1, 2, 3, 4, 5]", 1), "utf-8"
    )
    rules = set(planned(copy, "--configfile", tmp_path / "edited.yaml"))
    assert {"errors", "compare", "set_tables", "report"} <= rules
    assert not {"orders", "atlas_shard", "draw_contours"} & rules


def test_editing_a_formula_reruns_the_study_and_fails_its_check(copy, tmp_path):
    for name in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / name, tmp_path / name, copy_function=shutil.copy)
    for name in ("Snakefile", "config.yaml", "environment.yml"):
        shutil.copy(ROOT / name, tmp_path)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
    assert planned(copy, env=env) == []  # Though all code is now newer, and elsewhere.
    path = tmp_path / "src/molenaar/approximations/formulas/hypergeometric_by_poisson.py"
    path.write_text(path.read_text("utf-8").replace("+ 10 * mu)", "+ 11 * mu)"), "utf-8")
    os.utime(path, (0, 0))
    few = ["--allowed-rules", "errors", "compare", "certify", "check"]
    done = molenaar("run", "--directory", copy, "results/summary.txt", *few, env=env)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert "cells no longer agree" in done.stderr and "IV.3.11" in done.stderr


def test_snakemakes_own_report_has_the_captions(study, tmp_path):
    done = run_workflow(study, "--report", tmp_path / "snakemake.html")
    assert "Report created" in done.stderr
    assert "Nomogram of the Poisson" in (tmp_path / "snakemake.html").read_text("utf-8")
