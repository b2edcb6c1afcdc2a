import pytest

from molenaar.published.reading import read, repairs


def test_repairs_leave_sound_text_alone():
    assert repairs("-.46") == repairs("+12.46") == repairs(".4646") == {}
    assert read("+ .8035") == pytest.approx((0.8035, 0.00005))


@pytest.mark.parametrize(
    ("scanned", "rule"),
    [("+4.6", "point_moved"), ("+4.46", "digit_doubled"), ("+1.46", "one_inserted")],
)
def test_each_kind_of_damage_has_one_repair(scanned, rule):
    assert repairs(scanned) == {rule: "+.46"}
