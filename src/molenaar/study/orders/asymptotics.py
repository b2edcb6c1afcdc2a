"""Measures, in mpmath, how an approximation's error falls, and whether stated terms describe it.

The error is taken at several points for two sizes, a factor of ten apart. Stated terms agree if
what remains after subtracting them falls faster than the last of them. A wrong coefficient leaves
a remainder that does not, so no tolerance on a ratio is needed.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product
from math import floor, log10, nan
from typing import NamedTuple

from mpmath import matrix, mpf

from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import Normal
from molenaar.distributions import Binomial, Distribution, Hypergeometric, Poisson
from molenaar.expressions import evaluate
from molenaar.parameters import rational, spell

DIGITS = 50
SIZES = (1_000, 10_000)
DEVIATES = (-2.3, -1.2, 0.5, 1.6, 2.7)
COUNTS = (0, 1, 3, 4, 6)
ORDER_SLACK = 0.1  # Between a measured order and a whole number.

xp = Precise(256)


class Point(NamedTuple):
    """An event at which an error is measured, with its exact P[X <= k]."""

    k: mpf
    parameters: dict[str, mpf]
    exact: mpf
    size: mpf  # The error falls as a power of this.
    weight: mpf  # The factor that turns a change of deviate or parameter into one of probability.
    symbols: dict[str, mpf]  # The values of the names in a stated term.


class Measurement(NamedTuple):
    """The powers of 1/size at which an error falls, and how well its last term fits."""

    order: float  # Of the error.
    ratio: float  # Of the measured coefficient to the last stated term, by least squares.
    remainder_order: float  # Of the error less the stated terms.


def _distribution(family: str, kind: str, symmetric: bool, size: int) -> Distribution:
    """A distribution near the limit in which approximations of this `kind` become exact.

    Its shape has nothing special about it, so that no term vanishes by accident.
    """
    p = Fraction(1, 2) if symmetric else Fraction(3, 10)
    match family, kind:
        case "poisson", _:
            return Poisson(size**2)
        case "binomial", "normal":
            return Binomial(size**2 * (4 if symmetric else 5), p)
        case "binomial", _:
            return Binomial(100 * size, Fraction(23, 1000 * size))
        case _, "normal":
            N = 30 * size**2
            return Hypergeometric(N // 5, p * N, N)
        case _, "poisson":
            return Hypergeometric(100 * size, 230 * size, 10_000 * size**2)
    return Hypergeometric(9, 30 * size, 100 * size)


@cache
def points(family: str, kind: str, symmetric: bool, size: int) -> list[Point]:
    """Five events of one size: at `DEVIATES` for a normal approximation, else at `COUNTS`."""
    distribution = _distribution(family, kind, symmetric, size)
    values = {name: xp.number(value) for name, value in distribution.parameters.items()}
    if family == "poisson":
        mean, variance, symbols = values["lam"], values["lam"], {}
    elif family == "binomial":
        n, p = values.values()
        mean, variance, symbols = n * p, n * p * (1 - p), {"p": p, "q": 1 - p}
    else:
        N = values["N"]
        n, r = values["n"] / N, values["r"] / N
        mean, variance = n * r * N, n * r * (1 - n) * (1 - r) * N
        symbols = {"n": n, "r": r, "m": 1 - n, "s": 1 - r, "t": n / r}
        symbols["skew"] = (1 - 2 * n) * (1 - 2 * r)
    events = []
    for k in (
        [floor(mean + z * xp.sqrt(variance)) for z in DEVIATES] if kind == "normal" else COUNTS
    ):
        exact = xp.ctx.mpf(distribution.cdf(k, digits=DIGITS))
        local = symbols | {"k": xp.number(k), "mu": mean}
        if kind == "normal":
            xi = xp.quantile(exact)
            scale, weight = xp.sqrt(variance), xp.phi(xi)
            local |= {"xi": xi, "Phi": exact, "phi": weight}
        elif kind == "poisson":
            scale, weight = values["n"], -xp.ctx.mpf(Poisson(mean).pmf(k))
        else:
            scale, weight = values["N"], xp.number(1)
        events.append(Point(local["k"], values, exact, scale, weight, local))
    return events


def shifted(f: Approximation) -> Approximation:
    """`f` with its unchosen constants moved off their defaults, where zeros could hide a fault."""
    free = {name: text for name, text in f.formula.constants.items() if name not in f.chosen}
    moved = {name: f"{text}+{Fraction(i + 2, 13)}" for i, (name, text) in enumerate(free.items())}
    return replace(f, chosen={**f.chosen, **moved})


def variants(f: Approximation) -> list[Approximation]:
    """`f` itself, and each combination of its choices with shifted constants."""
    choices = f.formula.choices
    combined = (dict(zip(choices, picks, strict=True)) for picks in product(*choices.values()))
    return list(
        dict.fromkeys([f, *(shifted(replace(f, chosen={**c, **f.chosen})) for c in combined)])
    )


def measure(
    f: Approximation,
    terms: Sequence[str] = (),
    *,
    symmetric: bool = False,
    of_deviate: bool = False,
    at_alpha: bool = False,
    ignoring: str = "",
) -> Measurement:
    """Measure the error of `f` against `terms`, the coefficients of size^-1, size^-2 and so on.

    `at_alpha` sets alpha to the tail at each point. `ignoring` is a term whose multiples are
    projected out, so that one coefficient of a polynomial can be judged apart from another.
    """
    formula = f.formula
    symmetric = symmetric or formula.symmetric_only
    errors, remainders = [], []
    for size in SIZES:
        here = points(formula.distribution, formula.kind, symmetric, size)
        error, symbols = zip(
            *(_error(f, point, of_deviate, at_alpha) for point in here), strict=True
        )
        remainder, last = xp.ctx.matrix(error), xp.ctx.zeros(len(here), 1)
        for order, term in enumerate(terms, 1):
            last = _values(term, symbols) / here[0].size ** order
            remainder -= last
        if ignoring:
            other = _values(ignoring, symbols)
            remainder, last = (v - _multiple(v, other) * other for v in (remainder, last))
        errors.append(xp.ctx.norm(error))
        remainders.append(xp.ctx.norm(remainder))
    ratio = 1 + float(_multiple(remainder, last)) if xp.ctx.norm(last) else nan
    return Measurement(_order(errors), ratio, _order(remainders))


def terms_agree(measured: Measurement, count: int) -> bool:
    """Whether the error less `count` stated terms falls at the next order."""
    return measured.remainder_order > count + 1 - 3 * ORDER_SLACK


def _error(
    f: Approximation, point: Point, of_deviate: bool, at_alpha: bool
) -> tuple[mpf, dict[str, mpf]]:
    """The error of the deviate, or that of the tail over its weight; and the terms' symbols."""
    if at_alpha:
        tail = min(point.exact, 1 - point.exact)
        f = replace(f, chosen={**f.chosen, "alpha": spell(rational("alpha", tail))})
    arranged = f.arranged(xp, point.k, point.parameters)
    symbols = point.symbols | f.constants(xp, arranged)
    if "alpha" in symbols:
        symbols["xa"] = -xp.quantile(symbols["alpha"])
    law = f.law(xp, arranged)
    if of_deviate and isinstance(law, Normal):
        return law.u - symbols["xi"], symbols
    return (law.tail(xp, False) - point.exact) / point.weight, symbols


def _values(term: str, symbols: Sequence[dict[str, mpf]]) -> matrix:
    """A stated term at each point."""
    return xp.ctx.matrix([evaluate(term, values, xp.number) for values in symbols])


def _multiple(vector: matrix, base: matrix) -> mpf:
    """The multiple of `base` that is nearest to `vector`, by least squares."""
    return xp.ctx.fdot(vector, base) / xp.ctx.fdot(base, base)


def _order(norms: list[mpf]) -> float:
    """The power of 1/size at which an error falls between the two sizes."""
    return log10(norms[0] / norms[1]) / log10(SIZES[1] / SIZES[0])
