"""A killed run or a failed write leaves only whole files, and the next run gives the same."""

import os
import resource
import signal
import subprocess
import time
from contextlib import contextmanager

import pytest
from support import COMMAND, molenaar, outputs, run_workflow

from molenaar.pipeline import storage

CONFIG = """
sweeps:
  one: {distribution: poisson, grid: {lam: {from: 1, to: 60, step: 1}}, approximations: [II.5.10]}
atlas: {max_N: 30, poisson: {lam: [1, 2]}, binomial: {n: [5, 9], p: [0.1, 0.5]}}
"""


@pytest.fixture(scope="module")
def arguments(tmp_path_factory):
    path = tmp_path_factory.mktemp("config") / "small.yaml"
    path.write_text(CONFIG)
    return ["--configfile", str(path), "sweeps", "results/atlas.parquet", "--cores", "2"]


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory, arguments):
    directory = tmp_path_factory.mktemp("undisturbed")
    run_workflow(directory, *arguments)
    return outputs(directory)


def assert_recovers(directory, arguments, undisturbed):
    left = {
        name: data for name, data in outputs(directory).items() if not name.endswith(".partial")
    }
    assert left.items() < undisturbed.items()
    run_workflow(directory, *arguments)
    assert outputs(directory) == undisturbed
    assert not list(directory.rglob("*.partial"))


@contextmanager
def killed_after(directory, arguments, pattern, env=None):
    """A run, held until a file like `pattern` exists, and then killed with all its jobs."""
    command = [*COMMAND, "run", "--directory", directory, *arguments]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, start_new_session=True, env=env, **quiet) as process:
        try:
            while not any(directory.glob(pattern)):
                assert process.poll() is None, f"the run ended without {pattern}"
                time.sleep(0.005)
            os.killpg(process.pid, signal.SIGSTOP)
            yield
        finally:
            os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize(
    "pattern", [".snakemake/scripts/*.py", "results/work/atlas/*.parquet", "results/sweeps/one.csv"]
)
def test_a_killed_run(tmp_path, arguments, undisturbed, pattern):
    with killed_after(tmp_path, arguments, pattern):
        second = molenaar("run", "--directory", tmp_path, *arguments)
    assert second.returncode == 2 and "another run is at work" in second.stderr
    assert_recovers(tmp_path, arguments, undisturbed)


def test_a_run_killed_in_the_middle_of_a_write(tmp_path, arguments, undisturbed):
    # Each job stalls with its file written but not yet in place.
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys, time\n"
        "if 'scripts' in sys.orig_argv[1]: os.fsync = lambda _: time.sleep(600)\n"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    with killed_after(tmp_path, arguments, "results/**/.*.partial", env):
        assert not list(tmp_path.rglob("*.parquet"))
    assert_recovers(tmp_path, arguments, undisturbed)


def test_a_failed_write(tmp_path, arguments, undisturbed):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    done = molenaar("run", "--directory", tmp_path, *arguments, preexec_fn=small_disk)
    assert done.returncode == 1 and "File too large" in done.stderr
    assert_recovers(tmp_path, arguments, undisturbed)


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "result.txt"
    storage.write(path, "old")
    with pytest.raises(OSError, match="disk full"), storage.replacing(path) as scratch:
        scratch.write_text("half")
        raise OSError("disk full")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("result.txt", "old")]
