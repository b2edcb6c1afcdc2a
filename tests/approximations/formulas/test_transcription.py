"""Every formula of the catalogue, by value, against a second transcription."""

import inspect
import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from molenaar import approximation, catalogue

from .transcription import TRANSCRIBED
from .transcription.common import Q, UndefinedError

DIGITS = 25
NAMES = {"poisson": ("lam",), "binomial": ("n", "p"), "hypergeometric": ("n", "r", "N")}
# k, then the parameters. The first two are ordinary points of the left and the right tail.
POINTS = {
    "poisson": [(4, "7.3"), (19, "12.7"), (0, "1.9"), (6, "6.5"), (6, "7")],
    "binomial": [
        (5, 37, "0.23"),
        (17, 29, "0.43"),
        (7, 23, "1/2"),
        (13, 22, "1/2"),
        (31, 37, "0.81"),
        (0, 9, "0.17"),
        (8, 9, "0.41"),
        (7, 30, "1/4"),
    ],
    "hypergeometric": [
        (3, 17, 29, 83),
        (9, 19, 23, 71),
        (3, 11, 20, 40),
        (7, 11, 20, 40),
        (0, 7, 9, 31),
        (6, 7, 9, 31),
        (2, 10, 15, 60),
    ],
}
MOVED = ["0.137", "0.291", "0.173", "0.419", "0.367", "0.059", "0.233"]


def expected_cdf(function, k, parameters, constants):
    """The transcription's value after the rearrangements of III.1 and IV.1.3, or None."""
    p, n, r, N = (Fraction(parameters.get(name, 0)) for name in ("p", "n", "r", "N"))
    if 2 * p > 1 and not function.__name__.startswith("zubkov_serov"):  # A bound keeps its side.
        k, parameters = n - k - 1, parameters | {"p": 1 - p}
    elif N and 2 * n > N:
        k, parameters = r - k - 1, parameters | {"n": N - n}
    elif N and 2 * r > N:
        k, parameters = n - k - 1, parameters | {"r": N - r}
    elif N and n > r:
        return expected_cdf(function, k, parameters | {"n": r, "r": n}, constants)
    else:
        numbers = {name: Q(value) for name, value in parameters.items()}
        moved = {name: x if x.isalpha() else Q(x) for name, x in constants.items()}
        try:
            return function(Q(k), **numbers, **moved)
        except (UndefinedError, ZeroDivisionError):
            return None
    other = expected_cdf(function, k, parameters, constants)
    return None if other is None else 1 - other


def disagreements(identifier, points, **constants):
    """Both tails in float64 at every point, and in mpmath one tail at each, by turns."""
    f = approximation(identifier, **constants)
    names = NAMES[f.formula.distribution]
    k, *columns = np.array([[float(Fraction(x)) for x in point] for point in points]).T
    arrays = dict(zip(names, columns, strict=True))
    lower, upper = f.cdf(k, **arrays), f.sf(k, **arrays)
    found = []
    for i, (k, *values) in enumerate(points):
        parameters = dict(zip(names, values, strict=True))
        cdf = expected_cdf(TRANSCRIBED[identifier], k, parameters, constants)
        sf = None if cdf is None else 1 - cdf
        precise = (f.sf if i % 2 else f.cdf)(k, digits=DIGITS, **parameters)
        checks = (
            (lower[i], cdf, 1e-10),
            (upper[i], sf, 1e-10),
            (precise, sf if i % 2 else cdf, 1e-23),
        )
        for got, wanted, tolerance in checks:
            if not (
                math.isnan(got) if wanted is None else abs(wanted - got) <= tolerance * abs(wanted)
            ):
                found.append(
                    f"{f.label} at {points[i]}: {float(got)}, not {wanted and float(wanted)}"
                )
    return found


def formula_of(identifier):
    return approximation(identifier).formula


def of_kind(distribution, kind):
    return [
        x
        for x in TRANSCRIBED
        if (formula_of(x).distribution, formula_of(x).kind) == (distribution, kind)
    ]


def test_every_formula_is_transcribed():
    listed = catalogue()
    assert dict(zip(listed.id, listed.name, strict=True)) == {
        identifier: function.__name__ for identifier, function in TRANSCRIBED.items()
    }


@pytest.mark.parametrize("identifier", TRANSCRIBED)
def test_default_constants(identifier):
    formula = formula_of(identifier)
    taken = set(inspect.signature(TRANSCRIBED[identifier]).parameters)
    assert taken == {"k", *NAMES[formula.distribution], *formula.defaults}
    assert not disagreements(identifier, POINTS[formula.distribution])


@pytest.mark.parametrize("identifier", [x for x in TRANSCRIBED if formula_of(x).defaults])
def test_moved_constants_with_every_choice(identifier):
    formula = formula_of(identifier)
    moved = dict(zip(formula.constants, MOVED, strict=False))
    assert len(moved) == len(formula.constants)
    first = 2 if formula.symmetric_only else 0
    points = POINTS[formula.distribution][first : first + 2]
    for options in itertools.product(*formula.choices.values()):
        chosen = dict(zip(formula.choices, options, strict=True))
        assert not disagreements(identifier, points, **moved, **chosen)


@pytest.mark.parametrize("identifier", of_kind("binomial", "poisson"))
def test_reversal_at_one_half(identifier):
    points = [(k, 12, "1/2") for k in (5, 6, 7)] + [(k, 13, "1/2") for k in (6, 7)]
    assert not disagreements(identifier, [*points, (7, 12, "0.499"), (4, 12, "0.501")])


@pytest.mark.parametrize("identifier", ["lambda_3", "lambda_4"])
def test_wider_reversal_rule(identifier):
    # For n = 25 rule (a) holds strictly between .28 and .72.
    edges = [(14, 25, p) for p in ("0.279", "0.28", "0.281")]
    edges += [(10, 25, p) for p in ("0.719", "0.72", "0.721")]
    edges += [(55, 100, p) for p in ("0.359", "0.36", "0.361")]
    middle = [(k, 20, p) for k in (9, 10, 11) for p in ("0.4", "0.6")]
    middle += [(k, 21, p) for k in (9, 10, 11) for p in ("0.4", "0.6")]
    # From n = 352 on, rule (a) holds for no p.
    large = [(k, n, "1/2") for n in (350, 352) for k in (n // 2, n // 2 + 1)]
    assert not disagreements(identifier, edges + middle + large + [(201, 400, "0.49")])


@pytest.mark.parametrize("identifier", of_kind("hypergeometric", "poisson"))
def test_reversal_in_symmetric_tables(identifier):
    points = [(k, 12, 20, 40) for k in (5, 6, 7)] + [(k, 13, 20, 40) for k in (6, 7)]
    assert not disagreements(identifier, [*points, (8, 12, 20, 41)])


@pytest.mark.parametrize("identifier", ["IV.2.24", "IV.3.11", "IV.4.10", "diagonal_roots_at_alpha"])
def test_rearranged_margins(identifier):
    margins = [(29, 17), (17, 54), (66, 29), (66, 54), (54, 17), (29, 66), (54, 66)]
    points = [(n * r // 83 + 1, n, r, 83) for n, r in margins]
    assert not disagreements(identifier, [*points, (8, 20, 11, 40), (12, 29, 20, 40)])


def test_symmetric_table_at_another_alpha():
    assert not disagreements(
        "diagonal_roots_at_alpha", [(3, 11, 20, 40), (3, 11, 20, 41)], alpha="0.01"
    )


@pytest.mark.parametrize("identifier", ["III.4.8", "III.4.12"])
def test_borges_on_both_sides_of_one_half(identifier):
    assert not disagreements(identifier, [(k, n, "0.4") for n in (20, 21) for k in (9, 10)])


@pytest.mark.parametrize("identifier", of_kind("hypergeometric", "binomial"))
def test_fewer_draws_than_terms(identifier):
    assert not disagreements(
        identifier, [(0, 1, 7, 20), (1, 2, 7, 20), (1, 3, 7, 20), (1, 4, 7, 20)]
    )


@pytest.mark.parametrize("rounding", ["none", "nearest", "linear"])
def test_bolshev_roundings(rounding):
    points = [(k, 9, 14, 31) for k in range(9)] + [(k, 12, 13, 40) for k in (1, 4, 9, 11)]
    assert not disagreements("IV.4.12", points, rounding=rounding)


def test_sandiford_rounding():
    """n* is rounded down, rounded up, and exceeded by k."""
    assert not disagreements("IV.4.11", [(k, n, 14, 31) for n in (7, 8, 9, 10) for k in (2, n - 2)])


def test_sandiford_rounds_a_half_upwards():
    """The source does not say which way; n* is 2.5 and 3.5 here."""
    assert not disagreements("IV.4.11", [(1, 3, 7, 21), (2, 5, 6, 15)])
