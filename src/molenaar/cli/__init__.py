"""The `molenaar` command. Each command imports what it needs, so that --help answers at once."""

import sys

import click

from molenaar.cli import advice, formulas, inference, tails, workflow


@click.group(
    commands=[
        c for group in (workflow, formulas, tails, advice, inference) for c in group.COMMANDS
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="molenaar")
def commands() -> None:
    """Molenaar's approximations to the Poisson, binomial and hypergeometric distributions."""


def main() -> None:
    """Run the command. Wrong input ends with one line and exit status 2."""
    try:
        commands.main(standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except (click.ClickException, ValueError, OSError) as error:
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        if isinstance(error, click.NoSuchOption) and error.option_name[1:].isdigit():
            message = f"a count must be at least 0, and one starts with {error.option_name}"
        click.echo(f"Error: {' '.join(message.split())}", err=True)
        sys.exit(2)
    except click.Abort:
        sys.exit(130)
