"""What people are told about a formula: its short name, and its entry in the catalogue."""

from typing import Any

from molenaar import notation
from molenaar.approximations.catalogue.definitions import Definition
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.typeset import typeset
from molenaar.approximations.evaluation import Approximation
from molenaar.notation.names import Named
from molenaar.notation.styles import TEX, TEXT, Style


def name_of(label: str) -> Named | None:
    """The name of a formula for headings and legends, or None if the text is not a label.

    >>> print(name_of("II.4.4(gamma=2/3)"))
    power 2/3, II.4.4 (γ = 2/3)
    """
    try:
        f = approximation(label)
    except ValueError:
        return None
    if not label.startswith(f.formula.id):  # A word such as "chi" that happens to be a name.
        return None
    number = f.formula.id if f.formula.id != f.formula.name else ""
    constants = [
        f"{TEXT.symbol(name)} = {value}".replace("-", "−") for name, value in f.chosen.items()
    ]
    return Named(f.formula.id, f.formula.title, number, tuple(constants))


def entry(f: Approximation, style: Style = TEX) -> dict[str, Any]:
    """All that is shown of a formula, as plain data. Unchosen constants stay symbols."""
    formula = f.formula
    is_users = isinstance(formula.function, Definition)  # Its order is measured on its page.
    free = {name: text for name, text in formula.constants.items() if name not in f.chosen}
    return {
        "id": formula.id,
        "name": formula.name,
        "title": formula.title,
        "aliases": list(formula.aliases),
        "distribution": formula.distribution,
        "kind": formula.kind,
        "author": formula.author,
        "in_monograph": formula.in_monograph,
        "summary": "" if is_users else formula.summary,
        "order": None if is_users else formula.order,
        "order_stated": formula.order_stated,
        "leading": notation.error_term(formula.leading, style) if formula.leading else "",
        "constants": [
            {"name": name, "symbol": style.symbol(name), "default": notation.expression(x, style)}
            for name, x in free.items()
        ],
        "choices": [
            {"name": name, "options": list(options), "shown": f.chosen.get(name, options[0])}
            for name, options in formula.choices.items()
        ],
        "cases": [
            {"condition": condition, "value": value, "steps": [" = ".join(x) for x in steps]}
            for condition, value, steps in typeset(f, style, general=True)
        ],
    }
