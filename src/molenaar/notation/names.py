"""A formula's name as headings and legends give it."""

from collections.abc import Callable
from typing import NamedTuple


class Named(NamedTuple):
    """The parts of a formula's name; `str` joins them."""

    id: str
    title: str
    number: str  # Empty for a formula that has no equation number.
    constants: tuple[str, ...] = ()

    @property
    def reference(self) -> str:
        """The equation number and constants, such as "III.3.1 (c=p)"."""
        constants = f"({', '.join(self.constants)})" if self.constants else ""
        return f"{self.number} {constants}".strip()

    def __str__(self) -> str:
        return (", " if self.number else " ").join(filter(None, (self.title, self.reference)))


Namer = Callable[[str], Named | None]  # Gives the name for a label, or None if it is no formula's.
