"""The outcome of checking a claim, and how the outcomes of parts and of grids are combined."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from molenaar.study.claims.checking.shares import AMBIGUOUS, FAILS, HOLDS, VERDICTS, Shares, Words

PHRASES = {HOLDS: "holds", AMBIGUOUS: "is ambiguous", FAILS: "fails"}
_ALSO = "; also "

Check: TypeAlias = Callable[[], "Finding"]


class Control(NamedTuple):
    """A negative control: the test of a claim, applied to a statement that should not pass it."""

    change: str  # Such as "the rivals swapped".
    check: Check


class Finding(NamedTuple):
    """What one check shows. The controls are run only for a claim that holds."""

    verdict: str
    outcome: str  # A clause with the key number.
    range: str
    details: str = ""
    enumerated: bool = False  # No case within the range is left out.
    shares: tuple[Shares, ...] = ()  # One for each part of a claim about most cases.
    brief: str = ""  # A shorter outcome, where that hides nothing.
    controls: tuple[Control, ...] = ()
    part_verdicts: tuple[str, ...] = ()  # If it is the weakest of several parts.
    worst_case: Callable[[], str] = str  # Deferred, since it is recomputed in mpmath.

    @property
    def sentence(self) -> str:
        return f"It {PHRASES[self.verdict]}: {self.brief or self.outcome}"

    @property
    def evidence(self) -> str:
        count, holding = len(self.part_verdicts), self.part_verdicts.count(HOLDS)
        parts = (
            f"These figures are for the weakest of {count} parts, of which {holding} "
            f"hold{'s' * (holding == 1)}."
        )
        searched = f"Searched {self.range}: {self.outcome}."
        return _joined(searched, self.details, self.worst_case(), parts if count else "")

    @property
    def strength(self) -> tuple[int, float]:
        """Orders findings from the clearest failure to the clearest success."""
        margin = min((shares.margin for shares in self.shares), default=0)
        return VERDICTS.index(self.verdict), margin


def checked(
    holds: bool, outcome: str, range: str, details: str = "", enumerated: bool = False
) -> Finding:
    """The finding for a claim about all cases."""
    return Finding(HOLDS if holds else FAILS, outcome, range, details, enumerated)


def by_shares(
    words: Words,
    measured: Mapping[str, tuple[float, str]],
    range: str,
    details: str = "",
    enumerated: bool = False,
) -> Finding:
    """The finding for a claim about most cases, on one grid.

    `measured` gives each measure its share, and says of which cases that is a share.
    """
    shares = Shares(words, {measure: share for measure, (share, _) in measured.items()})
    figures = [f"{100 * share:.1f} % of {cases}" for share, cases in measured.values()]

    def outcome(*items: str) -> str:
        return f"it is true in {_listed(items)}, where {100 * words.holds_from:.0f} % is asked"

    votes = shares.votes(shares.by_measure)
    dissent = (f"By the {x} alone: {vote}." for x, vote in votes.items() if vote != shares.verdict)
    brief = outcome(figures[0]) if len(set(votes.values())) == 1 else ""
    details = _joined(details, *dissent)
    in_full = outcome(*figures)
    failing = [measure for measure, vote in votes.items() if vote == FAILS]
    if shares.verdict == FAILS and len(failing) == 1 < len(votes):
        in_full += f" (it is under {100 * words.fails_below:.0f} % only by the {failing[0]})"
    return Finding(shares.verdict, in_full, range, details, enumerated, (shares,), brief)


def replicated(first: Finding, second: Finding) -> Finding:
    """The finding of `by_shares` on the first grid, joined with that on the second."""
    (own,), (other,) = first.shares, second.shares
    shares = own._replace(on_second_grid=other.by_measure)
    figures = _listed(f"{100 * share:.1f} %" for share in other.by_measure.values())
    if first.verdict == second.verdict:
        details = _joined(f"On the second grid: {figures}.", first.details)
        return first._replace(shares=(shares,), details=details)
    outcome = (
        f"{first.outcome}, so that it {PHRASES[first.verdict]} on the first grid; on the second it "
        f"{PHRASES[second.verdict]}, with {figures}"
    )
    return first._replace(verdict=shares.verdict, outcome=outcome, shares=(shares,), brief="")


def next_to_limit(finding: Finding, stretch: str) -> Finding:
    """The finding by shares for the stretch beside a limit, where a failure refutes nothing."""
    place = f"next to the limit ({stretch}) "
    return finding._replace(
        verdict=max(finding.verdict, AMBIGUOUS, key=VERDICTS.index),
        outcome=place + finding.outcome,
        brief=finding.brief and place + finding.brief,
        shares=tuple(shares._replace(next_to_limit=True) for shares in finding.shares),
    )


def weakest(parts: Sequence[Finding]) -> Finding:
    """The finding for a claim of several parts or rivals: that of its weakest part."""
    if len(parts) == 1:
        return parts[0]
    worst = min(parts, key=lambda part: part.strength)
    grid = worst.range.partition("; ")[0]
    first, *others = dict.fromkeys(x for part in (worst, *parts) for x in part.range.split(_ALSO))
    controls = tuple(control for part in parts for control in part.controls)
    return worst._replace(
        range=_ALSO.join([first, *(x.removeprefix(f"{grid}; ") for x in others)]),
        part_verdicts=tuple(x for part in parts for x in part.part_verdicts or [part.verdict]),
        enumerated=all(part.enumerated for part in parts),
        shares=tuple(shares for part in parts for shares in part.shares),
        controls=controls if all(part.controls for part in parts) else (),  # Each part needs one.
    )


def jointly(*checks: Check) -> Check:
    """The check of a claim that has all these as parts."""
    return lambda: weakest([check() for check in checks])


def controlled(check: Check, change: str, control: Check) -> Check:
    """`check`, with `control` in place of any negative controls that it derives for itself."""
    return lambda: check()._replace(controls=(Control(change, control),))


def _listed(items: Iterable[str]) -> str:
    *leading, last = items
    return f"{', '.join(leading)} and {last}" if leading else last


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
