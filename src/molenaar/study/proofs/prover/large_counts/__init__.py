"""All Poisson and binomial events from k = FIRST_K on, as one bounded box for branch and bound.

`coordinates` maps the events into the box, `tails` encloses their probabilities, `formulas` their
approximations, and `pieces` cuts the box up. docs/method.md has the argument.
"""

from molenaar.study.proofs.prover.large_counts.coordinates import FIRST_K
from molenaar.study.proofs.prover.large_counts.pieces import region

__all__ = ["FIRST_K", "region"]
