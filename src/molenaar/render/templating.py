"""Fills the Jinja templates.

HTML is escaped automatically. LaTeX and Markdown templates must use the filters `tex` and `md`.
"""

import re
from functools import cache
from importlib.resources import files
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
    """Any text, escaped for LaTeX."""
    return text if re.fullmatch(r"[-+.\d]*", text) else _TEX.unicode_to_latex(text)


def _markdown(text: str) -> str:
    """Any text, escaped for Markdown."""
    return re.sub(r"([\\`*_|<&\[\]$~])", r"\\\1", text)


def _mathml(tex: str) -> Markup:
    """LaTeX as MathML, unescaped.

    That is safe because a user's text reaches our LaTeX only as checked names and numbers.
    """
    return Markup(convert(tex).replace("<math ", '<math displaystyle="true" '))


@cache
def environment(html: bool) -> Environment:
    jinja = Environment(
        loader=PackageLoader("molenaar.render"),
        autoescape=html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters |= {"tex": _tex, "md": _markdown, "math": _mathml, "count": "{:,}".format}
    return jinja


def fill(template: str, **values: object) -> str:
    """The text of a template with these values. Those in HTML are escaped."""
    return environment(".html" in template).get_template(template).render(**values)


@cache
def headings() -> dict[str, str]:
    """The words that people see in place of a column's name."""
    return yaml.safe_load((files("molenaar.render") / "templates/headings.yaml").read_bytes())
