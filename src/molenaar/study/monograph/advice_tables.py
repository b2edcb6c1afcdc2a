"""Tables II.6.1, III.7.1 and IV.5.1: each recommendation beside the errors that it gives."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue import advice
from molenaar.study.events.arrays import Events, first_largest
from molenaar.study.events.tables import tables_of
from molenaar.typing import BoolArray, Bools, FloatArray

LAMBDAS = np.arange(1, 401) / 2
PROBABILITIES = np.arange(1, 51) / 100
TOTALS = (20, 200)  # Those of Tables IV.5.2 to IV.5.7.

Computation = Callable[[], pd.DataFrame]

_MEASURE = """Errors are relative tail errors in per cent, over the tails of at least .001 that
    meet the conditions: their mean absolute value, and the worst with its place. P is P[X ≤ k].
    The last columns give the classical formula on the same events."""


class Span(NamedTuple):
    """The tails that a formula is meant for: the least and greatest on the left and right."""

    text: str
    left: tuple[float, float]
    right: tuple[float, float]

    def holds(self, events: Events) -> BoolArray:
        """Whether each event's tail lies in the span."""
        least, greatest = np.where(events.upper[:, None], self.right, self.left).T
        tail = events.exact.round(12)  # A tail of exactly .05 belongs to both spans beside it.
        return (least <= tail) & (tail <= greatest)


ANY = Span("any P", (0, 1), (0, 1))
TAILS = Span("a tail from .005 to .05", (0.005, 0.05), (0.005, 0.05))
MIDDLE = Span(".05 ≤ P ≤ .93", (0.05, 1), (0.07, 1))
EVEN_MIDDLE = Span(".06 ≤ P ≤ .94", (0.06, 1), (0.06, 1))
# From .8α to 1.2α, as in the comparison of section II.3d.
NEAR_ALPHA = Span("a tail from .04 to .06", (0.04, 0.06), (0.04, 0.06))


class Recommendation(NamedTuple):
    """One line of advice: the formula, the classical one that it replaces, and where."""

    purpose: str
    label: str
    classical: str
    span: Span = ANY
    condition: str = ""  # On the parameters, in words.
    applies: Bools = True  # The same, for each event.


def measured(size: str, events: Events, item: Recommendation) -> dict[str, object]:
    """A row of the table: the errors of both formulas on the events that the advice covers."""
    events = events[item.span.holds(events) & item.applies]
    errors, classical = events.error(item.label), events.error(item.classical)
    worst, classical_worst = first_largest(abs(errors)), first_largest(abs(classical))
    return {
        "purpose": item.purpose,
        "approximation": item.label,
        "conditions": "; ".join(filter(None, (size, item.condition, item.span.text))),
        "events": len(events),
        "mean": abs(errors).mean(),
        "worst": errors[worst],
        "at": events.describe(worst),
        "classical": item.classical,
        "classical mean": abs(classical).mean(),
        "classical worst": classical[classical_worst],
    }


def _frame(parts: Iterable[tuple[str, Events, Iterable[Recommendation]]]) -> pd.DataFrame:
    return pd.DataFrame(
        [measured(size, events, item) for size, events, items in parts for item in items]
    )


def _advice_table(name: str, family: str, grid: str) -> Callable[[Computation], Computation]:
    """The decorator that declares one of the three tables. `grid` describes its events."""
    return outputs.table(
        name,
        section="advice",
        title=f"Table {name}: the advice for the {family} distribution, with its errors",
        caption=f"The printed recommendations, paraphrased. {grid} {_MEASURE}",
        formats={
            "mean": ".3f",
            "worst": "+.2f",
            "classical mean": ".3f",
            "classical worst": "+.2f",
        },
    )


def _for_poisson(middle: Span) -> Iterator[Recommendation]:
    corrected, uncorrected = "II.3.1(c=1/2)", "II.3.1(c=0)"
    yield Recommendation("quick work, tails", "II.3.7(a=1)", corrected, TAILS)
    yield Recommendation("quick work, tails", "II.3.7(a=1)", uncorrected, TAILS)
    yield Recommendation("quick work, middle", "II.3.7(a=3/4)", corrected, middle)
    yield Recommendation("tails near α = .05", "II.3.10(alpha=0.05)", corrected, NEAR_ALPHA)
    yield Recommendation("accurate work", "II.5.10", corrected)


@_advice_table(
    "II.6.1",
    "Poisson",
    """The table also warns against II.3.1 with c = 0 or c = ½, so the advice for tails stands
    beside both. The grid is λ = .5, 1, ..., 200.""",
)
def poisson() -> pd.DataFrame:
    events, limit = Events.over("poisson", lam=LAMBDAS), advice.EVEN_MIDDLE_FROM
    small = events.lam < limit
    return _frame(
        [
            (f"λ < {limit}", events[small], _for_poisson(MIDDLE)),
            (f"λ ≥ {limit}", events[~small], _for_poisson(EVEN_MIDDLE)),
        ]
    )


def _for_binomial(
    p: FloatArray, close: float, quick: float, accurate: float
) -> Iterator[Recommendation]:
    """The recommendations of Table III.7.1 at one n.

    From `close` on p counts as near ½. Up to `quick` and `accurate` a Poisson formula is advised.
    """
    u_b, tables = "III.2.2", "with Poisson tables"
    skew, near_half = (f"p < {close}", p < close), (f"p ≥ {close}", p >= close)
    yield Recommendation("quick work, tails", "III.3.20(b=0)", u_b, TAILS, *skew)
    yield Recommendation("quick work, middle", "III.3.20(b=-1/4)", u_b, MIDDLE, *skew)
    yield Recommendation("quick work, tails", "III.3.20(b=-1/4)", u_b, TAILS, *near_half)
    yield Recommendation("quick work, middle", "III.3.20(b=-3/8)", u_b, MIDDLE, *near_half)
    yield Recommendation(
        f"quick work, {tables}", "lambda_2", "lambda_1", ANY, f"p ≤ {quick}", p <= quick
    )
    yield Recommendation("tails near α = .05", "III.3.23(alpha=0.05)", u_b, NEAR_ALPHA)
    yield Recommendation("accurate work", "III.5.22", u_b, ANY, "p < 0.5", p < 0.5)
    yield Recommendation("accurate work", "III.5.5", u_b, ANY, "p = 0.5", p == 0.5)
    yield Recommendation(
        f"accurate work, {tables}", "lambda_5", "lambda_1", ANY, f"p ≤ {accurate}", p <= accurate
    )


@_advice_table(
    "III.7.1",
    "binomial",
    """The grid is p = .01, .02, ..., .5 at the three n for which the table gives its limits on p;
    for p > ½ successes and failures change places. For tails near α the table refers to section
    III.3d, whose easiest formula is III.3.23.""",
)
def binomial() -> pd.DataFrame:
    limits = advice.CLOSE_TO_HALF_FROM, advice.QUICK_POISSON_UP_TO, advice.ACCURATE_POISSON_UP_TO
    parts = []
    for n, *own_limits in zip(advice.ADVISED_N, *limits, strict=True):
        events = Events.over("binomial", n=np.full(len(PROBABILITIES), n), p=PROBABILITIES)
        parts.append((f"n = {n}", events, _for_binomial(events.p, *own_limits)))
    return _frame(parts)


def _for_hypergeometric(events: Events) -> Iterator[Recommendation]:
    chi, poisson_only = "IV.2.3", "with Poisson tables only"
    skew = 10 * events.r <= events.N
    yield Recommendation("quick work, with binomial tables", "IV.4.1", "with_replacement")
    yield Recommendation("accurate work, with binomial tables", "IV.4.10", "with_replacement")
    yield Recommendation("quick work, tails", "IV.2.37", chi, TAILS)
    yield Recommendation("quick work, middle", "IV.2.38", chi, MIDDLE)
    yield Recommendation("accurate work", "IV.2.45", chi)
    yield Recommendation(poisson_only, "IV.3.9", "mu", ANY, "r/N ≤ 0.1", skew)
    yield Recommendation(poisson_only, "IV.3.11", "mu", ANY, "r/N > 0.1", ~skew)


@_advice_table(
    "IV.5.1",
    "hypergeometric",
    "The grid is every table with 1 ≤ n ≤ r ≤ N/2, for N = 20 and N = 200.",
)
def hypergeometric() -> pd.DataFrame:
    parts = []
    for N in TOTALS:
        events = tables_of(N).events()
        parts.append((f"N = {N}", events, _for_hypergeometric(events)))
    return _frame(parts)
