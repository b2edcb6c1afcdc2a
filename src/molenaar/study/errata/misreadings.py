"""Formulas as the scan reads them, kept only to measure that they cannot be right."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from molenaar.approximations import approximation
from molenaar.approximations.arithmetic import Arithmetic, Real
from molenaar.approximations.formulas.binomial_by_poisson import lambda_5
from molenaar.approximations.formulas.hypergeometric_by_normal import nicholson_terms, tau_star
from molenaar.approximations.formulas.poisson_better import power_two_thirds
from molenaar.approximations.laws import F, G, Law, Normal, Sum
from molenaar.study import require
from molenaar.study.errata.record import Erratum
from molenaar.study.orders.asymptotics import ORDER_SLACK, measure

_MISREADINGS: list[tuple[str, str, str, str, Callable[..., Any]]] = []


def misreads(label: str, location: str, reads: str, should_read: str) -> Callable[[Any], Any]:
    """Enter the decorated function as the scan's reading of the formula `label`."""

    def enter(function: Any) -> Any:
        _MISREADINGS.append((label, location, reads, should_read, function))
        return function

    return enter


@misreads("II.3.1", "Summary", "Figure 1's caption: (k + ½)/√λ", "(k + ½ - λ)/√λ")
def _uncentred(xp: Arithmetic, k: Real, lam: Real, c: Real) -> Real:
    return (k + c) / xp.sqrt(lam)


@misreads("lambda_5", "Summary", "equation (9): the last factor is p", "np, as in Table III.6.2")
def _lambda_5_without_n(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    return F(lambda_5(xp, k, n, p).lam / n, k)


@misreads("with_replacement", "Summary", "the classical success probability is n/N", "r/N")
def _sampling_fraction(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    return G(n, n / N, k)


@misreads("II.4.4", "II.4a", "(k + γ₁)^⅓ (k + γ₂)^⅓ with γ₁ + γ₂ = γ", "γ₁ + γ₂ = 2γ")
def _half_gamma(xp: Arithmetic, k: Real, lam: Real, gamma: Real) -> Real:
    return power_two_thirds(xp, k - gamma / 2, lam, gamma)


@misreads("II.4.22", "II.4.22", "(u² + 8 - 12a + 12b)", "(u² + 8 - 12a + 12b)/12")
def _by_lam_without_12(xp: Arithmetic, k: Real, lam: Real, **constants: Real) -> Law:
    law = approximation("II.4.22").formula.function(xp, k, lam, **constants)
    return Normal(law.u, 12 * law.correction)


@misreads("II.4.23", "II.4.23", "(u² + 8 - 12a + 12b)", "(u² + 8 - 12a + 12b)/12")
def _by_k_without_12(xp: Arithmetic, k: Real, lam: Real, **constants: Real) -> Law:
    law = approximation("II.4.23").formula.function(xp, k, lam, **constants)
    return Normal(law.u, 12 * law.correction)


@misreads("II.5.1", "II.5.1", "T((k + 1)/λ)", "T((k + ½)/λ)")
def _T_at_k_plus_1(xp: Arithmetic, k: Real, lam: Real, epsilon: Real) -> Real:
    one_plus_T, _ = xp.deviance((k + 1) / lam)
    return (k - lam + xp.frac(2, 3) + epsilon / (k + 1)) * xp.sqrt(one_plus_T / lam)


@misreads("II.5.11", "II.5.11", "(u² - 1)/√λ", "(u² - 1)/(12√λ)")
def _first_correction_without_12(xp: Arithmetic, k: Real, lam: Real) -> Real:
    u = 2 * xp.sqrt(k + 0.75) - 2 * xp.sqrt(lam)
    return u + (u**2 - 1) / xp.sqrt(lam) + (4 * u - u**3) / (72 * lam)


@misreads("III.3.19", "III.3c", "the two roots before (3.19) are added", "subtracted")
def _roots_added(xp: Arithmetic, k: Real, n: Real, p: Real, a: Real, b: Real) -> Real:
    return 2 * xp.sqrt((k + a) * (1 - p)) + 2 * xp.sqrt((n - k + b) * p)


@misreads("IV.2.1", "IV.2.1", "variance mnr/(N²(N - 1)); also in IV.2.34", "mnrs/(N²(N - 1))")
def _variance_without_s(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return (k + 0.5 - n * r / N) / xp.sqrt((N - n) * n * r / (N**2 * (N - 1)))


@misreads(
    "IV.2.3", "IV.2.3", "τ² = mnr/S³ or mnr/N³; also in IV.2.2, IV.2.22, Table IV.2.2", "mnrs/N³"
)
def _tau_without_s(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return (k + 0.5 - n * r / N) / xp.sqrt((N - n) * n * r / N**3)


@misreads("IV.2.42", "IV.2.39", "R has the factor (ñ* + n²)", "(1 - ñ* + ñ*²)")
def _garbled_R(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    a, b = (n + 1) / (N + 2), (r + 1) / (N + 2)
    R = 5 * (a + n**2) * (1 - b + b**2) / (36 * tau_star(xp, n, r, N) ** 2) + 2 / (3 * N + 6)
    return (N + 1) / (N + 2) * xp.exp(R) * nicholson_terms(xp, k + 1, n, r, N)[1]


@misreads(
    "IV.4.2",
    "IV.4.2",
    "terms in M⁻⁴: divisor 90; weights 5(n-k)² + 2(n-k) + 7, -28, 42, -28, 5k² + 12k + 8",
    "divisor 360; with x = k + 2 and y = n - k + 1, weights 5y² + 2y, -20y - 8, 10xy + 32, "
    "-20x - 8, 5x² + 2x",
)
def _wise_third_term(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    M = 2 * N - n + 1
    w = (2 * r - k) / M
    scale = 1 + (n**3 - n) / (6 * M**2) + (5 * n - 7) * (n + 3) * (n + 2) * (n**3 - n) / (90 * M**4)
    second = (k - n - 1, 2, -k - 2)
    third = (5 * (n - k) ** 2 + 2 * (n - k) + 7, -28, 42, -28, 5 * k**2 + 12 * k + 8)
    two, four = n * (n - 1) / (6 * M**2), n * (n - 1) * (n - 2) * (n - 3) / (360 * M**4)
    terms: list[tuple[Real, Law]] = [(1, G(n, w, k))]
    terms += [(two * x, G(n - 2, w, k - j)) for j, x in enumerate(second)]
    terms += [(four * x, G(n - 4, w, k - j)) for j, x in enumerate(third)]
    return Sum([(scale, Sum(terms))])


@misreads(
    "IV.4.10", "SN.4.3", "the second term has (2N - n + 1)⁻¹", "(2N - n + 1)⁻², as in IV.4.10"
)
def _gamma_over_M(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Law:
    M = 2 * N - n + 1
    return G(n, (2 * r - k) / M + n * (2 * n * r / N - 2 * k - 1) / (3 * M), k)


@misreads("IV.2.37", "SN.4", "the example has (161 - 1)^½", "(161 - 1)^-½, as in SN.4.1")
def _root_not_inverted(xp: Arithmetic, k: Real, n: Real, r: Real, N: Real) -> Real:
    return approximation("IV.2.37").formula.function(xp, k, n, r, N) * (N - 1)


_MISSTATED_ORDERS = [
    ("III.4.12", "III.4b", "III.4.8 remains accurate with J*", "its error does not tend to 0", 2),
    ("III.3.20", "III.3", "simple approximations have the error O(σ^-½)", "O(σ⁻¹)", 0.5),
    ("binomial_mean_of_deviates", "III.4d", "the linear combination has O(σ⁻¹)", "O(σ⁻²)", 1),
]


def misread_formulas() -> Iterator[Erratum]:
    for label, location, reads, should_read, function in _MISREADINGS:
        sound = approximation(label)
        as_read = replace(sound, formula=replace(sound.formula, function=function))
        before, after = measure(as_read).order, measure(sound).order
        require(before < after - 5 * ORDER_SLACK, f"{location} is as good as the scan reads it")
        fate = "does not fall" if before < 5 * ORDER_SLACK else f"falls at order {before:.1f}"
        evidence = f"As the scan reads it, the error {fate}; mended, it falls at order {after:.1f}."
        yield Erratum(location, reads, should_read, evidence, "formula")
    for label, location, reads, should_read, stated in _MISSTATED_ORDERS:
        order = measure(approximation(label)).order
        require(abs(order - stated) > ORDER_SLACK, f"the order stated in {location} is right")
        evidence = f"The error of {label} falls at order {abs(order):.1f}."
        yield Erratum(location, reads, should_read, evidence, "error term")
