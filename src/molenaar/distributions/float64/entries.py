"""All three distributions in one form, and the logarithm of a term in float64.

A term is a constant times the product of mean^count / count! over the entries of a table: one
entry for the Poisson distribution, successes and failures for the binomial, and the four of a
2×2 table for the hypergeometric. Every count differs from its mean by the same amount, up to
sign. Once that offset is known to full precision, nothing large cancels (Loader, 2000).
"""

from functools import cache
from math import log, pi
from typing import Any, NamedTuple

import numpy as np

from molenaar.distributions.float64.decimals import product, typed_excess
from molenaar.distributions.float64.special import atanh_series
from molenaar.distributions.precise.precision import context

SIGNS = np.array([[1.0], [-1.0], [-1.0], [1.0]])  # Whether each entry rises or falls with k.

# An offset multiplies rounding errors of 1e-16. Up to this size they do no harm.
_HARMLESS_OFFSET = 2000
_NEAR = (-1 / 3, 1 / 2)  # Of count/mean - 1.
_SERIES_TERMS = 11
_ABOVE_MINUS_ONE = -1 + 2.0**-53
_TABULATED = 4096
_STIRLING_FROM = 64


class Entries(NamedTuple):
    """Counts and means have a row for each entry, and a column for each value of k."""

    counts: Any
    means: Any
    offset: Any  # k minus the mean of X.
    constant: Any  # The margins' share of the logarithm of a term.

    @property
    def signs(self) -> Any:
        return SIGNS[: len(self.counts)]

    def at(self, index: Any) -> "Entries":
        return Entries(*(field.take(index, axis=-1) for field in self))

    def shifted(self, step: Any) -> "Entries":
        return self._replace(counts=self.counts + self.signs * step, offset=self.offset + step)

    def log_pmf(self) -> Any:
        return self.constant - (self._deviances() + stirling_rest(self.counts)).sum(axis=0)

    def _deviances(self) -> Any:
        """count · log(count/mean) - (count - mean), with an error of about 1e-16 offsets."""
        excess = self.signs * self.offset
        relative = excess / self.means
        found = self.counts * np.log1p(np.maximum(relative, _ABOVE_MINUS_ONE)) - excess
        if (large := np.abs(self.offset) > _HARMLESS_OFFSET).any():
            near = large & (relative > _NEAR[0]) & (relative < _NEAR[1])
            return np.where(near, self.near_deviances(), found)
        return found

    def near_deviances(self) -> Any:
        """The same to full relative precision, for counts within a factor 1.5 of their means."""
        excess = self.signs * self.offset
        relative = excess / self.means
        v = relative / (2 + relative)
        square = v * v
        return v * (excess + 2 * square * self.counts * atanh_series(square, _SERIES_TERMS))


def _stirling_series(x: Any) -> Any:
    u = 1 / (x * x)
    return (np.log(x) + log(2 * pi)) / 2 + (1 / 12 - u * (1 / 360 - u / 1260)) / x


@cache
def _stirling_table() -> Any:
    ctx = context(128)
    first = [float(ctx.loggamma(x + 1) - x * ctx.log(x) + x) for x in range(1, _STIRLING_FROM)]
    return np.r_[0, first, _stirling_series(np.arange(_STIRLING_FROM, _TABULATED + 1.0))]


def stirling_rest(x: Any) -> Any:
    """log x! - x log x + x, for whole x."""
    if x.max(initial=0) <= _TABULATED:
        return _stirling_table().take(x.astype(np.intp), mode="clip")
    if x.min() > _TABULATED:
        return _stirling_series(x)
    small = _stirling_table().take(np.minimum(x, _TABULATED).astype(np.intp))
    return np.where(x <= _TABULATED, small, _stirling_series(x))


def _lost(value: Any, excess: Any, index: Any) -> Any:
    """What the parameter exceeds its float by. A NaN in `excess` asks for the decimal typed."""
    if np.isnan(excess).all():
        return typed_excess(value[index])
    lost = np.broadcast_to(excess, value.shape)[index]
    typed = np.isnan(lost)
    lost[typed] = typed_excess(value[index][typed])
    return lost


# These three take whole numbers below 2**53, a k in the support, and a positive variance.


def poisson(k: Any, lam: Any, excess: Any = 0.0) -> Entries:
    offset = k - lam
    if (delicate := np.flatnonzero(np.abs(offset) + np.sqrt(lam) > _HARMLESS_OFFSET)).size:
        offset[delicate] -= _lost(lam, excess, delicate)
    return Entries(k[None], lam[None], offset, np.zeros_like(k))


def binomial(k: Any, n: Any, p: Any, excess: Any = 0.0) -> Entries:
    mean, q = n * p, 1 - p
    offset = k - mean
    reach = np.abs(offset) + np.sqrt(mean * q) + 1
    if (delicate := np.flatnonzero(reach > _HARMLESS_OFFSET * q)).size:
        lost = _lost(p, excess, delicate)
        offset[delicate] -= product(n[delicate], p[delicate])[1] + n[delicate] * lost
        q[delicate] -= lost
    return Entries(np.array([k, n - k]), np.array([mean, n * q]), offset, stirling_rest(n))


def hypergeometric(k: Any, n: Any, r: Any, N: Any) -> Entries:
    m, s = N - n, N - r
    (first, first_error), (second, second_error) = product(k, N), product(n, r)
    return Entries(
        counts=np.array([k, n - k, r - k, m - (r - k)]),
        means=np.array([second, n * s, m * r, m * s]) / N,
        offset=((first - second) + (first_error - second_error)) / N,
        constant=margins_share(n, m, r, s, N),
    )


def margins_share(n: Any, m: Any, r: Any, s: Any, N: Any) -> Any:
    return stirling_rest(np.array([n, m, r, s])).sum(axis=0) - stirling_rest(N)
