"""The claims in Table III.7.1."""

import numpy as np

from molenaar.approximations.catalogue import advice
from molenaar.study.claims.checking import sampling
from molenaar.study.claims.checking.boundaries import boundary
from molenaar.study.claims.checking.choices import Choice, Varying, size
from molenaar.study.claims.checking.conditions import better
from molenaar.study.claims.checking.finding import Check, Finding, checked, jointly
from molenaar.study.claims.checking.grids import (
    BINOMIAL_GRID,
    P_GRID,
    SKEW_ROOT,
    SYMMETRIC_ROOT,
    near_half,
    over,
)
from molenaar.study.claims.checking.limits import TAIL, Limit, P, Quantity
from molenaar.study.claims.checking.search import decimal
from molenaar.study.claims.checking.trends import LARGER, contrast
from molenaar.study.claims.claim import Claim
from molenaar.typing import FloatArray, ParameterArrays

FROM_HALF = Quantity("½ - p", lambda c: 0.5 - c.p)
# The caption has its formulas "for tails" from .005 to .05; it leaves .93 to .95 open.
SKEW = BINOMIAL_GRID.where("q - p ≥ 1/√n", lambda c: ~near_half(c)).tails(low=0.005)
IN_TAILS = better(SKEW_ROOT.tails, SKEW_ROOT.middle)
IN_MIDDLE = better(SKEW_ROOT.middle, SKEW_ROOT.tails)
GRIDS = {n: over(f"n = {n}, p = .005(.005).5", "binomial", n=n, p=P_GRID) for n in advice.ADVISED_N}


def _advice(key: str, text: str, n: int, limit: Limit, first: Choice, rival: Choice) -> Claim:
    """The advice to prefer `first` to `rival` at this n, up to a limit on p that is its point."""
    search = GRIDS[n].inside(limit, sharp=True)

    def ahead_throughout() -> Finding:
        events = search.events
        own, other = (size(events, choice) * events.exact for choice in (first, rival))
        advised = np.unique(events.p[search.mask])
        ahead = sum(own[events.p == p].max() < other[events.p == p].max() for p in advised)
        outcome = f"it leads at {ahead} of {len(advised)} values of p"
        return checked(ahead == len(advised), outcome, search.range)

    reading = "as a lead at every such p by the largest absolute error of Figure III.7.2"
    return Claim(
        f"{key}_{n}",
        "III.7.1",
        f"At n = {n}, {text}",
        search.share(better(first, rival)),
        readings={reading: ahead_throughout},
    )


def _advised_root(close_from: float) -> Varying:
    """The square roots that the table advises at an n for which p is close to ½ from this value."""
    return Varying(P >= close_from, (SKEW_ROOT, SYMMETRIC_ROOT))


def _just_small_enough(label: str, limits: tuple[float, ...]) -> Check:
    def design(fractions: FloatArray) -> ParameterArrays:
        n = np.array(advice.ADVISED_N, dtype=float)[:, None]
        return {"n": n, "p": np.outer(limits, fractions).round(6)}

    first = design(np.linspace(0.8, 1, 11))
    search = over(
        "n = 3, 30, 300, with 11 values of p from 4/5 of the advised limit up to it",
        "binomial",
        drawn=lambda rng: design(sampling.proportions(rng, 0.8, 1, 30)),
        n=first["n"],
        p=first["p"],
    )
    return contrast(label, search.right(), LARGER, search.left())


CLAIMS = [
    Claim(
        "binomial_advice",
        "III.7.1",
        "Away from p = ½, b = -¼ is the better choice between .05 and .93, and b = 0 for tails "
        "from .005 to .05",
        jointly(
            boundary(SKEW.left(), TAIL < 0.05, IN_TAILS, IN_MIDDLE),
            SKEW.right().inside(TAIL <= 0.05).share(IN_TAILS),
            SKEW.right().inside(TAIL >= 0.07, sharp=True).share(IN_MIDDLE),
        ),
    ),
    *(
        _advice(
            "close_to_half",
            f"the values of b for p = ½ are better from p = {decimal(limit)}, say",
            n,
            FROM_HALF <= 0.5 - limit,
            SYMMETRIC_ROOT,
            SKEW_ROOT,
        )
        for n, limit in zip(advice.ADVISED_N, advice.CLOSE_TO_HALF_FROM, strict=True)
    ),
    *(
        _advice(
            "quick_poisson",
            f"λ₂ is to be used, not the advised square roots, for p ≤ {decimal(limit)}, say",
            n,
            P <= limit,
            "lambda_2",
            _advised_root(close_from),
        )
        for n, limit, close_from in zip(
            advice.ADVISED_N, advice.QUICK_POISSON_UP_TO, advice.CLOSE_TO_HALF_FROM, strict=True
        )
    ),
    *(
        _advice(
            "accurate_poisson",
            f"λ₅ is to be used, not III.5.22, for p ≤ {decimal(limit)}, say",
            n,
            P <= limit,
            "lambda_5",
            "III.5.22",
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
