"""The commands that show formulas."""

import re
from pathlib import Path

import click

from molenaar.cli.options import configfiles, output_format, own_formulas, settings_from

_DISTRIBUTIONS = ("poisson", "binomial", "hypergeometric")


@click.command("list")
@click.argument("which", required=False, metavar="[DISTRIBUTION | FORMULA]")
@own_formulas
@output_format
def list_formulas(which: str | None, form: str) -> None:
    """List the approximations, or write one out with its rules.

    \b
    molenaar list binomial
    molenaar list IV.2.37
    molenaar list "II.3.7(a=3/4)" --format json    (with its LaTeX)
    """
    from molenaar.approximations.catalogue.lookup import catalogue
    from molenaar.render.text import terminal

    if which and which.lower() not in _DISTRIBUTIONS:
        click.echo(_written_out(which, form))
        return
    frame = catalogue()
    if which:
        frame = frame[frame.distribution == which.lower()]
    if form == "table":
        later = frame.author + " (not in the monograph)"
        frame = frame.assign(author=frame.author.where(frame.in_monograph, later))
        frame = frame[["id", "name", "distribution", "kind", "order", "author", "constants"]]
    click.echo(terminal.records(frame, form))


def _written_out(label: str, form: str) -> str:
    """One formula. Unless the label chooses constants, a table has the rules of each choice."""
    from difflib import get_close_matches

    from molenaar.approximations.catalogue.description import entry
    from molenaar.approximations.catalogue.lookup import approximation
    from molenaar.notation.styles import TEX, TEXT
    from molenaar.render.text import advice, terminal
    from molenaar.study.rules import accepted

    try:
        f = approximation(label)
    except ValueError:
        if close := get_close_matches(label.lower(), _DISTRIBUTIONS, n=1, cutoff=0.8):
            raise ValueError(
                f"there is no distribution {label!r}; did you mean {close[0]}?"
            ) from None
        raise
    if form != "table":
        return terminal.formula(entry(f, TEX), form)
    rules = accepted.rules_of(*([f] if f.chosen else accepted.variants_with_rules(f.formula)))
    return terminal.formula(entry(f, TEXT), form, advice.rules(accepted.side_by_side(rules)))


@click.command()
@click.argument("formula")
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .png or .pdf file to write or replace.  [default: a new FORMULA.png]",
)
@configfiles
def plot(formula: str, output: Path | None, configfile: tuple[Path, ...]) -> None:
    """Draw the contours of a formula's error.

    They are those of Figure II.6.1 for the Poisson distribution and of Figure III.7.1 for the
    binomial. For the hypergeometric they show the largest error over n/N and r/N.

    \b
    molenaar plot II.5.1
    molenaar plot mine --configfile my.yaml --output mine.pdf
    """
    from functools import partial

    from molenaar.approximations.catalogue.description import name_of
    from molenaar.approximations.catalogue.lookup import approximation
    from molenaar.pipeline import storage
    from molenaar.render.figures import contours as drawings
    from molenaar.render.figures import drawn
    from molenaar.study.events import contours

    settings = settings_from(configfile)
    f = approximation(formula)
    path = output or Path(re.sub(r"[^\w.=-]+", "_", f.label).strip("_") + ".png")
    if path.suffix.lower() not in (".png", ".pdf"):
        raise ValueError(f"--output must end in .png or .pdf, not {path.name}")
    if not output and path.exists():
        raise ValueError(f"{path} is there already; to replace it, name it with --output")
    drawing = partial(drawings.OF_FAMILY[f.formula.distribution], formula=str(name_of(f.label)))
    images = drawn(drawing, contours.of(f.label, settings["figures"]))
    storage.write(path, images[path.suffix.lower()[1:]])
    click.echo(f"The figure is {path.absolute()}")


COMMANDS = [list_formulas, plot]
