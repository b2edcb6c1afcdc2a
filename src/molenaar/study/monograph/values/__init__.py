"""The small tables and the numbers in the running text, recomputed.

Each function takes the arithmetic, so that it can be run with the true Φ and with that of 1970.
"""

from collections.abc import Mapping
from typing import SupportsFloat

from molenaar.approximations.arithmetic.protocol import Real

# Values by line and name. In a table these are the row's label and the column's heading; in the
# running text, the `key` and `name` of text.tsv.
Values = Mapping[str, Mapping[str, SupportsFloat | Real]]
