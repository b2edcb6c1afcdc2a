"""What a run says in the terminal, and how Snakemake's own output is kept out of it."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO

_OUT, _ERR = 1, 2
_MOST_LINES = 25
_TROUBLE = re.compile(r"Traceback|Error|Exception|Terminating")


@dataclass
class _Calm:
    terminal: dict[int, int]  # Where each standard stream led before.
    held: dict[int, IO[bytes]]  # What Snakemake has written to it, while there is no log.
    log: Path | None = None
    explained: bool = False


_calm: list[_Calm] = []


def _flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()


def _write(stream: int, text: str) -> None:
    if _calm:
        encoding = sys.stdout.encoding or "utf-8"
        os.write(_calm[0].terminal[stream], f"{text}\n".encode(encoding, "replace"))
    else:
        print(text, file=sys.stdout if stream == _OUT else sys.stderr, flush=True)


def show(text: str) -> None:
    """An outcome, on standard output."""
    _write(_OUT, text)


def tell(line: str) -> None:
    """A notice or a warning, on standard error."""
    _write(_ERR, line)


def progress(line: str) -> None:
    """Left out where Snakemake shows its own."""
    if _calm:
        tell(line)


def explain(cause: str) -> None:
    """Why the run ends. Snakemake's account of it is then not shown."""
    tell(f"Error: {cause}")
    if _calm:
        _calm[0].explained = True


@contextmanager
def refusing() -> Iterator[None]:
    """Wrong input ends the run with one line and exit status 2."""
    try:
        yield
    except (ValueError, OSError) as error:
        explain(" ".join(str(error).split()))
        sys.exit(2)


def _taken(held: IO[bytes]) -> bytes:
    held.seek(0)
    return held.read()


def start_log() -> None:
    """Jobs are about to run, so Snakemake's output belongs in a log."""
    if not _calm or _calm[0].log:
        return
    log = Path(f".snakemake/log/{datetime.now():%Y-%m-%dT%H%M%S.%f}.molenaar.log").absolute()
    log.parent.mkdir(parents=True, exist_ok=True)
    _flush()
    with log.open("ab", buffering=0) as file:
        for stream, held in _calm[0].held.items():
            file.write(_taken(held))
            os.dup2(file.fileno(), stream)
    _calm[0].log = log


def _close(state: _Calm, failed: bool) -> None:
    if state.log is None and not state.explained:
        for stream, file in ((_ERR, sys.stderr), (_OUT, sys.stdout)):
            file.buffer.write(_taken(state.held[stream]))
            file.flush()
    elif state.log and failed:
        if not state.explained:
            lines = state.log.read_text(encoding="utf-8", errors="replace").splitlines()
            start = next((i for i, x in enumerate(lines) if _TROUBLE.search(x)), -_MOST_LINES)
            tell("\n".join(lines[start:][:_MOST_LINES]))
        tell(f"The run failed. Its log is {state.log}")
    _flush()


@contextmanager
def calm() -> Iterator[None]:
    """Hold back all that Snakemake and its jobs print.

    If no run starts, as with --dry-run, --summary or --report, that output is what the user asked
    for, and is shown at the end.
    """
    _flush()
    with ExitStack() as stack:
        held = {x: stack.enter_context(tempfile.TemporaryFile(buffering=0)) for x in (_OUT, _ERR)}
        _calm.append(_Calm({stream: os.dup(stream) for stream in held}, dict(held)))
        for stream, file in held.items():
            os.dup2(file.fileno(), stream)
        failed = False
        try:
            yield
        except BaseException as error:
            failed = not isinstance(error, SystemExit) or bool(error.code)
            raise
        finally:
            _flush()
            state = _calm.pop()
            for stream, original in state.terminal.items():
                os.dup2(original, stream)
                os.close(original)
            _close(state, failed)
