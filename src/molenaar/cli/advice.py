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
    """Show Molenaar's advice, the worst error of following it, and the rules that apply.

    \b
    molenaar advise --n 30 --p 0.2
    molenaar advise --lam 30 --within 1
    """
    from molenaar.approximations.catalogue.lookup import approximation
    from molenaar.render.text import advice, terminal
    from molenaar.study.monograph.advised import advised
    from molenaar.study.monograph.sufficient import sufficient
    from molenaar.study.rules import accepted, covered

    distribution = distribution_from(parameters)
    if within is None:
        read, formulas = distribution.parameters, advised(distribution)
        text = advice.recommendations(read, formulas)
    else:
        tolerance = number("within", within.strip().removesuffix("%"))
        read = distribution.parameters | {"within": tolerance}
        formulas = sufficient(distribution, tolerance)
        text = advice.sufficient_formulas(distribution.parameters, tolerance, formulas)
    if form == "table":
        labels = dict.fromkeys([*covered.classical(distribution.family), *formulas.approximation])
        rules = accepted.rules_of(*map(approximation, labels))
        rules = rules[rules.floor == rules.floor.min()]
        applied = advice.rules_applied(
            accepted.side_by_side(rules),
            accepted.measures_of(distribution),
            accepted.tolerances_met(rules, distribution),
            covered.classical(distribution.family),
        )
        click.echo(f"{text}\n\n{applied}")
    else:
        click.echo(terminal.headed(read, formulas, form))
    if formulas.empty:
        click.echo("No formula is within that in every tail of at least .001.", err=form != "table")


COMMANDS = [advise]
