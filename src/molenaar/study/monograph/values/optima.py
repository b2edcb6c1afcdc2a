"""The constants that the monograph calls optimal, found by solving for a zero of the error.

A normal approximation errs by φ(ξ) times a series in 1/sd, where ξ is the exact deviate. Here the
standard deviation is 1e20, so the error itself, in mpmath, shows the first term that does not
vanish. The exact deviate comes from the expansions II.2.2, III.2.1 and IV.2.5, whose orders are
checked.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from mpmath import mpf
from scipy.optimize import brentq
from scipy.special import ndtr

from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arrangement import ARRANGE, Arranged
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import as_law
from molenaar.parameters import rational

xp = Precise(640)
_SD = xp.number(10**20)
_NO_ZERO = 0.7  # A ξ at which none of the error terms vanishes.
_EXPANSIONS = {"poisson": "II.2.2", "binomial": "III.2.1", "hypergeometric": "IV.2.5"}

Shape = tuple[str, ...]  # Nothing for the Poisson distribution; p; or n/N and r/N.


@cache
def _point(family: str, shape: Shape, xi: mpf) -> Arranged:
    """The parameters of a huge distribution of this shape, and the real k with exact deviate xi."""
    fractions = [xp.number(Fraction(text)) for text in shape]
    size = _SD**2 / xp.ctx.fprod(x * (1 - x) for x in fractions)
    if family == "hypergeometric":
        parameters = [fractions[0] * size, fractions[1] * size, size]
    else:
        parameters = [size, *fractions]
    expansion = approximation(_EXPANSIONS[family]).formula.function
    mean = size * xp.ctx.fprod(fractions)
    z = xp.ctx.findroot(lambda z: expansion(xp, mean + z * _SD, *parameters) - xi, xi, tol=1e-110)
    return ARRANGE[family](xp, mean + z * _SD, *parameters)


def coefficient(f: Approximation, order: int, xi: mpf, shape: Shape = (), **constants: mpf) -> mpf:
    """The coefficient of φ(ξ)/sd^order in the error, if the terms before it vanish."""
    at = _point(f.formula.distribution, shape, xp.ctx.mpf(xi))
    law = as_law(f.formula.function(xp, at.k, **at.parameters, **(f.constants(xp, at) | constants)))
    return (law.tail(xp, False) - xp.Phi(xi)) / xp.phi(xi) * _SD**order


def _solve(equations: Callable[..., mpf], start: Sequence[float]) -> list[float]:
    root = xp.ctx.findroot(equations, list(start), solver="mdnewton", tol=1e-32)
    return [float(x) for x in root]


def optimal(
    label: str,
    *names: str,
    xi2: float,
    order: int,
    shapes: Sequence[Shape] = ((),),
    tied: Callable[..., dict[str, mpf]] = lambda *values: {},
    start: float = 0.25,
) -> dict[str, float]:
    """The named constants that remove the error term of this order at ξ² = xi2, in each shape.

    `tied` gives further constants as functions of those. The solver sets out from `start`.
    """
    f, xi = approximation(label), xp.sqrt(xp.number(rational("xi2", xi2)))

    def equations(*values: mpf) -> list[mpf]:
        constants = dict(zip(names, values, strict=True)) | tied(*values)
        return [coefficient(f, order, xi, shape, **constants) for shape in shapes]

    return dict(zip(names, _solve(equations, [start] * len(shapes)), strict=True))


def best_at(label: str, *, order: int, start: float, shape: Shape = ()) -> float:
    """The ξ near `start` at which the error term of this order vanishes."""
    f = approximation(label)
    return _solve(lambda xi: [coefficient(f, order, xi, shape)], [start])[0]


def highest_coefficient(label: str, *, order: int, degree: int) -> float:
    """The coefficient of ξ^degree in an error term that is a polynomial of that degree."""
    f = approximation(label)
    values = [coefficient(f, order, xp.number(xi)) for xi in range(degree + 1)]
    return float(xp.ctx.difference(values, degree) / xp.ctx.factorial(degree))


def equally_good(first: str, second: str, *, between: tuple[float, float]) -> float:
    """The ξ at which two error terms of order 1 are equal in size."""
    f, g = approximation(first), approximation(second)
    return brentq(
        lambda xi: float(abs(coefficient(f, 1, xi)) - abs(coefficient(g, 1, xi))), *between
    )


def term_ratio(first: str, second: str, *, order: int, shape: Shape = ()) -> float:
    """The first formula's leading error term over the second's, where the two are proportional."""
    a, b = (coefficient(approximation(f), order, _NO_ZERO, shape) for f in (first, second))
    return float(a / b)


def offset_and_divisor(name: str, at: Callable[[int], float]) -> dict[str, float]:
    """The sizes of a and b in a constant ±(ξ² ± a)/b, which `at` gives for each ξ²."""
    at_1 = at(1)
    slope = at(2) - at_1
    return {f"offset in {name}": abs(at_1 / slope - 1), f"divisor in {name}": abs(1 / slope)}


def for_each_square(
    label: str, name: str, *, squares: Sequence[int], order: int, shape: Shape = ()
) -> dict[str, float]:
    """The optimal value of one constant at each ξ²."""
    return {
        f"ξ² = {xi2}": optimal(label, name, xi2=xi2, order=order, shapes=[shape])[name]
        for xi2 in squares
    }


def square_and_tail(xi: float) -> dict[str, float]:
    """A deviate as the text quotes it: its square, and the normal tail beyond it."""
    return {"ξ²": xi**2, "tail": ndtr(-xi)}
