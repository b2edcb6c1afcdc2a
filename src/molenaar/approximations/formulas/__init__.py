"""Every formula, in the order of the monograph. Importing a module enters its formulas.

Formulas use the monograph's symbols. They may assume that k lies inside the support, that
p <= 1/2 and that n <= r <= N/2. A fraction such as 1/6 is written `xp.frac(1, 6)`, because a float
would cap the mpmath evaluation at sixteen digits; 0.5 and 0.75 are exact as they stand.
"""

# isort: off
from molenaar.approximations.formula import FORMULAS
from molenaar.approximations.formulas import (  # noqa: F401
    poisson_simple,
    poisson_better,
    poisson_accurate,
    binomial_simple,
    binomial_better,
    binomial_accurate,
    binomial_by_poisson,
    hypergeometric_by_normal,
    hypergeometric_by_poisson,
    hypergeometric_by_binomial,
    later,
    bounds,
    ours,
)

__all__ = ["FORMULAS"]
