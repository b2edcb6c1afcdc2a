"""The commands that print the tails of one distribution."""

from math import floor
from typing import TYPE_CHECKING

import click

from molenaar.cli.options import (
    count,
    distribution_from,
    distribution_options,
    number,
    output_format,
    own_formulas,
)

if TYPE_CHECKING:
    from molenaar.distributions import Distribution
    from molenaar.study.events.errors import Event


@click.command()
@click.argument("k")
@distribution_options
@click.option("--upper", is_flag=True, help="P[X > K] instead.")
@click.option("--point", is_flag=True, help="P[X = K] instead.")
@click.option("--log", is_flag=True, help="The natural logarithm of the probability.")
@click.option("--digits", default="30", show_default=True, metavar="COUNT", help="Digits to print.")
@click.option("--approximation", "-a", "label", metavar="ID", help="By this formula, not exactly.")
@own_formulas
@output_format
def tail(
    k: str,
    upper: bool,
    point: bool,
    log: bool,
    digits: str,
    label: str | None,
    form: str,
    **parameters: str | None,
) -> None:
    """Print one probability, P[X ≤ K].

    \b
    molenaar tail 3 --n 20 --r 80 --N 200
    molenaar tail 400 --lam 10 --upper --log
    molenaar tail 5 --n 20 --p 40% --approximation camp_paulson
    """
    from molenaar.approximations.catalogue.lookup import approximation
    from molenaar.parameters import spell
    from molenaar.render.text import terminal
    from molenaar.study.events.selection import approximate_tail

    if point and upper:
        raise ValueError("give either --point or --upper")
    if point and label is not None:
        raise ValueError("an approximation gives tails only, so --point cannot go with it")
    d, at, wanted = distribution_from(parameters), number("k", k), count("digits", digits)
    method, relation = ("pmf", "=") if point else ("sf", ">") if upper else ("cdf", "≤")
    if label is None:
        value = getattr(d, f"log{method}" if log else method)(at, wanted)
    else:
        formula = approximation(label)
        value = approximate_tail(formula, d, floor(at), wanted, upper=upper, log=log)
        label = formula.label
    quantity = f"{'log ' if log else ''}P[X {relation} {spell(at, decimal=True)}]"
    click.echo(terminal.probability(d.parameters, at, quantity, label, value, wanted, form))


@click.command()
@click.argument("approximations", nargs=-1)
@distribution_options
@click.option(
    "--k", "-k", "counts", multiple=True, metavar="COUNT", help="Only this k. May be repeated."
)
@click.option("--all", "every", is_flag=True, help="Do not thin a huge table.")
@own_formulas
@output_format
def table(
    approximations: tuple[str, ...],
    counts: tuple[str, ...],
    every: bool,
    form: str,
    **parameters: str | None,
) -> None:
    """Print relative tail errors in per cent, as Molenaar's tables do.

    The row for k is the smaller of the tails X ≤ k and X ≥ k + 1.

    \b
    molenaar table --lam 10
    molenaar table --n 20 --p 0.4 "III.3.20(b=-1/4)" camp_paulson
    molenaar table --n 20 --r 80 --N 200 --k 3 --k 12 IV.2.37 IV.2.3
    """
    from molenaar.approximations.catalogue.description import name_of
    from molenaar.approximations.catalogue.tabulated import chosen
    from molenaar.render.text import terminal
    from molenaar.study.events.errors import error_frame

    if counts and every:
        raise ValueError("give either --k or --all")
    distribution = distribution_from(parameters)
    formulas = chosen(distribution.family, list(approximations) or None)
    events, notice = _events(distribution, [count("k", text) for text in counts], every)
    errors = error_frame(events, formulas)
    if form == "table":
        click.echo(
            f"{terminal.errors(distribution.parameters, errors, name_of)}\n\n{notice}".rstrip()
        )
        return
    click.echo(terminal.records(errors, form))
    if notice:
        click.echo(notice, err=True)


def _events(
    distribution: "Distribution", counts: list[int], every: bool
) -> tuple[list["Event"], str]:
    """The events of a table, and a notice if it has been thinned."""
    from molenaar.distributions.distribution import MAX_LISTED_VARIANCE
    from molenaar.study.events import selection
    from molenaar.study.events.errors import events_of

    if counts:
        return selection.events_at(distribution, counts), ""
    studied = selection.studied_range(distribution)
    if every or len(studied) <= selection.MOST_EVENTS:
        return events_of(distribution), ""
    step, kept = selection.thinned(studied)
    others = "" if distribution.variance > MAX_LISTED_VARIANCE else ", and --all shows every one"
    return selection.events_at(distribution, kept), (
        f"Thinned to {len(kept)} of {len(studied):,} events: the first, the last and k in steps "
        f"of {step:,}. --k chooses others{others}."
    )


COMMANDS = [tail, table]
