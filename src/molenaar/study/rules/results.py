"""What the default run makes of the rules: it proves some again, and shows them all."""

from collections.abc import Iterator
from fractions import Fraction
from math import inf

import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.description import name_of
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study import require
from molenaar.study.proofs.prover.all_sizes import Rule, prove
from molenaar.study.proofs.prover.goals import next_below
from molenaar.study.rules import accepted

FLOOR = Fraction(1, 1000)  # Of the rules that are proved again, and of those in the figure.
# From the crudest formula of each kind to the best.
IN_FIGURE = (
    "II.3.1(c=1/2)", "II.3.7(a=1)", "II.5.10", "II.5.1(epsilon=0.022)",
    "III.2.2", "III.3.20(b=0)", "III.4.6", "III.5.22", "III.5.12(epsilon1=0.02, epsilon2=0.13)",
    "IV.2.3", "IV.2.37", "IV.2.45", "fitted_log",
    "lambda_1", "lambda_2", "lambda_5", "with_replacement", "IV.4.1",
)  # fmt: skip


def _proved_again(label: str, stated: pd.DataFrame) -> Iterator[str]:
    """The rules of one Poisson formula that come out otherwise than stated, each in words.

    The prover starts from thresholds that are one unit too bold. So it must find a break there, and
    none from the stated threshold on.
    """
    thresholds = [Fraction(str(x)) for x in stated.threshold]
    bolder = [
        Rule(FLOOR, Fraction(str(tolerance)), threshold and next_below(threshold))
        for tolerance, threshold in zip(stated.tolerance, thresholds, strict=True)
    ]
    outcomes = prove(approximation(label), bolder)
    for rule, threshold, outcome in zip(stated.itertuples(), thresholds, outcomes, strict=True):
        if (outcome.threshold, outcome.proved) != (threshold, rule.basis == "proved"):
            yield (
                f"{label} within {rule.tolerance:g} %: from λ = {rule.threshold:g} ({rule.basis}), "
                f"but now {float(inf if outcome.threshold is None else outcome.threshold):g} "
                f"({'proved' if outcome.proved else 'undecided'})"
            )


def check_poisson_rules(rules: pd.DataFrame) -> None:
    """Prove the Poisson rules for tails of .001 again, and stop if they come out otherwise."""
    stated = rules[(rules.distribution == "poisson") & (rules.floor == float(FLOOR))]
    by_formula = stated.dropna(subset="threshold").groupby("approximation", sort=False)
    changes = "".join(
        f"\n  {x}" for label, own in by_formula for x in _proved_again(str(label), own)
    )
    require(
        not changes,
        f"the Poisson rules differ from the committed ones:{changes}\n"
        "If that is intended, run `molenaar run rules` and then `make reference`",
    )


@outputs.frame("accepted-rules")
def accepted_rules() -> pd.DataFrame:
    """The rules that the package ships, once those that are cheap to prove have been checked."""
    rules = accepted.rules()
    check_poisson_rules(rules)
    return rules


@outputs.figure(
    "rules",
    section="rules",
    title="When a formula may be used",
    caption="""A bar covers the distributions for which every tail of at least .001 has a relative
    error within 10, 1 or 0.1 per cent, and goes on to the right without end. Parameters are
    arranged so that p ≤ ½, or n ≤ r ≤ N/2.""",
    drawing="rules.ranges",
)
def drawn_rules(accepted_rules: pd.DataFrame) -> pd.DataFrame:
    at_floor = accepted_rules[accepted_rules.floor == float(FLOOR)].drop(columns="breaks_at")
    shown = at_floor.set_index("approximation").loc[list(IN_FIGURE)].reset_index()
    names = [name_of(label) for label in shown.approximation]
    return shown.assign(name=[str(name._replace(constants=())) for name in names if name])


@outputs.table(
    "textbook-rules",
    section="rules",
    title="What the textbook rules allow",
    caption="""The largest error of a one-sided tail among all distributions that meet the rule, to
    three digits. The normal approximations have the continuity correction. The binomial one has n
    trials with chance r/N, where r ≤ N/2. An enclosure confirms each case. "proved" means that no
    case exceeds the figure by more than a unit of its last digit, and "searched" that a search
    over all sizes found none. The target "rules" computes these figures.""",
    formats={"largest": ".6g"},
    folded=False,
)
def textbook_rules() -> pd.DataFrame:
    return accepted.textbook_rules()


@outputs.table(
    "thresholds",
    section="rules",
    title="The rules of each formula",
    caption="""From the threshold on, or up to it, every tail of at least the floor has a relative
    error within 10, 1 or 0.1 per cent. A blank means that no value suffices. Parameters are
    arranged so that p ≤ ½, or n ≤ r ≤ N/2. results/rules.csv has, for each threshold, a case just
    beyond it that breaks the tolerance. The target "rules" computes that file; this run has proved
    its Poisson rules for tails of .001 again, and copied the others.""",
    formats=dict.fromkeys(("10 %", "1 %", "0.1 %"), ",.10g"),
)
def thresholds(accepted_rules: pd.DataFrame) -> pd.DataFrame:
    return accepted.side_by_side(accepted_rules)
