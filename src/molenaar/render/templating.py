"""The Jinja templates, each format with its own escaping."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from pylatexenc.latexencode import RULE_DICT, UnicodeToLatexConversionRule, UnicodeToLatexEncoder

_BEYOND_PYLATEXENC = {
    **{ord(x): f"$_{i}$" for i, x in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{ord(x): f"$^{i}$" for i, x in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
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


@cache
def _environment(html: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("molenaar.render"),
        autoescape=html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"tex": _tex, "md": _markdown, "count": "{:,}".format}
    return environment


def fill(template: str, **values: Any) -> str:
    return _environment(".html" in template).get_template(template).render(**values)
