"""Taylor models of a formula's tail for one k, from the catalogue's own function.

With h = 1/(n - k), n is k + 1/h and p is h times a bounded function. The Laurent arithmetic keeps
those powers of h apart, so that np, for one, has a model on a box that includes h = 0.
"""

from fractions import Fraction
from math import inf
from typing import cast

from molenaar.approximations.arithmetic.ball_numbers import Truth, Undecided
from molenaar.approximations.arithmetic.protocol import Real
from molenaar.approximations.arithmetic.taylor.laurent import Laurent, LaurentModels, Operand
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, Scalar
from molenaar.approximations.arrangement import Arranged
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover.single_counts.tails import Sizes


class _UnderHalf(Laurent):
    """A p of which only the values under 1/2 are claimed, though its model may reach further."""

    def _compared(self, other: Laurent | Scalar, *signs: int) -> Truth:
        if isinstance(other, float | int | Fraction) and 2 * other >= 1:
            return -1 in signs
        return Laurent._compared(self, other, *signs)


class SingleCountModels(LaurentModels):
    """The arithmetic for one k, given a model of h."""

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Laurent:
        k = self.number(k)
        count = Fraction(round(k.model().centre))
        if isinstance(upper, Undecided) or not (k - count).is_zero:
            raise NoModelError("the side or the k of a Poisson tail may vary in the box")
        mean = self.number(lam).model()
        if count < 0 and mean.sign() == 1:
            return self.number(int(upper))
        return self.number(self.models.poisson_tail(upper, count, mean))


def approximate_tail(
    f: Approximation, sizes: Sizes, mu: TaylorModel, h: TaylorModel, upper: bool, under_half: bool
) -> TaylorModel:
    """A model of the formula's tail at the events with p <= 1/2, or with `under_half` p < 1/2.

    Raises NoModelError or NotOfferedError if there is none.
    """
    xp = SingleCountModels([h], [])
    k = xp.number(sizes.k)
    parameters: dict[str, Real]
    if sizes.first == inf:
        parameters = {"lam": xp.number(mu)}
        event = Arranged(k, parameters, inf, False, parameters)
    else:
        if sizes.first == sizes.last:
            n, p = xp.number(sizes.first), xp.number(mu / (sizes.first - sizes.k + mu))
        else:
            n, p = k + 1 / xp.symbols[0], xp.number(mu / (1 + mu * h), order=1)
        parameters = {"n": n, "p": _UnderHalf(xp, p.exact, p.rest) if under_half else p}
        event = Arranged(k, parameters, n, False, parameters | {"q": 1 - p})
    return xp.number(cast(Operand, f.law(xp, event).tail(xp, upper))).model()
