"""All Poisson and binomial events from k = FIRST_K on, as one bounded box for branch and bound.

`coordinates` maps the events into the box, `tails` encloses their probabilities and `formulas`
their approximations, and `at_half` adapts these to formulas for p = 1/2. `regions` makes the first
cut of the box, and `pieces` all further ones. docs/method.md has the argument.
"""

from molenaar.study.proofs.prover.large_counts.coordinates import FIRST_K
from molenaar.study.proofs.prover.large_counts.regions import region

__all__ = ["FIRST_K", "region"]
