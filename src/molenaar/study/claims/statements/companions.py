"""The claims in Talens' chapter and the slides."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import comb
from typing import Any

from molenaar.inference.confidence import confidence_set
from molenaar.study.claims.checking.finding import Check, Finding, by_shares, checked
from molenaar.study.claims.checking.shares import EVENTS, NEARLY_ALWAYS, USUALLY, Words
from molenaar.study.claims.claim import Claim, Fault
from molenaar.study.companions.coverage import DESIGNS, coverage, limits
from molenaar.study.events.tables import all_tables

EXACT_METHODS = ("test", "likelihood")
COVERAGE_DESIGNS = ", ".join(f"n = {n}, N = {N} at {100 * level} %" for n, N, level in DESIGNS)
LEVEL = Fraction(1, 20)


def _share(true: int, count: int, cases: str, words: Words) -> Finding:
    return by_shares(
        words, {EVENTS: (true / count, f"{count} {cases}")}, f"every k for {COVERAGE_DESIGNS}"
    )


def _likelihood_shorter() -> Finding:
    test, likelihood = (
        [high - low for low, high in limits(5, 20, Fraction(9, 10), method)]
        for method in EXACT_METHODS
    )
    pairs = enumerate(zip(likelihood, test, strict=True))
    holds = all(a == b if k in (1, 4) else a < b for k, (a, b) in pairs)
    return checked(
        holds,
        f"the lengths are {likelihood} against {test}",
        "k = 0 to 5 for n = 5, N = 20 at 90 %, in fractions",
        enumerated=True,
    )


def _exact_coverage() -> Finding:
    levels = (Fraction(9, 10), Fraction(19, 20))
    cases = [(n, N, level) for N in range(2, 13) for n in range(1, N + 1) for level in levels]
    margin, n, N = min(
        (min(coverage(n, N, level, method)) - level, n, N)
        for n, N, level in [*cases, *DESIGNS]
        for method in EXACT_METHODS
    )
    return checked(
        margin >= 0,
        f"the least coverage less the level is {margin}, at n = {n}, N = {N}",
        f"every M for all n ≤ N ≤ 12 at 90 % and 95 %, and for {COVERAGE_DESIGNS}, in fractions",
        enumerated=True,
    )


@cache
def _intervals() -> list[tuple[int, Any]]:
    """The length of each interval of the test method, beside the likelihood set."""
    return [
        (high - low, confidence_set(k, n, N, level, "likelihood"))
        for n, N, level in DESIGNS
        for k, (low, high) in enumerate(limits(n, N, level, "test"))
    ]


def _nearly_always(test: Callable[[int, Any], bool]) -> Check:
    return lambda: _share(
        sum(test(*pair) for pair in _intervals()), len(_intervals()), "intervals", NEARLY_ALWAYS
    )


def _conservative_limits() -> Finding:
    margin = min(
        min(coverage(*design, method)) - design[2]
        for design in DESIGNS
        for method in ("binomial", "poisson")
    )
    return checked(
        margin >= 0,
        f"the least coverage less the level is {float(margin):.4f}",
        f"every M for {COVERAGE_DESIGNS}, in fractions",
        "Taken to mean coverage under the hypergeometric distribution.",
        enumerated=True,
    )


def _molenaar_limits() -> Finding:
    closer = differing = 0
    for design in DESIGNS:
        exact, root, normal = (
            [x for pair in limits(*design, method) for x in pair]
            for method in ("test", "molenaar", "normal")
        )
        distances = [(abs(a - x), abs(b - x)) for x, a, b in zip(exact, root, normal, strict=True)]
        closer += sum(a < b for a, b in distances)
        differing += sum(a != b for a, b in distances)
    return _share(closer, differing, "limits at which the two differ", USUALLY)


@cache
def _largest_size() -> tuple[Fraction, int, int, int]:
    """The largest chance that the two-sided test rejects a true hypothesis, and its N, n and r."""
    sizes = []
    for n, r, N in sorted(all_tables(range(2, 31)).listed(), key=lambda table: table[::-1]):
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
        _exact_coverage,
    ),
    Claim(
        "gaps_rare",
        "Talens.4.2.2",
        "Likelihood confidence sets seldom have gaps",
        _nearly_always(lambda _, likelihood: not likelihood.gaps),
    ),
    Claim(
        "likelihood_shorter",
        "Talens.4.2.2",
        "For n = 5, N = 20 at 90 %, the likelihood interval is as long as the test interval"
        " at k = 1 and 4, and shorter otherwise",
        _likelihood_shorter,
    ),
    Claim(
        "test_rarely_shorter",
        "Talens.4.2.2",
        "The test method seldom gives a shorter interval than the likelihood method",
        _nearly_always(lambda length, likelihood: length >= likelihood.upper - likelihood.lower),
    ),
    Claim(
        "conservative_limits",
        "Talens.4.2.3",
        "The binomial and the Poisson limits are conservative",
        _conservative_limits,
    ),
    Claim(
        "molenaar_limits",
        "Talens.4.2.3",
        "Inverting Molenaar's approximation probably gives more accurate limits than the "
        "normal method",
        _molenaar_limits,
    ),
    Claim(
        "fisher_conservative",
        "Slides.13",
        "Fisher's test at the 5 % level rejects a true hypothesis with probability at most 5 %",
        lambda: _fisher_size(operator.le),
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
