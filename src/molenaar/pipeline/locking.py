"""One run at a time in a directory."""

import fcntl
from pathlib import Path
from typing import IO

from molenaar.pipeline import console, ledger


def locked(directory: Path) -> IO[bytes]:
    """A file that keeps a second run out of the directory for as long as it is open.

    Snakemake's own lock outlives a killed run and then blocks the next. This one is the operating
    system's, and ends with the process.
    """
    (directory / ledger.FOLDER).mkdir(parents=True, exist_ok=True)
    lock = (directory / ledger.FOLDER / "lock").open("ab")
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
