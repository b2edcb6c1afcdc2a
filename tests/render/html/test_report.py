"""The report in Chromium: offline, with and without scripts, on a phone and in print."""

import re
import shutil

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on the PATH")
OPEN_ALL = "document.querySelectorAll('details').forEach(d => d.open = true)"
A4_LANDSCAPE = 1016  # Pixels between the margins.


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def opened(browser, study):
    address, problems, pages = (study / "results/report.html").as_uri(), [], []

    def open_page(width=1280, scripts=False, anchor=""):
        size = {"width": width, "height": 720}
        page = browser.new_page(viewport=size, offline=True, java_script_enabled=scripts)
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda x: x.url.startswith((address, "data:")) or problems.append(x.url))
        page.goto(f"{address}#{anchor}")
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert problems == []


@pytest.mark.parametrize("width", [1280, 375])
def test_the_first_screen_has_the_verdict_and_the_picture_and_nothing_is_too_wide(opened, width):
    page = opened(width)
    assert "4,183 of the 4,187" in page.locator(".verdict").inner_text()
    for part in (".verdict", "#figure-cells img"):
        box = page.locator(part).bounding_box()
        assert box["y"] + box["height"] <= 720
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_every_result_is_there_and_every_link_leads_somewhere(opened, study):
    page = opened(anchor="formula-IV.2.37")
    assert page.locator('[id="formula-IV.2.37"] mfrac').first.bounding_box()["height"] > 20
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    links = page.evaluate("[...document.links].map(a => a.hash.slice(1))")
    wanted = {f"table-{path.stem}" for path in study.glob("results/tables/*.md")}
    wanted |= {f"figure-{path.stem}" for path in study.glob("figures/*.png")}
    wanted |= {
        f"formula-{x}" for x in pd.read_csv(study / "results/tables/orders.csv").approximation
    }
    assert len(ids) == len(set(ids)) and set(ids) >= wanted | set(links)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert not [x for x in page.locator("th").all_text_contents() if "_" in x]
    assert not re.findall(r"xi\*\*|xi\^|xp\.", page.locator("main").text_content())
    assert "Searched" not in page.locator(".findings").inner_text()


def test_an_error_table_names_its_formulas_and_shows_the_scan(opened):
    page = opened()
    heading = page.locator('[id="table-II.6.2"] th a', has_text="a = 1")
    assert heading.inner_text().split() == ["square", "root", "II.3.7", "a", "=", "1"]
    assert page.locator('[id="table-IV.5.3"] td.differs').inner_text().split() == ["+.77≠", "+4.77"]
    scanned = page.locator('[id="table-II.6.2"] td.match small').first
    assert not scanned.is_visible()
    page.check("#printed")
    assert scanned.is_visible()
    heading.click()
    assert page.locator('[id="formula-II.3.7"]').is_visible()


@pytest.mark.parametrize(
    ("name", "key", "value"), [("errata", "cause", "print"), ("claims", "verdict", "fails")]
)
def test_the_lists_are_filtered_without_scripts(opened, study, name, key, value):
    rows, page = pd.read_csv(study / f"results/{name}.csv"), opened(anchor=f"table-{name}")
    shown = page.locator(f"#table-{name} .item:visible")
    assert shown.count() == len(rows)
    page.check(f"#{name}-{key}-{value}")
    rows = rows[rows[key] == value]
    assert shown.count() == len(rows)
    page.check(f"#{name}-chapter-III")
    assert 0 < shown.count() == rows.location.str.startswith("III.").sum() < len(rows)


def test_an_identifier_is_looked_up_without_scripts(opened):
    page = opened()
    assert not page.locator("#search").is_visible()
    page.get_by_text("Chapter IV", exact=True).click()
    page.locator(".index li", has_text="IV.4.10 ").locator("a").first.click()
    assert page.locator('[id="formula-IV.4.10"]').is_visible()


def test_the_search_finds_a_printed_number_and_tells_identifiers_apart(opened):
    page = opened(scripts=True)
    page.fill("#search", "+4.77")
    page.locator("#hits a", has_text="Table IV.5.3").first.click()
    page.locator('[id="table-IV.5.3"] td.differs.found').wait_for()
    page.fill("#search", "II.5.1")
    hits = page.locator("#hits a").all_inner_texts()
    assert hits[0].startswith("Formula: II.5.1:")
    assert not [x for x in hits if re.match(r"Formula: (III\.5\.1|II\.5\.1\d)", x)]
    page.fill("#search", "<b>(nothing")
    assert page.locator("#hit-count").inner_text() == "0 found"


def test_in_print_everything_is_unfolded_and_fits_the_page(opened):
    page = opened(A4_LANDSCAPE)
    page.emulate_media(media="print")
    hidden = (
        "[...document.querySelectorAll('td, .item p, .formula')].filter(e => !e.checkVisibility())"
    )
    assert page.evaluate(f"{hidden}.length") == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= A4_LANDSCAPE
