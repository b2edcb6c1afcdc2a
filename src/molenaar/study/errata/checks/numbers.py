"""Checks of numbers in the running text and in single cells of tables."""

from collections.abc import Mapping
from fractions import Fraction
from math import floor, isclose
from typing import SupportsFloat

import pandas as pd

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.published.reading import decimals, read
from molenaar.study import require
from molenaar.study.comparison.excuses import product_in_caption
from molenaar.study.comparison.statuses import printed_line
from molenaar.study.monograph.values.examples import camp_paulson_example
from molenaar.study.monograph.values.small_tables import poisson_for_binomial

_EXTRA_DECIMALS = 2  # Beyond the printed ones, to show how a value rounds.
_SOLVED = 1e-9  # The accuracy of a constant that is found by solving.
_LEAST_TAU_STAR = 3  # Nicholson's condition IV.2.40.


def _beside(printed: str, value: SupportsFloat) -> str:
    return f"{float(value):.{decimals(printed) + _EXTRA_DECIMALS}f}"


def recomputed(cells: pd.DataFrame) -> str:
    """Set the computed values of these cells beside the printed ones."""
    pairs = (f"{_beside(x.printed, x.computed)} for {x.printed}" for x in cells.itertuples())
    return f"Recomputed: {', '.join(pairs)}."


def _other_event(cells: pd.DataFrame, event: str, values: Mapping[str, SupportsFloat]) -> str:
    rows = list(cells.itertuples())
    fits = all(read(x.printed).admits(float(values[x.name])) for x in rows)
    require(fits, f"the numbers of {rows[0].line} are not those of {event}")
    right = ", ".join(_beside(x.printed, values[x.name]) for x in rows)
    named = ", ".join(_beside(x.printed, x.computed) for x in rows)
    return f"For the event named the values are {named}. For {event} they are {right}, as printed."


def camp_paulson_event(cells: pd.DataFrame, at_least: int) -> str:
    """Confirm that the numbers after III.4.6 are those of the event y ≥ `at_least`."""
    return _other_event(cells, f"y ≥ {at_least}", camp_paulson_example(FLOAT64, at_least))


def binomial_event(cells: pd.DataFrame, n: int, p: str, relation: str, bound: int) -> str:
    """Confirm that a row of Table III.6.1 has the numbers of this other event."""
    return _other_event(cells, f"y {relation} {bound}", poisson_for_binomial(n, p, relation, bound))


def interchanged(cells: pd.DataFrame) -> str:
    """Confirm that each of two cells agrees with the other's printed text."""
    first, second = cells.itertuples()
    fits = read(first.printed).admits(second.computed) and read(second.printed).admits(
        first.computed
    )
    require(fits, f"the two numbers of {first.line} are not interchanged")
    return f"{recomputed(cells)} Each agrees with the other's text."


def limit_from_divisor(cells: pd.DataFrame, faulty: int, mend: int) -> str:
    """Confirm that the wrong limit in case (ii) of section IV.2d follows from the wrong divisor.

    Near ξ = 0, χ errs by ξ(1 - 3x)/divisor and u_h by ξx/8 less, where x = m̃ñ.
    """
    (limit,) = cells[~cells.statement].itertuples()
    as_read, mended = (Fraction(16, divisor + 48) for divisor in (faulty, mend))
    fits = read(limit.printed).admits(float(as_read))
    require(fits and isclose(limit.computed, mended, abs_tol=_SOLVED), "the limit of case (ii)")
    return (
        f"The limit is found at {limit.computed:.4f}. The divisor {faulty} gives {as_read}, and "
        f"{mend} gives {mended}."
    )


def nicholson_limit(cells: pd.DataFrame, fraction: str) -> str:
    """Confirm that the printed N for τ* > 3 is what a shortcut gives.

    If (n + 1)/(N + 2) were the fraction x itself, τ* would be x(1 - x)√(N + 2).
    """
    (cell,) = cells.itertuples()
    x = Fraction(fraction)
    shortcut = floor((_LEAST_TAU_STAR / (x * (1 - x))) ** 2 - 2)
    require(read(cell.printed).admits(shortcut), "the shortcut to Nicholson's limit")
    return (
        f"With τ* as in IV.2.39, the limit is {cell.computed:.0f}. Taking (n + 1)/(N + 2) as "
        f"exactly {x} gives {shortcut}."
    )


def caption_product(cells: pd.DataFrame, judged: pd.DataFrame) -> str:
    """Confirm that a caption's result is not the product of its own rounded numbers."""
    (cell,) = cells.itertuples()
    product = product_in_caption(printed_line(judged, cell))
    require(not read(cell.printed).admits(product), f"the product in {cell.line} is right")
    return f"The product is {product:.5f}; from unrounded numbers, {cell.computed:.5f}."
