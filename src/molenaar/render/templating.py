"""The Jinja templates, each format with its own escaping."""

import re
from functools import cache
from importlib.resources import files
from typing import Any
from unicodedata import normalize

import yaml
from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup
from pylatexenc.latexencode import RULE_DICT, UnicodeToLatexConversionRule, UnicodeToLatexEncoder

_BEYOND_PYLATEXENC = {
    **{ord(x): f"$_{i}$" for i, x in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{ord(x): f"$^{i}$" for i, x in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{ord(x): normalize("NFKC", x).replace("⁄", "/") for x in "⅓⅔⅙⅚⅛⅜⅝⅞"},
    **{ord("⁻"): "$^-$", ord("√"): r"$\surd$", ord("|"): "$|$", ord("["): "{[}", ord("]"): "{]}"},
}
_TEX = UnicodeToLatexEncoder(
    conversion_rules=[UnicodeToLatexConversionRule(RULE_DICT, _BEYOND_PYLATEXENC), "defaults"],
    unknown_char_policy="unihex",
)


@cache
def _tex(text: str) -> str:
    return text if re.fullmatch(r"[-+.\d]*", text) else _TEX.unicode_to_latex(text)


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_|<&\[\]$~])", r"\\\1", text)


def _mathml(tex: str) -> Markup:
    """The LaTeX is always our own: a user's text reaches it only as checked names and numbers."""
    return Markup(convert(tex).replace("<math ", '<math displaystyle="true" '))


@cache
def environment(html: bool) -> Environment:
    found = Environment(
        loader=PackageLoader("molenaar.render"),
        autoescape=html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    found.filters |= {"tex": _tex, "md": _markdown, "math": _mathml, "count": "{:,}".format}
    return found


def fill(template: str, **values: Any) -> str:
    return environment(".html" in template).get_template(template).render(**values)


@cache
def headings() -> dict[str, str]:
    return yaml.safe_load((files("molenaar.render") / "templates/headings.yaml").read_bytes())
