"""A user's own formula, given as text."""

import keyword
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.arithmetic.symbols import Symbolic
from molenaar.approximations.arrangement import SYMBOLS
from molenaar.approximations.catalogue import lookup
from molenaar.approximations.catalogue.rounding import accurately
from molenaar.approximations.catalogue.vocabulary import SymbolicVocabulary, Vocabulary
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import binomial_by_poisson, hypergeometric_by_poisson
from molenaar.approximations.laws import Corrected, G, Law, Normal
from molenaar.distributions import FAMILIES
from molenaar.expressions import evaluate, names_in
from molenaar.notation.terms import symbol
from molenaar.parameters import Number, rational, spell
from molenaar.typing import Settings

MOST_STEPS = 50  # And as many constants.
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")  # It becomes the name of a file.
_SYMBOL = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,29}")
# A step may have the name of any other function, or `pi`: released configs have such steps.
_RESERVED = ("sqrt", "log", "ln", "log1p", "exp", "asin", "arcsin", "floor", "Phi", "phi", "T")
_KINDS = {"deviate": "normal", "lam": "poisson", "p": "binomial"}
_KEYS = {"poisson": ("deviate",), "binomial": ("deviate", "lam"), "hypergeometric": (*_KINDS,)}

Texts: TypeAlias = tuple[tuple[str, str], ...]  # Names, each with its text.


@dataclass(frozen=True)
class Definition:
    """The texts of a user's formula, callable as the function of a catalogue formula is."""

    distribution: str
    results: Texts  # The deviate and its correction, or the parameters of the approximating law.
    steps: Texts  # Each after those that it uses.

    def __call__(self, xp: Arithmetic, k: Real, /, **given: Real) -> Law:
        """The approximating law at k. `given` has the parameters and the constants."""
        if "lam" in dict(self.results):
            return self._poisson_law(xp, k, given)
        values = self._results(xp, {"k": k, **given})
        if "p" in values:
            return G(values["n"], values["p"], k)
        if "correction" in values:
            return Corrected(values["deviate"], values["correction"])
        return Normal(values["deviate"])

    def _poisson_law(self, xp: Arithmetic, k: Real, given: Mapping[str, Real]) -> Law:
        """Reversed by the rule of the monograph's own Poisson approximations, to compare fairly."""
        names = FAMILIES[self.distribution].parameter_names

        def lam(xp: Arithmetic, k: Real, *parameters: Real) -> Real:
            inputs = {**given, "k": k, **dict(zip(names, parameters, strict=True))}
            return self._results(xp, inputs)["lam"]

        parameters = {name: given[name] for name in names}
        if self.distribution == "binomial":
            return binomial_by_poisson.parameter()(lam)(xp, k, **parameters)
        return hypergeometric_by_poisson.parameter(lam)(xp, k, **parameters)

    def _results(self, xp: Arithmetic, inputs: Mapping[str, Real]) -> dict[str, Real]:
        if isinstance(xp, Float64 | Precise):
            return accurately(xp, self._computed, inputs)
        vocabulary = SymbolicVocabulary(xp) if isinstance(xp, Symbolic) else Vocabulary(xp)
        return self._computed(vocabulary, inputs)

    def _computed(self, vocabulary: Vocabulary, inputs: Mapping[str, Real]) -> dict[str, Real]:
        symbols = self.symbols(vocabulary, inputs)
        return {key: _value(key, text, symbols, vocabulary) for key, text in self.results}

    def symbols(self, vocabulary: Vocabulary, inputs: Mapping[str, Real]) -> dict[str, Real]:
        """`inputs`, which are k, the parameters and the constants, with q, m, s and the steps."""
        symbols = dict(inputs)
        if self.distribution == "binomial":
            symbols["q"] = vocabulary.number(1) - symbols["p"]
        if self.distribution == "hypergeometric":
            symbols |= {"m": symbols["N"] - symbols["n"], "s": symbols["N"] - symbols["r"]}
        for name, text in self.steps:
            symbols[name] = _value(f"step {name}", text, symbols, vocabulary)
        return symbols


def define(
    name: str,
    distribution: str,
    *,
    deviate: str | None = None,
    correction: str | None = None,
    lam: str | None = None,
    n: str | None = None,
    p: str | None = None,
    steps: Mapping[str, str] | None = None,
    constants: Mapping[str, Number] | None = None,
) -> Approximation:
    """Define a formula of your own from text, under a name that then works as the catalogue's do.

    Give exactly one of `deviate`, `lam` and `p`. The texts are parsed and never executed. They may
    use `k`, the distribution's symbols (`lam`; `n`, `p`, `q`; or `n`, `r`, `N`, `m`, `s`), the
    steps and the constants, and may assume that p <= 1/2 and n <= r <= N/2.

    Parameters
    ----------
    name : str
        Up to 100 letters, digits, `_` and `-`; case does not count. An earlier formula of yours
        with this name is replaced.
    distribution : {"poisson", "binomial", "hypergeometric"}
        The distribution that is approximated.
    deviate : str, optional
        P[X <= k] is approximated by Φ of this.
    correction : str, optional
        A term added to Φ(deviate). The upper tail is computed as Φ(-deviate) less this term.
    lam : str, optional
        The mean of a Poisson approximation to the binomial or hypergeometric distribution.
    n, p : str, optional
        The parameters of a binomial approximation to the hypergeometric distribution. By default
        `n` is the sample size.
    steps : mapping of str to str, optional
        Named parts, which the texts and other steps may use.
    constants : mapping of str to number or str, optional
        Named numbers with their defaults, which a label such as ``"mine(c=0.2)"`` changes. A
        constant may be arithmetic in the distribution's symbols, such as ``"1 - p"``.

    Returns
    -------
    Approximation
        The formula with its default constants. It is NaN where the text has no value.

    Raises
    ------
    ValueError
        If a name is malformed or taken, or a text cannot be read. One line points at the fault.

    See Also
    --------
    approximation : Finds the formula by its name, with other constants.

    References
    ----------
    docs/your-formula.md lists the functions that a text may use, and its limits.

    Examples
    --------
    >>> from molenaar import approximation
    >>> f = define(
    ...     "edgeworth",
    ...     distribution="poisson",
    ...     deviate="u",
    ...     correction="c*phi(u)*(1 - u^2)/sqrt(lam)",
    ...     steps={"u": "(k + 1/2 - lam)/sqrt(lam)"},
    ...     constants={"c": "1/6"},
    ... )
    >>> round(float(f.cdf(5, lam=10)), 4)
    0.0695
    >>> round(float(approximation("edgeworth(c=0.2)").cdf(5, lam=10)), 4)
    0.068
    """
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise ValueError(f"name must be up to 100 letters, digits, _ and -, not {name!r}")
    texts = {"deviate": deviate, "correction": correction, "lam": lam, "n": n, "p": p}
    given = {key: text for key, text in texts.items() if text is not None}
    try:
        formula = _formula(name, distribution, given, steps, constants)
    except ValueError as error:
        raise ValueError(f"formula {name}: {error}") from None
    return lookup.enter(formula)


def define_all(formulas: Mapping[str, Settings]) -> None:
    """Define each entry of a config's key `formulas`."""
    for name, keys in formulas.items():
        define(name, **keys)


def _formula(
    name: str, distribution: str, given: Mapping[str, str], steps: object, constants: object
) -> Formula:
    """The checked catalogue entry. Its order is not known until its page measures it."""
    kind = _kind(distribution, given)
    if kind == "binomial":
        given = {"n": "n", **given}
    taken = ("k", *SYMBOLS[distribution], *_RESERVED, *keyword.kwlist)
    step_texts = _named_texts("step", steps, taken)
    defaults = _named_texts("constant", constants, (*taken, *step_texts))
    results = tuple((key, _text(key, value)) for key, value in given.items())
    definition = Definition(distribution, results, _in_order(step_texts))
    # A run on symbols meets every mistake that a run on numbers could.
    inputs = (*FAMILIES[distribution].parameter_names, *defaults)
    definition(Symbolic(), symbol("k"), **{key: symbol(key) for key in inputs})
    return Formula(
        name,
        name,
        distribution,
        kind,
        definition,
        order=0,
        order_stated=False,
        author="the user",
        in_monograph=False,
        constants={
            key: lookup.spelt_constant(f"constant {key}", text, distribution)
            for key, text in defaults.items()
        },
        title=name,
    )


def _kind(distribution: object, given: Collection[str]) -> str:
    """The approximating distribution that the given keys ask for."""
    if not isinstance(distribution, str) or distribution not in _KEYS:
        raise ValueError(f"distribution must be one of {', '.join(_KEYS)}, not {distribution!r}")
    if "correction" in given and "deviate" not in given:
        raise ValueError("correction is a term added to Φ(deviate), and needs deviate beside it")
    keys = [key for key in given if key in _KINDS]
    if len(keys) != 1 or keys[0] not in _KEYS[distribution]:
        allowed = " or ".join(_KEYS[distribution])
        raise ValueError(f"give {allowed} for the {distribution} distribution, and only one")
    if "n" in given and "p" not in given:
        raise ValueError("n is the size of a binomial approximation, and needs p beside it")
    return _KINDS[keys[0]]


def _named_texts(what: str, given: object, taken: Collection[str]) -> dict[str, str]:
    """The steps or the constants, with their names checked."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        example = "{t: k - lam}" if what == "step" else "{c: 1/6}"
        raise ValueError(f"{what}s must map each name to its text, as in {example}")
    if len(given) > MOST_STEPS:
        raise ValueError(f"it has {len(given)} {what}s, and the limit is {MOST_STEPS}")
    for name in given:
        if not isinstance(name, str) or not _SYMBOL.fullmatch(name):
            raise ValueError(f"the {what} {name!r} needs a name of up to 30 letters, digits and _")
        if name in taken:
            raise ValueError(f"the {what} {name} needs another name: this one is taken")
    # Sorted, because a config's keys may reach a job in any order.
    return {name: _text(f"{what} {name}", given[name]) for name in sorted(given)}


def _in_order(steps: Mapping[str, str]) -> Texts:
    """Each step after those that it uses."""
    uses = {}
    for name, text in steps.items():
        try:
            uses[name] = sorted(names_in(text) & steps.keys())
        except ValueError as error:
            raise ValueError(f"step {name}: {error}") from None
    try:
        return tuple((name, steps[name]) for name in TopologicalSorter(uses).static_order())
    except CycleError as error:
        raise ValueError(f"the steps go in a circle: {' → '.join(error.args[1])}") from None


def _text(place: str, value: Number) -> str:
    return value if isinstance(value, str) else spell(rational(place, value))


def _value(place: str, text: str, symbols: Mapping[str, Real], vocabulary: Vocabulary) -> Real:
    try:
        return evaluate(text, symbols, vocabulary.number, vocabulary)
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None
