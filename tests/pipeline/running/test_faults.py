"""A killed run or a failed write leaves only whole files, and does not harm the next run."""

import os
import resource
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest
from support import COMMAND, molenaar, run_workflow

from molenaar.pipeline import storage

CONFIG = "sweeps: {one: {distribution: poisson, grid: {lam: %s}, approximations: [II.5.10]}}"
LARGE = "{from: 1, to: 99, step: 1}"
SWEEP = "results/sweeps/one.parquet"
# A job stalls with its result written but not yet in place, while the file `stall` is there.
STALLING = """
import os, sys, time
def stall(descriptor):
    while os.fstat(descriptor).st_size > 60_000 and os.path.exists("stall"): time.sleep(0.02)
if "scripts" in sys.orig_argv[1]: os.fsync = stall
"""


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def arguments(directory, lam):
    (directory / "my.yaml").write_text(CONFIG % lam)
    return ["--configfile", directory / "my.yaml", SWEEP]


def scratch_files(directory):
    return list(directory.glob("results/sweeps/.*.partial"))


@contextmanager
def stalled(directory):
    """The process of a run whose job has stalled. All that is left of it is killed afterwards."""
    storage.write(directory / "site/sitecustomize.py", STALLING)
    (directory / "stall").touch()
    path = os.pathsep.join(filter(None, [str(directory / "site"), os.environ.get("PYTHONPATH")]))
    command = [*COMMAND, "run", "--directory", directory, *arguments(directory, LARGE)]
    options = {"env": os.environ | {"PYTHONPATH": path}, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            wait_for(lambda: scratch_files(directory) or process.poll() is not None)
            assert process.poll() is None, process.stderr.read()
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))


@pytest.mark.workflow
def test_a_job_that_outlives_its_run_leaves_the_next_run_s_result_alone(tmp_path):
    with stalled(tmp_path) as first:
        assert not list(tmp_path.rglob("*.parquet"))
        second = molenaar("run", "--directory", tmp_path, *arguments(tmp_path, 3))
        assert second.returncode == 2 and "another run is at work" in second.stderr
        first.kill()
        first.wait()
        run_workflow(tmp_path, *arguments(tmp_path, 3))
        assert not scratch_files(tmp_path)
        (tmp_path / "stall").unlink()
        assert "A later run has taken over" in first.stderr.read()  # Which waits for the job.
    assert set(storage.load(tmp_path / SWEEP).lam) == {3}


@pytest.mark.workflow
def test_an_interruption_and_a_full_disk_are_told_apart_and_leave_no_result(tmp_path):
    with stalled(tmp_path) as run:
        os.killpg(run.pid, signal.SIGTERM)
        said = run.stderr.read()
        assert run.wait() == 128 + signal.SIGTERM
    assert "was interrupted" in said and "fail" not in said

    options = ["--directory", tmp_path, *arguments(tmp_path, LARGE)]
    full = molenaar("run", *options, preexec_fn=small_disk)
    assert full.returncode == 1 and "File too large" in full.stderr
    assert not (tmp_path / SWEEP).exists() and not scratch_files(tmp_path)


@pytest.mark.workflow
def test_a_job_that_is_killed_before_its_script_starts_does_not_block_the_next_run(tmp_path):
    storage.write(tmp_path / "my.yaml", CONFIG % 3)
    dying = 'import os, sys\nif "scripts" in sys.orig_argv[1]: os.kill(os.getpid(), 15)'
    storage.write(tmp_path / "site/sitecustomize.py", dying)
    arguments = "--configfile", tmp_path / "my.yaml", SWEEP
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    assert molenaar("run", "--directory", tmp_path, *arguments, env=env).returncode == 1
    run_workflow(tmp_path, *arguments)
    assert set(storage.load(tmp_path / SWEEP).lam) == {3}


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "result.txt"
    storage.write(path, "old")
    with pytest.raises(OSError, match="disk full"), storage.replacing(path) as scratch:
        scratch.write_text("half")
        raise OSError("disk full")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("result.txt", "old")]
