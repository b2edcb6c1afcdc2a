"""The arithmetic of the transcription, and the exact distribution functions that it uses."""

from fractions import Fraction
from functools import cache

import mpmath

mp = mpmath.mp.clone()
mp.dps = 70
Phi, phi, log, cbrt = mp.ncdf, mp.npdf, mp.log, mp.cbrt

TRANSCRIBED = {}


class UndefinedError(Exception):
    """The formula has no real value here."""


def equation(identifier=None):
    def enter(function):
        TRANSCRIBED[identifier or function.__name__] = function
        return function

    return enter


def Q(text):
    exact = Fraction(text)
    return mp.mpf(exact.numerator) / exact.denominator


HALF, THIRD, QUARTER, ALPHA = Q("1/2"), Q("1/3"), Q("1/4"), Q("0.05")


def sqrt(x):
    if x < 0:
        raise UndefinedError
    return mp.sqrt(x)


@cache
def xi_squared(alpha):
    return 2 * mp.erfinv(1 - 2 * alpha) ** 2


def T(z):
    return 0 if abs(z - 1) < 1e-60 else (1 - z**2 + 2 * z * log(z)) / (1 - z) ** 2


def F(lam, k):
    """II.1.1."""
    if lam < 0:
        raise UndefinedError
    term = total = mp.exp(-lam)
    for j in range(1, int(k) + 1):
        term *= lam / j
        total += term
    return total


def G(n, p, k):
    """III.1.1."""
    if not 0 <= p <= 1:
        raise UndefinedError
    if k < 0 or k >= n:
        return mp.mpf(k >= 0)
    term = total = (1 - p) ** n
    for j in range(1, int(k) + 1):
        term *= (n - j + 1) * p / (j * (1 - p))
        total += term
    return total
