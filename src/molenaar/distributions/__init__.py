"""Exact probabilities: the three classes, which work through `precise`, and arrays in `float64`.

Importing this package does not load NumPy.
"""

from molenaar.distributions.distribution import Distribution
from molenaar.distributions.families import FAMILIES, Binomial, Hypergeometric, Poisson

__all__ = ["FAMILIES", "Binomial", "Distribution", "Hypergeometric", "Poisson"]
