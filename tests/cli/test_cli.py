import csv
import json
import subprocess
import sys
from fractions import Fraction

import pytest
from click.testing import CliRunner
from scipy import stats
from support import agrees, binomial_terms, hypergeometric_terms

from molenaar import approximation
from molenaar.cli import commands, main
from molenaar.distributions.precise.precision import context
from molenaar.study.events import selection
from molenaar.study.events.labels import event_label


def invoked(line):
    result = CliRunner().invoke(commands, line.split(), catch_exceptions=False)
    assert result.exit_code == 0
    return result


def output(line):
    return invoked(line).stdout


def records(line):
    return json.loads(output(f"{line} --format json"))


def test_help_loads_no_numerical_library():
    code = "import sys, molenaar.cli; print({'numpy', 'mpmath', 'snakemake'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
    assert "advise" in output("--help")


def test_table_shows_a_printed_row():
    lines = output("table --n 20 --r 80 --N 200 IV.2.37 chi").splitlines()
    assert ["X", "≤", "3", ".0121", "+4.22", "+25.49"] in [line.split() for line in lines]


def test_each_label_names_the_event_whose_probability_is_shown():
    terms = binomial_terms(10, Fraction(2, 5))
    rows = [line.split() for line in output("table --n 10 --p 0.4").splitlines() if "X" in line]
    assert " ".join(row[1] + row[2] for row in rows) == "≤0 ≤1 ≤2 ≤3 ≥5 ≥6 ≥7 ≥8 ≥9"
    for _, sign, bound, shown, *_ in rows:
        held = terms[: int(bound) + 1] if sign == "≤" else terms[int(bound) :]
        assert float(shown) == pytest.approx(float(sum(held)), abs=5e-5)
    assert [event_label("lower", 3), event_label("upper", 4)] == ["X ≤ 3", "X ≥ 4"]


def test_a_tail_of_exactly_a_half_is_a_lower_one():
    for option in ("", "--k 3"):
        rows = records(f"table --n 7 --p 0.5 III.4.6 {option}")
        assert [(row["tail"], row["exact"]) for row in rows if row["k"] == 3] == [("lower", 0.5)]


def test_table_at_chosen_k():
    whole = {row["k"]: row for row in records("table --lam 10 II.5.10")}
    first, second, far = records("table --lam 10 II.5.10 --k 15 --k 3 --k 60")
    assert [first, second] == [whole[15], whole[3]]
    assert far["exact"] == pytest.approx(stats.poisson.sf(60, 10), rel=1e-12, abs=0)


def test_a_huge_table_is_thinned_and_says_so():
    done = invoked("table --lam 1e10 II.5.10 --format json")
    first, *between, last = (row["k"] for row in json.loads(done.stdout))
    assert between == list(range(9_999_700_000, 10_000_300_001, 20_000))
    assert (first, last + 1) == stats.poisson.interval(0.998, 1e10)
    assert done.stderr.startswith(f"Thinned to 33 of {last - first + 1:,} events")
    assert "steps of 20,000" in done.stderr and "--all" in done.stderr
    text = output("table --lam 1e30 II.5.10")
    assert "Thinned" in text and "--all" not in text


def test_only_a_table_past_the_limit_is_thinned(monkeypatch):
    line = "table --n 3 --p 0.1 III.4.6"  # P[X > 2] is exactly .001.
    monkeypatch.setattr(selection, "MOST_EVENTS", 3)
    assert "Thinned" not in output(line)
    monkeypatch.setattr(selection, "MOST_EVENTS", 2)
    assert "of 3 events" in output(line) and "Thinned" not in output(f"{line} --all")


def test_tail_prints_what_it_read_and_one_probability():
    assert output("tail 1 --n 2 --p 40%") == "n = 2, p = 0.4\nP[X ≤ 1] = 0.84\n"
    assert output("tail 1,5 --n 2 --p 0,4 --upper").endswith("P[X > 1.5] = 0.16\n")
    assert output("tail 1 --n 2 --p 1/3 --point --digits 3").endswith("P[X = 1] = 0.444\n")
    assert output("tail 0 --lam 1.000 --log") == "λ = 1\nlog P[X ≤ 0] = -1.0\n"


@pytest.mark.parametrize("form", ["csv", "json"])
def test_tail_keeps_all_digits_and_tiny_values(form):
    def row(line):
        text = output(f"tail {line} --format {form}")
        return json.loads(text)[0] if form == "json" else next(csv.DictReader(text.splitlines()))

    found = row("3 --n 20 --r 80 --N 200 --digits 60")
    assert agrees(found["value"], sum(hypergeometric_terms(20, 80, 200)[:4]), 59)
    assert [str(found[name]) for name in "knrN"] == ["3", "20", "80", "200"]
    assert agrees(row("5 --lam 1000")["value"], "4.251200430318677561662184e-422", 24)
    assert [str(row(f"1 --lam {x}")["lam"]) for x in ("1/3", "0,25")] == ["1/3", "0.25"]


def test_tail_by_an_approximation():
    f = approximation("III.4.6")
    for option, expected in (
        ("5", f.cdf(5, n=99, p=0.4, digits=40)),
        ("5.5 --upper", f.sf(5, n=99, p=0.4, digits=40)),
        ("5 --log", context(256).log(f.cdf(5, n=99, p=0.4, digits=40))),
        ("95 --log", context(512).log(f.cdf(95, n=99, p=0.4, digits=100))),
    ):
        (row,) = records(f"tail {option} --n 99 --p 0.4 --approximation camp_paulson")
        assert agrees(row["value"], expected, 29) and row["approximation"] == "III.4.6"
    assert output("tail 2 --lam 3 -a II.5.10 --digits 2").endswith("≈ 0.42 by II.5.10\n")
    assert output("tail 0 --lam 0.1 -a II.5.10 --log").endswith("is undefined by II.5.10\n")


@pytest.mark.parametrize(
    ("line", "heading", "columns"),
    [
        ("table --n 2e1 --p 0,4", "n = 20, p = 0.4:", {"n": 20, "p": 0.4}),
        ("advise --n 30 --p 20%", "n = 30, p = 0.2\n", {"n": 30, "p": 0.2}),
        ("fisher 3 1,0 2 4 --level 90%", "A = 3, B = 1, C = 2, D = 4\n", {"B": 1, "level": 0.9}),
        (
            "interval 1 --n 5 --N 2e1 --level 0.900",
            "k = 1, n = 5, N = 20, level = 0.9\n",
            {"N": 20, "level": 0.9, "upper": 12},
        ),
    ],
)
def test_commands_show_the_numbers_they_read(line, heading, columns):
    assert output(line).startswith(heading)
    assert columns.items() <= records(line)[0].items()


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
        ("interval 0 --n 1.000 --N 50.000", "1.000 is ambiguous for n"),
        ("fisher 1,000 1 1 3", "1,000 is ambiguous"),
        ("advise --n 1.000 --p 0.500", "ambiguous for n"),
        ("table --lam 5 --k 1.000", "ambiguous for k"),
        ("table --lam 5 --k 2,5", "k must be a whole number, not 2.5"),
        ("table --lam 5 --k 3000", "molenaar tail"),
        ("table --lam 5 --k 3 --all", "either --k or --all"),
        ("table --lam 1e12 --all", "above 1e+11"),
        ("advise --lam 1e12", "above 1e+11"),
        ("tail 1,000 --lam 5", "ambiguous for k"),
        ("tail 1 --n 5 --p 120%", "p must lie between 0 and 1, not 1.2"),
        ("tail 1 --lam 5 --digits 1e7", "at most 10000"),
        ("tail 1 --lam 5 --point --upper", "either --point or --upper"),
        ("tail 1 --lam 5 --point -a II.5.10", "tails only"),
        ("tail 1 --lam 5 -a III.4.6", "binomial"),
        ("tabel", "tabel"),
        ("verify", "no computed results"),
        ("run table", "no target table"),
        ("run --config-file my.yaml", "--config-file"),
        ("run --workflow-profile slrum", "no workflow profile"),
        ("fisher --fromat json 3 1 1 3", "--fromat"),
        ("run --configfile absent.yaml", "absent.yaml"),
    ],
)
def test_wrong_input_gives_one_line_and_status_2(tmp_path, monkeypatch, capfd, line, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["molenaar", *line.split()])
    with pytest.raises(SystemExit) as ended:
        main()
    printed = capfd.readouterr()
    assert (ended.value.code, printed.out, printed.err.count("\n")) == (2, "", 1)
    assert message in printed.err
