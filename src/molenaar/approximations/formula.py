"""A catalogue entry: a formula, and what its source says about it."""

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from molenaar.approximations.arithmetic.protocol import Real
from molenaar.approximations.laws import Law

FormulaFunction = Callable[..., Law | Real]  # Of an arithmetic, k, the parameters and constants.
Function = TypeVar("Function", bound=FormulaFunction)


@dataclass(frozen=True)
class Formula:
    """A formula's function, with its number, author, constants and order of error.

    `order` and `leading` describe the error in the limit that belongs to `kind`:

    normal    error = φ(ξ) · leading / sd^order, where Φ(ξ) is the exact value
    poisson   error = -(Poisson term at k) · leading / n^order, as n grows at a fixed mean
    binomial  error = O(N^-order), as N grows at fixed n and r/N

    In the text of `leading`, `xi` is ξ, and `xa` is Φ⁻¹(1 - alpha) for a formula tuned to tails of
    alpha. Before a function is called, its parameters are "arranged": the symmetries of the
    distribution make p <= 1/2, or n <= r <= N/2. "Reversal" is a further interchange of successes
    and failures, which a Poisson approximation makes for large k at or near p = 1/2.
    """

    id: str
    name: str
    distribution: str  # The one that is approximated.
    kind: str  # The one that approximates it.
    function: FormulaFunction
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
    bound: Literal["lower", "upper"] | None = None  # On which side of P[X <= k] it always lies.
    # A user's formula may take this name, which stored configs could use before we did.
    yields_name: bool = False

    @property
    def defaults(self) -> dict[str, str]:
        """The default of each choice and of each constant, as text."""
        return {**{name: options[0] for name, options in self.choices.items()}, **self.constants}

    @property
    def shift_when_swapped(self) -> int:
        """What to add to k where rearranging the parameters has interchanged the tails.

        That turns a lower bound into an upper bound, and the upper bound at k is the lower bound
        at k + 1.
        """
        return {"lower": 1, "upper": -1, None: 0}[self.bound]

    @property
    def summary(self) -> str:
        """The first paragraph of the function's docstring, on one line."""
        return re.sub(r"\s+", " ", inspect.cleandoc(self.function.__doc__ or "").split("\n\n")[0])


FORMULAS: list[Formula] = []


def registrar(
    distribution: str, kind: str, **shared: Any
) -> Callable[..., Callable[[Function], Function]]:
    """A decorator that enters functions in the catalogue.

    `shared` and the decorator's keywords are fields of `Formula`. The decorator's first argument is
    the equation number; without one, the function's name is the id.
    """

    def describe(number: str | None = None, **facts: Any) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            name = function.__name__
            fields: dict[str, Any] = {"title": name.replace("_", " ")} | shared | facts
            FORMULAS.append(Formula(number or name, name, distribution, kind, function, **fields))
            return function

        return register

    return describe
