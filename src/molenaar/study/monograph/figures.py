"""The numbers behind the monograph's figures."""

import numpy as np
import pandas as pd

from molenaar import outputs
from molenaar.approximations.catalogue.advice import ADVISED_N, QUICK_POISSON_UP_TO
from molenaar.approximations.catalogue.description import name_of
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.typeset import typeset
from molenaar.distributions import Poisson
from molenaar.expressions import evaluate
from molenaar.grids import ranges
from molenaar.study.events import continuous, contours
from molenaar.typing import Settings

# Figure III.7.1 as its text asks, and as its caption reads; and Figure III.7.2.
_BINOMIAL = {"root": "III.3.20(b=-1/4)", "caption": "III.3.20(b=-1/2)", "bolshev": "lambda_2"}
_POLYNOMIALS = (
    "II.4.23(a=1/2, b=-1/8)",
    "II.4.22(a=0.9, b=-0.2)",
    "II.4.4(gamma=5/8)",
    "II.4.8",
    "II.4.15(c=1/2)",
)
_SUMMARY = ("II.3.1(c=1/2)", "II.3.7(a=1)", "II.3.7(a=3/4)")


def _in_type(label: str) -> str:
    """A formula's name for a title or legend, followed by the formula if it fits one line."""
    case = typeset(approximation(label))[0]
    return str(name_of(label)) + ("" if case.steps else f": ${case.value}$")


@outputs.figure(
    "Summary.1",
    section="figures",
    title="Figure 1 of the summary: three normal approximations",
    caption="""The exact Poisson distribution function and three normal approximations, for five
    values of λ. The original image was not available; the normal-probability scale is
    our choice.""",
    drawing="curves.summary",
    names={label: _in_type(label) for label in _SUMMARY},
)
def summary() -> pd.DataFrame:
    frames = []
    for lam in (0.5, 2, 5, 10, 20):
        tails = Poisson(lam).tails()
        k = np.array([row.k for row in tails])
        curves = {label: approximation(label).cdf(k, lam=lam) for label in _SUMMARY}
        exact = [float(row.lower) for row in tails]
        frames.append(pd.DataFrame({"lam": lam, "k": k, "exact": exact, **curves}))
    return pd.concat(frames)


def _nomogram(low: float, high: float, counts: list[int]) -> pd.DataFrame:
    """The Poisson distribution function at each of `counts`, for λ from `low` to `high`."""
    k, lam = (axis.ravel() for axis in np.meshgrid(counts, np.geomspace(low, high, 200)))
    return pd.DataFrame({"k": k, "lam": lam, "P": continuous.poisson_cdf(k, lam)})


@outputs.figure(
    "II.4.1",
    section="figures",
    title="Figure II.4.1: leading error terms",
    caption="""The polynomials S for which five approximations have the leading error
    φ(ξ) S(ξ)/λ, from equations II.4.25, II.4.24, II.4.2 and II.4.9 and the text. The original
    image was not available.""",
    drawing="curves.polynomials",
    names={label: str(name_of(label)) for label in _POLYNOMIALS},
)
def polynomials() -> pd.DataFrame:
    xi = np.linspace(-3, 3, 241)
    curves = {"xi": xi}
    for label in _POLYNOMIALS:
        f = approximation(label)
        constants = {name: evaluate(text, {}, float) for name, text in f.chosen.items()}
        curves[label] = evaluate(str(f.formula.leading), {"xi": xi, **constants}, float)
    return pd.DataFrame(curves)


@outputs.figure(
    "III.3.1",
    section="figures",
    title="Figure III.3.1: binomial probability paper",
    caption="""Binomial probability paper, on which the arcsine deviate is twice an arc and the
    square-root deviate twice a perpendicular. Drawn from the description in the text,
    for n = 15, p = .15 and k = 8; the original image was not available.""",
    drawing="curves.probability_paper",
)
def probability_paper() -> pd.DataFrame:
    """The points of the figure, on square-root scales."""
    n, p, k = 15, 0.15, 8
    B, F = np.sqrt([n - k, k + 1]), np.sqrt([1 - p, p])
    points = {
        "O": (0, 0), "A": (B @ F) * F, "B": B, "C": np.sqrt(n + 1) * F,
        "D": (B[0], 0), "E": (F[0], 0), "F": F,
    }  # fmt: skip
    return pd.DataFrame([(name, *xy) for name, xy in points.items()], columns=["point", "x", "y"])


@outputs.table(
    "boundaries",
    section="figures",
    title="Where Bolshev's approximation loses its lead",
    caption="""The first p at which the largest absolute error of λ₂ exceeds that of the
    square-root approximation, for both readings of the caption of Figure III.7.1.""",
    folded=False,
)
def boundaries() -> pd.DataFrame:
    """Where Bolshev's approximation first loses its lead, by the largest absolute error."""
    errors = contours.binomial(_BINOMIAL, np.array(ADVISED_N), np.arange(1, 501) / 1000)
    frame = pd.DataFrame({"n": ADVISED_N, "advised in Table III.7.1": QUICK_POISSON_UP_TO})
    for name, heading in (("root", "against k + 3/4"), ("caption", "against k + 1/2")):
        frame[heading] = errors[errors.bolshev > errors[name]].groupby("n").p.min().to_numpy()
    return frame


@outputs.figure(
    "II.1.1",
    section="figures",
    title="Figure II.1.1: Poisson nomogram for small λ",
    caption="""Nomogram of the Poisson distribution function for λ from .01 to 1, with one curve
    for each k. The original image was not available.""",
    drawing="curves.nomogram",
)
def small_nomogram() -> pd.DataFrame:
    return _nomogram(0.01, 1, list(range(6)))


@outputs.figure(
    "II.1.2",
    section="figures",
    title="Figure II.1.2: Poisson nomogram for larger λ",
    caption="""Nomogram of the Poisson distribution function for λ from 1 to 30. The original
    image was not available, so the choice of k is ours.""",
    drawing="curves.nomogram",
)
def large_nomogram() -> pd.DataFrame:
    return _nomogram(1, 30, [*range(11), 12, 14, 16, 18, 20, 25, 30, 35, 40, 45])


@outputs.figure(
    "II.6.1",
    section="figures",
    title="Figure II.6.1: the square root for tails",
    caption="""Contours of the error of II.3.7 with a = 1, Molenaar's advice for tails; negative
    errors are dotted. Only whole k can occur: the markers show k = 0, 1 and 2, and
    nothing lies beyond k = 0. The original image was not available, so the ranges and
    levels are ours.""",
    drawing="contours.poisson",
    formula=_in_type("II.3.7(a=1)"),
    points=True,
    smallest=1e-3,
)
def root_for_tails(settings: Settings) -> pd.DataFrame:
    return contours.poisson("II.3.7(a=1)", settings["poisson"])


@outputs.figure(
    "II.6.2",
    section="figures",
    title="Figure II.6.2: the square root for the middle",
    caption="""Contours of the error of II.3.7 with a = ¾, Molenaar's advice for the middle;
    negative errors are dotted. The original image was not available, so the ranges
    and levels are ours.""",
    drawing="contours.poisson",
    formula=_in_type("II.3.7(a=3/4)"),
    smallest=1e-3,
)
def root_for_middle(settings: Settings) -> pd.DataFrame:
    return contours.poisson("II.3.7(a=3/4)", settings["poisson"])


@outputs.figure(
    "II.6.3",
    section="figures",
    title="Figure II.6.3: the corrected square root",
    caption="""Contours of the error of II.5.10, Molenaar's advice for accurate work; negative
    errors are dotted. The original image was not available, so the ranges and levels
    are ours.""",
    drawing="contours.poisson",
    formula=_in_type("II.5.10"),
    smallest=1e-05,
)
def corrected_root(settings: Settings) -> pd.DataFrame:
    return contours.poisson("II.5.10", settings["poisson"])


@outputs.figure(
    "III.7.2",
    section="figures",
    title="Figure III.7.2: Bolshev's Poisson approximation",
    caption="""Contours of the largest absolute error of Bolshev's Poisson approximation, and the
    boundary above which the square-root approximation is better, for both readings of
    Figure III.7.1. The original image was not available, so the ranges and levels are
    ours.""",
    drawing="contours.bolshev",
)
@outputs.figure(
    "III.7.1",
    section="figures",
    title="Figure III.7.1: the binomial square root",
    caption="""Contours of the largest absolute error of the binomial square-root approximation,
    for both readings of the caption. The original image was not available, so the
    ranges and levels are ours.""",
    drawing="contours.square_root",
)
def binomial_errors(settings: Settings) -> pd.DataFrame:
    grid = settings["binomial"]
    return contours.binomial(
        _BINOMIAL, ranges.floats("n", grid["n"]), ranges.floats("p", grid["p"])
    )
