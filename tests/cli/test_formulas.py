import json
import re

import pytest
from click.testing import CliRunner

from molenaar.cli import commands

CONFIG = """
formulas:
  2024: {distribution: poisson, deviate: "2*sqrt(k + a) - 2*sqrt(lam)", steps: {a: 1}}
figures:
  poisson: {lam: [1, 5, 30], probability_points: 9}
  binomial: {n: [2, 9, 30], p: [0.1, 0.2, 0.4]}
sweeps: {unused: {distribution: poisson, grid: absent.csv}}
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.yaml").write_text(CONFIG)


def output(line):
    return CliRunner().invoke(commands, line.split(), catch_exceptions=False).stdout


def test_list_writes_a_formula_out():
    lines = output("list poisson_square_root").splitlines()
    assert lines[0] == "II.3.7: square root (poisson_square_root)"
    assert "    P[X ≤ k] ≈ Φ(2 √(k + a) − 2 √(λ + b))" in lines and "Constants: a=1, b=0" in lines
    assert lines[-2] == "Order of the error: 1, with leading term (−ξ² + 12 (a − b) − 8)/12"
    assert "If p = 1/2 and 2 k > n, then instead" in output("list lambda_2")
    (row,) = json.loads(output("list II.3.7(a=1,b=0) --format json"))
    assert row["latex"] == r"\Phi\left(2 \sqrt{k + 1} - 2 \sqrt{\lambda}\right)"


def test_the_commands_take_a_formula_from_a_config():
    assert "a = 1" in output("list 2024 --configfile my.yaml")
    rows = output("table --lam 2 2024 II.3.7(a=1) --configfile my.yaml").splitlines()
    (row,) = (x.split() for x in rows if "X ≤ 1" in x)
    assert row[-2:] == ["+23.15", "+23.15"]  # As printed in Table II.6.2.
    assert "≈ 0.5 by 2024" in output("tail 1 --lam 2 -a 2024 --configfile my.yaml")


def test_plot_writes_a_figure_and_replaces_none_unasked(tmp_path):
    output("plot 2024 --configfile my.yaml")
    assert (tmp_path / "2024.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match=r"2024\.png is there already"):
        output("plot 2024 --configfile my.yaml")
    (tmp_path / "old.pdf").write_text("old")
    output("plot III.3.20(b=-1/4) --configfile my.yaml --output old.pdf")
    assert (tmp_path / "old.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("list poison", "did you mean poisson"),
        ("list II.5.99", "did you mean II.5"),
        ("plot II.5.10 -o x.gif", "must end in .png or .pdf"),
        ("advise --lam 3 --within 0", "within must be a positive"),
    ],
)
def test_wrong_input_is_refused(line, message):
    with pytest.raises(ValueError, match=message):
        output(line)


def test_advise_within_lists_only_what_suffices():
    rows = json.loads(output("advise --lam 30 --within 1% --format json"))
    assert rows and all(abs(row["worst_relative_tail_error"]) <= 1 for row in rows)
    assert "II.5.10" in [row["approximation"] for row in rows] and rows[0]["within"] == 1
    assert "No formula is within" in output("advise --lam 1 --within 1e-9")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("list II.3.7 --configfile absent.yaml", "'absent.yaml' does not exist"),
        ("list II.3.7 --configfile .", "is a directory"),
        ("plot II.3.7 --output .", "is a directory"),
    ],
)
def test_a_path_of_the_wrong_kind_is_named(line, message):
    done = CliRunner().invoke(commands, line.split(), catch_exceptions=False)
    assert done.exit_code == 2 and message in done.stderr


def test_the_list_marks_later_formulas_for_people_and_keeps_the_column_for_programs():
    assert "(not in the monograph)" in output("list poisson")
    rows = {row["id"]: row for row in json.loads(output("list poisson --format json"))}
    assert rows["II.3.7"]["in_monograph"] and not rows["temme"]["in_monograph"]


def test_run_passes_unknown_options_on():
    with commands.get_command(None, "run").make_context("run", ["--forceall", "tables"]) as context:
        assert context.params["arguments"] == ("--forceall", "tables")


def test_a_formula_is_listed_with_its_rules():
    rows = [line.split() for line in output("list II.5.10").splitlines()]
    assert ["II.5.10", "0.001", "from", "λ", "1.22", "11.3", "34.2", "proved"] in rows
    assert all(label in output("list II.3.7") for label in ("II.3.7(a=1)", "II.3.7(a=3/4)"))
    assert "II.3.7(a=1)" not in output("list II.3.7(a=0.75)")
    assert "not among the formulas that have rules" in output("list wishart")


def test_a_formula_that_needs_the_beta_function_says_so():
    rows = json.loads(output("advise --n 400 --p 0.1 --within 1 --format json"))
    tables = {row["approximation"]: row["table"] for row in rows}
    assert (tables["III.4.8"], tables["III.5.22"]) == ("normal and beta", "normal")
    assert "I[x](a, b) is" in output("list III.4.8") and "I[x]" not in output("list III.5.22")


@pytest.mark.parametrize(
    ("parameters", "label", "ending"),
    [
        ("--lam 11.3", "II.5.10", "within 1 %"),
        ("--lam 11.29", "II.5.10", "within 10 %"),
        ("--lam 2550", "II.3.1(c=1/2)", "within 10 %"),
        ("--n 400 --p 0.1", "III.2.2", "proved"),
        ("--n 400 --p 0.99523", "lambda_1", "within 10 %"),
        ("--n 400 --p 0.00478", "lambda_1", "proved"),
    ],
)
def test_advice_marks_the_rules_that_are_met_also_for_the_classical_formulas(
    parameters, label, ending
):
    rules = output(f"advise {parameters}").partition("Rules for all sizes")[2]
    (row,) = (line for line in rules.splitlines() if line.startswith(f"{label} "))
    assert row.endswith(ending)


def test_advice_has_words_and_units_for_a_person_and_column_names_for_a_program():
    text = output("advise --n 180 --r 20 --N 200")
    assert "worst error" in text and "worst_" not in text and "cover different events" in text
    # Of Table IV.5.3, whose n = 20 is the mirror image.
    assert re.search(r"IV.2.38 .* \+4.75\d %", text)
    assert ["IV.3.9", "0.001", "up", "to", "r/N", *["never"] * 3, "searched"] in [
        line.split() for line in text.splitlines()
    ]
    assert "variance = 1.628, n/N = 0.1, r/N = 0.1." in text
    assert output("advise --lam 3 --format csv").startswith(
        "table,purpose,approximation,range,events,undefined,worst_relative_tail_error,at,lam\n"
    )
