"""Every printed cell, with the names under which its computed value is found."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from molenaar.parameters import PARAMETERS, block_label
from molenaar.published import reader, terms
from molenaar.study.events.labels import event_label

ERROR_TABLES, SMALL_TABLES, TERMS = "error tables", "small tables", "error terms"
TEXT, COMPANIONS = "running text", "companion sources"
KEY = ["source", "line", "name"]


class Printed(NamedTuple):
    """A printed number or term: its place on the page, its text, its labels and its key."""

    part: str
    table: str
    row: int
    column: int
    printed: str
    block: str
    label: str
    heading: str
    source: str  # The last three are the key: a table or "text", a line in it, a name in that.
    line: str
    name: str


def error_row_labels(name: str) -> list[tuple[str, str]]:
    """The block and event of each printed row of an error table."""
    labels = []
    for row in reader.table(name).rows:
        parameters = {k: v for k, v in row.labels.items() if k in PARAMETERS}
        event = event_label(row.labels["tail"], int(row.labels["bound"]))
        labels.append((block_label(parameters), event))
    return labels


def _error_tables() -> Iterator[Printed]:
    """The cells of the error tables, named by their column's number as the config orders them."""
    for name in reader.ERROR_TABLES:
        headings, rows = reader.table(name)
        for i, (row, (block, event)) in enumerate(zip(rows, error_row_labels(name), strict=True)):
            for j, (text, heading) in enumerate(zip(row.cells, headings, strict=True)):
                key = name, f"{block}, {event}", str(j)
                yield Printed(ERROR_TABLES, name, i, j, text, block, event, heading, *key)


def _label(labels: Mapping[str, str]) -> str:
    """A row's label, such as "k = 4". A column that is not headed by a symbol gives just words."""
    return ", ".join(
        f"{heading} = {value}" if len(heading) == 1 and " " not in value else value
        for heading, value in labels.items()
        if heading != "key"
    )


def _small_tables() -> Iterator[Printed]:
    for name in reader.SMALL_TABLES:
        headings, rows = reader.table(name)
        part = SMALL_TABLES if reader.work_of(name) in reader.MOLENAAR else COMPANIONS
        for i, row in enumerate(rows):
            label = _label(row.labels)
            line = row.labels.get("key", label)
            for j, (text, heading) in enumerate(zip(row.cells, headings, strict=True)):
                if text != reader.NOT_PRINTED:
                    yield Printed(part, name, i, j, text, "", label, heading, name, line, heading)


def _terms() -> Iterator[Printed]:
    """The stated error terms."""
    for term in terms.stated():
        in_text = term.table == terms.EXPANSIONS
        label, heading = (
            (f"{term.line}: {term.name}", "terms by order") if in_text else (term.line, term.name)
        )
        key = term.table, term.line, term.name
        yield Printed(
            TERMS, term.table, term.row, term.column, term.printed, "", label, heading, *key
        )


def _text() -> Iterator[Printed]:
    """The numbers in the running text, with a row for each statement at a location."""
    rows: Counter[str] = Counter()
    lines = groupby(reader.records("text"), lambda record: (record["location"], record["key"]))
    for (location, line), group in lines:
        numbers = list(group)
        part = TEXT if reader.work_of(location) in reader.MOLENAAR else COMPANIONS
        row, what = rows[location], numbers[0]["what"]
        for j, number in enumerate(numbers):
            key = "text", line, number["name"]
            yield Printed(part, location, row, j, number["printed"], "", what, number["name"], *key)
        rows[location] += 1


def printed_cells() -> list[Printed]:
    return [*_error_tables(), *_small_tables(), *_terms(), *_text()]
