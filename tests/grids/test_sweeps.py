import pytest

from molenaar.grids import sweeps


def test_a_product_is_read_in_order_and_counted():
    grid = sweeps.read({"distribution": "binomial", "grid": {"p": ["1/3", 0.5], "n": [5, 2]}})
    assert [(d.n, 6 * d.p) for d in grid.distributions] == [(5, 2), (5, 3), (2, 2), (2, 3)]
    assert grid.notices == ["read 4 parameter sets"]


def test_repeats_and_sets_without_results_are_reported(tmp_path):
    # P[X > 0] = 1 - exp(-λ) passes .001 at λ = .0010005.
    (tmp_path / "g.csv").write_text("lam\n0.001\n0.0011\n0\n1/1000\n# no more\n")
    count, comment, empty = sweeps.read(
        {"distribution": "poisson", "grid": str(tmp_path / "g.csv")}
    ).notices
    assert count == "read 3 parameter sets, and left out 1 repeat"
    assert comment.endswith("row 6: left out as a comment")
    assert empty.startswith("no result rows for 2 parameter sets") and empty.endswith("λ = 0.001")


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"n": 3}, "its keys must be lam, not n"),
        ({"lam": -1}, "λ = -1: lam must be at least 0"),
        ({"lam": 2**63}, "outside the range"),
        ({"lam": "1e-301"}, "outside the range"),
        ({"lam": {"from": 0, "to": 100_000, "step": 1}}, "100,001 parameter sets"),
        ({"lam": "1e10"}, "about 8,680,014 rows"),  # 14 formulas, 6.2 standard deviations
    ],
)
def test_a_wrong_grid_is_refused(grid, message):
    with pytest.raises(ValueError, match=message):
        sweeps.read({"distribution": "poisson", "grid": grid})


@pytest.mark.parametrize(
    ("row", "column"), [("5,30,20", "r"), ("21,3,20", "n"), ("5,3,-1", "N"), ("2.5,3,9", "n")]
)
def test_an_invalid_row_is_named_by_file_row_and_column(tmp_path, row, column):
    (tmp_path / "g.csv").write_text(f"n,r,N\n1,1,2\n{row}\n")
    with pytest.raises(ValueError, match=rf"g\.csv, row 3, column {column}: {column} must"):
        sweeps.read({"distribution": "hypergeometric", "grid": str(tmp_path / "g.csv")})
