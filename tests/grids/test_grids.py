from copy import deepcopy
from fractions import Fraction

import pytest
import yaml
from support import ROOT

from molenaar.grids import ranges
from molenaar.grids.files import read_grid
from molenaar.pipeline import configuration

DEFAULT = yaml.safe_load((ROOT / "config.yaml").read_text(encoding="utf-8"))
CLEAN = "n,p\n20,0.001\n5,1/3\n"


def rows(tmp_path, content, names=("n", "p")):
    path = tmp_path / "grid.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return [tuple(row.values.values()) for row in read_grid(path, names)]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        "sep=;\nn;p\n20,0;0,001\n5;1/3",
        'n,p\n"20","0,001"\n"5","1/3"\n',
        " N , P \n20.0, 1e-3\n\n,\n5, 1/3\n\n",
        "My grid, März\n\np,n,note\n0.1%,2e1,first\n1/3,5,\n".encode("cp1252"),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, content):
    assert rows(tmp_path, content) == [(20, Fraction(1, 1000)), (5, Fraction(1, 3))]


@pytest.mark.parametrize("heading", ["lam", "λ", "lambda", " Lambda "])
def test_names_for_lam_and_a_single_column_with_decimal_commas(tmp_path, heading):
    assert rows(tmp_path, f"{heading}\n0,5\n2,125\n", ["lam"]) == [
        (Fraction(1, 2),),
        (Fraction(17, 8),),
    ]


def test_case_tells_n_from_capital_n(tmp_path):
    assert rows(tmp_path, "N,R,n\n200,80,20\n", "nrN") == [(20, 80, 200)]
    with pytest.raises(ValueError, match=r"row 1: the header has no column N.*case matters"):
        rows(tmp_path, "n,r,n\n20,80,200\n", "nrN")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("n;p\n20;0,5\n1.000;0,5\n", "row 3, column n: 1.000 is ambiguous"),
        ("n\tp\n1,000\t0.5\n", "row 2, column n: 1,000 is ambiguous"),
        ("n,p\n20,0,5\n", "row 2, column 3: .*decimal commas"),
        ("n,p,note\n20,0,4\n", "row 2, column 3: .*decimal commas"),
        ("n p\n20 0.4\n", "separate the columns"),
        ("n,p\n# a comment\n#N/A,0.5\n", "row 3, column n: '#N/A' is not a number"),
        ("n,p\n20,\n", "row 2, column p: the cell is empty"),
        ("title\nn,p\n\n20,3-Jan\n", "row 4, column p: '3-Jan' is not a number"),
        ("n,p,n\n1,0.5,2\n", "column n: the heading is there twice"),
        ("5,0.1\nn,p\n20,0.5\n", "row 1: there are numbers above the header"),
        ("20,0.5\n", "no column n, p"),
        ("n,p\n", "no rows"),
        (b"PK\x03\x04", "spreadsheet"),
    ],
)
def test_what_is_ambiguous_or_invalid_is_refused_with_its_place(tmp_path, content, message):
    with pytest.raises(ValueError, match=f"grid.csv.*{message}"):
        rows(tmp_path, content)


@pytest.mark.parametrize(
    ("name", "spec", "expected"),
    [
        ("p", {"from": 0.1, "to": 0.3, "step": 0.1}, ["1/10", "1/5", "3/10"]),
        ("p", {"from": 0, "to": 1, "points": 4}, [0, "1/3", "2/3", 1]),
        ("lam", {"from": "1e-2", "to": 10, "points": 4, "scale": "log"}, ["1/100", "1/10", 1, 10]),
        ("n", {"from": 1, "to": 4, "points": 9, "scale": "log"}, [1, 2, 3, 4]),
        ("n", [7, {"from": 6, "to": 8}], [7, 6, 8]),
    ],
)
def test_ranges(name, spec, expected):
    assert ranges.values(name, spec) == list(map(Fraction, expected))


def check(config, directory=ROOT, beside=ROOT):
    return configuration.checked(config, [beside / "my.yaml"], directory)


def sweep(distribution="poisson", name="mine", **keys):
    return {"sweeps": {name: {"distribution": distribution, "grid": {"lam": 1}} | keys}}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sweps": {}}, "unknown key sweps"),
        ({"atlas": DEFAULT["atlas"] | {"max_n": 5}}, "atlas: unknown key max_n"),
        ({"atlas": DEFAULT["atlas"] | {"max_N": "many"}}, "atlas.max_N"),
        ({"atlas": DEFAULT["atlas"] | {"max_N": 10**6}}, "atlas.max_N.*at most"),
        ({"sweeps": sweep()["sweeps"]["mine"]}, "each sweep needs a name"),
        (sweep(approximations="II.5.10"), "approximations: must be a list"),
        (sweep("gamma"), "sweeps.mine.distribution"),
        (sweep(name="../up"), "sweeps: the name '../up'"),
        (sweep(name="a; rm b"), "sweeps: the name"),
        (sweep(approximations=["II.5.99"]), "sweeps.mine.approximations.*did you mean"),
        (sweep(approximations=["IV.2.3"]), "sweeps.mine.approximations.*not the poisson"),
        (sweep(grid={"n": 3}), "sweeps.mine.grid.*must be lam"),
        (sweep(grid={"lam": []}), "sweeps.mine.grid.lam"),
        (sweep(grid={"lam": -1}), "sweeps.mine.grid.*lam must be at least 0"),
        (sweep(grid={"lam": {"from": 1, "to": 2, "step": 0}}), "lam.step must be positive"),
        (sweep(grid={"lam": {"from": 1, "to": "1e15", "step": "1e-9"}}), "limit is 100,000"),
        (sweep(grid={"lam": "1e10"}), "limit is 2,000,000"),
        (sweep(grid="absent.csv"), "sweeps.mine.grid: there is no file .*absent.csv"),
        (sweep("hypergeometric", grid={"n": 5, "r": [5, 30], "N": 20}), "r = 30, N = 20: r must"),
    ],
)
def test_a_wrong_config_is_refused_with_its_key(tmp_path, change, message):
    with pytest.raises(ValueError, match=message):
        check(DEFAULT | change, tmp_path)


def test_an_invalid_row_is_named_by_file_row_and_column(tmp_path):
    (tmp_path / "rows.csv").write_text("n,p\n5,0.5\n5,1.5\n")
    with pytest.raises(
        ValueError, match=r"rows.csv, row 3, column p: p must lie between 0 and 1, not 1.5"
    ):
        check(DEFAULT | sweep("binomial", grid="rows.csv"), tmp_path)


def test_two_different_files_of_one_name_are_ambiguous(tmp_path):
    for lam in "12":
        (tmp_path / lam).mkdir()
        (tmp_path / lam / "rows.csv").write_text(f"lam\n{lam}\n")
    with pytest.raises(ValueError, match="could be"):
        check(DEFAULT | sweep(grid="rows.csv"), tmp_path / "1", tmp_path / "2")


def test_a_printed_row_cannot_be_dropped():
    config = deepcopy(DEFAULT)
    config["tables"]["II.6.2"]["grid"].pop()
    with pytest.raises(ValueError, match=r"tables.II.6.2.grid: the printed row λ = 10, X ≤ 2"):
        check(config)
