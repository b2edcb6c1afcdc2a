"""Arithmetic written as text: constants such as ``c=1-p``, error terms and users' formulas.

The text is parsed, and its tree is walked here. Nothing in it is ever executed.
"""

import ast
import difflib
import operator
import re
import warnings
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from molenaar.parameters import rational

LONGEST = 2000  # Characters.
DEEPEST = 100  # Levels. Each operator in a chain such as a + b + c adds one.
LARGEST_POWER = 100  # Numerator and denominator of a constant exponent.
FUNCTIONS = ("sqrt", "log", "log1p", "exp", "asin", "floor", "Phi", "phi", "T")

_LARGEST_BITS = 10_000
_LARGEST_NUMBER = 10**300
_OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}
# As people write them, and as the parser needs them.
_SPELLINGS = {
    "^": "**", "²": "**2", "³": "**3", "−": "-", "×": "*", "·": "*", "λ": "lam", "lambda": "lam",
    "ln": "log", "arcsin": "asin", "Φ": "Phi", "φ": "phi",
}  # fmt: skip
_TOKEN = re.compile(r"[A-Za-z_][A-Za-z0-9_]*|.", re.DOTALL)


class Expression:
    """A text that has been parsed and found to be within the limits."""

    def __init__(self, text: str) -> None:
        if len(text) > LONGEST:
            raise ValueError(f"it has {len(text):,} characters, and the limit is {LONGEST:,}")
        self.text = text.strip()
        self._source = ""
        self._origins: list[int] = []  # The place in `text` of each character of the source.
        for token in _TOKEN.finditer(self.text):
            spelt = " " if token[0].isspace() else _SPELLINGS.get(token[0], token[0])
            if not re.fullmatch(r"[\w .,+*/()-]+", spelt, re.ASCII):
                raise self._fault(token.start(), f"{token[0]!r} is not understood")
            self._source += spelt
            self._origins += [token.start()] * len(spelt)
        self._tree = self._parsed()

    def _fault(self, place: int | ast.expr, problem: str) -> ValueError:
        at = place if isinstance(place, int) else self._origins[place.col_offset]
        near = " ".join(self.text[at : at + 20].split()) + "…" * (len(self.text) > at + 20)
        return ValueError(f"at character {at + 1}, {near!r}: {problem}")

    def _parsed(self) -> ast.expr:
        if not self.text:
            raise ValueError("it is empty")
        too_deep = ValueError(f"it is nested or chained beyond the limit of {DEEPEST} levels")
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(self._source, mode="eval").body
        except (RecursionError, MemoryError):
            raise too_deep from None
        except SyntaxError as error:
            raise self._syntax_fault(error) or too_deep from None
        level: list[ast.AST] = [tree]
        for _ in range(DEEPEST + 1):
            level = [x for node in level for x in ast.iter_child_nodes(node)]
        if any(isinstance(node, ast.expr) for node in level):
            raise too_deep
        return tree

    def _syntax_fault(self, error: SyntaxError) -> ValueError | None:
        opened = []
        for at, character in enumerate(self.text):
            if character == "(":
                opened.append(at)
            elif character == ")":
                if not opened:
                    return self._fault(at, "this bracket closes nothing")
                opened.pop()
            if len(opened) > DEEPEST:
                return None
        if opened:
            return self._fault(opened[-1], "this bracket is never closed")
        at = self._origins[min((error.offset or 0), len(self._origins)) - 1]
        return self._fault(at, "an operator or a number is missing; write a product with *")

    @property
    def names(self) -> set[str]:
        nodes = list(ast.walk(self._tree))
        called = [node.func for node in nodes if isinstance(node, ast.Call)]
        return {node.id for node in nodes if isinstance(node, ast.Name) and node not in called}

    def value(
        self, values: Mapping[str, Any], number: Callable[[Fraction], Any], xp: Any = None
    ) -> Any:
        """`number` converts literals to the arithmetic of `values`; `xp` has the functions."""

        def visit(node: ast.expr) -> Any:
            match node:
                case ast.Constant():
                    return number(self._literal(node))
                case ast.Name(name) if name in values:
                    return values[name]
                case ast.Name(name):
                    raise self._unknown(node, "name", name, values)
                case ast.BinOp(base, ast.Pow(), exponent):
                    return power(visit(base), exponent)
                case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                    return _OPERATORS[type(op)](visit(left), visit(right))
                case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                    return _OPERATORS[type(op)](visit(operand))
                case ast.Call(ast.Name(name), [argument], []) if xp and name in FUNCTIONS:
                    x = visit(argument)
                    return xp.deviance(x)[0] - 1 if name == "T" else getattr(xp, name)(x)
                case ast.Call(function):
                    raise self._wrong_call(function, values, FUNCTIONS if xp else ())
                case ast.Tuple():
                    raise self._fault(node, "a comma is not understood; write a decimal point")
            raise self._fault(node, "only numbers, names, + - * / and powers are understood")

        def power(base: Any, node: ast.expr) -> Any:
            exponent = self._exponent(node)
            if exponent is not None and exponent.denominator == 1:
                bits = max(map(abs, base.as_integer_ratio())) if type(base) is Fraction else 0
                if bits.bit_length() * abs(exponent) > _LARGEST_BITS:
                    raise self._fault(node, "this power is too large")
                whole = base ** abs(exponent.numerator)
                return whole if exponent >= 0 else 1 / whole
            if xp is None:
                raise self._fault(node, "the exponent must be a whole number")
            if exponent is None:
                return xp.exp(visit(node) * xp.log(base))
            root = xp.power(base, abs(exponent.numerator), exponent.denominator)
            return root if exponent > 0 else 1 / root

        return visit(self._tree)

    def _part(self, node: ast.expr) -> str:
        return self._source[node.col_offset : node.end_col_offset]

    def _literal(self, node: ast.Constant) -> Fraction:
        """From the digits as they were typed, of which a float would keep only 17."""
        try:
            value = rational("it", self._part(node))
        except ValueError:
            raise self._fault(node, "this is not a decimal number") from None
        if value and not Fraction(1, _LARGEST_NUMBER) <= value <= _LARGEST_NUMBER:
            raise self._fault(node, "a number must lie between 1e-300 and 1e300")
        return value

    def _exponent(self, node: ast.expr) -> Fraction | None:
        """None unless it is a plain fraction, such as -1, 0.5 or (2/3)."""
        if any(isinstance(x, ast.Name) for x in ast.walk(node)):
            return None
        try:
            exponent = evaluate(self._part(node), {})
        except (ValueError, ZeroDivisionError):
            raise self._fault(node, "the exponent is not a fraction") from None
        if abs(exponent) > LARGEST_POWER:
            raise self._fault(node, f"an exponent may be at most {LARGEST_POWER} in size")
        return exponent if exponent.denominator <= LARGEST_POWER else None

    def _unknown(self, node: ast.expr, what: str, name: str, known: Collection[str]) -> ValueError:
        close = difflib.get_close_matches(name, known, n=1)
        hint = f"did you mean {close[0]}?" if close else f"known here: {', '.join(known) or 'none'}"
        return self._fault(node, f"unknown {what} {name}; {hint}")

    def _wrong_call(
        self, function: ast.expr, values: Collection[str], functions: Collection[str]
    ) -> ValueError:
        if isinstance(function, ast.Name) and function.id in functions:
            return self._fault(function, f"{function.id} takes one argument")
        if isinstance(function, ast.Name) and function.id not in values:
            return self._unknown(function, "function", function.id, functions)
        return self._fault(function, "this is not a function; write a product with *")


parsed = lru_cache(maxsize=4096)(Expression)


def names_in(text: str) -> set[str]:
    return parsed(text).names


def evaluate(
    text: str,
    values: Mapping[str, Any],
    number: Callable[[Fraction], Any] = Fraction,
    xp: Any = None,
) -> Any:
    return parsed(text).value(values, number, xp)
