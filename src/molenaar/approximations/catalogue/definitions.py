"""A user's own formula, given as text."""

import keyword
import re
from collections.abc import Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from molenaar.approximations.arithmetic.protocol import Real
from molenaar.approximations.arithmetic.symbols import Symbolic
from molenaar.approximations.arrangement import SYMBOLS
from molenaar.approximations.catalogue import lookup
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import binomial_by_poisson, hypergeometric_by_poisson
from molenaar.approximations.laws import G, Law, Normal
from molenaar.distributions import FAMILIES
from molenaar.expressions import FUNCTIONS, evaluate, names_in
from molenaar.notation.terms import symbol
from molenaar.parameters import rational, spell

MOST_STEPS = 50
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")  # It becomes the name of a file.
_STEP = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,29}")
_KINDS = {"deviate": "normal", "lam": "poisson", "p": "binomial"}
_KEYS = {"poisson": ("deviate",), "binomial": ("deviate", "lam"), "hypergeometric": (*_KINDS,)}

Texts = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Definition:
    """Called as the function of a catalogue formula is."""

    distribution: str
    results: Texts  # The deviate, or the parameters of the approximating distribution.
    steps: Texts

    def __call__(self, xp: Any, k: Real, **parameters: Real) -> Law:
        def value(key: str, k: Real, parameters: Mapping[str, Real]) -> Real:
            symbols = self._symbols(k, parameters) | self.step_values(xp, k, parameters)
            return _value(key, results[key], symbols, xp)

        results = dict(self.results)
        if "deviate" in results:
            return Normal(value("deviate", k, parameters))
        if "p" in results:
            return G(value("n", k, parameters), value("p", k, parameters), k)

        def lam(xp: Any, k: Real, *values: Real) -> Real:
            return value("lam", k, dict(zip(parameters, values, strict=True)))

        # Reversed by the rule of the monograph's own Poisson approximations, to compare fairly.
        if self.distribution == "binomial":
            return binomial_by_poisson.parameter()(lam)(xp, k, **parameters)
        return hypergeometric_by_poisson.parameter(lam)(xp, k, **parameters)

    def _symbols(self, k: Real, parameters: Mapping[str, Real]) -> dict[str, Real]:
        symbols = {"k": k, **parameters}
        if self.distribution == "binomial":
            symbols["q"] = 1 - symbols["p"]
        if self.distribution == "hypergeometric":
            symbols |= {"m": symbols["N"] - symbols["n"], "s": symbols["N"] - symbols["r"]}
        return symbols

    def step_values(self, xp: Any, k: Real, parameters: Mapping[str, Real]) -> dict[str, Real]:
        symbols, values = self._symbols(k, parameters), dict[str, Real]()
        for name, text in self.steps:
            values[name] = _value(f"step {name}", text, symbols | values, xp)
        return values


def _value(place: str, text: str, symbols: Mapping[str, Real], xp: Any) -> Real:
    try:
        return evaluate(text, symbols, xp.number, xp)
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None


def _text(place: str, value: Any) -> str:
    return value if isinstance(value, str) else spell(rational(place, value))


def _ordered(steps: Any, distribution: str) -> Texts:
    """Each step after those that it uses. A config's keys may reach a job in any order."""
    if not isinstance(steps, Mapping):
        raise ValueError("steps must map each name to its text, as in {t: k - lam}")
    if len(steps) > MOST_STEPS:
        raise ValueError(f"it has {len(steps)} steps, and the limit is {MOST_STEPS}")
    texts, uses = {}, {}
    for name, value in steps.items():
        if not isinstance(name, str) or not _STEP.fullmatch(name):
            raise ValueError(f"the step {name!r} needs a name of up to 30 letters, digits and _")
        if name in ("k", "ln", "arcsin", *SYMBOLS[distribution], *FUNCTIONS, *keyword.kwlist):
            raise ValueError(f"the step {name} needs another name: this one is taken")
        texts[name] = _text(f"step {name}", value)
        try:
            uses[name] = sorted(names_in(texts[name]) & steps.keys())
        except ValueError as error:
            raise ValueError(f"step {name}: {error}") from None
    try:
        order = list(TopologicalSorter(dict(sorted(uses.items()))).static_order())
    except CycleError as error:
        raise ValueError(f"the steps go in a circle: {' → '.join(error.args[1])}") from None
    return tuple((name, texts[name]) for name in order)


def _definition(distribution: Any, given: dict[str, Any], steps: Any) -> Definition:
    if not isinstance(distribution, str) or distribution not in _KEYS:
        raise ValueError(f"distribution must be one of {', '.join(_KEYS)}, not {distribution!r}")
    keys = [key for key in given if key != "n"]
    if len(keys) != 1 or keys[0] not in _KEYS[distribution]:
        allowed = " or ".join(_KEYS[distribution])
        raise ValueError(f"give {allowed} for the {distribution} distribution, and only one")
    if "p" in given:
        given = {"n": "n"} | given
    elif "n" in given:
        raise ValueError("n is the size of a binomial approximation, and needs p beside it")
    results = tuple((key, _text(key, value)) for key, value in given.items())
    definition = Definition(distribution, results, _ordered(steps, distribution))
    # A run on symbols meets every mistake that a run on numbers could.
    names = FAMILIES[distribution].parameter_names
    definition(Symbolic(), symbol("k"), **{name: symbol(name) for name in names})
    return definition


def define(
    name: str,
    distribution: str,
    *,
    deviate: str | None = None,
    lam: str | None = None,
    n: str | None = None,
    p: str | None = None,
    steps: Mapping[str, str] | None = None,
) -> Approximation:
    """A formula of your own, which `name` then finds wherever a catalogue name is taken.

    Give a normal `deviate`, the `lam` of a Poisson approximation, or the `p` (and perhaps `n`) of a
    binomial one. `steps` names parts that the texts may use.

    >>> f = define("mine", "poisson", deviate="2*sqrt(k + a) - 2*sqrt(lam)", steps={"a": "0.9"})
    >>> round(float(f.cdf(5, lam=10)), 4)
    0.0712
    """
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise ValueError(f"name must be up to 100 letters, digits, _ and -, not {name!r}")
    texts = {"deviate": deviate, "lam": lam, "n": n, "p": p}
    given = {key: text for key, text in texts.items() if text is not None}
    try:
        function = _definition(distribution, given, {} if steps is None else steps)
    except ValueError as error:
        raise ValueError(f"formula {name}: {error}") from None
    kind = next(kind for key, kind in _KINDS.items() if key in given)
    facts: dict[str, Any] = {"order_stated": False, "author": "the user", "in_monograph": False}
    return lookup.enter(
        Formula(name, name, distribution, kind, function, order=0, title=name, **facts)
    )


def define_all(formulas: Mapping[str, Mapping[str, Any]]) -> None:
    """The entries of a config's key `formulas`."""
    for name, texts in formulas.items():
        define(name, **texts)
