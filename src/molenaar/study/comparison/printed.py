"""Every printed cell, with the key under which its computed value is found."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from molenaar.parameters import PARAMETERS, block_label
from molenaar.published import reader
from molenaar.study.events.labels import event_label

ERROR_TABLES, SMALL_TABLES, TERMS = "error tables", "small tables", "error terms"
TEXT, COMPANIONS = "running text", "companion sources"


class Printed(NamedTuple):
    part: str
    table: str
    row: int
    column: int
    printed: str
    block: str
    label: str
    heading: str
    source: str  # With `key`, where the computed value is.
    key: str


def error_row_labels(name: str) -> list[tuple[str, str]]:
    """The block and event of each printed row of an error table."""
    labels = []
    for row in reader.table(name).rows:
        parameters = {k: v for k, v in row.labels.items() if k in PARAMETERS}
        event = event_label(row.labels["tail"], int(row.labels["bound"]))
        labels.append((block_label(parameters), event))
    return labels


def _error_tables() -> Iterator[Printed]:
    for name in reader.ERROR_TABLES:
        headings, rows = reader.table(name)
        for i, (row, (block, event)) in enumerate(zip(rows, error_row_labels(name), strict=True)):
            for j, (text, heading) in enumerate(zip(row.cells, headings, strict=True)):
                key = f"{block},{event},{j}"
                yield Printed(ERROR_TABLES, name, i, j, text, block, event, heading, name, key)


def _small_tables() -> Iterator[Printed]:
    for name in reader.SMALL_TABLES:
        headings, rows = reader.table(name)
        part = COMPANIONS if name.startswith("Talens") else SMALL_TABLES
        for i, row in enumerate(rows):
            label = ", ".join(
                f"{key} = {value}" if len(key) == 1 and " " not in value else value
                for key, value in row.labels.items()
            )
            for j, (text, heading) in enumerate(zip(row.cells, headings, strict=True)):
                if text != reader.NOT_PRINTED:
                    yield Printed(part, name, i, j, text, "", label, heading, name, f"{i},{j}")


def _terms() -> Iterator[Printed]:
    labels: dict[tuple[str, int], str] = {}
    for record in reader.records("polynomials"):
        name, i, j = record["table"], int(record["row"]), int(record["column"])
        label = record["approximation"].replace("{}", record["printed"])
        label = labels.setdefault((name, i), label.replace(", v=poisson", ""))
        heading = reader.TABLES[TERMS][name]["headings"][j]
        yield Printed(TERMS, name, i, j, record["printed"], "", label, heading, name, f"{i},{j}")
    for i, record in enumerate(reader.records("expansions")):
        label = f"{record['location']}: {record['approximation']} {record['mode']}".strip()
        text, name = record["printed"], "expansions"
        yield Printed(TERMS, name, i, 0, text, "", label, "terms by order", name, f"{i},0")


def _text() -> Iterator[Printed]:
    rows: Counter[str] = Counter()
    for record in reader.records("text"):
        location, what = record["location"], record["what"]
        part = COMPANIONS if location.startswith(("Slides", "Talens")) else TEXT
        for j, text in enumerate(record["printed"].split()):
            key = f"{record['key']},{j}"
            yield Printed(part, location, rows[location], j, text, "", what, "", "text", key)
        rows[location] += 1


def printed_cells() -> list[Printed]:
    return [*_error_tables(), *_small_tables(), *_terms(), *_text()]
