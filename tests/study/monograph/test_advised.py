import math

import pytest

from molenaar import Binomial, Hypergeometric, Poisson
from molenaar.study.monograph.advised import advised


def rows(d):
    return advised(d).set_index("purpose")


def test_the_worst_errors_are_the_printed_ones():
    """Table IV.5.3 lists every event of this distribution."""
    found = advised(Hypergeometric(n=20, r=20, N=200)).round(2)
    assert set(found.table) == {"IV.5.1"} and not found.undefined.any()
    columns = ["approximation", "range", "events", "worst_relative_tail_error", "at"]
    *_, tails, middle, _, poisson = found[columns].to_numpy().tolist()
    assert tails[:3] == ["IV.2.37", "P < 0.05 or P > 0.93", 3]
    assert middle == ["IV.2.38", "0.05 <= P <= 0.93", 4, 4.75, "X ≥ 4"]
    assert poisson == ["IV.3.9", "all", 7, 14.26, "X ≥ 7"]


@pytest.mark.parametrize(("n", "worst", "at"), [(2, -96.86, "X ≥ 2"), (8, 13.02, "X ≤ 0")])
def test_the_worst_error_keeps_its_sign_and_names_its_event(n, worst, at):
    """The printed errors of IV.2.45."""
    row = rows(Hypergeometric(n, n, 20)).round(2).loc["accurate work"]
    assert (row.worst_relative_tail_error, row["at"]) == (worst, at)


@pytest.mark.parametrize(
    ("d", "in_middle"),
    [
        (Binomial(1, "0.07"), 1),
        (Binomial(1, "0.0699"), 0),
        (Binomial(1, "0.93"), 1),
        (Binomial(1, "0.9301"), 0),
        (Hypergeometric(3, 8, 16), 3),  # P is .1, .5 and .9.
        (Hypergeometric(3, 3, 6), 2),  # P is .05, .5 and .95.
        (Poisson("2.995"), 6),  # P[X = 0] is .05004.
        (Poisson("2.996"), 5),  # P[X = 0] is .04999.
    ],
    ids=repr,
)
def test_the_middle_includes_its_ends_and_the_tails_get_the_rest(d, in_middle):
    events = rows(d).events
    assert events["quick work, middle"] == in_middle
    assert events["quick work, tails"] == events["accurate work"] - in_middle


def test_a_range_without_events_has_no_worst_error():
    row = rows(Binomial(1, "0.3")).loc["quick work, tails"]
    assert (row.events, row["at"]) == (0, "") and math.isnan(row.worst_relative_tail_error)


def test_undefined_values_are_counted_and_passed_over():
    """At λ = .1 the second root of II.5.10 has a negative argument for k = 0 alone."""
    row = rows(Poisson("0.1")).loc["accurate work"]
    assert (row.events, row.undefined, row["at"]) == (2, 1, "X ≥ 2")
