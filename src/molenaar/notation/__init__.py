"""Mathematics set in type, as LaTeX or as plain text. Nothing here knows a formula."""

from molenaar.expressions import evaluate, names_in
from molenaar.notation.printing import Printer
from molenaar.notation.styles import TEX, Style
from molenaar.notation.terms import Term, number, symbol


def expression(text: str, style: Style = TEX) -> str:
    """Set a formula's text in type, keeping its terms in the order in which they are written.

    >>> print(expression("(xi**3 - 4*xi)/72"))
    \\frac{\\xi^{3} - 4 \\xi}{72}
    """
    return _written(text, {}, style)


def error_term(text: str, style: Style = TEX) -> str:
    """Set an error term in type, in which m, n, r and s are the margins as fractions of N."""
    m, n, r, s = (symbol(f"{x}_tilde") for x in "mnrs")
    return _written(text, {"m": m, "n": n, "r": r, "s": s, "skew": (m - n) * (s - r)}, style)


def _written(text: str, meanings: dict[str, Term], style: Style) -> str:
    symbols = {name: symbol(name) for name in names_in(text)}
    return Printer(style, {}).line(evaluate(text, symbols | meanings, number))
