import csv
import json
import subprocess
import sys

import pytest
from click.testing import CliRunner
from support import molenaar

from molenaar.cli import commands


def output(line):
    result = CliRunner().invoke(commands, line.split(), catch_exceptions=False)
    assert result.exit_code == 0
    return result.output


def test_help_loads_no_numerical_library():
    code = "import sys, molenaar.cli; print({'numpy', 'mpmath', 'snakemake'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
    assert "advise" in output("--help")


def test_table_shows_a_printed_row():
    lines = output("table --n 20 --r 80 --N 200 IV.2.37 chi").splitlines()
    assert ["X", "≤", "3", ".0121", "+4.22", "+25.49"] in [line.split() for line in lines]


def test_table_says_where_a_formula_is_undefined():
    assert "undefined" in output("table --lam 0.1 II.5.10")
    assert json.loads(output("table --lam 0.1 II.5.10 --format json"))[0]["approximate"] is None


@pytest.mark.parametrize(
    "line",
    [
        "list",
        "table --lam 2",
        "advise --n 30 --p 0.8",
        "fisher 3 1 1 3",
        "fisher 5 0 5 0",
        "interval 1 --n 1 --N 20",
    ],
)
def test_csv_and_json_hold_the_same_records(line):
    as_json = json.loads(output(f"{line} --format json"), parse_constant=pytest.fail)
    as_csv = list(csv.DictReader(output(f"{line} --format csv").splitlines()))
    assert [list(row) for row in as_json] == [list(row) for row in as_csv] != []
    assert output(line).strip()


@pytest.mark.parametrize(
    ("parameters", "advised", "not_advised"),
    [
        ("--n 30 --p 0.3", {"lambda_2", "III.3.20(b=0)", "III.5.22"}, {"lambda_5"}),
        ("--n 30 --p 0.76", {"lambda_2", "lambda_5"}, {"III.5.5"}),
        ("--n 30 --p 0.4", {"III.3.20(b=-3/8)"}, {"III.3.20(b=0)", "lambda_2"}),
        ("--n 30 --p 0.5", {"III.5.5"}, {"III.5.22"}),
        ("--n 180 --r 20 --N 200", {"IV.3.9", "IV.2.37"}, {"IV.3.11"}),
        ("--n 20 --r 21 --N 200", {"IV.3.11"}, {"IV.3.9"}),
    ],
)
def test_advice_follows_the_tables(parameters, advised, not_advised):
    labels = {
        row["approximation"] for row in json.loads(output(f"advise {parameters} --format json"))
    }
    assert advised <= labels and not not_advised & labels


def test_advice_shows_the_worst_printed_error():
    rows = json.loads(output("advise --n 20 --r 20 --N 200 --format json"))
    worst = {row["approximation"]: (row["worst_relative_tail_error"], row["at"]) for row in rows}
    # Table IV.5.3. Its +79.03 was computed with the Φ of 1970, which moves it by 0.01.
    assert worst["IV.2.37"] == (pytest.approx(79.03, abs=0.015), "X ≥ 7")
    assert worst["IV.2.38"] == (pytest.approx(4.75, abs=0.005), "X ≥ 4")


def test_advice_is_the_same_for_the_mirrored_distribution():
    left, right = (json.loads(output(f"advise --n 100 --p {p} --format json")) for p in (0.2, 0.8))
    for a, b in zip(left, right, strict=True):
        assert a["events"] == b["events"]
        assert a["worst_relative_tail_error"] == pytest.approx(b["worst_relative_tail_error"])


def test_fisher_prints_the_tea_test_and_tiny_values():
    text = output("fisher 3 1 1 3")
    assert all(value in text for value in ("0.242857", "0.485714", "6.40832", "626.244", "IV.2.37"))
    exact = json.loads(output("fisher 781 23171 4963 2455001 --format json"))[0]
    assert exact["two_sided"].startswith("8.0803565757657") and exact["two_sided"].endswith("e-611")


def test_interval():
    (row,) = json.loads(
        output("interval 2 --n 5 --N 20 --level 0.9 --method likelihood --format json")
    )
    assert (row["lower"], row["upper"], row["unbiased"]) == (3, 14, 8)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("table --lam 2 II.5.1O", "did you mean"),
        ("table --n 5", "give either"),
        ("advise --n 5 --p 2", "p must"),
        ("fisher 3 1.5 1 3", "whole number"),
        ("fisher 3 -1 1 3", "-1"),
        ("fisher 3 1", "4 values"),
        ("interval 9 --n 5 --N 20", "k must"),
        ("list --format xml", "xml"),
        ("tabel", "tabel"),
        ("verify", "no computed results"),
        ("run table", "no target table"),
        ("run --config-file my.yaml", "--config-file"),
        ("run --workflow-profile slrum", "no workflow profile"),
        ("fisher --fromat json 3 1 1 3", "--fromat"),
        ("run --configfile absent.yaml", "absent.yaml"),
    ],
)
def test_wrong_input_gives_one_line_and_status_2(tmp_path, line, message):
    done = molenaar(*line.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr
