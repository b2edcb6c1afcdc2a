"""A formula with its constants chosen, evaluated for any valid parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from mpmath import mpf

from molenaar.approximations.arithmetic import FLOAT64, Arithmetic, Precise, Real
from molenaar.approximations.arrangement import ARRANGE, Arranged
from molenaar.approximations.formula import Formula
from molenaar.approximations.laws import Law, as_law
from molenaar.distributions import FAMILIES
from molenaar.distributions.precision import bits_for, rounded
from molenaar.expressions import evaluate
from molenaar.parameters import rational, whole

# Past these, float64 no longer holds k and the parameters well enough, and mpmath takes over.
_LARGEST_FLOAT = 2**53
_SMALLEST_FLOAT = 1e-10
_SMALLEST_Q = 1e-4


@dataclass(frozen=True, repr=False)
class Approximation:
    formula: Formula
    chosen: Mapping[str, str]  # The constants that were given; the others keep their defaults.

    @property
    def label(self) -> str:
        constants = ", ".join(f"{name}={value}" for name, value in self.chosen.items())
        return f"{self.formula.id}({constants})" if constants else self.formula.id

    def __repr__(self) -> str:
        return f"approximation({self.label!r})"

    def __hash__(self) -> int:
        return hash(self.label)

    def cdf(self, k: Any, *, digits: int | None = None, **parameters: Any) -> Any:
        """The approximation to P[X <= k]: float64 with broadcasting, or an mpf with `digits`."""
        return self.checked_tail(False, k, parameters, digits)

    def sf(self, k: Any, *, digits: int | None = None, **parameters: Any) -> Any:
        """The approximation to P[X > k], computed directly."""
        return self.checked_tail(True, k, parameters, digits)

    def checked_tail(
        self, upper: Any, k: Any, parameters: Mapping[str, Any], digits: int | None = None
    ) -> Any:
        """`tail` for input from outside: validated, and in the arithmetic that it needs."""
        family = FAMILIES[self.formula.distribution]
        if set(parameters) != set(family.parameter_names):
            raise ValueError(
                f"{self.label} approximates the {family.family} distribution: its parameters are "
                f"{', '.join(family.parameter_names)}, not {', '.join(parameters) or 'none'}"
            )
        given = {"k": k} | {name: parameters[name] for name in family.parameter_names}
        if digits is not None:
            if arrays := [name for name, value in given.items() if np.ndim(value)]:
                raise ValueError(f"with digits, {arrays[0]} must be a single number")
            return self._precise(upper, *given.values(), digits=digits)
        shapes = {name: np.shape(value) for name, value in given.items()}
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise ValueError(f"the shapes {shapes} cannot be broadcast together") from None
        floats = _as_floats(given)
        if floats is None:
            objects = [np.asarray(value, dtype=object) for value in given.values()]
            with np.errstate(all="ignore"):
                return np.vectorize(self._precise, otypes=[float])(upper, *objects)[()]
        return self.tail(FLOAT64, np.asarray(upper), floats.pop("k"), floats)[()]

    def _precise(self, upper: bool, k: Any, *parameters: Any, digits: int = 17) -> mpf:
        family = FAMILIES[self.formula.distribution]
        exact = [whole("k", k), *family.checked(*parameters)]
        # Sums such as k - np cancel as many bits as the numbers have, and logarithms again.
        size = max(max(abs(x.numerator), x.denominator).bit_length() for x in exact)
        xp = Precise(bits_for(digits) + 2 * size + 32)
        point, *values = map(xp.number, exact)
        tail = self.tail(
            xp, bool(upper), point, dict(zip(family.parameter_names, values, strict=True))
        )
        return rounded(xp.ctx.mpf(tail), bits_for(digits))

    def tail(self, xp: Arithmetic, upper: Any, k: Real, parameters: Mapping[str, Real]) -> Real:
        """The upper tail where `upper` holds, else the lower. Outside the support it is exact."""
        return self.arranged_tail(xp, upper, self.arranged(xp, k, parameters))

    def arranged_tail(self, xp: Arithmetic, upper: Any, arranged: Arranged) -> Real:
        """`tail`, for callers that arrange their events once for many formulas."""
        upper = upper ^ arranged.swapped
        below, above = arranged.k < 0, arranged.k >= arranged.last
        if isinstance(xp, Precise) and (below or above):
            return xp.number(int(upper == below))
        try:
            with np.errstate(all="ignore"):
                inside = self.law(xp, arranged).tail(xp, upper)
        except ZeroDivisionError:  # mpmath's counterpart of a NaN or an infinite deviate
            return xp.nan
        if self.formula.symmetric_only:
            inside = xp.where(arranged.parameters["p"] == 0.5, inside, xp.nan)
        return xp.where(below | above, upper == below, inside)

    def arranged(self, xp: Arithmetic, k: Real, parameters: Mapping[str, Real]) -> Arranged:
        return ARRANGE[self.formula.distribution](xp, k, **parameters)

    def law(self, xp: Arithmetic, arranged: Arranged) -> Law:
        constants = self.constants(xp, arranged)
        return as_law(self.formula.function(xp, arranged.k, **arranged.parameters, **constants))

    def constants(self, xp: Arithmetic, arranged: Arranged) -> dict[str, Any]:
        return {
            name: text
            if name in self.formula.choices
            else evaluate(text, arranged.symbols, xp.number)
            for name, text in {**self.formula.defaults, **self.chosen}.items()
        }


def _as_floats(given: Mapping[str, Any]) -> dict[str, Any] | None:
    """The inputs as float64 arrays; None if some are invalid or need the exact route."""
    floats = {}
    for name, value in given.items():
        array = np.asarray(value)
        if array.dtype.kind in "OU":
            try:
                array = np.vectorize(rational, otypes=[float])(name, array)
            except OverflowError:
                return None
        elif array.dtype == np.float32:
            array = array.astype(str)  # The decimal that was typed, not its binary neighbour.
        elif array.dtype.kind not in "iuf":
            raise ValueError(f"{name} must be a number, not {value!r}")
        floats[name] = x = array.astype(float)
        tiny = (np.abs(x) < _SMALLEST_FLOAT) & (np.asarray(value) != 0) & (name in ("lam", "p"))
        ordinary = (np.abs(x) < _LARGEST_FLOAT) & ~tiny & ((x >= 0) | (name == "k"))
        if name == "p":
            ordinary &= (x < 1 - _SMALLEST_Q) | (np.asarray(value) == 1)
        elif name != "lam":
            ordinary &= x == np.floor(x)
        if not ordinary.all():
            return None
    if "N" in floats and (np.maximum(floats["n"], floats["r"]) > floats["N"]).any():
        return None
    return floats
