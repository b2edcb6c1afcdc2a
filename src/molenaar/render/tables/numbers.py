"""Numbers as the tables show them, rounded to digits that do not depend on the processor."""

import re
from fractions import Fraction
from math import isfinite, isnan

UNDEFINED = "undefined"
_NOISE = 1e-9


def fixed(value: float, places: int, *, signed: bool = False, leading_zero: bool = True) -> str:
    """`value` with so many decimals, or the word for an undefined one."""
    if not isfinite(value):
        return UNDEFINED if isnan(value) else str(value)
    # The first rounding settles exact halves and zeros, which noise would tip either way.
    text = (
        f"{float(f'{value:.11g}') if abs(value) > _NOISE else 0:{'+' if signed else ''}.{places}f}"
    )
    return text if leading_zero else re.sub(r"^([-+]?)0\.", r"\1.", text)


def error(value: float) -> str:
    """A relative tail error, in the style of the print."""
    return fixed(value, 2, signed=True, leading_zero=False)


def probability(value: float) -> str:
    """Four decimals as in the print, or powers of ten where those would show nothing."""
    return fixed(value, 4, leading_zero=False) if value > 5e-5 else f"{value:.3e}"


def like(printed: str, value: float) -> str:
    """`value` in the form of the printed text: a fraction, or as many decimals."""
    if "/" in printed:
        return str(Fraction(value).limit_denominator(5000))
    places = len(re.split("[.,]", printed)[-1]) if re.search("[.,]", printed) else 0
    if not places:
        return f"{round(value, 9) + 0:.6g}"
    zero = re.search(r"\d[.,]", printed) is not None
    return fixed(value, places, signed=printed[0] in "+-", leading_zero=zero)
