"""Arithmetic written as text: constants such as ``c=1-p``, error terms and users' formulas.

`spelling` turns the text into Python's notation, `parsing` makes a tree of that, and `evaluation`
walks the tree. Nothing in the text is ever executed. A fault raises a ValueError of one line that
points at it.
"""

from molenaar.expressions.evaluation import FUNCTIONS, evaluate, names_in

__all__ = ["FUNCTIONS", "evaluate", "names_in"]
