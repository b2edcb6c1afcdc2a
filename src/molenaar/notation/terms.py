"""Numbers that record what is done to them, so that running a formula builds its tree."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

_FOLDED = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LARGEST_BITS = 10_000  # Larger numbers are not folded: squaring one fifty times would never end.
_serials = count()
_made: WeakValueDictionary[tuple[Any, ...], "Term"] = WeakValueDictionary()


def _binary(op: str, reflected: bool = False) -> Callable[["Term", "Term | float"], "Term"]:
    return lambda a, b: apply(op, b, a) if reflected else apply(op, a, b)


class Term:
    """A node of a formula's tree: a symbol, a number, or an operation on other terms.

    Equal terms are one object. `==` builds a condition, so compare them with `is`.
    """

    def __init__(self, op: str, operands: tuple["Term", ...], value: Any) -> None:
        self.op, self.operands, self.value = op, operands, value
        self.serial = next(_serials)  # Above those of its operands.

    __add__, __radd__ = _binary("+"), _binary("+", reflected=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", reflected=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", reflected=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", reflected=True)
    __lt__, __le__, __gt__, __ge__ = map(_binary, ("<", "<=", ">", ">="))
    __and__, __or__, __pow__ = map(_binary, ("and", "or", "**"))
    __eq__ = _binary("==")  # type: ignore[assignment]
    __hash__ = object.__hash__

    def __neg__(self) -> "Term":
        return apply("*", -1, self)

    def __pos__(self) -> "Term":
        return self

    def __bool__(self) -> bool:
        raise TypeError("a formula must branch with xp.where, not with if")

    def is_number(self, value: int | None = None) -> bool:
        """Whether it is a number, and if `value` is given, that one."""
        return self.op == "number" and value in (None, self.value)


def _term(op: str, operands: tuple[Term, ...] = (), value: Any = None) -> Term:
    key = (op, value, *(operand.serial for operand in operands))
    return _made.setdefault(key, Term(op, operands, value))


def symbol(name: str) -> Term:
    return _term("symbol", value=name)


def number(value: Fraction | float) -> Term:
    """The term of an exact number. A float means the decimal that was typed."""
    return _term("number", value=Fraction(str(value) if isinstance(value, float) else value))


def apply(op: str, *operands: Any) -> Term:
    """Return the term for `op` on the operands, simplified: 2 + 3 is 5, and x + 0 and 1x are x."""
    terms = tuple(x if isinstance(x, Term) else number(x) for x in operands)
    if op not in (*_FOLDED, "**"):
        return _term(op, terms)
    a, b = terms
    if op == "/" and b.is_number(0):
        return _term(op, terms)
    if op in _FOLDED and _is_foldable(a) and _is_foldable(b):
        return number(_FOLDED[op](a.value, b.value))
    if op in "-/" and a.is_number() and b.op == op and b.operands[0] is a:  # 1 - (1 - p), 1/(1/x)
        return b.operands[1]
    if op == "/" and a is b:
        return number(1)
    if op == "**" and a.is_number(1):
        return a
    if op == "*" and a.op == "**" and a.operands[0] is b:  # x² x, which is quicker than x³.
        return b ** (a.operands[1] + 1)
    if op == "/" and a.op == "*" and a.operands[0].is_number(-1):
        return -(a.operands[1] / b)
    if b.is_number(0 if op in "+-" else 1) or (op in "*/" and a.is_number(0)):
        return a
    if (op == "+" and a.is_number(0)) or (op == "*" and (a.is_number(1) or b.is_number(0))):
        return b
    return -b if op == "-" and a.is_number(0) else _term(op, terms)


def _is_foldable(term: Term) -> bool:
    if not term.is_number():
        return False
    return bool(max(map(abs, term.value.as_integer_ratio())).bit_length() <= _LARGEST_BITS)


def rewritten(roots: list[Term], forms: Mapping[Term, Term]) -> dict[Term, Term]:
    """Map each part of these trees to what it becomes when `forms` replaces its keys in them."""
    new: dict[Term, Term] = {}
    for term in parts(roots):
        rebuilt = apply(term.op, *map(new.get, term.operands)) if term.operands else term
        new[term] = forms.get(term, rebuilt)
    return new


def parts(roots: list[Term]) -> list[Term]:
    """Every term in these trees once, operands first, in an order that only the trees decide."""
    by_serial: dict[int, Term] = {}
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        term, ready = pending.pop()
        if ready:
            by_serial[term.serial] = term
        elif term.serial not in by_serial:
            pending += [(term, True), *((x, False) for x in reversed(term.operands))]
    return list(by_serial.values())
