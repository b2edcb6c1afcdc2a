import csv
import shutil
import subprocess

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from molenaar import Poisson, error_table
from molenaar.published import reader
from molenaar.published.reading import read
from molenaar.render import tables
from molenaar.render.figures import drawn, sweep
from molenaar.render.table import Cell, Row, Table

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
    table = Table("x", AWKWARD, AWKWARD, [AWKWARD], [False], [Row("", [Cell(AWKWARD)])])
    assert list(csv.reader(table.as_text(".csv").splitlines())) == [[AWKWARD]] * 2
    assert r"\<b>a\|b\</b> \*c\* \\input{x}" in table.as_text(".md")
    assert r"\input" not in table.as_text(".tex") and r"50\% \& \#1 \$\_" in table.as_text(".tex")


@pytest.mark.parametrize("rates", [[0], [0.1], range(1, 12)])
def test_a_sweep_is_shown_when_empty_undefined_or_crowded(rates):
    frame = pd.concat([error_table(Poisson(lam), ["II.5.10"]) for lam in rates], ignore_index=True)
    assert drawn(sweep.errors, frame)["pdf"].startswith(b"%PDF")
    table = tables.of_errors("x", frame)
    assert len(table.rows) == len(frame)
    assert table.as_text(".md").count("| undefined |") == frame.approximate.isna().sum()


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


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on the PATH")
@pytest.mark.parametrize("width", [1280, 375])
def test_the_report_in_a_browser(study, width):
    address, problems, requests = (study / "results/report.html").as_uri(), [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(f"{address}#table-errata")
        assert page.locator("#table-errata table").is_visible()
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        ids = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
        links = page.evaluate("[...document.links].map(a => a.hash.slice(1))")
        wanted = {f"table-{path.stem}" for path in study.glob("results/tables/*.md")}
        wanted |= {f"figure-{path.stem}" for path in study.glob("figures/*.png")}
        assert len(ids) == len(set(ids)) and set(ids) >= wanted | set(links)
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert page.locator("math mfrac").first.bounding_box()["height"] > 20
        assert page.locator('[id="table-IV.5.3"] td.differs').inner_text().split() == [
            "+.77≠",
            "+4.77",
        ]
        scanned = page.locator('[id="table-II.6.2"] td.match small').first
        assert not scanned.is_visible()
        page.check("#printed")
        assert scanned.is_visible()
        browser.close()
    assert problems == []
    assert [url for url in requests if not url.startswith((address, "data:"))] == []
