"""The series engine against slow, obvious arithmetic on lists of fractions."""

from fractions import Fraction
from math import factorial

from hypothesis import given, settings
from hypothesis import strategies as st

from gfdoc.illustrate.expansion import expansion
from gfdoc.notation.series import requests

N = 14
SMALL = st.integers(-3, 3)
ONE = [Fraction(n == 0) for n in range(N)]


def engine(text):
    found = expansion((requests(text, (), False)[0], N))
    assert not isinstance(found, str), found
    return list(found.terms)


def times(a, b):
    return [sum(a[k] * b[n - k] for k in range(n + 1)) for n in range(N)]


def composed(outer, inner):
    total, power = [0] * N, ONE
    for c in outer:
        total, power = [t + c * p for t, p in zip(total, power, strict=True)], times(power, inner)
    return total


def shifted(a, by=1):
    return ([0] * by + a)[:N]


def fixed_point(step):
    a = [Fraction(0)] * N
    for _ in range(N + 1):
        a = step(a)
    return a


@settings(max_examples=25)
@given(SMALL, st.lists(SMALL, min_size=2, max_size=4))
def test_an_algebraic_equation(first, weights):
    polynomial = " + ".join(f"({c})*A(z)**{k}" for k, c in enumerate(weights))
    wanted = fixed_point(lambda a: [first, *composed(weights, a)[:-1]])
    assert engine(f"A(z) = {first} + z*({polynomial})") == wanted


@settings(max_examples=15)
@given(SMALL, SMALL)
def test_an_equation_with_other_arguments(c, d):
    def step(a):
        inside = [c * x + d * (a[n // 2] if n % 2 == 0 else 0) for n, x in enumerate(a)]
        return shifted(composed([Fraction(1, factorial(k)) for k in range(N)], inside))

    assert engine(f"A(z) = z*exp(({c})*A(z) + ({d})*A(z**2))") == fixed_point(step)


@settings(max_examples=15)
@given(SMALL, SMALL)
def test_a_product_and_a_continued_fraction(c, d):
    product, tail = ONE, [0] * N
    for k in range(N, 0, -1):
        product = times(product, [x + (c * k + d) * y for x, y in zip(ONE, shifted(ONE, k), strict=True)])
        tail = [(c * k + d) * x for x in shifted(composed([(-1) ** j for j in range(N)], tail))]
    assert engine(f"Product(1 + ({c}*k + ({d}))*z**k, (k, 1, oo))") == product
    assert engine(f"ContinuedFraction(({c}*k + ({d}))*z, 1, (k, 1, oo))") == tail
