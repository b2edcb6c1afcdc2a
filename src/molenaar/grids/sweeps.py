"""The distributions that a user's sweep asks for, checked before anything is computed."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import prod, sqrt
from pathlib import Path
from typing import Any

from molenaar.approximations.tabulated import chosen
from molenaar.distributions import FAMILIES, Distribution
from molenaar.grids import ranges
from molenaar.grids.files import GridRow, read_grid
from molenaar.parameters import block_label, spell

MAX_DISTRIBUTIONS = 100_000
MAX_ROWS = 2_000_000


def _check_size(size: int) -> None:
    if size > MAX_DISTRIBUTIONS:
        count = f"{size:,}" if size < 10**18 else "over 1e18"
        raise ValueError(f"it has {count} parameter sets, and the limit is {MAX_DISTRIBUTIONS:,}")


def _product(grid: Mapping[str, Any], names: tuple[str, ...]) -> Iterator[GridRow]:
    if set(grid) != set(names):
        raise ValueError(f"its keys must be {', '.join(names)}, not {', '.join(grid) or 'none'}")
    _check_size(prod(ranges.count(name, grid[name]) for name in names))
    for values in product(*(ranges.values(name, grid[name]) for name in names)):
        row = dict(zip(names, values, strict=True))
        yield GridRow("", row)


def distributions(sweep: Mapping[str, Any]) -> list[Distribution]:
    """Each distinct distribution of the grid, in order."""
    family, grid = FAMILIES[sweep["distribution"]], sweep["grid"]
    names = family.parameter_names
    rows = read_grid(Path(grid), names) if isinstance(grid, str) else list(_product(grid, names))
    _check_size(len(rows))
    found: dict[tuple[Any, ...], Distribution] = {}
    for place, values in rows:
        try:
            for name, value in values.items():
                if value >= 2**63 or 0 < value < 1e-300:
                    raise ValueError(f"{name} is outside the range that a parquet file can hold")
            found[*values.values()] = family(*(spell(x, decimal=True) for x in values.values()))
        except ValueError as error:
            name = str(error).split()[0]  # Messages about one parameter start with its name.
            column = f", column {name}" if name in names else ""
            raise ValueError(
                f"{place + column if place else block_label(values)}: {error}"
            ) from None
    formulas = len(chosen(family.family, sweep.get("approximations")))
    size = formulas * sum(6.2 * sqrt(d.variance) + 1 for d in found.values())
    if size > MAX_ROWS:
        raise ValueError(f"it would give about {size:,.0f} rows, and the limit is {MAX_ROWS:,}")
    return list(found.values())
