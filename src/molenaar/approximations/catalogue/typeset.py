"""A formula set in type by running its own function, so that what is shown is what is computed."""

from collections.abc import Iterator
from typing import Any, NamedTuple, cast

from molenaar.approximations.arithmetic.symbols import Symbolic, with_names
from molenaar.approximations.catalogue.definitions import Definition
from molenaar.approximations.catalogue.vocabulary import SymbolicVocabulary
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.laws import Corrected, F, G, Law, Normal, Sum, as_law
from molenaar.distributions import FAMILIES
from molenaar.expressions import evaluate
from molenaar.notation.printing import Printer
from molenaar.notation.steps import Name, choose_steps
from molenaar.notation.styles import TEX, Style
from molenaar.notation.terms import Term, apply, number, parts, rewritten, symbol

_k, _lam, _n, _p, _r, _N, _z = map(symbol, ("k", "lam", "n", "p", "r", "N", "z"))
_q, _m, _s = 1 - _p, _N - _n, _N - _r
_mt, _nt, _rt, _st = (symbol(f"{x}_tilde") for x in "mnrs")
_tau = apply("sqrt", _m * _n * _r * _s / _N**3)
_xi_alpha = apply("quantile", 1 - symbol("alpha"))
# The monograph's standing abbreviations, which get no line of their own; and those that do.
_STANDING = {"poisson": {}, "binomial": {"q": _q}, "hypergeometric": {"m": _m, "s": _s}}
_USUAL_STEPS = {"mu": _n * _r / _N, "tau": _tau, "xa": _xi_alpha}
# Terms as the code has them, and as the monograph prints them. A tilde divides by N.
_PRINTED_FORMS = {
    1 - 2 * _p: _q - _p,
    _m - _r: _N - (_n + _r),
    _m * _n / _N**2: _mt * _nt,
    _s * _r / _N**2: _rt * _st,
    (_N - 2 * _n) * (_N - 2 * _r) / _N**2: (_mt - _nt) * (_st - _rt),
    apply("sqrt", _m * _n * _r * _s / _N) / _N: _tau,
    apply("quantile", symbol("alpha")) ** 2: _xi_alpha**2,
}
_T = (1 - _z**2 + 2 * _z * apply("log", _z)) / (1 - _z) ** 2


class Case(NamedTuple):
    """A formula in type, for all events or for those that meet a condition."""

    condition: str  # Empty for the usual case.
    value: str  # Of P[X <= k].
    steps: list[tuple[str, str]]  # Name and value, from the outside in.


def _leaves(law: Law) -> Iterator[Law]:
    """The single laws of which a sum is made."""
    if isinstance(law, Sum):
        yield from (leaf for _, term in law.terms for leaf in _leaves(term))
    else:
        yield law


def lower_tail_term(law: Law, reverse: bool) -> Term:
    """P[X <= k] of a law on symbols. With `reverse`, a Poisson law counts the failures: 1 - F."""
    if isinstance(law, Normal):
        correction = 0 if law.correction is None else law.correction * apply("phi", law.u)
        return apply("+", apply("Phi", law.u), correction)
    if isinstance(law, Corrected):
        return apply("+", apply("Phi", law.u), law.term)
    if isinstance(law, F):
        return 1 - apply("F", law.lam, law.k) if reverse else apply("F", law.lam, law.k)
    if isinstance(law, G):
        return apply("G", law.n, law.p, law.k)
    assert isinstance(law, Sum)
    terms = (apply("*", weight, lower_tail_term(term, reverse)) for weight, term in law.terms)
    return sum(terms, number(0))


class _Run:
    """The formula run once on symbols."""

    def __init__(self, f: Approximation, xp: Symbolic, general: bool) -> None:
        formula = f.formula
        parameters = {name: symbol(name) for name in FAMILIES[formula.distribution].parameter_names}
        self.standing = _STANDING[formula.distribution]
        self.constants = formula.constants if general else {}
        constants: dict[str, Any] = {**formula.defaults, **f.chosen}
        for name in formula.constants:
            value = evaluate(constants[name], parameters | self.standing, number)
            constants[name] = symbol(name) if general and name not in f.chosen else value
        result, self.candidate_names = with_names(
            lambda: formula.function(xp, _k, **parameters, **constants)
        )
        self.law = as_law(result)
        self.steps: dict[str, Term] = {}
        self.is_users = isinstance(formula.function, Definition)  # Then it is set as typed.
        if isinstance(formula.function, Definition):
            inputs = {"k": _k, **parameters, **constants}
            symbols = formula.function.symbols(SymbolicVocabulary(xp), inputs)
            self.steps = {name: cast(Term, symbols[name]) for name, _ in formula.function.steps}

    def case(self, style: Style, condition: Term | None = None) -> Case:
        """The run in type. With a `condition`, it is the Poisson approximation to the failures."""
        value = lower_tail_term(self.law, reverse=condition is not None)
        self._offer_names(value)
        named = self.steps if self.is_users else _USUAL_STEPS
        as_printed = rewritten([value], {} if self.is_users else _PRINTED_FORMS)
        value = as_printed[value]
        if condition is not None and "j" not in named:
            named = named | {"j": _n - _k - 1}
        candidate_names = {
            as_printed[term]: [name for name in names if name.text not in self.constants]
            for term, names in self.candidate_names.items()
            if term in as_printed
        }
        fixed = {
            term: name for name, term in (named | self.standing).items() if term.op != "symbol"
        }
        names = choose_steps([value], candidate_names, fixed)
        printer = Printer(style, names)
        steps = [
            (style.symbol(name), printer.definition(term))
            for term, name in names.items()
            if name not in self.standing
        ]
        if any(term.op == "T" for term in parts([value])):
            steps.append(("T(z)", printer.line(_T)))
        when = "" if condition is None else Printer(style, {}).line(condition)
        return Case(when, printer.line(value), steps)

    def _offer_names(self, value: Term) -> None:
        """Propose names for the arguments of T, if several, and for the indices of F and G."""
        arguments = [term.operands[0] for term in parts([value]) if term.op == "T"]
        for i, term in enumerate(arguments if len(arguments) > 1 else [], 1):
            self.candidate_names[term] = [Name(f"z{i}", is_step=True)]
        for leaf in _leaves(self.law):
            indices = {"lam": leaf.lam} if isinstance(leaf, F) else {}
            indices |= {"nu": leaf.n, "p": leaf.p} if isinstance(leaf, G) else {}
            for name, index in indices.items():
                if isinstance(index, Term):
                    offers = [x for x in self.candidate_names.get(index, []) if x.is_step]
                    self.candidate_names[index] = [*offers, Name(name, is_step=True)]


def typeset(f: Approximation, style: Style = TEX, general: bool = False) -> list[Case]:
    """`f` in type: its usual case, and for a Poisson approximation also the reversed one.

    That is 1 - F(n - k - 1), which serves for large k at or near p = 1/2.
    With `general`, the constants that `f` does not choose stay symbols.
    """
    known_false = [_p > 0.5]  # The parameters have been arranged.
    run = _Run(f, Symbolic(false=known_false), general)
    reverse = next((x.reverse for x in _leaves(run.law) if isinstance(x, F)), False)
    if not isinstance(reverse, Term):
        return [run.case(style)]
    return [
        _Run(f, Symbolic(false=[*known_false, reverse]), general).case(style),
        _Run(f, Symbolic([reverse], known_false), general).case(style, reverse),
    ]
