"""Taylor models of a formula's tail on a box of large counts, from the catalogue's own function."""

from math import inf
from typing import cast

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, Truth, UndecidedError
from molenaar.approximations.arithmetic.protocol import NotOfferedError, Real
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.laurent import Laurent, LaurentModels, Operand
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, OutOfReachError
from molenaar.approximations.arrangement import Arranged
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover.large_counts.coordinates import EPSILON, Box, W, symbols
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column


class LargeCountModels(LaurentModels):
    """The arithmetic on one box. `event` has k and the parameters in terms of τ, w and s."""

    def __init__(self, box: Box, resolution: Resolution) -> None:
        self._box, self._resolution = box, resolution
        models = symbols(box, resolution.degree)
        self._tau_per_epsilon = models.tau_per_epsilon
        if len(box) > W:
            super().__init__([models.tau, models.w], [models.s])
            tau, w, s = self.symbols
            self._k = 1 / (tau**2 * (1 - w)) - 1
            n, p = (self._k + 1) / w - 1, w * (1 + (1 - w) * tau * s)
            self.event = _binomial_event(self._k, n, p)
        else:
            super().__init__([models.tau], [models.s])
            tau, s = self.symbols
            self._k = 1 / tau**2 - 1
            parameters: dict[str, Real] = {"lam": (self._k + 1) * (1 + tau * s)}
            self.event = Arranged(self._k, parameters, inf, False, parameters)

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Laurent:
        """The exact model at w = 0, with the same ε and the x that belongs to `lam`."""
        if upper is UNDECIDED:
            raise NoModelError("successes and failures may be interchanged in the box")
        if not (self._k - self.number(k)).is_zero:
            raise NotOfferedError("a Poisson tail is taken at another k")
        scaled_log = self.log(self.number(lam) / (self._k + 1)) / self.symbols[0]
        x = scaled_log.model() * self._tau_per_epsilon
        spans = (self._box[EPSILON], *[(0.0, 0.0) for _ in self._box[W:]])
        return self.number(column(spans, self._resolution).tail_at(x, bool(upper)))


def _binomial_event(k: Laurent, n: Laurent, p: Laurent) -> Arranged:
    parameters: dict[str, Real] = {"n": n, "p": p}
    return Arranged(k, parameters, n, False, parameters | {"q": 1 - p})


def _at_half(box: Box, degree: int) -> tuple[LaurentModels, Arranged]:
    """The arithmetic and the event on a box of ε and z, where n - k = (k + 1) e^(εz).

    τ is √2 ε, as at w = 1/2, so that the roots in the formulas have rational leading terms.
    """
    models = symbols((*box, (0.0, 0.0)), degree)
    root = TaylorModels(models.s).sqrt(2)
    xp = LaurentModels([models.tau * root], [models.s / root])
    tau, s = xp.symbols
    k = 2 / tau**2 - 1
    return xp, _binomial_event(k, k + (k + 1) * (1 + tau * s), xp.frac(1, 2))


def approximate_tail(
    f: Approximation, box: Box, upper: bool, resolution: Resolution
) -> TaylorModel:
    """A model of the formula's tail at the events of the box that have p <= 1/2.

    Raises
    ------
    NoModelError
        If there is none on this box; `OutOfReachError` if a smaller box would not help.
    """
    if f.formula.symmetric_only:
        xp, event = _at_half(box, resolution.degree)
    else:
        xp = LargeCountModels(box, resolution)
        event = xp.event
    try:
        return cast(Laurent, f.law(xp, event).tail(xp, upper)).model()
    except UndecidedError as error:
        raise NoModelError(str(error)) from error
    except NotOfferedError as error:
        raise OutOfReachError(str(error)) from error
