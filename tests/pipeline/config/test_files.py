import pytest

from molenaar.pipeline.config import files as config_files


@pytest.fixture
def read(tmp_path):
    def of(text, encoding="utf-8"):
        (tmp_path / "my.yaml").write_text(text, encoding)
        return config_files.read(tmp_path / "my.yaml")

    return of


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("atlas: {max_N: 10:50}", "line 1: YAML would read 10:50"),
        ("atlas:\n  binomial: {n: [10,000]}", "line 2: YAML would read 000"),
        ("atlas: [", "line 1 is not valid YAML"),
        ("sweeps: {2024-13-01: 1}", "not valid YAML"),
        ("- 1", "must hold keys"),
        ("sweeps: {}\nsweeps: {}", "line 2: sweeps is there twice"),
        ("sweeps: {1: a, '1': b}", "1 is there twice"),
        ("sweeps: {yes: a, on: b}", "reads on as yes"),
        ("n: [1.000]", "n = 1.000 is ambiguous; write 1000 or 1"),
        ("N: '250.000'", "N = 250.000 is ambiguous"),
        ("r: [{from: 5, to: 2.500}]", "r = 2.500 is ambiguous"),
        ("atlas: {max_N: 1.000}", "max_N = 1.000 is ambiguous"),
        ("lam: {from: 1, to: 2, points: 1.000}", "points = 1.000 is ambiguous"),
        ("lam: &both [1.000]\nn: *both", "n = 1.000 is ambiguous"),
    ],
)
def test_what_yaml_would_misread_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "lam: [1.000, {from: 1.000, to: 2.000}]",
        "p: 0.500",
        "n: [20.0, 1000.000, 1.0000]",
        "n: [1, 500]",
        "n: [5,10,20]",
        "n: [1000,500]",
        "a: &x {b: 1}\nc: {<<: *x, b: 2}",
    ],
)
def test_what_is_plain_is_read_without_a_word(read, text):
    assert read(text)[1:] == ({}, [], True)


@pytest.mark.parametrize(
    ("values", "pair"),
    [("1,500", "1,500"), ("20, 12,500", "12,500"), ("0,5", "0,5"), ("2,5, 3", "2,5")],
)
def test_a_comma_that_may_be_part_of_a_number_gets_a_warning(read, values, pair):
    (warning,) = read(f"# grid\nn: [{values}]").warnings
    assert f"line 2: {pair} is read as two values" in warning


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_other_unicode_encodings_are_read(read, encoding):
    assert read("a: λ\r\n", encoding) == ({"a": "λ"}, {}, [], False)


def test_a_legacy_code_page_is_refused(read):
    with pytest.raises(ValueError, match="save it as UTF-8"):
        read("a: März", "cp1252")


def test_an_entry_keeps_its_name_as_typed(read):
    names = ["2024", "007", "1_000", "2024-05-01", "no", "null"]
    file = read("sweeps:\n" + "".join(f"  {name}: {{}}\n" for name in names))
    assert list(config_files.completed(file.values, [file])["sweeps"]) == names


def test_mappings_are_merged_and_lists_replaced():
    base = {"a": {"b": [1, 2], "c": 3}, "d": None}
    assert config_files.merged(base, {"a": {"b": [4]}, "d": {"e": 5}}) == {
        "a": {"b": [4], "c": 3},
        "d": {"e": 5},
    }
    assert base["a"]["b"] == [1, 2]
