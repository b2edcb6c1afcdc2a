"""A formula with its constants chosen, evaluated for any valid parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import floor, isnan
from typing import Any, TypeAlias

import numpy as np
from mpmath import mpf

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.protocol import Arithmetic, ArithmeticOf, Condition, R
from molenaar.approximations.arrangement import ARRANGE, Arranged
from molenaar.approximations.formula import Formula
from molenaar.approximations.laws import Law, as_law
from molenaar.distributions import FAMILIES
from molenaar.distributions.arguments import Arguments, Batch
from molenaar.distributions.columns import as_array
from molenaar.distributions.precise.precision import bits_for, rounded
from molenaar.expressions import evaluate
from molenaar.parameters import Numbers, extended
from molenaar.typing import BoolArray, Bools, FloatArray, Floats, ParameterArrays

# Past these, float64 no longer holds the parameters well enough, and mpmath takes over.
_SMALLEST_FLOAT = 1e-10
_SMALLEST_Q = 1e-4

Tail: TypeAlias = FloatArray | mpf


@dataclass(frozen=True, repr=False)
class Approximation:
    """A formula with its constants chosen, as `approximation` and `define` return it.

    `cdf` and `sf` take any valid parameters, and first rearrange them to p <= 1/2, or to
    n <= r <= N/2, as the monograph assumes.

    Attributes
    ----------
    label : str
        The formula's identifier with the constants that were chosen. `approximation` accepts it.

    References
    ----------
    Molenaar (1970), section III.1 and equation IV.1.3, for the rearrangements.

    Examples
    --------
    >>> from molenaar import approximation
    >>> f = approximation("II.5.3", c="1/6")
    >>> f.label, round(float(f.cdf(10, lam=10)), 4)
    ('II.5.3(c=1/6)', 0.5831)
    """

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

    def cdf(self, k: Numbers, *, digits: int | None = None, **parameters: Numbers) -> Tail:
        """The approximation to P[X <= k].

        Parameters
        ----------
        k : array_like
            The count. A fractional k is rounded down. Outside the support the tail is the exact 0
            or 1. An element that is NaN, masked or missing gives NaN, as it does in a parameter.
        digits : int, optional
            Evaluate in mpmath to this many digits. All arguments must then be single numbers.
        **parameters : array_like
            Those of the formula's distribution: `lam`; `n` and `p`; or `n`, `r` and `N`.

        Returns
        -------
        float64, ndarray or mpf
            The formula's value in the broadcast shape of the arguments, not clipped to [0, 1].
            It is NaN where the formula is undefined.

        Raises
        ------
        ValueError
            If a parameter is missing or invalid, or the shapes do not broadcast.

        Examples
        --------
        >>> from molenaar import approximation
        >>> approximation("II.5.10").cdf([5, 10], lam=10).round(4).tolist()
        [0.0671, 0.5831]
        """
        return self.checked_tail(False, k, parameters, digits)

    def sf(self, k: Numbers, *, digits: int | None = None, **parameters: Numbers) -> Tail:
        """The approximation to P[X > k], computed directly rather than as 1 minus `cdf`.

        Parameters
        ----------
        k : array_like
            The count. A fractional k is rounded down. Outside the support the tail is the exact 0
            or 1. An element that is NaN, masked or missing gives NaN, as it does in a parameter.
        digits : int, optional
            Evaluate in mpmath to this many digits. All arguments must then be single numbers.
        **parameters : array_like
            Those of the formula's distribution: `lam`; `n` and `p`; or `n`, `r` and `N`.

        Returns
        -------
        float64, ndarray or mpf
            The formula's value in the broadcast shape of the arguments, not clipped to [0, 1].
            It is NaN where the formula is undefined.

        Raises
        ------
        ValueError
            If a parameter is missing or invalid, or the shapes do not broadcast.

        Examples
        --------
        >>> from molenaar import approximation
        >>> print(f"{approximation('II.5.10').sf(20, lam=10):.5f}")
        0.00160
        """
        return self.checked_tail(True, k, parameters, digits)

    def checked_tail(
        self, upper: Bools, k: Numbers, parameters: Mapping[str, Numbers], digits: int | None = None
    ) -> Tail:
        """`tail` for a caller's arguments, which are checked and choose the arithmetic."""
        family = FAMILIES[self.formula.distribution]
        if set(parameters) != set(family.parameter_names):
            raise ValueError(
                f"{self.label} approximates the {family.family} distribution: its parameters are "
                f"{', '.join(family.parameter_names)}, not {', '.join(parameters) or 'none'}"
            )
        given = {"k": k} | {name: parameters[name] for name in family.parameter_names}
        if digits is not None:
            if arrays := [name for name, value in given.items() if as_array(name, value).ndim]:
                raise ValueError(f"with digits, {arrays[0]} must be a single number")
            if any(_is_nan(name, value) for name, value in given.items()):
                return rounded(mpf("nan"), bits_for(digits))
            return self._precise(upper, *given.values(), digits=digits)
        arguments = Arguments(given)
        tails = np.empty(arguments.size)
        for batch in arguments.batches():
            tails[batch.part] = self._batch(arguments.cut(np.asarray(upper), batch.part), batch)
        return tails.reshape(arguments.shape)[()]

    def _batch(self, upper: BoolArray, batch: Batch) -> Floats:
        """The tails of one batch: in float64, but for the elements that need mpmath."""
        values = {name: column.value for name, column in batch.columns.items()}
        values["k"] = np.floor(values["k"])
        defined, hard = batch.checked()
        hard |= defined & _delicate(values)
        usual = defined & ~hard
        if usual.all():
            return self.tail(FLOAT64, upper, values.pop("k"), values)
        upper, tails = np.broadcast_to(upper, usual.shape), np.full(usual.shape, np.nan)
        values = {name: np.broadcast_to(x, usual.shape)[usual] for name, x in values.items()}
        tails[usual] = self.tail(FLOAT64, upper[usual], values.pop("k"), values)
        for index in np.flatnonzero(hard):
            tails[index] = float(self._precise(upper[index], *batch.given(index)))
        return tails

    def _precise(self, upper: Bools, k: object, *parameters: object, digits: int = 17) -> mpf:
        family = FAMILIES[self.formula.distribution]
        count, checked = extended("k", k), family.checked(*parameters)
        if isinstance(count, float):  # It is infinite.
            return rounded(mpf(int(upper == (count < 0))), bits_for(digits))
        exact = [floor(count), *checked]
        # Sums such as k - np cancel as many bits as the numbers have, and logarithms again.
        size = max(max(abs(x.numerator), x.denominator).bit_length() for x in exact)
        xp = Precise(bits_for(digits) + 2 * size + 32)
        point, *values = map(xp.number, exact)
        tail = self.tail(
            xp, bool(upper), point, dict(zip(family.parameter_names, values, strict=True))
        )
        return rounded(xp.ctx.mpf(tail), bits_for(digits))

    def tail(self, xp: ArithmeticOf[R], upper: Condition, k: R, parameters: Mapping[str, R]) -> R:
        """The upper tail where `upper` holds, else the lower. Outside the support it is exact."""
        return self.arranged_tail(xp, upper, self.arranged(xp, k, parameters))

    def arranged_tail(self, xp: ArithmeticOf[R], upper: Condition, arranged: Arranged) -> R:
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

    def arranged(self, xp: ArithmeticOf[R], k: R, parameters: Mapping[str, R]) -> Arranged:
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


def _is_nan(name: str, value: object) -> bool:
    number = extended(name, value)
    return isinstance(number, float) and isnan(number)


def _delicate(values: ParameterArrays) -> Bools:
    """Where float64 does not hold p, 1 - p or lam well enough for the formulas."""
    if "p" in values:
        p = values["p"]
        return ((p > 0) & (p < _SMALLEST_FLOAT)) | ((p >= 1 - _SMALLEST_Q) & (p < 1))
    return "lam" in values and (values["lam"] > 0) & (values["lam"] < _SMALLEST_FLOAT)
