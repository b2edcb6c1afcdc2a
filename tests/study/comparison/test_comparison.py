from dataclasses import replace

import pandas as pd
import pytest
import yaml
from support import ROOT

from molenaar import approximation
from molenaar.approximations.catalogue import lookup
from molenaar.approximations.laws import F, G, as_law
from molenaar.pipeline import storage
from molenaar.pipeline.verification import regression
from molenaar.published import reader
from molenaar.study.comparison.statuses import judge, keyed
from molenaar.study.monograph import error_tables

TABLES = yaml.safe_load((ROOT / "config.yaml").read_text(encoding="utf-8"))["tables"]
COLUMNS = sorted({label for table in TABLES.values() for label in table["columns"]})


@pytest.mark.parametrize(
    ("text", "true", "old", "status"),
    [
        ("+.46", 0.4649, 0.4649, "match"),
        ("+.46", 0.4651, 0.4649, "match_1970"),
        ("+.46", 0.4651, 0.4651, "differs"),
        ("+4.6", 0.46, 0.46, "scan_damage"),
        ("+4.46", 0.46, 0.46, "scan_damage"),
        ("+1.46", 0.46, 0.46, "scan_damage"),
        ("+2.46", 0.46, 0.46, "differs"),
        ("+4.6", -0.46, -0.46, "differs"),
        ("+.46", float("nan"), float("nan"), "differs"),
        ("1", 0.98, 0.98, "differs"),
        ("1/3", 0.3333, 0.3333, "differs"),
        ("", 0.3, 0.3, "missing"),
    ],
)
def test_statuses(text, true, old, status):
    assert judge(text, true, old)[0] == status


def agreeing_cells(label):
    """How many printed cells in this formula's columns agree in any way."""
    count = 0
    for name, table in TABLES.items():
        if label in table["columns"]:
            cells = keyed(error_tables.cells({name: {**table, "columns": [label]}})).query(
                "column == 1"
            )
            column = table["columns"].index(label) + 1
            for row, cell in zip(reader.table(name).rows, cells.itertuples(), strict=True):
                count += judge(row.cells[column], cell.computed, cell.computed_1970)[0] not in (
                    "differs",
                    "missing",
                )
    return count


@pytest.mark.parametrize("label", COLUMNS)
def test_disturbing_a_formula_by_one_part_in_a_thousand_lowers_its_agreement(label, monkeypatch):
    formula = approximation(label).formula

    def disturbed(*arguments, **constants):
        law = as_law(formula.function(*arguments, **constants))
        field = "lam" if isinstance(law, F) else "p" if isinstance(law, G) else "u"
        return replace(law, **{field: 1.001 * getattr(law, field)})

    before = agreeing_cells(label)
    monkeypatch.setitem(lookup._BY_KEY, formula.id.casefold(), replace(formula, function=disturbed))
    assert agreeing_cells(label) < before / 2


def test_the_counts_equal_those_of_a_separate_calculation(study):
    comparison = pd.read_parquet(study / "results/comparison.parquet")
    counts = comparison[comparison.table.isin(reader.ERROR_TABLES)].status.value_counts().to_dict()
    assert counts == {
        "match": 3823,
        "match_1970": 217,
        "scan_damage": 143,
        "differs": 3,
        "missing": 1,
    }
    assert not comparison.duplicated(["table", "row", "column"]).any()
    routines = pd.read_csv(study / "results/tables/phi-routines.csv", index_col=0)
    assert routines.zeros_with_wrong_sign[["true Φ", "A&S 7.1.28"]].tolist() == [24, 2]
    assert set(routines.printed_zeros) == {369}


def test_errors_parquet_holds_the_values_that_were_compared(study):
    errors = pd.read_parquet(study / "results/errors.parquet")
    assert not errors.duplicated(["lam", "n", "p", "r", "N", "k", "approximation"]).any()
    comparison = pd.read_parquet(study / "results/comparison.parquet")
    cells = comparison[comparison.table.isin(reader.ERROR_TABLES) & (comparison.column > 0)]
    assert set(cells.computed.round(7)) == set(errors.relative_tail_error.round(7))


@pytest.mark.parametrize(
    ("was", "now"), [("match", "differs"), ("match", "scan_damage"), ("match_1970", "differs")]
)
def test_the_check_names_a_cell_that_agrees_less_well(study, was, now):
    comparison = storage.load(study / "results/comparison.parquet")
    regression.check(comparison)
    index = comparison.index[comparison.status == was][5]
    comparison.loc[index, "status"] = now
    with pytest.raises(
        ValueError, match=f"row {comparison.row[index]}, column {comparison.column[index]}"
    ):
        regression.check(comparison)
