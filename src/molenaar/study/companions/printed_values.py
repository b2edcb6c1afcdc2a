"""The numbers on the slides and in Talens' chapter, by their key and name in text.tsv."""

from fractions import Fraction
from typing import SupportsFloat

from molenaar.distributions import Hypergeometric
from molenaar.inference import recursions
from molenaar.inference.fisher import fisher_exact
from molenaar.study.monograph.values import Values

TEA, ECMO = [[3, 1], [1, 3]], [[4, 1], [6, 28]]
# The calls of R's fisher.test on the slides: the table and the alternative.
R_CALLS = {
    "tea_R": (TEA, "two-sided"),
    "tea_R_greater": (TEA, "greater"),
    "ecmo_R": (ECMO, "two-sided"),
    "ecmo_R_greater": (ECMO, "greater"),
}


def _terms(d: Hypergeometric, *counts: int) -> dict[str, SupportsFloat]:
    return {f"P[n₁₁ = {k}]": d.pmf(k) for k in counts}


def _twice(name: str, value: SupportsFloat) -> dict[str, SupportsFloat]:
    """A value under two names, since it is printed as a fraction and again as a decimal."""
    return {name: value, f"{name}, rounded": value}


def _fisher_test(table: list[list[int]], alternative: str) -> dict[str, SupportsFloat]:
    """The four numbers that R's fisher.test prints."""
    test = fisher_exact(table)
    low, high = test.interval(alternative=alternative)
    p_value = test.greater if alternative == "greater" else test.two_sided
    return {
        "p-value": p_value,
        "lower limit": low,
        "upper limit": high,
        "odds ratio": test.odds_ratio,
    }


def _slides() -> Values:
    """The examples of the lady tasting tea and of the ECMO trial."""
    tea, ecmo = fisher_exact(TEA), fisher_exact(ECMO)
    cups, babies = Hypergeometric(n=4, r=4, N=8), Hypergeometric(n=10, r=5, N=39)
    return {
        "tea_perfect": _twice("P[n₁₁ = 4]", cups.pmf(4)),
        "tea_greater": _terms(cups, 3, 4) | {"p-value": tea.greater},
        "tea_terms": _terms(cups, *range(5)),
        "tea_two_sided": _twice("p-value", tea.two_sided),
        "ecmo_sum": _terms(babies, 4, 5) | {"p-value": ecmo.greater},
        "ecmo_last_terms": _terms(babies, 4, 5),
        "ecmo_terms": _terms(babies, *range(6)),
        "ecmo_two_sided": _terms(babies, 4, 5) | {"p-value": ecmo.two_sided},
        **{key: _fisher_test(*call) for key, call in R_CALLS.items()},
    }


def table_4_1() -> Values:
    """Talens' Table 4.1: P[X <= 2] for N = 8 and each n and M."""
    return {
        f"M = {M}": {f"n = {n}": value for n, value in enumerate(row)}
        for M, row in enumerate(recursions.table(k0=2, N=8))
    }


def _recursions() -> Values:
    """The steps of Talens' worked example, in which L is his Λ."""
    exact = recursions.table(k0=2, N=8)

    def L(n: int, M: int) -> Fraction:
        return exact[M][n]

    step = L(3, 6) - L(3, 7)
    return {
        "lambda_3_7": _twice("Λ", L(3, 7)),
        "lambda_3_6": {"C₁": step} | _twice("Λ", L(3, 6)),
        "lambda_4_6": {"C₂": recursions.C2_from_C1(2, 4, 6, 8, step)} | _twice("Λ", L(4, 6)),
        "C1_3_6": {"C₁": step},
    }


def text_values() -> list[Values]:
    return [_slides(), _recursions()]
