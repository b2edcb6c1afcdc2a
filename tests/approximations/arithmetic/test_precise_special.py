import pytest

from molenaar.approximations.arithmetic import precise_special as special
from molenaar.distributions.precise.precision import context


@pytest.mark.parametrize(
    ("a", "b", "x"),
    [(3, 9, 0.2), (40.5, 7.25, 0.9), (1e-20, 2, 0.1), (2, 1e25, 1e-25), (300, 200, 0.599)],
)
def test_the_continued_fraction_against_mpmaths_series(a, b, x):
    ctx, wide = context(192), context(512)
    found = special.precise_beta(ctx, *map(ctx.mpf, (a, b, x)))
    assert abs(found / wide.betainc(a, b, 0, x, regularized=True) - 1) < 1e-28
    if b < 1e3:  # Otherwise log Γ(b) uses up digits, which callers add.
        assert abs(found / wide.betainc(a, b, 0, x, regularized=True) - 1) < 1e-52
