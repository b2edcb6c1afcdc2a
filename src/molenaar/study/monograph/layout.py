"""The rows of an error table in the config."""

from typing import NamedTuple

from molenaar.distributions import FAMILIES, Distribution
from molenaar.parameters import block_label
from molenaar.study.events.labels import event_label
from molenaar.typing import Settings


class Line(NamedTuple):
    """A row of an error table: one tail of one distribution."""

    distribution: Distribution
    tail: str
    bound: int  # The event is X <= bound in the lower tail, and X >= bound in the upper.

    @property
    def k(self) -> int:
        """The k at which the tail is P[X <= k] or P[X > k]."""
        return self.bound - (self.tail == "upper")

    @property
    def key(self) -> tuple[str, str]:
        """The parameters and the event in words, by which the row meets the printed one."""
        return block_label(self.distribution.parameters), event_label(self.tail, self.bound)


def configured_lines(table: Settings) -> list[Line]:
    """The rows that a table's `grid` in the config asks for, in the order of the page."""
    family = FAMILIES[table["distribution"]]
    lines = []
    for block in table["grid"]:
        distribution = family(*(block[name] for name in family.parameter_names))
        for tail in ("lower", "upper"):
            lines += [Line(distribution, tail, int(bound)) for bound in block.get(tail, [])]
    return lines
