"""The approximations that the published error tables show, the default wherever none are named."""

from collections.abc import Sequence

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.approximations.formulas import FORMULAS

# The columns of Tables II.6.2, III.7.3 and IV.5.2.
TABULATED = {
    "poisson": (
        "II.5.1(epsilon=0)", "II.5.1(epsilon=0.02)", "II.5.1(epsilon=0.022)", "II.5.3(c=0)",
        "II.5.3(c=1/6)", "II.5.3(c=1/2)", "II.5.11", "II.4.4(gamma=2/3)", "II.4.4(gamma=5/8)",
        "II.4.34(c=1/2)", "II.3.7(a=1)", "II.3.1(c=0)", "II.3.7(a=3/4)", "II.3.1(c=1/2)",
    ),
    "binomial": (
        "III.5.12(epsilon1=0, epsilon2=0)", "III.5.12(epsilon1=0.02, epsilon2=0.02)",
        "III.5.12(epsilon1=0.02, epsilon2=0.13)", "III.5.22", "III.4.22", "III.4.6",
        "III.3.20(b=-1/4)", "III.3.20(b=0)", "III.2.2", "lambda_1", "lambda_2", "lambda_5",
        "lambda_3",
    ),
    "hypergeometric": (
        "IV.2.45", "IV.2.37", "IV.2.38", "IV.2.3", "IV.2.1", "chi_t", "mu", "IV.3.11", "IV.3.9",
        "with_replacement", "IV.4.1", "IV.4.10", "IV.4.9",
    ),
}  # fmt: skip


def with_later(family: str) -> list[str]:
    """The tabulated approximations, and then those that are not Molenaar's, bounds aside."""
    later = (f for f in FORMULAS if f.distribution == family and not f.in_monograph)
    return [*TABULATED[family], *(f.id for f in later if f.bound is None)]


def chosen(family: str, names: Sequence[str | Approximation] | None) -> list[Approximation]:
    """The named approximations, each once, checked to belong to `family`."""
    if names is None:
        names = TABULATED[family]
    formulas = [name if isinstance(name, Approximation) else approximation(name) for name in names]
    if not formulas:
        raise ValueError("approximations must name at least one formula")
    for formula in formulas:
        if formula.formula.distribution != family:
            raise ValueError(
                f"{formula.label} approximates the {formula.formula.distribution} distribution, "
                f"not the {family}"
            )
    return list(dict.fromkeys(formulas))
