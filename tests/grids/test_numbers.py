from fractions import Fraction

import pytest

from molenaar.grids.numbers import typed


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("p", "40%", "2/5"), ("level", "97,5 %", "39/40"), ("p", " 0,4", "2/5"),
        ("p", "0.500", "1/2"), ("lam", "1.000", 1), ("N", "50 000", 50_000), ("N", "1e9", 10**9),
        ("n", "20,0", 20), ("n", "1.0000", 1), ("p", "1/1 000", "1/1000"),
    ],
)  # fmt: skip
def test_a_number_as_people_type_it(name, text, value):
    assert typed(name, text) == Fraction(value)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("n", "1.000", "1.000 is ambiguous for n; write 1000"),
        ("N", "50,000", "write 50000"),
        ("lam", "1,500", "ambiguous for lam"),
        ("N", "1,000,000", "N must be .* '1,000,000'"),
        ("lam", "40%", "lam must be .* '40%'"),
        ("p", "0,x", "'0,x'"),
    ],
)
def test_a_doubtful_number_is_refused(name, text, message):
    with pytest.raises(ValueError, match=message):
        typed(name, text)
