"""An arithmetic of symbols: a formula that runs in it returns its own tree."""

import sys
from collections import defaultdict
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import partial
from types import FrameType
from typing import Any

from molenaar.notation.steps import Name
from molenaar.notation.terms import Term, apply, number

_FORMULA_MODULES = "molenaar.approximations.formulas"


class Symbolic:
    """`true` and `false` are conditions whose outcome is taken as known."""

    number = staticmethod(number)
    sqrt, log, exp, asin, floor, Phi, phi, gamma = (
        staticmethod(partial(apply, name))
        for name in ("sqrt", "log", "exp", "asin", "floor", "Phi", "phi", "Gamma")
    )

    def __init__(self, true: Collection[Term] = (), false: Collection[Term] = ()) -> None:
        self.known = dict.fromkeys(true, True) | dict.fromkeys(false, False)

    def frac(self, numerator: int, denominator: int) -> Term:
        return number(Fraction(numerator, denominator))

    def log1p(self, x: Term) -> Term:
        return apply("log", 1 + x)

    def power(self, x: Term, numerator: int, denominator: int) -> Term:
        exponent = Fraction(numerator, denominator)
        return apply("sqrt", x) if 2 * exponent == 1 else apply("**", x, exponent)

    def quantile(self, P: Term) -> Term:
        return apply("quantile", P)

    def deviance(self, z: Term) -> tuple[Term, Term]:
        return 1 + apply("T", z), apply("T", z) / (z - 1)

    def incomplete_beta(self, a: Term, b: Term, x: Term) -> Term:
        return apply("I", x, a, b)

    def where(self, condition: Term, yes: Any, no: Any) -> Any:
        if condition in self.known:
            return yes if self.known[condition] else no
        return apply("where", yes, condition, no)


def with_names(run: Callable[[], Any]) -> tuple[Any, dict[Term, list[Name]]]:
    """The result of `run`, and what the formulas' code called each term, outermost name first.

    Python shows a function's variables to a profiler as the function returns, so the formulas
    need no marks for the sake of their display.
    """
    offered: dict[Term, list[Name]] = defaultdict(list)

    def offer(value: Any, name: str, is_step: bool) -> None:
        if not isinstance(value, Term) or not value.operands:
            return
        if name.endswith("2") and value.op == "**" and value.operands[1].is_number(2):
            value, name = value.operands[0], name[:-1]  # v2 = (...) ** 2 shows as v².
        offered[value].insert(0, Name(name, is_step))

    def on_return(frame: FrameType, event: str, result: Any) -> None:
        if event == "return" and frame.f_globals.get("__name__", "").startswith(_FORMULA_MODULES):
            code = frame.f_code
            for name, value in frame.f_locals.items():
                offer(value, name, name not in code.co_varnames[: code.co_argcount])
            returned.append((result, code.co_name))

    returned: list[tuple[Any, str]] = []
    before = sys.getprofile()
    sys.setprofile(on_return)
    try:
        result = run()
    finally:
        sys.setprofile(before if callable(before) else None)
    for value, function in returned:  # What tau() returns is τ, whatever its caller calls it.
        offer(value, function, is_step=False)
    return result, dict(offered)
