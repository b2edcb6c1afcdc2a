"""One run at a time in a directory: a lock against live runs, and a fence against dead ones.

The jobs of a run outlive it if only its main process is killed, and on a cluster. So every run
signs in before it writes, and a job may write only while its run is the last to have signed in.
"""

import fcntl
import os
import platform
import secrets
from pathlib import Path
from typing import IO

from molenaar.pipeline.records import receipts
from molenaar.pipeline.running import console

RUN_VARIABLE = "MOLENAAR_RUN"  # By which a job knows its run, also on another machine.
_RUNS = f"{receipts.FOLDER}/runs"


def this_run() -> str:
    """Return the name of the run that this process belongs to, as RANDOM@HOST."""
    return os.environ.setdefault(RUN_VARIABLE, f"{secrets.token_hex(8)}@{platform.node()}")


def runs(directory: Path) -> list[str]:
    """Return the runs that have signed in, the latest last."""
    path = directory / _RUNS
    return path.read_text("utf-8", "replace").splitlines() if path.exists() else []


def is_latest(directory: Path) -> bool:
    return runs(directory)[-1:] == [this_run()]


def sign_in(directory: Path) -> None:
    receipts.keep_earlier_provenance(directory)
    with (directory / _RUNS).open("a", encoding="utf-8") as file:
        file.write(f"\n{this_run()}")


def locked(directory: Path) -> IO[bytes]:
    """Return a file that keeps a second run out of the directory for as long as it is open.

    Snakemake's own lock outlives a killed run and then blocks the next. This one is the operating
    system's, and ends with the process.
    """
    (directory / receipts.FOLDER).mkdir(parents=True, exist_ok=True)
    lock = (directory / receipts.FOLDER / "lock").open("ab")
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        lock.close()
        raise ValueError(f"another run is at work in {directory.absolute()}") from None
    except OSError as error:  # Cluster file systems without locks say so in many ways.
        console.tell(
            f"Warning: {directory.absolute()} cannot be locked ({error}), "
            "so take care that no other run is at work there"
        )
    return lock
