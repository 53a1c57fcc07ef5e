"""What is remembered from one term or point to the next must not change a value, nor blur it."""

from random import Random

import pytest
from flint import acb, ctx, fmpq

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.polynomials import q_infinite
from gfdoc.evaluate.compiler import FiniteCompiler
from gfdoc.evaluate.sums import term_program
from gfdoc.formula.parse import parse_expression


def test_remembered_powers_stay_tight_and_follow_their_base_and_precision():
    power = FiniteCompiler()(parse_expression("z**n"), "n")
    for z, precision in ((acb(0.625, 0.625), 64), (acb(0.5, -0.75), 64), (acb(0.5, -0.75), 200)):
        with ctx.workprec(precision):
            last = [power({"z": z, "n": n}, Mode()) for n in range(1000)][-1]
            assert last.overlaps(z**999) and last.rel_accuracy_bits() > precision - 20


@pytest.mark.parametrize("z", [acb(0.5, -0.75), fmpq(-7, 11), 3])
def test_a_power_is_the_same_whatever_powers_came_before(z):
    power, draw, n = FiniteCompiler()(parse_expression("z**n"), "n"), Random(1), 400
    with ctx.workprec(64):
        for _ in range(600):
            n = -n if draw.random() < 0.02 else n + draw.choice((1, 1, 2, 0, -1, 30, -30))
            loose = draw.random() < 0.9
            value = power({"z": z, "n": n}, Mode(loose=loose))
            assert acb(value).overlaps(acb(z) ** n)
            assert loose or type(z) is acb or value == fmpq(z) ** n


def test_a_rounded_coefficient_serves_no_exact_or_finer_term():
    term, scope = term_program(FiniteCompiler(), parse_expression("factorial(n)**2*z**n"), "n"), {"z": 1, "n": 300}
    exact = term(scope, Mode())
    for precision in (64, 200):
        with ctx.workprec(precision):
            rounded = term(scope, Mode(loose=True))
            assert rounded.contains(exact) and rounded.rel_accuracy_bits() > precision - 8
    assert type(exact) is int and term(scope, Mode()) == exact


@pytest.mark.parametrize(("a", "q"), [(fmpq(1, 3), fmpq(1, 2)), (acb(40, 9), acb(0.5, 0.75)), (-2, fmpq(-49, 50))])
def test_an_infinite_q_product_encloses_its_plain_product(a, q):
    with ctx.workprec(400):
        plain = acb(1)
        for k in range(9000):
            plain *= 1 - a * acb(q) ** k
    with ctx.workprec(150):
        found = q_infinite(a, q)
    assert found.overlaps(plain.mid()) and found.rel_accuracy_bits() > 60
