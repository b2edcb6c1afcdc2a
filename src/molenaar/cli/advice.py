"""The command that recommends a formula."""

import click

from molenaar.cli.options import distribution_from, distribution_options, output_format


@click.command()
@distribution_options
@output_format
def advise(form: str, **parameters: str | None) -> None:
    """Show Molenaar's advice, and the worst error (per cent) of following it.

    \b
    molenaar advise --n 30 --p 0.2
    """
    from molenaar.render import terminal
    from molenaar.study.monograph.advised import advised

    distribution = distribution_from(parameters)
    click.echo(terminal.headed(distribution.parameters, advised(distribution), form, "+.4g"))


COMMANDS = [advise]
