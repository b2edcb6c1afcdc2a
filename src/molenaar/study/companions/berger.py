"""What Berger's two changes do to Algorithm AS 152, and how far off its normal branch is."""

from itertools import product

import pandas as pd

from molenaar import outputs
from molenaar.distributions import Hypergeometric
from molenaar.inference.as152 import chyper, takes_normal_branch
from molenaar.study.events.arrays import Events

_FAILURES = [
    ("underflow in the upper tail", 290, 300, 300, 900),
    ("underflow in the upper tail", 199, 200, 200, 600),
    ("underflow at the largest k", 300, 300, 300, 900),
    ("normal branch at the largest k", 200, 9200, 200, 10_000),
    ("underflow in the lower tail (no failure)", 0, 450, 450, 900),
    ("underflow of the last term summed (needless flag)", 101, 208, 310, 604),
    ("overflow of the scaled sum (no flag)", 35, 44, 2677, 3330),
    ("overflow of the running product (no flag)", 140, 300, 300, 600),
]
_VERSIONS: dict[str, bool | str] = {
    "without R86": False,
    "first change": "underflow",
    "second change": "maximum",
    "with R86": True,
}


@outputs.table(
    "as152-failures",
    section="companions",
    title="Algorithm AS 152 with and without Berger's changes",
    caption="""P[X ≤ k] from a reconstruction of the routine, in IEEE single precision without x87
    excess precision. The first change concerns underflow, and the second the largest k. The
    last three cases are not Berger's: they depend on that arithmetic, and his changes do not
    concern them.""",
)
def failures() -> pd.DataFrame:
    rows = []
    for case, k, n, r, N in _FAILURES:
        results = {name: chyper(k, n, r, N, r86=r86) for name, r86 in _VERSIONS.items()}
        rows.append(
            {"case": case, "k": k, "n": n, "r": r, "N": N}
            | {"exact": float(Hypergeometric(n, r, N).cdf(k))}
            | {name: f"{x.value:.6f} (IFAULT {x.ifault})" for name, x in results.items()}
        )
    return pd.DataFrame(rows)


def _worst_table(N: int) -> tuple[int, int, int]:
    """The n, r and N with the largest error, among tables that only just take the branch."""
    marked = sorted({r for r in (40, 60, 100, 200, N // 20, N // 5, N // 2) if 2 * r <= N})
    tables = [(16 * (N - r) // r + extra, r, N) for r, extra in product(marked, (0, 1))]
    return max((t for t in tables if takes_normal_branch(*t)), key=lambda t: _largest_error(*t))


@outputs.table(
    "as152-normal-branch",
    section="companions",
    title="The normal branch of Algorithm AS 152",
    caption="""Tables with the smallest sample that takes the branch, which returns IFAULT 0. The
    largest absolute error of the routine, of IV.2.37 and of IV.2.45; then the largest
    relative error in tails from .001 to .05 of the branch's formula IV.2.1 and of the
    same two.""",
    formats={
        "chyper": ".4f",
        "IV.2.37": ".4f",
        "IV.2.45": ".4f",
        "IV.2.1, % of tail": ".1f",
        "IV.2.37, % of tail": ".1f",
        "IV.2.45, % of tail": ".1f",
    },
)
def normal_branch() -> pd.DataFrame:
    rows = []
    for n, r, N in [(1585, 100, 10_000), *map(_worst_table, (1001, 2000, 10_000, 100_000))]:
        events = Events.over("hypergeometric", n=n, r=r, N=N)
        own = {label: events.absolute_error(label).max() for label in ("IV.2.37", "IV.2.45")}
        tails = events[events.smaller_than(0.05)]
        relative = {f"{x}, % of tail": abs(tails.error(x)).max() for x in ("IV.2.1", *own)}
        rows.append({"n": n, "r": r, "N": N, "chyper": _largest_error(n, r, N), **own, **relative})
    return pd.DataFrame(rows)


def _largest_error(n: int, r: int, N: int) -> float:
    """The routine's largest absolute error over the tails of at least .001."""
    tails = Hypergeometric(n, r, N).tails()
    return max(abs(chyper(k, n, r, N).value - float(lower)) for k, lower, _ in tails)
