"""The values of one parameter in a config: a number, a list, or a linear or logarithmic range."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import log
from typing import TypeAlias

import numpy as np

from molenaar.parameters import rational, whole
from molenaar.typing import FloatArray, Settings

WHOLE = ("n", "r", "N")

# As in a config: a number, a range such as {"from": 1, "to": 9}, or a list of both.
Spec: TypeAlias = "float | str | Settings | list[Spec]"


def significant(values: Iterable[float], digits: int = 6) -> FloatArray:
    """Round to short decimals, which are the same on every processor."""
    return np.array([float(f"{value:.{digits}g}") for value in values])


def count(name: str, spec: Spec) -> int:
    """Count the values that `spec` asks for, without listing them."""
    if isinstance(spec, list):
        return sum(count(name, item) for item in spec)
    if not isinstance(spec, Mapping):
        return 1
    first, last = _ends(name, spec)
    if "points" in spec:
        if "step" in spec:
            raise ValueError(f"{name}: give a range either points or step, not both")
        return whole(f"{name}.points", spec["points"], least=2)
    if spec.get("scale") == "log":
        raise ValueError(f"{name}: a logarithmic range needs points")
    if "step" not in spec and name not in WHOLE:
        raise ValueError(f"{name}: a range needs points or step")
    return (last - first) // _step(name, spec) + 1


def values(name: str, spec: Spec) -> list[Fraction]:
    """List the values in order, each once. Those from `points` for n, r or N are rounded."""
    if isinstance(spec, list):
        return list(dict.fromkeys(value for item in spec for value in values(name, item)))
    if not isinstance(spec, Mapping):
        return [rational(name, spec)]
    size, (first, last) = count(name, spec), _ends(name, spec)
    if "points" not in spec:
        return [first + i * _step(name, spec) for i in range(size)]
    if spec.get("scale") == "log":
        inner = np.exp(np.linspace(log(first), log(last), size))[1:-1]
        digits = 12 if name in WHOLE else 6
        points = [first, *(rational(name, x) for x in significant(inner, digits)), last]
    else:
        points = [first + i * (last - first) / (size - 1) for i in range(size)]
    if name in WHOLE:
        points = [Fraction(round(value)) for value in points]
    return list(dict.fromkeys(points))


def floats(name: str, spec: Spec) -> FloatArray:
    return np.array(sorted(values(name, spec)), dtype=float)


def _ends(name: str, spec: Settings) -> tuple[Fraction, Fraction]:
    read = whole if name in WHOLE else rational
    first, last = (Fraction(read(f"{name}.{end}", spec[end])) for end in ("from", "to"))
    if first > last:
        raise ValueError(f"{name}.from must not exceed {name}.to")
    if spec.get("scale") == "log" and not 1e-300 < first <= last < 1e300:
        raise ValueError(f"{name}: a logarithmic range must lie between 1e-300 and 1e300")
    return first, last


def _step(name: str, spec: Settings) -> Fraction:
    step = rational(f"{name}.step", spec.get("step", 1))
    if step <= 0:
        raise ValueError(f"{name}.step must be positive, not {spec['step']}")
    return step
