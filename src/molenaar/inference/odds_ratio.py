"""The odds ratio of a 2×2 table, from Fisher's noncentral hypergeometric distribution."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import log, sqrt
from statistics import NormalDist
from typing import Any

from mpmath import mpf

from molenaar.distributions import Hypergeometric
from molenaar.distributions.precision import DIGITS, bits_for, context, rounded, to_mpf
from molenaar.distributions.summation import GUARD_BITS, weights
from molenaar.inference.decisions import first_true
from molenaar.parameters import rational

_BITS = bits_for(DIGITS)
_ctx = context(_BITS + 64)

# From the terms and the position of the observed count among them: a function and its slope.
Equation = Callable[[list[int], int], tuple[Any, Any]]


def estimate(null: Hypergeometric, a: int) -> mpf:
    """The odds ratio under which the observed count is the mean: the conditional MLE."""
    if null.first == null.last:
        return mpf("nan")
    if a in (null.first, null.last):
        return mpf(0) if a == null.first else mpf("inf")

    def mean_less_observed(terms: list[int], at: int) -> tuple[Any, Any]:
        total = _ctx.mpf(sum(terms))
        mean = sum(j * term for j, term in enumerate(terms, -at)) / total
        return mean, sum(j * j * term for j, term in enumerate(terms, -at)) / total - mean**2

    return _solve(null, a, mean_less_observed, shift=0)


def limit(null: Hypergeometric, a: int, alpha: Fraction, *, upper: bool) -> mpf:
    """The odds ratio at which P[X <= a] (the upper limit) or P[X >= a] equals alpha."""
    if a == (null.last if upper else null.first):
        return mpf("inf") if upper else mpf(0)
    sign = 1 if upper else -1
    if alpha > Fraction(1, 2):
        return limit(null, a + sign, 1 - alpha, upper=not upper)

    def log_tail(terms: list[int], at: int) -> tuple[Any, Any]:
        """Concave in the log odds ratio, so that Newton's method converges from anywhere."""
        start, tail = (0, terms[: at + 1]) if upper else (at, terms[at:])
        value = _ctx.log(_ctx.mpf(sum(tail)) / sum(terms) / to_mpf(_ctx, alpha))
        return value, start + _centre(tail) - _centre(terms)

    z = -NormalDist().inv_cdf(max(float(alpha), 1e-300))
    return _solve(null, a, log_tail, sign * z)


def _centre(terms: list[int]) -> Any:
    return _ctx.mpf(sum(j * term for j, term in enumerate(terms))) / sum(terms)


def _solve(null: Hypergeometric, a: int, equation: Equation, shift: float) -> mpf:
    """Newton's method on the log odds ratio, from `shift` standard errors off the sample's."""
    last = int(null.last)

    @lru_cache(maxsize=1)
    def at(log_odds: Any) -> tuple[Any, Any]:
        up, down = rational("odds", _ctx.exp(log_odds)).as_integer_ratio()

        def ratio(k: int) -> tuple[int, int]:
            numerator, denominator = null.ratio(k)
            return numerator * up, denominator * down

        mode = first_true(lambda k: int.__lt__(*ratio(k)), null.first, last - 1)
        bits = _BITS + GUARD_BITS
        while True:  # At extreme levels the observed term is so small that it needs more bits.
            start, terms = weights(ratio, null.first, mode, last, bits + 32)
            if 0 <= a - start < len(terms) and terms[a - start] >> (_BITS + GUARD_BITS):
                return equation(terms, a - start)
            bits *= 2

    doubled = [2 * x + 1 for x in (a, null.N - null.n - null.r + a, null.n - a, null.r - a)]
    sample = log(doubled[0] * doubled[1]) - log(doubled[2] * doubled[3])
    root = _ctx.findroot(
        lambda t: at(t)[0],
        sample + shift * sqrt(sum(2 / x for x in doubled)),
        df=lambda t: at(t)[1],
        solver="newton",
        tol=_ctx.mpf(10) ** -(DIGITS - 5),  # On the step; the error left is about its square.
        maxsteps=60,
    )
    return rounded(_ctx.exp(root), _BITS)
