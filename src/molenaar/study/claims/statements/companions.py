"""The claims in Talens' chapter and the slides."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from math import comb

import numpy as np

from molenaar.study.claims.checking import intervals
from molenaar.study.claims.checking.conditions import SWAPPED, TIGHTER
from molenaar.study.claims.checking.finding import (
    Check,
    Finding,
    by_shares,
    checked,
    controlled,
    jointly,
    replicated,
)
from molenaar.study.claims.checking.intervals import LATTICE, LATTICE_RANGE, Design
from molenaar.study.claims.checking.shares import EVENTS, NEARLY_ALWAYS, USUALLY, Words
from molenaar.study.claims.claim import WIDER, Claim, Fault
from molenaar.typing import BoolArray

LEVEL = Fraction(1, 20)
SMALL = [Design(n, N, x) for N in range(2, 13) for n in range(1, N + 1) for x in intervals.ALPHAS]
SMALL_AND_LATTICE = f"all n ≤ N ≤ 12, and {LATTICE_RANGE}"
# Only in the last design does a likelihood set have a gap, and so show that a gap would be seen.
WITH_A_GAP = (
    [*SMALL, *LATTICE, Design(25, 200, LEVEL)],
    f"{SMALL_AND_LATTICE}, and n = 25, N = 200 at 95 %",
)


def _share(true: Callable[[Design], BoolArray], cases: str, words: Words = USUALLY) -> Check:
    """The check by shares of a statement about each case of a design, on both grids."""

    def on(designs: list[Design]) -> Finding:
        outcomes = np.concatenate([true(design) for design in designs])
        measured = {EVENTS: (float(outcomes.mean()), f"{len(outcomes):,} {cases}")}
        return by_shares(words, measured, LATTICE_RANGE)

    return lambda: replicated(on(LATTICE), on(intervals.drawn()))


def _covers(methods: tuple[str, ...], designs: list[Design], description: str) -> Check:
    """The check that each method covers every M with at least the nominal probability."""

    def check(factor: int) -> Finding:
        margin, n, N = min(
            (intervals.least_coverage(Design(n, N, factor * alpha), method) - 1 + alpha, n, N)
            for n, N, alpha in designs
            for method in methods
        )
        return checked(
            margin >= 0,
            f"the least coverage less the level is {float(margin):.4g}, at n = {n}, N = {N}",
            f"every M for {description}",
            "Taken to mean coverage under the hypergeometric distribution, in fractions.",
            enumerated=True,
        )

    return controlled(lambda: check(1), f"the intervals for {TIGHTER}α", lambda: check(TIGHTER))


def _usually_conservative(factor: int) -> Check:
    """The check that the limits for `factor` times α cover most M with a chance above 1 - α."""

    def exceeds(method: str, design: Design) -> BoolArray:
        changed = design._replace(alpha=factor * design.alpha)
        return intervals.coverage_exceeds(changed, method, 1 - design.alpha)

    return jointly(*(_share(partial(exceeds, x), "values of M") for x in ("binomial", "poisson")))


def _never_gaps(method: str, designs: list[Design], description: str) -> Finding:
    gaps = np.concatenate([intervals.has_gaps(design, method) for design in designs])
    outcome = f"{gaps.sum():,} of {len(gaps):,} sets have a gap"
    return checked(not gaps.any(), outcome, f"every k for {description}", enumerated=True)


def _shorter_in_figure(method: str, rival: str) -> Finding:
    own, other = (intervals.lengths(Design(5, 20, Fraction(1, 10)), x) for x in (method, rival))
    return checked(
        np.sign(other - own).tolist() == [1, 0, 1, 1, 0, 1],
        f"the lengths are {own.tolist()} against {other.tolist()}",
        "k = 0 to 5 for n = 5, N = 20 at 90 %, in fractions",
        enumerated=True,
    )


def _rarely_shorter(method: str, rival: str) -> Check:
    return _share(
        lambda design: intervals.lengths(design, method) >= intervals.lengths(design, rival),
        "intervals",
        NEARLY_ALWAYS,
    )


def _nearer_to_exact(method: str, rival: str) -> Check:
    def nearer(design: Design) -> BoolArray:
        true = np.array(intervals.limits(design, "test"))
        own, other = (np.abs(intervals.limits(design, x) - true) for x in (method, rival))
        return (own < other)[own != other]

    return _share(nearer, "limits at which the two differ")


@cache
def _largest_size() -> tuple[Fraction, int, int, int]:
    """The largest chance that the two-sided test rejects a true hypothesis, and its N, n and r."""
    sizes = []
    for N in range(2, 31):
        for r in range(1, N // 2 + 1):
            for n in range(1, r + 1):
                terms = [comb(r, k) * comb(N - r, n - k) for k in range(n + 1)]
                p_values = (sum(x for x in terms if x <= term) for term in terms)
                rejected = max((p for p in p_values if p <= LEVEL * comb(N, n)), default=0)
                sizes.append((Fraction(rejected, comb(N, n)), N, n, r))
    return max(sizes, key=lambda row: row[0])


def _fisher_size(relation: Callable[[Fraction, Fraction], bool]) -> Finding:
    size, N, n, r = _largest_size()
    return checked(
        relation(size, LEVEL),
        f"the largest probability is {size}, at n = {n}, r = {r}, N = {N}",
        "all margins with N ≤ 30, two-sided, in fractions",
        enumerated=True,
    )


CLAIMS = [
    Claim(
        "exact_coverage",
        "Talens.4.2",
        "The test and likelihood methods cover every M with at least the nominal probability",
        _covers(("test", "likelihood"), [*SMALL, *LATTICE], SMALL_AND_LATTICE),
    ),
    Claim(
        "test_sets_are_intervals",
        "Talens.4.2.1",
        "The test method always gives an interval",
        controlled(
            lambda: _never_gaps("test", *WITH_A_GAP),
            "the likelihood method in its place",
            lambda: _never_gaps("likelihood", *WITH_A_GAP),
        ),
    ),
    Claim(
        "gaps_rare",
        "Talens.4.2.2",
        "Likelihood confidence sets seldom have gaps",
        controlled(
            _share(lambda design: ~intervals.has_gaps(design, "likelihood"), "sets", NEARLY_ALWAYS),
            "'never' for 'seldom'",
            lambda: _never_gaps("likelihood", LATTICE + intervals.drawn(), "both grids"),
        ),
    ),
    Claim(
        "likelihood_shorter",
        "Talens.4.2.2",
        "For n = 5, N = 20 at 90 %, the likelihood interval is as long as the test interval"
        " at k = 1 and 4, and shorter otherwise",
        controlled(
            lambda: _shorter_in_figure("likelihood", "test"),
            SWAPPED,
            lambda: _shorter_in_figure("test", "likelihood"),
        ),
    ),
    Claim(
        "test_rarely_shorter",
        "Talens.4.2.2",
        "The test method seldom gives a shorter interval than the likelihood method",
        controlled(
            _rarely_shorter("test", "likelihood"), SWAPPED, _rarely_shorter("likelihood", "test")
        ),
    ),
    Claim(
        "conservative_limits",
        "Talens.4.2.3",
        "The binomial and the Poisson limits cover every M with at least the nominal probability",
        _covers(("binomial", "poisson"), LATTICE, LATTICE_RANGE),
        form=WIDER,
    ),
    Claim(
        "usually_conservative",
        "Talens.4.2.3",
        "The binomial and the Poisson limits are conservative: their coverage usually exceeds the "
        "nominal level",
        controlled(
            _usually_conservative(1),
            f"the intervals for {TIGHTER}α",
            _usually_conservative(TIGHTER),
        ),
    ),
    Claim(
        "molenaar_limits",
        "Talens.4.2.3",
        "Inverting Molenaar's approximations of 1973, taken as IV.2.37, probably gives more "
        "accurate limits than the normal method",
        controlled(
            _nearer_to_exact("molenaar", "normal"), SWAPPED, _nearer_to_exact("normal", "molenaar")
        ),
    ),
    Claim(
        "fisher_conservative",
        "Slides.13",
        "Fisher's test at the 5 % level rejects a true hypothesis with probability at most 5 %",
        controlled(
            lambda: _fisher_size(operator.le),
            "the bound made strict",
            lambda: _fisher_size(operator.lt),
        ),
        fault=Fault(
            "Fisher's test at the 5 % level rejects a true hypothesis with probability < 0.05",
            "≤ 0.05",
            "undecided",
            "Only the bar under < is missing, which the slide's author or the machine reading "
            "could have lost.",
            as_scanned=lambda: _fisher_size(operator.lt),
        ),
    ),
]
