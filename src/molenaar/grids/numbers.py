"""Numbers as people write them, in a grid file or on the command line: 0,4, 40%, 1 000."""

import re
from collections.abc import Iterable
from fractions import Fraction

from molenaar.parameters import rational

_DECIMALS = ("lam", "p", "level", "within")  # Any other name is that of a count.
_SHARES = ("p", "level")
_GROUPED = re.compile(r"\+?[1-9]\d{0,2}([.,])\d{3}")  # 1,000 and 1.000: one, or a thousand?


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks that these numbers use beyond doubt."""
    plain = [text for text in texts if not _GROUPED.fullmatch(text)]
    return {mark for mark in ".," if any(mark in text for text in plain)}


def read(name: str, text: str, marks: set[str]) -> Fraction:
    """Read a number. A form like 1.000 is a decimal only if `marks` is just its mark."""
    if (grouped := _GROUPED.fullmatch(text)) and marks != {grouped[1]}:
        plain = re.sub("[.,]", "", text)
        raise ValueError(
            f"{text} is ambiguous for {name}; write {plain}, or add a zero if it is a decimal"
        )
    spelt = re.sub(r"(?<=\d)\s(?=\d{3}(?![\d/]))", "", text)
    if "." not in spelt and spelt.count(",") == 1:
        spelt = spelt.replace(",", ".")
    per_cent = name in _SHARES and spelt.endswith("%")
    try:
        return rational(name, spelt[:-1]) / 100 if per_cent else rational(name, spelt)
    except ValueError:
        return rational(name, text)  # Which refuses it too, but quotes it as it was written.


def typed(name: str, text: str) -> Fraction:
    """Read a number that stands alone, such as the value of an option."""
    return read(name, text.strip(), {"."} if name in _DECIMALS else set())
