"""Poisson cases only, since their exact values are the cheapest."""

from dataclasses import replace

import pytest

from molenaar import approximation
from molenaar.published.terms import stated
from molenaar.study.orders.asymptotics import Measurement, measure, shifted, terms_agree
from molenaar.study.orders.formulas import check
from molenaar.study.orders.stated_terms import judge

TERMS = {(term.table, term.line, term.name): term for term in stated()}


@pytest.mark.parametrize(("label", "order"), [("II.3.1", 1), ("II.4.8", 2), ("II.5.10", 3)])
def test_the_measured_order_is_that_of_the_formulas_section(label, order):
    assert measure(approximation(label)).order == pytest.approx(order, abs=0.01)


def test_the_ratio_is_the_measured_term_over_the_stated_one():
    f = approximation("II.3.1(c=0)")  # I.2.4 gives its term as (ξ² - 4)/6.
    right, doubled = (measure(f, [f"(xi**2 - 4)/{divisor}"]) for divisor in (6, 3))
    assert (right.ratio, doubled.ratio) == pytest.approx((1, 0.5), abs=1e-3)
    assert terms_agree(right, 1) and not terms_agree(doubled, 1)


def test_an_ignored_power_may_have_any_coefficient():
    f, terms = approximation("II.4.8"), ["0", "-xi**3/108"]  # II.4.9 has 3ξ/108 too.
    assert terms_agree(measure(f, terms, ignoring="xi"), 2)
    assert not terms_agree(measure(f, terms), 2)


def test_a_remainder_must_fall_nearly_a_whole_order_faster():
    assert terms_agree(Measurement(2, 1, 2.71), 2) and not terms_agree(Measurement(2, 1, 2.69), 2)


def test_shifting_moves_only_the_constants_that_were_not_chosen():
    chosen = shifted(approximation("II.3.7(a=3/4)")).chosen
    assert chosen["a"] == "3/4" and chosen["b"] != "0"


@pytest.mark.parametrize(
    ("change", "outcome"),
    [({}, "agrees"), ({"order": 1}, "disagrees"), ({"leading": "(xi - xi**3)/108"}, "disagrees")],
)
def test_a_wrong_order_or_leading_term_is_noticed(change, outcome):
    assert check(replace(approximation("II.4.8").formula, **change))["outcome"] == outcome


def test_no_two_stated_terms_share_a_key():
    assert len(TERMS) == len(stated()) == 130


@pytest.mark.parametrize(
    "key",
    [
        ("expansions", "II.3.1", "II.3.1 deviate"),
        ("expansions", "II.3.2", "II.3.1"),
        ("II.3.2", "II.3.12", "ξ = ±ξα"),
    ],
)
def test_a_term_agrees_only_in_its_own_mode(key):
    term = TERMS[key]
    assert judge(term, term.printed)[1]
    assert not judge(term._replace(mode="" if term.mode else "deviate"), term.printed)[1]
