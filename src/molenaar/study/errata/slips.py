"""Faults in proofs and cross-references, which touch no approximation.

Two are checked in fractions. The others were found by reading, and their evidence says why.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from molenaar.distributions import Hypergeometric, Poisson
from molenaar.study import require
from molenaar.study.errata.record import Erratum

_BY_READING = [
    ("I.4", "λ₉ is in section II.6", "section III.6", "Table III.6.2 defines it"),
    ("II.2.4", "the left side is u_p", "u_γ", "the right side is (k + 1 - λ)/√(k + 1)"),
    ("II.3c", "x/λ + (x/λ + 1)^½", "x^½ + (x + 1)^½", "so it stands earlier in the section"),
    ("II.4", "there are four types", "five", "five are then listed"),
    ("II.4.17", "λ^-½ stands outside Φ", "inside", "a bracket is missing; compare II.4.26"),
    ("II.4d", "(4.17) equals (4.12) with gamma type", "(4.27)", "II.4.17 is of Poisson type"),
    ("III.1.2", "p times the integral from 0", "the integral from p", "substitute s = 1 - t"),
    ("III.2", "R = u_b - ξ", "R = ξ - u_b", "III.2.7 has ξ = u_b + R"),
    ("III.2.6", "P₂ starts with -κ₄", "+κ₄", "the Edgeworth series has the sign (-1)^j at κ_j"),
    ("III.3", "Φ(v) + G(k) is the error", "Φ(v) - G(k)", "section I.2 defines the error"),
    ("III.4.19", "(a - v²)", "(a - u²)", "the text takes u = v here"),
    ("IV.2.9", "-1/(12j)", "+1/(12j)", "that is Stirling's series"),
    ("IV.2.18", "(2i - 1)", "(2i + 1)", "it is the sum of IV.2.17"),
    ("IV.2.23", "arcsin √r", "arcsin √(r/N)", "the scan drops tildes, here and in IV.2a to IV.4"),
    ("IV.3.3", "r(r - 1)(r - 1)/6", "r(r - 1)(r - ½)/6", "it is half the sum of i² for i < r"),
    ("IV.4", "w = (r - ½k)/(N - ½n + 1)", "N - ½n + ½ below the line", "IV.4.1 defines w"),
    ("IV.4.4", "O(δ⁻²)", "O(δ²)", "it is the remainder of a Taylor series"),
    ("Summary", "φ for Φ, o for O, < for ≤, throughout the scan", "Φ, O and ≤", "I.2 defines them"),
    ("Talens.4.2.3", "Z² is the normal percentile", "Z", "the equations solved have Φ(Z)"),
]  # fmt: skip


def _hypergeometric_term() -> Erratum:
    j, n, r, N = 4, 10**6, 2 * 10**6, 10**12
    mu = n * r // N
    measured = float((Hypergeometric(n, r, N).pmf(j) / Poisson(mu).pmf(j) - 1) * N / (n + r))
    as_read, mended = (j - mu / 2 - j * (j - 1) / (times * mu) for times in (1, 2))
    require(abs(measured - mended) < 1e-3 < abs(measured - as_read), "the mend of IV.3.4")
    evidence = (
        f"For j = {j}, μ = {mu} and n = {n:,} the coefficient of (n + r)/N is {measured:.2f}; "
        f"the scan gives {as_read:.2f} and the mend {mended:.2f}."
    )
    return Erratum("IV.3.4", "j(j - 1)/μ, twice", "j(j - 1)/(2μ)", evidence, "slip")


def _wise_bracket() -> Erratum:
    n, k, w = 9, 3, Fraction(3, 10)

    def G(trials: int, x: int) -> Fraction:
        terms = (comb(trials, j) * w**j * (1 - w) ** (trials - j) for j in range(x + 1))
        return sum(terms, Fraction(0))

    low, middle, high = (G(n - 2, k - j) for j in (2, 1, 0))
    bracket = (n + 1) * G(n, k) - (n - k + 1) * high + 2 * middle - (k + 2) * low
    rest = (n + 1) * (G(n, k) - low) - (n - k + 1) * (high - middle)
    as_read, mended = (rest + sign * (n - k - 1) * (middle - low) - bracket for sign in (1, -1))
    require(as_read != 0 == mended, "the mend of IV.4.6")
    evidence = (
        f"For n = {n}, k = {k}, w = {w} it exceeds the bracket of IV.4.3 by {float(as_read):.2f}; "
        f"mended, the two are equal in fractions."
    )
    return Erratum(
        "IV.4.6", "+ (n - k - 1) P[y = k - 1]", "- (n - k - 1) P[y = k - 1]", evidence, "slip"
    )


def slips() -> Iterator[Erratum]:
    yield _hypergeometric_term()
    yield _wise_bracket()
    for location, reads, should_read, reason in _BY_READING:
        yield Erratum(location, reads, should_read, f"Found by reading: {reason}.", "slip")
