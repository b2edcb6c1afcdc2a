"""An arithmetic of symbols: a formula that runs in it returns its own tree."""

import sys
from collections import defaultdict
from collections.abc import Callable, Collection
from fractions import Fraction
from types import FrameType
from typing import Any

from molenaar.approximations.arithmetic.protocol import ArithmeticOf, Condition
from molenaar.notation.steps import Name
from molenaar.notation.terms import Term, apply, number, symbol
from molenaar.typing import Rational

_FORMULA_MODULES = "molenaar.approximations.formulas"


class Symbolic(ArithmeticOf[Term]):
    """Builds terms in place of numbers.

    `true` and `false` are conditions whose outcome is taken as known. At any other, `where` keeps
    both branches; or with `usual_only` just the second, as formulas name the special case first.
    """

    nan = symbol("nan")

    def __init__(
        self, true: Collection[Term] = (), false: Collection[Term] = (), usual_only: bool = False
    ) -> None:
        self.usual_only = usual_only
        self.known = dict.fromkeys(true, True) | dict.fromkeys(false, False)

    def number(self, value: Rational) -> Term:
        return number(value)

    def frac(self, numerator: int, denominator: int) -> Term:
        return number(Fraction(numerator, denominator))

    def isfinite(self, x: Term) -> bool:
        return True

    def floor(self, x: Term) -> Term:
        return apply("floor", x)

    def sqrt(self, x: Term) -> Term:
        return apply("sqrt", x)

    def exp(self, x: Term) -> Term:
        return apply("exp", x)

    def log(self, x: Term) -> Term:
        return apply("log", x)

    def asin(self, x: Term) -> Term:
        return apply("asin", x)

    def gamma(self, x: Term) -> Term:
        return apply("Gamma", x)

    def Phi(self, u: Term) -> Term:
        return apply("Phi", u)

    def phi(self, u: Term) -> Term:
        return apply("phi", u)

    def log1p(self, x: Term) -> Term:
        return apply("log", 1 + x)

    def power(self, x: Term, numerator: int, denominator: int) -> Term:
        exponent = Fraction(numerator, denominator)
        return apply("sqrt", x) if 2 * exponent == 1 else apply("**", x, exponent)

    def quantile(self, P: Term) -> Term:
        return apply("quantile", P)

    def deviance(self, z: Term) -> tuple[Term, Term]:
        return 1 + apply("T", z), apply("T", z) / (z - 1)

    def deviance_remainders(self, z: Term) -> tuple[Term, Term]:
        second = (self.deviance(z)[1] + self.frac(1, 3)) / (z - 1)
        return second, (second - self.frac(1, 6)) / (z - 1)

    def incomplete_beta(self, a: Term, b: Term, x: Term) -> Term:
        return apply("I", x, a, b)

    def poisson_tail(self, upper: Condition, k: Term, lam: Term) -> Term:
        lower = apply("F", lam, k)
        return self.where(upper, 1 - lower, lower)

    def binomial_tail(self, upper: Condition, k: Term, n: Term, p: Term) -> Term:
        lower = apply("G", n, p, k)
        return self.where(upper, 1 - lower, lower)

    def where(self, condition: Term | bool, yes: Any, no: Any) -> Any:
        if isinstance(condition, Term):
            if condition not in self.known:
                return no if self.usual_only else apply("where", yes, condition, no)
            condition = self.known[condition]
        return yes if condition else no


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
