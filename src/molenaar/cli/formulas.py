"""The commands that show formulas."""

import click

from molenaar.cli.options import output_format


@click.command("list")
@click.argument(
    "distribution", required=False, type=click.Choice(["poisson", "binomial", "hypergeometric"])
)
@output_format
def list_formulas(distribution: str | None, form: str) -> None:
    """List the approximations."""
    from molenaar.approximations import catalogue
    from molenaar.render import terminal

    frame = catalogue()
    if distribution:
        frame = frame[frame.distribution == distribution]
    if form == "table":
        frame = frame.assign(
            author=frame.author.where(frame.in_monograph, frame.author + " (later)")
        )
        frame = frame[["id", "name", "distribution", "kind", "order", "author", "constants"]]
    click.echo(terminal.records(frame, form))


COMMANDS = [list_formulas]
