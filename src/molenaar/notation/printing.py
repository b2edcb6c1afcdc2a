"""Writes a term as LaTeX or text. Its parts keep their order; only like terms are gathered."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

from molenaar.notation.styles import Style
from molenaar.notation.terms import Term
from molenaar.parameters import spell

_CONDITIONS = ("==", "<", ">", "<=", ">=", "and", "or")
_INDICES = {"F": 1, "G": 2, "I": 1}  # How many of the operands stand as an index.


class Binding(IntEnum):
    """How tightly a written term holds together, which decides where it needs brackets."""

    SUM = 0  # Or anything with a sign in front.
    FRACTION = 1
    PRODUCT = 2
    POWER = 3  # Or a root.
    ATOM = 4


class Written(NamedTuple):
    text: str
    binding: Binding


def _is_whole(power: Term) -> bool:
    return bool(power.operands[1].value.denominator == 1)


class Printer:
    """Writes terms in a style. A term that is in `names` is written as its name."""

    def __init__(self, style: Style, names: Mapping[Term, str]) -> None:
        self.style, self.names = style, names

    def line(self, term: Term) -> str:
        return self._written(term).text

    def definition(self, term: Term) -> str:
        """Write what a named term stands for, where `line` would write its name."""
        others = {other: name for other, name in self.names.items() if other is not term}
        return Printer(self.style, others).line(term)

    def _op(self, term: Term) -> str:
        return "symbol" if term in self.names else term.op

    def _tight(self, written: Written, least: Binding) -> str:
        return written.text if written.binding >= least else self.style.brackets(written.text)

    def _written(self, term: Term) -> Written:
        style, op = self.style, self._op(term)
        if op == "symbol":
            return Written(style.symbol(self.names.get(term, term.value)), Binding.ATOM)
        if op in ("number", "+", "-", "*", "/"):
            return self._sum(term)
        if op == "**" and self._op(root := term.operands[0]) == "sqrt":
            return self._written(root.operands[0] ** (term.operands[1] / 2))
        if op == "**" and self._op(power := term.operands[0]) == "**" and _is_whole(term):
            return self._written(power.operands[0] ** (power.operands[1] * term.operands[1]))
        operands = [self._written(operand) for operand in term.operands]
        texts = [operand.text for operand in operands]
        if op == "**":
            exponent = term.operands[1].value
            base = self._tight(operands[0], Binding.ATOM)
            return Written(style.power(base, str(exponent)), Binding.POWER)
        if op in ("sqrt", "cbrt"):
            inside = texts[0] if style.tex else self._tight(operands[0], Binding.ATOM)
            return Written(style.form(op, inside), Binding.POWER)
        if op in ("floor", "abs"):
            return Written(style.form(op, *texts), Binding.ATOM)
        if op == "where" or op in _CONDITIONS:
            return Written(style.form(op, *texts), Binding.SUM)
        indices = _INDICES.get(op, 0)
        call = style.form(op, *texts[:indices]) + style.brackets(", ".join(texts[indices:]))
        return Written(call, Binding.ATOM)

    def _summands(self, term: Term, sign: int) -> Iterator[tuple[int, Term]]:
        if self._op(term) in ("+", "-"):
            yield from self._summands(term.operands[0], sign)
            yield from self._summands(term.operands[1], -sign if term.op == "-" else sign)
        else:
            yield sign, term

    def _sum(self, term: Term) -> Written:
        """A sum written out. Like terms are added up, and stand where the first of them does."""
        gathered: dict[tuple[int, ...], tuple[Fraction, list[Term]]] = {}
        for sign, summand in self._summands(term, 1):
            coefficient, factors = self._factors(summand)
            key = tuple(factor.serial for factor in factors)
            gathered[key] = gathered.get(key, (Fraction(0),))[0] + sign * coefficient, factors
        signed = [self._product(*summand) for summand in gathered.values() if summand[0]]
        if not signed:
            return Written("0", Binding.ATOM)
        (negative, first), *rest = signed
        if not rest and not negative:
            return first
        minus = self.style.form("minus")
        text = minus * negative + self._tight(first, Binding.FRACTION)
        for negative, written in rest:
            text += f" {minus if negative else '+'} {self._tight(written, Binding.FRACTION)}"
        return Written(text, Binding.SUM)

    def _number(self, value: Fraction) -> Written:
        """A number as a decimal if that is how it is spelt, such as 0.022, or else as 3/4."""
        digits, _, exponent = spell(value).partition("e")
        if exponent:
            power = Written(self.style.power("10", str(int(exponent))), Binding.POWER)
            return self._joined([Written(digits, Binding.ATOM)] * (digits != "1") + [power])
        if "/" in digits:
            return Written(self.style.form("fraction", *digits.split("/")), Binding.FRACTION)
        return Written(digits, Binding.ATOM)

    def _factors(self, term: Term) -> tuple[Fraction, list[Term]]:
        if self._op(term) == "number":
            return term.value, []
        if self._op(term) != "*":
            return Fraction(1), [term]
        (a, left), (b, right) = map(self._factors, term.operands)
        return a * b, left + right

    def _product(self, top: Fraction, above: list[Term]) -> tuple[bool, Written]:
        """Return whether `top` times the factors `above` is negative, and its text without sign."""
        bottom, below = Fraction(1), list[Term]()
        if len(above) == 1 and self._op(above[0]) == "/":
            (coefficient, above), (bottom, below) = map(self._factors, above[0].operands)
            top *= coefficient
        elif "/" not in spell(top) or any(self._op(x) not in ("symbol", "**") for x in above):
            return top < 0, self._scaled(abs(top), above)
        if bottom and "/" in spell(top) + spell(bottom):
            top, bottom = map(Fraction, (top / bottom).as_integer_ratio())
        numerator, denominator = self._scaled(abs(top), above), self._scaled(abs(bottom), below)
        texts = [numerator.text, denominator.text]
        if not self.style.tex:
            texts = [
                self._tight(numerator, Binding.PRODUCT),
                self._tight(denominator, Binding.POWER),
            ]
        return (top < 0) != (bottom < 0), Written(
            self.style.form("fraction", *texts), Binding.FRACTION
        )

    def _scaled(self, size: Fraction, factors: list[Term]) -> Written:
        lead = [self._number(size)] if size != 1 or not factors else []
        return self._joined([*lead, *map(self._written, factors)])

    def _joined(self, factors: list[Written]) -> Written:
        if len(factors) == 1:
            return factors[0]
        least = Binding.FRACTION if self.style.tex else Binding.PRODUCT
        text = self._tight(factors[0], least)
        for factor in factors[1:]:
            following = self._tight(factor, least)
            # Else 2 and a fraction would read as a mixed number, and digits as one number.
            clash = following[0].isdigit() or (text[-1].isdigit() and following.startswith(r"\fr"))
            text += (self.style.form("times") if clash else " ") + following
        return Written(text, Binding.PRODUCT)
