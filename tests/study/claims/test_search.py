"""The search engine, on cases whose errors stand in Table II.6.2."""

import pytest

from molenaar.study.claims.grids import over
from molenaar.study.claims.search import NEARLY_ALWAYS, Search, better, within
from molenaar.study.events.arrays import Events

TEN = over("λ = 10", "poisson", lam=10).where("k < 20", lambda c: c.k < 20)


def test_a_search_finds_the_counterexample_that_the_print_shows():
    finding = TEN.always(within("II.3.7(a=1)", 27))()
    assert finding.verdict == "fails"
    assert "X ≥ 20" in finding.evidence and "+27.38" in finding.evidence
    assert TEN.always(within("II.3.7(a=1)", 28))().verdict == "holds"
    assert TEN.share(better("II.3.1", "II.5.10"), NEARLY_ALWAYS)().verdict == "fails"


def test_a_search_that_mpmath_does_not_confirm_stops_the_run():
    events = Events.over("poisson", lam=10)
    events.exact = events.exact * 1.001
    with pytest.raises(RuntimeError, match="mpmath does not confirm"):
        Search(lambda: events, "λ = 10").always(within("II.5.10", 1))()
