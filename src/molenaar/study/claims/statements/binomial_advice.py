"""The claims in Table III.7.1."""

from functools import partial

import numpy as np

from molenaar.approximations import advice
from molenaar.study.claims.claim import Check, Claim
from molenaar.study.claims.grids import (
    BINOMIAL_GRID,
    BINOMIAL_ROOT,
    P_GRID,
    over,
)
from molenaar.study.claims.search import (
    Choice,
    Finding,
    Split,
    better,
    confirmed,
    size,
)
from molenaar.study.events.arrays import Events, first_largest


def near_half(c: Events) -> np.ndarray:
    return 1 - 2 * c.p < 1 / np.sqrt(c.n) - 1e-12


SKEW = BINOMIAL_GRID.where("q - p ≥ 1/√n", lambda c: ~near_half(c))
ROOT_AT_HALF = Split("III.3.20(b=-1/4)", "III.3.20(b=-3/8)")


def _close_to_half(n: int) -> Check:
    limit = advice.CLOSE_TO_HALF_FROM[advice.ADVISED_N.index(n)]
    search = over(f"n = {n}, p = {limit}(.005).5", "binomial", n=n, p=P_GRID[limit <= P_GRID])
    return search.share(better(ROOT_AT_HALF, BINOMIAL_ROOT))


def _threshold(n: int, first: Choice, rival: Choice, limit: float) -> Finding:
    """Advice to prefer `first` for p up to `limit`.

    It is judged by the largest absolute error, as in Figure III.7.2.
    """
    events = Events.over("binomial", n=n, p=P_GRID)
    leads, runs = [], {}
    for name, weight in (("absolute error", events.exact), ("relative tail error", 1)):
        own, other = (size(events, choice) * weight for choice in (first, rival))
        ahead = np.array([own[events.p == p].max() < other[events.p == p].max() for p in P_GRID])
        runs[name] = run = int(np.argmin(ahead)) if not ahead.all() else len(ahead)
        span = f"up to p = {P_GRID[run - 1]}" if run else "nowhere"
        leads.append(f"by the largest {name} {span}")
    at_limit = np.where(np.isclose(events.p, limit), size(events, first), -1)
    case = confirmed(events, first_largest(at_limit), better(first, rival))
    holds = runs["absolute error"] > np.flatnonzero(np.isclose(P_GRID, limit))[0]
    verdict = "holds" if holds else "ambiguous" if n < 10 else "fails"
    excuse = " Section III.7 says that no boundary can be fixed for n < 10." * (
        verdict == "ambiguous"
    )
    return Finding(
        verdict,
        f"Searched n = {n}, p = .005(.005).5: it leads {', and '.join(leads)}. "
        f"Its worst case at the advised limit: {case}.{excuse}",
    )


CLAIMS = [
    Claim(
        "binomial_advice",
        "III.7.1",
        "Away from p = ½, b = -¼ is the better choice between .05 and .93, and b = 0 outside",
        SKEW.share(better(BINOMIAL_ROOT, BINOMIAL_ROOT.opposite())),
    ),
    Claim(
        "close_to_half_3",
        "III.7.1",
        "At n = 3 the values of b for p = ½ are better from p = .25",
        _close_to_half(3),
    ),
    Claim(
        "close_to_half_30",
        "III.7.1",
        "At n = 30 the values of b for p = ½ are better from p = .40",
        _close_to_half(30),
    ),
    Claim(
        "close_to_half_300",
        "III.7.1",
        "At n = 300 the values of b for p = ½ are better from p = .46",
        _close_to_half(300),
    ),
    Claim(
        "quick_poisson_3",
        "III.7.1",
        "At n = 3, λ₂ beats the square-root approximations up to p = .4",
        partial(_threshold, 3, "lambda_2", BINOMIAL_ROOT, advice.QUICK_POISSON_UP_TO[0]),
    ),
    Claim(
        "quick_poisson_30",
        "III.7.1",
        "At n = 30, λ₂ beats the square-root approximations up to p = .3",
        partial(_threshold, 30, "lambda_2", BINOMIAL_ROOT, advice.QUICK_POISSON_UP_TO[1]),
    ),
    Claim(
        "quick_poisson_300",
        "III.7.1",
        "At n = 300, λ₂ beats the square-root approximations up to p = .2",
        partial(_threshold, 300, "lambda_2", BINOMIAL_ROOT, advice.QUICK_POISSON_UP_TO[2]),
    ),
    Claim(
        "accurate_poisson_3",
        "III.7.1",
        "At n = 3, λ₅ beats III.5.22 up to p = .4",
        partial(_threshold, 3, "lambda_5", "III.5.22", advice.ACCURATE_POISSON_UP_TO[0]),
    ),
    Claim(
        "accurate_poisson_30",
        "III.7.1",
        "At n = 30, λ₅ beats III.5.22 up to p = .24",
        partial(_threshold, 30, "lambda_5", "III.5.22", advice.ACCURATE_POISSON_UP_TO[1]),
    ),
    Claim(
        "accurate_poisson_300",
        "III.7.1",
        "At n = 300, λ₅ beats III.5.22 up to p = .12",
        partial(_threshold, 300, "lambda_5", "III.5.22", advice.ACCURATE_POISSON_UP_TO[2]),
    ),
]
