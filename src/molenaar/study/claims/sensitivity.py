"""How far the verdicts depend on our thresholds and on our choice of measure."""

from collections.abc import Callable, Sequence

import pandas as pd

from molenaar import outputs
from molenaar.study.claims.checking.finding import Finding
from molenaar.study.claims.checking.shares import AT_LEVELS, EVENTS, LARGEST, VERDICTS, Shares
from molenaar.study.claims.statements import CLAIMS

SHIFTS = (-10, -5, 0, 5, 10)  # In percentage points.
Rule = Callable[[Shares], str]


def _alone(measure: str) -> Rule:
    def rule(shares: Shares) -> str:
        share = shares.by_measure.get(measure)
        return shares.verdict if share is None else shares.words.verdict(share)

    return rule


RULES: dict[str, Rule] = {
    "the rule used": lambda shares: shares.verdict,
    "plain majority of the measures": lambda shares: shares.majority,
    **{f"{measure} alone": _alone(measure) for measure in (EVENTS, LARGEST, AT_LEVELS)},
    "most favourable measure": lambda shares: max(shares.votes, key=VERDICTS.index),
    "least favourable measure": lambda shares: min(shares.votes, key=VERDICTS.index),
}


def _verdict(finding: Finding, rule: Rule, shift: int) -> str:
    parts = (part._replace(words=part.words.shifted(shift / 100)) for part in finding.shares)
    return min(map(rule, parts), key=VERDICTS.index)


def counts(findings: Sequence[Finding]) -> pd.DataFrame:
    judged = [finding for finding in findings if finding.shares]
    rows = []
    for name, rule in RULES.items():
        for shift in SHIFTS:
            verdicts = [_verdict(finding, rule, shift) for finding in judged]
            changed = sum(new != old.verdict for new, old in zip(verdicts, judged, strict=True))
            rows.append((name, shift, *map(verdicts.count, reversed(VERDICTS)), changed))
    return pd.DataFrame(rows, columns=["judged by", "shift", *reversed(VERDICTS), "changed"])


@outputs.table(
    "claims-sensitivity",
    section="claims",
    title="How the verdicts move with the thresholds and the measure",
    caption="""The claims that are judged by shares, with every threshold shifted by so many
    percentage points. A claim that lacks the named measure keeps the rule used. The last column
    counts the verdicts that differ from those reported. The grids and the readings of the claims
    are not varied.""",
)
def sensitivity() -> pd.DataFrame:
    return counts([claim.finding for claim in CLAIMS])
