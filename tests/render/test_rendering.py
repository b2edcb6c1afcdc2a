import csv
import shutil
import subprocess

import pandas as pd
import pytest

from molenaar import Poisson, error_table
from molenaar.approximations.catalogue.description import name_of
from molenaar.outputs import Shown
from molenaar.published import reader
from molenaar.published.reading import read
from molenaar.render.figures import sweep
from molenaar.render.html.links import Links
from molenaar.render.tables import layouts, numbers
from molenaar.render.tables.formats import Cell, Heading, Row, Table
from molenaar.render.templating import environment
from molenaar.render.text.summary import summary

AWKWARD = r"<b>a|b</b> *c* \input{x} 50% & #1 $_"


def test_unmarked_cells_read_as_the_print_and_the_others_are_marked(study):
    for name in reader.ERROR_TABLES:
        with (study / f"results/tables/{name}.csv").open(encoding="utf-8") as stream:
            header, *lines = csv.reader(stream)
        assert (
            header[2:-1] == reader.table(name).headings or header[2:] == reader.table(name).headings
        )
        for line, row in zip(lines, reader.table(name).rows, strict=True):
            for heading, shown, printed in zip(header[2:], line[2:], row.cells, strict=False):
                if f"{heading}: " not in line[-1]:
                    assert abs(float(shown) - read(printed).value) <= 1.01 * read(printed).half_unit
    assert "+.77≠ (scan: +4.77)" in (study / "results/tables/IV.5.3.md").read_text("utf-8")


def test_text_stays_text():
    heading = Heading(AWKWARD, AWKWARD)
    table = Table("x", AWKWARD, AWKWARD, [heading], [False], [Row("", [Cell(AWKWARD)])])
    assert list(csv.reader(table.as_text(".csv").splitlines())) == [[AWKWARD]] * 2
    assert r"\<b>a\|b\</b> \*c\* \\input{x}" in table.as_text(".md")
    assert r"\input" not in table.as_text(".tex") and r"50\% \& \#1 \$\_" in table.as_text(".tex")
    page = environment(html=True).get_template("parts.html.jinja").make_module({"linked": ()})
    assert "<b>a" not in page.shown(table) and page.shown(table).count("&lt;b&gt;a|b") == 6


def lines(frame, suffix, **how):
    shown = Shown("table", "x", "", "Title", "Caption", **how)
    return layouts.laid_out(shown, pd.DataFrame(frame), name_of).as_text(suffix).splitlines()


def test_people_get_names_and_programs_get_labels():
    frame = {
        "approximation": ["II.3.7(a=1)", "lambda_5", "other"],
        "mean_absolute_tail_error": [1.23456, 0.5, None],
        "IV.2.37, % of tail": [-0.25, 2.0, 1e-12],
        "table": ["II.5.1"] * 3,
        "some_key": [1, 2, 3],
        "secret": 0,
    }
    how = {"formats": {"IV.2.37, % of tail": "+.2f"}, "hidden": ("secret",)}
    assert lines(frame, ".md", **how)[4:] == [
        "| formula | mean error, % | root for tails, IV.2.37 % of tail | table | some key |",
        "|:--|--:|--:|:--|--:|",
        "| square root, II.3.7 (a = 1) | 1.235 | -0.25 | II.5.1 | 1 |",
        "| accurate Poisson λ₅ | 0.5 | +2.00 | II.5.1 | 2 |",
        "| other |  | +0.00 | II.5.1 | 3 |",
    ]
    assert lines(frame, ".csv", **how)[:2] == [
        'approximation,mean_absolute_tail_error,"IV.2.37, % of tail",table,some_key',
        "II.3.7(a=1),1.235,-0.25,II.5.1,1",
    ]


def test_a_printed_page_with_marks_and_an_error_term():
    cell = {"block": "", "label": "II.3.10", "row": 0, "part": "small tables", "statement": False}
    term = {"part": "error terms", "statement": True}
    page = [
        cell | {"column": 0, "heading": "a", "printed": "+.120", "computed": 0.1204},
        cell | {"column": 1, "heading": "b", "printed": "1/3", "computed": 0.25},
        cell | term | {"column": 2, "heading": "c", "printed": "0; skew*xi**2", "computed": 2.0},
    ]
    frame = pd.DataFrame(page).assign(status=["match", "differs", "differs"])
    how = {"layout": "printed", "options": {"stub": "approximation"}}
    term = r"$`0`$; $`(\tilde{m} - \tilde{n}) (\tilde{s} - \tilde{r}) \xi^{2}`$ \[2.00\]≠"
    assert lines(frame, ".md", **how)[6:] == [
        f"| tuned square root, II.3.10 | +.120 | 1/4≠ (scan: 1/3) | {term} |",
        "",
        "- ≠ differs from the print",
    ]
    assert lines(frame, ".csv", **how)[1] == (
        "II.3.10,+.120,1/4,0; skew*xi^2  [2.00],b: differs (scan: 1/3); c: differs"
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (numbers.fixed(0.125 - 1e-14, 2), "0.12"),
        (numbers.fixed(0.135 - 1e-14, 2), "0.14"),
        (numbers.error(-1e-10), "+.00"),
        (numbers.error(-1e-8), "-.00"),
        (numbers.error(-10.004), "-10.00"),
        (numbers.error(float("nan")), "undefined"),
        (numbers.error(float("inf")), "inf"),
        (numbers.probability(6e-5), ".0001"),
        (numbers.probability(4e-5), "4.000e-05"),
        (numbers.like("0,50", 0.25), "0.25"),
        (numbers.like("-.5", 0.26), "+.3"),
        (numbers.like("12", 12 + 1e-12), "12"),
        (numbers.like("1/6", 2047 / 1080), "2047/1080"),
    ],
)
def test_numbers_are_shown_as_the_print_has_them_and_free_of_noise(text, expected):
    assert text == expected


@pytest.mark.parametrize("rates", [[0], [0.1], range(1, 12)])
def test_a_sweep_is_shown_when_empty_undefined_or_crowded(rates):
    frame = pd.concat([error_table(Poisson(lam), ["II.5.10"]) for lam in rates], ignore_index=True)
    drawn = [
        y for axes in sweep.errors(frame, name_of).axes for x in axes.lines for y in x.get_ydata()
    ]
    assert sorted(pd.Series(drawn).dropna()) == sorted(frame.relative_tail_error.dropna())
    table = layouts.of_errors("x", frame, name_of)
    assert len(table.rows) == len(frame)
    assert table.as_text(".md").count("| undefined |") == frame.approximate.isna().sum()


def test_links_escape_their_text_and_tell_a_table_from_a_formula():
    formulas = [
        {"id": "II.5.1", "name": "pp", "title": "P<P", "aliases": ["I.4.2"]},
        {"id": "lambda_5", "name": "lambda_5", "title": "λ₅", "aliases": []},
    ]
    links = Links(formulas, [Shown("table", "II.5.1", "", "T", "")])
    assert links("<i>I.4.2, Table II.5.1, II.5.10, section II.5.1 and lambda_5") == (
        '&lt;i&gt;<a href="#formula-II.5.1" title="P&lt;P">I.4.2</a>, '
        'Table <a href="#table-II.5.1" title="T">II.5.1</a>, II.5.10, section II.5.1 and '
        '<a href="#formula-lambda_5" title="λ₅">λ₅</a>'
    )
    claims = [{"location": x, "anchor": x} for x in ("II.5.10", "II.5.2", "II.5.1")]
    index = links.index(claim=claims)
    assert {chapter: list(entries) for chapter, entries in index.items()} == {
        "I": ["I.4.2"], "II": ["II.5.1", "II.5.2", "II.5.10"], "By name": ["lambda_5"],
    }  # fmt: skip
    assert [words for words, _ in index["II"]["II.5.1"]] == ["P<P", "table", "claim"]


def test_the_summary_counts_the_causes_of_the_monograph_apart():
    counts = {"cells": 1010, "match": 1000, "match_1970": 4, "scan_damage": 3, "differs": 2}
    frames = {
        "agreement": pd.DataFrame([{"part": "error tables", "missing": 1} | counts]),
        "claims": pd.DataFrame(
            {
                "verdict": ["holds", "holds", "fails", "fails", "holds"],
                "scope": ["all", "all", "most", "all", "all"],
                "form": ["as written"] * 3 + ["as scanned", "mended"],
            }
        ),
        "errata": pd.DataFrame(
            {"source": ["monograph", "monograph", "note"], "cause": ["print", "scan", "print"]}
        ),
    }
    text = " ".join(summary(frames).split())
    assert "1,010 printed cells 1,000 match" in text
    assert "about all cases 2 0 0 judged by shares 0 0 1" in text
    assert "as scanned 0 0 1 as changed by us 1 0 0" in text
    assert "monograph 1 print, 1 scan, 0 undecided other sources 1 print, 0 scan, 0" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with booktabs")
def test_every_latex_table_compiles_and_fits_the_page(study, tmp_path):
    inputs = "".join(
        f"\\input{{{path}}}\\clearpage\n" for path in sorted(study.glob("results/tables/*.tex"))
    )
    (tmp_path / "all.tex").write_text(
        "\\documentclass{article}\\usepackage[a4paper,landscape,margin=15mm]{geometry}"
        f"\\usepackage{{booktabs,longtable}}\\begin{{document}}\n{inputs}\\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(
        command, cwd=tmp_path, capture_output=True, encoding="latin-1", check=False
    )
    assert done.returncode == 0, done.stdout[-1500:]
    assert "in alignment" not in done.stdout  # TeX's words for a table wider than the page


@pytest.mark.parametrize("label", ["event", "Probability", "parameters"])
def test_a_formula_named_like_a_column_gets_a_heading_of_its_own(label):
    frame = error_table(Poisson(2), ["II.5.10"]).assign(approximation=label)
    table = layouts.of_errors("x", frame, lambda label: None)
    headings = table.as_text(".csv").splitlines()[0]
    assert headings == f"parameters,event,probability,{label} (formula)"
