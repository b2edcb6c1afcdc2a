import pandas as pd

from molenaar.study.claims.hemelrijk import contests

SMALL, LARGE = "n + r ≤ N/2", "n + r > N/2"
CONTESTS = pd.DataFrame(
    [
        (SMALL, "upper", 0.001, 1.0, -2.0, 0.5, 1.0),
        (SMALL, "upper", 0.06, -3.0, 2.0, 2.5, 1.0),
        (SMALL, "lower", 0.06, 1.0, 1.0, 5.0, 5.0),
        (LARGE, "lower", 0.0009, 3.0, 2.0, -1.0, 1.0),
    ],
    columns=["side", "tail", "exact", "IV.2.1", "IV.2.3", "IV.2.37", "IV.2.38"],
)


def test_the_tally_counts_strict_wins_by_the_size_of_the_error():
    assert contests.tally(CONTESTS).to_numpy().tolist() == [
        [LARGE, "under .001", 1, 0, 1, 1, 1],
        [SMALL, ".001 to .07", 3, 1, 1, 1, 1],
    ]


def test_the_exceptions_are_left_tails_and_wins_of_chi_squared_at_small_margins():
    assert contests.exceptions(CONTESTS).index.tolist() == [1, 2]
