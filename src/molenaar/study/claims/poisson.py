"""Claims about approximations to the Poisson distribution, by their key in claims.tsv."""

from itertools import product

import numpy as np

from molenaar.approximations import approximation
from molenaar.grids.ranges import significant
from molenaar.study.claims import moments
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    TWICE,
    Condition,
    Finding,
    Search,
    Split,
    about_as_good,
    all_of,
    better,
    checked,
    exactly_where,
    overestimates,
    size,
    within,
    worse,
)
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events

ROOT, CLASSICAL = Split("II.3.7(a=1)", "II.3.7(a=3/4)"), Split("II.3.1(c=0)", "II.3.1(c=1/2)")
GAMMA = Split("II.3.3(d=1)", "II.3.3(d=0)")
PEIZER_PRATT = "II.5.1(epsilon=0.022)"
BETTER = ("II.4.8", "II.4.15", "II.4.16", "II.4.17", "II.4.22", "II.4.34", "II.4.35", "II.4.36")


def _grid() -> Search:
    lam = np.union1d(significant(np.geomspace(0.5, 200, 1500)), [5, 7, 15, 20, 30, 55])
    return Search(Events.over("poisson", lam=lam), "λ = 0.5 to 200 (1,500 values, even in log λ)")


def _grid_with_edges() -> Search:
    """Errors peak where a tail is just .001, so each λ at which that happens is added."""
    k = np.arange(1100)
    edges = [continuous.poisson_lam(P, k) * (1 + e) for P, e in ((0.001, -2e-7), (0.999, 2e-7))]
    lam = significant(np.concatenate([np.geomspace(5, 1000, 1500), [7, 20], *edges]), 8)
    scope = "λ = 5 to 1000 (1,500 values, and every λ at which a tail is just .001)"
    return Search(Events.over("poisson", lam=lam[(lam >= 5) & (lam <= 1000)]), scope)


def _simple(grid: Search) -> dict[str, Finding]:
    large, small = (
        grid.where("λ > 5", lambda c: c.lam > 5),
        grid.where("λ ≤ 5", lambda c: c.lam <= 5),
    )
    below_15 = grid.where("λ < 15", lambda c: c.lam < 15)
    from_15 = grid.where("λ ≥ 15", lambda c: c.lam >= 15)
    late = ROOT._replace(low=0.06, high=0.94)
    plotted = Search(Events.over("poisson", lam=[0.5, 2, 5, 10, 20]), "the five λ of the figure")
    away = large.where(
        "not tails from .1 to .22, nor left tails under .005 at λ < 55",
        lambda c: ((c.exact < 0.1) | (c.exact > 0.22)) & ~((c.P < 0.005) & (c.lam < 55)),
    )
    signs = exactly_where(
        lambda c: c.smaller_than(0.16) != c.upper, overestimates(CLASSICAL.middle)
    )
    return {
        "figure_1": plotted.share(better(ROOT, CLASSICAL.middle)),
        "classical_signs": grid.share(signs, NEARLY_ALWAYS),
        "gamma_exceptions": away.share(better(CLASSICAL.middle, GAMMA.middle), NEARLY_ALWAYS),
        "gamma_exceptions_tails": large.where(
            "not tails from .015 to .035", lambda c: (c.exact < 0.015) | (c.exact > 0.035)
        ).share(better(CLASSICAL.tails, GAMMA.tails), NEARLY_ALWAYS),
        "root_signs": grid.share(
            exactly_where(lambda c: c.smaller_than(0.16) == c.upper, overestimates(ROOT.middle)),
            NEARLY_ALWAYS,
        ),
        "second_order_no_gain": grid.reading(TWICE).share(
            about_as_good(ROOT.tails, "II.3.7(a=5/6, b=-1/6)")
        ),
        "gamma_small_lam": small.share(better(CLASSICAL, GAMMA)),
        "root_large_lam": large.share(better(ROOT, CLASSICAL, GAMMA), NEARLY_ALWAYS),
        "root_small_lam": small.share(better(ROOT, CLASSICAL, GAMMA)),
        "poisson_advice_large": from_15.share(better(late, late.opposite()), NEARLY_ALWAYS),
        "poisson_advice_small": below_15.share(better(ROOT, ROOT.opposite()), NEARLY_ALWAYS),
        "never_classical": grid.share(better(ROOT, CLASSICAL.tails, CLASSICAL.middle)),
    }


def _near_alpha(alphas: tuple[float, ...], factors: tuple[float, ...]) -> Search:
    """Molenaar's design: for each k, the λ at which a tail is a given multiple of α."""
    alpha, factor, upper, k = np.array(list(product(alphas, factors, (0, 1), range(200)))).T
    lam = significant(continuous.poisson_lam(np.abs(upper - alpha * factor), k), 8)
    exact = np.abs(upper - continuous.poisson_cdf(k, lam))
    events = Events("poisson", {"lam": lam}, k, upper > 0, exact)
    scope = f"k < 200, with λ > 5 such that a tail is {', '.join(map(str, factors))} times α"
    return Search(events, f"{scope}, α = {', '.join(map(str, alphas))}", lam > 5)


def _tuned(alphas: tuple[float, ...], first: int, rival: int) -> Condition:
    """`better` for the equations II.3.n, each event with the α that is nearest to its tail."""
    each = [better(*(f"II.3.{i}(alpha={alpha})" for i in (first, rival))) for alpha in alphas]

    def excess(events: Events) -> np.ndarray:
        nearest = np.abs(np.log(events.exact[:, None] / alphas)).argmin(axis=1)
        return np.choose(nearest, [condition.excess(events) for condition in each])

    return Condition((), excess)


def _preassigned() -> dict[str, Finding]:
    large, small = (0.1, 0.05, 0.025), (0.01, 0.005)
    every = large + small
    around = _near_alpha(every, (0.8, 0.95, 1, 1.05, 1.2))
    beside = _near_alpha(every, (0.8, 1.2)).where("λ > 150", lambda c: c.lam > 150)
    return {
        "tuned_root_best": around.share(all_of([_tuned(every, 10, i) for i in (11, 12, 13)])),
        "tuned_ranking": beside.share(all_of([_tuned(every, 13, 11), _tuned(every, 11, 12)])),
        "tuned_poisson_large_alpha": _near_alpha(large, (1,)).share(
            all_of([_tuned(large, 11, i) for i in (12, 13)])
        ),
        "tuned_poisson_small_alpha": _near_alpha(small, (1,)).share(_tuned(small, 13, 11)),
    }


def _better(grid: Search) -> dict[str, Finding]:
    small_tails = grid.where("tails ≤ .02", lambda c: c.exact <= 0.02)
    other = "II.4.4(gamma=23/36)"
    roughly = Condition(
        (other, "II.4.7"),
        lambda c: np.abs(size(c, other) - 0.8 * size(c, "II.4.7")) - 0.15 * size(c, "II.4.7"),
    )
    zero_A = "II.4.28(v=sqrt, a=3/2, B0=-2/3, B2=-1/12)"
    return {
        "power_scaled_worst": grid.share(
            worse("II.4.3", "II.4.4", "II.4.5", "II.4.6"), NEARLY_ALWAYS
        ),
        "interpolated_power": grid.where("λ < 30", lambda c: c.lam < 30).share(
            worse("power_interpolated", "II.4.7")
        ),
        "four_fifths": small_tails.reading("a ratio from 0.65 to 0.95").share(roughly),
        "five_eighths_middle": grid.where("tails > .02", lambda c: c.exact > 0.02).share(
            better("II.4.7", other)
        ),
        "interpolated_large_lam": grid.where("λ ≥ 30", lambda c: c.lam >= 30)
        .reading(TWICE)
        .share(about_as_good("power_interpolated", "II.4.7")),
        "two_thirds_small_tails": small_tails.share(better("II.4.4(gamma=2/3)", "II.4.7")),
        "h_one": grid.reading(TWICE).share(about_as_good("II.4.15", "II.4.15(h=59/54)")),
        "series_small_tails": grid.where("tails under .005", lambda c: c.exact < 0.005)
        .reading("worse than II.4.15")
        .share(better("II.4.15", "II.4.22", "II.4.23")),
        "wilson_second": grid.share(better(*BETTER)),
        "wilson_hilferty_worse": grid.share(worse("II.4.8", "II.4.7")),
        "root_corrected_small_lam": grid.where("λ ≤ 20", lambda c: c.lam <= 20).share(
            better("II.4.16", "II.4.15", "II.4.17")
        ),
        "zero_A_worse": grid.share(worse(zero_A, "II.4.34"), NEARLY_ALWAYS),
        "mean_of_deviates": grid.share(worse("poisson_mean_of_probabilities", "II.4.36")),
        "power_best": grid.share(better("II.4.7", *BETTER), NEARLY_ALWAYS),
        "corrected_beats_better": grid.share(better("II.5.10", "II.4.7", *BETTER)),
    }


def _accurate(grid: Search) -> dict[str, Finding]:
    edges = _grid_with_edges()
    from_7 = edges.where("λ ≥ 7", lambda c: c.lam >= 7)
    over_root = better(PEIZER_PRATT, "II.5.10")
    customary = grid.where(
        "tails from .005 to .05", lambda c: (c.exact >= 0.005) & (c.exact <= 0.05)
    )
    levels = customary.where("λ ≥ 5", lambda c: c.lam >= 5)
    right = grid.where("λ ≤ 30, P > .95", lambda c: (c.lam <= 30) & (c.P > 0.95))
    middle = grid.where("λ ≤ 5, tails ≥ .05", lambda c: (c.lam <= 5) & (c.exact >= 0.05))
    return {
        "epsilon_022": customary.share(better(PEIZER_PRATT, "II.5.1(epsilon=0.02)")),
        "epsilon_02": grid.share(better("II.5.1(epsilon=0.02)", "II.5.1(epsilon=0)")),
        "peizer_pratt_tenth": edges.where("λ ≥ 20", lambda c: c.lam >= 20).always(
            within(PEIZER_PRATT, 0.1)
        ),
        "poisson_v_best": grid.share(better("II.5.3", "II.5.4", "II.5.5")),
        "peizer_pratt_usually": grid.share(over_root),
        "twice_corrected_worse": levels.share(worse("II.5.11", "II.5.10")),
        "twice_corrected_middle": grid.where(
            "λ ≥ 5, tails over .05", lambda c: (c.lam >= 5) & (c.exact > 0.05)
        ).share(worse("II.5.11", "II.5.10")),
        "peizer_pratt_right_tails": right.share(over_root),
        "peizer_pratt_middle": middle.share(over_root),
        "one_per_cent_root": from_7.always(within("II.5.10", 1), reach="lam"),
        "one_per_cent_peizer_pratt": from_7.always(within(PEIZER_PRATT, 1)),
        "three_deviates_worse": grid.share(worse("II.5.12", "II.5.10", PEIZER_PRATT)),
    }


def _figure_6_3() -> Finding:
    xp, k = moments.xp, continuous.poisson_k(0.95, 5)
    exact = xp.ctx.gammainc(k + 1, 5, regularized=True)
    error = approximation("II.5.10").tail(xp, False, xp.ctx.mpf(k), {"lam": xp.number(5)}) - exact
    return checked(
        abs(error) <= 1e-4, f"At the real k = {k:.3f} it is {float(error):+.6f} in mpmath."
    )


def _moments() -> dict[str, Finding]:
    mean, variance = moments.root_mean_order(), moments.root_variance_order()
    scope = "Summed in mpmath for c = 0.7 at λ = 100 and 1000, the remainder falls as"
    return {
        "root_mean": checked(mean > 1.4, f"{scope} λ^-{mean:.1f}."),
        "root_variance": checked(
            variance > 2.9,
            f"{scope} λ^-{variance:.1f}; with both terms divided by 4, "
            f"as λ^-{moments.root_variance_order(divisor=4):.1f}.",
        ),
    }


def findings() -> dict[str, Finding]:
    grid = _grid()
    return {
        **_simple(grid),
        **_preassigned(),
        **_better(grid),
        **_accurate(grid),
        **_moments(),
        "figure_6_3": _figure_6_3(),
    }
