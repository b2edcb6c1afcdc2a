"""Mathematics set in type, as LaTeX or as plain text. Nothing here knows a formula."""

from molenaar.expressions import evaluate, names_in
from molenaar.notation.printing import Printer
from molenaar.notation.styles import TEX, Style
from molenaar.notation.terms import number, symbol


def expression(text: str, style: Style = TEX) -> str:
    """Arithmetic such as an error term, with its terms in the order in which they are written.

    >>> print(expression("(xi**3 - 4*xi)/72"))
    \\frac{\\xi^{3} - 4 \\xi}{72}
    """
    term = evaluate(text, {name: symbol(name) for name in names_in(text)}, number)
    return Printer(style, {}).line(term)
