"""Freshness, safety and provenance, with jobs that are played here and need no Snakemake."""

import atexit
import errno
import fcntl
import json
import os
import shutil
from base64 import urlsafe_b64encode
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest
from snakemake.io import is_flagged

from molenaar.pipeline import storage
from molenaar.pipeline.config.checks import Setup
from molenaar.pipeline.records import freshness
from molenaar.pipeline.running import console, locking
from molenaar.pipeline.running.job import recorded
from molenaar.pipeline.running.planning import Planner
from molenaar.pipeline.running.run import Run
from molenaar.pipeline.verification import origins, reference
from molenaar.render.text.verification import outcome

ATLAS, SUMMARY, FIGURE = "results/atlas.parquet", "results/summary.txt", "figures/coverage.png"
GRID, SWEEP = "../grid.csv", "results/sweeps/a.csv"
RELEASED = json.dumps(
    {
        "version": "1.0.0",
        "created": "2001-02-03",
        "platform": "Plan9",
        "libraries": {"mpmath": "1"},
        "config": {"atlas": {"max_N": 77}},
    }
)


@pytest.fixture(autouse=True)
def directory(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    monkeypatch.setattr(atexit, "register", lambda function: None)
    monkeypatch.setattr(console, "has_refused", False)
    monkeypatch.setenv(locking.RUN_VARIABLE, "")
    storage.write(tmp_path / "code.py", "code")
    (tmp_path / "run").mkdir()
    monkeypatch.chdir(tmp_path / "run")


class Inputs(list):
    """As a script gets them."""

    def __init__(self, named):
        super().__init__([*named["frames"], *named["grid"], named["ticket"]])
        self.frames, self.ticket = named["frames"], named["ticket"]


class Workflow:
    """Four rules, and a run of them that has not yet started."""

    def __init__(self, max_N=200, lam=5, grid=None, sources=(), in_module=False):
        del os.environ[locking.RUN_VARIABLE]
        console.has_refused = False
        sweep = {"lam": lam} | ({"grid": grid} if grid else {})
        config = {"atlas": {"max_N": max_N}, "sweeps": {"a": sweep} if lam else {}, "formulas": {}}
        declared = {
            "atlas": ([], ATLAS, {"max_N": max_N}),
            "check": ([ATLAS], SUMMARY, {}),
            "draw": ([SUMMARY], FIGURE, {}),
            "sweep": ([], SWEEP, {"sweep": sweep}),
        }
        self.rules = SimpleNamespace(provenance=SimpleNamespace(output=["results/provenance.json"]))
        planner = Planner(self.rules, Setup(config, list(sources), []), in_module)
        code, self.inputs = [str(Path("../code.py").resolve())], {}
        for name, (frames, output, params) in declared.items():
            rule = SimpleNamespace(output=[output], log=[f"logs/{name}.log"], params=params)
            setattr(self.rules, name, rule)
            self.inputs[name] = planner.track(name, lambda: code, frames=frames)
        self.run = Run(planner)

    def job(self, name):
        return SimpleNamespace(
            **vars(getattr(self.rules, name)), input=Inputs(self.inputs[name]({})), wildcards={}
        )


def play(job):
    inputs = [Path(path).read_text() for path in job.input.frames]
    storage.write(job.output[0], f"{job.log} {job.params} {inputs}")


def run(names="atlas check draw sweep", dry=False, work=play, **settings):
    """The names of the jobs that are stale. They are run, and no others."""
    workflow = Workflow(**settings)
    jobs = {name: workflow.job(name) for name in names.split()}
    stale = [name for name, job in jobs.items() if not is_flagged(job.input.ticket, "ancient")]
    try:
        if not dry:
            workflow.run.start() if stale else workflow.run.take_lock()
            Path("logs").mkdir(exist_ok=True)
            for name in stale:
                with recorded(jobs[name]):
                    work(jobs[name])
    finally:
        workflow.run.end()
    return stale


@pytest.fixture
def refusal(capsys):
    def of_run(*arguments, **settings):
        with pytest.raises(SystemExit, match="2"):
            run(*arguments, **settings)
        return capsys.readouterr().err

    return of_run


def files(pattern="**/*"):
    paths = (x for x in Path().glob(pattern) if x.is_file() and x.parts[0] != ".snakemake")
    return {str(path): path.read_bytes() for path in paths}


def copies():
    return {name.split("/", 3)[3]: data for name, data in files(".molenaar/replaced/**/*").items()}


def provenance():
    return json.loads(Path("results/provenance.json").read_text())


def config():
    return {key: provenance()["config"][key] for key in ("atlas", "sweeps")}


def test_a_second_run_does_nothing_whatever_the_times():
    assert run() == ["atlas", "check", "draw", "sweep"]
    before = files()
    os.utime("../code.py", (2e9, 2e9))
    os.utime(SUMMARY, (0, 0))
    assert run() == [] and files() == before


def test_settings_code_and_library_versions_count(monkeypatch):
    run()
    assert run(lam=7, dry=True) == ["sweep"]
    with monkeypatch.context() as upgraded:
        upgraded.setattr(freshness, "libraries", lambda: {"numpy": "99"})
        assert len(run(dry=True)) == 4
    Path("../code.py").write_text("edit")
    os.utime("../code.py", (0, 0))
    assert len(run(dry=True)) == 4


def test_a_newer_input_is_ancient_unless_a_job_before_it_may_run():
    def is_ancient(**settings):
        return is_flagged(Workflow(**settings).job("draw").input.frames[0], "ancient")

    run()
    assert not is_ancient()
    os.utime(SUMMARY, (2e9, 2e9))
    assert is_ancient() and is_ancient(lam=7) and not is_ancient(max_N=30)


def test_the_ticket_of_a_stale_job_is_newer_than_a_result_from_the_future():
    run()
    os.utime(SWEEP, (4e9, 4e9))
    ticket = Workflow(lam=7).job("sweep").input.ticket
    assert Path(ticket).stat().st_mtime > Path(SWEEP).stat().st_mtime


def test_in_a_module_a_current_result_is_made_newer_than_its_script():
    run()
    os.utime(SWEEP, (1, 1))
    assert run(dry=True, in_module=True) == []
    assert Path(SWEEP).stat().st_mtime >= Path("../code.py").stat().st_mtime


def test_a_damaged_result_is_recomputed_and_a_copy_kept(capsys):
    run()
    good = files("figures/*")
    Path(FIGURE).write_text("dra")
    assert run(dry=True) == ["draw"] and Path(FIGURE).read_text() == "dra"
    assert run() == ["draw"] and files("figures/*") == good
    assert copies() == {FIGURE: b"dra"} and FIGURE in capsys.readouterr().err


@pytest.mark.parametrize("damage", ["", "[]", "3", '{"atlas": {}}'])
def test_a_damaged_receipt_vouches_for_nothing(damage):
    run()
    Path(".molenaar/receipts/atlas.json").write_text(damage)
    assert run() == ["atlas"] and copies() == {}


@pytest.mark.parametrize("edited", ["../code.py", GRID])
def test_an_edit_during_the_job_leaves_it_stale_even_when_undone(edited):
    def while_editing(job):
        Path(edited).write_text("edit")
        play(job)

    Path(GRID).write_text("code")
    run("sweep", work=while_editing, grid=GRID)
    assert run("sweep", dry=True, grid=GRID) == ["sweep"]
    Path(edited).write_text("code")
    assert run("sweep", dry=True, grid=GRID) == ["sweep"]


def test_a_job_of_a_killed_run_cannot_overwrite_the_next_run_s_result(monkeypatch):
    def overtaken(job):
        own = locking.this_run()
        assert run("sweep", lam=3) == ["sweep"]
        os.environ[locking.RUN_VARIABLE] = own
        play(job)

    Path("logs").mkdir()
    with pytest.raises(SystemExit), recorded(orphan := Workflow().job("sweep")):
        overtaken(orphan)
    assert "'lam': 3" in Path(SWEEP).read_text() and run("sweep", lam=3) == []


@pytest.mark.parametrize("dry", [False, True])
@pytest.mark.parametrize(
    "name", [SUMMARY, FIGURE, ATLAS, SWEEP, "logs/check.log", "results/provenance.json", "logs"]
)
def test_a_user_s_file_is_refused_by_name(refusal, name, dry):
    storage.write(name, "mine")
    assert f"did not write, in {Path.cwd()}: {name};" in refusal(dry=dry)
    assert files() == {name: b"mine"}


@pytest.mark.parametrize("make", [Path.mkdir, lambda path: path.symlink_to("elsewhere")])
def test_a_folder_or_a_link_in_a_result_s_place_is_refused(refusal, make):
    Path("results").mkdir()
    make(Path(SUMMARY))
    assert SUMMARY in refusal()


def test_a_read_only_folder_is_refused_by_name(refusal, monkeypatch):
    run()
    folder = Path(SWEEP).absolute().parent
    monkeypatch.setattr(os, "access", lambda path, mode: path != folder)  # Root may write anywhere.
    assert run() == []
    assert f"the folder {folder} is read-only" in refusal(lam=7)


def test_earlier_runs_give_no_right_to_other_files(refusal):
    run("atlas check sweep")
    storage.write(FIGURE, "mine")
    assert run("atlas check") == []
    assert FIGURE in refusal()


def test_a_grid_in_a_result_s_place_is_refused_even_after_a_run(refusal):
    run()
    Path(SWEEP).write_text("lam\n5\n")
    assert f"{SWEEP} is a grid" in refusal(sources=[Path(SWEEP).absolute()])


def test_a_dry_run_says_what_is_out_of_date(capsys):
    run()
    run(max_N=30, dry=True)
    assert capsys.readouterr().err == f"Warning: out of date: {ATLAS}, {SUMMARY}, {FIGURE}\n"


def test_only_the_workflow_s_own_scratch_files_are_cleared():
    kept = ["results/.thesis.docx.partial", "results/.thesis.docx.0123abcd.partial"]
    for name in [*kept, "results/.summary.txt.0123abcd.partial"]:
        storage.write(name, "half")
    run()
    assert sorted(files("results/.*")) == sorted(kept)


def test_committed_results_are_recomputed_without_ado(monkeypatch):
    storage.write(SUMMARY, "committed")
    accepted = {SUMMARY: storage.checksum(SUMMARY)}
    monkeypatch.setattr(reference, "checksums", lambda: accepted)
    assert "check" in run() and copies() == {}


@pytest.mark.parametrize(
    ("trace", "content"),
    [
        ("logs/check.log", "finished\n"),
        ("results/provenance.json", RELEASED),
        ("src/molenaar/reference/SHA256SUMS", ""),
        (
            f".snakemake/metadata/{urlsafe_b64encode(SUMMARY.encode()).decode()}",
            '{"input": ["/lib/molenaar/pipeline/storage.py"]}',
        ),
    ],
)
def test_a_clone_and_a_directory_of_version_1_work(trace, content):
    storage.write(SUMMARY, "older")
    storage.write(trace, content)
    assert "check" in run() and copies() == {SUMMARY: b"older"}


@pytest.mark.parametrize("log", ["", "Log of the mol"])
def test_the_log_of_a_job_that_died_at_its_start_is_replaced_but_vouches_for_nothing(log):
    storage.write("logs/check.log", log)
    storage.write(SUMMARY, "mine")
    with pytest.raises(SystemExit):
        run()
    Path(SUMMARY).unlink()
    assert "check" in run() and copies() == {}


def test_a_directory_with_the_ledger_of_version_1_1_loses_nothing():
    for name in (ATLAS, SUMMARY, SWEEP):
        storage.write(name, "older")
    origin = json.loads(RELEASED) | {"host": "h", "directory": "/d", "commit": None}
    origin |= {"version": "1.1.0", "uncommitted_changes": None}

    def job(name, settings):
        files = {name: storage.checksum(name)}
        return {
            "key": "0",
            "files": files,
            "results_read": {},
            "settings": settings,
            "origin": origin,
        }

    jobs = {"atlas": job(ATLAS, {}), "check": job(SUMMARY, {})}
    jobs["sweep a"] = job(SWEEP, {"sweeps.a": {"lam": 9}})
    written = {name: storage.checksum(name) for name in (ATLAS, SUMMARY, SWEEP)}
    ledger = json.dumps({"written": written, "jobs": jobs, "config": {}, "earlier": {}})
    storage.write(".molenaar/ledger.json", ledger)
    Path(SUMMARY).write_text("edited")
    assert run("atlas check draw", lam=None) == ["atlas", "check", "draw"]
    assert copies() == {SUMMARY: b"edited"} and Path(SWEEP).read_text() == "older"
    assert provenance()["config"]["sweeps"] == {"a": {"lam": 9}}
    assert [x["job"] for x in provenance()["jobs"] if x["host"] == "h"] == ["sweep a"]
    assert Path(".molenaar/ledger.json").read_text() == ledger


def test_an_old_sweep_is_known_by_its_frame(capsys):
    storage.save(pd.DataFrame({"k": [1]}), "results/sweeps/a.parquet")
    storage.write(SWEEP, "older")
    run("atlas", lam=None)
    assert "The results of a stay" in capsys.readouterr().err
    assert run("sweep") == ["sweep"] and copies() == {SWEEP: b"older"}


def test_provenance_describes_the_files_that_are_there(capsys):
    run()
    assert "Warning" not in capsys.readouterr().err
    run("atlas", max_N=30, lam=None)
    assert config() == {"atlas": {"max_N": 30}, "sweeps": {"a": {"lam": 5}}}
    assert [job["job"] for job in provenance()["jobs"] if job["out_of_date"]] == ["check", "draw"]
    said = capsys.readouterr().err
    assert "The results of a stay" in said and f"{FIGURE}, {SUMMARY} came from" in said
    run("sweep", max_N=99, lam=7)
    assert config() == {"atlas": {"max_N": 30}, "sweeps": {"a": {"lam": 7}}}
    Path(SWEEP).unlink()
    run("atlas", max_N=30)
    assert provenance()["config"]["sweeps"] == {}
    listed = {name: x for job in provenance()["jobs"] for name, x in job["files"].items()}
    assert listed == {name: storage.checksum(name) for name in (ATLAS, SUMMARY, FIGURE)}


def test_provenance_keeps_the_settings_of_version_1_s_files():
    storage.write("results/provenance.json", RELEASED)
    storage.write(ATLAS, "older")
    run("sweep")
    assert config() == {"atlas": {"max_N": 77}, "sweeps": {"a": {"lam": 5}}}
    assert provenance()["not_computed_here"] == [ATLAS]


def test_settings_are_found_among_params():
    config = {"atlas": {"max_N": 9, "shards": 9, "grid": {"n": 1}}, "figures": {"grid": {"n": 1}}}
    params = {"max_N": 9, "any": config["atlas"]["grid"], "settings": config["figures"]}
    assert list(freshness.settings_among(params, config)) == [
        "figures",
        "atlas.max_N",
        "atlas.grid",
    ]


def said_of(results):
    origin = origins.of(Path(results), [ATLAS, SUMMARY])
    return outcome(pd.DataFrame(), 2, *origin, "exactly")


def test_verify_tells_a_rerun_from_stored_results():
    run()
    when = provenance()["jobs"][0]["created"]
    assert said_of("results").startswith("All 2 files agree") and when in said_of("results")
    for left_out in (".molenaar", "nothing"):
        shutil.copytree(".", f"../{left_out}", ignore=shutil.ignore_patterns(left_out))
        said = said_of(f"../{left_out}/results")
        assert said.startswith("Nothing was rerun here") and "agree" not in said
        assert when in said and str(Path.cwd()) in said
    Path(SUMMARY).write_text("as committed")
    assert said_of("results").startswith("Only 1 of the 2 files")


def test_verify_on_results_of_version_1():
    storage.write(ATLAS, "older")
    assert "Nothing says when or where" in said_of("results")
    storage.write("results/provenance.json", RELEASED)
    assert "at 2001-02-03, on Plan9, by molenaar 1.0.0." in said_of("results")


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (ValueError("two cells:\n  one, two"), "two cells:\n  one, two"),
        (KeyError("k"), "KeyError: 'k'"),
        (KeyboardInterrupt(), "it was interrupted"),
    ],
)
def test_a_failed_job_s_cause_is_told_once_and_its_traceback_logged(capsys, error, cause):
    def fail(job):
        print("halfway")
        raise error

    with pytest.raises(SystemExit, match="1"):
        run("atlas", work=fail)
    log = Path("logs/atlas.log").absolute()
    assert capsys.readouterr() == ("", f"Error: the job atlas failed: {cause} (see {log})\n")
    assert "halfway\nTraceback" in log.read_text()
    assert run("sweep") == ["sweep"] and capsys.readouterr().err == ""
    assert run("atlas") == ["atlas"]


def test_a_second_run_is_kept_out_but_not_a_dry_one(refusal):
    with locking.locked(Path()):
        assert run(dry=True)
        assert "another run is at work" in refusal()
    assert run()


@pytest.mark.parametrize("number", [524, errno.ENOSYS, errno.ENOLCK])
def test_a_file_system_without_locks_gives_a_warning(monkeypatch, capsys, number):
    def flock(*arguments):
        raise OSError(number, "no locks")

    monkeypatch.setattr(fcntl, "flock", flock)
    assert run("sweep") == ["sweep"]
    assert "cannot be locked" in capsys.readouterr().err
