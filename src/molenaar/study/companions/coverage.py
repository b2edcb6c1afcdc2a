"""The exact coverage and length of every method for confidence intervals."""

from fractions import Fraction
from functools import cache
from math import ceil, comb, floor

import pandas as pd

from molenaar import outputs
from molenaar.inference.confidence import METHODS, confidence_set

# n, N and the level. The first is that of Talens' Figure 4.1.
DESIGNS = ((5, 20, Fraction(9, 10)), (20, 100, Fraction(19, 20)), (50, 400, Fraction(19, 20)))


@cache
def limits(n: int, N: int, level: Fraction, method: str) -> list[tuple[int, int]]:
    """For each k, the first and last whole M in the interval."""
    intervals = (confidence_set(k, n, N, level, method) for k in range(n + 1))
    return [
        (ceil(round(interval.lower, 9)), floor(round(interval.upper, 9))) for interval in intervals
    ]


@cache
def _counts(n: int, N: int) -> list[list[int]]:
    """The number of samples with k marked items, by M and then by k."""
    return [[comb(M, k) * comb(N - M, n - k) for k in range(n + 1)] for M in range(N + 1)]


def coverage(n: int, N: int, level: Fraction, method: str) -> list[Fraction]:
    """For each M, the probability that the interval holds it."""
    ends, total = limits(n, N, level, method), comb(N, n)
    return [
        Fraction(
            sum(c for c, (low, high) in zip(counts, ends, strict=True) if low <= M <= high), total
        )
        for M, counts in enumerate(_counts(n, N))
    ]


@outputs.figure(
    "coverage",
    section="companions",
    title="Coverage of confidence intervals",
    caption="""Exact coverage of each method's 95 % interval for M, with n = 50 and N = 400; the
    dashed line is the nominal level, and the wald panel has its own scale. The last
    panel compares expected lengths, and cuts off ratios beyond its range.""",
    drawing="companions.coverage",
)
def by_M() -> pd.DataFrame:
    """Each method's coverage and expected length at every M."""
    rows = []
    for n, N, level in DESIGNS:
        for method in METHODS:
            lengths = [high - low for low, high in limits(n, N, level, method)]
            for M, covered in enumerate(coverage(n, N, level, method)):
                length = sum(map(int.__mul__, _counts(n, N)[M], lengths)) / comb(N, n)
                rows.append(
                    (n, N, float(level), method, M, float(covered), covered < level, length)
                )
    columns = ["n", "N", "level", "method", "M", "coverage", "short", "length"]
    return pd.DataFrame(rows, columns=columns)


@outputs.table(
    "coverage",
    section="companions",
    title="Coverage and length of confidence intervals for M",
    caption="""Exact, over all M from 0 to N. An interval is taken as the whole numbers in it,
    with any gaps filled, and its length is the last less the first.""",
    formats={"least_coverage": ".4f", "mean_coverage": ".4f", "mean_expected_length": ".2f"},
)
def summary(figure_coverage: pd.DataFrame) -> pd.DataFrame:
    return figure_coverage.groupby(["n", "N", "level", "method"], sort=False, as_index=False).agg(
        least_coverage=("coverage", "min"),
        mean_coverage=("coverage", "mean"),
        values_of_M_below_level=("short", "sum"),
        mean_expected_length=("length", "mean"),
    )


@outputs.figure(
    "Talens.4.1",
    section="companions",
    title="Talens' Figure 4.1: confidence intervals for M",
    caption="""The 90 % confidence intervals for M by the test and the likelihood method, for n =
    5 and N = 20. The original image was not available.""",
    drawing="companions.intervals",
)
def figure_4_1() -> pd.DataFrame:
    rows = [
        (method, k, *ends)
        for method in ("test", "likelihood")
        for k, ends in enumerate(limits(*DESIGNS[0], method))
    ]
    return pd.DataFrame(rows, columns=["method", "k", "lower", "upper"])
