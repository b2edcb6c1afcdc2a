"""`tails.probability` for arrays in compiled code, with the sums of many tails advancing in step.

One sum at a time leaves the processor waiting for each division. Side by side, it does eight with
one instruction. The steps are those of `tails.summed`, so the results have the same bits.
"""

import numpy as np

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.tails import NEGLIGIBLE, begun, finished
from molenaar.typing import FloatArray, IntArray

_LANES = 128
_STEPS_IN_REGISTERS = 4


@compilable
def fill_probabilities(
    family: int,
    what: IntArray,
    k: FloatArray,
    x: FloatArray,
    y: FloatArray,
    z: FloatArray,
    out: FloatArray,
) -> None:
    state = np.empty((7, _LANES))
    elements, directions = np.empty(_LANES, np.int64), np.empty(_LANES, np.bool_)
    width = 0
    for i in range(len(out)):
        out[i], upwards, series = begun(family, what[i], k[i], x[i], y[i], z[i])
        if series[0] >= 0.0:
            for row in range(5):
                state[row, width] = series[row]
            elements[width], directions[width] = i, upwards
            width += 1
        if width == _LANES or i == len(out) - 1:
            totals = _summed(state, width)
            for lane in range(width):
                j = elements[lane]
                out[j] = finished(what[j], directions[lane], out[j], totals[lane])
            width = 0


@compilable
def _summed(state: FloatArray, width: int) -> FloatArray:
    """The sums of the first `width` columns, whose first five rows hold a `tails.Series`."""
    odds, fallings, falls, risings, rises = state[0], state[1], state[2], state[3], state[4]
    terms, totals = state[5], state[6]
    for lane in range(width):
        terms[lane] = totals[lane] = 1.0
    unfinished = width
    while unfinished:
        unfinished = 0
        for lane in range(width):
            falling, fall, rising, rise = fallings[lane], falls[lane], risings[lane], rises[lane]
            term, total = terms[lane], totals[lane]
            for _ in range(_STEPS_IN_REGISTERS):
                # A finished sum adds zeros, so that it does not depend on its neighbours.
                term = (term if term > NEGLIGIBLE else 0.0) * (odds[lane] * falling / rising)
                total += term
                falling, fall, rising, rise = falling - fall, fall - 2.0, rising + rise, rise + 2.0
            fallings[lane], falls[lane], risings[lane], rises[lane] = falling, fall, rising, rise
            terms[lane], totals[lane] = term, total
            unfinished += term > NEGLIGIBLE
    return totals
