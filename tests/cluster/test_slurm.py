import shutil
import subprocess
import time

import pytest
from support import COMMAND, molenaar, outputs, run_workflow

POLLING = [
    "--slurm-status-command=squeue",
    "--slurm-init-seconds-before-status-checks=2",
    "--seconds-between-status-checks=2",
]


@pytest.mark.cluster
def test_a_cluster_run_with_a_cancelled_job_equals_a_local_one(study, slurm, tmp_path):
    command = [*COMMAND, "run", "--directory", tmp_path, "--workflow-profile", "slurm", *POLLING]
    cancelled, deadline = None, time.monotonic() + 1200
    with subprocess.Popen(command, env=slurm.env) as run:
        try:
            while run.poll() is None:
                assert time.monotonic() < deadline
                # Snakemake writes a job's script once the job is well under way.
                if not cancelled and any(tmp_path.glob(".snakemake/scripts/*atlas_shard.py")):
                    jobs = slurm("squeue", "-h", "--states=RUNNING", "-o", "%i %k")
                    cancelled = next(job.split()[0] for job in jobs if "atlas_shard" in job)
                    slurm("scancel", cancelled)
                time.sleep(0.2)
        finally:
            run.terminate()
    assert run.returncode == 0
    jobs = [line.split() for line in slurm("squeue", "-h", "--states=all", "-o", "%i %T %N")]
    print(f"\nSlurm jobs: {jobs}")
    assert [job for job, state, _ in jobs if state != "COMPLETED"] == [cancelled]
    assert {node for _, state, node in jobs if state == "COMPLETED"} == {"node1", "node2"}
    assert outputs(tmp_path) == outputs(study)
    assert molenaar("verify", tmp_path).stdout.startswith("All")
    # Every job that ran on a node was recorded, so its results are current without .snakemake.
    shutil.rmtree(tmp_path / ".snakemake")
    assert "Nothing to be done" in run_workflow(tmp_path).stderr
