"""Relative tail errors (equation I.2.3) against the exact values from mpmath."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.extensions import ExtensionArray

from molenaar.approximations.catalogue.tabulated import chosen
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import Distribution
from molenaar.distributions.precise.precision import DIGITS, bits_for
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.parameters import PARAMETERS
from molenaar.study.events.smaller_tail import upper_is_smaller
from molenaar.typing import Rational


class Event(NamedTuple):
    """X <= k, or X >= k + 1 if `upper`, with its probability."""

    distribution: Distribution
    k: int
    upper: bool
    exact: float


def relative_tail_error(approximate: Any, exact: Any) -> Any:
    """The error of a tail in per cent of the exact one, for arrays or for mpmath's numbers."""
    with np.errstate(all="ignore"):
        return 100 * (approximate - exact) / exact


def events_of(distribution: Distribution) -> list[Event]:
    """The event with the smaller tail, at every k where that is at least .001."""
    bits = bits_for(DIGITS)
    total, sums = distribution.lower_sums(SMALLEST_TAIL, bits)
    resolution = 2 ** (bits - 1)
    return [
        Event(
            distribution,
            k,
            upper_is_smaller(below, total - below, resolution),
            min(below, total - below) / total,
        )
        for k, below in sums
    ]


def error_table(
    distribution: Distribution,
    approximations: Iterable[str | Approximation] | str | Approximation | None = None,
) -> pd.DataFrame:
    """Tabulate the errors of approximations at every k whose smaller tail is at least .001.

    Parameters
    ----------
    distribution : Poisson, Binomial or Hypergeometric
        The distribution whose tails are approximated. Its variance may be up to 1e11.
    approximations : str, Approximation or a list of them, optional
        Labels such as ``"II.3.7(a=1)"``. By default, those of the published tables.

    Returns
    -------
    pandas.DataFrame
        One row for each k and approximation, with the columns of ``errors.parquet``. `tail` says
        whether the event is X <= k ("lower") or X > k ("upper"); `exact` and `approximate` are its
        probability; and `relative_tail_error` is their difference in per cent of `exact`.

    Raises
    ------
    ValueError
        If a label is unknown or belongs to another family, or the variance is too large.

    References
    ----------
    W. Molenaar (1970), Approximations to the Poisson, Binomial and Hypergeometric Distribution
    Functions, Mathematical Centre Tract 31, equation I.2.3.

    Examples
    --------
    >>> from molenaar import Hypergeometric
    >>> errors = error_table(Hypergeometric(n=4, r=100, N=200), ["IV.2.37"])
    >>> round(float(errors.relative_tail_error[0]), 2)
    23.8
    """
    if not isinstance(distribution, Distribution):
        raise ValueError(
            f"distribution must be a Poisson, Binomial or Hypergeometric, not {distribution!r}"
        )
    if isinstance(approximations, str) or not isinstance(approximations, Iterable | None):
        approximations = [approximations]
    formulas = chosen(distribution.family, None if approximations is None else list(approximations))
    return error_frame(events_of(distribution), formulas)


def error_frame(events: Sequence[Event], formulas: Sequence[Approximation]) -> pd.DataFrame:
    """The errors of these formulas at these events of one family, by event and then formula."""
    family = formulas[0].formula.distribution
    # Parameters are converted once for each distribution, which may have a million events.
    places: dict[Distribution, int] = {}
    place = np.array([places.setdefault(e.distribution, len(places)) for e in events], dtype=int)
    columns: dict[str, list[Any]] = {
        name: [getattr(d, name, None) for d in places] for name in PARAMETERS
    }
    k = _array([event.k for event in events])
    upper = np.array([event.upper for event in events], dtype=bool)
    exact = np.array([event.exact for event in events])
    approximate = np.empty((len(events), len(formulas)))
    if events:
        names = events[0].distribution.parameter_names
        given = {name: _array(columns[name])[place] for name in names}
        for column, formula in enumerate(formulas):
            approximate[:, column] = formula.checked_tail(upper, k, given)
    rows = pd.DataFrame(
        {
            "distribution": pd.array([family] * len(events), dtype="string"),
            **{name: _column(name, values)[place] for name, values in columns.items()},
            "k": k,
            "tail": pd.array(np.where(upper, "upper", "lower"), dtype="string"),
            "exact": exact,
        }
    )
    frame = rows.loc[rows.index.repeat(len(formulas))].reset_index(drop=True)
    frame["approximate"] = approximate.ravel()
    frame["approximation"] = pd.array([f.label for f in formulas] * len(events), dtype="string")
    frame["relative_tail_error"] = relative_tail_error(frame["approximate"], frame["exact"])
    return frame


def _array(values: Sequence[Rational]) -> NDArray[np.generic]:
    """The values as int64 or float64, or as exact objects if that would lose what matters."""
    if all(value.denominator == 1 and -(2**63) < value < 2**63 for value in values):
        return np.array(values, dtype=np.int64)
    distinct = set(values)
    if all(1e-100 < value < 2**53 and not 0.999 < value <= 1 for value in distinct):
        return np.array(values, dtype=float)
    return np.array(values, dtype=object)


def _column(name: str, values: Sequence[Rational | None]) -> NDArray[np.generic] | ExtensionArray:
    """A parameter's column in the frame. None stands for a family without that parameter."""
    if name in ("lam", "p"):
        return np.array([np.nan if value is None else float(value) for value in values])
    fits = all(value is None or value < 2**63 for value in values)
    return pd.array(values, dtype="Int64") if fits else np.array(values, dtype=object)
