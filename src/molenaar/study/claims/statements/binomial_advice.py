"""The claims in Table III.7.1."""

import numpy as np

from molenaar.approximations.catalogue import advice
from molenaar.study.claims.checking.choices import Choice, size
from molenaar.study.claims.checking.conditions import better, right_choice
from molenaar.study.claims.checking.finding import Check, Finding, checked, jointly
from molenaar.study.claims.checking.grids import (
    BINOMIAL_GRID,
    P_GRID,
    SKEW_ROOT,
    SYMMETRIC_ROOT,
    near_half,
    over,
)
from molenaar.study.claims.checking.search import decimal
from molenaar.study.claims.checking.trends import LARGER, contrast
from molenaar.study.claims.claim import Claim

QUICK = ("lambda_2", SKEW_ROOT)
ACCURATE = ("lambda_5", "III.5.22")


def _advice(
    key: str, text: str, n: int, low: float, high: float, first: Choice, rival: Choice
) -> Claim:
    """Advice to prefer `first` for p from `low` to `high`."""
    p = P_GRID[(low <= P_GRID) & (P_GRID <= high)]
    search = over(f"n = {n}, p = {decimal(p[0])}(.005){decimal(high)}", "binomial", n=n, p=p)

    def ahead_throughout() -> Finding:
        events = search.events
        own, other = (size(events, choice) * events.exact for choice in (first, rival))
        ahead = sum(own[events.p == x].max() < other[events.p == x].max() for x in p)
        return checked(
            ahead == len(p), f"it leads at {ahead} of {len(p)} values of p", search.range
        )

    reading = "as a lead at every such p by the largest absolute error of Figure III.7.2"
    return Claim(
        f"{key}_{n}",
        "III.7.1",
        f"At n = {n}, {text}",
        search.share(better(first, rival)),
        readings={reading: ahead_throughout},
    )


def _just_small_enough(label: str, limits: tuple[float, ...]) -> Check:
    p = np.outer(limits, np.linspace(0.8, 1, 11)).round(6)
    search = over(
        "n = 3, 30, 300, with 11 values of p from 4/5 of the advised limit up to it",
        "binomial",
        n=np.array(advice.ADVISED_N)[:, None],
        p=p,
    )
    return contrast(
        label,
        search.where("right tails", lambda c: c.upper),
        LARGER,
        search.where("left tails", lambda c: ~c.upper),
    )


CLAIMS = [
    Claim(
        "binomial_advice",
        "III.7.1",
        "Away from p = ½, b = -¼ is the better choice between .05 and .93, and b = 0 outside",
        BINOMIAL_GRID.where("q - p ≥ 1/√n", lambda c: ~near_half(c)).share(right_choice(SKEW_ROOT)),
    ),
    *(
        _advice(
            "close_to_half",
            f"the values of b for p = ½ are better from p = {decimal(limit)}",
            n,
            limit,
            0.5,
            SYMMETRIC_ROOT,
            SKEW_ROOT,
        )
        for n, limit in zip(advice.ADVISED_N, advice.CLOSE_TO_HALF_FROM, strict=True)
    ),
    *(
        _advice(
            "quick_poisson",
            f"λ₂ is better than the square-root approximations for p ≤ {decimal(limit)}",
            n,
            0,
            limit,
            *QUICK,
        )
        for n, limit in zip(advice.ADVISED_N, advice.QUICK_POISSON_UP_TO, strict=True)
    ),
    *(
        _advice(
            "accurate_poisson",
            f"λ₅ is better than III.5.22 for p ≤ {decimal(limit)}",
            n,
            0,
            limit,
            *ACCURATE,
        )
        for n, limit in zip(advice.ADVISED_N, advice.ACCURATE_POISSON_UP_TO, strict=True)
    ),
    Claim(
        "poisson_right_tails",
        "III.7.1",
        "Where p is only just small enough, λ₂ and λ₅ tend to be less accurate in right tails",
        jointly(
            _just_small_enough("lambda_2", advice.QUICK_POISSON_UP_TO),
            _just_small_enough("lambda_5", advice.ACCURATE_POISSON_UP_TO),
        ),
    ),
]
