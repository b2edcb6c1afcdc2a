import pytest
from support import hypergeometric_terms

from molenaar.study.companions import berger


def test_each_change_removes_the_failure_that_berger_describes():
    found = berger.failures().set_index(["k", "n", "r", "N"])
    for (k, n, r, N), exact in found.exact.items():
        if N < 1000:
            assert exact == pytest.approx(
                float(sum(hypergeometric_terms(n, r, N)[: k + 1])), 1e-12, 0
            )
    bergers = found[found.case.str.contains("upper tail|largest k")]
    right = bergers[["without R86", "second change", "with R86"]].map(lambda x: x[:8] == "1.000000")
    assert right.to_numpy().T.tolist() == [[False] * 4, [False, False, True, True], [True] * 4]
