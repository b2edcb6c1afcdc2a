import hashlib

import pandas as pd
import pytest

from molenaar.published import reader
from molenaar.study.comparison.printed import KEY, printed_cells
from molenaar.study.comparison.statuses import paired, printed_line, selected

CELLS = pd.DataFrame(printed_cells())


def printed(*names, table="II.3a"):
    return pd.DataFrame({"table": table, "source": "text", "line": "example", "name": names})


def values(source="text", **named):
    return pd.DataFrame(
        {"source": source, "line": "example", "name": list(named), "computed": list(named.values())}
    )


def test_the_order_of_the_computed_values_does_not_matter():
    assert paired(printed("a", "b"), values(b=2, a=1)).computed.tolist() == [1, 2]


def test_a_number_may_be_printed_in_two_places():
    both = pd.concat([printed("a"), printed("a", table="I.2")])
    assert paired(both, values(a=1)).computed.tolist() == [1, 1]


def test_the_config_may_add_cells_to_an_error_table():
    assert len(paired(printed("a"), pd.concat([values(a=1), values("II.6.2", b=2)]))) == 1


@pytest.mark.parametrize(
    ("names", "computed", "message"),
    [
        ("ab", values(a=1), "printed but not computed: text; example; b$"),
        ("a", values(a=1, b=2), "computed but not printed: text; example; b$"),
        ("aa", values(a=1), "printed twice in one place: text; example; a$"),
        ("a", pd.concat([values(a=1)] * 2), "computed twice: text; example; a$"),
    ],
)
def test_a_number_without_exactly_one_partner_stops_the_run(names, computed, message):
    with pytest.raises(RuntimeError, match=message):
        paired(printed(*names), computed)


@pytest.mark.parametrize(
    ("key", "cell"),
    [
        (("text", "c_and_h_4", "h"), ("running text", "II.4b", 1, 1, "59/54")),
        (("text", "caption_SN", "error"), ("running text", "SN.5", 0, 1, "+38.16")),
        (("text", "tea_R", "odds ratio"), ("companion sources", "Slides.7", 0, 3, "6.408309")),
        (("II.3.3", "k = 4, F = .05", "λ"), ("small tables", "II.3.3", 4, 0, "9.15")),
        (("Talens.4.1", "M = 4", "n = 5"), ("companion sources", "Talens.4.1", 4, 5, "0.5")),
        (("III.4.1", "III.4.6", "ζ₁"), ("error terms", "III.4.1", 0, 1, "2-6*p*q")),
        (("II.6.2", "λ = 2, X ≤ 1", "0"), ("error tables", "II.6.2", 5, 0, ".4060")),
    ],
)
def test_a_key_finds_the_cell_on_the_page(key, cell):
    found = selected(CELLS, [dict(zip(KEY, key, strict=True))])
    assert found[["part", "table", "row", "column", "printed"]].to_numpy().tolist() == [list(cell)]


def test_a_key_column_is_not_shown():
    assert set(CELLS[CELLS.table == "II.3.3"].label) == {f"k = {k}" for k in (4, 15, 80, 120)}


def test_selectors_add_up_and_each_must_find_a_cell():
    found = selected(CELLS, [{"line": "band_20"}, {"line": "band_160", "name": "to"}])
    assert found.printed.tolist() == [".25", ".75", ".6"]
    assert printed_line(CELLS, next(found.itertuples())) == {"from": ".25", "to": ".75"}
    with pytest.raises(RuntimeError, match=r"no printed cell has .*band_21"):
        selected(CELLS, [{"line": "band_20"}, {"line": "band_21"}])


def test_the_scanned_numbers_outside_the_error_tables_are_never_edited():
    texts = CELLS[~CELLS.source.isin(reader.ERROR_TABLES)].printed
    assert len(texts) == 895
    assert hashlib.sha256("\t".join(texts).encode()).hexdigest().startswith("23a135ed311216c0")
