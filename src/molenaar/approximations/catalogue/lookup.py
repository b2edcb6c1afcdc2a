"""Finding a formula by number, name or label."""

import difflib
import re
from typing import TYPE_CHECKING, Any

import numpy as np

from molenaar.approximations.arrangement import SYMBOLS
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import FORMULAS
from molenaar.expressions import evaluate, names_in
from molenaar.parameters import open_unit, rational, spell

if TYPE_CHECKING:
    import pandas as pd

_BY_KEY = {key.casefold(): f for f in FORMULAS for key in (f.id, f.name, *f.aliases)}
_LABEL = re.compile(r"\s*([^()]*?)\s*(?:\((.*)\))?\s*", re.DOTALL)


def approximation(name: str, **constants: Any) -> Approximation:
    """The formula with this equation number, name or label, with its constants chosen.

    >>> approximation("II.5.3", c="1/6")
    approximation('II.5.3(c=1/6)')
    >>> round(float(approximation("IV.2.37").cdf(11, n=50, r=54, N=161)), 4)
    0.0271
    """
    label = _LABEL.fullmatch(name) if isinstance(name, str) else None
    if label is None:
        raise ValueError(f"approximation {name!r} is not of the form II.5.3 or II.5.3(c=1/6)")
    formula = _find(label[1])
    for setting in filter(str.strip, (label[2] or "").split(",")):
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise ValueError(f"approximation {name!r}: write a constant as name=value")
        if key in constants:
            raise ValueError(f"approximation {name!r}: the constant {key} is given twice")
        constants[key] = value
    if unknown := constants.keys() - formula.defaults.keys():
        known = ", ".join(formula.defaults) or "none"
        raise ValueError(f"{formula.id} has no constant {min(unknown)}; its constants: {known}")
    chosen = {
        key: _spelt(formula, key, constants[key]) for key in formula.defaults if key in constants
    }
    return Approximation(formula, chosen)


def enter(formula: Formula) -> Approximation:
    """Make a user's formula known by its name, in place of any earlier one of that name."""
    if (known := _BY_KEY.get(formula.name.casefold())) and known in FORMULAS:
        raise ValueError(f"name {formula.name!r} is taken by {known.id} of the catalogue")
    _BY_KEY[formula.name.casefold()] = formula
    return Approximation(formula, {})


def _find(key: str) -> Formula:
    if key.casefold() in _BY_KEY:
        return _BY_KEY[key.casefold()]
    close = difflib.get_close_matches(key.casefold(), _BY_KEY, n=3, cutoff=0.6)
    spelt = dict.fromkeys(c if c == _BY_KEY[c].name else _BY_KEY[c].id for c in close)
    hint = f"did you mean {' or '.join(spelt)}?" if spelt else "`molenaar list` shows them all"
    raise ValueError(f"no approximation is called {key!r}; {hint}")


def _spelt(formula: Formula, key: str, value: Any) -> str:
    """The value of a constant, checked, in the one spelling that labels use."""
    if key in formula.choices:
        if value not in formula.choices[key]:
            options = ", ".join(formula.choices[key])
            raise ValueError(f"{key} of {formula.id} must be one of {options}, not {value!r}")
        return str(value)
    if key == "alpha":
        return spell(open_unit(key, value))
    try:
        number = rational(key, value)
    except ValueError:
        if not isinstance(value, str):
            raise
    else:
        if abs(number) > 1e100:
            raise ValueError(f"{key} of {formula.id} must be at most 1e100 in size")
        return spell(number)
    try:
        if not names_in(value):
            return _spelt(formula, key, evaluate(value, {}))
        with np.errstate(all="ignore"):
            evaluate(value, dict.fromkeys(SYMBOLS[formula.distribution], np.float64(1)), np.float64)
    except (ValueError, ZeroDivisionError) as error:
        symbols = ", ".join(SYMBOLS[formula.distribution])
        cause = error if isinstance(error, ValueError) else "it divides by zero"
        raise ValueError(
            f"{key} of {formula.id} must be a number or arithmetic in {symbols}; {cause}"
        ) from None
    return "".join(value.split())


def catalogue() -> "pd.DataFrame":
    """One row for each formula. `order` is that of the error; see docs/catalogue.md."""
    import pandas as pd  # Evaluating a formula should not have to wait for pandas.

    return pd.DataFrame(
        {
            "id": formula.id,
            "name": formula.name,
            "distribution": formula.distribution,
            "kind": formula.kind,
            "order": formula.order,
            "author": formula.author,
            "in_monograph": formula.in_monograph,
            "constants": ", ".join(f"{key}={value}" for key, value in formula.defaults.items()),
            "leading_term": formula.leading or "",
            "description": formula.summary,
            "title": formula.title,
        }
        for formula in FORMULAS
    )
