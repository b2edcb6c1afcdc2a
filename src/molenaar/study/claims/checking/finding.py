"""The outcome of checking a claim."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from molenaar.study.claims.checking.shares import VERDICTS, Shares, Words

_PHRASES = {"holds": "It holds", "ambiguous": "It is ambiguous", "fails": "It fails"}


class Finding(NamedTuple):
    verdict: str
    outcome: str  # A clause with the key number.
    range: str
    details: str = ""  # Such as the worst case.
    enumerated: bool = False  # No case within the range is left out.
    shares: tuple[Shares, ...] = ()  # One for each part of a claim about most cases.
    brief: str = ""  # A shorter outcome, where that hides nothing.

    @property
    def sentence(self) -> str:
        return f"{_PHRASES[self.verdict]}: {self.brief or self.outcome}"

    @property
    def evidence(self) -> str:
        return f"Searched {self.range}: {self.outcome}. {self.details}".strip()


Check = Callable[[], Finding]


def checked(
    holds: bool, outcome: str, range: str, details: str = "", enumerated: bool = False
) -> Finding:
    """The finding for a claim about all cases."""
    return Finding("holds" if holds else "fails", outcome, range, details, enumerated)


def by_shares(
    words: Words,
    measured: Mapping[str, tuple[float, str]],
    range: str,
    details: str = "",
    enumerated: bool = False,
) -> Finding:
    """The finding for a claim about most cases. Each measure has a share, and what it is of."""
    shares = Shares(words, {measure: share for measure, (share, _) in measured.items()})
    told = [f"{100 * share:.1f} % of {cases}" for share, cases in measured.values()]

    def outcome(*items: str) -> str:
        listed = " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))
        return f"it is true in {listed}, where {100 * words.holds_from:.0f} % is asked"

    for measure, share in shares.by_measure.items():
        if (alone := shares.words.verdict(share)) != shares.verdict:
            details += f" By the {measure} alone: {alone}."
    brief = outcome(told[0]) if len(set(shares.votes)) == 1 else ""
    return Finding(
        shares.verdict, outcome(*told), range, details.strip(), enumerated, (shares,), brief
    )


def weakest(parts: Sequence[Finding]) -> Finding:
    """A claim of several parts, or against several rivals, is as true as its weakest part."""
    if len(parts) == 1:
        return parts[0]

    def strength(part: Finding) -> tuple[int, float]:
        margin = min((shares.margin for shares in part.shares), default=0)
        return VERDICTS.index(part.verdict), margin

    found = min(parts, key=strength)
    holding = sum(part.verdict == "holds" for part in parts)
    return found._replace(
        range="; also ".join(dict.fromkeys(part.range for part in (found, *parts))),
        details=f"{found.details} These figures are for the weakest of {len(parts)} parts, of "
        f"which {holding} hold{'s' * (holding == 1)}.".strip(),
        enumerated=all(part.enumerated for part in parts),
        shares=tuple(shares for part in parts for shares in part.shares),
    )


def jointly(*checks: Check) -> Check:
    return lambda: weakest([check() for check in checks])
