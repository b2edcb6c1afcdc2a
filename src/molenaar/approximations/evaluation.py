"""A formula with its constants chosen, evaluated for any valid parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import isnan
from typing import Any

import numpy as np
from mpmath import mpf

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.arrangement import ARRANGE, Arranged
from molenaar.approximations.formula import Formula
from molenaar.approximations.laws import Law, as_law
from molenaar.distributions import FAMILIES
from molenaar.distributions.arguments import Arguments, Batch
from molenaar.distributions.precise.precision import bits_for, rounded
from molenaar.expressions import evaluate
from molenaar.parameters import extended, whole

# Past these, float64 no longer holds the parameters well enough, and mpmath takes over.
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
            if any(_is_nan(name, value) for name, value in given.items()):
                return mpf("nan")
            return self._precise(upper, *given.values(), digits=digits)
        arguments = Arguments(family.family, k, parameters)
        tails = np.empty(arguments.size)
        for batch in arguments.batches():
            tails[batch.part] = self._batch(arguments.cut(np.asarray(upper), batch.part), batch)
        return tails.reshape(arguments.shape)[()]

    def _batch(self, upper: Any, batch: Batch) -> Any:
        """In float64, but for the elements that need mpmath."""
        values = {name: column.value for name, column in batch.columns.items()}
        k = values["k"]
        for index in np.flatnonzero((k > np.floor(k)) | np.isinf(k)):
            whole("k", batch.given(index)[0])
        hard = batch.hard | (batch.defined & _delicate(values))
        usual = batch.defined & ~hard
        if usual.all():
            return self.tail(FLOAT64, upper, values.pop("k"), values)
        upper, tails = np.broadcast_to(upper, usual.shape), np.full(usual.shape, np.nan)
        values = {name: np.broadcast_to(x, usual.shape)[usual] for name, x in values.items()}
        tails[usual] = self.tail(FLOAT64, upper[usual], values.pop("k"), values)
        for index in np.flatnonzero(hard):
            tails[index] = float(self._precise(upper[index], *batch.given(index)))
        return tails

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
        k = arranged.k
        if shift := self.formula.shift_when_swapped:
            k = xp.where(arranged.swapped, k + shift, k)
        return as_law(self.formula.function(xp, k, **arranged.parameters, **constants))

    def constants(self, xp: Arithmetic, arranged: Arranged) -> dict[str, Any]:
        return {
            name: text
            if name in self.formula.choices
            else evaluate(text, arranged.symbols, xp.number)
            for name, text in {**self.formula.defaults, **self.chosen}.items()
        }


def _is_nan(name: str, value: Any) -> bool:
    number = extended(name, value)
    return isinstance(number, float) and isnan(number)


def _delicate(values: Mapping[str, Any]) -> Any:
    if "p" in values:
        p = values["p"]
        return ((p > 0) & (p < _SMALLEST_FLOAT)) | ((p >= 1 - _SMALLEST_Q) & (p < 1))
    return "lam" in values and (values["lam"] > 0) & (values["lam"] < _SMALLEST_FLOAT)
