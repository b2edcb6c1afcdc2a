"""The odds ratio of a 2×2 table, from Fisher's noncentral hypergeometric distribution.

The estimate and the confidence limits are roots in the log odds ratio, found by Newton's method.
The sums are those of the 30-digit tails, with each ratio of terms multiplied by the odds ratio.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache, partial
from statistics import NormalDist

from mpmath import mpf

from molenaar.distributions import Hypergeometric
from molenaar.distributions.distribution import MAX_VARIANCE
from molenaar.distributions.precise.precision import DIGITS, bits_for, rounded, to_mpf
from molenaar.distributions.quantiles import first_true

_BITS = bits_for(DIGITS)
_SUM_BITS = _BITS + 16
_LAST_STEP = 1e-22  # In standard errors. The error left after it is about its square.


class _Noncentral:
    """The terms of the null distribution, each times the odds ratio to the power k.

    Sums are Σ (k - a)**p · term for p = 0, 1, ..., where a is the observed count, in a common unit.
    """

    def __init__(
        self, null: Hypergeometric, a: int, log_pmf: Callable[[int], mpf], log_odds: mpf
    ) -> None:
        self.null, self.a, self.log_pmf, self.log_odds = null, a, log_pmf, log_odds
        self.ctx = log_odds.context
        mantissa, exponent = map(int, self.ctx.exp(log_odds).man_exp)
        self.odds = mantissa << max(0, exponent), 1 << max(0, -exponent)
        self.mode = first_true(lambda k: int.__lt__(*self.ratio(k)), null.first, null.last - 1)

    def ratio(self, k: int) -> tuple[int, int]:
        numerator, denominator = self.null.ratio(k)
        return numerator * self.odds[0], denominator * self.odds[1]

    def outward(self, k: int, step: int, count: int) -> list[mpf]:
        """The sums from k on, in a direction that leads away from the mode."""
        if not self.null.first <= k <= self.null.last:
            return [0] * count
        ctx, offset = self.ctx, k - self.a
        term = ctx.exp(self.log_pmf(k) - self.log_pmf(self.a) + offset * self.log_odds)
        sums = self.null.outward_sums(self.ratio, k, step, _SUM_BITS, count)
        moved = [sums[0], offset * sums[0] + step * sums[1]]
        if count > 2:
            moved.append(offset**2 * sums[0] + 2 * offset * step * sums[1] + sums[2])
        return [term * x for x in moved]

    def total(self, count: int) -> list[mpf]:
        halves = self.outward(self.mode, -1, count), self.outward(self.mode + 1, 1, count)
        return [below + above for below, above in zip(*halves, strict=True)]


# Gives the step of Newton's method, to be subtracted from the log odds ratio.
Step = Callable[[_Noncentral], mpf]


def estimate(null: Hypergeometric, a: int) -> mpf:
    """The odds ratio under which the observed count is the mean: the conditional MLE."""
    if null.first == null.last:
        return mpf("nan")
    if a in (null.first, null.last):
        return mpf(0) if a == null.first else mpf("inf")

    def mean_over_variance(law: _Noncentral) -> mpf:
        total, first, second = law.total(3)
        return first / (second - first**2 / total)

    return _solve(null, a, mean_over_variance, shift=0)


def limit(null: Hypergeometric, a: int, alpha: Fraction, *, upper: bool) -> mpf:
    """The odds ratio at which P[X <= a] (the upper limit) or P[X >= a] equals alpha."""
    if a == (null.last if upper else null.first):
        return mpf("inf") if upper else mpf(0)
    sign = 1 if upper else -1
    if alpha > Fraction(1, 2):
        return limit(null, a + sign, 1 - alpha, upper=not upper)

    def log_tail_over_slope(law: _Noncentral) -> mpf:
        """Newton's step. The log tail is concave in the log odds ratio, so any start converges."""
        total = law.total(2)
        if sign * (law.mode - a) >= 0:
            tail = law.outward(a, -sign, 2)
        else:
            tail = [x - y for x, y in zip(total, law.outward(a + sign, sign, 2), strict=True)]
        excess = law.ctx.log(tail[0] / total[0] / to_mpf(law.ctx, alpha))
        return excess / (tail[1] / tail[0] - total[1] / total[0])

    z = -NormalDist().inv_cdf(max(float(alpha), 1e-300))
    return _solve(null, a, log_tail_over_slope, sign * z)


def _solve(null: Hypergeometric, a: int, step: Step, shift: float) -> mpf:
    """Newton's method on the log odds ratio, from `shift` standard errors off the sample's."""
    ctx = null.context(a, _SUM_BITS)
    (x, w), (y, z) = ([ctx.mpf(count) + 0.5 for count in pair] for pair in null.counts(a))
    sample, error = ctx.log(x * w / (y * z)), ctx.sqrt(1 / x + 1 / y + 1 / z + 1 / w)
    if error**-2 > MAX_VARIANCE:
        raise ValueError(
            f"table has a variance above {MAX_VARIANCE:.0e} at its own odds ratio, the limit for "
            f"exact values"
        )
    log_pmf = cache(partial(null.log_pmf, ctx))

    @lru_cache(maxsize=1)
    def standard_step(u: mpf) -> mpf:
        return step(_Noncentral(null, a, log_pmf, sample + u * error)) / error

    root = ctx.findroot(
        standard_step, shift, df=lambda _: 1, solver="newton", tol=_LAST_STEP, maxsteps=60
    )
    return rounded(ctx.exp(sample + root * error), _BITS)
