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
    """The arithmetic on one box. Its symbols are τ, w and s, or only τ and s where w is 0."""

    def __init__(self, box: Box, resolution: Resolution) -> None:
        self._box, self._resolution = box, resolution
        tau, w, s, self._tau_per_epsilon = symbols(box, resolution.degree)
        super().__init__([tau, w] if len(box) > W and box[W][1] > 0 else [tau], [s])

    def _k_plus_one(self) -> Laurent:
        tau, *rest, _ = self.symbols
        return 1 / (tau**2 * (1 - rest[0])) if rest else 1 / tau**2

    def poisson_event(self) -> Arranged:
        tau, s = self.symbols
        parameters = {"lam": self._k_plus_one() * (1 + tau * s)}
        return Arranged(self._k_plus_one() - 1, parameters, inf, False, parameters)

    def binomial_event(self) -> Arranged:
        tau, w, s = self.symbols
        return self._arranged(self._k_plus_one() / w - 1, w * (1 + (1 - w) * tau * s))

    def event_at_half(self) -> Arranged:
        """For a box with w = 0, whose x is the coordinate z of `at_half`."""
        tau, s = self.symbols
        return self._arranged(self._k_plus_one() * (2 + tau * s) - 1, self.frac(1, 2))

    def _arranged(self, n: Laurent, p: Laurent) -> Arranged:
        parameters = {"n": n, "p": p}
        return Arranged(self._k_plus_one() - 1, parameters, n, False, parameters | {"q": 1 - p})

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Laurent:
        """The exact model at w = 0, with the same ε and the x that belongs to `lam`."""
        if upper is UNDECIDED:
            raise NoModelError("successes and failures may be interchanged in the box")
        if not (self._k_plus_one() - 1 - k).is_zero:
            raise NotOfferedError("a Poisson tail is taken at another k")
        x = (self.log(lam / self._k_plus_one()) / self.symbols[0]).model() * self._tau_per_epsilon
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
    if f.formula.symmetric_only:
        xp = LargeCountModels((*box, (0.0, 0.0)), resolution)
        event = xp.event_at_half()
    else:
        xp = LargeCountModels(box, resolution)
        event = xp.binomial_event() if len(box) > W else xp.poisson_event()
    return xp.number(f.law(xp, event).tail(xp, upper)).model()
