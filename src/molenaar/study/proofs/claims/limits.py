"""The conclusions of section III.6 about n → ∞ at fixed np, decided in exact arithmetic.

For one k, each says that some polynomials in μ = np are positive where others are. No sign changes
between neighbouring roots, so one rational μ in each gap decides all of that gap.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import prod
from typing import NamedTuple, cast

from flint import acb, arb, fmpq, fmpq_poly

from molenaar.approximations.arithmetic.ball_numbers import integer, working
from molenaar.study import require
from molenaar.study.proofs.claims.expansions import MU, leading_error
from molenaar.study.proofs.claims.verdict import Verdict, holds, refuted

MAX_K = 30
_SCOPE = f"n → ∞, k ≤ {MAX_K}, every real np > 0 but the finitely many at which two sides tie"
_ONE = fmpq_poly([1])
_MOVED = fmpq(5, 4)  # A control puts this multiple of np into the limits on k.


class Statement(NamedTuple):
    """Where all of `given` are positive, so are all of `then`; with `only`, nowhere else."""

    given: list[fmpq_poly]
    then: list[fmpq_poly]
    only: bool = False


Claim = Callable[[int], list[Statement]]


def beats(k: int, i: int, j: int) -> fmpq_poly:
    """Return a polynomial in μ that is positive just where λ_i beats λ_j in the limit."""
    (order, own), (other_order, other) = (leading_error(f"lambda_{x}", k) for x in (i, j))
    if order == other_order:
        return other**2 - own**2
    return (1 if order > other_order else -1) * (own or _ONE) ** 2 * (other or _ONE) ** 2


def _over(k: int, i: int) -> fmpq_poly:
    """Positive where λ_i overestimates the distribution function."""
    return leading_error(f"lambda_{i}", k)[1]


def _above_root(side: fmpq_poly, square: fmpq_poly) -> list[fmpq_poly]:
    """side > √square."""
    return [side, side**2 - square]


def _left_of(k: int, quarters: int) -> list[fmpq_poly]:
    """k < -1 - μ/2 + √(quarters · μ²/4 + μ + 1)."""
    return [quarters * MU**2 / 4 + MU + 1 - (k + 1 + MU / 2) ** 2]


def _two_over_six(shift: int) -> Claim:
    """The second half of (v), from k = -(np + shift) + √(3n²p² + 4np + 4)."""

    def statements(k: int) -> list[Statement]:
        inside = [*_above_root(k + MU + shift, 3 * MU**2 + 4 * MU + 4), 2 * MU**2 - k**2]
        return [Statement(inside, [beats(k, 2, 6)], only=True)]

    return statements


def _strip(k: int) -> list[Statement]:
    """Conclusion (iv): λ₂ beats λ₃ only in a strip below np."""
    inside = [*_above_root(k + 1 - MU / 4, 9 * MU**2 / 16 - MU / 2 + 1), MU - k]
    return [Statement(inside, [beats(k, 2, 3)], only=True)]


CLAIMS: dict[str, Claim] = {
    "lambda_4_text": lambda k: [Statement([MU - 3 * k], [beats(k, 4, 3)], only=True)],
    "limit_i": lambda k: [Statement([], [beats(k, 5, i) for i in (1, 2, 3, 4, 6)])] if k else [],
    "limit_ii_a": lambda k: [Statement([MU - 3 * k], [beats(k, 4, 3)])],
    "limit_ii_b": lambda k: [Statement([], [beats(k, 6, 4)])] if k else [],  # At 0 they are one.
    "limit_iii": lambda k: [Statement([3 * k * MU - k**2 - MU**2], [beats(k, 3, 6)])],
    "limit_iv": _strip,
    "limit_v_a": lambda k: [Statement(_left_of(k, 5), [beats(k, 4, 2)], only=True)],
    "limit_v_b": _two_over_six(2),
    "limit_vi_a": lambda k: [Statement([MU - k], [_over(k, 1)], only=True)],
    "limit_vi_b": lambda k: [Statement(_left_of(k, 9), [_over(k, 2)], only=True)],
    "limit_vi_c": lambda k: [
        Statement([MU - 1 - k] if k else [], [_over(k, 5)]),
        Statement([k - MU], [-_over(k, 5)]),
    ],
}
# Three are read as they are meant: how, and what they would say to the letter.
LITERAL: dict[str, tuple[str, Claim]] = {
    "lambda_4_text": (
        "k < np/3",
        lambda k: [Statement([3 * k - MU], [beats(k, 4, 3)], only=True)],
    ),
    "limit_iii": (
        ".38 and 2.62 as (3 ± √5)/2 rounded",
        lambda k: [Statement([100 * k - 38 * MU, 262 * MU - 100 * k], [beats(k, 3, 6)])],
    ),
    "limit_v_b": ("-(np + 2) for -np + 2", _two_over_six(-2)),
}


def _between(low: arb, high: arb) -> fmpq:
    """A short decimal strictly between two balls."""
    require(low < high, "two roots are not told apart")
    scale = 1
    while True:
        point = fmpq(integer((low * scale).upper().floor()) + 1, scale)
        if low < point < high:
            return point
        scale *= 10


def sample_points(polynomials: list[fmpq_poly]) -> list[fmpq]:
    """Return a number in each gap between 0 and their positive roots, and one beyond them."""
    product = prod((x for x in polynomials if not x.is_zero()), start=_ONE)
    simple = product // product.gcd(product.derivative())
    with working():
        # The stubs of python-flint leave out the multiplicities.
        all_roots = cast(list[tuple[acb, int]], simple.numer().complex_roots())
        real = (root.real for root, _ in all_roots if root.imag.is_zero())
        roots = [root for root in real if not root <= 0]
        ends = [arb(0), *sorted(roots, key=float)]
        return [_between(low, high) for low, high in pairwise([*ends, ends[-1] + 2])]


def counterexamples(claim: Claim) -> Iterator[str]:
    """Yield, for k up to MAX_K, one np from each gap between roots in which the claim is false."""
    for k in range(MAX_K + 1):
        for given, then, only in claim(k):
            require(not any(x.is_zero() for x in then), f"the known terms tie at k = {k}")
            for mu in sample_points(given + then):
                inside, true = (all(x(mu) > 0 for x in side) for side in (given, then))
                if inside != true and (inside or only):
                    yield f"k = {k}, np = {float(mu):.10g}"


def _judged(claim: Claim) -> Verdict:
    if case := next(counterexamples(claim), None):
        return refuted(_SCOPE, f"By the exact leading terms of the errors it is false at {case}.")
    evidence = "The leading terms of the errors, as exact polynomials in np, have these signs."
    return holds(_SCOPE, evidence, ())


def _control(claim: Claim) -> tuple[str, Claim]:
    """Move the limits on k of a claim; if it has none, swap its rivals."""
    if any(statement.given for statement in claim(1)):
        return f"np in the limits on k times {_MOVED}", lambda k: [
            statement._replace(given=[limit(_MOVED * MU) for limit in statement.given])
            for statement in claim(k)
        ]
    return "the rivals swapped", lambda k: [
        statement._replace(then=[-lead for lead in statement.then]) for statement in claim(k)
    ]


def decided(key: str) -> Verdict:
    """Prove or refute the claim with this key, and run its negative control."""
    change, control = _control(CLAIMS[key])
    verdict = _judged(CLAIMS[key]).controlled(change, lambda: _judged(control))
    if key not in LITERAL:
        return verdict
    reading, literal = LITERAL[key]
    case = next(counterexamples(literal), None)
    to_the_letter = f"; to the letter it fails at {case}" if case else ""
    return verdict._replace(evidence=f"{verdict.evidence} We read {reading}{to_the_letter}.")
