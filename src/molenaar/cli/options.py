"""Options that several commands share. Imports wait until they are needed, so --help is quick."""

from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from molenaar.distributions import Distribution

output_format = click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
    help="How to print the result.",
)
level = click.option("--level", default="0.95", show_default=True, help="The confidence level.")


def distribution_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the parameters of all three families to a command; `distribution_from` reads them."""
    for option in (
        click.option("--N", "-N", "N", metavar="COUNT", help="Population size (hypergeometric)."),
        click.option("--r", "-r", "r", metavar="COUNT", help="Marked items (hypergeometric)."),
        click.option("--p", "-p", "p", metavar="NUMBER", help="Success probability (binomial)."),
        click.option("--n", "-n", "n", metavar="COUNT", help="Trials or draws."),
        click.option("--lam", metavar="NUMBER", help="Mean (Poisson)."),
    ):
        command = option(command)
    return command


def settings_from(paths: tuple[Path, ...]) -> dict[str, Any]:
    """The checked config, without its sweeps. Its formulas are then known by name."""
    from molenaar.pipeline.config import checks

    return checks.settings_from(paths)


def _define_formulas(context: click.Context, option: click.Option, paths: tuple[Path, ...]) -> None:
    if paths:
        settings_from(paths)


def _configfiles(**how: Any) -> Callable[..., Any]:
    return click.option(
        "--configfile",
        multiple=True,
        type=click.Path(exists=True, dir_okay=False, path_type=Path),
        help="A config with formulas of your own.",
        **how,
    )


configfiles = _configfiles()
own_formulas = _configfiles(callback=_define_formulas, expose_value=False)


def number(name: str, text: str) -> Fraction:
    """Read a number on the command line as a grid file's would be: 0.4, 2/5 or 40%."""
    from molenaar.grids.numbers import typed

    return typed(name, text)


def count(name: str, text: str) -> int:
    from molenaar.parameters import whole

    return whole(name, number(name, text))


def distribution_from(options: dict[str, str | None]) -> "Distribution":
    """Return the distribution of the family whose parameters are the ones given."""
    from molenaar.distributions import FAMILIES

    given = {name: value for name, value in options.items() if value is not None}
    for family in FAMILIES.values():
        if set(given) == set(family.parameter_names):
            return family(**{name: number(name, text) for name, text in given.items()})
    raise ValueError("give either --lam, or --n and --p, or --n, --r and --N")
