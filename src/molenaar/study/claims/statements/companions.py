"""The claims in Talens' chapter and the slides."""

from fractions import Fraction
from math import comb

from molenaar.inference.confidence import confidence_set
from molenaar.inference.fisher import fisher_exact
from molenaar.study.claims.claim import Claim
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    USUALLY,
    Finding,
    checked,
)
from molenaar.study.companions.coverage import DESIGNS, coverage, limits


def _likelihood_shorter() -> Finding:
    test, likelihood = (
        [high - low for low, high in limits(5, 20, Fraction(9, 10), method)]
        for method in ("test", "likelihood")
    )
    pairs = enumerate(zip(likelihood, test, strict=True))
    holds = all(a == b if k in (1, 4) else a < b for k, (a, b) in pairs)
    return checked(holds, f"Lengths for k = 0 to 5: likelihood {likelihood}, test {test}.")


def _exact_coverage() -> Finding:
    levels = (Fraction(9, 10), Fraction(19, 20))
    cases = [(n, N, level) for N in range(2, 13) for n in range(1, N + 1) for level in levels]
    margin, n, N = min(
        (min(coverage(n, N, level, method)) - level, n, N)
        for n, N, level in [*cases, *DESIGNS]
        for method in ("test", "likelihood")
    )
    return checked(
        margin >= 0,
        "Searched every M for all n ≤ N ≤ 12 at 90 % and 95 %, and the designs of the coverage "
        f"table, in fractions. The least coverage less the level is {margin}, at n = {n}, N = {N}.",
    )


def _seldom() -> dict[str, Finding]:
    gaps = shorter = count = 0
    for n, N, level in DESIGNS:
        for k, (low, high) in enumerate(limits(n, N, level, "test")):
            found = confidence_set(k, n, N, level, "likelihood")
            count += 1
            gaps += bool(found.gaps)
            shorter += high - low < found.upper - found.lower
    scope = f"of the {count} intervals of the designs of the coverage table."
    most = (1 - NEARLY_ALWAYS[0]) * count
    return {
        "gaps_rare": checked(gaps <= most, f"There are gaps in {gaps} {scope}"),
        "test_rarely_shorter": checked(shorter <= most, f"It is shorter in {shorter} {scope}"),
    }


def _conservative_limits() -> Finding:
    margin = min(
        min(coverage(*design, method)) - design[2]
        for design in DESIGNS
        for method in ("binomial", "poisson")
    )
    return checked(
        margin >= 0,
        "Searched every M of the designs of the coverage table, in fractions. The least coverage "
        f"less the level is {float(margin):.4f}.",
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
    return checked(
        closer >= USUALLY[0] * differing,
        f"Searched every limit of the designs of the coverage table, as whole numbers: that from "
        f"IV.2.37 is nearer to the test method's in {closer} of the {differing} where they differ.",
    )


def _fisher_conservative() -> Finding:
    sizes = []
    for N in range(2, 31):
        for r in range(1, N // 2 + 1):
            for n in range(1, r + 1):
                terms = [comb(r, k) * comb(N - r, n - k) for k in range(n + 1)]
                p_values = (sum(x for x in terms if x <= term) for term in terms)
                rejected = max((p for p in p_values if 20 * p <= comb(N, n)), default=0)
                sizes.append((Fraction(rejected, comb(N, n)), -N, n, r))
    size, N, n, r = max(sizes)
    p_value = fisher_exact([[n, 0], [r - n, -N - r]]).two_sided
    return checked(
        size < Fraction(1, 20),
        f"Searched all margins with N ≤ 30 in fractions, two-sided. The largest size is {size}, at "
        f"n = {n}, r = {r}, N = {-N}, where the table with k = n has p = {float(p_value):.4g}.",
    )


CLAIMS = [
    Claim(
        "likelihood_shorter",
        "Talens.4.2.2",
        "For n = 5, N = 20 at 90 %, the likelihood interval is as long as the test interval at k "
        "= 1 and 4, and shorter otherwise",
        _likelihood_shorter,
    ),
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
        lambda: _seldom()["gaps_rare"],
    ),
    Claim(
        "test_rarely_shorter",
        "Talens.4.2.2",
        "The test method seldom gives a shorter interval than the likelihood method",
        lambda: _seldom()["test_rarely_shorter"],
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
        "Inverting Molenaar's approximation probably gives more accurate limits than the normal "
        "method",
        _molenaar_limits,
    ),
    Claim(
        "fisher_conservative",
        "Slides.13",
        "Fisher's test at the 5 % level rejects a true hypothesis with probability below 5 %",
        _fisher_conservative,
        mend="with probability at most 5 %",
    ),
]
