"""What Tables II.6.1, III.7.1 and IV.5.1 recommend for given parameters."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from molenaar.distributions import Binomial, Distribution, Hypergeometric, Poisson

# Table III.7.1 gives its limits for these n only. Between them we interpolate in log n, and
# outside them we keep the nearest.
ADVISED_N = (3, 30, 300)
CLOSE_TO_HALF_FROM = (0.25, 0.40, 0.46)
QUICK_POISSON_UP_TO = (0.4, 0.3, 0.2)
ACCURATE_POISSON_UP_TO = (0.4, 0.24, 0.12)

EVEN_MIDDLE_FROM = 15  # From this λ on, the middle of Table II.6.1 is .06 to .94.


class Advice(NamedTuple):
    """One recommendation: a formula, what it is for, and perhaps for which probabilities."""

    purpose: str
    label: str
    middle: tuple[float, float] | None = None  # Bounds on P[X <= k] between middle and tails.
    for_tails: bool = False


def advice(d: Distribution) -> tuple[str, list[Advice]]:
    """The table that applies, and its recommendations."""
    if isinstance(d, Poisson):
        return "II.6.1", _poisson(d.lam)
    if isinstance(d, Binomial):
        return "III.7.1", _mirrored(_binomial(d.n, min(d.p, 1 - d.p)), 2 * d.p > 1)
    assert isinstance(d, Hypergeometric)
    items = _hypergeometric(max(min(d.n, d.N - d.n), min(d.r, d.N - d.r)), d.N)
    return "IV.5.1", _mirrored(items, (2 * d.n > d.N) != (2 * d.r > d.N))


def _mirrored(items: list[Advice], swapped: bool) -> list[Advice]:
    """The advice with its middle mirrored if the tails are swapped: .05 to .93 is .07 to .95."""
    return [
        item._replace(middle=(round(1 - item.middle[1], 2), round(1 - item.middle[0], 2)))
        if swapped and item.middle
        else item
        for item in items
    ]


def _quick(tails: str, middle: str, bounds: tuple[float, float] = (0.05, 0.93)) -> list[Advice]:
    return [
        Advice("quick work, tails", tails, bounds, for_tails=True),
        Advice("quick work, middle", middle, bounds),
    ]


def _poisson(lam: Fraction) -> list[Advice]:
    middle = (0.05, 0.93) if lam < EVEN_MIDDLE_FROM else (0.06, 0.94)
    return [
        *_quick("II.3.7(a=1)", "II.3.7(a=3/4)", middle),
        Advice("tails near .05", "II.3.10(alpha=0.05)", (0.05, 0.95), for_tails=True),
        Advice("accurate work", "II.5.10"),
    ]


def _binomial(n: int, p: Fraction) -> list[Advice]:
    def limit(values: tuple[float, ...]) -> Fraction:
        within = min(max(n, ADVISED_N[0]), ADVISED_N[-1])
        return Fraction(f"{np.interp(np.log(within), np.log(ADVISED_N), values):.6f}")

    if p >= limit(CLOSE_TO_HALF_FROM):
        items = _quick("III.3.20(b=-1/4)", "III.3.20(b=-3/8)")
    else:
        items = _quick("III.3.20(b=0)", "III.3.20(b=-1/4)")
    if p <= limit(QUICK_POISSON_UP_TO):
        items.append(Advice("quick work, with Poisson tables", "lambda_2"))
    items.append(Advice("tails near .05", "III.3.23(alpha=0.05)", (0.05, 0.95), for_tails=True))
    items.append(Advice("accurate work", "III.5.5" if 2 * p == 1 else "III.5.22"))
    if p <= limit(ACCURATE_POISSON_UP_TO):
        items.append(Advice("accurate work, with Poisson tables", "lambda_5"))
    return items


def _hypergeometric(r: int, N: int) -> list[Advice]:
    return [
        Advice("quick work, with binomial tables", "IV.4.1"),
        Advice("accurate work, with binomial tables", "IV.4.10"),
        *_quick("IV.2.37", "IV.2.38"),
        Advice("accurate work", "IV.2.45"),
        Advice("with Poisson tables only", "IV.3.9" if 10 * r <= N else "IV.3.11"),
    ]
