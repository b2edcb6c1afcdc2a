"""Comparisons of hypergeometric terms, with ties decided exactly."""

from math import perm, prod

from molenaar.distributions import Hypergeometric

_BITS = 64
_SHORT_PRODUCT = 200  # Quicker in integers than by logarithms.
_LONGEST_PRODUCT = 20_000


def compare_terms(d: Hypergeometric, j: int, k: int) -> int:
    """The sign of P[X = j] - P[X = k], for j and k in the support.

    Where a near tie leaves too many factors to multiply, agreement to within N**-8 is a tie.
    """
    # A term is proportional to one over the product of the factorials of its four entries. Sorted,
    # the factorials cancel in pairs, and in a symmetric table they cancel completely.
    entries = (sorted((x, d.n - x, d.r - x, d.N - d.n - d.r + x)) for x in (j, k))
    pairs = list(zip(*entries, strict=True))
    factors = sum(abs(a - b) for a, b in pairs)
    if factors > _SHORT_PRODUCT:
        # In a table that is all but symmetric, two terms can differ by as little as N**-4.
        for bits in (_BITS, _BITS + 8 * d.N.bit_length()):
            ctx = d.context(max(j, k), bits + _BITS)
            difference = d.log_pmf(ctx, j) - d.log_pmf(ctx, k)
            if abs(difference) > ctx.ldexp(1, -bits):
                return 1 if difference > 0 else -1
    if factors > _LONGEST_PRODUCT:
        return 0
    for_j = prod(perm(b, b - a) for a, b in pairs if b > a)
    for_k = prod(perm(a, a - b) for a, b in pairs if a > b)
    return (for_j > for_k) - (for_j < for_k)
