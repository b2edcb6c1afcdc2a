"""The functions of a user's text, built from the operations that every arithmetic has."""

import operator
from fractions import Fraction
from functools import reduce

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.expressions.evaluation import Relation
from molenaar.notation.terms import Term, apply, symbol


class Vocabulary:
    """What `expressions.evaluate` needs, in the arithmetic `xp`."""

    def __init__(self, xp: Arithmetic) -> None:
        self.xp = xp

    def number(self, value: Fraction | int) -> Real:
        return self.xp.number(value)

    def power(self, x: Real, numerator: int, denominator: int) -> Real:
        return self.xp.power(x, numerator, denominator)

    def choose(self, relation: Relation, a: Real, b: Real, yes: Real, no: Real) -> Real:
        """`yes` where `relation(a, b)` holds, and `no` elsewhere."""
        # Adding this zero leaves the choice without a value where a or b has none.
        return self.xp.where(relation(a, b), yes, no) + (a - b) * 0

    def elementary(self, name: str, x: Real) -> Real:
        """Peizer and Pratt's T, or the arithmetic's own function of this name."""
        return self.xp.deviance(x)[0] - 1 if name == "T" else getattr(self.xp, name)(x)

    def pi(self) -> Real:
        return self.elementary("asin", self.number(Fraction(1, 2))) * self.number(6)

    def call(self, name: str, *arguments: Real) -> Real:
        """The function of this name in `expressions.FUNCTIONS`."""
        x, number = arguments[0], self.number
        match name:
            case "min" | "max":
                beats = operator.le if name == "min" else operator.ge
                return reduce(lambda a, b: self.choose(beats, a, b, a, b), arguments)
            case "abs":
                return self.choose(operator.lt, x, number(0), -x, x)
            case "sign":
                otherwise = self.choose(operator.lt, x, number(0), number(-1), number(0))
                return self.choose(operator.gt, x, number(0), number(1), otherwise)
            case "cbrt":
                return self.call("sign", x) * self.power(self.call("abs", x), 1, 3)
            case "erf":
                deviate = x * self.elementary("sqrt", number(2))
                return self.elementary("Phi", deviate) * number(2) - number(1)
        return self.elementary(name, x)


class SymbolicVocabulary(Vocabulary):
    """Keeps each function under its own name, so that a text is set in type as it was typed."""

    def pi(self) -> Term:
        return symbol("pi")

    def call(self, name: str, *arguments: Real) -> Real:
        if name in ("min", "max", "abs", "sign", "cbrt", "erf"):
            return apply(name, *arguments)
        return super().call(name, *arguments)
