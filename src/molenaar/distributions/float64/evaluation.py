"""Takes a caller's numbers or arrays through the float64 routines.

Plain numbers go straight to the routine, and arrays go in batches. A routine answers NaN where it
declines an element. That element is then checked and computed on its own, in exact fractions.
"""

from collections.abc import Callable, Mapping
from functools import partial
from math import nan

import numpy as np

from molenaar.distributions.arguments import Arguments
from molenaar.distributions.columns import REAL_ARGUMENTS
from molenaar.distributions.families import FAMILIES
from molenaar.distributions.float64 import entries, fallback, lanes, quantiles, tails
from molenaar.distributions.float64.compilation import Kernel
from molenaar.parameters import Numbers
from molenaar.typing import FloatArray

PROBABILITY = Kernel(tails.probability, lanes.fill_probabilities)
QUANTILE = Kernel(quantiles.quantile)

_CODES = {
    "poisson": entries.POISSON,
    "binomial": entries.BINOMIAL,
    "hypergeometric": entries.HYPERGEOMETRIC,
}
_BY_NAMES = {frozenset(family.parameter_names): family for family in FAMILIES.values()}
_PLAIN_TYPES = frozenset((int, float, np.int64, np.float64))
_UNUSED = np.full(1, nan)


def probabilities(
    what: int, k: Numbers, parameters: Mapping[str, Numbers], *, patient: bool = False
) -> FloatArray:
    """`what`, one of the codes in `tails`, at k. The names of the parameters choose the family.

    `patient` puts off compiling, as `Kernel.expect` says.
    """
    return _of_family(PROBABILITY, fallback.probability, what, {"k": k}, parameters, patient)


def quantiles_of(what: int, q: Numbers, parameters: Mapping[str, Numbers]) -> FloatArray:
    """The quantiles of the lower or the upper tail, as `what` says."""
    return _of_family(QUANTILE, fallback.quantile, what, {"q": q}, parameters, False)


def _of_family(
    kernel: Kernel,
    declined: Callable[..., float],
    what: int,
    given: dict[str, Numbers],
    parameters: Mapping[str, Numbers],
    patient: bool,
) -> FloatArray:
    family = _BY_NAMES.get(frozenset(parameters))
    if family is None:
        choices = "; ".join(
            f"{', '.join(kind.parameter_names)} for the {name}" for name, kind in FAMILIES.items()
        )
        raise ValueError(f"the parameters must be {choices}; not {', '.join(parameters) or 'none'}")
    for name in family.parameter_names:
        given[name] = parameters[name]
    code = _CODES[family.family]
    return evaluate(kernel, code, what, given, partial(declined, family, what), patient)


def evaluate(
    kernel: Kernel,
    code: int,
    mode: int,
    given: Mapping[str, Numbers],
    declined: Callable[..., float],
    patient: bool = False,
) -> FloatArray:
    """The kernel's values in the broadcast shape of the arguments; a float64 for single numbers.

    `declined` gets the arguments of each element that the kernel cannot do, as they were given.
    """
    if _PLAIN_TYPES.issuperset(map(type, given.values())):
        try:
            floats = [*map(float, given.values()), nan, nan]  # type: ignore[arg-type]
        except OverflowError:
            floats = [nan] * 4
        value = kernel.routine(code, mode, floats[0], floats[1], floats[2], floats[3])
        if value == value:
            return np.float64(value)  # type: ignore[return-value]
    arguments = Arguments(given)
    if arguments.size > 1:
        kernel.expect(arguments.size, patient)
    values = np.empty(arguments.size)
    for batch in arguments.batches():
        # A real parameter is the last one, and is followed by its excess.
        name, last = next(reversed(batch.columns.items()))
        columns = [column.value for column in batch.columns.values()]
        columns += [last.excess if name in REAL_ARGUMENTS else _UNUSED, _UNUSED]
        part = values[batch.part]
        kernel(code, mode, *columns[:4], out=part)
        if np.isnan(part).any() or any(x.misleading.any() for x in batch.columns.values()):
            defined, hard = batch.checked()
            for index in np.flatnonzero(hard | (np.isnan(part) & defined)):
                part[index] = declined(*batch.given(index))
    return values.reshape(arguments.shape)[()]
