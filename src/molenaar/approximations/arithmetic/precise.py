"""The arithmetic of single numbers in mpmath, at any precision."""

from math import inf

from mpmath import mpf

from molenaar.approximations.arithmetic import precise_special as special
from molenaar.approximations.arithmetic.protocol import ArithmeticOf
from molenaar.approximations.arithmetic.remainders import precise_remainders
from molenaar.distributions import Poisson
from molenaar.distributions.distribution import MAX_VARIANCE
from molenaar.distributions.precise.precision import context, to_mpf
from molenaar.distributions.precise.smooth import Walk, is_long, smooth_sums
from molenaar.parameters import rational, whole
from molenaar.typing import Rational

_BEYOND_ANY_TAIL = 1e100  # Past this deviate even the exponent of the tail overflows in mpmath.


class Precise(ArithmeticOf[mpf]):
    """Numbers of `bits` bits, in a context of their own: mpmath's global one is left alone."""

    def __init__(self, bits: int) -> None:
        self.ctx = ctx = context(bits)
        self.nan = ctx.nan

    def number(self, value: Rational) -> mpf:
        return to_mpf(self.ctx, value)

    def frac(self, numerator: int, denominator: int) -> mpf:
        return self.ctx.mpf(numerator) / denominator

    def where(self, condition: bool, yes: mpf, no: mpf) -> mpf:
        return yes if condition else no

    def isfinite(self, x: mpf) -> bool:
        return self.ctx.isfinite(x)

    def floor(self, x: mpf) -> mpf:
        return self.ctx.floor(x)

    def gamma(self, x: mpf) -> mpf:
        return self.nan if self.ctx.isnpint(x) else self.ctx.gamma(x)

    def sqrt(self, x: mpf) -> mpf:
        return self.ctx.sqrt(x) if x >= 0 else self.nan

    def power(self, x: mpf, numerator: int, denominator: int) -> mpf:
        return self.ctx.root(x, denominator) ** numerator if x >= 0 else self.nan

    def log(self, x: mpf) -> mpf:
        return self.ctx.log(x) if x >= 0 else self.nan

    def exp(self, x: mpf) -> mpf:
        """e^x, taken as 0 or infinite for huge x: mpmath would never finish exp(exp(exp(9)))."""
        return self.ctx.exp(self.ctx.inf * x if abs(x) > _BEYOND_ANY_TAIL else x)

    def log1p(self, x: mpf) -> mpf:
        return self.ctx.log1p(x) if x >= -1 else self.nan

    def asin(self, x: mpf) -> mpf:
        return self.ctx.asin(x) if abs(x) <= 1 else self.nan

    def Phi(self, u: mpf) -> mpf:
        if abs(u) > _BEYOND_ANY_TAIL:
            return self.ctx.mpf(int(u > 0))
        return self.ctx.erfc(-u / self.ctx.sqrt(2)) / 2

    def phi(self, u: mpf) -> mpf:
        return self.ctx.zero if abs(u) > _BEYOND_ANY_TAIL else self.ctx.npdf(u)

    def quantile(self, P: mpf) -> mpf:
        if not 0 < P < 1:
            return self.ctx.inf * (2 * P - 1) if P in (0, 1) else self.nan
        wide = context(self.ctx.prec - self.ctx.mag(P))  # 2P - 1 must keep a small P.
        return self.ctx.sqrt(2) * self.ctx.mpf(wide.erfinv(2 * wide.mpf(P) - 1))

    def deviance(self, z: mpf) -> tuple[mpf, mpf]:
        return special.precise_deviance(self.ctx, z) if z >= 0 else (self.nan, self.nan)

    def deviance_remainders(self, z: mpf) -> tuple[mpf, mpf]:
        return precise_remainders(self.ctx, z) if z > 0 else (self.nan, self.nan)

    def incomplete_beta(self, a: mpf, b: mpf, x: mpf) -> mpf:
        if not 0 <= x <= 1:
            return self.nan
        if 0 < x < 1:
            # The continued fraction needs ever more steps near the mean as the variance grows.
            mirrored = x * (a + b) > a
            tail = self._long_beta(b, a, 1 - x) if mirrored else self._long_beta(a, b, x)
            if tail is not None:
                return 1 - tail if mirrored else tail
        return special.precise_beta(self.ctx, a, b, x)

    def _long_beta(self, a: mpf, b: mpf, x: mpf) -> mpf | None:
        """I_x(a, b) as binomial terms from a upwards (DLMF 8.17.21), if very many of them count."""
        bits = self.ctx.prec
        if not (bits < min(a, b) and self.isfinite(a + b)):
            return None
        rising, falling, chance = rational("a", a) + 1, rational("b", b) - 1, rational("x", x)
        ratio = falling * chance / (rising * (1 - chance))
        walk = Walk(ratio.as_integer_ratio(), (rising,), (falling,))
        if not is_long(walk, bits):
            return None
        wide = context(bits + self.ctx.mag(a + b) + 32)
        a, b, x = map(wide.mpf, (a, b, x))
        log_choose = wide.loggamma(a + b) - wide.loggamma(a + 1) - wide.loggamma(b)
        first = wide.exp(log_choose + a * wide.log(x) + (b - 1) * wide.log1p(-x))
        return self.ctx.mpf(wide.ldexp(first * smooth_sums(walk, bits)[0], -bits))

    def poisson_tail(self, upper: bool, k: mpf, lam: mpf) -> mpf:
        if not lam >= 0:
            return self.nan
        _check_variance(lam)
        point = whole("k", k)
        low, high = (point + 1, inf) if upper else (-inf, point)
        return self.ctx.mpf(Poisson(lam).mass_in_bits(low, high, self.ctx.prec))

    def binomial_tail(self, upper: bool, k: mpf, n: mpf, p: mpf) -> mpf:
        if not (0 <= p <= 1 and self.isfinite(k + n)):
            return self.nan
        if k <= -1 or k >= n:
            return self.ctx.mpf(int(upper == (k <= -1)))
        _check_variance(n * p * (1 - p))
        if upper:
            return self.incomplete_beta(k + 1, n - k, p)
        return self.incomplete_beta(n - k, k + 1, 1 - p)


def _check_variance(variance: mpf) -> None:
    if variance > MAX_VARIANCE:
        raise ValueError(
            f"the parameters give the approximating distribution a variance above "
            f"{MAX_VARIANCE:.0e}, the limit in mpmath; use a normal approximation"
        )
