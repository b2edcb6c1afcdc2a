"""Names for the types of arrays and numbers that all layers pass around."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.int64]
BoolArray: TypeAlias = NDArray[np.bool_]

Floats: TypeAlias = FloatArray | float  # An array, or one number that broadcasts against it.
Bools: TypeAlias = BoolArray | bool
Rational: TypeAlias = Fraction | int
ParameterArrays: TypeAlias = Mapping[str, FloatArray]  # By name: lam; n and p; or n, r and N.
Settings: TypeAlias = Mapping[str, Any]  # A part of the config, which its schema has checked.
