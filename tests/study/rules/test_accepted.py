"""The rules that the package ships."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from itertools import product

import pandas as pd
import pytest
from support import ROOT

from molenaar import approximation, exact, rules
from molenaar.study.rules import accepted
from molenaar.study.rules.covered import entries

RULES = rules()
BY_GOAL = RULES.set_index(["approximation", "floor", "tolerance"])
MEASURES = {
    "lam": lambda lam: lam,
    "npq": lambda n, p: n * p * (1 - p),
    "p": lambda n, p: p,
    "variance": lambda n, r, N: n * r * (N - n) * (N - r) / (N * N * (N - 1)),
    "n/N": lambda n, r, N: n / N,
    "r/N": lambda n, r, N: r / N,
}


def test_the_package_has_the_committed_rules_of_every_covered_formula():
    for name in ("rules.csv", "textbook-rules.csv"):
        assert (accepted.FOLDER / name).read_bytes() == (ROOT / "results" / name).read_bytes()
    labels = [entry.approximation for entry in entries()]
    assert list(BY_GOAL.index) == list(product(labels, (0.05, 0.01, 0.001), (10, 1, 0.1)))
    assert all(approximation(label).label == label for label in labels)
    assert RULES.threshold.notna().mean() >= 0.9
    assert set(RULES[RULES.distribution == "hypergeometric"].basis) == {"searched"}


@pytest.mark.parametrize(
    ("goal", "threshold"),
    [
        (("II.5.10", 0.05, 1), 3.00),  # P[X = 0] falls under .05 at λ = log 20 = 2.996.
        (("II.5.1(epsilon=0.022)", 0.001, 1), 6.91),  # And under .001 at 6.908.
        (("lambda_2", 0.001, 10), 0.0316),  # At n = 2, P[X = 2] reaches .001 at p = .03162.
        (("IV.4.1", 0.001, 10), 0.0444),  # At n = r = 2, P[X = 2] is 1/990 for N = 45.
    ],
)
def test_thresholds_that_have_a_closed_form(goal, threshold):
    assert BY_GOAL.threshold[goal] == threshold


@pytest.mark.parametrize(
    "labels",
    [("II.3.1(c=1/2)", "III.2.2", "IV.2.1"), ("II.3.7(a=1)", "III.3.20(b=0)", "IV.2.37")],
)
def test_a_formula_needs_at_least_what_its_limit_needs(labels):
    poisson, binomial, table = (BY_GOAL.threshold[label] for label in labels)
    assert (poisson <= binomial).all() and (binomial <= table).all()


def test_the_error_of_each_witness_is_written_to_enough_digits_to_exceed_the_tolerance():
    errors = RULES.breaks_at.str.extract(r"error [+-](\S+) %")[0].dropna().astype(float)
    assert len(errors) > len(RULES) / 2
    assert (errors > RULES.tolerance[errors.index]).all()


def test_a_stricter_goal_never_has_a_bolder_threshold():
    safety = RULES.threshold * RULES.direction.map({"from": 1, "up to": -1})
    for same in ("floor", "tolerance"):
        assert not (safety.groupby([RULES.approximation, RULES[same]]).diff() < 0).any()


def test_every_threshold_is_the_next_number_of_three_digits_past_a_case_that_breaks_it():
    for rule in RULES.itertuples():
        if not rule.breaks_at:
            assert rule.threshold in (0, 0.5), rule
            continue
        given = {
            name.replace("λ", "lam"): Fraction(text)
            for name, text in re.findall(r"(\w) = ([^,]+),", rule.breaks_at)
        }
        sign, bound = re.search(r"X ([≤≥]) (\d+)", rule.breaks_at).groups()
        side, k = ("cdf", int(bound)) if sign == "≤" else ("sf", int(bound) - 1)
        tail = getattr(exact, side)(k, **given)
        value = getattr(approximation(rule.approximation), side)(k, **given)
        assert rule.floor * (1 - 1e-12) <= tail <= 0.5 + 1e-12, rule
        assert not 100 * abs(value / tail - 1) <= rule.tolerance, rule
        if pd.notna(rule.threshold):
            threshold, size = Decimal(str(rule.threshold)), MEASURES[rule.measure](**given)
            if rule.direction == "from":
                assert Context(3).next_minus(threshold) <= size < threshold, rule
            else:
                assert threshold < size <= Context(3).next_plus(threshold), rule


@pytest.mark.parametrize(
    ("label", "listed"),
    [
        ("II.3.1", ["II.3.1(c=1/2)"]),
        ("poisson_square_root(a=0.75, b=0)", ["II.3.7(a=3/4)"]),
        ("II.3.7(a=1, b=1)", []),
        ("wishart", []),
    ],
)
def test_rules_are_found_however_the_constants_are_spelt(label, listed):
    assert list(accepted.rules_of(approximation(label)).approximation.unique()) == listed


def test_a_row_for_people_says_which_of_its_rules_are_proved():
    mixed = RULES[:3].assign(basis=["proved", "proved", "searched"])
    assert list(accepted.side_by_side(mixed).basis) == ["proved for 10 % and 1 %"]


def test_the_readme_has_the_committed_rules():
    pattern = r"^\| [^|]*`(.+)` \| [^|]+ \| ([\d,.]+) \| ([\d,.]+) \| ([\d,.]+) \| (\w+) \|$"
    rows = re.findall(pattern, (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)
    assert len(rows) >= 5
    for label, *thresholds, basis in rows:
        stated = accepted.rules_of(approximation(label)).query("floor == 0.001")
        assert [float(x.replace(",", "")) for x in thresholds] == list(stated.threshold)
        assert set(stated.basis) == {basis}


def test_no_break_within_the_ranges_of_the_guarantees_contradicts_a_rule(study):
    guarantees = pd.read_csv(study / "results/guarantees.csv")
    stated = RULES.query("floor == 0.001 and direction == 'from'")
    both = stated.merge(guarantees, on=["approximation", "tolerance"], suffixes=("", "_in_range"))
    breaks = both[["threshold_in_range", "outside"]]
    assert breaks.threshold_in_range.count() >= 25 and breaks.outside.count() >= 57
    assert not (breaks.max(axis=1) > both.threshold).any()
