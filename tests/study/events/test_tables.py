from fractions import Fraction
from itertools import accumulate, product

import numpy as np
import pytest
from support import hypergeometric_terms

from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import all_tables, every_event, table_blocks, tables_of


def by_event(events):
    keys = zip(events.n, events.r, events.k, events.upper, strict=True)
    return dict(zip(keys, events.exact, strict=True))


def in_fractions(N, smallest):
    tails = {}
    for n, r in product(range(1, N // 2 + 1), repeat=2):
        for k, lower in enumerate(accumulate(hypergeometric_terms(n, r, N)[:-1] if n <= r else [])):
            if min(lower, 1 - lower) >= smallest:
                tails[n, r, k, 2 * lower > 1] = float(min(lower, 1 - lower))
    return pytest.approx(tails, rel=1e-13, abs=0)


@pytest.mark.parametrize("N", [2, 3, 17, 60])
def test_the_events_of_all_tables_equal_sums_of_fractions(N):
    assert by_event(every_event([N])) == in_fractions(N, 0)
    studied = Events.gathered("hypergeometric", table_blocks(N))
    assert by_event(studied) == in_fractions(N, Fraction(1, 1000))


def test_batches_cover_every_table_once():
    N = 700
    tables = np.concatenate([N * b.parameters["n"] + b.parameters["r"] for b in table_blocks(N)])
    assert len(tables) == len(set(tables)) == 350 * 351 // 2


def test_margins_and_samples_choose_among_the_tables():
    assert list(all_tables([3, 5]).listed()) == [(1, 1, 3), (1, 1, 5), (1, 2, 5), (2, 2, 5)]
    assert list(tables_of(20, [2, 7]).listed()) == [(2, 2, 20), (2, 7, 20), (7, 7, 20)]
    assert list(tables_of(7, samples=[2, 9]).listed()) == [(2, 2, 7), (2, 3, 7)]
