"""Simple normal approximations to the Poisson distribution (section II.3)."""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar

normal = registrar("poisson", "normal", order=1)
ALPHA = {"alpha": "0.05"}


@normal(
    "II.3.1",
    title="classical",
    author="classical",
    constants={"c": "1/2"},
    leading="(xi**2 + 6*c - 4)/6",
)
def poisson_type(xp: Arithmetic, k: Real, lam: Real, c: Real) -> Real:
    """The central limit theorem with continuity correction c."""
    return (k + c - lam) / xp.sqrt(lam)


@normal(
    "II.3.3",
    title="gamma type",
    author="classical",
    constants={"d": "0"},
    leading="(-xi**2 + 1 + 3*d)/3",
)
def gamma_type(xp: Arithmetic, k: Real, lam: Real, d: Real) -> Real:
    """The standardised gamma variable."""
    return (k + 1 + d - lam) / xp.sqrt(k + 1)


@normal(
    "II.3.7",
    title="square root",
    author="Freeman and Tukey; Fisher",
    constants={"a": "1", "b": "0"},
    leading="(-xi**2 + 12*(a - b) - 8)/12",
)
def poisson_square_root(xp: Arithmetic, k: Real, lam: Real, a: Real, b: Real) -> Real:
    """The advice for quick work: a = 1 for tails, a = 3/4 for the middle."""
    return 2 * xp.sqrt(k + a) - 2 * xp.sqrt(lam + b)


@normal(
    constants={"a1": "1/2", "a2": "3/2", "b1": "0", "b2": "0"},
    leading="(-xi**2 + 6*(a1 + a2 - b1 - b2) - 8)/12",
)
def split_square_root(
    xp: Arithmetic, k: Real, lam: Real, a1: Real, a2: Real, b1: Real, b2: Real
) -> Real:
    """The mean of two square-root deviates (end of section II.3c)."""
    return (poisson_square_root(xp, k, lam, a1, b1) + poisson_square_root(xp, k, lam, a2, b2)) / 2


@normal("II.3.10", title="tuned square root", constants=ALPHA, leading="(xa**2 - xi**2)/12")
def poisson_square_root_at_alpha(xp: Arithmetic, k: Real, lam: Real, alpha: Real) -> Real:
    """The advice for accuracy near the probabilities alpha and 1 - alpha."""
    xa2 = xp.quantile(alpha) ** 2
    return poisson_square_root(xp, k, lam, (xa2 + 11) / 18, -(xa2 + 2) / 36)


@normal("II.3.11", title="tuned classical", constants=ALPHA, leading="(xi**2 - xa**2)/6")
def poisson_type_at_alpha(xp: Arithmetic, k: Real, lam: Real, alpha: Real) -> Real:
    """Poisson type, tuned to tails of alpha."""
    return poisson_type(xp, k, lam, (4 - xp.quantile(alpha) ** 2) / 6)


@normal("II.3.12", title="tuned gamma type", constants=ALPHA, leading="(xa**2 - xi**2)/3")
def gamma_type_at_alpha(xp: Arithmetic, k: Real, lam: Real, alpha: Real) -> Real:
    """Gamma type, tuned to tails of alpha."""
    return gamma_type(xp, k, lam, (xp.quantile(alpha) ** 2 - 1) / 3)


@normal("II.3.13", title="tuned shifted root", constants=ALPHA, leading="(xa**2 - xi**2)/12")
def shifted_square_root_at_alpha(xp: Arithmetic, k: Real, lam: Real, alpha: Real) -> Real:
    """Square-root type with a = 1, tuned to tails of alpha."""
    return poisson_square_root(xp, k, lam, 1, (4 - xp.quantile(alpha) ** 2) / 12)


def simple(
    xp: Arithmetic, kind: str, k: Real, lam: Real, a: Real, b: Real, c: Real, d: Real
) -> Real:
    """The simple deviate of the named type, from the constants that belong to it."""
    if kind == "poisson":
        return poisson_type(xp, k, lam, c)
    if kind == "gamma":
        return gamma_type(xp, k, lam, d)
    return poisson_square_root(xp, k, lam, a, b)
