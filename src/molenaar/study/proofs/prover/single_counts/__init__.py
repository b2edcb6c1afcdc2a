"""Poisson and binomial events with k taken one value at a time, and n in ranges up to infinity.

`tails` encloses their probabilities, `formulas` their approximations, and `pieces` cuts them up for
branch and bound. `symmetric` has the events at p = 1/2. docs/method.md has the argument.
"""

from molenaar.study.proofs.prover.single_counts.pieces import binomial, poisson
from molenaar.study.proofs.prover.single_counts.symmetric import at_half

__all__ = ["at_half", "binomial", "poisson"]
