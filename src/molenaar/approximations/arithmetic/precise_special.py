"""The special functions of the formulas in mpmath, where the library's own fall short."""

from mpmath import MPContext, mpf

_SERIES_RADIUS = 0.125
_GUARD_BITS = 32


def precise_deviance(ctx: MPContext, z: mpf) -> tuple[mpf, mpf]:
    """1 + T(z) and T(z)/(z - 1), for Peizer and Pratt's T(z) = (1 - z² + 2z log z)/(1 - z)²."""
    d = z - 1
    if abs(d) < _SERIES_RADIUS:
        slope = -ctx.hyp2f1(1, 2, 4, -d) / 3
        return 1 + d * slope, slope
    level = 2 * (z * ctx.log(z or 1) / d - 1) / d  # 0 log 0 is 0.
    return level, (level - 1) / d


def precise_beta(ctx: MPContext, a: mpf, b: mpf, x: mpf) -> mpf:
    """I_x(a, b) by its continued fraction (DLMF 8.17.22); mpmath's series stalls at large a, b."""
    if x in (0, 1):
        return x
    if x * (a + b + 2) > a + 1:
        return 1 - _beta_fraction(ctx, b, a, 1 - x)
    return _beta_fraction(ctx, a, b, x)


def _beta_fraction(ctx: MPContext, a: mpf, b: mpf, x: mpf) -> mpf:
    log_beta = ctx.loggamma(a) + ctx.loggamma(b) - ctx.loggamma(a + b)
    front = ctx.exp(a * ctx.log(x) + b * ctx.log1p(-x) - log_beta) / a
    # Fixed-point integers are ten times quicker than mpf. The fraction can be as small as 1/a.
    bits = ctx.prec + _GUARD_BITS + 2 * abs(ctx.mag(a)) + max(0, ctx.mag(b))
    fixed_a, fixed_b, fixed_x = (int(ctx.ldexp(y, bits)) for y in (a, b, x))
    value = _lentz(fixed_a, fixed_b, fixed_x, bits, ctx.prec)
    return front / ctx.ldexp(value, -bits)


def _lentz(a: int, b: int, x: int, bits: int, wanted: int) -> int:
    """The continued fraction to `wanted` bits. Here every number is a multiple of 2**-bits."""
    one = 1 << bits
    value, c, d, m, before = one, one, 0, 0, 0
    while abs(value - before) > value >> wanted:
        before = value
        odd = -(a + m) * (a + b + m) * x // ((a + 2 * m) * (a + 2 * m + one))
        m += one
        even = m * (b - m) * x // ((a + 2 * m - one) * (a + 2 * m))
        for coefficient in (odd, even):
            d = (one << bits) // (one + (coefficient * d >> bits))
            c = one + (coefficient << bits) // c
            value = value * c * d >> 2 * bits
    return value
