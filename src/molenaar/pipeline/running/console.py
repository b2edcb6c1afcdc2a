"""What a run says in the terminal, and how `molenaar run` holds Snakemake's output back."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import TextIO


@dataclass
class Screen:
    """The terminal during `molenaar run`, with the output that is being held back from it."""

    terminal: TextIO
    targets: list[str]  # The rules that make nothing themselves, and so do not count as jobs.
    stdout: io.StringIO = field(default_factory=io.StringIO)
    stderr: io.StringIO = field(default_factory=io.StringIO)
    notices: list[str] | None = field(default_factory=list)  # Held until no refusal can come.
    executing: bool = False  # Snakemake was asked to run jobs, and not just for a plan or a report.

    def release_notices(self) -> None:
        notices, self.notices = self.notices or [], None
        self.terminal.writelines(f"{line}\n" for line in dict.fromkeys(notices))
        self.terminal.flush()


screen: Screen | None = None  # None under plain `snakemake`.
has_refused = False


def tell(line: str) -> None:
    """Print a notice or a warning on standard error."""
    if screen and screen.notices is not None:
        screen.notices.append(line)
    else:
        print(line, file=screen.terminal if screen else sys.stderr, flush=True)


@contextmanager
def refusing() -> Iterator[None]:
    """End the run with one line and exit status 2 if the block meets wrong input."""
    global has_refused
    try:
        yield
    except (ValueError, OSError) as error:
        has_refused = True
        if screen:
            screen.notices = None
        tell(f"Error: {' '.join(str(error).split())}")
        sys.exit(2)


@contextmanager
def watching(targets: list[str], hold_back: bool) -> Iterator[Screen]:
    """Follow a run in this process and, with `hold_back`, collect all that Snakemake prints."""
    global screen
    screen = Screen(sys.stderr, targets)
    try:
        with (
            redirect_stdout(screen.stdout if hold_back else sys.stdout),
            redirect_stderr(screen.stderr if hold_back else sys.stderr),
        ):
            yield screen
    finally:
        screen = None
