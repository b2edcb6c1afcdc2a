"""Result files, written so that a file under its final name is always whole."""

import hashlib
import json
import os
import secrets
from collections.abc import Callable, Iterable, Iterator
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
_guards: list[Callable[[], None]] = []


def checksum(path: str | Path) -> str | None:
    """Return the SHA-256 of a file, or None if there is no such file."""
    if not Path(path).is_file():
        return None
    with Path(path).open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@contextmanager
def guarded(guard: Callable[[], None]) -> Iterator[None]:
    """Within the block, call `guard` before a file takes its place. It may raise to prevent it."""
    _guards.append(guard)
    try:
        yield
    finally:
        _guards.pop()


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Yield a scratch file beside `path`, which takes its place once the block has succeeded."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        for guard in _guards:
            guard()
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
    """Write one parquet file from frames with the same columns, of which one at a time is held."""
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
    """Return the job's output that stands for `path`. In a module it may have a prefix."""
    return next(name for name in declared if f"/{name}".endswith(f"/{path}"))


def load_shown(paths: Iterable[str]) -> list[tuple[Shown, pd.DataFrame]]:
    """Return the frames that are tables or figures, each with how it is shown."""
    notes = ((pq.read_schema(path).metadata.get(_SHOWN_KEY), path) for path in paths)
    return [(Shown(**json.loads(text)), load(path)) for text, path in notes if text]


def load_all(paths: Iterable[str]) -> dict[str, pd.DataFrame]:
    return {Path(path).stem: load(path) for path in paths}
