from fractions import Fraction

import pytest

from molenaar.study.companions import theorems
from molenaar.study.companions.statements import EVERY, statements, tried
from molenaar.study.errata.entries import entries


@pytest.fixture(autouse=True)
def small_populations(monkeypatch):
    monkeypatch.setattr(theorems, "LARGEST_N", 5)


def test_the_statements_that_fail_are_those_with_an_erratum():
    table = statements()
    assert (table.cases > 0).all()
    failing = {x.key for (x, _), count in zip(EVERY, table.counterexamples, strict=True) if count}
    checks = [check for entry in entries() for check in entry.checks]
    assert failing == {check["key"] for check in checks if check["name"] == "talens_statement"}
    assert set(table[table.counterexamples == 0].first_counterexample) == {""}


def test_cases_outside_a_statements_conditions_are_not_counted():
    def only_whole_samples(k, n, M, N):
        return N != 3 if k == n == M == N else None

    assert tried(only_whole_samples, theorems.outcomes) == (5, ["k₀ = 3, n = 3, M = 3, N = 3"])


def test_the_terms_are_those_of_his_worked_example():
    assert theorems.L(2, 3, 6, 8) == Fraction(9, 14)
    assert theorems.C1(2, 3, 6, 8) == Fraction(15, 56)
    assert theorems.C2(2, 4, 6, 8) == Fraction(3, 7)
    assert theorems.quotient(2, 3, 6, 8) == Fraction(3, 8) / Fraction(9, 14)
