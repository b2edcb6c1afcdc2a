"""The commands that run the study and check a run."""

import sys
from pathlib import Path

import click

from molenaar.cli.options import output_format


@click.command(context_settings={"ignore_unknown_options": True})
@click.option(
    "--directory",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where to write results/ and figures/.  [default: here]",
)
@click.option(
    "--configfile",
    multiple=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A YAML file whose keys override the default config.",
)
@click.option(
    "--workflow-profile",
    metavar="PROFILE",
    help="slurm, or the folder of a Snakemake profile of your own.",
)
@click.option("--verbose", is_flag=True, help="Show Snakemake's output, which else goes to a log.")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[TARGETS AND OPTIONS]...")
def run(
    directory: Path | None,
    configfile: tuple[Path, ...],
    workflow_profile: str | None,
    verbose: bool,
    arguments: tuple[str, ...],
) -> None:
    """Run the workflow.

    The targets are all, tables, figures, atlas, proofs, sweeps, formulas, rules and fit. Other
    options go to Snakemake.
    """
    from molenaar.pipeline.running import launch

    sys.exit(launch.run(directory, configfile, workflow_profile, arguments, verbose))


@click.command()
@click.argument(
    "directory", default=".", type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@output_format
def verify(directory: Path, form: str) -> None:
    """Compare a run of the default config with the reference results.

    This shows that the results are repeatable, not that they are correct. It also says when and
    where they were computed. The exit status is 1 if anything differs.
    """
    import pandas as pd

    from molenaar.pipeline.verification import results as verification
    from molenaar.render.text import terminal
    from molenaar.render.text.verification import origin, outcome

    files, differences, source = verification.verify(directory)
    frame = pd.DataFrame(differences, columns=list(verification.Difference._fields))
    tolerance = f"relative {verification.RELATIVE:g}, absolute {verification.ABSOLUTE:g}"
    if form == "table":
        click.echo(outcome(frame, files, *source, tolerance))
    else:
        click.echo(terminal.records(frame, form))
        click.echo(origin(files, *source), err=True)
    sys.exit(bool(differences))


COMMANDS = [run, verify]
