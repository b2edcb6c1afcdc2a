"""A text parsed into a tree, within limits that keep every later step quick."""

import ast
import warnings
from fractions import Fraction
from functools import lru_cache

from molenaar.expressions.spelling import Source
from molenaar.parameters import rational

LONGEST = 2000  # Characters.
DEEPEST = 100  # Levels. Each operator in a chain such as a + b + c adds one.

_LARGEST_NUMBER = 10**300
_TOO_DEEP = f"it is nested or chained beyond the limit of {DEEPEST} levels"


class Expression:
    """The tree of a text, which can point from any of its nodes back into the text."""

    def __init__(self, text: str) -> None:
        if len(text) > LONGEST:
            raise ValueError(f"it has {len(text):,} characters, and the limit is {LONGEST:,}")
        if not text.strip():
            raise ValueError("it is empty")
        self._source = Source(text.strip())
        self._indent = len(self._source.code) - len(self._source.code.lstrip())
        self._code = self._source.code.lstrip()
        self._literals: dict[ast.Constant, Fraction] = {}
        self.tree = self._parsed()

    def _origin(self, offset: int) -> int:
        return self._source.origins[self._indent + offset]

    def fault(self, node: ast.expr, problem: str) -> ValueError:
        """The error to raise for a problem at this node."""
        return self._source.fault(self._origin(node.col_offset), problem)

    def first_character(self, node: ast.expr) -> str:
        """The character of the text with which the node begins."""
        return self._source.text[self._origin(node.col_offset)]

    def literal(self, node: ast.Constant) -> Fraction:
        """The exact value of a number as it was typed; Python's float would keep 17 digits."""
        if node not in self._literals:
            try:
                value = rational("it", self._code[node.col_offset : node.end_col_offset])
            except ValueError:
                raise self.fault(node, "this is not a decimal number") from None
            if value and not Fraction(1, _LARGEST_NUMBER) <= value <= _LARGEST_NUMBER:
                raise self.fault(node, "a number must lie between 1e-300 and 1e300")
            self._literals[node] = value
        return self._literals[node]

    def _parsed(self) -> ast.expr:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(self._code, mode="eval").body
        except (RecursionError, MemoryError):
            raise ValueError(_TOO_DEEP) from None
        except SyntaxError as error:
            raise self._syntax_fault(error) from None
        level: list[ast.AST] = [tree]
        for _ in range(DEEPEST + 1):
            level = [child for node in level for child in ast.iter_child_nodes(node)]
        if any(isinstance(node, ast.expr) for node in level):
            raise ValueError(_TOO_DEEP)
        return tree

    def _syntax_fault(self, error: SyntaxError) -> ValueError:
        if "too many nested" in error.msg:
            return ValueError(_TOO_DEEP)
        problem = "an operator or a number is missing; write a product with *"
        if "=" in self._code.replace("==", "").replace("<=", "").replace(">=", "").replace(
            "!=", ""
        ):
            problem = "give only the right-hand side of a formula, and compare with =="
        offset = min(error.offset or len(self._code), len(self._code)) - 1
        return self._source.fault(self._origin(offset), problem)


parsed = lru_cache(maxsize=4096)(Expression)
