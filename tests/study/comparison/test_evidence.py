"""The evidence for the Φ of 1970 and for the repairs, on cells that can be counted by hand."""

import pandas as pd
import pytest

from molenaar.study.comparison import evidence, results
from molenaar.study.comparison.statuses import agreement
from molenaar.study.monograph.phi_routines import PHI_1970, ROUTINES, TRUE_PHI

COLUMNS = ["table", "column", "label", "printed", "computed_1970", "status", "repair", "repaired"]
CELLS = pd.DataFrame(
    [
        ("IV.5.3", 0, "a", ".4600", 0.46, "match", "", ""),
        ("IV.5.3", 1, "a", "+4.46", 0.46, "scan_damage", "digit_doubled", "+.46"),
        ("IV.5.3", 1, "b", "+.46", 0.461, "match", "", ""),
        ("IV.5.3", 1, "c", "-.00", -0.001, "match", "", ""),
        ("IV.5.3", 1, "d", "", 0.46, "missing", "", ""),
        ("SN.1", 1, "a", "+.46", 0.46, "match", "", ""),
        ("SN.1", 1, "c", "+.00", 0.0, "match", "", ""),
    ],
    columns=COLUMNS,
).assign(block="", heading="IV.2.37")


def test_each_routine_is_counted_by_its_own_values():
    cells = CELLS.assign(**dict.fromkeys(ROUTINES, CELLS.computed_1970))
    cells[TRUE_PHI] = [0.46, 0.47, 0.461, 0.001, 0.46, 0.46, -1e-12]
    found = evidence.phi_routines(cells).set_index("routine")
    assert found.loc[PHI_1970].tolist() == [5, 4, 1, 0, 2, 0]
    assert found.loc[TRUE_PHI].tolist() == [5, 4, 0, 1, 2, 1]
    assert evidence.phi_routines(cells.assign(heading="IV.4.1")).normal_cells.sum() == 0


def test_a_repair_is_tried_on_the_values_of_the_other_cells():
    found = evidence.repair_rules(CELLS).set_index("rule")
    # +.46 fits two of the four other errors, and one of the two others in its column.
    assert (
        found.loc["digit_doubled"].tolist() == found.loc["any rule"].tolist() == [1, 50, 50, 1, 1]
    )
    assert found.loc["no repair (status match)"].tolist() == pytest.approx([4, 37.5, 12.5, 1, 1])
    assert found.loc["point_moved"].isna().tolist() == [False, True, True, False, False]


def test_agreement_counts_each_status():
    found = agreement(CELLS, ["table"]).set_index("table")
    assert found.index.tolist() == ["IV.5.3", "SN.1"]
    counts = {"cells": 5, "match": 3, "match_1970": 0, "scan_damage": 1, "differs": 0, "missing": 1}
    assert found.loc["IV.5.3"].to_dict() == counts


def test_the_picture_of_the_cells_has_the_error_tables_alone():
    judged = CELLS.assign(row=0, part=["error tables"] * 5 + ["small tables"] * 2)
    assert results.statuses(judged).status.tolist() == CELLS.status[:5].tolist()
