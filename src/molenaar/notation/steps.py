"""Which parts of a formula get a line of their own, and what they are called."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from molenaar.notation.styles import is_symbol
from molenaar.notation.terms import Term, parts

_SMALL = 3  # Symbols and numbers in a term that is quicker read than looked up.
_REPEATED = 5  # From this many, a term that stands twice is named, even if the code has no name.
_LONG = 24  # A line with more is split, if the code names a part of it.
_TOO_LONG = 36  # With more it is split at any sum.
_SPARE = "ABCDEHKLRSUVWXYZ"
_FUNCTION_NAMES = {"F", "G", "I"}


class Name(NamedTuple):
    """What the code calls a term."""

    text: str
    is_step: bool  # It was assigned, and not only passed on or returned.


def _spare_names() -> Iterator[str]:
    return (f"{letter}{round_ or ''}" for round_ in count() for letter in _SPARE)


def choose_steps(
    roots: list[Term], offered: Mapping[Term, Sequence[Name]], fixed: Mapping[Term, str]
) -> dict[Term, str]:
    """Return the parts of the trees `roots` that get a line of their own, each with its name.

    Those in `fixed` always do. Another does if it is a branch, stands twice, was assigned to a
    symbol in the code, or would make a line too long. It gets the first free name of those that the
    code has `offered`, or else a spare letter.
    """
    terms = parts(roots)
    uses = Counter(operand for term in terms for operand in term.operands)
    steps = {term for term in terms if term in fixed}
    sizes: dict[Term, int] = {}

    def size(term: Term) -> int:
        return 1 if term in steps else sizes[term]

    def inside(term: Term) -> Iterator[Term]:
        for operand in term.operands:
            if operand not in steps:
                yield from (operand, *inside(operand))

    for term in terms:
        sizes[term] = sum(map(size, term.operands)) or 1
        while sizes[term] > _LONG:
            smaller = [x for x in inside(term) if _REPEATED < size(x) < size(term)]
            named = [x for x in smaller if x in offered]
            if not named and sizes[term] > _TOO_LONG:
                named = [x for x in smaller if x.op in ("+", "-") and size(x) <= _TOO_LONG]
            if not named:
                break
            steps.add(max(named, key=size))
            for part in [*reversed(list(inside(term))), term]:
                sizes[part] = sum(map(size, part.operands)) or 1
        symbols = [name for name in offered.get(term, ()) if is_symbol(name.text)]
        repeated = uses[term] > 1 and sizes[term] >= (_SMALL if symbols else _REPEATED)
        assigned = sizes[term] > _SMALL and any(name.is_step for name in symbols)
        if term.op == "where" or (term not in set(roots) and (repeated or assigned)):
            steps.add(term)
    return _named(_as_read(roots, steps), terms, offered, fixed)


def _as_read(roots: list[Term], steps: set[Term]) -> list[Term]:
    """The steps in the order in which a reader meets them, line by line."""

    def met(term: Term) -> Iterator[Term]:
        for operand in term.operands:
            yield from [operand] if operand in steps else met(operand)

    lines = list(roots)
    for line in lines:
        listed = set(lines)
        lines += [step for step in dict.fromkeys(met(line)) if step not in listed]
    return [line for line in lines if line in steps]


def _named(
    steps: list[Term],
    terms: list[Term],
    offered: Mapping[Term, Sequence[Name]],
    fixed: Mapping[Term, str],
) -> dict[Term, str]:
    """Give each step a name that no symbol, function or other step among `terms` has."""
    names = {term: fixed[term] for term in steps if term in fixed}
    taken = {x.value if x.op == "symbol" else x.op for x in terms} | {
        *fixed.values(),
        *_FUNCTION_NAMES,
    }
    for term in steps:
        free = [x.text for x in offered.get(term, ()) if is_symbol(x.text) and x.text not in taken]
        if term not in names and free:
            names[term] = free[0]
            taken.add(free[0])
    spare = (name for name in _spare_names() if name not in taken)
    return {term: names.get(term) or next(spare) for term in steps}
