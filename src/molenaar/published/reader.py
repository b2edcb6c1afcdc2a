"""Reads the files in `data/`, whose README describes them."""

import csv
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml

_DATA = files("molenaar.published") / "data"
TABLES: dict[str, dict[str, Any]] = yaml.safe_load((_DATA / "tables.yaml").read_bytes())
ERROR_TABLES, SMALL_TABLES = tuple(TABLES["error tables"]), tuple(TABLES["small tables"])
NOT_PRINTED = "n/a"
# The first part of a location, in the order of the sources, and the work that it belongs to.
CHAPTERS = {
    **dict.fromkeys(["Summary", "I", "II", "III", "IV"], "monograph"),
    "SN": "note",
    "Berger": "Berger",
    "Slides": "slides",
    "Talens": "Talens",
}
MOLENAAR = ("monograph", "note")


class Row(NamedTuple):
    """A printed row: the labels to the left of the bar, by heading, and the scanned cells."""

    labels: dict[str, str]
    cells: list[str]  # An empty text is a cell that the scan lost.


class PrintedTable(NamedTuple):
    headings: list[str]
    rows: list[Row]


def work_of(location: str) -> str:
    """The source that a location such as IV.2.37 or Talens.4.1 belongs to."""
    return CHAPTERS[location.partition(".")[0]]


def _lines(name: str) -> list[list[str]]:
    text = (_DATA / f"{name}.tsv").read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def table(name: str) -> PrintedTable:
    """A printed table by its number, as scanned."""
    header, *lines = _lines(name)
    bar = header.index("|")
    rows = [Row(dict(zip(header[:bar], line, strict=False)), line[bar + 1 :]) for line in lines]
    return PrintedTable(header[bar + 1 :], rows)


def records(name: str) -> list[dict[str, str]]:
    """The lines of a file, each by the headings. Fields left off the end of a line are empty."""
    header, *lines = _lines(name)
    padded = (line + [""] * (len(header) - len(line)) for line in lines)
    return [dict(zip(header, line, strict=True)) for line in padded]
