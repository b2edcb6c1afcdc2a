"""The models of large counts hold the tails of actual events, as mpmath computes them.

Events are drawn first, and their coordinates found from the definition, so that a wrong change of
variables fails too. Coarse resolutions make each remainder matter, and fine ones each polynomial.
"""

import random
from fractions import Fraction as F
from functools import cache
from itertools import product
from math import inf, sqrt
from typing import NamedTuple

import mpmath as mp
import pytest
from model_values import fraction, holds, in_cube

from molenaar import Binomial, Poisson, approximation
from molenaar.approximations.arithmetic.taylor.operators import OutOfReachError
from molenaar.study.proofs.prover.cases import HALF
from molenaar.study.proofs.prover.large_counts import FIRST_K, region
from molenaar.study.proofs.prover.large_counts.coordinates import WholeEvents, symbols
from molenaar.study.proofs.prover.large_counts.formulas import approximate_tail
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column
from molenaar.study.proofs.prover.pieces import NO_EVENTS, Negligible, tile

FLOOR = F(1, 1000)
COARSE = Resolution(degree=4, negligible=1e-5)


class Event(NamedTuple):
    k: int
    parameters: dict
    coordinates: tuple
    tails: tuple  # The lower one, and the upper one.

    @property
    def measures(self):
        if "lam" in self.parameters:
            return self.parameters
        n, p = self.parameters.values()
        return {"p": p, "npq": n * p * (1 - p)}


@cache
def event(k, x, n=None):
    """The event whose coordinate is near x."""
    with mp.workdps(40):
        epsilon = 1 / mp.sqrt(k + 1)
        if n is None:
            lam = F(float((k + 1) * mp.exp(epsilon * x)))
            d, parameters = Poisson(lam), {"lam": lam}
            coordinates = epsilon, mp.log(mp.mpmathify(lam / (k + 1))) / epsilon
        else:
            scale, odds = mp.sqrt(mp.mpf(n + 1) / ((k + 1) * (n - k))), F(k + 1, n - k)
            p = F(float(1 / (1 + mp.exp(-scale * x) / mp.mpmathify(odds))))
            d, parameters = Binomial(n, p), {"n": n, "p": p}
            coordinates = epsilon, mp.log(mp.mpmathify(p / (1 - p) / odds)) / scale, F(k + 1, n + 1)
        return Event(k, parameters, tuple(map(fraction, coordinates)), (d.cdf(k), d.sf(k)))


@cache
def events(family, number=12, largest_w=0.7):
    rng, drawn = random.Random(21), []
    while len(drawn) < number:
        k = FIRST_K + int(10 ** rng.choice((rng.uniform(-1, 2), rng.uniform(2, 9))))
        w = largest_w * rng.choice((rng.random(), rng.random(), 10 ** -rng.uniform(0, 9)))
        one = event(k, rng.uniform(-3.3, 3.3), None if family == "poisson" else int((k + 1) / w))
        if one.parameters.get("p", 0) <= 0.5:
            drawn.append(one)
    return drawn


def inside(one, box):
    return all(low <= x <= high for x, (low, high) in zip(one.coordinates, box, strict=True))


def holds_tail(model, box, one, tails):
    tail = tails[one.coordinates[1] < 0]
    if inf in map(abs, box[1]):  # A far end, whose model does not vary with x.
        box = (box[0], (0, 0), *box[2:])
    return holds(model, in_cube(box, one.coordinates), tail)


def formula_tails(f, one):
    return [side(one.k, digits=25, **one.parameters) for side in (f.cdf, f.sf)]


@pytest.mark.parametrize(
    "resolution", [Resolution(2, 0.25, 1e-6), Resolution(9, 1, 0.5), Resolution(9, 0.5, 0.01)]
)
@pytest.mark.parametrize(
    ("spans", "k", "n"),
    [
        (((0.0, 2**-6),), 10**6, None),
        (((12 / 64, 13 / 64),), 24, None),
        (((0.0, 2**-6), (0.0, 2**-5)), 4096, 10**12),
        (((11 / 64, 12 / 64), (30 / 64, 33 / 64)), 30, 60),
        (((12 / 64, 13 / 64), (49 / 64, 51 / 64)), 24, 31),
    ],
)
def test_the_exact_tails_and_their_far_ends(spans, k, n, resolution):
    cells = column(spans, resolution).cells
    assert tile([box for box, _ in cells], (spans[0], (-inf, inf), *spans[1:]))
    for x in (-7.9, -4.01, -3.01, -2.01, -1.01, -0.01, 0.01, 0.6, 1.01, 2.01, 3.01, 3.99, 7.9):
        one = event(k, x, n)
        ((box, tail),) = (cell for cell in cells if inside(one, cell.box))
        assert holds_tail(tail, box, one, one.tails)


def test_the_bound_on_a_far_end_holds_at_its_worst_corner():
    pieces = region(approximation("II.3.1"), FLOOR, Resolution(9, 0.5, 1e-5)).pieces
    for piece in (piece for piece in pieces if isinstance(piece, Negligible)):
        (least, most), (low, high) = piece.box
        for k in (int(most**-2), int(max(least, 1e-4) ** -2) - 1):
            one = event(k, high - 1e-9 if low == -inf else low + 1e-9)
            assert inside(one, piece.box) and min(one.tails) <= piece.exact.bounds()[1]


@pytest.mark.parametrize("x", [-400, -3, 0.5, 400])
def test_the_symbol_s(x):
    s = symbols(((0.125, 0.125), (x, x)), degree=1).s
    with mp.workdps(40):
        assert holds(s, (0, 0), 8 * mp.expm1(mp.mpf(x) / 8))


@pytest.mark.parametrize(
    "label",
    [
        *("II.3.1", "II.3.10", "II.4.8", "II.5.1", "II.5.10", "wishart_corrected", "temme"),
        *("poisson_lugannani_rice", "poisson_saddlepoint_2", "poisson_mean_of_probabilities"),
        *("III.2.2", "III.3.20(b=-1/4)", "III.3.23", "III.4.6", "III.5.12", "III.5.22"),
        *("binomial_lugannani_rice", "binomial_saddlepoint_2", "lambda_1", "lambda_2", "lambda_5"),
    ],
)
def test_the_model_of_a_formula(label):
    f = approximation(label)
    for one in events(f.formula.distribution, 4, 0.3):
        tails = formula_tails(f, one)
        # The event lies near a corner of a wide box, where the remainder is needed most.
        sides = zip(one.coordinates, (2**-7, 0.25, 2**-5), (0.0, -inf, 0.0), strict=False)
        box = tuple((max(float(x) - side, least), float(x) + 1e-9) for x, side, least in sides)
        for degree, upper in ((3, False), (3, True), (8, one.k % 2 == 0)):
            model = approximate_tail(f, box, upper, Resolution(degree, 0.5, 1e-8))
            assert holds(model, in_cube(box, one.coordinates), tails[upper])
        assert model.remainder < 1e-5


@pytest.mark.parametrize("label", ["II.5.10", "III.2.2"])
def test_every_piece_that_holds_an_event_encloses_it(label):
    f, rng = approximation(label), random.Random(label)
    whole = region(f, FLOOR, COARSE)
    assert tile([piece.box for piece in whole.pieces], whole.box)
    for one in events(f.formula.distribution):
        pieces, tails = whole.pieces, formula_tails(f, one)
        axes = [rng.randrange(len(whole.box)) for _ in range(30)]
        axes[rng.randrange(8)] = None
        for axis in axes:
            piece = next(piece for piece in pieces if inside(one, piece.box))
            assert holds_tail(piece.exact, piece.box, one, one.tails)
            assert piece.approximate is None or holds_tail(piece.approximate, piece.box, one, tails)
            for measure, value in one.measures.items():
                low, high = piece.reach(measure)
                assert low <= value <= high
            pieces = piece.split(axis)
            assert tile([part.box for part in pieces], piece.box)
        assert piece.approximate is not None


def event_at_half(k, n):
    d = Binomial(n, HALF)
    with mp.workdps(40):
        coordinates = 1 / mp.sqrt(k + 1), mp.sqrt(k + 1) * mp.log(mp.mpf(n - k) / (k + 1))
    return Event(k, {"n": n, "p": HALF}, tuple(map(fraction, coordinates)), (d.cdf(k), d.sf(k)))


def test_the_pieces_at_one_half():
    f = approximation("III.5.5")
    whole = region(f, F(1, 20), Resolution(6, 1, 1e-5))
    assert tile([piece.box for piece in whole.pieces], whole.box)
    sizes = [(24, n) for n in range(26, 75, 2)] + [(99, 190), (10**8, 2 * 10**8 + 20_000)]
    for one in (event_at_half(k, n) for k, n in sizes):
        piece = next(piece for piece in whole.pieces if inside(one, piece.box))
        if isinstance(piece, Negligible):
            assert min(one.tails) <= piece.exact.bounds()[1] < F(1, 20)
            continue
        for axis in [0, 1] * 17:
            for model, tails in (
                (piece.exact, one.tails),
                (piece.approximate, formula_tails(f, one)),
            ):
                point = [*in_cube(piece.box, one.coordinates), 0]
                assert axis or holds(model, point, tails[piece.box[1][1] <= 0])
            low, high = piece.reach("npq")
            assert low <= one.measures["npq"] <= high
            piece = next(part for part in piece.split(axis) if inside(one, part.box))
        if one.k < 100:
            assert low == high and (piece.case().k, piece.case().parameters) == one[:2]


@pytest.mark.parametrize("family", ["poisson", "binomial"])
def test_the_reach_of_a_box_with_an_event_at_each_corner(family):
    first = [
        event(FIRST_K, x, n) for x in (-3, 1e-9, 2) for n in {"poisson": [None]}.get(family, [99])
    ]
    for one in [*first, *events(family, 30)]:
        for widths in product((-1, 0, 1), repeat=len(one.coordinates)):
            box = []
            for x, width in zip(map(float, one.coordinates), widths, strict=True):
                slack, step = abs(x) * 1e-15, abs(x) * width / 4
                box.append((x - slack + min(step, 0), x + slack + max(step, 0)))
            for measure, value in one.measures.items():
                low, high = WholeEvents(tuple(box)).reach(measure)
                assert low <= value <= high
                assert any(widths) or high - low < 1e-10 * value


def test_a_box_without_events_has_no_reach():
    between_counts = (1 / sqrt(100.9), 1 / sqrt(100.1)), (-1.0, 1.0)
    between_sizes = (0.0999, 0.1001), (-1.0, 1.0), (100 / 300.9, 100 / 300.1)
    above_half = (0.0, 0.01), (-1.0, 1.0), (0.6, 0.7)
    for box in (between_counts, between_sizes, above_half):
        assert WholeEvents(box).reach("p" if len(box) > 2 else "lam") == NO_EVENTS


@pytest.mark.parametrize("family", ["poisson", "binomial"])
def test_the_central_case_of_a_small_box_is_its_event(family):
    for one in events(family):
        box = tuple((float(x) - abs(x) * 1e-13, float(x) + abs(x) * 1e-13) for x in one.coordinates)
        case = WholeEvents(box).central_case()
        assert case.k == one.k and case.parameters == pytest.approx(one.parameters, rel=1e-11)


@pytest.mark.parametrize("floor", [FLOOR, F(1, 20)])
def test_beyond_the_last_column_the_upper_tail_is_under_the_floor(floor):
    pieces = region(approximation("III.2.2"), floor, COARSE).pieces
    beyond = [piece for piece in pieces if piece.box[2][1] == 1]
    assert beyond and all(isinstance(piece, Negligible) for piece in beyond)
    for piece in beyond:
        (_, epsilon), _, (w, _) = piece.box
        k = max(FIRST_K, int(epsilon**-2))
        largest = Binomial(int((k + 1) / w) - 1, F(1, 2)).sf(k)
        assert largest <= piece.exact.bounds()[1] < floor
        assert piece.exact.bounds()[0] <= 0


@pytest.mark.parametrize(
    ("f", "reason"),
    [
        (approximation("III.4.8"), "does not offer|grows"),
        (approximation("III.6.1"), "another k"),
        (approximation("lambda_4"), "grows"),
        (approximation("IV.2.1"), "hypergeometric"),
    ],
)
def test_a_formula_out_of_reach_is_refused_with_the_reason(f, reason):
    with pytest.raises(OutOfReachError, match=reason):
        region(f, FLOOR, COARSE)
