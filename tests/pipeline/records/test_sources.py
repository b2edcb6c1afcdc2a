from pathlib import Path

import pytest

from molenaar.pipeline.records import sources

FILES = {
    "__init__.py": "def lazy():\n    import pkg.unused",
    "unused.py": "",
    "leaf.py": "import os, numpy.linalg",
    "a/__init__.py": "",
    "a/b.py": "",
    "a/sibling.py": "from . import b",
    "a/up.py": "from ..leaf import name",
    "a/late.py": "def f():\n    if True:\n        from pkg.leaf import name",
    "a/ring.py": "import pkg.a.ring, pkg.a.sibling",
    "c/__init__.py": "from .reader import name",
    "c/reader.py": "",
    "c/data/numbers.tsv": "",
    "c/data/deep/more": "",
    "c/data/README.md": "",
    "c/data/.numbers.tsv.swp": "",
    "c/templates/page.jinja": "",
}
C = "c/__init__.py c/reader.py c/data/numbers.tsv c/data/deep/more c/templates/page.jinja"


@pytest.fixture
def code_of(tmp_path, monkeypatch):
    package = tmp_path / "pkg"
    for name, text in FILES.items():
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        (package / name).write_text(text)
    monkeypatch.setattr(sources, "_PACKAGE", package)
    sources._modules_along.cache_clear()

    def names(script, *loaded):
        (tmp_path / "script.py").write_text(script)
        paths = sources.code_of(tmp_path / "script.py", *loaded)
        return {Path(path).relative_to(package).as_posix() for path in paths} - {"__init__.py"}

    return names


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("import pkg.a.b", "a/__init__.py a/b.py"),
        ("import os, pkg.a.b as c", "a/__init__.py a/b.py"),
        ("from pkg.a import (\n    b,\n)", "a/__init__.py a/b.py"),
        ("from pkg.a.b import name", "a/__init__.py a/b.py"),
        ("import pkg.a.sibling", "a/__init__.py a/sibling.py a/b.py"),
        ("import pkg.a.up", "a/__init__.py a/up.py leaf.py"),
        ("import pkg.a.late", "a/__init__.py a/late.py leaf.py"),
        ("import pkg.a.ring", "a/__init__.py a/ring.py a/sibling.py a/b.py"),
        ("from pkg import c", C),
        ("from pkg import lazy", "unused.py"),
        ("'import pkg.leaf'  # import pkg.leaf", ""),
    ],
)
def test_a_script_s_code_is_what_it_imports(code_of, script, expected):
    assert code_of(script) == set(expected.split())


def test_a_package_loaded_by_name_counts_whole(code_of):
    assert code_of("", "pkg.a") == {name for name in FILES if name.startswith("a/")} | {"leaf.py"}


def test_a_module_loaded_by_name(code_of):
    assert code_of("", "pkg.a.sibling") == {"a/__init__.py", "a/sibling.py", "a/b.py"}
