"""The order in which a polynomial's coefficients are stored, and index tables for its algebra."""

from functools import cache
from itertools import product
from math import comb

import numpy as np

from molenaar.typing import FloatArray, IntArray

MAX_TERMS = 500  # The bound on rounding errors in `models` relies on it.


class Monomials:
    """All monomials in some variables up to a total degree, by rising degree.

    The constant comes first, and then the variables themselves in their order.
    """

    def __init__(self, variables: int, degree: int) -> None:
        if degree < 1 or comb(variables + degree, degree) > MAX_TERMS:
            raise ValueError(f"a Taylor model has a degree from 1 on and at most {MAX_TERMS} terms")
        self.variables, self.degree = variables, degree
        candidates = product(range(degree, -1, -1), repeat=variables)
        self.exponents = np.array(sorted((e for e in candidates if sum(e) <= degree), key=sum))
        self.count = len(self.exponents)
        self.degrees = self.exponents.sum(axis=1)
        self._place = np.zeros((degree + 1,) * variables, dtype=np.int64)
        self._place[tuple(self.exponents.T)] = np.arange(self.count)
        self._left, self._right = np.nonzero(np.add.outer(self.degrees, self.degrees) <= degree)
        self._product = self._place[
            tuple((self.exponents[self._left] + self.exponents[self._right]).T)
        ]
        # For each axis, where a monomial goes when that variable's exponent is set to 0, 1, ...
        self._moved = [self._with_exponents(axis) for axis in range(variables)]
        self._halvings = [self._halving(axis) for axis in range(variables)]

    def _with_exponents(self, axis: int) -> IntArray:
        """Row j has the places. They mean nothing where the total degree would be too high."""
        exponents = np.repeat(self.exponents[np.newaxis], self.degree + 1, axis=0)
        exponents[:, :, axis] = np.arange(self.degree + 1)[:, np.newaxis]
        return self._place[tuple(np.moveaxis(exponents, 2, 0))]

    def _halving(self, axis: int) -> tuple[IntArray, IntArray, list[FloatArray]]:
        """The binomial theorem for ((h - 1)/2)^m and ((h + 1)/2)^m. Its weights are exact."""
        own = self.exponents[:, axis]
        lowered, source = np.nonzero(np.arange(self.degree + 1)[:, np.newaxis] <= own)
        weights = np.array([comb(m, j) / 2**m for m, j in zip(own[source], lowered, strict=True)])
        signs = 1 - 2 * ((own[source] - lowered) % 2)
        return source, self._moved[axis][lowered, source], [signs * weights, weights]

    def product(self, left: FloatArray, right: FloatArray) -> tuple[FloatArray, float]:
        """The product up to the degree, and the sum of the sizes of the terms beyond it."""
        kept = self._collected(self._product, left[self._left] * right[self._right])
        by_degree, right_by_degree = (np.bincount(self.degrees, np.abs(x)) for x in (left, right))
        return kept, float(by_degree[1:] @ right_by_degree[:0:-1].cumsum())

    def powers(self, base: FloatArray, count: int) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The powers 0 to `count` up to the degree, as rows, each from the one before.

        With them come their norms, and the sum of the sizes of the terms that the product of each
        with `base` has beyond the degree.
        """
        rows, factors = np.zeros((count + 1, self.count)), base[self._right]
        rows[0, 0] = 1
        for j in range(count):
            rows[j + 1] = np.bincount(self._product, rows[j][self._left] * factors, self.count)
        beyond = np.zeros(self.degree + 1)
        beyond[1:] = np.bincount(self.degrees, np.abs(base))[:0:-1].cumsum()
        sizes = np.abs(rows)
        return rows, sizes.sum(axis=1), sizes @ beyond[self.degrees]

    def halves(self, coefficients: FloatArray, axis: int) -> list[FloatArray]:
        """The polynomial with (h - 1)/2 and with (h + 1)/2 in place of one variable h."""
        source, target, both_weights = self._halvings[axis]
        terms = coefficients[source]
        return [self._collected(target, terms * weights) for weights in both_weights]

    def integral(self, coefficients: FloatArray, axis: int) -> tuple[FloatArray, float]:
        """The integral from 0 up to the degree, and the sum of the sizes of the terms beyond it."""
        raised, kept = self.exponents[:, axis] + 1, self.degrees < self.degree
        terms = coefficients / raised
        target = self._moved[axis][raised[kept], np.flatnonzero(kept)]
        return self._collected(target, terms[kept]), float(np.abs(terms[~kept]).sum())

    def at(self, coefficients: FloatArray, axis: int, sign: int) -> FloatArray:
        """The polynomial with one variable set to -1, 0 or 1."""
        return self._collected(self._moved[axis][0], coefficients * sign ** self.exponents[:, axis])

    def by_power(self, coefficients: FloatArray, axis: int) -> list[FloatArray]:
        """The polynomials in the other variables that multiply h^0, h^1, ..."""
        own, target = self.exponents[:, axis], self._moved[axis][0]
        return [self._collected(target, coefficients * (own == j)) for j in range(self.degree + 1)]

    def _collected(self, places: IntArray, terms: FloatArray) -> FloatArray:
        return np.bincount(places, terms, self.count).astype(np.float64, copy=False)


@cache
def monomials(variables: int, degree: int) -> Monomials:
    return Monomials(variables, degree)
