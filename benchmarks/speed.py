"""Times each piece of work beside its rivals, and prints Markdown tables. Use an idle machine."""

import os
import platform
from collections.abc import Iterable
from importlib import import_module

import click
from tabulate import tabulate
from timing import Row

# The module and the function that yield a topic's rows.
TOPICS = {
    "exact": ("arrays", "tails"),
    "quantiles": ("arrays", "quantiles"),
    "fisher": ("arrays", "tests"),
    "single": ("single", "rows"),
    "precise": ("precise", "rows"),
    "ours": ("ours", "rows"),
    "kernel": ("kernel", "rows"),
    "atlas": ("atlas", "rows"),
    "workflow": ("cold_runs", "rows"),
}
UNITS = {"s": 1, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}


def _duration(seconds: float) -> str:
    unit = next((name for name, size in UNITS.items() if seconds >= size), "ns")
    return f"{float(f'{seconds / UNITS[unit]:.3g}'):g} {unit}"


def _rival(name: str, seconds: float | None, ours: float) -> str:
    if seconds is None:
        return f"{name} is not installed"
    return f"{name} {_duration(seconds)} ({float(f'{seconds / ours:.2g}'):g}×)"


def _table(rows: Iterable[Row]) -> str:
    cells = [
        (work, _duration(ours), "; ".join(_rival(*rival, ours) for rival in rivals.items()))
        for work, ours, rivals in rows
    ]
    return tabulate(cells, ["Work", "Ours", "Compared with (its time over ours)"], "github")


@click.command(help=f"{__doc__} Without a topic, all are measured.")
@click.argument("topics", nargs=-1, type=click.Choice(list(TOPICS)))
def main(topics: tuple[str, ...]) -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for topic in topics or TOPICS:
        module, function = TOPICS[topic]
        print(f"\n{topic}\n\n{_table(getattr(import_module(module), function)())}", flush=True)


if __name__ == "__main__":
    main()
