from types import SimpleNamespace

import pandas as pd
import pytest

from molenaar.study.comparison import excuses, explanations
from molenaar.study.comparison.explanations import UNEXPLAINED, differences
from molenaar.study.comparison.printed import printed_cells
from molenaar.study.errata.entries import entries

CAPTION = {"exact": ".4060", "error": "+.60"}


def cell(printed, computed=0.0, line="", name=""):
    return SimpleNamespace(printed=printed, computed=computed, line=line, name=name)


@pytest.mark.parametrize(
    ("name", "printed", "next_to_it"),
    [
        ("lower limit", "0.2117329", "0.2117330"),
        ("upper limit", "621.9337505", "621.9337506"),
        ("odds ratio", "6.408309", "6.408308"),
    ],
)
def test_r_excuses_its_own_digits_and_no_others(name, printed, next_to_it):
    assert printed in excuses.r_tolerance(cell(printed, line="tea_R", name=name), {})
    assert excuses.r_tolerance(cell(next_to_it, line="tea_R", name=name), {}) is None


def test_r_finds_no_p_value_by_solving():
    assert excuses.r_tolerance(cell("0.5", line="tea_R", name="p-value"), {}) is None


def test_an_interpolation_excuses_only_a_value_within_its_step():
    # Table II.6.2 has F(3) = .0103 and F(4) = .0293 at λ = 10.
    def excuse(printed, computed=0.0195):
        return excuses.interpolated(cell(printed, computed), {}, lam=10, formula="II.3.3(d=1)")

    assert "k = 3 and 4, where the probabilities are 0.0103 and 0.0293" in excuse(".020")
    assert excuse(".010") is excuse(".030") is None
    assert excuse(".040", computed=0.04) is None  # The error keeps its sign in that step.


def test_a_straight_line_gives_the_printed_crossover():
    assert "straight line gives 0.0634" in excuses.interpolated(cell(".063", 0.0635), {}, lam=25)


def test_rounding_excuses_only_what_it_gives():
    assert "0.40844" in excuses.product_of_rounded(cell(".4084"), CAPTION)
    assert excuses.product_of_rounded(cell(".4083"), CAPTION) is None
    assert excuses.rounded_to(cell(".25", 0.2716), {}, step=0.05)
    assert excuses.rounded_to(cell(".25", 0.2751), {}, step=0.05) is None


def test_constants_are_excused_only_if_they_remove_the_leading_term():
    printed = {"a": "3503/2160", "b": "263/2160"}
    assert excuses.removes_leading_term(cell("3503/2160"), printed, xi2=4)
    assert excuses.removes_leading_term(cell("3503/2160"), printed, xi2=2) is None
    assert excuses.removes_leading_term(cell("3502/2160"), printed | {"a": "3502/2160"}, 4) is None


def test_two_exceptions_are_three_tables_at_two_totals():
    excuse = excuses.counts_totals(cell("2"), {})
    assert all(table in excuse for table in ("(8, 9, 34)", "(7, 10, 34)", "(8, 9, 35)"))
    assert excuses.counts_totals(cell("4"), {}) is None


@pytest.fixture(scope="module")
def judged():
    """All cells match but five, none of which has been recomputed."""
    cells = pd.DataFrame(printed_cells()).assign(computed=0.27)
    cells["key"] = cells.line + ": " + cells.name
    differ = ["band_20: from", "band_20: to", "quartic: coefficient", "J_star: z = 0.5"]
    differs = cells.key.isin(differ) | (cells.printed == "8, 32, 80")
    return cells.assign(status=differs.map({True: "differs", False: "match"}))


def test_each_difference_is_an_erratum_or_excused_or_unexplained(judged):
    found = differences(judged).set_index("printed").explanation
    assert len(found) == 5
    assert found["1.02452"].startswith("Erratum at III.4b (cause: undecided).")
    assert found[".25"].startswith("No erratum.") and found["8, 32, 80"].startswith("No erratum.")
    assert found[".75"] == found["1/1080"] == UNEXPLAINED


def test_a_cell_with_two_explanations_stops_the_run(judged, monkeypatch):
    twin = next(entry for entry in entries() if entry.location == "III.4b")
    monkeypatch.setattr(explanations, "entries", lambda: [twin, twin])
    with pytest.raises(RuntimeError, match="explained twice: J_star"):
        differences(judged)


def test_no_difference_of_the_study_is_unexplained(study):
    found = pd.read_csv(study / "results/tables/differences.csv")
    assert UNEXPLAINED not in set(found.explanation)
    slides = found[found.table.str.startswith("Slides")]
    assert len(slides) == 10 and slides.explanation.str.contains("quotes R correctly").all()
