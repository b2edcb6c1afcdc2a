"""Every limit of Tables II.6.1, III.7.1 and IV.5.1, from both sides."""

from fractions import Fraction

import pytest

from molenaar import Binomial, Hypergeometric, Poisson
from molenaar.approximations.catalogue.advice import advice

STEP = Fraction(1, 10**7)
MIDDLE, MIRRORED, NEAR_ALPHA = (0.05, 0.93), (0.07, 0.95), (0.05, 0.95)


def by_purpose(d):
    return {item.purpose: item for item in advice(d)[1]}


def labels(d):
    return [item.label for item in advice(d)[1]]


@pytest.mark.parametrize(
    ("lam", "middle"),
    [("0.5", MIDDLE), (15 - STEP, MIDDLE), (15, (0.06, 0.94)), (200, (0.06, 0.94))],
)
def test_the_poisson_table(lam, middle):
    assert advice(Poisson(lam)) == (
        "II.6.1",
        [
            ("quick work, tails", "II.3.7(a=1)", middle, True),
            ("quick work, middle", "II.3.7(a=3/4)", middle, False),
            ("tails near .05", "II.3.10(alpha=0.05)", NEAR_ALPHA, True),
            ("accurate work", "II.5.10", None, False),
        ],
    )


@pytest.mark.parametrize(("p", "middle"), [("0.1", MIDDLE), ("0.9", MIRRORED)])
def test_the_binomial_table(p, middle):
    assert advice(Binomial(30, p)) == (
        "III.7.1",
        [
            ("quick work, tails", "III.3.20(b=0)", middle, True),
            ("quick work, middle", "III.3.20(b=-1/4)", middle, False),
            ("quick work, with Poisson tables", "lambda_2", None, False),
            ("tails near .05", "III.3.23(alpha=0.05)", NEAR_ALPHA, True),
            ("accurate work", "III.5.22", None, False),
            ("accurate work, with Poisson tables", "lambda_5", None, False),
        ],
    )


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize(
    ("n", "close", "quick", "accurate"),
    [
        (3, ".25", ".4", ".4"),
        (30, ".40", ".3", ".24"),
        (300, ".46", ".2", ".12"),
        # Not printed: the nearest n is kept, and n = 60 lies log10(2) of the way from 30 to 300.
        (1, ".25", ".4", ".4"),
        (10**6, ".46", ".2", ".12"),
        (60, ".418062", ".269897", ".203876"),
    ],
)
def test_the_limits_on_p(n, close, quick, accurate, mirrored):
    def at(limit, step=0):
        p = Fraction(limit) + step
        return labels(Binomial(n, 1 - p if mirrored else p))

    assert at(close)[:2] == ["III.3.20(b=-1/4)", "III.3.20(b=-3/8)"]
    assert at(close, -STEP)[:2] == ["III.3.20(b=0)", "III.3.20(b=-1/4)"]
    assert "lambda_2" in at(quick) and "lambda_2" not in at(quick, STEP)
    assert "lambda_5" in at(accurate) and "lambda_5" not in at(accurate, STEP)


@pytest.mark.parametrize(
    ("step", "accurate", "middle"),
    [(-STEP, "III.5.22", MIDDLE), (0, "III.5.5", MIDDLE), (STEP, "III.5.22", MIRRORED)],
)
def test_p_at_one_half(step, accurate, middle):
    items = by_purpose(Binomial(30, Fraction(1, 2) + step))
    assert (items["accurate work"].label, items["quick work, middle"].middle) == (accurate, middle)


def test_the_hypergeometric_table():
    assert advice(Hypergeometric(n=20, r=80, N=200)) == (
        "IV.5.1",
        [
            ("quick work, with binomial tables", "IV.4.1", None, False),
            ("accurate work, with binomial tables", "IV.4.10", None, False),
            ("quick work, tails", "IV.2.37", MIDDLE, True),
            ("quick work, middle", "IV.2.38", MIDDLE, False),
            ("accurate work", "IV.2.45", None, False),
            ("with Poisson tables only", "IV.3.11", None, False),
        ],
    )


@pytest.mark.parametrize(
    ("r", "N", "label"), [(20, 200, "IV.3.9"), (20, 199, "IV.3.11"), (21, 200, "IV.3.11")]
)
def test_the_limit_on_r_holds_for_the_rearranged_table(r, N, label):
    for a in (4, N - 4):
        for b in (r, N - r):
            assert (
                labels(Hypergeometric(a, b, N))[-1] == labels(Hypergeometric(b, a, N))[-1] == label
            )


@pytest.mark.parametrize(
    ("n", "r", "middle"),
    [(10, 10, MIDDLE), (11, 10, MIRRORED), (10, 11, MIRRORED), (11, 11, MIDDLE)],
)
def test_the_middle_is_mirrored_when_the_tails_change_places(n, r, middle):
    assert by_purpose(Hypergeometric(n, r, 20))["quick work, middle"].middle == middle
