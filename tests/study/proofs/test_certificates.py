"""Cells of Table II.6.2 with values from SciPy, and the same with one thing wrong."""

import pandas as pd
import pytest
from flint import arb
from scipy import special, stats

from molenaar.approximations.arithmetic.ball_numbers import Ball, working
from molenaar.study.monograph.phi_routines import PHI_1970, ROUTINES
from molenaar.study.proofs import certificates
from molenaar.study.proofs.certificates import Balls1970

EXACT = stats.poisson.sf(0, 0.5)  # The first row is λ = .5, X >= 1.
DEVIATE = 2 - 2 * 0.5**0.5
TRUE, OLD = (100 * (Phi(-DEVIATE) / EXACT - 1) for Phi in (special.ndtr, ROUTINES[PHI_1970].Phi))
CELL = {
    "table": "II.6.2", "source": "II.6.2", "row": 0, "column": 11, "heading": "II.3.7(a=1)",
    "printed": f"{TRUE:+.2f}", "computed": TRUE, "computed_1970": OLD, "status": "match",
}  # fmt: skip


def certified(**changes):
    return certificates.certificates(pd.DataFrame([CELL | changes])).iloc[0]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"column": 0, "printed": ".3935", "computed": EXACT, "computed_1970": EXACT},
        {"printed": f"{OLD:+.7f}", "status": "match_1970"},
        {"printed": "+1.00", "status": "differs"},
    ],
)
def test_a_right_cell_is_certified(changes):
    assert certified(**changes).certified


@pytest.mark.parametrize(
    ("changes", "objection"),
    [
        ({"computed": TRUE * (1 + 2e-9)}, "with the true Φ"),
        ({"computed_1970": TRUE}, "with the Φ of 1970"),
        ({"status": "scan_damage"}, "gives the status match"),
        ({"printed": f"{OLD:+.7f}"}, "gives the status match_1970"),
    ],
)
def test_a_wrong_value_or_status_is_not(changes, objection):
    found = certified(**changes)
    assert not found.certified and objection in found.objection


def test_a_wide_enclosure_certifies_nothing(monkeypatch):
    monkeypatch.setattr(certificates, "working", lambda: working(30))
    assert certified().objection == "the enclosure is too wide"


def test_the_table_counts_and_names_what_is_not_certified():
    cells = pd.DataFrame([CELL, CELL | {"column": 3, "computed": 0.0}, CELL | {"table": "I.4.1"}])
    table = certificates.counts(certificates.certificates(cells))
    assert table.iloc[:, :3].to_numpy().tolist() == [["match", 2, 1], ["all", 2, 1]]
    assert table["not certified"][0].startswith("II.6.2, 0, 3 (with the true Φ we have 0,")


@pytest.mark.parametrize("u", [-3.0, 0.0, 1.5])
def test_the_enclosed_phi_of_1970_is_the_one_that_the_comparison_uses(u):
    with working():
        assert abs(Balls1970().Phi(Ball(arb(u))).value - float(ROUTINES[PHI_1970].Phi(u))) < 1e-14


def test_a_mark_goes_to_its_own_cell_and_others_have_none():
    judged = pd.DataFrame("", index=range(3), columns=certificates.COLUMNS)
    judged = judged.assign(table=["II.6.2", "II.6.2", "II.1"], row=0, column=[0, 1, 0])
    marks = pd.DataFrame(
        {"table": "II.6.2", "row": 0, "column": [1, 0], "certified": [False, True]}
    )
    assert certificates.comparison(judged, marks).certified.tolist() == [True, False, pd.NA]
