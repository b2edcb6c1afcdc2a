from fractions import Fraction

import pytest

from molenaar.grids import ranges


@pytest.mark.parametrize(
    ("name", "spec", "expected"),
    [
        ("p", {"from": 0.1, "to": 0.3, "step": 0.1}, ["1/10", "1/5", "3/10"]),
        ("p", {"from": 0, "to": 1, "points": 4}, [0, "1/3", "2/3", 1]),
        ("lam", {"from": "1e-2", "to": 10, "points": 4, "scale": "log"}, ["1/100", "1/10", 1, 10]),
        ("n", {"from": 1, "to": 4, "points": 9, "scale": "log"}, [1, 2, 3, 4]),
        ("n", [7, {"from": 6, "to": 8}], [7, 6, 8]),
    ],
)
def test_ranges(name, spec, expected):
    assert ranges.values(name, spec) == list(map(Fraction, expected))


@pytest.mark.parametrize(
    ("name", "spec", "count"),
    [
        ("n", 5, 1),
        ("n", [5, {"from": 3, "to": 9, "step": 3}], 4),
        ("p", {"from": 0.1, "to": 0.35, "step": 0.1}, 3),
        ("p", {"from": 0.5, "to": 0.5, "points": 2}, 2),
    ],
)
def test_a_range_is_counted_without_being_listed(name, spec, count):
    assert ranges.count(name, spec) == count


def test_a_logarithmic_range_has_six_digits_and_floats_are_sorted():
    spec = [5, {"from": 1, "to": 2, "points": 3, "scale": "log"}]
    assert ranges.floats("lam", spec).tolist() == [1, 1.41421, 2, 5]
    spec = {"from": 10**7, "to": 2 * 10**7, "points": 3, "scale": "log"}
    assert ranges.values("N", spec)[1] == 14142136


@pytest.mark.parametrize(
    ("name", "spec", "message"),
    [
        ("p", {"from": 0, "to": 1}, "needs points or step"),
        ("p", {"from": 0, "to": 1, "points": 3, "step": 1}, "not both"),
        ("p", {"from": 0, "to": 1, "points": 1}, "points must be at least 2"),
        ("p", {"from": 0, "to": 1, "step": 0}, "step must be positive"),
        ("n", {"from": 2, "to": 1}, "must not exceed"),
        ("n", {"from": 1.5, "to": 3}, "n.from must be a whole number"),
        ("n", {"from": 1, "to": 9, "scale": "log"}, "needs points"),
        ("lam", {"from": 0, "to": 1, "points": 3, "scale": "log"}, "must lie between"),
    ],
)
def test_a_wrong_range_is_refused(name, spec, message):
    with pytest.raises(ValueError, match=message):
        ranges.values(name, spec)
