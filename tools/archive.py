"""Bundles the code, the lock file and the results for a deposit, with checksums."""

import hashlib
import io
import tarfile
from importlib.metadata import version
from pathlib import Path

from molenaar.pipeline import storage

# Named here, not asked of git, so that an unpacked archive can be archived again.
CONTENTS = [
    ".ci", ".gitignore", ".snakemake-workflow-catalog.yml", "CHANGELOG.md", "CITATION.cff",
    "CONTRIBUTING.md", "LICENSE", "Makefile",
    "README.md", "Snakefile", "benchmarks", "codecheck.yml", "config", "config.yaml", "configs",
    "docs", "environment.yml", "figures", "profiles", "pyproject.toml", "requirements-study.lock",
    "requirements.lock", "results", "src", "tests", "tools", "workflow",
]  # fmt: skip


def files() -> list[Path]:
    everything = (path for top in map(Path, CONTENTS) for path in [top, *top.rglob("*")])
    return sorted(
        path
        for path in everything
        if path.is_file()
        and "__pycache__" not in path.parts
        and path.suffix != ".partial"
        and not path.is_relative_to("results/work")
    )


def checksum_line(content: bytes, name: str) -> str:
    return f"{hashlib.sha256(content).hexdigest()}  {name}\n"


def main() -> None:
    name = f"molenaar-{version('molenaar')}"
    target = Path("dist") / f"{name}.tar.gz"
    members = {path.as_posix(): path.read_bytes() for path in files()}
    sums = "".join(checksum_line(content, member) for member, content in members.items())
    made = int(Path("results/provenance.json").stat().st_mtime)
    with storage.replacing(target) as scratch, tarfile.open(scratch, "w:gz") as archive:
        for member, content in (members | {"SHA256SUMS": sums.encode()}).items():
            entry = tarfile.TarInfo(f"{name}/{member}")
            entry.size, entry.mtime = len(content), made
            entry.mode = 0o755 if content.startswith(b"#!") else 0o644
            archive.addfile(entry, io.BytesIO(content))
    storage.write(f"{target}.sha256", checksum_line(target.read_bytes(), target.name))
    print(f"{target}: {len(members)} files, with SHA256SUMS inside and {target.name}.sha256 beside")


if __name__ == "__main__":
    main()
