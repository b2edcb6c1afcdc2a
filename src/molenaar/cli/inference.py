"""The commands for Fisher's test and confidence sets."""

import click

from molenaar.cli.options import count, level, number, output_format


@click.command()
@click.argument("counts", nargs=4, metavar="A B C D")
@level
@output_format
def fisher(counts: tuple[str, ...], level: str, form: str) -> None:
    """Fisher's exact test for the table with rows A B and C D, beside its approximations."""
    from molenaar.render.text import terminal
    from molenaar.study.companions.decisions import beside_fisher

    read = {name: count(name, text) for name, text in zip("ABCD", counts, strict=True)}
    a, b, c, d = read.values()
    click.echo(terminal.fisher(read, beside_fisher([[a, b], [c, d]], number("level", level)), form))


@click.command()
@click.argument("k")
@click.option("--n", "-n", "n", required=True, metavar="COUNT", help="Sample size.")
@click.option("--N", "-N", "N", required=True, metavar="COUNT", help="Population size.")
@level
@click.option(
    "--method",
    "methods",
    multiple=True,
    default=["test"],
    show_default=True,
    help="test, likelihood, binomial, poisson, normal, wald or molenaar. May be repeated.",
)
@click.option("--side", default="both", show_default=True, help="both, lower or upper.")
@output_format
def interval(
    k: str, n: str, N: str, level: str, methods: tuple[str, ...], side: str, form: str
) -> None:
    """Confidence limits for the number of marked items, K of which were drawn.

    \b
    molenaar interval 3 --n 1000 --N 1e9 --side upper
    """
    from dataclasses import asdict

    import pandas as pd

    from molenaar.inference.confidence import confidence_set
    from molenaar.render.text import terminal

    given = {"k": k, "n": n, "N": N, "level": level}
    read = {name: number(name, text) for name, text in given.items()}
    rows = [{"method": m} | asdict(confidence_set(**read, method=m, side=side)) for m in methods]
    click.echo(terminal.headed(read, pd.DataFrame(rows, dtype=object), form, ".10g"))


COMMANDS = [fisher, interval]
