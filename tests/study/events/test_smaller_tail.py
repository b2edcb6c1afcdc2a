import pytest

from molenaar import Binomial, Hypergeometric
from molenaar.study.events.arrays import Events
from molenaar.study.events.errors import events_of
from molenaar.study.events.selection import events_at

# By symmetry, P[X <= k] is exactly 1/2 at each of these.
TIES = [(Binomial(n, "1/2"), n // 2) for n in (1, 7, 33, 1001)]
TIES += [(Hypergeometric(n, r, 2 * r), n // 2) for n, r in ((1, 3), (9, 11), (35, 99), (77, 500))]


@pytest.mark.parametrize(("law", "k"), TIES, ids=repr)
def test_every_route_takes_the_lower_tail_at_a_tie_and_the_upper_after_it(law, k):
    counts = [k, k + 1][: 1 + (law.n > 1)]
    expected = [False, True][: len(counts)]
    parameters = {name: float(value) for name, value in law.parameters.items()}
    walked = Events.over(law.family, **parameters)
    assert [walked.upper[walked.k == j].item() for j in counts] == expected
    assert Events.at(law.family, counts, **parameters).upper.tolist() == expected
    assert [event.upper for event in events_of(law) if event.k in counts] == expected
    assert [event.upper for event in events_at(law, counts)] == expected
