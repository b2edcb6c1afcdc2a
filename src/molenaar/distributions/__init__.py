"""Exact probabilities. Nothing imported here needs NumPy; `blocks` is the float64 path."""

from molenaar.distributions.families import FAMILIES, Binomial, Hypergeometric, Poisson
from molenaar.distributions.summation import Distribution

__all__ = ["FAMILIES", "Binomial", "Distribution", "Hypergeometric", "Poisson"]
