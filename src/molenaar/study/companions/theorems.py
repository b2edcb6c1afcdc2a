"""Talens' properties and theorems, tried in exact fractions for every small population.

A sample of n is drawn from N items, of which M are marked, and k is his k₀. The test of a statement
returns whether it holds at these four, or None outside its stated conditions.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb
from typing import NamedTuple

from molenaar.inference import recursions as rec

LARGEST_N = 12
Test = Callable[..., bool | None]


class Statement(NamedTuple):
    """One of Talens' statements, with its test, and the test of its mended form if it fails."""

    location: str
    text: str
    test: Test
    key: str = ""  # Of a statement that fails, by which its erratum names it.
    mended: Test | None = None


def C(a: int, b: int) -> int:
    """The binomial coefficient, which is 0 outside 0 <= b <= a."""
    return comb(a, b) if 0 <= b <= a else 0


@cache
def P(k: int, n: int, M: int, N: int) -> Fraction:
    """P[X = k]."""
    return Fraction(C(M, k) * C(N - M, n - k), C(N, n))


@cache
def L(k: int, n: int, M: int, N: int) -> Fraction:
    """His Λ, which is P[X <= k]."""
    return sum((P(j, n, M, N) for j in range(k + 1)), Fraction(0))


@cache
def quotient(k: int, n: int, M: int, N: int) -> Fraction:
    """His λ (4.1.3): the factor by which Λ changes from M to M + 1."""
    return L(k, n, M + 1, N) / L(k, n, M, N) if N - n + k > M else Fraction(0)


def C1(k: int, n: int, M: int, N: int) -> Fraction:
    """The fall of Λ from M to M + 1."""
    return L(k, n, M, N) - L(k, n, M + 1, N)


def C2(k: int, n: int, M: int, N: int) -> Fraction:
    """The fall of Λ from n - 1 to n."""
    return L(k, n - 1, M, N) - L(k, n, M, N)


def _falls(before: Fraction, after: Fraction, strictly: bool) -> bool:
    """Whether a value falls if it should do so `strictly`, and stays the same if not."""
    return after < before if strictly else after == before


def _terms(k: int, n: int, M: int, N: int) -> list[Fraction]:
    return [P(j, n, M, N) for j in range(k + 1)]


def _neighbours(k: int, n: int, M: int, N: int) -> bool | None:
    if not P(k, n, M, N) or max(n, M) == N:
        return None
    d = N - M - n + k
    ratios = {
        (k + 1, n, M, N): Fraction((M - k) * (n - k), (k + 1) * (d + 1)),
        (k, n + 1, M, N): Fraction((n + 1) * d, (n + 1 - k) * (N - n)),
        (k, n, M + 1, N): Fraction((M + 1) * d, (M + 1 - k) * (N - M)),
        (k, n, M, N + 1): Fraction((N - n + 1) * (N - M + 1), (d + 1) * (N + 1)),
    }
    return all(P(*other) == ratio * P(k, n, M, N) for other, ratio in ratios.items())


def _symmetries(k: int, n: int, M: int, N: int) -> bool:
    d = N - M - n + k
    terms = {P(k, n, M, N), P(n - k, n, N - M, N), P(M - k, N - n, M, N), P(d, N - n, N - M, N)}
    sums = {1 - L(n - k - 1, n, N - M, N), 1 - L(M - k - 1, N - n, M, N), L(d, N - n, N - M, N)}
    return terms == {P(k, M, n, N)} and sums == {L(k, n, M, N)}


def _step_in_M(k: int, n: int, M: int, N: int) -> bool | None:
    if M == N or n == 0:
        return None
    direct = Fraction(C(M, k) * C(N - M - 1, n - k - 1), C(N, n))
    return C1(k, n, M, N) == direct == Fraction(n, N) * P(k, n - 1, M, N - 1)


def _quotient_form(k: int, n: int, M: int, N: int) -> bool | None:
    if not (n > k and k <= M <= N - n + k):
        return None
    g = C(N, n) * L(k, n, M, N) / (C(M, k) * C(N - M - 1, n - k - 1))
    return g > 0 and quotient(k, n, M, N) == 1 - 1 / g


def _quotient_in_n(least: int) -> Test:
    """The test that λ falls in n, strictly where M >= k + `least`."""

    def test(k: int, n: int, M: int, N: int) -> bool | None:
        if max(n, M) == N:
            return None
        strictly = k <= n <= N - M + k - 1 and k + least <= M
        return _falls(quotient(k, n, M, N), quotient(k, n + 1, M, N), strictly)

    return test


def _most_likely_M(cap: bool) -> Test:
    """The test of the maximum-likelihood estimate, which `cap` limits to N."""

    def test(k: int, n: int, M: int, N: int) -> bool | None:
        if not 0 < n >= k:
            return None
        estimate = min(N, k * (N + 1) // n) if cap else k * (N + 1) // n
        return estimate <= N and P(k, n, estimate, N) >= P(k, n, M, N)

    return test


def _unbiased(k: int, n: int, M: int, N: int) -> bool | None:
    if k or n < 2:
        return None
    terms = list(enumerate(_terms(n, n, M, N)))
    variance = sum(p * (Fraction(j * N, n) - M) ** 2 for j, p in terms)
    estimated = sum(p * Fraction(N * (N - n) * j * (n - j), (n - 1) * n * n) for j, p in terms)
    return sum(p * Fraction(j * N, n) for j, p in terms) == M and estimated == variance


# fmt: off
STATEMENTS = [
    Statement("Property 4.1.1", "The four ratios between neighbouring terms", _neighbours),
    Statement("Property 4.1.1, 4.1.2", "The symmetries, and interchanging n and M", _symmetries),
    Statement("Section 4.1", "The mode is the whole part of (M + 1)(n + 1)/(N + 2)",
        lambda k, n, M, N: P((M + 1) * (n + 1) // (N + 2), n, M, N) >= P(k, n, M, N)),
    Statement("Theorem 4.1.1, part 1", "Λ is symmetric in n and M",
        lambda k, n, M, N: L(k, n, M, N) == L(k, M, n, N)),
    Statement("Theorem 4.1.1, part 2", "Λ = 1 exactly when M ≤ k₀ or n ≤ k₀",
        lambda k, n, M, N: (L(k, n, M, N) == 1) == (min(n, M) <= k)),
    Statement("Theorem 4.1.1, part 3", "Λ = 0 exactly when M > N - n + k₀",
        lambda k, n, M, N: (L(k, n, M, N) == 0) == (N - n + k < M)),
    Statement("Theorem 4.1.1, part 4", "Both forms of the step from M to M + 1", _step_in_M),
    Statement("Theorem 4.1.1, part 5",
        "Λ falls in M, strictly just when k₀ ≤ M ≤ N - n + k₀ and n > k₀",
        lambda k, n, M, N: None if M == N else
        _falls(L(k, n, M, N), L(k, n, M + 1, N), k <= M <= N - n + k and n > k)),
    Statement("Theorem 4.1.1, part 6",
        "Λ falls in n, strictly just when k₀ ≤ n ≤ N - M + k₀ and M > k₀",
        lambda k, n, M, N: None if n == N else
        _falls(L(k, n, M, N), L(k, n + 1, M, N), k <= n <= N - M + k and k < M)),
    Statement("Theorem 4.1.2, part 1", "λ = 1 exactly when M < k₀ or n ≤ k₀",
        lambda k, n, M, N: None if M == N else (quotient(k, n, M, N) == 1) == (k > M or n <= k)),
    Statement("Theorem 4.1.2, part 2", "λ = 0 exactly when M ≥ N - n + k₀",
        lambda k, n, M, N: None if M == N else (quotient(k, n, M, N) == 0) == (N - n + k <= M)),
    Statement("Theorem 4.1.2, part 3", "λ = 1 - 1/g with g > 0", _quotient_form),
    Statement("Theorem 4.1.2, part 4",
        "λ falls in M, strictly just when k₀ - 1 ≤ M < N - n + k₀ and n > k₀ (for M < N - 1)",
        lambda k, n, M, N: None if M > N - 2 else
        _falls(quotient(k, n, M, N), quotient(k, n, M + 1, N), k - 1 <= M < N - n + k and n > k)),
    Statement("Theorem 4.1.2, part 5",
        "λ falls in n, strictly just when k₀ ≤ n < N - M + k₀ and M > k₀",
        _quotient_in_n(1), "quotient_in_n", _quotient_in_n(0)),
    Statement("Theorem 4.1.2, part 6", "λ rises in N when M ≥ k₀, n > k₀ and N ≥ n + M - k₀",
        lambda k, n, M, N: quotient(k, n, M, N) < quotient(k, n, M, N + 1)
        if k <= M and n > k and n + M - k <= N else None),
    Statement("Section 4.2", "The maximum-likelihood estimate is the whole part of K(N + 1)/n",
        _most_likely_M(cap=False), "most_likely_M",
        _most_likely_M(cap=True)),
    Statement("Section 4.2", "KN/n and its estimated variance are unbiased", _unbiased),
    Statement("Property 4.3.1, part 1", "C₁ from C₁ at M + 1",
        lambda k, n, M, N: C1(k, n, M, N) == rec.C1_from_above(k, n, M, N, C1(k, n, M + 1, N))
        if k <= M < N - n + k and k < n < N else None),
    Statement("Property 4.3.1, part 1", "C₁ at M = N - n + k₀",
        lambda k, n, M, N: C1(k, n, M, N) == rec.last_C1(k, n, N)
        if N - n + k == M and k < n < N else None),
    Statement("Property 4.3.1, part 2", "C₂ from C₁ at n - 1, for k₀ < M ≤ N - n + k₀ + 1",
        lambda k, n, M, N: C2(k, n, M, N) == rec.C2_from_C1(k, n, M, N, C1(k, n - 1, M, N))
        if k < M <= N - n + k + 1 and n >= k + 2 else None),
    Statement("Property 4.3.1, part 3", "C₁ from C₂ at M + 1",
        lambda k, n, M, N: C1(k, n, M, N) == rec.C1_from_C2(n, M, C2(k, n, M + 1, N))
        if k <= M <= N - n + k and n > k else None),
    Statement("Property 4.3.1, part 4", "Λ from Λ at n + 1 and M - 1",
        lambda k, n, M, N:
        L(k, n, M, N) - L(k, n + 1, M - 1, N) == rec.C3_from_C1(n, M, C1(k, n + 1, M - 1, N))
        if k < M <= N - n + k and k <= n < N else None),
    Statement("Property 4.3.2", "The terms from those at N - 1 (for M < N)",
        lambda k, n, M, N:
        _terms(k, n, M, N) == rec.terms_from_smaller_N(n, M, N, _terms(k, n, M, N - 1))
        if k <= M < N and k <= n < N else None),
    Statement("Property 4.3.3", "The terms from those at M - 1 and N - 1",
        lambda k, n, M, N:
        _terms(k, n, M, N) == rec.terms_from_smaller_M_and_N(n, M, N, _terms(k, n, M - 1, N - 1))
        if k < M and k <= n < N else None),
]
# fmt: on


def outcomes(test: Test) -> Iterator[tuple[str, bool]]:
    """Each case that meets the test's conditions, in words, and whether it passes."""
    for N in range(1, LARGEST_N + 1):
        for k, n, M in product(range(N + 1), repeat=3):
            if (holds := test(k, n, M, N)) is not None:
                yield f"k₀ = {k}, n = {n}, M = {M}, N = {N}", holds
