"""Tests of the explanations in data/differences.yaml.

Each takes a cell and the printed texts of its line by name. It returns its explanation if that
accounts for the printed number, and None if it does not.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import floor

import numpy as np

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.published.reading import read
from molenaar.study.claims.hemelrijk.contests import small_left_tails
from molenaar.study.companions import r_roots
from molenaar.study.companions.printed_values import R_CALLS
from molenaar.study.comparison.statuses import JudgedCell
from molenaar.study.events import continuous
from molenaar.study.monograph.values.examples import cost_of_no_correction
from molenaar.study.monograph.values.optima import coefficient, xp

Line = Mapping[str, str]
_NO_TERM = 1e-15  # The next term is 1e-20 of the leading one.


def interpolated(cell: JudgedCell, line: Line, lam: float, formula: str = "") -> str | None:
    """Explains a crossing that lies between two whole k by the way it was interpolated.

    The crossing is the zero of the formula's error, or with no formula the crossover of II.3.1.
    """
    k = floor(continuous.poisson_k(cell.computed, lam)) + np.array([0, 1])
    low, high = continuous.poisson_cdf(k, lam)
    if formula:
        before, after = continuous.error(FLOAT64, formula, k, lam)
    else:
        before, after = cost_of_no_correction(FLOAT64, k, lam)
    if before * after > 0 or not low <= read(cell.printed).value <= high:
        return None
    linear = low + (high - low) * before / (before - after)
    return (
        f"The crossing lies between k = {k[0]} and {k[1]}, where the probabilities are {low:.4f} "
        f"and {high:.4f}, and so does the printed value. The text does not say how it "
        f"interpolates. We take k as real; a straight line gives {linear:.4f}."
    )


def product_in_caption(line: Line) -> float:
    """A caption's approximate probability, from its own exact one and its error in per cent."""
    return read(line["exact"]).value * (1 + read(line["error"]).value / 100)


def product_of_rounded(cell: JudgedCell, line: Line) -> str | None:
    """Explains a caption's number as computed from its other, rounded numbers."""
    product = product_in_caption(line)
    if not read(cell.printed).admits(product):
        return None
    return f"The caption multiplies its own rounded numbers, which gives {product:.5f}."


def rounded_to(cell: JudgedCell, line: Line, step: float) -> str | None:
    """Explains a number as ours, rounded to a multiple of `step`."""
    if not read(cell.printed).admits(step * round(cell.computed / step)):
        return None
    return f"The printed value is ours, rounded to a multiple of {step}."


def removes_leading_term(cell: JudgedCell, line: Line, xi2: int) -> str | None:
    """Explains the printed a and b of II.4.35, if they do all that the text claims for them."""
    constants = {name: xp.number(Fraction(line[name])) for name in ("a", "b")}
    term = coefficient(approximation("II.4.35"), 2, xp.sqrt(xp.number(xi2)), **constants)
    if abs(term) > _NO_TERM:
        return None
    return (
        f"The printed a and b remove the leading error term at ξ² = {xi2}, as the text says. That "
        "fixes only a - b, and the text does not say how it fixes b. Ours removes the next term."
    )


def counts_totals(cell: JudgedCell, line: Line) -> str | None:
    """Explains the number of exceptions to Hemelrijk's rule as a count of N, not of tables."""
    exceptions = small_left_tails()
    if not read(cell.printed).admits(len(set(exceptions.N))):
        return None
    tables = (
        f"({n:.0f}, {r:.0f}, {N:.0f})"
        for n, r, N in zip(exceptions.n, exceptions.r, exceptions.N, strict=True)
    )
    return (
        "The printed number is right as a count of the values of N, which the text names with it. "
        f"We count tables: (n, r, N) = {', '.join(tables)}."
    )


def r_tolerance(cell: JudgedCell, line: Line) -> str | None:
    """Explains a number on the slides by the coarse tolerance of R's root finder."""
    value = r_roots.fisher_test(*R_CALLS[cell.line]).get(cell.name)
    if value is None or not read(cell.printed).admits(value):
        return None
    return (
        f"The slide quotes R correctly. R's root finder stops at a tolerance of "
        f"{r_roots.TOLERANCE:.1e}, and the same steps give {cell.printed} here too, to every "
        "digit. We solve to 30 digits."
    )
