"""The quantity in which a formula's rules are stated, and how a threshold is rounded."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple, TypeVar

from molenaar.approximations.formula import Formula
from molenaar.study.proofs.prover.cases import variance
from molenaar.study.proofs.prover.goals import next_above, next_below
from molenaar.typing import FloatArray

FLOORS = (Fraction(1, 20), Fraction(1, 100), Fraction(1, 1000))
TOLERANCES = (Fraction(10), Fraction(1), Fraction(1, 10))  # In per cent.

Value = TypeVar("Value", Fraction, FloatArray)


_FAMILY_OF_VARIANCE = {"lam": "poisson", "npq": "binomial", "variance": "hypergeometric"}


class Measure(NamedTuple):
    """A rule holds `from` a threshold of its measure, or `up to` one."""

    name: str
    direction: str

    @property
    def sign(self) -> int:
        """1 if larger values are safer, and -1 if smaller ones are."""
        return 1 if self.direction == "from" else -1

    @property
    def everywhere(self) -> Fraction:
        """The threshold of a rule that no distribution breaks."""
        return Fraction(0) if self.direction == "from" else Fraction(1, 2)

    def of(self, parameters: Mapping[str, Value]) -> Value:
        """The measure of arranged parameters: p <= 1/2, or n <= r <= N/2."""
        if self.name in _FAMILY_OF_VARIANCE:
            return variance(_FAMILY_OF_VARIANCE[self.name], *parameters.values())
        if self.name == "p":
            return parameters["p"]
        return parameters[self.name.removesuffix("/N")] / parameters["N"]

    def threshold_past(self, value: Fraction) -> Fraction:
        """The nearest number of three digits that lies strictly on the safe side of `value`."""
        return (next_above if self.direction == "from" else next_below)(value)


# By the exact distribution and the approximating one.
_MEASURES = {
    ("poisson", "normal"): Measure("lam", "from"),
    ("binomial", "normal"): Measure("npq", "from"),
    ("binomial", "poisson"): Measure("p", "up to"),
    ("hypergeometric", "normal"): Measure("variance", "from"),
    ("hypergeometric", "binomial"): Measure("n/N", "up to"),
    ("hypergeometric", "poisson"): Measure("r/N", "up to"),
}


def measure_of(formula: Formula) -> Measure:
    """The measure in whose limit the formula becomes exact."""
    return _MEASURES[formula.distribution, formula.kind]
