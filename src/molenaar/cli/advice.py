"""The command that recommends a formula."""

import click

from molenaar.cli.options import distribution_from, distribution_options, number, output_format


@click.command()
@distribution_options
@click.option(
    "--within",
    metavar="PER_CENT",
    help="List instead the formulas whose error is at most this, simplest first.",
)
@output_format
def advise(within: str | None, form: str, **parameters: str | None) -> None:
    """Show Molenaar's advice, and the worst error (per cent) of following it.

    \b
    molenaar advise --n 30 --p 0.2
    molenaar advise --lam 30 --within 1
    """
    from molenaar.render.text import terminal
    from molenaar.study.monograph.advised import advised
    from molenaar.study.monograph.sufficient import sufficient

    distribution = distribution_from(parameters)
    if within is None:
        click.echo(terminal.headed(distribution.parameters, advised(distribution), form, "+.4g"))
        return
    tolerance = number("within", within.strip().removesuffix("%"))
    found = sufficient(distribution, tolerance)
    click.echo(
        terminal.headed(distribution.parameters | {"within": tolerance}, found, form, "+.4g")
    )
    if found.empty:
        click.echo("No formula is within that in every tail of at least .001.", err=form != "table")


COMMANDS = [advise]
