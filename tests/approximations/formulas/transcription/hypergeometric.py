"""Chapter IV. The scan drops the factor s from τ² and from the variance."""

from functools import wraps

from .common import ALPHA, HALF, QUARTER, F, G, Phi, equation, mp, sqrt, xi_squared


def tau(n, r, N):
    return sqrt((N - n) * n * r * (N - r) / N**3)


def chi_of(k, n, r, N, correction=HALF):
    return (k + correction - n * r / N) / tau(n, r, N)


def fractions(n, r, N):
    """The products mn and rs of the marginal fractions, and (m - n)(s - r)."""
    n, r = n / N, r / N
    m, s = 1 - n, 1 - r
    return m * n, r * s, (m - n) * (s - r)


@equation("IV.2.1")
def u_h(k, n, r, N):
    return Phi((k + HALF - n * r / N) / sqrt((N - n) * n * r * (N - r) / (N**2 * (N - 1))))


@equation("IV.2.3")
def chi(k, n, r, N):
    return Phi(chi_of(k, n, r, N))


@equation("IV.2.5")
def hypergeometric_expansion(k, n, r, N):
    x, t, (mn, rs, skew) = chi_of(k, n, r, N), tau(n, r, N), fractions(n, r, N)
    cubic, linear = 5 - 14 * mn - 14 * rs + 38 * mn * rs, -2 + 2 * mn + 2 * rs + 10 * mn * rs
    return Phi(x + skew * (1 - x**2) / 6 / t + (x**3 * cubic + x * linear) / 72 / t**2)


def chi_for_tails(k, n, r, N):
    return chi_of(k, n, r, N, n / N + r / N - 2 * n * r / N**2)


@equation()
def chi_t(k, n, r, N):
    return Phi(chi_for_tails(k, n, r, N))


@equation()
def u_t(k, n, r, N):
    return Phi(chi_for_tails(k, n, r, N) * sqrt((N - 1) / N))


@equation("IV.2.23")
def hypergeometric_arcsine(k, n, r, N, beta=HALF, gamma=1, delta1=1, delta2=0, epsilon=0):
    angle = mp.asin(sqrt((k + HALF + beta) / (n + gamma))) - mp.asin(sqrt(r / N))
    return Phi(2 * sqrt(n + delta1) * sqrt(N + delta2) / sqrt(N - n + epsilon) * angle)


@equation("IV.2.24")
def hypergeometric_chordal(k, n, r, N, epsilon=None):
    epsilon = -3 * N / (8 * n) if epsilon is None else epsilon
    return Phi(2 / sqrt(N - n + epsilon) * (sqrt((k + 1) * (N - r)) - sqrt((n - k) * r)))


@equation("IV.2.27")
def diagonal_roots(k, n, r, N, beta=HALF, delta=-1):
    falling = sqrt(k + HALF + beta) * sqrt(N - r - n + k + HALF + beta)
    rising = sqrt(n - k - HALF + beta) * sqrt(r - k - HALF + beta)
    return Phi(2 / sqrt(N + delta) * (falling - rising))


@equation("IV.2.37")
def square_root_for_tails(k, n, r, N):
    return Phi(2 / sqrt(N - 1) * (sqrt((k + 1) * (N - n - r + k + 1)) - sqrt((n - k) * (r - k))))


@equation("IV.2.38")
def square_root_for_middle(k, n, r, N):
    falling = (k + 3 * QUARTER) * (N - n - r + k + 3 * QUARTER)
    return Phi(2 / sqrt(N) * (sqrt(falling) - sqrt((n - k - QUARTER) * (r - k - QUARTER))))


@equation()
def diagonal_roots_at_alpha(k, n, r, N, alpha=ALPHA):
    x2 = xi_squared(alpha)
    if 2 * r == N:
        return diagonal_roots(k, n, r, N, (x2 + 2) / 24, (1 - x2) / 6)
    return diagonal_roots(k, n, r, N, (x2 + 2) / 12, 0)


def nicholson(i, n, r, N):
    """The factor of IV.2.41, and v_i. The scan garbles the polynomial in n*."""
    ns, rs = (n + 1) / (N + 2), (r + 1) / (N + 2)
    mean = (n + 1) * rs
    t = sqrt((1 - ns) * (1 - rs) * mean)
    u = (i - mean) / t
    R = 5 * (1 - ns + ns**2) * (1 - rs + rs**2) / 36 / t**2 + 2 / (3 * N + 6)
    return (N + 1) / (N + 2) * mp.exp(R), u - (2 * ns - 1) * (2 * rs - 1) * (u**2 + 2) / 6 / t


@equation("IV.2.41")
def nicholson_interval(k, n, r, N):
    factor, v = nicholson(k + 1, n, r, N)
    return factor * (Phi(v) - Phi(nicholson(0, n, r, N)[1]))


@equation("IV.2.42")
def nicholson_inside(k, n, r, N):
    factor, v = nicholson(k + 1, n, r, N)
    return Phi(factor * v)


@equation("IV.2.43")
def nicholson_outside(k, n, r, N):
    factor, v = nicholson(k + 1, n, r, N)
    return factor * Phi(v)


@equation("IV.2.45")
def chi_improved(k, n, r, N):
    x, t, (mn, _, skew) = chi_of(k, n, r, N), tau(n, r, N), fractions(n, r, N)
    return Phi(x + (x**2 - 1) * (-skew / 6 / t + x * (1 - 3 * mn) / 48 / t**2))


@equation()
def diagonal_roots_variable(k, n, r, N):
    beta, delta = (chi_of(k, n, r, N) ** 2 + 2) / 12, 1.5 - 1 / (2 * fractions(n, r, N)[0])
    return diagonal_roots(k, n, r, N, beta, delta)


def poisson_with(parameter):
    """Reversed for N = 2r as the captions of Tables IV.5.3 to IV.5.6 say. IV.5.2 reads k > n/2."""

    @wraps(parameter)
    def probability(k, n, r, N):
        if 2 * r == N and k >= n / 2:
            return 1 - F(parameter(n - k - 1, n, r, N), n - k - 1)
        return F(parameter(k, n, r, N), k)

    return probability


@equation("IV.3.1")
@poisson_with
def hypergeometric_parameter_expansion(k, n, r, N):
    m = n * r / N
    squares = (1 / n**2 + 1 / r**2) * m * (8 * m**2 - 7 * m * k - k**2 - 2 * k) / 24
    mixed = m * (2 * m**2 - 3 * m * k + k**2 - 2 * m) / (4 * n * r)
    return m + (1 / n + 1 / r) * m * (m - k) / 2 + squares + mixed


@equation()
@poisson_with
def mu(k, n, r, N):
    return n * r / N


@equation()
@poisson_with
def lambda_a(k, n, r, N):
    return (2 * n * r + (n + r) * (n * r / N - k)) / (2 * N)


@equation("IV.3.9")
@poisson_with
def lambda_b(k, n, r, N):
    return (2 * n - k) * (2 * r - k) / (2 * (2 * N - n - r + 1))


@equation("IV.3.11")
@poisson_with
def lambda_c(k, n, r, N):
    m = n * r / N
    return m + (m - k) * (2 * r - n + 10 * m) / (3 * N)


@equation()
def with_replacement(k, n, r, N):
    return G(n, r / N, k)


def M_and_w(k, n, r, N):
    M = 2 * N - n + 1
    return M, (2 * r - k) / M


@equation("IV.4.1")
def wise(k, n, r, N):
    return G(n, M_and_w(k, n, r, N)[1], k)


@equation("IV.4.2")
def wise_three_terms(k, n, r, N):
    """The terms in M^-4 are those of the errata, so they are no second reading of the source."""
    (M, w), x, y = M_and_w(k, n, r, N), k + 2, n - k + 1
    cubic = (n + 1) * n * (n - 1)
    factor = 1 + cubic / 6 / M**2 + (5 * n - 7) * (n + 3) * (n + 2) * cubic / 360 / M**4
    second = (-n + k - 1) * G(n - 2, w, k) + 2 * G(n - 2, w, k - 1) - (k + 2) * G(n - 2, w, k - 2)
    weights = (5 * y**2 + 2 * y, -20 * y - 8, 10 * x * y + 32, -20 * x - 8, 5 * x**2 + 2 * x)
    third = sum(weight * G(n - 4, w, k - j) for j, weight in enumerate(weights))
    corrections = second / 6 / M**2 + (n - 2) * (n - 3) * third / 360 / M**4
    return factor * (G(n, w, k) + n * (n - 1) * corrections)


@equation("IV.4.3")
def wise_two_terms(k, n, r, N):
    M, w = M_and_w(k, n, r, N)
    fewer = -(n - k + 1) * G(n - 2, w, k) + 2 * G(n - 2, w, k - 1) - (k + 2) * G(n - 2, w, k - 2)
    return G(n, w, k) + n * (n - 1) * ((n + 1) * G(n, w, k) + fewer) / 6 / M**2


@equation("IV.4.9")
def wise_delta(k, n, r, N):
    M, w = M_and_w(k, n, r, N)
    bracket = k * (n + 1) * (w - 1 / w) - (n - k - 1) * (n + 1) * (1 - w - 1 / (1 - w))
    bracket += k * (n - k - 1) * (1 / w - 1 / (1 - w))
    return G(n, w + bracket / 6 / M**2, k)


@equation("IV.4.10")
def wise_gamma(k, n, r, N):
    M, w = M_and_w(k, n, r, N)
    return G(n, w + n * (2 * n * r / N - 2 * k - 1) / 3 / M**2, k)


def nearest(x):
    return mp.floor(x + HALF)


@equation("IV.4.11")
def sandiford(k, n, r, N):
    trials = nearest(n * r * (N - 1) / (N * (N - 1) - (N - n) * (N - r)))
    return G(trials, n * r / N / trials, k)


@equation("IV.4.12")
def bolshev_beta(k, n, r, N, rounding="none"):
    m, s = N - n, N - r
    below, above = (N - 1) * (m * s + n * r - N), N * (n + r - 1) - 2 * n * r
    trials = (N - 2) ** 2 * m * n * r * s / (below * above)
    x, at = above / (N * (N - 2)), k - n * (n - 1) * r * (r - 1) / below
    if rounding == "nearest":
        return G(nearest(trials), x, nearest(at))
    if rounding == "linear":
        j = mp.floor(at)
        return (j + 1 - at) * G(nearest(trials), x, j) + (at - j) * G(nearest(trials), x, j + 1)
    if at <= -1 or at >= trials:
        return mp.mpf(at >= trials)  # "Zero probability for values exceeding n***".
    return mp.betainc(trials - at, at + 1, 0, 1 - x, regularized=True)


@equation("IV.4.14")
def ord_two_terms(k, n, r, N):
    p = r / N
    difference = G(n, p, k) - 2 * G(n - 1, p, k - 1) + G(n - 2, p, k - 2)
    return G(n, p, k) - n * (n - 1) * r / (2 * N * (N - r)) * difference


@equation("IV.4.15")
def ord_shifted(k, n, r, N):
    return G(n, r / N + ((n - 1) * r / N - k) / 2 / N, k)
