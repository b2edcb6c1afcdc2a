"""The distributions that a user's sweep asks for, checked before anything is computed."""

from collections.abc import Iterator
from itertools import product
from math import prod, sqrt
from pathlib import Path
from typing import NamedTuple

from molenaar.approximations.catalogue.tabulated import chosen
from molenaar.distributions import FAMILIES, Distribution
from molenaar.grids import ranges
from molenaar.grids.files import GridFile, GridRow
from molenaar.parameters import block_label, spell
from molenaar.typing import Settings

MAX_DISTRIBUTIONS = 100_000
MAX_ROWS = 2_000_000
_WIDTH = 6.2  # Standard deviations between the two tails of .001.
_SURELY_SPREAD = 0.01  # With this variance, some tail is at least .001.


class Grid(NamedTuple):
    distributions: list[Distribution]  # Each distinct one, in order.
    notices: list[str]  # For the user: how many were read, and what was left out.


def _check_size(size: int) -> None:
    if size > MAX_DISTRIBUTIONS:
        count = f"{size:,}" if size < 10**18 else "over 1e18"
        raise ValueError(f"it has {count} parameter sets, and the limit is {MAX_DISTRIBUTIONS:,}")


def _product(grid: Settings, names: tuple[str, ...]) -> Iterator[GridRow]:
    if set(grid) != set(names):
        raise ValueError(f"its keys must be {', '.join(names)}, not {', '.join(grid) or 'none'}")
    _check_size(prod(ranges.count(name, grid[name]) for name in names))
    for values in product(*(ranges.values(name, grid[name]) for name in names)):
        row = dict(zip(names, values, strict=True))
        yield GridRow("", row)


def _distribution(family: type[Distribution], row: GridRow) -> Distribution:
    # One value at a time is put in, the total first, so that a fault is found at its own column.
    given = dict.fromkeys(row.values, "0")
    for name, value in reversed(row.values.items()):
        given[name] = spell(value, decimal=True)
        try:
            if value >= 2**63 or 0 < value < 1e-300:
                raise ValueError(f"{name} is outside the range that a parquet file can hold")
            family.checked(**given)
        except ValueError as error:
            place = f"{row.place}, column {name}" if row.place else block_label(row.values)
            raise ValueError(f"{place}: {error}") from None
    return FAMILIES[family.family](**given)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def read(sweep: Settings) -> Grid:
    """Return the distributions of an entry under `sweeps`, or raise ValueError with the place."""
    family, grid = FAMILIES[sweep["distribution"]], sweep["grid"]
    if isinstance(grid, str):
        file = GridFile(Path(grid), family.parameter_names)
        rows, notices = file.rows, file.notices
        _check_size(len(rows))
    else:
        rows, notices = list(_product(grid, family.parameter_names)), []
    distinct = list({(*row.values.values(),): _distribution(family, row) for row in rows}.values())
    formulas = len(chosen(family.family, sweep.get("approximations")))
    size = formulas * sum(_WIDTH * sqrt(d.variance) + 1 for d in distinct)
    if size > MAX_ROWS:
        raise ValueError(f"it would give about {size:,.0f} rows, and the limit is {MAX_ROWS:,}")
    count = f"read {_counted(len(distinct), 'parameter set')}"
    if repeats := len(rows) - len(distinct):
        count += f", and left out {_counted(repeats, 'repeat')}"
    if empty := [d for d in distinct if d.variance < _SURELY_SPREAD and not d.tails()]:
        notices.append(
            f"no result rows for {_counted(len(empty), 'parameter set')} without a tail as large "
            f"as .001, such as {block_label(empty[0].parameters)}"
        )
    return Grid(distinct, [count, *notices])
