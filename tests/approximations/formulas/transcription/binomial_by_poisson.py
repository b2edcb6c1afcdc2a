"""Section III.6."""

from functools import wraps

from .common import HALF, F, Q, equation, log, mp, sqrt


def usual_rule(k, n, p):
    return p == HALF and k > n / 2


def wider_rule(k, n, p):
    """Rule (a), with k + 1 for k as Table III.7.3 was computed."""
    if Q("0.2") + Q("0.016") * sqrt(n) < p:
        return k + 1 > n / 2
    return usual_rule(k, n, p)


def reversed_by(rule):
    def decorate(function):
        @wraps(function)
        def with_reversal(k, n, p):
            return 1 - function(n - k - 1, n, 1 - p) if rule(k, n, p) else function(k, n, p)

        return with_reversal

    return decorate


def bolshev(k, n, p):
    lam = (2 * n - k) * p / (2 - p)
    return lam, (2 * lam**2 - k * lam - k**2 - 2 * k) / (6 * (2 * n - k) ** 2)


def wise(k, n, p):
    lam = -(n - k / 2) * log(1 - p)
    return lam, k * (k + 2 + lam) / (6 * (2 * n - k) ** 2)


@equation("III.6.1")
@reversed_by(usual_rule)
def poisson_gram_charlier(k, n, p):
    mean = n * p
    return F(mean, k) + p * (k - mean) / 2 * mp.exp(-mean) * mean**k / mp.factorial(k)


@equation("III.6.2")
@reversed_by(usual_rule)
def exact_parameter_expansion(k, n, p):
    second = (8 * n**2 * p**2 - 7 * n * p * k - k**2 - 2 * k) / 24
    return F(n * p * (1 + (n * p - k) / 2 / n + second / n**2), k)


@equation()
@reversed_by(usual_rule)
def lambda_1(k, n, p):
    return F(n * p, k)


@equation()
@reversed_by(usual_rule)
def lambda_2(k, n, p):
    return F(bolshev(k, n, p)[0], k)


@equation()
@reversed_by(wider_rule)
def lambda_3(k, n, p):
    return F(((2 - p / 2) * n - k) * p / (2 - 3 * p / 2), k)


@equation()
@reversed_by(wider_rule)
def lambda_4(k, n, p):
    return F(wise(k, n, p)[0], k)


@equation()
@reversed_by(usual_rule)
def lambda_5(k, n, p):
    return F(((12 - 2 * p) * n - 7 * k) * n * p / ((12 - 8 * p) * n - k + k / n), k)


@equation()
@reversed_by(usual_rule)
def lambda_6(k, n, p):
    return F(-(24 * n**2 - 24 * n * k + 5 * k**2) * log(1 - p) / (24 * n - 12 * k), k)


@equation()
@reversed_by(usual_rule)
def lambda_7(k, n, p):
    lam, correction = bolshev(k, n, p)
    return F(lam * (1 + correction), k)


@equation()
@reversed_by(usual_rule)
def lambda_8(k, n, p):
    lam, correction = wise(k, n, p)
    return F(lam * (1 - correction), k)


@equation()
@reversed_by(usual_rule)
def lambda_9(k, n, p):
    lam, correction = bolshev(k, n, p)
    return F(lam / (1 - correction), k)


@equation()
@reversed_by(usual_rule)
def lambda_10(k, n, p):
    lam, correction = wise(k, n, p)
    return F(lam / (1 + correction), k)
