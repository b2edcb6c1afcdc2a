"""Reads the LaTeX of a formula as a person would, and evaluates it. It shares no code with it."""

import re

from mpmath import MPContext

mp = MPContext()
mp.dps = 30
TOKEN = re.compile(
    r"\\(?:text|operatorname)\{[^}]*\}|\\sqrt\[3\]|\\(?:begin|end)\{cases\}|\\Phi\^\{-1\}"
    r"|(?:\\tilde\{\w\}|\\mathit\{[\w\\]+\}|\\[a-zA-Z]+|[A-EHJ-Za-z])(?:_\{(?:\d+|\*|\\alpha)\})?"
    r"|\\\\|[\d.]+|\S"
)
FUNCTIONS = {
    r"\Phi": mp.ncdf, r"\varphi": mp.npdf, r"\log": mp.log, r"\exp": mp.exp, r"\arcsin": mp.asin,
    r"\Gamma": mp.gamma, r"\Phi^{-1}": lambda P: mp.sqrt(2) * mp.erfinv(2 * P - 1),
    r"\operatorname{sign}": mp.sign, r"\operatorname{erf}": mp.erf, r"\min": min, r"\max": max,
}  # fmt: skip
INDEXED = {
    "F": lambda lam, k: mp.gammainc(k + 1, lam, regularized=True) if k > -1 else 0,
    "G": lambda n, p, k: (
        0 if k <= -1 else 1 if k >= n else mp.betainc(n - k, k + 1, 0, 1 - p, regularized=True)
    ),
    "I": lambda x, a, b: mp.betainc(a, b, 0, x, regularized=True),
}
RELATIONS = {"=": "__eq__", r"\lt": "__lt__", r"\gt": "__gt__", r"\le": "__le__", r"\ge": "__ge__"}
ENDS = {*"+-)},&", *RELATIONS, r"\\", r"\rfloor", r"\rvert", r"\end{cases}", ""}


class Reader:
    def __init__(self, tex, values, steps):
        self.tokens = [*(x for x in TOKEN.findall(tex) if x not in (r"\left", r"\right")), ""]
        self.values, self.steps = values, steps

    def take(self, *expected):
        assert not expected or self.tokens[0] in expected, self.tokens
        return self.tokens.pop(0)

    def took(self, token):
        return self.tokens[0] == token and bool(self.take())

    def condition(self):
        holds = self.relation()
        while self.took(r"\text{ and }"):
            holds &= self.relation()
        return self.condition() | holds if self.took(r"\text{, or }") else holds

    def relation(self):
        left = self.sum()
        if self.tokens[0] not in RELATIONS:
            return left
        return getattr(left, RELATIONS[self.take()])(self.sum())

    def sum(self):
        total = -self.product() if self.took("-") else self.product()
        while self.tokens[0] in ("+", "-"):
            total += self.product() if self.take() == "+" else -self.product()
        return total

    def product(self):
        value = self.power()
        while self.tokens[0] not in ENDS and not self.tokens[0].startswith(r"\text"):
            assert self.took(r"\cdot") or not self.tokens[0][0].isdigit(), self.tokens
            value *= self.power()
        return value

    def power(self):
        base = self.atom()
        if not self.took("^"):
            return base
        self.take("{")
        exponent = self.exponent()
        return base**exponent

    def exponent(self):
        text = ""
        while not self.took("}"):
            text += self.take()
        numerator, _, denominator = text.partition("/")
        return mp.mpf(numerator) / int(denominator or 1)

    def group(self, opening="{", closing="}"):
        self.take(opening)
        values = [self.sum()]
        while self.took(","):
            values.append(self.sum())
        self.take(closing)
        return values

    def atom(self):
        if self.tokens[0] in ("(", r"\lfloor"):
            if self.tokens[0] == "(":
                return self.group("(", ")")[0]
            return mp.floor(*self.group(r"\lfloor", r"\rfloor"))
        if self.tokens[0] == r"\lvert":
            return abs(*self.group(r"\lvert", r"\rvert"))
        token = self.take()
        if token == r"\pi":
            return +mp.pi
        if token == r"\sqrt[3]":
            (cube,) = self.group()
            return mp.sign(cube) * mp.cbrt(abs(cube))
        if token[0].isdigit():
            return mp.mpf(token)
        if token == r"\frac":
            return self.group()[0] / self.group()[0]
        if token == r"\sqrt":
            return mp.sqrt(*self.group())
        if token in FUNCTIONS:
            return FUNCTIONS[token](*self.group("(", ")"))
        if token in INDEXED:
            self.take("_")
            return mp.mpf(INDEXED[token](*self.group(), *self.group("(", ")")))
        if token == "T" and "T(z)" in self.steps:
            return value_of(self.steps["T(z)"], {"z": self.group("(", ")")[0]})
        if token == r"\begin{cases}":
            return self.cases()
        if token not in self.values:
            self.values[token] = value_of(self.steps[token], self.values, self.steps)
        return mp.mpf(self.values[token])

    def cases(self):
        yes = self.sum()
        self.take("&"), self.take(r"\text{if }")
        holds = self.condition()
        self.take(r"\\")
        no = self.sum()
        self.take("&"), self.take(r"\text{otherwise}"), self.take(r"\end{cases}")
        return yes if holds else no


def value_of(tex, values, steps=()):
    reader = Reader(tex, values, dict(steps))
    value = reader.condition()
    reader.take("")
    return value
