import inspect
from dataclasses import replace
from itertools import pairwise

import pandas as pd
import pytest

from molenaar.study.comparison.printed import printed_cells
from molenaar.study.comparison.statuses import selected
from molenaar.study.errata import misreadings, record
from molenaar.study.errata.collected import CHECKS, gathered, place, with_evidence
from molenaar.study.errata.entries import Entry, entries
from molenaar.study.errata.record import Erratum

ROW = Erratum("II.4", "four", "five", "Counted.", "slip", "undecided", "One word is wrong.")
ENTRY = Entry("II.4", "slip", "four", "five", "undecided", "One word.", by_reading="five follow")
CELLS = pd.DataFrame(printed_cells()).assign(status="differs", computed=0.5, key="a cell")
USED = [check for entry in entries() for check in entry.checks]


def test_locations_are_in_the_order_of_the_sources():
    locations = [
        "Summary", "I.4", "II.4", "II.4.4", "II.4.17", "II.4a", "II.4d", "II.5.1", "III.1.2",
        "IV.2d", "SN.4", "Slides.7", "Slides.13", "Talens.4.2", "Talens.4.2.1",
    ]  # fmt: skip
    assert all(place(a) < place(b) for a, b in pairwise(locations))


def test_each_row_gets_its_source_and_its_place():
    locations = ["Talens.4.3", "Slides.13", "SN.4", "IV.4", "Summary"]
    errata = gathered(*(record.frame([ROW._replace(location=x)]) for x in locations))
    assert errata.source.tolist() == ["monograph", "monograph", "note", "slides", "Talens"]
    assert list(errata.columns) == [
        "location", "reads", "should_read", "evidence", "kind", "cause", "reason", "source",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cause": "typist"}, "unknown cause typist"),
        ({"kind": "typo"}, "unknown kind typo"),
        ({"reason": ""}, "empty field"),
        ({"evidence": None}, "empty field"),
    ],
)
def test_a_faulty_row_stops_the_run(change, message):
    with pytest.raises(RuntimeError, match=f"II.4 has .*{message}"):
        gathered(record.frame([ROW._replace(**change)]))


@pytest.mark.parametrize("change", [{"by_reading": ""}, {"checks": [{"name": "recomputed"}]}])
def test_evidence_is_either_computed_or_not(change):
    with pytest.raises(ValueError, match="either checks or by_reading"):
        replace(ENTRY, **change)


def test_the_print_is_not_blamed_for_what_it_only_reports():
    with pytest.raises(ValueError, match="only reports from Esseen"):
        replace(ENTRY, cause="print", reported="Esseen")


def test_evidence_that_is_not_computed_says_so():
    assert with_evidence(ENTRY, CELLS, None) == Erratum(
        "II.4", "four", "five", "Not computed. By reading: five follow.", "slip", "undecided",
        "One word.",
    )  # fmt: skip


def test_a_check_gets_the_cells_of_its_row_and_they_must_differ():
    cells, checks = [{"line": "band_20"}], [{"name": "recomputed"}]
    entry = replace(ENTRY, by_reading="", cells=cells, checks=checks)
    assert (
        with_evidence(entry, CELLS, None).evidence == "Recomputed: 0.5000 for .25, 0.5000 for .75."
    )
    with pytest.raises(RuntimeError, match="agrees in a cell"):
        with_evidence(entry, CELLS.assign(status="match"), None)
    with pytest.raises(RuntimeError, match="unknown check require"):
        with_evidence(replace(entry, checks=[{"name": "require"}]), CELLS, None)


def test_every_check_and_misreading_belongs_to_a_row():
    assert {check["name"] for check in USED} == set(CHECKS)
    own = {
        name
        for name, function in inspect.getmembers(misreadings, inspect.isfunction)
        if function.__module__ == misreadings.__name__ and not name.startswith("_")
    }
    assert {check["reading"] for check in USED if "reading" in check} == own


def test_no_fault_has_two_rows():
    assert len({entry.reads for entry in entries()}) == len(entries())
    claimed = [index for entry in entries() for index in selected(CELLS, entry.cells).index]
    assert len(set(claimed)) == len(claimed)


def test_the_print_is_blamed_only_on_computed_evidence():
    blamed = [entry for entry in entries() if entry.cause == "print"]
    assert blamed and all(entry.checks and entry.kind != "scan damage" for entry in blamed)


def test_the_study_lists_every_row_and_none_of_r_s_numbers(study):
    errata = pd.read_csv(study / "results/errata.csv")
    assert errata.notna().all(axis=None) and not errata.duplicated(["location", "reads"]).any()
    assert {entry.reads for entry in entries()} <= set(errata.reads)
    assert errata.location.tolist() == sorted(errata.location, key=place)
    assert "number" not in set(errata[errata.source == "slides"].kind)
