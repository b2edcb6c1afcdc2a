"""Mathematics as it is typed or pasted from a paper, respelt so that Python's parser can read it.

Two operators that the text may not contain serve as marks: `~x` is a root sign before x, and
`a @ b` is a product that was written without its `*`, as in 2√λ.
"""

import re
import unicodedata

_VULGAR = "¼-¾⅐-⅞"  # The fractions that are single characters.
_SUPERSCRIPTS = "⁰¹²³⁴-⁹"
_TOKEN = re.compile(
    rf"(?P<power>[⁺⁻]?[{_SUPERSCRIPTS}]+)"
    rf"|(?P<whole>(?<![0-9.])[0-9]+)?(?P<fraction>[{_VULGAR}])"
    r"|(?P<index>(?<=[^\W\d_])[₀-₉]+)"
    r"|[A-Za-z_][A-Za-z0-9_]*|\*\*|.",
    re.DOTALL,
)
_PLAIN = re.compile(r"[\w .,+*/()<>=!-]+", re.ASCII)
_OPERAND_END = re.compile(r"(?<!\band)(?<!\bor)(?<=[\w.)]) *\Z")
_CLOSING = {"(": ")", "[": "]", "{": "}", "⌊": "⌋"}
_SPELLINGS = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}⌋", ")"),
    **{"^": "**", "⌊": " floor(", "≤": "<=", "≥": ">=", "≠": "!="},
    **{"lambda": "lam", "ln": "log", "arcsin": "asin", "λ": "lam", "Φ": "Phi"},
}
ROOT_SIGNS = {"√": "sqrt", "∛": "cbrt"}


class Source:
    """`text` as it was given, and `code`, the same in Python's notation and in ASCII."""

    def __init__(self, text: str) -> None:
        self.text, self.code = text, ""
        self.origins: list[int] = []  # The place in `text` of each character of `code`.
        after_superscript = False
        for token in _TOKEN.finditer(text):
            spelt = self._spelt(token)
            if after_superscript and spelt.startswith("**"):
                raise self.fault(token.start(), "a power of a power needs brackets")
            after_superscript = bool(token["power"]) or (after_superscript and spelt == " ")
            self.code += spelt
            self.origins += [token.start()] * len(spelt)
        self._check_brackets()

    def fault(self, at: int, problem: str) -> ValueError:
        """The error to raise for a problem at this place in `text`."""
        near = " ".join(self.text[at : at + 20].split()) + "…" * (len(self.text) > at + 20)
        return ValueError(f"at character {at + 1}, {near!r}: {problem}")

    def _spelt(self, token: re.Match[str]) -> str:
        if token["power"]:
            return f"**({_in_ascii(token['power'])})"
        if token["fraction"]:
            whole = f"{token['whole']}+" if token["whole"] else ""
            return f"({whole}{_in_ascii(token['fraction'])})"
        if token["index"]:
            return _in_ascii(token["index"])
        if token[0] in ROOT_SIGNS:
            return "@~" if _OPERAND_END.search(self.code) else "~"
        spelt = " " if token[0].isspace() else _SPELLINGS.get(token[0]) or _letter(token[0])
        if not _PLAIN.fullmatch(spelt):
            advice = "; write abs(x)" if token[0] == "|" else ""
            raise self.fault(token.start(), f"{token[0]!r} is not understood{advice}")
        return spelt

    def _check_brackets(self) -> None:
        opened: list[int] = []
        for at, character in enumerate(self.text):
            if character in _CLOSING:
                opened.append(at)
            elif character in _CLOSING.values():
                if not opened:
                    raise self.fault(at, "this bracket closes nothing")
                if character != _CLOSING[opening := self.text[opened.pop()]]:
                    raise self.fault(at, f"this bracket does not match its {opening}")
        if opened:
            raise self.fault(opened[-1], "this bracket is never closed")


def _in_ascii(number: str) -> str:
    """Raised or lowered digits, or a fraction such as ½, in ordinary digits."""
    return "".join(_SPELLINGS.get(x, x) for x in unicodedata.normalize("NFKC", number))


def _letter(token: str) -> str:
    """A mathematical italic as the plain letter, and a small Greek letter as its name."""
    if len(token) > 1 or unicodedata.category(token) not in ("Ll", "Lu"):
        return token
    plain = unicodedata.normalize("NFKC", token)
    if len(plain) > 1:
        return token
    greek = re.fullmatch(r"GREEK SMALL LETTER (\w+)", unicodedata.name(plain, ""))
    return _SPELLINGS.get(plain) or (greek[1].lower() if greek else plain)
