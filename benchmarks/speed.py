"""Measures the speed targets side by side and prints a Markdown table. Use an idle machine."""

import os
import platform
import sys
from importlib import import_module

import click
from tabulate import tabulate
from timing import Row

# Each module has a function `rows`.
TOPICS = {
    "exact": "float_tails",
    "precise": "precise",
    "ours": "ours",
    "kernel": "kernel",
    "atlas": "atlas",
    "workflow": "cold_runs",
}


def _cells(row: Row) -> tuple[str, str, str, str]:
    if row.ratio is None:
        return row.work, row.detail, "", ""
    verdict = ""
    if row.target is not None:
        met = row.ratio <= row.target if row.at_most else row.ratio >= row.target
        verdict = f"{'≤' if row.at_most else '≥'} {row.target:g}×: {'met' if met else 'MISSED'}"
    return row.work, row.detail, f"{row.ratio:,.{2 if row.ratio < 10 else 0}f}×", verdict


@click.command(help=f"{__doc__} Without a topic, all are measured.")
@click.argument("topics", nargs=-1, type=click.Choice(list(TOPICS)))
def main(topics: tuple[str, ...]) -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    table = []
    for topic in topics or TOPICS:
        for found in import_module(TOPICS[topic]).rows():
            table.append(_cells(found))
            print(f"measured: {found.work}: {found.detail}", file=sys.stderr, flush=True)
    print(tabulate(table, ["Work", "Measured; compared with", "Ratio", "Target"], "github"))


if __name__ == "__main__":
    main()
