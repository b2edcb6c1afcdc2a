"""The grids that claims are searched over. Each is built when the first claim needs it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, product
from typing import TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy import special

from molenaar.distributions.float64 import blocks
from molenaar.grids.ranges import significant
from molenaar.study.claims.checking import sampling
from molenaar.study.claims.checking.choices import Split, Varying
from molenaar.study.claims.checking.search import Search
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import table_blocks, tables_of
from molenaar.typing import BoolArray, ParameterArrays

Draw: TypeAlias = Callable[[Generator], ParameterArrays]

NORMAL, CHI = "IV.2.1", "IV.2.3"
ALPHAS, MULTIPLES = (0.1, 0.05, 0.025, 0.01, 0.005), (0.8, 0.95, 1, 1.05, 1.2)  # Section II.3d.
P_GRID = np.arange(1, 101) / 200


def near_half(c: Events) -> BoolArray:
    """Where section III.3c counts a binomial distribution as nearly symmetric."""
    return 1 - 2 * c.p < 1 / np.sqrt(c.n) - 1e-12


# The advice for quick work.
POISSON_ROOT = Split("II.3.7(a=1)", "II.3.7(a=3/4)")
SKEW_ROOT = Split("III.3.20(b=0)", "III.3.20(b=-1/4)")
SYMMETRIC_ROOT = Split("III.3.20(b=-1/4)", "III.3.20(b=-3/8)")
BINOMIAL_ROOT = Varying(near_half, (SKEW_ROOT, SYMMETRIC_ROOT))
TABLE_ROOT = Split("IV.2.37", "IV.2.38")


def _drawn(family: str, draw: Draw) -> Callable[[], Events]:
    return cache(lambda: Events.over(family, **draw(sampling.generator())))


def over(
    description: str,
    family: str,
    enumerated: bool = False,
    drawn: Draw | None = None,
    **parameters: ArrayLike,
) -> Search:
    """Every tail of at least .001 of these distributions: section I.3 leaves out the others.

    `drawn` gives the parameters of the second grid. By default each is drawn within its own range.
    """
    second = _drawn(family, drawn or (lambda rng: sampling.within_ranges(rng, parameters)))
    first = cache(lambda: Events.over(family, **parameters))
    return Search(first, description, enumerated, drawn=second)


@cache
def _with_edges() -> Events:
    """Errors peak where a tail is just .001, so each λ at which that happens is added."""
    k = np.arange(1100)
    edges = [continuous.poisson_lam(P, k) * (1 + e) for P, e in ((0.001, -2e-7), (0.999, 2e-7))]
    lam = significant(np.concatenate([np.geomspace(5, 1000, 1500), [7, 20], *edges]), 8)
    return Events.over("poisson", lam=lam[(lam >= 5) & (lam <= 1000)])


def _at_multiples(values_of_k: Iterable[float]) -> Events:
    rows = product(ALPHAS, MULTIPLES, (0, 1), values_of_k)
    alpha, factor, upper, k = np.array(list(rows)).T
    lam = significant(continuous.poisson_lam(np.abs(upper - alpha * factor), k), 8)
    return Events.at("poisson", k, lam=lam)


_NEAR_ALPHA = cache(lambda: _at_multiples(range(200)))
_DRAWN_NEAR_ALPHA = cache(
    lambda: _at_multiples(sampling.whole_sizes(sampling.generator(), 1, 200, 200) - 1)
)


def near_alpha(
    alphas: tuple[float, ...] = ALPHAS, factors: tuple[float, ...] = MULTIPLES
) -> Search:
    """Molenaar's design, or a part of it: for each k, the λ at which a tail is a multiple of α."""

    def part(events: Events) -> Events:
        tails = np.outer(alphas, factors).ravel()
        return events[np.isclose(events.exact[:, None], tails, rtol=1e-3).any(axis=1)]

    multiples = "" if factors == (1,) else f"{', '.join(map(str, factors))} times "
    return Search(
        cache(lambda: part(_NEAR_ALPHA())),
        f"k < 200, with λ such that a tail is {multiples}α = {', '.join(map(str, alphas))}",
        drawn=cache(lambda: part(_DRAWN_NEAR_ALPHA())),
    )


def at_tails(description: str, pairs: Sequence[tuple[int, int]], tails: Iterable[float]) -> Search:
    """The same design for the binomial: for each k and n, the p at which a tail is as given.

    The second grid draws n within its range, and k below the same largest fraction of n.
    """

    def events(k_and_n: Iterable[tuple[float, float]]) -> Events:
        rows = [(*pair, *rest) for pair, *rest in product(k_and_n, tails, (0, 1))]
        k, n, tail, upper = np.array(rows).T
        p = significant(special.betaincinv(k + 1, n - k, np.where(upper, tail, 1 - tail)), 8)
        return Events.at("binomial", k, n=n, p=p)

    def drawn() -> Events:
        rng, (given_k, given_n) = sampling.generator(), np.transpose(pairs)
        n = sampling.whole_sizes(rng, given_n.min(), given_n.max(), len(pairs))
        k = np.floor(n * rng.random(len(n)) * np.max((given_k + 1) / given_n))
        return events(zip(k, n, strict=True))

    return Search(cache(lambda: events(pairs)), description, drawn=cache(drawn))


@cache
def _tables() -> Events:
    complete = chain.from_iterable(map(table_blocks, [*range(10, 61), 80, 100, 150, 200]))
    lattice = blocks.of("hypergeometric", tables_of(1000, np.r_[1:10, 10:501:10])._asdict())
    return Events.gathered("hypergeometric", [*complete, *lattice])


@cache
def _large_tables() -> Events:
    lattices = (tables_of(N, N // 40 * np.arange(1, 21)) for N in (1200, 2000, 4000))
    parts = chain.from_iterable(blocks.of("hypergeometric", x._asdict()) for x in lattices)
    return Events.gathered("hypergeometric", list(parts))


POISSON = over(
    "λ = 0.5 to 200 (1,500 values, even in log λ)",
    "poisson",
    drawn=lambda rng: {"lam": sampling.sizes(rng, 0.5, 200, 750)},
    lam=np.union1d(significant(np.geomspace(0.5, 200, 1500)), [5, 7, 15, 20, 30, 55]),
)
POISSON_EDGES = Search(
    _with_edges, "λ = 5 to 1000 (1,500 values, and every λ at which a tail is just .001)"
)
BINOMIAL_GRID = over(
    "n = 3(1)50(5)100(20)300, p = .005(.005).5",
    "binomial",
    drawn=lambda rng: sampling.binomials(rng, 3, 300, 3000),
    n=np.r_[3:51, 55:101:5, 120:301:20][:, None],
    p=P_GRID,
)
POISSON_LIMIT = Search(
    cache(lambda: Events.over("binomial", n=1e8, p=np.arange(13, 900, 20) / 1e10).precise()),
    "n = 1e8, np = .13(.2)8.93, all in mpmath",
)
TABLES = Search(
    _tables,
    "all tables with N = 10(1)60, 80, 100, 150, 200, and N = 1000 with margins 1(1)10(10)500",
    drawn=_drawn("hypergeometric", lambda rng: sampling.tables(rng, 10, 1000, 5000)),
)
LARGE_TABLES = Search(
    _large_tables,
    "N = 1200, 2000 and 4000 with margins N/40(N/40)N/2",
    drawn=_drawn("hypergeometric", lambda rng: sampling.tables(rng, 1001, 4000, 300)),
)
HALF = over("p = ½, n = 10(1)100", "binomial", enumerated=True, n=np.arange(10, 101), p=0.5)
