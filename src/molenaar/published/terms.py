"""The error terms that the monograph states, from polynomials.tsv and expansions.tsv."""

from typing import NamedTuple

from molenaar.published import reader

EXPANSIONS = "expansions"  # Stands for the table of an expansion in the text.
_SLOT = "{}"  # Where the printed entry stands in `approximation` or `terms`.


class Term(NamedTuple):
    table: str
    row: int
    column: int
    line: str  # With `name`, what finds it: for an expansion, its place in the text.
    name: str
    printed: str
    approximation: str
    mode: str
    terms: str = _SLOT
    ignoring: str = ""

    def filled(self, entry: str) -> tuple[str, list[str]]:
        """The approximation's label and its terms by order, with `entry` for the printed one."""
        return self.approximation.replace(_SLOT, entry), self.terms.replace(_SLOT, entry).split(";")


def stated() -> list[Term]:
    found = []
    for x in reader.records("polynomials"):
        row, column = int(x.pop("row")), int(x.pop("column"))
        name = reader.TABLES["error terms"][x["table"]]["headings"][column]
        found.append(Term(row=row, column=column, name=name, **x))
    for row, x in enumerate(reader.records(EXPANSIONS)):
        line, name = x.pop("location"), f"{x['approximation']} {x['mode']}".strip()
        found.append(Term(EXPANSIONS, row, 0, line, name, **x))
    return found
