"""Claims about approximations to the hypergeometric distribution, by their key in claims.tsv."""

from itertools import chain

import numpy as np

from molenaar.distributions import blocks
from molenaar.study.claims import hemelrijk
from molenaar.study.claims.hemelrijk import CHI, NORMAL
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    OFTEN,
    Condition,
    Finding,
    Search,
    Split,
    better,
    negated,
    overestimates,
    within,
    worse,
)
from molenaar.study.events.arrays import Events

ROOT = Split("IV.2.37", "IV.2.38")


def _lattice(N: int, margins: np.ndarray) -> list[blocks.Block]:
    n, r = (margins[index] for index in np.triu_indices(len(margins)))
    return list(blocks.of("hypergeometric", {"n": n, "r": r, "N": N}))


def _grid() -> Search:
    complete = chain.from_iterable(map(blocks.all_tables, [*range(10, 61), 80, 100, 150, 200]))
    coarse = _lattice(1000, np.r_[1:10, 10:501:10])
    scope = (
        "all tables with N = 10(1)60, 80, 100, 150, 200, and N = 1000 with margins 1(1)10(10)500"
    )
    return Search(Events.gathered("hypergeometric", [*complete, *coarse]), scope)


def _normal(grid: Search) -> dict[str, Finding]:
    tails = grid.where("P < .05 or P > .93", ROOT.in_tails)
    levels = grid.where("tails from .01 to .05", lambda c: (c.exact >= 0.01) & c.smaller_than(0.05))
    skew = grid.where("r/N ≤ ¼", lambda c: 4 * c.r <= c.N)
    large = Search(
        Events.gathered("hypergeometric", _lattice(2000, np.r_[50:1001:25])),
        "N = 2000 with margins 50(25)1000",
    )
    late = ROOT._replace(low=0.06, high=0.94)
    same = Condition(
        ("IV.2.27(beta=0.7, delta=0)", CHI),
        lambda c: np.abs(c.error("IV.2.27(beta=0.7, delta=0)") - c.error(CHI)) - 1e-8,
    )
    much_worse = negated(better(NORMAL, CHI, factor=0.5))
    return {
        "middle_root_often_better": grid.reading("by a factor of 2").share(
            better(ROOT.middle, NORMAL, CHI, factor=0.5), OFTEN
        ),
        "middle_root_rarely_worse": grid.reading("by a factor of 2").share(
            better(ROOT.middle, NORMAL, CHI, factor=2), NEARLY_ALWAYS
        ),
        "tail_root_in_tails": tails.share(better(ROOT.tails, ROOT.middle)),
        "chordal_significance": levels.share(better("IV.2.24", NORMAL, CHI), NEARLY_ALWAYS),
        "root_below_06": grid.where("tails under .06", lambda c: c.smaller_than(0.06)).share(
            better(ROOT.tails, NORMAL, CHI), NEARLY_ALWAYS
        ),
        "chi_symmetric": grid.where("r = s", lambda c: 2 * c.r == c.N).share(
            better(CHI, NORMAL), NEARLY_ALWAYS
        ),
        "chi_skew_left": skew.where("P < .07", lambda c: ~c.upper & c.smaller_than(0.07)).share(
            better(CHI, NORMAL)
        ),
        "chi_skew_right": skew.where("P > .93", lambda c: c.upper & c.smaller_than(0.07)).share(
            worse(CHI, NORMAL)
        ),
        "chi_rarely_much_worse": grid.reading("by a factor of 2").share(much_worse, NEARLY_ALWAYS),
        "doubly_symmetric": grid.where("n = r = N/2, β = 0.7", lambda c: 2 * c.n == c.N).always(
            same
        ),
        "large_N_boundaries": large.share(better(late, late.opposite())),
        "roots_generally_best": grid.share(better(ROOT, Split("chi_t", CHI), Split("u_t", NORMAL))),
        "chordal_middle": grid.where("tails over .2", lambda c: c.exact > 0.2)
        .reading("worse than χ²")
        .share(worse("IV.2.24", CHI)),
        "arcsine_no_better": grid.share(worse("IV.2.23", ROOT.tails)),
        "improved_over_nicholson": grid.share(better("IV.2.45", "IV.2.42")),
        "improved_accurate": grid.share(better("IV.2.45", ROOT)),
        "nicholson_inside": grid.share(better("IV.2.42", "IV.2.43")),
        "variable_beta": skew.share(better("diagonal_roots_variable", "IV.2.45")),
        "hypergeometric_advice": grid.share(better(ROOT, ROOT.opposite())),
        "note_middle": grid.where("tails of at least .05", lambda c: ~c.smaller_than(0.05)).share(
            better(ROOT.middle, ROOT.tails)
        ),
        "note_significance": levels.share(better(ROOT.tails, NORMAL, CHI)),
    }


def _hemelrijk() -> dict[str, Finding]:
    every = Search(hemelrijk.events(), "all tables with 10 ≤ N ≤ 35, all tails under .07")
    small = every.where("n + r ≤ N/2", hemelrijk.small_margins).where(
        "right tails of at least .001, as the text concedes the left ones",
        lambda c: c.upper & ~c.smaller_than(0.001),
    )
    large = every.where("n + r > N/2", lambda c: ~hemelrijk.small_margins(c))
    return {
        "hemelrijk_normal": small.always(better(NORMAL, CHI)),
        "hemelrijk_chi": large.share(better(CHI, NORMAL)),
    }


def _poisson(grid: Search) -> dict[str, Finding]:
    return {
        "b_over_a": grid.share(better("IV.3.9", "lambda_a")),
        "a_over_mu": grid.share(better("lambda_a", "mu")),
        "binomial_over_poisson": grid.share(better("IV.4.1", "IV.3.9", "IV.3.11", "mu")),
        "gamma_over_poisson": grid.share(
            better("IV.4.10", "IV.3.9", "IV.3.11", "mu"), NEARLY_ALWAYS
        ),
        "lambda_b_up_to_tenth": grid.where("r/N ≤ .1", lambda c: 10 * c.r <= c.N).share(
            better("IV.3.9", "IV.3.11")
        ),
        "lambda_c_above_tenth": grid.where("r/N > .1", lambda c: 10 * c.r > c.N).share(
            better("IV.3.11", "IV.3.9")
        ),
    }


def _binomial(grid: Search) -> dict[str, Finding]:
    quarter = grid.where("n/N ≤ ¼", lambda c: 4 * c.n <= c.N)
    tenth = grid.where("n/N ≤ .1", lambda c: 10 * c.n <= c.N)
    promised = tenth.where(
        "not right tails under .008", lambda c: ~(c.upper & c.smaller_than(0.008))
    )
    return {
        "replacement_conservative": grid.share(overestimates("with_replacement"), NEARLY_ALWAYS),
        "sandiford_worse": grid.share(worse("IV.4.11", "IV.4.1"), NEARLY_ALWAYS),
        "bolshev_worse": grid.share(worse("IV.4.12(rounding=linear)", "IV.4.1")),
        "bolshev_fractional": grid.share(better("IV.4.12", "IV.4.1")),
        "ord_over_wise": grid.share(better("IV.4.14", "IV.4.1")),
        "gamma_over_ord": grid.share(worse("IV.4.14", "IV.4.10")),
        "ord_shifted_worse": grid.share(worse("IV.4.15", "IV.4.1")),
        "two_terms_over_delta": grid.share(better("IV.4.3", "IV.4.9"), NEARLY_ALWAYS),
        "quarter_two_terms": quarter.share(within("IV.4.3", 1), NEARLY_ALWAYS),
        "quarter_delta": quarter.share(within("IV.4.9", 1), NEARLY_ALWAYS),
        "tenth_delta": promised.always(within("IV.4.9", 0.5)),
        "tenth_gamma": promised.always(within("IV.4.10", 1), reach="exact"),
        "tenth_wise": promised.always(within("IV.4.1", 2), reach="exact"),
        "tenth_few_exceptions": tenth.share(within("IV.4.1", 2), NEARLY_ALWAYS),
        "gamma_above_tenth": grid.where("n/N > .1", lambda c: 10 * c.n > c.N).share(
            better("IV.4.10", "IV.4.1")
        ),
        "half_gamma": grid.where("n/N = ½", lambda c: 2 * c.n == c.N).share(
            within("IV.4.10", 5), NEARLY_ALWAYS
        ),
    }


def findings() -> dict[str, Finding]:
    grid = _grid()
    return _normal(grid) | _hemelrijk() | _poisson(grid) | _binomial(grid)
