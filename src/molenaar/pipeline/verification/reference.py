"""The reference results that the package ships: checksums, and the parquet results as CSV.

The text results and the figures are committed where a run writes them, so their checksums suffice.
"""

import hashlib
import subprocess
import zlib
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from molenaar.pipeline import storage
from molenaar.pipeline.config.files import workflow_folder

FOLDER = Path(__file__).parents[2] / "reference"
# Committed, but made only by the target `rules`.
BY_REQUEST = frozenset({"results/rules.csv", "results/textbook-rules.csv"})

_CHECKSUMS = "SHA256SUMS"
_SUMMED = ("results/*.csv", "results/summary.txt", "results/tables/*", "figures/*.png")
_ATLAS_SIZES = {"atlas": "N", "atlas_binomial": "n", "atlas_poisson": "lam_from"}
_MEAN, _WORST = "mean_absolute_tail_error", "worst_relative_tail_error"
_NOISE = "difference_from_mpmath"  # The atlas bounds it itself.
_DECIMALS = 12  # Beyond them, an error that should be 0 depends on the processor.


def checksums() -> dict[str, str]:
    """Return the SHA-256 of each text result and figure, by its path in a run's directory."""
    lines = (FOLDER / _CHECKSUMS).read_text(encoding="utf-8").splitlines()
    return {name: checksum for checksum, name in (line.split("  ", 1) for line in lines)}


def frames() -> dict[str, Path]:
    """Return the CSV form of each parquet result, by the result's path in a run's directory."""
    return {f"results/{path.stem}.parquet": path for path in sorted(FOLDER.glob("*.csv"))}


def _pooled(atlas: pd.DataFrame, size: str) -> pd.DataFrame:
    """Pool the regions of an atlas, which leaves one row for each approximation and size."""
    exact = atlas.drop(columns=[_MEAN, _WORST, _NOISE], errors="ignore")
    exact = exact.assign(negative=atlas[_WORST].round(_DECIMALS // 2) < 0)
    rows = atlas.assign(
        mean=atlas[_MEAN],
        worst=atlas[_WORST].abs(),
        text=exact.to_csv(index=False, header=False, float_format="%.8g").splitlines(),
    )
    pooled = rows.groupby(["approximation", size], sort=False).agg(
        cells=("cells", "sum"),
        sum_of_means=("mean", "sum"),
        sum_of_worst=("worst", "sum"),
        crc_of_the_rest=("text", lambda lines: f"x{zlib.crc32(' '.join(lines).encode()):08x}"),
    )
    return pooled.reset_index()


def as_csv(path: Path) -> str:
    """Return a parquet result in the form in which the reference holds it."""
    frame = storage.load(path)
    if path.stem in _ATLAS_SIZES:
        frame = _pooled(frame, _ATLAS_SIZES[path.stem])
    for column in frame.select_dtypes("float"):
        frame[column] = frame[column].round(_DECIMALS) + 0.0  # The sum turns -0 into 0.
    return frame.to_csv(index=False, float_format="%.8g", lineterminator="\n")


def store_frame(path: Path) -> None:
    storage.write(FOLDER / f"{path.stem}.csv", as_csv(path))


def covered(directory: Path) -> list[str]:
    """Return the files in a run's directory that a reference made from it stands for."""
    paths = (path for x in (*_SUMMED, "results/*.parquet") for path in directory.glob(x))
    return sorted(path.relative_to(directory).as_posix() for path in paths)


def store(directory: Path) -> None:
    """Make the run in `directory` the reference."""
    for name, path in frames().items():
        if not (directory / name).exists():
            path.unlink()
    for path in directory.glob("results/*.parquet"):
        store_frame(path)
    names = (name for name in covered(directory) if not name.endswith(".parquet"))
    lines = (f"{storage.checksum(directory / name)}  {name}\n" for name in names)
    storage.write(FOLDER / _CHECKSUMS, "".join(lines))


def _copies(name: str) -> Iterator[bytes]:
    folder = workflow_folder()
    if (folder / name).is_file():
        yield (folder / name).read_bytes()
    for revision in ("HEAD", ""):  # The second is git's index.
        command = ["git", "-C", str(folder), "show", f"{revision}:./{name}"]
        try:
            yield subprocess.run(command, capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            continue


def committed(name: str) -> bytes | None:
    """Return a text result as it was accepted, from the wheel, the checkout or git, if one has it.

    A copy counts only if it has the reference's checksum, so a changed file is never its own.
    """
    wanted = checksums()[name]
    return next((x for x in _copies(name) if hashlib.sha256(x).hexdigest() == wanted), None)
