"""The two ways to write mathematics down: LaTeX, and plain text for a terminal."""

import re
from typing import NamedTuple

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "chi": "χ", "psi": "ψ", "omega": "ω", "phi": "φ", "pi": "π",
}  # fmt: skip
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

# For each operation its LaTeX and its text. The operands go where the %s are.
_FORMS = {
    "brackets": (r"\left(%s\right)", "(%s)"),
    "plain brackets": ("(%s)", "(%s)"),
    "fraction": (r"\frac{%s}{%s}", "%s/%s"),
    "power": ("%s^{%s}", "%s^(%s)"),
    "times": (r" \cdot ", "·"),
    "minus": ("-", "−"),
    "sqrt": (r"\sqrt{%s}", "√%s"),
    "floor": (r"\left\lfloor %s\right\rfloor", "⌊%s⌋"),
    "cbrt": (r"\sqrt[3]{%s}", "∛%s"),
    "abs": (r"\left\lvert %s\right\rvert", "|%s|"),
    "sign": (r"\operatorname{sign}", "sign"),
    "erf": (r"\operatorname{erf}", "erf"),
    "min": (r"\min", "min"),
    "max": (r"\max", "max"),
    "log": (r"\log", "log"),
    "exp": (r"\exp", "exp"),
    "asin": (r"\arcsin", "arcsin"),
    "Phi": (r"\Phi", "Φ"),
    "phi": (r"\varphi", "φ"),
    "quantile": (r"\Phi^{-1}", "Φ⁻¹"),
    "Gamma": (r"\Gamma", "Γ"),
    "T": ("T", "T"),
    "F": ("F_{%s}", "F[%s]"),
    "G": ("G_{%s, %s}", "G[%s, %s]"),
    "I": ("I_{%s}", "I[%s]"),
    "where": (
        r"\begin{cases} %s & \text{if } %s \\ %s & \text{otherwise} \end{cases}",
        "%s if %s, otherwise %s",
    ),
    "and": (r"%s \text{ and } %s", "%s and %s"),
    "or": (r"%s \text{, or } %s", "%s, or %s"),
    "==": ("%s = %s", "%s = %s"),
    "<": (r"%s \lt %s", "%s < %s"),
    ">": (r"%s \gt %s", "%s > %s"),
    "<=": (r"%s \le %s", "%s ≤ %s"),
    ">=": (r"%s \ge %s", "%s ≥ %s"),
}
_SYMBOLS = {
    "xa": (r"\xi_{\alpha}", "ξα"),
    "tau_star": (r"\tau_{*}", "τ*"),
    **{f"{x}_tilde": (rf"\tilde{{{x}}}", f"{x}\N{COMBINING TILDE}") for x in "mnrs"},
    "Phi": (r"\Phi(\xi)", "Φ(ξ)"),
    "phi": (r"\varphi(\xi)", "φ(ξ)"),
}


def _stem_and_index(name: str) -> tuple[str, str]:
    stem = name.rstrip("0123456789")
    return {"lam": "lambda"}.get(stem.rstrip("_"), stem.rstrip("_")), name[len(stem) :]


def is_symbol(name: str) -> bool:
    """Whether it is one letter, Latin or Greek, with at most an index."""
    stem, _ = _stem_and_index(name)
    return len(stem) == 1 or stem in GREEK or name in ("xa", "tau_star")


class Style(NamedTuple):
    """How operations, symbols and brackets are written: in LaTeX, or in plain text."""

    tex: bool

    def form(self, op: str, *operands: str) -> str:
        """Write an operation around operands that are already written."""
        return _FORMS[op][not self.tex] % operands

    def symbol(self, name: str) -> str:
        if name in _SYMBOLS:
            return _SYMBOLS[name][not self.tex]
        stem, index = _stem_and_index(name)
        if not self.tex:
            return GREEK.get(stem, stem) + index.translate(_SUBSCRIPTS)
        if len(stem) > 1:
            word = stem.replace("_", r"\_")
            stem = f"\\{stem}" if stem in GREEK else rf"\mathit{{{word}}}"
        return f"{stem}_{{{index}}}" if index else stem

    def power(self, base: str, exponent: str) -> str:
        if not self.tex and re.fullmatch(r"\d+", exponent):
            return base + exponent.translate(_SUPERSCRIPTS)
        return self.form("power", base, exponent)

    def brackets(self, inside: str) -> str:
        tall = re.search(r"\\(frac|sqrt|left|begin)", inside)
        return self.form("brackets" if tall else "plain brackets", inside)


TEX, TEXT = Style(tex=True), Style(tex=False)
