"""Result files, written so that a file under its final name is always whole."""

import hashlib
import json
import os
import secrets
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from molenaar.outputs import Shown

_SHOWN_KEY = b"molenaar_shown"
FORMAT_KEY = b"molenaar_format_version"
FORMAT_VERSION = 1
FINISHED = "finished\n"
_FAILED = "failed: "
_TRACEBACK = "Traceback (most recent call last):"


def checksum(path: str | Path) -> str | None:
    """The SHA-256 of a file, or None if there is no such file."""
    if not Path(path).is_file():
        return None
    with Path(path).open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """A scratch file beside `path`, which takes its place once the block has succeeded."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write(path: str | Path, content: str | bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)


def save(frame: pd.DataFrame, path: str | Path, shown: Shown | None = None) -> None:
    if Path(path).suffix == ".csv":
        write(path, frame.to_csv(index=False, lineterminator="\n"))
    else:
        save_parts([frame], path, shown)


def save_parts(
    frames: Iterable[pd.DataFrame], path: str | Path, shown: Shown | None = None
) -> None:
    """One parquet file from frames with the same columns, of which one at a time is held."""
    tables = (pa.Table.from_pandas(frame, preserve_index=False) for frame in frames)
    table = next(tables)
    metadata = table.schema.metadata | {FORMAT_KEY: str(FORMAT_VERSION)}
    if shown:
        metadata[_SHOWN_KEY] = json.dumps(asdict(shown))
    schema = table.schema.with_metadata(metadata)
    with replacing(path) as scratch, pq.ParquetWriter(scratch, schema) as writer:
        writer.write_table(table)
        for table in tables:
            writer.write_table(table)


def load(path: str | Path) -> pd.DataFrame:
    try:
        table = pq.ParquetFile(path).read()
    except (pa.ArrowException, OSError) as error:
        raise ValueError(f"{path} cannot be read as parquet: {error}") from None
    version = int((table.schema.metadata or {}).get(FORMAT_KEY, FORMAT_VERSION))
    if version > FORMAT_VERSION:
        raise ValueError(f"{path} has format version {version}; upgrade molenaar to read it")
    return table.to_pandas()


def is_frame(path: Path) -> bool:
    """Whether this is a parquet file that `save` wrote."""
    try:
        return path.suffix == ".parquet" and FORMAT_KEY in (pq.read_schema(path).metadata or {})
    except (pa.ArrowException, OSError):
        return False


def among(declared: Iterable[str], path: str) -> str:
    """The job's output that stands for `path`. In a module it may have a prefix."""
    return next(name for name in declared if f"/{name}".endswith(f"/{path}"))


def load_shown(paths: Iterable[str]) -> list[tuple[Shown, pd.DataFrame]]:
    """The frames that are tables or figures, each with how it is shown."""
    found = ((pq.read_schema(path).metadata.get(_SHOWN_KEY), path) for path in paths)
    return [(Shown(**json.loads(text)), load(path)) for text, path in found if text]


def load_all(paths: Iterable[str]) -> dict[str, pd.DataFrame]:
    return {Path(path).stem: load(path) for path in paths}


def _in_words(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "it was interrupted"
    if isinstance(error, ValueError | OSError | RuntimeError):  # These carry a sentence.
        return str(error)
    return f"{type(error).__name__}: {error}"


@contextmanager
def logged(path: str) -> Iterator[None]:
    """Record in a job's log how it ended."""
    outcome = FINISHED
    try:
        yield
    except BaseException as error:
        outcome = f"{_FAILED}{_in_words(error)}\n\n{traceback.format_exc()}"
        raise
    finally:
        Path(path).write_text(outcome, encoding="utf-8")


def is_log(text: str) -> bool:
    """Whether `logged` wrote this."""
    return text == FINISHED or (_TRACEBACK in text and "molenaar/pipeline/storage.py" in text)


def cause_in(log: Path) -> str | None:
    """Why the job failed, if its log says that it did."""
    text = log.read_text(encoding="utf-8", errors="replace") if log.is_file() else ""
    if not text.startswith(_FAILED):
        return None
    return text.removeprefix(_FAILED).partition(_TRACEBACK)[0].strip()
