"""Attempts to break every rule at random.

Probabilities come from `molenaar.exact`, and the formulas run in float64 and in mpmath. So this
shares no arithmetic with the prover, and no choice of events with it or with the search.
"""

import numpy as np
import pytest
from scipy.special import ndtri

from molenaar import approximation, exact, rules

RULES = rules().dropna(subset="threshold")


def distributions(rule, count, powers, generator):
    """Parameters that the rule covers. The powers of ten limit the variance, and 1/p or N/r."""

    def spread(largest_power):
        """Factors of at least 1, a third of them under 10 % of the way in the logarithm."""
        return 10 ** (largest_power * generator.random(count) ** 2)

    size, skew = powers
    if rule.direction == "from":
        variance = max(rule.threshold, 0.002) * spread(size)
        p, sampled = 0.5 / spread(skew), 0.5 / spread(skew)
        if approximation(rule.approximation).formula.symmetric_only:
            p = np.full(count, 0.5)
    else:
        variance = 0.02 * spread(min(size, 11))  # The limit of the approximating law in mpmath.
        p = rule.threshold / spread(0.5)
        p, sampled = (p, p / spread(skew)) if rule.measure != "n/N" else (p * spread(2), p)
        p = np.minimum(p, 0.5)
    if rule.distribution == "poisson":
        return {"lam": variance}
    if rule.distribution == "binomial":
        return {"n": np.ceil(variance / (p * (1 - p))), "p": p}
    N = np.ceil(variance / (p * (1 - p) * sampled * (1 - sampled))) + 1
    n, r = np.sort(np.floor([sampled * N, p * N]), axis=0)
    share = {"n/N": n / N, "r/N": r / N, "variance": n * (r / N) * (1 - r / N) * (N - n) / (N - 1)}
    measure = share[rule.measure]
    covered = measure >= rule.threshold if rule.direction == "from" else measure <= rule.threshold
    return {name: x[covered] for name, x in {"n": n, "r": r, "N": N}.items()}


def errors(rule, count, powers, generator):
    """The errors in per cent at random events that the rule covers, half of them near its floor."""
    given = distributions(rule, count, powers, generator)
    p = given["r"] / given["N"] if "N" in given else given.get("p", 0)
    mean = given["lam"] if "lam" in given else given["n"] * p
    deviation = np.sqrt(mean * (1 - p) * (1 - given.get("n", 0) / given.get("N", np.inf)))
    z = ndtri(rule.floor) * np.clip(generator.uniform(-2, 2, len(mean)), -0.999, 0.999)
    k = np.floor(mean + z * deviation + generator.uniform(-1, 1, len(mean)))
    lower = exact.cdf(k, **given)
    tail = np.minimum(lower, 1 - lower)
    counts = tail >= rule.floor
    given = {name: x[counts] for name, x in given.items()}
    value = approximation(rule.approximation).cdf(k[counts], **given)
    return 100 * np.abs(value - lower[counts]) / tail[counts]


@pytest.mark.parametrize(
    ("count", "powers"),
    [pytest.param(600, (2, 3), id="near the threshold"), pytest.param(8, (20, 25), id="huge")],
)
def test_no_random_event_breaks_a_rule(count, powers):
    generator, tried = np.random.default_rng(1), 0
    for rule in RULES.itertuples():
        sizes = errors(rule, count, powers, generator)
        assert (sizes <= rule.tolerance).all(), rule
        tried += len(sizes)
    assert tried > count * len(RULES) / 4


def test_the_attempts_do_break_rules_that_are_twice_too_bold():
    sharp = RULES[(RULES.breaks_at != "") & (RULES.floor == 0.01) & (RULES.threshold < 1e5)]
    bold = sharp.assign(threshold=sharp.threshold * sharp.direction.map({"from": 0.5, "up to": 2}))
    generator = np.random.default_rng(1)
    broken = [
        not (errors(rule, 600, (2, 3), generator) <= rule.tolerance).all()
        for rule in bold[(bold.direction == "from") | (bold.threshold <= 0.5)].itertuples()
    ]
    assert np.mean(broken) > 0.8
