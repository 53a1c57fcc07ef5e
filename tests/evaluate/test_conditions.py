"""A ball that lies across a step is decided by more precision, or guessed; a guess must know its limits."""

import pytest
from flint import ctx

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.evaluate.compiler import FiniteCompiler
from gfdoc.formula.parse import parse_expression


def value(text, n, mode):
    with ctx.workprec(200):
        return FiniteCompiler()(parse_expression(text))({"n": n}, mode)


def test_an_exponentially_small_gap_is_resolved():
    mode = Mode()
    assert value("floor(tanh(n))", 1000, mode) == 0 and not mode.notes.estimated


def test_a_gap_beyond_every_precision_gives_no_value():
    with pytest.raises(Costly):
        value("floor(tanh(n))", 10**6, Mode())


@pytest.mark.parametrize("careful", [0, 1])
def test_a_tie_of_logarithms_is_taken_to_be_on_the_step(careful):
    mode = Mode(careful=careful)
    assert value("floor(log(n)/log(10))", 10**30, mode) == 30 and mode.notes.estimated


def test_a_guess_under_an_exponential_bears_out_no_refutation():
    assert value("floor(1 - exp(-n**2))", 100, Mode()) == 1
    with pytest.raises(Costly):
        value("floor(1 - exp(-n**2))", 100, Mode(careful=1))
