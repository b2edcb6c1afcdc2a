"""The three distributions, with Molenaar's parameters (equations I.1.1 to I.1.3)."""

from fractions import Fraction
from math import floor, inf
from typing import Any

from mpmath import MPContext, mpf

from molenaar.distributions.distribution import Distribution
from molenaar.distributions.precise.precision import to_mpf
from molenaar.distributions.precise.summation import Counts
from molenaar.parameters import Number, closed_unit, quoted, rational, whole


class Poisson(Distribution):
    """The Poisson distribution, P[X = k] = exp(-lam) lam^k / k!.

    The methods give probabilities to 30 digits, their logarithms, and quantiles. A parameter may be
    an int, a `Fraction`, text such as "1/3", or a float, which means the decimal that was typed.

    Parameters
    ----------
    lam : number
        The mean.

    Raises
    ------
    ValueError
        If lam is negative or not a finite number, or the variance is above 1e30.

    See Also
    --------
    molenaar.exact : The same in float64, for arrays of parameters.

    References
    ----------
    Molenaar (1970), equation I.1.1.

    Examples
    --------
    >>> from mpmath import nstr
    >>> nstr(Poisson(lam=2).cdf(1), 20)
    '0.40600584970983807568'
    """

    family = "poisson"
    parameter_names = ("lam",)

    def __init__(self, lam: Number) -> None:
        (self.lam,) = self.checked(lam)
        self._lam = self.lam.as_integer_ratio()
        super().__init__(*self.support(self.lam), mode=floor(self.lam), variance=self.lam)

    @staticmethod
    def checked(lam: Number) -> tuple[Fraction]:
        rate = rational("lam", lam)
        if rate < 0:
            raise ValueError(f"lam must be at least 0, not {quoted(lam)}")
        return (rate,)

    @staticmethod
    def support(lam: Fraction) -> tuple[int, float]:
        return 0, inf if lam else 0

    def ratio(self, k: int) -> tuple[int, int]:
        return self._lam[0], self._lam[1] * (k + 1)

    def counts(self, k: int) -> Counts:
        return (k,), ()

    def log_pmf(self, ctx: MPContext, k: int) -> mpf:
        lam = to_mpf(ctx, self.lam)
        return k * ctx.log(lam) - lam - ctx.loggamma(k + 1)


class Binomial(Distribution):
    """The binomial distribution, P[X = k] = C(n, k) p^k (1 - p)^(n - k).

    The methods give probabilities to 30 digits, their logarithms, and quantiles. A parameter may be
    an int, a `Fraction`, text such as "1/3", or a float, which means the decimal that was typed.

    Parameters
    ----------
    n : whole number
        The number of trials.
    p : number
        The probability of success.

    Raises
    ------
    ValueError
        If n is negative or not whole, p is outside [0, 1], or the variance is above 1e30.

    See Also
    --------
    molenaar.exact : The same in float64, for arrays of parameters.

    References
    ----------
    Molenaar (1970), equation I.1.2.

    Examples
    --------
    >>> from mpmath import nstr
    >>> nstr(Binomial(n=10, p="1/2").cdf(2), 20)
    '0.0546875'
    """

    family = "binomial"
    parameter_names = ("n", "p")

    def __init__(self, n: Number, p: Number) -> None:
        self.n, self.p = self.checked(n, p)
        self._odds = self.p.numerator, self.p.denominator - self.p.numerator
        super().__init__(
            *self.support(self.n, self.p),
            mode=min(floor((self.n + 1) * self.p), self.n),
            variance=self.n * self.p * (1 - self.p),
        )

    @staticmethod
    def checked(n: Number, p: Number) -> tuple[int, Fraction]:
        return whole("n", n, least=0), closed_unit("p", p)

    @staticmethod
    def support(n: int, p: Fraction) -> tuple[int, float]:
        return n if p == 1 else 0, n if p else 0

    def ratio(self, k: int) -> tuple[int, int]:
        return (self.n - k) * self._odds[0], (k + 1) * self._odds[1]

    def counts(self, k: int) -> Counts:
        return (k,), (self.n - k,)

    def log_pmf(self, ctx: MPContext, k: int) -> mpf:
        log_p, log_q = ctx.log(to_mpf(ctx, self.p)), ctx.log(to_mpf(ctx, 1 - self.p))
        return _log_choose(ctx, self.n, k) + k * log_p + (self.n - k) * log_q


class Hypergeometric(Distribution):
    """The hypergeometric distribution, P[X = k] = C(r, k) C(N - r, n - k) / C(N, n).

    The methods give probabilities to 30 digits, their logarithms, and quantiles. A parameter may be
    an int, a `Fraction`, text such as "1/3", or a float, which means the decimal that was typed.

    Parameters
    ----------
    n : whole number
        The number of items drawn.
    r : whole number
        The number of marked items.
    N : whole number
        The number of items in all.

    Raises
    ------
    ValueError
        If a parameter is negative or not whole, n or r exceeds N, or the variance is above 1e30.

    See Also
    --------
    molenaar.exact : The same in float64, for arrays of parameters.

    References
    ----------
    Molenaar (1970), equation I.1.3.

    Examples
    --------
    >>> from mpmath import nstr
    >>> nstr(Hypergeometric(n=20, r=80, N=200).cdf(3), 20)
    '0.012105850012275884339'
    """

    family = "hypergeometric"
    parameter_names = ("n", "r", "N")

    def __init__(self, n: Number, r: Number, N: Number) -> None:
        self.n, self.r, self.N = n, r, N = self.checked(n, r, N)
        self._rest = N - n - r + 1
        super().__init__(
            *self.support(n, r, N),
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

    @staticmethod
    def support(n: int, r: int, N: int) -> tuple[int, float]:
        return max(0, n + r - N), min(n, r)

    def ratio(self, k: int) -> tuple[int, int]:
        return (self.n - k) * (self.r - k), (k + 1) * (self._rest + k)

    def counts(self, k: int) -> Counts:
        return (k, self._rest + k - 1), (self.n - k, self.r - k)

    def log_pmf(self, ctx: MPContext, k: int) -> mpf:
        n, r, N = self.n, self.r, self.N
        return _log_choose(ctx, r, k) + _log_choose(ctx, N - r, n - k) - _log_choose(ctx, N, n)


def _log_choose(ctx: MPContext, n: int, k: int) -> mpf:
    return ctx.loggamma(n + 1) - ctx.loggamma(k + 1) - ctx.loggamma(n - k + 1)


FAMILIES: dict[str, Any] = {kind.family: kind for kind in (Poisson, Binomial, Hypergeometric)}
