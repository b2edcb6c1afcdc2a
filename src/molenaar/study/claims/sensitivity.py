"""How far the verdicts depend on our thresholds and on our choice of measure."""

from collections import Counter
from collections.abc import Mapping, Sequence

import pandas as pd

from molenaar import outputs
from molenaar.study.claims.checking.shares import (
    AMBIGUOUS,
    AT_LEVELS,
    EVENTS,
    HOLDS,
    LARGEST,
    VERDICTS,
    Rule,
    symmetric,
)
from molenaar.study.claims.claim import AS_WRITTEN, Claim
from molenaar.study.claims.statements import CLAIMS

SHIFTS = (-10, -5, 0, 5, 10)  # In percentage points.


def _majority(votes: Mapping[str, str]) -> str:
    verdict, count = Counter(votes.values()).most_common(1)[0]
    return verdict if 2 * count > len(votes) else AMBIGUOUS


def _alone(measure: str) -> Rule:
    return lambda votes: votes.get(measure) or symmetric(votes)


RULES: dict[str, Rule] = {
    "the rule used": symmetric,
    "plain majority of the measures": _majority,
    **{f"{measure} alone": _alone(measure) for measure in (EVENTS, LARGEST, AT_LEVELS)},
    "most favourable measure": lambda votes: max(votes.values(), key=VERDICTS.index),
    "least favourable measure": lambda votes: min(votes.values(), key=VERDICTS.index),
}


def _verdict(claim: Claim, rule: Rule, shift: int) -> str:
    parts = (x._replace(words=x.words.shifted(shift / 100)) for x in claim.finding.shares)
    verdict = min((part.verdict_by(rule) for part in parts), key=VERDICTS.index)
    return AMBIGUOUS if verdict == HOLDS and claim.controls_that_hold else verdict


def counts(claims: Sequence[Claim]) -> pd.DataFrame:
    """The number of each verdict on shares, under each rule and each shift of the thresholds."""
    judged = [claim for claim in claims if claim.finding.shares and claim.form == AS_WRITTEN]
    rows = []
    for name, rule in RULES.items():
        for shift in SHIFTS:
            verdicts = [_verdict(claim, rule, shift) for claim in judged]
            changed = sum(new != old.verdict for new, old in zip(verdicts, judged, strict=True))
            rows.append((name, shift, *map(verdicts.count, reversed(VERDICTS)), changed))
    return pd.DataFrame(rows, columns=["judged by", "shift", *reversed(VERDICTS), "changed"])


@outputs.table(
    "claims-sensitivity",
    section="claims",
    title="How the verdicts move with the thresholds and the measure",
    caption="""The claims as written that are judged by shares, with every threshold shifted by so
    many percentage points. A claim that lacks the named measure keeps the rule used. The last
    column counts the verdicts that differ from those reported. Both grids must agree, as always.
    The readings are not varied, and the controls are not run again.""",
)
def sensitivity() -> pd.DataFrame:
    return counts(CLAIMS)
