"""A second transcription of every formula, from the sources and without any code of the package.

Each function gives the approximation to P[X <= k] for parameters in the monograph's arrangement.
Where the scan is damaged, the reading is that of results/errata.csv, and a comment says so.
"""

from . import binomial, binomial_by_poisson, hypergeometric, later, ours, poisson
from .common import TRANSCRIBED

__all__ = [
    "TRANSCRIBED",
    "binomial",
    "binomial_by_poisson",
    "hypergeometric",
    "later",
    "ours",
    "poisson",
]
