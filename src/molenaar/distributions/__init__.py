"""Exact probabilities. Nothing imported here needs NumPy; `blocks` is the float64 path."""

from molenaar.distributions.distribution import Distribution
from molenaar.distributions.families import FAMILIES, Binomial, Hypergeometric, Poisson

__all__ = ["FAMILIES", "Binomial", "Distribution", "Hypergeometric", "Poisson"]
