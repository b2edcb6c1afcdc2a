"""Finding a formula by number, name or label."""

import difflib
import re
from typing import TYPE_CHECKING

import numpy as np

from molenaar.approximations.arrangement import SYMBOLS
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import FORMULAS
from molenaar.expressions import evaluate, names_in
from molenaar.parameters import Number, open_unit, rational, spell

if TYPE_CHECKING:
    import pandas as pd

_BY_KEY = {key.casefold(): f for f in FORMULAS for key in (f.id, f.name, *f.aliases)}
_LABEL = re.compile(r"\s*([^()]*?)\s*(?:\((.*)\))?\s*", re.DOTALL)


def approximation(name: str, **constants: Number) -> Approximation:
    """Find a formula by its equation number, name or label, and choose its constants.

    Parameters
    ----------
    name : str
        An equation number of the monograph with its chapter, such as ``"II.5.10"``; a name in the
        catalogue, or one given to `define`; or either with constants, as in ``"II.5.3(c=1/6)"``.
        Case does not count.
    **constants : number or str
        Values for the formula's constants; the others keep their defaults. Text is exact, and may
        be arithmetic in the distribution's symbols, such as ``"1 - p"``.

    Returns
    -------
    Approximation
        Its `cdf` and `sf` evaluate the formula, and its `label` finds it again.

    Raises
    ------
    ValueError
        If no formula has this name, or if a constant is unknown, given twice or malformed.

    See Also
    --------
    catalogue : Lists the formulas and their constants.

    References
    ----------
    W. Molenaar, *Approximations to the Poisson, Binomial and Hypergeometric Distribution
    Functions*, Mathematical Centre Tract 31, 1970.

    Examples
    --------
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
    known = _BY_KEY.get(formula.name.casefold())
    if known and known in FORMULAS and not known.yields_name:
        raise ValueError(f"name {formula.name!r} is taken by {known.id} of the catalogue")
    _BY_KEY[formula.name.casefold()] = formula
    return Approximation(formula, {})


def _find(key: str) -> Formula:
    """The formula with this id, name or alias. The error for any other suggests similar ones."""
    if key.casefold() in _BY_KEY:
        return _BY_KEY[key.casefold()]
    close = difflib.get_close_matches(key.casefold(), _BY_KEY, n=3, cutoff=0.6)
    spelt = dict.fromkeys(c if c == _BY_KEY[c].name else _BY_KEY[c].id for c in close)
    hint = f"did you mean {' or '.join(spelt)}?" if spelt else "`molenaar list` shows them all"
    raise ValueError(f"no approximation is called {key!r}; {hint}")


def _spelt(formula: Formula, key: str, value: Number) -> str:
    """The value of a choice or constant, checked, in the one spelling that labels use."""
    if key in formula.choices:
        if value not in formula.choices[key]:
            options = ", ".join(formula.choices[key])
            raise ValueError(f"{key} of {formula.id} must be one of {options}, not {value!r}")
        return str(value)
    if key == "alpha" and formula.in_monograph:  # There it is a significance level.
        return spell(open_unit(key, value))
    return spelt_constant(f"{key} of {formula.id}", value, formula.distribution)


def spelt_constant(subject: str, value: Number, distribution: str) -> str:
    """A number or arithmetic in the symbols, as labels spell it. An error names `subject`."""
    symbols = SYMBOLS[distribution]
    try:
        number = rational(subject, value)
    except ValueError:
        if not isinstance(value, str):
            raise
        try:
            if names_in(value):
                with np.errstate(all="ignore"):
                    evaluate(value, dict.fromkeys(symbols, np.float64(1)), np.float64)
                return "".join(value.split())
            number = evaluate(value, {})
        except (ValueError, ZeroDivisionError) as error:
            cause = error if isinstance(error, ValueError) else "it divides by zero"
            raise ValueError(
                f"{subject} must be a number or arithmetic in {', '.join(symbols)}; {cause}"
            ) from None
    if abs(number) > 1e100:
        raise ValueError(f"{subject} must be at most 1e100 in size")
    return spell(number)


def catalogue() -> "pd.DataFrame":
    """List the formulas that come with the package: Molenaar's, later ones and this project's.

    Returns
    -------
    pandas.DataFrame
        One row for each formula, in the order of the monograph, with the columns:

        id, name
            Either finds the formula. Without an equation number, the id is the name.
        distribution, kind
            The distribution that is approximated, and the one that approximates it.
        order, leading_term
            The power at which the error falls, and its first coefficient where one is stated.
        author, in_monograph
            Whose it is, and whether Molenaar treats it.
        constants
            The names of its constants and choices, with their defaults.
        description, title
            A sentence, and a short name for headings.

    See Also
    --------
    approximation : Evaluates one of them.

    References
    ----------
    docs/catalogue.md sets each formula in type, and defines the orders.

    Examples
    --------
    >>> catalogue().set_index("id").loc["II.5.10", ["name", "kind"]].tolist()
    ['corrected_square_root', 'normal']
    """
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
