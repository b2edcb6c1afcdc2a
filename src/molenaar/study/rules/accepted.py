"""The rules that the package ships. `make reference` copies them from the results."""

from fractions import Fraction
from pathlib import Path

import pandas as pd

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formula import Formula
from molenaar.approximations.formulas import FORMULAS
from molenaar.distributions import Distribution
from molenaar.typing import Rational

FOLDER = Path(__file__).parent / "data"
COLUMNS = [
    "distribution", "approximation", "floor", "tolerance", "measure", "direction", "threshold",
    "basis", "breaks_at",
]  # fmt: skip


def rules() -> pd.DataFrame:
    """Return the sizes for which each main formula keeps within 10, 1 and 0.1 per cent.

    The rules are read from the package, and nothing is computed.

    Returns
    -------
    pandas.DataFrame
        One row for each approximation, floor and tolerance, with the columns of rules.csv:

        distribution, approximation
            The family, and a label that `approximation` accepts.
        floor, tolerance
            Every tail of at least `floor` has a relative error of at most `tolerance` per cent.
        measure, direction, threshold
            That holds "from" this "lam", "npq" or "variance", or "up to" this "p", "n/N" or "r/N",
            where p <= 1/2 and n <= r <= N/2. The threshold is NaN if no value suffices. A formula
            for p = 1/2 has rules for that p alone.
        basis
            "proved" for every size, or "searched".
        breaks_at
            A case just beyond the threshold that breaks the tolerance, or "" if there is none.

    Examples
    --------
    >>> from molenaar import rules
    >>> by_goal = rules().set_index(["approximation", "floor", "tolerance"])
    >>> print(*by_goal.loc[("II.5.10", 0.001, 1), ["direction", "measure", "threshold"]])
    from lam 11.3

    References
    ----------
    The relative tail error is equation I.2.3 of W. Molenaar, Approximations to the Poisson,
    Binomial and Hypergeometric Distribution Functions, 1970. The rules are this project's.
    """
    return _read("rules.csv").fillna({"breaks_at": ""})


def textbook_rules() -> pd.DataFrame:
    """The largest errors that the textbook rules allow, as `textbook.largest_errors` found them."""
    return _read("textbook-rules.csv")


def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(FOLDER / name, encoding="utf-8")


def rules_of(*formulas: Approximation) -> pd.DataFrame:
    """The rules of these approximations, in their order, however their constants are spelt."""
    every_rule = rules()
    labels = {_identity(approximation(label)): label for label in every_rule.approximation.unique()}
    catalogued = (f for f in formulas if f.formula in FORMULAS)
    wanted = [labels[key] for key in map(_identity, catalogued) if key in labels]
    return every_rule.set_index("approximation").loc[wanted].reset_index()[COLUMNS]


def _identity(f: Approximation) -> str:
    """The label of `f` with every constant stated, in the one spelling that labels use."""
    return approximation(f.formula.id, **{**f.formula.defaults, **f.chosen}).label


def variants_with_rules(formula: Formula) -> list[Approximation]:
    """The formula with each choice of its constants that has rules."""
    covered = map(approximation, rules().approximation.unique())
    return [f for f in covered if f.formula is formula]


def measures_of(distribution: Distribution) -> dict[str, Rational]:
    """The values that decide which rules cover a distribution, by their names for people."""
    given, variance = distribution.parameters, distribution.variance
    if "lam" in given:
        return {"λ": variance}
    if "p" in given:
        return {"npq": variance, "p": min(given["p"], 1 - given["p"])}
    N = given["N"]
    n, r = sorted(Fraction(min(given[x], N - given[x]), N or 1) for x in "nr")
    return {"variance": variance, "n/N": n, "r/N": r}


def tolerances_met(some_rules: pd.DataFrame, distribution: Distribution) -> dict[str, float]:
    """For each formula with a rule that covers this distribution, the smallest such tolerance."""
    measures, smallest = measures_of(distribution), dict[str, float]()
    for rule in some_rules.dropna(subset="threshold").sort_values("tolerance").itertuples():
        value, threshold = measures[rule.measure.replace("lam", "λ")], Fraction(str(rule.threshold))
        if value >= threshold if rule.direction == "from" else value <= threshold:
            smallest.setdefault(rule.approximation, rule.tolerance)
    return smallest


def side_by_side(some_rules: pd.DataFrame) -> pd.DataFrame:
    """The rules for people: a row for each formula and floor, and a column for each tolerance."""
    rows = []
    for (label, floor), own in some_rules.groupby(["approximation", "floor"], sort=False):
        first, columns = own.iloc[0], [f"{tolerance:g} %" for tolerance in own.tolerance]
        holds = f"{first.direction} {first.measure.replace('lam', 'λ')}"
        if approximation(str(label)).formula.symmetric_only:
            holds += ", at p = ½"
        proved = [x for x, basis in zip(columns, own.basis, strict=True) if basis == "proved"]
        basis = first.basis if own.basis.nunique() == 1 else f"proved for {' and '.join(proved)}"
        row = {"approximation": label, "floor": floor, "holds": holds}
        rows.append(row | dict(zip(columns, own.threshold, strict=True)) | {"basis": basis})
    return pd.DataFrame(rows)
