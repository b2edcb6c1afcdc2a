"""The files that a job's code consists of, so that an edit to one reruns the job."""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[2]
_DATA = ("data", "templates")  # Folders whose files the modules beside them read.
_NOT_READ = (".md", ".pyc")


def _names_imported(path: Path) -> Iterator[tuple[str, ...]]:
    """Yield the dotted name of everything imported, wherever in the file the import stands."""
    nodes: list[ast.AST] = [ast.parse(path.read_bytes())]
    for node in nodes:
        nodes += (x for x in ast.iter_child_nodes(node) if not isinstance(x, ast.expr))
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = node.module.split(".") if node.module else []
            if node.level:
                base = [*path.relative_to(_PACKAGE.parent).parts[: -node.level], *base]
            yield from ((*base, alias.name) for alias in node.names)


@cache
def _modules_along(parts: tuple[str, ...]) -> set[Path]:
    """Return the files that importing a.b.c runs, which are those of a and a.b too."""
    if parts[0] != _PACKAGE.name:
        return set()
    places = (_PACKAGE.parent.joinpath(*parts[:end]) for end in range(1, len(parts) + 1))
    files = (file for x in places for file in (x / "__init__.py", x.with_name(f"{x.name}.py")))
    return {file for file in files if file.is_file()}


@cache
def _imported_by(path: Path) -> set[Path]:
    if path == _PACKAGE / "__init__.py":  # It imports nothing until a public name is used.
        return set()
    names = list(_names_imported(path))
    if any(x[0] == _PACKAGE.name and len(x) == 2 and len(_modules_along(x)) == 1 for x in names):
        names += _names_imported(_PACKAGE / "__init__.py")  # One of them is such a public name.
    return {file for parts in names for file in _modules_along(parts)}


@cache
def code_of(script: Path, *loaded: str) -> list[str]:
    """Return every module of the package that `script` imports, directly or not, and their data.

    `loaded` names modules, or whole packages, that it imports by name as it runs.
    """
    direct = set(_imported_by(script))
    for name in loaded:
        direct |= _modules_along(tuple(name.split(".")))
        direct |= set(_PACKAGE.parent.joinpath(*name.split(".")).rglob("*.py"))
    files = list(direct)
    for path in files:
        files += _imported_by(path).difference(files)
    folders = {path.parent / name for path in files for name in _DATA}
    data = (path for folder in folders for path in folder.rglob("[!.]*") if path.is_file())
    return sorted({str(path) for path in (*files, *data) if path.suffix not in _NOT_READ})
