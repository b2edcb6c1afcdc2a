"""Freshness, safety and provenance, with jobs that are played here and need no Snakemake."""

import errno
import fcntl
import json
import os
import shutil
from base64 import urlsafe_b64encode
from pathlib import Path

import pandas as pd
import pytest

from molenaar.pipeline import freshness, origins, reference, storage
from molenaar.pipeline.ledger import Task
from molenaar.pipeline.supervision import Run
from molenaar.render.text.verification import outcome

ATLAS, SUMMARY, FIGURE = "results/atlas.parquet", "results/summary.txt", "figures/coverage.png"
SWEEP = "results/sweeps/a.csv"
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
    storage.write(tmp_path / "code.py", "code")
    (tmp_path / "run").mkdir()
    monkeypatch.chdir(tmp_path / "run")


def plan(max_N=200, lam=5):
    code, sweeps = str(Path("../code.py").resolve()), {"a": {"lam": lam}} if lam else {}
    return {"atlas": {"max_N": max_N}, "sweeps": sweeps}, {
        "atlas": Task(
            "atlas", [code], [ATLAS], ["logs/atlas.log"], [max_N], {"atlas.max_N": max_N}
        ),
        "check": Task("check", [ATLAS], [SUMMARY], ["logs/check.log"], [], {}),
        "draw": Task("draw", [SUMMARY], [FIGURE], ["logs/draw.log"], [], {}),
        "sweep": Task("sweep", [], [SWEEP], ["logs/a.log"], [lam], {"sweeps.a": {"lam": lam}}),
    }


def play(task):
    inputs = [Path(path).read_text() for path in task.inputs]
    storage.write(task.outputs[0], f"{task.name} {task.params} {inputs}")
    storage.write(task.logs[0], "finished\n")


def run(names="atlas check draw sweep", dry=False, sources=(), job=play, **settings):
    """The names of the jobs that are stale. They are run, and no others."""
    config, tasks = plan(**settings)
    wanted = [tasks[name] for name in names.split()]
    supervised = Run(Path(), config, sources, dry)
    try:
        stale = [task for task in wanted if not supervised.is_current(task)]
        supervised.start(stale)
        for task in [] if dry else stale:
            job(task)
            supervised.finished(task)
    finally:
        supervised.end()
    if not dry:
        supervised.conclude(wanted)
    return [task.name for task in stale]


def files(pattern="**/*"):
    return {str(path): path.read_bytes() for path in Path().glob(pattern) if path.is_file()}


def copies():
    return {name.split("/", 3)[3]: data for name, data in files(".molenaar/replaced/**/*").items()}


def provenance():
    return json.loads(Path("results/provenance.json").read_text())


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
    assert run(dry=True) == ["atlas"]


def test_a_damaged_result_is_recomputed_and_a_copy_kept(capsys):
    run()
    good = files("figures/*")
    Path(FIGURE).write_text("dra")
    before = files()
    assert run(dry=True) == ["draw"] and files() == before
    assert run() == ["draw"] and files("figures/*") == good
    assert copies() == {FIGURE: b"dra"} and FIGURE in capsys.readouterr().err


@pytest.mark.parametrize("damage", ["", "[]", '{"jobs": {"atlas": {}}}'])
def test_a_damaged_ledger_vouches_for_nothing(damage):
    run()
    Path(".molenaar/ledger.json").write_text(damage)
    assert len(run()) == 4 and copies() == {}


@pytest.mark.parametrize("edited", ["../code.py", "../grid.csv"])
def test_an_edit_during_the_job_leaves_it_stale_even_when_undone(edited):
    def while_editing(task):
        Path(edited).write_text("edit")
        play(task)

    Path(edited).write_text("code")
    run("atlas", job=while_editing, sources=[Path("../grid.csv")])
    assert run("atlas", dry=True) == ["atlas"]
    Path(edited).write_text("code")
    assert run("atlas", dry=True) == ["atlas"]


@pytest.mark.parametrize("dry", [False, True])
@pytest.mark.parametrize(
    "name", [SUMMARY, FIGURE, ATLAS, SWEEP, "logs/check.log", "results/provenance.json", "logs"]
)
def test_a_user_s_file_is_refused_by_name(name, dry):
    storage.write(name, "mine")
    with pytest.raises(ValueError, match=f"did not write.*: {name};"):
        run(dry=dry)
    assert {x: data for x, data in files().items() if data} == {name: b"mine"}


@pytest.mark.parametrize("make", [Path.mkdir, lambda path: path.symlink_to("elsewhere")])
def test_a_folder_or_a_link_in_a_result_s_place_is_refused(make):
    Path("results").mkdir()
    make(Path(SUMMARY))
    with pytest.raises(ValueError, match=SUMMARY):
        run()


def test_earlier_runs_give_no_right_to_other_files():
    run("atlas check sweep")
    storage.write(FIGURE, "mine")
    assert run("atlas check") == []
    with pytest.raises(ValueError, match=FIGURE):
        run()
    Path(SWEEP).unlink()
    run("atlas")
    storage.write(SWEEP, "mine")
    with pytest.raises(ValueError, match=SWEEP):
        run("sweep")


def test_a_grid_in_a_result_s_place_is_refused_even_after_a_run():
    run()
    Path(SWEEP).write_text("lam\n5\n")
    with pytest.raises(ValueError, match=f"{SWEEP} is a grid"):
        run(sources=[Path(SWEEP).absolute()])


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
    assert provenance()["config"] == {"atlas": {"max_N": 30}, "sweeps": {"a": {"lam": 5}}}
    assert [job["job"] for job in provenance()["jobs"] if job["out_of_date"]] == ["check", "draw"]
    said = capsys.readouterr().err
    assert "The results of a stay" in said and f"{FIGURE}, {SUMMARY} came from" in said
    run("sweep", max_N=99, lam=7)
    assert provenance()["config"] == {"atlas": {"max_N": 30}, "sweeps": {"a": {"lam": 7}}}
    Path(SWEEP).unlink()
    run("atlas", max_N=30)
    assert provenance()["config"]["sweeps"] == {}
    listed = {name: x for job in provenance()["jobs"] for name, x in job["files"].items()}
    assert listed == {name: storage.checksum(name) for name in (ATLAS, SUMMARY, FIGURE)}


def test_provenance_keeps_the_settings_of_version_1_s_files():
    storage.write("results/provenance.json", RELEASED)
    storage.write(ATLAS, "older")
    run("sweep")
    assert provenance()["config"] == {"atlas": {"max_N": 77}, "sweeps": {"a": {"lam": 5}}}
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


def test_a_failed_job_s_cause_is_from_this_run():
    def fail():
        with pytest.raises(ValueError), storage.logged("logs/atlas.log"):
            raise ValueError("two cells:\n  one, two")

    Path("logs").mkdir()
    fail()
    os.utime("logs/atlas.log", (0, 0))
    config, tasks = plan()
    supervised = Run(Path(), config, [], dry=False)
    supervised.start([tasks["atlas"]])
    assert supervised.causes() == []
    fail()
    (cause,) = supervised.causes()
    supervised.end()
    assert cause.startswith("the job atlas failed: two cells:\n  one, two")


def test_a_second_run_is_kept_out_but_not_a_dry_one():
    first = Run(Path(), {}, [], dry=False)
    assert run(dry=True)
    with pytest.raises(ValueError, match="another run is at work"):
        run()
    first.end()
    assert run()


@pytest.mark.parametrize("number", [524, errno.ENOSYS, errno.ENOLCK])
def test_a_file_system_without_locks_gives_a_warning(monkeypatch, capsys, number):
    def flock(*arguments):
        raise OSError(number, "no locks")

    monkeypatch.setattr(fcntl, "flock", flock)
    assert run("sweep") == ["sweep"]
    assert "cannot be locked" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("error", "cause"),
    [(KeyError("k"), "KeyError: 'k'"), (KeyboardInterrupt(), "it was interrupted")],
)
def test_a_log_gives_the_cause_in_words(error, cause):
    with pytest.raises(type(error)), storage.logged("job.log"):
        raise error
    assert storage.cause_in(Path("job.log")) == cause and storage.is_log(
        Path("job.log").read_text()
    )
