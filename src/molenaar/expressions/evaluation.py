"""The value of a parsed text, in the caller's kind of number."""

import ast
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Any, Generic, Protocol, TypeVar

from molenaar.expressions import hints
from molenaar.expressions.parsing import Expression, parsed
from molenaar.expressions.spelling import ROOT_SIGNS

LARGEST_POWER = 100  # Numerator and denominator of a constant exponent.
_ONE, _SEVERAL = (1, 1, "one argument"), (2, inf, "two or more arguments")
# The least and the most arguments of each function, and the same in words.
FUNCTIONS = {
    **dict.fromkeys(("sqrt", "cbrt", "log", "log1p", "exp", "asin", "erf", "Phi", "phi"), _ONE),
    **dict.fromkeys(("T", "floor", "abs", "sign"), _ONE),
    **dict.fromkeys(("min", "max"), _SEVERAL),
    "where": (3, 3, "a comparison and two values, as in where(k < lam, a, b)"),
}

_LARGEST_BITS = 10_000  # Of a power of an exact fraction.
_OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.MatMult: operator.mul,  # See `spelling`.
    ast.Div: operator.truediv,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}
Relation = Callable[[Any, Any], Any]
_RELATIONS: dict[type[ast.AST], Relation] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}

V = TypeVar("V")  # A kind of number, with Python's operators.


class Functions(Protocol[V]):
    """All that a text may use beyond + - * / and whole powers."""

    def pi(self) -> V: ...

    def call(self, name: str, *arguments: V) -> V:
        """The value of one of `FUNCTIONS` other than `where`."""

    def power(self, x: V, numerator: int, denominator: int) -> V:
        """x to a positive fractional power."""

    def choose(self, relation: Relation, a: V, b: V, yes: V, no: V) -> V:
        """`yes` where `relation(a, b)` holds, and `no` elsewhere."""


def evaluate(
    text: str,
    values: Mapping[str, Any],
    number: Callable[[Fraction], Any] = Fraction,
    functions: Functions[Any] | None = None,
) -> Any:
    """The value of `text`, whose names have these `values`.

    `number` converts the text's numbers to the kind of the `values`. Without `functions`, the text
    may only add, subtract, multiply, divide and take whole powers.

    >>> evaluate("(1 - p)² + ½", {"p": Fraction(1, 3)})
    Fraction(17, 18)
    """
    expression = parsed(text)
    return _Walk(expression, values, number, functions).value(expression.tree)


def names_in(text: str) -> set[str]:
    """The names that the text uses as values, not as functions."""
    nodes = list(ast.walk(parsed(text).tree))
    called = {node.func for node in nodes if isinstance(node, ast.Call)}
    return {node.id for node in nodes if isinstance(node, ast.Name) and node not in called}


@dataclass
class _Walk(Generic[V]):
    """One evaluation of one expression."""

    expression: Expression
    values: Mapping[str, V]
    number: Callable[[Fraction], V]
    functions: Functions[V] | None

    def value(self, node: ast.expr) -> V:
        fault = self.expression.fault
        match node:
            case ast.Constant():
                return self.number(self.expression.literal(node))
            case ast.Name(name) if name in self.values:
                return self.values[name]
            case ast.Name("pi") if self.functions:
                return self.functions.pi()
            case ast.Name(name) if self.functions and name in FUNCTIONS:
                raise fault(node, f"{name} is a function, and its argument goes in brackets")
            case ast.Name(name):
                raise fault(node, f"unknown name {name}; {hints.for_name(name, self.values)}")
            case ast.BinOp(base, ast.Pow(), exponent):
                return self._power(self.value(base), exponent)
            case ast.BinOp(ast.BinOp(op=ast.Div()) as quotient, ast.MatMult(), root) if (
                quotient.col_offset == node.col_offset  # The quotient has no brackets around it.
            ):
                raise fault(root, "this root may multiply or divide; add * or brackets")
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](self.value(left), self.value(right))
            case ast.UnaryOp(ast.Invert(), operand):
                name = ROOT_SIGNS[self.expression.first_character(node)]
                return self._call(node, name, [operand])
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](self.value(operand))
            case ast.Call(keywords=[_, *_]):
                raise fault(node, "arguments have no names; compare with ==")
            case ast.Call(ast.Name(name), arguments):
                return self._call(node, name, arguments)
            case ast.Call():
                raise fault(node, "this is not a function; write a product with *")
            case ast.Tuple(elts=[_, *_]):
                raise fault(node, "a comma is not understood; write a decimal point")
            case ast.Compare() if self.functions:
                raise fault(node, "a comparison must be the first argument of where")
        raise fault(node, "only numbers, names, + - * / and powers are understood")

    def _call(self, node: ast.expr, name: str, arguments: list[ast.expr]) -> V:
        if self.functions is None or name not in FUNCTIONS:
            if name in self.values or name == "pi":
                raise self.expression.fault(node, "this is not a function; write a product with *")
            hint = hints.for_function(name, FUNCTIONS if self.functions else ())
            raise self.expression.fault(node, f"unknown function {name}; {hint}")
        least, most, in_words = FUNCTIONS[name]
        if not least <= len(arguments) <= most:
            raise self.expression.fault(node, f"{name} takes {in_words}")
        if name == "where":
            condition, yes, no = arguments
            return self._chosen(self.functions, condition, self.value(yes), self.value(no))
        return self.functions.call(name, *map(self.value, arguments))

    def _chosen(self, functions: Functions[V], condition: ast.expr, yes: V, no: V) -> V:
        """`yes` where the condition holds. One with several comparisons becomes nested choices."""
        match condition:
            case ast.BoolOp(ast.And(), parts):
                for part in reversed(parts):
                    yes = self._chosen(functions, part, yes, no)
                return yes
            case ast.BoolOp(ast.Or(), parts):
                for part in reversed(parts):
                    no = self._chosen(functions, part, yes, no)
                return no
            case ast.Compare(left, ops, others) if set(map(type, ops)) <= {*_RELATIONS, ast.NotEq}:
                sides = [self.value(side) for side in (left, *others)]
                for op, a, b in reversed(list(zip(ops, sides, sides[1:], strict=False))):
                    if isinstance(op, ast.NotEq):
                        yes = functions.choose(operator.eq, a, b, no, yes)
                    else:
                        yes = functions.choose(_RELATIONS[type(op)], a, b, yes, no)
                return yes
        raise self.expression.fault(condition, "where needs a comparison here, such as k < lam")

    def _power(self, base: Any, node: ast.expr) -> V:
        exponent = self._constant_exponent(node)
        if exponent is not None and exponent.denominator == 1:
            largest = max(map(abs, base.as_integer_ratio())) if type(base) is Fraction else 0
            if largest.bit_length() * abs(exponent) > _LARGEST_BITS:
                raise self.expression.fault(node, "this power is too large")
            power = base ** abs(exponent.numerator)
        elif self.functions is None:
            raise self.expression.fault(node, "the exponent must be a whole number")
        elif exponent is None:
            logarithm: Any = self.functions.call("log", base)
            return self.functions.call("exp", self.value(node) * logarithm)
        else:
            power = self.functions.power(base, abs(exponent.numerator), exponent.denominator)
        return power if exponent >= 0 else self.number(Fraction(1)) / power

    def _constant_exponent(self, node: ast.expr) -> Fraction | None:
        """The exponent if it is a simple fraction, such as -1, 0.5 or (2/3), and otherwise None."""
        if any(isinstance(part, ast.Name | ast.Invert) for part in ast.walk(node)):
            return None
        try:
            exponent = _Walk(self.expression, {}, Fraction, None).value(node)
        except (ValueError, ZeroDivisionError):
            raise self.expression.fault(node, "the exponent is not a fraction") from None
        if abs(exponent) > LARGEST_POWER:
            raise self.expression.fault(node, f"an exponent may be at most {LARGEST_POWER} in size")
        return exponent if exponent.denominator <= LARGEST_POWER else None
