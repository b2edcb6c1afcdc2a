"""What to tell someone whose text has an unknown name.

A name that merely looks similar is never offered: `asin` for `sign` would give a formula that runs
and is wrong. A hint is either another spelling of the same thing, or the list of known names.
"""

from collections.abc import Collection

_SYNONYMS = {
    "lamda": "lam", "lambd": "lam", "lamb": "lam", "lambda": "lam",
    "sqr": "sqrt", "ln": "log", "arcsin": "asin", "sgn": "sign", "signum": "sign", "fabs": "abs",
    "pnorm": "Phi", "ndtr": "Phi", "dnorm": "phi", "ifelse": "where",
    "minimum": "min", "maximum": "max",
}  # fmt: skip
_RECIPES = {
    "log10": "log(x)/log(10)",
    "log2": "log(x)/log(2)",
    "ceil": "-floor(-x)",
    "erfc": "2*Phi(-sqrt(2)*x)",
    "sinh": "(exp(x) - exp(-x))/2",
    "cosh": "(exp(x) + exp(-x))/2",
    "tanh": "1 - 2/(exp(2*x) + 1)",
    "coth": "1 + 2/(exp(2*x) - 1)",
    "pow": "x^y",
}
_FACTORS = set("knpqrNms")  # The symbols that papers multiply by writing them side by side.


def for_name(name: str, known: Collection[str]) -> str:
    """The hint for an unknown symbol."""
    if len(name) > 1 and set(name) <= _FACTORS.intersection(known):
        return f"for the product, write ({'*'.join(name)})"
    return _respelt(name, known)


def for_function(name: str, known: Collection[str]) -> str:
    """The hint for an unknown function."""
    return f"write {_RECIPES[name]}" if known and name in _RECIPES else _respelt(name, known)


def _respelt(name: str, known: Collection[str]) -> str:
    meant = _SYNONYMS.get(name.lower(), name)
    # The case of a single letter matters in mathematics, so N is not a misspelt n.
    same = [x for x in known if x == meant or (len(x) > 1 and x.lower() == name.lower())]
    if len(same) == 1:
        return f"did you mean {same[0]}?"
    return f"known here: {', '.join(known) or 'none'}"
