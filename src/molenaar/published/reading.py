"""What a scanned text says, and what it may have said before the scan damaged it."""

import re
from fractions import Fraction
from math import inf
from typing import NamedTuple

# The print has no leading zero (+.46), and the scan supplies a digit in three ways. These rules
# see the text alone, but they were chosen after looking at the data.
REPAIRS = {
    "point_moved": (r"([-+])(\d)\.(\d)", r"\1.\2\3"),  # +4.6
    "digit_doubled": (r"([-+])(\d)\.(\2\d)", r"\1.\3"),  # +4.46
    "one_inserted": (r"([-+])1\.(\d\d)", r"\1.\2"),  # +1.46
}

# Covers the float64 rounding of a value that lies exactly half a unit from the text.
_ROUNDING = 1e-12


class Reading(NamedTuple):
    """The value of a printed number, and how far rounding may have moved it."""

    value: float
    half_unit: float  # Of the last place; zero for a fraction or whole number, which is exact.

    def admits(self, computed: float) -> bool:
        """Whether a computed value would be printed so."""
        if self.value == inf:
            return computed == inf
        return abs(computed - self.value) <= self.half_unit + _ROUNDING * max(1, abs(self.value))


def read(text: str) -> Reading:
    """The number in a text, which may have spaces, a decimal comma or a fraction bar."""
    text = text.replace(" ", "").replace(",", ".")
    if "/" in text:
        return Reading(float(Fraction(text)), 0.0)
    return Reading(float(text), 0.5 * 10.0 ** -decimals(text) if "." in text else 0.0)


def decimals(text: str) -> int:
    """The number of printed decimal places."""
    return len(text.replace(",", ".").partition(".")[2])


def repairs(text: str) -> dict[str, str]:
    """The repaired texts, by the name of each rule that applies."""
    return {
        name: match.expand(template)
        for name, (pattern, template) in REPAIRS.items()
        if (match := re.fullmatch(pattern, text))
    }
