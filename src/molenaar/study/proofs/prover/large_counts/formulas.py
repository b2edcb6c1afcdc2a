"""Taylor models of a formula's tail on a box of large counts, from the catalogue's own function."""

from math import inf

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED
from molenaar.approximations.arithmetic.protocol import NotOfferedError
from molenaar.approximations.arithmetic.taylor.laurent import Laurent, LaurentModels, Operand
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, Truth
from molenaar.approximations.arrangement import Arranged
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover.large_counts.coordinates import EPSILON, Box, W, symbols
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column


class LargeCountModels(LaurentModels):
    """The arithmetic on one box. `event` has its k and its parameters, for p <= 1/2."""

    def __init__(self, box: Box, resolution: Resolution) -> None:
        self._box, self._resolution = box, resolution
        models = symbols(box, resolution.degree)
        self._tau_per_epsilon = models.tau_per_epsilon
        if len(box) > W:
            super().__init__([models.tau, models.w], [models.s])
            tau, w, s = self.symbols
            count = 1 / (tau**2 * (1 - w))
            n, p = count / w - 1, w * (1 + (1 - w) * tau * s)
            parameters = {"n": n, "p": p}
            self.event = Arranged(count - 1, parameters, n, False, parameters | {"q": 1 - p})
        else:
            super().__init__([models.tau], [models.s])
            tau, s = self.symbols
            parameters = {"lam": (1 + tau * s) / tau**2}
            self.event = Arranged(1 / tau**2 - 1, parameters, inf, False, parameters)

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Laurent:
        """The exact model at w = 0, with the same ε and the x that belongs to `lam`."""
        if upper is UNDECIDED:
            raise NoModelError("successes and failures may be interchanged in the box")
        if not (self.event.k - k).is_zero:
            raise NotOfferedError("a Poisson tail is taken at another k")
        x = (self.log(lam / (self.event.k + 1)) / self.symbols[0]).model() * self._tau_per_epsilon
        spans = (self._box[EPSILON], *[(0.0, 0.0) for _ in self._box[W:]])
        return self.number(column(spans, self._resolution).tail_at(x, bool(upper)))


def approximate_tail(
    f: Approximation, box: Box, upper: bool, resolution: Resolution
) -> TaylorModel:
    """A model of the formula's tail at the events of the box that have p <= 1/2.

    Raises
    ------
    NoModelError
        If there is none on this box; `OutOfReachError` if a smaller box would not help.
    NotOfferedError
        If the formula uses a function that has no model.
    """
    xp = LargeCountModels(box, resolution)
    return xp.number(f.law(xp, xp.event).tail(xp, upper)).model()
