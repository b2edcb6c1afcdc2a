"""The error terms that the monograph states, from polynomials.tsv and expansions.tsv."""

from typing import NamedTuple

from molenaar.published import reader

EXPANSIONS = "expansions"  # Stands for the table of an expansion in the text.
_SLOT = "{}"  # Where the printed entry stands in `approximation` or `terms`.


class Term(NamedTuple):
    """A stated error term, with the formula that it belongs to. data/README.md has the fields."""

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
    """Every stated term: those in tables, and then the expansions in the text."""
    terms = []
    for record in reader.records("polynomials"):
        row, column = int(record.pop("row")), int(record.pop("column"))
        name = reader.TABLES["error terms"][record["table"]]["headings"][column]
        terms.append(Term(row=row, column=column, name=name, **record))
    for row, record in enumerate(reader.records(EXPANSIONS)):
        line, name = record.pop("location"), f"{record['approximation']} {record['mode']}".strip()
        terms.append(Term(EXPANSIONS, row, 0, line, name, **record))
    return terms
