"""Claims about normal approximations to the binomial distribution, by their key in claims.tsv."""

from itertools import pairwise

import numpy as np

from molenaar.approximations import advice
from molenaar.approximations.formulas.binomial_better import J, J_star
from molenaar.study.claims import moments
from molenaar.study.claims.search import (
    NEARLY_ALWAYS,
    OFTEN,
    Choice,
    Condition,
    Finding,
    Search,
    Split,
    better,
    checked,
    confirmed,
    exactly_where,
    negated,
    overestimates,
    size,
    within,
    worse,
)
from molenaar.study.events.arrays import Events, first_largest

ROOT = Split("III.3.20(b=0)", "III.3.20(b=-1/4)")
ROOT_AT_HALF = Split("III.3.20(b=-1/4)", "III.3.20(b=-3/8)")
BINOMIAL = Split("III.3.1(c=p, d=-1/2)", "III.2.2")
BETA = Split("III.3.8(a=5/6, b=1/6, c=2-3*p, d=-13/6)", "III.3.8")
ARCSINE = Split("III.3.14(delta=7/6)", "III.3.14(beta=1/4, gamma=1/2, delta=2/3)")
REFINED = "III.5.12(epsilon1=0.02, epsilon2=0.02)"
P_GRID = np.arange(1, 101) / 200


def grid() -> Search:
    n = np.r_[3:51, 55:101:5, 120:301:20]
    scope = "n = 3(1)50(5)100(20)300, p = .005(.005).5"
    return Search(Events.over("binomial", n=n[:, None], p=P_GRID), scope)


def _simple(everywhere: Search) -> dict[str, Finding]:
    def right_tails(tail: float, multiple: int) -> Search:
        return everywhere.where(
            f"right tails under {tail}, ½ - p > {multiple}/√n",
            lambda c: c.upper & (c.exact < tail) & (0.5 - c.p > multiple / np.sqrt(c.n) + 1e-12),
        )

    def near_half(c: Events) -> np.ndarray:
        return 1 - 2 * c.p < 1 / np.sqrt(c.n) - 1e-12

    forty = Search(Events.over("binomial", n=40, p=0.3), "n = 40, p = .3")
    half = everywhere.where("p = ½", lambda c: c.p == 0.5)
    skew = everywhere.where("q - p ≥ 1/√n", lambda c: ~near_half(c))
    signs = exactly_where(lambda c: c.smaller_than(0.16), overestimates("III.2.2"))
    return {
        "chordal_in_tails": forty.where("tails from .001 to .07", lambda c: c.exact < 0.07).always(
            better("III.4.5", "III.2.2")
        ),
        "binomial_signs_symmetric": half.share(signs, NEARLY_ALWAYS),
        "binomial_signs_skew": right_tails(0.16, 3).share(negated(overestimates(BINOMIAL.middle))),
        "binomial_signs_skew_p": right_tails(0.023, 1).share(
            negated(overestimates(BINOMIAL.tails))
        ),
        "feller_worse": everywhere.share(worse("III.3.1(c=q, d=1)", "III.2.2"), NEARLY_ALWAYS),
        "beta_worse": everywhere.share(worse(BETA, BINOMIAL)),
        "binomial_root_best": skew.share(better(ROOT, BINOMIAL)),
        "root_over_arcsine": skew.share(better(ROOT, ARCSINE)),
        "arcsine_symmetric": half.share(better(ROOT_AT_HALF, ARCSINE)),
        "arcsine_left": skew.where("P < .05", lambda c: c.P < 0.05).share(better(ROOT, ARCSINE)),
        "arcsine_right": skew.where("P > .95", lambda c: c.P > 0.95).share(worse(ROOT, ARCSINE)),
        "binomial_signs_left": skew.where("P < .16", lambda c: c.P < 0.16).share(
            overestimates("III.2.2"), NEARLY_ALWAYS
        ),
        "gebhardt_tails": everywhere.where("tails under .05", lambda c: c.smaller_than(0.05)).share(
            worse("III.3.1(c=(2-p)/3, d=1/3)", "III.2.2")
        ),
        "tuned_roots_better": skew.where(
            "α = .05, not tails from .04 to .06", lambda c: np.abs(c.exact - 0.05) > 0.01
        ).share(worse("binomial_type_at_alpha", "III.3.23", "III.3.24")),
        "nearly_symmetric_b": everywhere.where("q - p < 1/√n", near_half).share(
            better(ROOT_AT_HALF, ROOT)
        ),
        "binomial_advice": skew.share(better(ROOT, ROOT.opposite())),
    }


def _series_for_J(terms: int, places: int) -> Finding:
    ctx, z = moments.xp.ctx, moments.xp.frac(1, 2)
    powers = (j + ctx.mpf(2) / 3 for j in range(terms))
    total = sum(abs(ctx.binomial(-ctx.one / 3, j)) * z**e / e for j, e in enumerate(powers))
    error = float(J(moments.xp, z) - total)
    return checked(error < 0.5 / 10**places, f"In mpmath the sum falls short by {error:.1e}.")


def _J_gap() -> Finding:
    xp = moments.xp
    gaps = [J(xp, z) - J_star(xp, z) for z in (xp.frac(i, 200) for i in range(101))]
    rises = sum(a < b for a, b in pairwise(gaps))
    return checked(
        rises == 100, f"In mpmath it rises in {rises} of 100 steps, to {float(gaps[-1]):.4f}."
    )


def _better(everywhere: Search) -> dict[str, Finding]:
    central = everywhere.where("n ≥ 50, p > .2", lambda c: (c.n >= 50) & (c.p > 0.2))
    little = Condition(
        ("III.4.12", "III.4.8"), lambda c: np.abs(c.error("III.4.12") - c.error("III.4.8")) - 1
    )
    order = moments.arcsine_variance_order()
    return {
        "arcsine_variance": checked(
            order > 1.9,
            f"Summed in mpmath at p = .3, n = 100 and 1000, the rest falls as n^-{order:.1f}.",
        ),
        "J_series_14": _series_for_J(14, 6),
        "J_series_9": _series_for_J(9, 4),
        "J_star_harmless": everywhere.reading("under 1 % of the tail").share(little),
        "J_star_near_half": everywhere.where("p > .4", lambda c: c.p > 0.4)
        .reading("better than III.2.2")
        .share(better("III.4.12", "III.2.2")),
        "J_gap_grows": _J_gap(),
        "freeman_tukey_no_gain": everywhere.reading("worse than III.4.22").share(
            better("III.4.22", "freeman_tukey_corrected", "freeman_tukey_corrected(u=improved)")
        ),
        "borges_skew": everywhere.where(
            "n ≥ 50, p < .2", lambda c: (c.n >= 50) & (c.p < 0.2)
        ).share(better("III.4.8", "III.4.6")),
        "root_series_better": everywhere.share(better("III.4.18(b=-1/4)", "III.4.19")),
        "quarter_over_others": everywhere.share(
            better("III.4.22", "III.4.18", "III.4.19", "III.4.20", "III.4.17(c=q, d=1)")
        ),
        "camp_paulson_small_n": everywhere.where("n ≤ 20", lambda c: c.n <= 20).share(
            better("III.4.6", "III.4.8")
        ),
        "camp_paulson_central": central.share(better("III.4.6", "III.4.8")),
        "camp_paulson_over_4_22": everywhere.share(better("III.4.6", "III.4.22")),
        "borges_over_4_22": everywhere.share(better("III.4.8", "III.4.22")),
        "combination_no_better": everywhere.share(worse("binomial_mean_of_deviates", "III.4.22")),
    }


def _sign_test_band(search: Search) -> Finding:
    def down_to(low: float) -> Finding:
        label = "III.5.5"
        return search.always(
            Condition((label,), lambda c: np.maximum(c.error(label), low - c.error(label)))
        )

    strictly = down_to(-0.1)
    if strictly.verdict == "fails" and down_to(-0.15).verdict == "holds":
        return Finding("ambiguous", f"{strictly.evidence} To the one decimal printed, it holds.")
    return strictly


def _accurate(everywhere: Search) -> dict[str, Finding]:
    half = Search(Events.over("binomial", n=np.arange(10, 2001), p=0.5), "n = 10(1)2000, p = ½")
    up_to_100 = half.where("n ≤ 100", lambda c: c.n <= 100)
    skew = everywhere.where("p < ½", lambda c: c.p < 0.5)
    in_some_events = better("III.5.12", REFINED, factor=0.6)._replace(sizes=None)
    between = Condition(
        ("III.5.22", "III.5.9", REFINED),
        lambda c: np.maximum(
            better("III.5.22", "III.5.9").excess(c), worse("III.5.22", REFINED).excess(c)
        ),
    )
    return {
        "sign_test_20": _sign_test_band(half.where("n = 20", lambda c: c.n == 20)),
        "sign_test_10_100": up_to_100.always(within("III.5.5", 1)),
        "sign_test_above_100": half.where("n > 100", lambda c: c.n > 100).always(
            within("III.3.20(b=-1/8)", 1)
        ),
        "sign_test_quarter": up_to_100.share(better("III.5.7", "III.5.5")),
        "sign_test_over_peizer_pratt": up_to_100.share(better("III.5.5", "III.5.9")),
        "halved": everywhere.where(
            "n = 30, p < .3, a ratio under 0.6", lambda c: (c.n == 30) & (c.p < 0.3)
        ).share(in_some_events, OFTEN),
        "refined_better": skew.share(better("III.5.12", "III.5.9")),
        "over_expansion": skew.share(better("III.5.22", "III.2.1")),
        "between_peizer_pratt": skew.share(between, OFTEN),
    }


def _threshold(n: int, first: Choice, rival: Choice, limit: float) -> Finding:
    """Advice to prefer `first` for p up to `limit`.

    It is judged by the largest absolute error, as in Figure III.7.2.
    """
    events = Events.over("binomial", n=n, p=P_GRID)
    leads, runs = [], {}
    for name, weight in (("absolute error", events.exact), ("relative tail error", 1)):
        own, other = (size(events, choice) * weight for choice in (first, rival))
        ahead = np.array([own[events.p == p].max() < other[events.p == p].max() for p in P_GRID])
        runs[name] = run = int(np.argmin(ahead)) if not ahead.all() else len(ahead)
        span = f"up to p = {P_GRID[run - 1]}" if run else "nowhere"
        leads.append(f"by the largest {name} {span}")
    at_limit = np.where(np.isclose(events.p, limit), size(events, first), -1)
    case = confirmed(events, first_largest(at_limit), better(first, rival))
    holds = runs["absolute error"] > np.flatnonzero(np.isclose(P_GRID, limit))[0]
    verdict = "holds" if holds else "ambiguous" if n < 10 else "fails"
    excuse = " Section III.7 says that no boundary can be fixed for n < 10." * (
        verdict == "ambiguous"
    )
    return Finding(
        verdict,
        f"Searched n = {n}, p = .005(.005).5: it leads {', and '.join(leads)}. "
        f"Its worst case at the advised limit: {case}.{excuse}",
    )


def _thresholds() -> dict[str, Finding]:
    kinds: dict[str, tuple[Choice, Choice, tuple[float, ...]]] = {
        "quick_poisson": ("lambda_2", ROOT, advice.QUICK_POISSON_UP_TO),
        "accurate_poisson": ("lambda_5", "III.5.22", advice.ACCURATE_POISSON_UP_TO),
    }
    close_to_half = {
        f"close_to_half_{n}": Search(
            Events.over("binomial", n=n, p=P_GRID[limit <= P_GRID]), f"n = {n}, p = {limit}(.005).5"
        ).share(better(ROOT_AT_HALF, ROOT))
        for n, limit in zip(advice.ADVISED_N, advice.CLOSE_TO_HALF_FROM, strict=True)
    }
    return close_to_half | {
        f"{kind}_{n}": _threshold(n, first, rival, limit)
        for kind, (first, rival, limits) in kinds.items()
        for n, limit in zip(advice.ADVISED_N, limits, strict=True)
    }


def findings(everywhere: Search) -> dict[str, Finding]:
    return _simple(everywhere) | _better(everywhere) | _accurate(everywhere) | _thresholds()
