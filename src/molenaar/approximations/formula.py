"""A catalogue entry: a formula, and what its source says about it."""

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Formula:
    """`order` and `leading` describe the error in the limit that belongs to `kind`.

    normal    error = φ(ξ) · leading / sd^order, where Φ(ξ) is the exact value
    poisson   error = -(Poisson term at k) · leading / n^order, as n grows at a fixed mean
    binomial  error = O(N^-order), as N grows at fixed n and r/N
    """

    id: str
    name: str
    distribution: str
    kind: str
    function: Callable[..., Any]
    order: int
    leading: str | None = None
    order_stated: bool = True  # False: the source gives none, and `order` is what is measured.
    author: str = "Molenaar"
    in_monograph: bool = True
    symmetric_only: bool = False  # Defined for p = 1/2 alone.
    constants: Mapping[str, str] = field(default_factory=dict)
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # The first is default.
    aliases: tuple[str, ...] = ()  # Other equation numbers for the same formula.
    title: str = ""  # A short name for people. The default is `name` in words.

    @property
    def defaults(self) -> dict[str, str]:
        return {**{name: options[0] for name, options in self.choices.items()}, **self.constants}

    @property
    def summary(self) -> str:
        """The first paragraph of the docstring."""
        return re.sub(r"\s+", " ", inspect.cleandoc(self.function.__doc__ or "").split("\n\n")[0])


FORMULAS: list[Formula] = []


def registrar(distribution: str, kind: str, **shared: Any) -> Callable[..., Callable[[Any], Any]]:
    """A decorator that enters functions in the catalogue. Without a number, the name is the id."""

    def describe(number: str | None = None, **facts: Any) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            name = function.__name__
            known: dict[str, Any] = {"title": name.replace("_", " ")} | shared | facts
            FORMULAS.append(Formula(number or name, name, distribution, kind, function, **known))
            return function

        return register

    return describe
