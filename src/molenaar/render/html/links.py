"""Links within the report: from an identifier in running text, and from the index."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from markupsafe import Markup, escape

from molenaar.outputs import Shown

_NUMBER = r"(?:I{1,3}|IV|SN)\.\d+(?:\.\d+)?"
_IDENTIFIER = re.compile(rf"\b(?:(Table|Figure|[Ss]ection)s? )?({_NUMBER}|[a-z][a-z0-9]*_\w+)\b")
_CHAPTERS = ("Summary", "I", "II", "III", "IV", "SN", "Slides", "Talens")
_LINK = Markup('<a href="#{}" title="{}">{}</a>')


def chapter_of(location: str) -> str:
    return location.partition(".")[0]


class Links:
    """Turns the identifiers of the report's formulas, tables and figures into links."""

    def __init__(self, formulas: Iterable[Mapping[str, Any]], items: Iterable[Shown]) -> None:
        self.formulas = {key: x for x in formulas for key in (x["id"], *x["aliases"])}
        self.items = {(x.kind, x.name): x for x in items}

    def __call__(self, text: str) -> Markup:
        """The text, escaped, with each formula, table and figure that it names as a link."""
        pieces, done = [], 0
        for match in _IDENTIFIER.finditer(text):
            pieces += [escape(text[done : match.start(2)]), self._link(*match.groups())]
            done = match.end()
        return Markup("").join([*pieces, escape(text[done:])])

    def _link(self, word: str | None, name: str) -> Markup:
        if word and (item := self.items.get((word.lower(), name))):
            return _LINK.format(f"{item.kind}-{name}", item.title, name)
        if not word and (formula := self.formulas.get(name)):
            shown = formula["title"] if name == formula["name"] else name
            return _LINK.format(f"formula-{formula['id']}", formula["title"], shown)
        return escape(name)

    def index(
        self, **lists: Iterable[Mapping[str, Any]]
    ) -> dict[str, dict[str, list[tuple[str, str]]]]:
        """By chapter and identifier, the words and anchor of all that bears that identifier."""
        targets = defaultdict(list)
        for key, formula in self.formulas.items():
            targets[key].append((formula["title"], f"formula-{formula['id']}"))
        for kind, name in self.items:
            if kind != "listing" and chapter_of(name) in _CHAPTERS:
                targets[name].append((kind, f"{kind}-{name}"))
        for word, records in lists.items():
            for record in records:
                targets[record["location"]].append((word, record["anchor"]))
        chapters = defaultdict[str, dict[str, list[tuple[str, str]]]](dict)
        for name in sorted(targets, key=_in_order):
            chapter = chapter_of(name)
            chapters[chapter if chapter in _CHAPTERS else "By name"][name] = targets[name]
        return chapters


def _in_order(name: str) -> tuple[int, list[int | str]]:
    """A key that sorts identifiers as the sources do, with II.4.9 before II.4.10."""
    chapter = chapter_of(name)
    parts = [int(x) if x.isdigit() else x for x in re.split(r"(\d+)", name)]
    return (*_CHAPTERS, chapter).index(chapter), parts
