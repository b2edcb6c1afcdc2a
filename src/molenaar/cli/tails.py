"""The commands that print the tails of one distribution."""

import click

from molenaar.cli.options import distribution_from, distribution_options, output_format


@click.command()
@click.argument("approximations", nargs=-1)
@distribution_options
@output_format
def table(approximations: tuple[str, ...], form: str, **parameters: str | None) -> None:
    """Print relative tail errors in per cent, as Molenaar's tables do.

    \b
    molenaar table --lam 10
    molenaar table --n 20 --p 0.4 "III.3.20(b=-1/4)" camp_paulson
    molenaar table --n 20 --r 80 --N 200 IV.2.37 IV.2.3
    """
    from molenaar.render import terminal
    from molenaar.study.events.errors import error_table

    errors = error_table(distribution_from(parameters), approximations or None)
    click.echo(terminal.errors(errors) if form == "table" else terminal.records(errors, form))


COMMANDS = [table]
