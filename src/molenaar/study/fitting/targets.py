"""What each of our formulas is measured against."""

from typing import NamedTuple


class Target(NamedTuple):
    """The rival's mean error should be at least so many times ours."""

    rival: str
    factor_to_200: int
    factor_beyond: int
    smaller_worst: bool

    def factor(self, N: float) -> int:
        return self.factor_to_200 if N <= 200 else self.factor_beyond


TARGETS = {
    "fitted_log": Target("skovgaard", 5, 3, smaller_worst=True),
    "fitted_root": Target("IV.2.45", 2, 2, smaller_worst=False),
}
