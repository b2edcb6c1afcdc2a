"""Molenaar's approximations to the Poisson, binomial and hypergeometric distribution functions.

The names in ``__all__`` are the public interface; everything else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from molenaar import exact
    from molenaar.approximations.catalogue.definitions import define
    from molenaar.approximations.catalogue.lookup import approximation, catalogue
    from molenaar.distributions import Binomial, Hypergeometric, Poisson
    from molenaar.inference.as152 import chyper
    from molenaar.inference.confidence import confidence_set
    from molenaar.inference.fisher import fisher_exact
    from molenaar.study.events.errors import error_table
    from molenaar.study.rules.accepted import rules

__all__ = [
    "Binomial",
    "Hypergeometric",
    "Poisson",
    "approximation",
    "catalogue",
    "chyper",
    "confidence_set",
    "define",
    "error_table",
    "exact",
    "fisher_exact",
    "rules",
]

# Imported on first use, so that `molenaar --help` loads neither SciPy nor pandas.
_HOMES = {
    "Binomial": "distributions",
    "Hypergeometric": "distributions",
    "Poisson": "distributions",
    "approximation": "approximations.catalogue.lookup",
    "catalogue": "approximations.catalogue.lookup",
    "chyper": "inference.as152",
    "confidence_set": "inference.confidence",
    "define": "approximations.catalogue.definitions",
    "error_table": "study.events.errors",
    "fisher_exact": "inference.fisher",
    "rules": "study.rules.accepted",
}


def __getattr__(name: str) -> Any:
    if name == "exact":
        return import_module("molenaar.exact")
    if name not in _HOMES:
        raise AttributeError(f"module 'molenaar' has no attribute {name!r}")
    return getattr(import_module(f"molenaar.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
