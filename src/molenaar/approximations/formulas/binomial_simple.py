"""Simple normal approximations to the binomial distribution (section III.3)."""

from molenaar.approximations.arithmetic.protocol import Arithmetic, Real
from molenaar.approximations.formula import registrar
from molenaar.approximations.laws import Law, Normal, Sum

normal = registrar("binomial", "normal", order=1)
ALPHA = {"alpha": "0.05"}
BINOMIAL_TYPE = {"c": "1/2", "d": "0", "delta": "0"}


@normal(
    "III.2.2",
    title="classical",
    aliases=("I.4.2",),
    author="classical",
    leading="(q - p)*(xi**2 - 1)/6",
)
def binomial_classical(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The textbook approximation, with the continuity correction 1/2."""
    return binomial_type(xp, k, n, p, 0.5, 0, 0)


@normal(
    "III.3.1",
    aliases=("III.3.3",),
    author="classical",
    constants=BINOMIAL_TYPE,
    leading="((q - p)*(xi**2 - 1) + 6*c - 3)/6",
)
def binomial_type(xp: Arithmetic, k: Real, n: Real, p: Real, c: Real, d: Real, delta: Real) -> Real:
    """The standardised count with adjustments. Feller's choice is c=q, d=1."""
    return (k + c - n * p) / xp.sqrt((n + d) * p * (1 - p) + delta)


@normal(title="tuned binomial type", constants=ALPHA, leading="(q - p)*(xi**2 - xa**2)/6")
def binomial_type_at_alpha(xp: Arithmetic, k: Real, n: Real, p: Real, alpha: Real) -> Real:
    """III.3.1 with the constants of Tables III.3.2 and III.3.3."""
    xa2 = xp.quantile(alpha) ** 2
    return binomial_type(xp, k, n, p, tuned_c(p, xa2), (7 - xa2) / 18, -(xa2 + 2) / 36)


@normal(title="tuned continuity correction", constants=ALPHA, leading="(q - p)*(xi**2 - xa**2)/6")
def binomial_continuity_at_alpha(xp: Arithmetic, k: Real, n: Real, p: Real, alpha: Real) -> Real:
    """III.3.1 with the continuity correction of Table III.3.2 alone."""
    return binomial_type(xp, k, n, p, tuned_c(p, xp.quantile(alpha) ** 2), 0, 0)


def tuned_c(p: Real, xa2: Real) -> Real:
    """c(p, α) of Table III.3.2, from the square of the fractile ξ_α."""
    return 0.5 + (1 - 2 * p) * (1 - xa2) / 6


@normal("III.3.7", author="classical", leading="(q - p)*(1 - xi**2)/3")
def standardised_beta(xp: Arithmetic, k: Real, n: Real, p: Real) -> Real:
    """The standardised beta variable."""
    return beta_type(xp, k, n, p, 1, 0, 1 - p, 2)


@normal(
    "III.3.8",
    constants={"a": "2/3", "b": "1/3", "c": "q", "d": "-1/3"},
    leading="((q - p)*(-2*xi**2 - 1) + 6*c - 3)/6",
)
def beta_type(
    xp: Arithmetic, k: Real, n: Real, p: Real, a: Real, b: Real, c: Real, d: Real
) -> Real:
    """The beta deviate with adjustments."""
    return (k + c - n * p) * xp.sqrt(n + d) / (xp.sqrt(n - k - b) * xp.sqrt(k + a))


@normal(
    "III.3.14",
    title="arcsine",
    author="Anscombe; Freeman and Tukey",
    constants={"beta": "1/2", "gamma": "1", "delta": "1"},
    leading="((q - p)*(-xi**2 - 2) + 12*beta - 12*gamma*p)/12",
)
def binomial_arcsine(
    xp: Arithmetic, k: Real, n: Real, p: Real, beta: Real, gamma: Real, delta: Real
) -> Real:
    """The variance-stabilising angle."""
    angle = xp.asin(xp.sqrt((k + 0.5 + beta) / (n + gamma))) - xp.asin(xp.sqrt(p))
    return 2 * xp.sqrt(n + delta) * angle


@normal(title="Hald's average", author="Hald")
def hald_average(xp: Arithmetic, k: Real, n: Real, p: Real) -> Law:
    """The mean of the classical and the plain arcsine value (section III.3c)."""
    deviates = binomial_classical(xp, k, n, p), binomial_arcsine(xp, k, n, p, 0, 0, 0)
    return Sum([(0.5, Normal(u)) for u in deviates])


def adjusted_roots(xp: Arithmetic, k: Real, n: Real, p: Real, A: Real, B: Real) -> Real:
    """The deviate of III.5.17, of which every binomial square-root deviate is a case."""
    return 2 * xp.sqrt((k + 1) * (1 - p) + A) - 2 * xp.sqrt((n - k) * p + B)


@normal(
    "III.3.19",
    title="two roots",
    constants={"a": "1", "b": "0"},
    leading="((q - p)*(-xi**2 - 2) + 12*a*q - 12*b*p - 6)/12",
)
def binomial_roots(xp: Arithmetic, k: Real, n: Real, p: Real, a: Real, b: Real) -> Real:
    """III.3.14 with the difference of two angles replaced by its sine."""
    return 2 * xp.sqrt((k + a) * (1 - p)) - 2 * xp.sqrt((n - k + b) * p)


@normal(
    "III.3.20",
    title="square root",
    author="Freeman and Tukey; Molenaar",
    constants={"b": "0"},
    leading="(q - p)*(-xi**2 + 4 + 12*b)/12",
)
def binomial_square_root(xp: Arithmetic, k: Real, n: Real, p: Real, b: Real) -> Real:
    """The advice for quick work: b = 0 for tails, b = -1/4 for the middle."""
    return binomial_roots(xp, k, n, p, 1 + b, b)


@normal(
    "III.3.23", title="tuned square root", constants=ALPHA, leading="(q - p)*(xa**2 - xi**2)/12"
)
def binomial_square_root_at_alpha(xp: Arithmetic, k: Real, n: Real, p: Real, alpha: Real) -> Real:
    """III.3.20 tuned to tails of alpha."""
    return binomial_square_root(xp, k, n, p, (xp.quantile(alpha) ** 2 - 4) / 12)


@normal(
    "III.3.24", title="tuned adjusted roots", constants=ALPHA, leading="(q - p)*(xa**2 - xi**2)/12"
)
def adjusted_roots_at_alpha(xp: Arithmetic, k: Real, n: Real, p: Real, alpha: Real) -> Real:
    """Square roots adjusted so that two error terms vanish at tails of alpha."""
    xa2 = xp.quantile(alpha) ** 2
    A, B = root_adjustment(p, xa2), root_adjustment(1 - p, xa2)
    return adjusted_roots(xp, k, n, p, A, B)


def root_adjustment(p: Real, xa2: Real) -> Real:
    """B(p, α) of III.3.25, from the square of the fractile ξ_α."""
    q = 1 - p
    return (-(p**2) - 7 * q) / 18 + (2 * q - p**2) * xa2 / 36


def simple(
    xp: Arithmetic, kind: str, k: Real, n: Real, p: Real,
    b: Real = 0, c: Real = 0.5, d: Real = 0, delta: Real = 0,
) -> Real:  # fmt: skip
    """The deviate III.3.1 if `kind` is "binomial", else III.3.20: the monograph's BI and SQ."""
    if kind == "binomial":
        return binomial_type(xp, k, n, p, c, d, delta)
    return binomial_square_root(xp, k, n, p, b)
