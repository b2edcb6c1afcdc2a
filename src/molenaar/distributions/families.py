"""The three distributions, with Molenaar's parameters (equations I.1.1 to I.1.3)."""

from fractions import Fraction
from math import floor, inf
from typing import Any

from mpmath import mpf

from molenaar.distributions.distribution import Distribution
from molenaar.distributions.precise.precision import to_mpf
from molenaar.distributions.precise.summation import Counts
from molenaar.parameters import Number, quoted, rational, whole


class Poisson(Distribution):
    """P[X = k] = exp(-lam) lam^k / k!.

    >>> round(float(Poisson(lam=2).cdf(1)), 4)
    0.406
    """

    family = "poisson"
    parameter_names = ("lam",)

    def __init__(self, lam: Number) -> None:
        (self.lam,) = self.checked(lam)
        self._lam = self.lam.as_integer_ratio()
        super().__init__(0, inf if self.lam else 0, floor(self.lam), self.lam)

    @staticmethod
    def checked(lam: Number) -> tuple[Fraction]:
        rate = rational("lam", lam)
        if rate < 0:
            raise ValueError(f"lam must be at least 0, not {quoted(lam)}")
        return (rate,)

    def ratio(self, k: int) -> tuple[int, int]:
        return self._lam[0], self._lam[1] * (k + 1)

    def counts(self, k: int) -> Counts:
        return (k,), ()

    def log_pmf(self, ctx: Any, k: int) -> mpf:
        lam = to_mpf(ctx, self.lam)
        return k * ctx.log(lam) - lam - ctx.loggamma(k + 1)


class Binomial(Distribution):
    """P[X = k] = C(n, k) p^k (1 - p)^(n - k).

    >>> round(float(Binomial(n=10, p="1/2").cdf(2)), 4)
    0.0547
    """

    family = "binomial"
    parameter_names = ("n", "p")

    def __init__(self, n: Number, p: Number) -> None:
        self.n, self.p = self.checked(n, p)
        self._odds = self.p.numerator, self.p.denominator - self.p.numerator
        super().__init__(
            first=self.n if self.p == 1 else 0,
            last=self.n if self.p else 0,
            mode=min(floor((self.n + 1) * self.p), self.n),
            variance=self.n * self.p * (1 - self.p),
        )

    @staticmethod
    def checked(n: Number, p: Number) -> tuple[int, Fraction]:
        trials, chance = whole("n", n, least=0), rational("p", p)
        if not 0 <= chance <= 1:
            raise ValueError(f"p must lie between 0 and 1, not {quoted(p)}")
        return trials, chance

    def ratio(self, k: int) -> tuple[int, int]:
        return (self.n - k) * self._odds[0], (k + 1) * self._odds[1]

    def counts(self, k: int) -> Counts:
        return (k,), (self.n - k,)

    def log_pmf(self, ctx: Any, k: int) -> mpf:
        log_p, log_q = ctx.log(to_mpf(ctx, self.p)), ctx.log(to_mpf(ctx, 1 - self.p))
        return _log_choose(ctx, self.n, k) + k * log_p + (self.n - k) * log_q


class Hypergeometric(Distribution):
    """P[X = k] = C(r, k) C(N - r, n - k) / C(N, n): n draws, r marked, N in all.

    >>> round(float(Hypergeometric(n=20, r=80, N=200).cdf(3)), 4)
    0.0121
    """

    family = "hypergeometric"
    parameter_names = ("n", "r", "N")

    def __init__(self, n: Number, r: Number, N: Number) -> None:
        self.n, self.r, self.N = n, r, N = self.checked(n, r, N)
        self._rest = N - n - r + 1
        super().__init__(
            first=max(0, n + r - N),
            last=min(n, r),
            mode=(n + 1) * (r + 1) // (N + 2),
            variance=Fraction(n * r * (N - n) * (N - r), max(1, N * N * (N - 1))),
        )

    @staticmethod
    def checked(n: Number, r: Number, N: Number) -> tuple[int, int, int]:
        draws, marked, total = whole("n", n, 0), whole("r", r, 0), whole("N", N, 0)
        for name, margin in (("n", draws), ("r", marked)):
            if margin > total:
                raise ValueError(f"{name} must be at most N = {total}, not {margin}")
        return draws, marked, total

    def ratio(self, k: int) -> tuple[int, int]:
        return (self.n - k) * (self.r - k), (k + 1) * (self._rest + k)

    def counts(self, k: int) -> Counts:
        return (k, self._rest + k - 1), (self.n - k, self.r - k)

    def log_pmf(self, ctx: Any, k: int) -> mpf:
        n, r, N = self.n, self.r, self.N
        return _log_choose(ctx, r, k) + _log_choose(ctx, N - r, n - k) - _log_choose(ctx, N, n)


def _log_choose(ctx: Any, n: int, k: int) -> mpf:
    return ctx.loggamma(n + 1) - ctx.loggamma(k + 1) - ctx.loggamma(n - k + 1)


FAMILIES: dict[str, Any] = {kind.family: kind for kind in (Poisson, Binomial, Hypergeometric)}
