"""Taylor models of exact rational functions, given those of their symbols."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import OutOfReachError
from molenaar.approximations.arithmetic.taylor.ratios import Ratio, Terms


class SymbolValues:
    """The symbols on one box. Those in `positive` are above 0, though their models may reach it."""

    def __init__(self, positive: Sequence[TaylorModel], signed: Sequence[TaylorModel]) -> None:
        self._symbols, self._positive = [*positive, *signed], len(positive)
        # The same factors recur throughout a formula, so each is modelled once for this box.
        self._power = cache(self._new_power)
        self._factor = cache(self._new_factor)
        self.without_first = cache(self._without_first)

    def times_first(self, model: TaylorModel, exponent: int) -> TaylorModel:
        return model * self._power(0, exponent) if exponent else model

    def sign(self, ratio: Ratio) -> int | None:
        """-1, 0 or 1 if the signs of its factors decide it. Then it has neither zero nor pole."""
        if ratio.is_zero:
            return 0
        constant, symbols, polynomials = ratio.factored
        factors = [(self._factor(terms, 1), exponent) for terms, exponent in polynomials]
        factors += list(zip(self._symbols, symbols, strict=True))[self._positive :]
        sign = 1 if constant > 0 else -1
        for factor, exponent in factors:
            sign *= (factor.sign() or 0) ** abs(exponent)
        return sign or None

    def _without_first(self, ratio: Ratio) -> TaylorModel:
        """A model of a ratio that is not 0, divided by its power of the first symbol."""
        constant, symbols, polynomials = ratio.factored
        if any(exponent < 0 for exponent in symbols[1 : self._positive]):
            raise OutOfReachError("a term grows without bound in a limit of the parameters")
        factors = [self._factor(terms, exponent) for terms, exponent in polynomials]
        factors += [self._power(axis, m) for axis, m in enumerate(symbols) if axis and m]
        product = factors.pop() * constant if factors else self._symbols[0].constant(constant)
        for factor in factors:
            product *= factor
        return product

    def _new_power(self, axis: int, exponent: int) -> TaylorModel:
        symbol = self._symbols[axis]
        return self._power(axis, exponent - 1) * symbol if exponent > 1 else symbol**exponent

    def _new_factor(self, terms: Terms, exponent: int) -> TaylorModel:
        if exponent == 1:
            return self._polynomial(terms, 0)
        if exponent == -1:
            return self._factor(terms, 1).reciprocal()
        return self._factor(terms, 1 if exponent > 0 else -1) ** abs(exponent)

    def _polynomial(self, terms: Terms, axis: int) -> TaylorModel:
        """The sum of the terms, leaving out the symbols before `axis`."""
        if axis == len(self._symbols) - 1:
            parts = [self._power(axis, powers[axis]) * coefficient for powers, coefficient in terms]
        else:
            parts = []
            for exponent, alike in groupby(terms, key=lambda term: term[0][axis]):
                inner = self._polynomial(tuple(alike), axis + 1)
                parts.append(inner * self._power(axis, exponent) if exponent else inner)
        return sum(parts[1:], parts[0])
