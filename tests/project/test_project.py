"""The docs, the metadata and the layers stay true to the code and the results."""

import hashlib
import re
import runpy
import shutil
import subprocess
import sys
import tarfile
import tomllib
from importlib.metadata import version
from pathlib import Path

import pandas as pd
import pytest
import yaml
from packaging.requirements import Requirement
from support import ROOT

GENERATED = runpy.run_path(str(ROOT / "tools/generate_docs.py"))["GENERATED"]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


def test_imports_follow_the_layers():
    linter = Path(sys.executable).with_name("lint-imports")
    done = subprocess.run(
        [linter, "--no-cache"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    "name",
    [pytest.param(x, marks=[pytest.mark.workflow] * ("architecture" in x)) for x in GENERATED],
)
def test_generated_files_are_up_to_date(name):
    assert (ROOT / name).read_text("utf-8") == GENERATED[name](), "run `make docs`"


def test_the_readme_has_the_counts_of_the_results(study):
    readme = (ROOT / "README.md").read_text("utf-8")
    counts = pd.read_csv(study / "results/tables/agreement.csv", index_col=0).loc["error tables"]
    stated = dict(re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", readme, re.MULTILINE))
    assert stated == {status: f"{count:,}" for status, count in counts.drop("cells").items()}
    text = " ".join(readme.split())
    assert f"{counts.cells:,} cells" in text
    claims = pd.read_csv(study / "results/claims.csv").query("form == 'as written'")
    for scope, row in (("all", "About all cases"), ("most", "Judged by shares")):
        verdicts = claims.verdict[claims.scope == scope].value_counts()
        assert f"| {row} | {verdicts.holds} | {verdicts.ambiguous} | {verdicts.fails} |" in text
    passed = claims.finding.str.startswith("It passed its test")
    assert f"Of the ambiguous, {passed.sum()} passed their test" in text
    causes = pd.read_csv(study / "results/errata.csv").query("source == 'monograph'").cause
    printed, scan, undecided = ((causes == word).sum() for word in ("print", "scan", "undecided"))
    assert f"{printed} faults are in the print" in text
    assert f"{scan} are the scan's, and {undecided} are undecided" in text
    assert f"{len(pd.read_csv(study / 'results/tables/orders.csv'))} formulas" in text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(
        r"\]\(([^)#]+)[^)]*\)", re.sub(r"(?s)```.*?```", "", page.read_text("utf-8"))
    )
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_code_blocks_are_closed(page):
    fences = re.findall(r"^```(\w*)$", page.read_text("utf-8"), re.MULTILINE)
    assert all(fences[::2]) and fences[1::2] == [""] * len(fences[::2])


def test_the_conda_environment_has_the_locked_versions():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())
    assert (
        environment["dependencies"][-1]["pip"]
        == (ROOT / "requirements.lock").read_text().splitlines()
    )


def test_make_installs_the_locked_versions_of_all_that_the_study_needs():
    def pins(name):
        return {line.split(" ;")[0] for line in (ROOT / name).read_text().splitlines()}

    assert pins("requirements-study.lock") < pins("requirements.lock")
    names = {Requirement(pin).name for pin in pins("requirements-study.lock")}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    needed = [*project["dependencies"], *project["optional-dependencies"]["slurm"]]
    assert {Requirement(text).name for text in needed} <= names
    assert not names & {"mypy", "playwright", "pytest", "ruff"}


def test_the_citation_and_the_manifest(study):
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], len(citation["references"])) == (version("molenaar"), 5)
    manifest = yaml.safe_load((ROOT / "codecheck.yml").read_text("utf-8"))["manifest"]
    assert len(manifest) > 50 and all((study / entry["file"]).is_file() for entry in manifest)


def test_the_manifest_names_the_work_as_the_citation_does():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    paper = yaml.safe_load(GENERATED["codecheck.yml"]())["paper"]
    assert paper == {"title": citation["title"], "authors": [{"name": "The molenaar developers"}]}


def test_the_archive_holds_code_and_results_with_their_checksums(study, tmp_path):
    skipped = shutil.ignore_patterns(
        ".venv", ".git", ".*cache", ".snakemake", ".molenaar", "dist", "*-1000"
    )
    project = shutil.copytree(ROOT, tmp_path / "project", ignore=skipped)
    shutil.copytree(study / "results", project / "results", dirs_exist_ok=True)
    subprocess.run([sys.executable, "tools/archive.py"], cwd=project, check=True)
    (bundle,) = project.glob("dist/*.tar.gz")
    assert (
        Path(f"{bundle}.sha256").read_text().split()[0]
        == hashlib.sha256(bundle.read_bytes()).hexdigest()
    )
    with tarfile.open(bundle) as archive:
        contents = {m.name.split("/", 1)[1]: archive.extractfile(m).read() for m in archive}
    listed = dict(
        line.split("  ")[::-1] for line in contents.pop("SHA256SUMS").decode().splitlines()
    )
    assert listed == {name: hashlib.sha256(data).hexdigest() for name, data in contents.items()}
    assert {"requirements.lock", "results/comparison.parquet", "results/provenance.json"} <= set(
        listed
    )
    if (ROOT / ".git").exists():
        tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
        assert [name for name in tracked if name not in listed and "-1000/" not in name] == []
