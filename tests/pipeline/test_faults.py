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
  one: {distribution: poisson, grid: {lam: {from: 1, to: 99, step: 1}}, approximations: [II.5.10]}
"""
SWEEP, SHARD = "results/sweeps/one.parquet", "results/work/atlas/2-9.parquet"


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


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))


@pytest.mark.workflow
def test_a_directory_recovers_from_kills_and_a_full_disk(tmp_path):
    (tmp_path / "small.yaml").write_text(CONFIG)
    arguments = ["--configfile", tmp_path / "small.yaml", SWEEP, SHARD, "--cores", "1"]
    calm, troubled = tmp_path / "calm", tmp_path / "troubled"
    run_workflow(calm, *arguments)

    # Each job stalls with its file written but not yet in place.
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys, time\n"
        "if 'scripts' in sys.orig_argv[1]: os.fsync = lambda _: time.sleep(600)\n"
    )
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    with killed_after(
        troubled, arguments, "results/**/.*.partial", os.environ | {"PYTHONPATH": path}
    ):
        assert not list(troubled.rglob("*.parquet"))
        second = molenaar("run", "--directory", troubled)
    assert second.returncode == 2 and "another run is at work" in second.stderr

    with killed_after(troubled, arguments, SHARD):
        assert (troubled / SHARD).read_bytes() == (calm / SHARD).read_bytes()

    full = molenaar("run", "--directory", troubled, *arguments, preexec_fn=small_disk)
    assert full.returncode == 1 and "File too large" in full.stderr
    assert not (troubled / SWEEP).exists()

    run_workflow(troubled, *arguments)
    assert outputs(troubled) == outputs(calm)
    assert not list(troubled.rglob("*.partial"))


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "result.txt"
    storage.write(path, "old")
    with pytest.raises(OSError, match="disk full"), storage.replacing(path) as scratch:
        scratch.write_text("half")
        raise OSError("disk full")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("result.txt", "old")]
