"""The formulas that get a guarantee, each with its role and a short name."""

from typing import NamedTuple

from molenaar.approximations.advice import advice
from molenaar.approximations.formulas import FORMULAS
from molenaar.distributions import FAMILIES, Binomial, Hypergeometric, Poisson

_CLASSICAL = {
    "poisson": ("II.3.1(c=1/2)",),
    "binomial": ("III.2.2", "lambda_1"),
    "hypergeometric": ("IV.2.1", "IV.2.3", "mu", "with_replacement"),
}
# Between them these meet every branch of the three tables of advice.
_EXAMPLES = (
    Poisson(10),
    Binomial(30, "0.1"),
    Binomial(30, "0.5"),
    Hypergeometric(5, 5, 100),
    Hypergeometric(5, 50, 100),
)
_NAMES = {
    "II.3.1(c=1/2)": "normal",
    "II.3.7(a=1)": "square root, for tails",
    "II.3.7(a=3/4)": "square root, for the middle",
    "II.3.10(alpha=0.05)": "square root, near .05",
    "II.5.10": "corrected square root",
    "III.2.2": "normal",
    "lambda_1": "Poisson with mean np",
    "III.3.20(b=0)": "square root, for tails",
    "III.3.20(b=-1/4)": "square root, for the middle",
    "III.3.20(b=-3/8)": "square root, p near ½",
    "lambda_2": "Bolshev's Poisson",
    "III.3.23(alpha=0.05)": "square root, near .05",
    "III.5.22": "corrected square root",
    "lambda_5": "accurate Poisson",
    "III.5.5": "sign test, p = ½ only",
    "IV.2.1": "normal",
    "IV.2.3": "χ² with correction",
    "mu": "Poisson with the same mean",
    "with_replacement": "binomial with r/N",
    "IV.4.1": "Wise's binomial",
    "IV.4.10": "corrected binomial",
    "IV.2.37": "square root, for tails",
    "IV.2.38": "square root, for the middle",
    "IV.2.45": "corrected χ",
    "IV.3.9": "Poisson, small r/N",
    "IV.3.11": "Poisson, larger r/N",
    "poisson_lugannani_rice": "saddlepoint",
    "temme": "uniform expansion",
    "binomial_lugannani_rice": "saddlepoint",
    "skovgaard": "saddlepoint",
    "peizer": "logarithmic",
    "peizer_refined": "logarithmic, refined",
    "fitted_log": "our fit, logarithmic",
    "fitted_root": "our fit, square roots",
}


class Entry(NamedTuple):
    distribution: str
    approximation: str
    name: str
    role: str


def entries() -> list[Entry]:
    found = []
    for family in FAMILIES:
        advised = (item.label for d in _EXAMPLES if d.family == family for item in advice(d)[1])
        for role, labels in (("classical", _CLASSICAL[family]), ("advised", advised)):
            found += [Entry(family, x, _NAMES.get(x, x), role) for x in dict.fromkeys(labels)]
        found += [
            Entry(family, f.id, _NAMES.get(f.id, f.author), "later")
            for f in FORMULAS
            if f.distribution == family and not f.in_monograph
        ]
    return found
