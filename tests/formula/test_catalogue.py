"""Each function against mpmath, or against SymPy where mpmath lacks it. The cuts are among the points."""

from itertools import product

import mpmath
import pytest
import sympy
from flint import acb, ctx, fmpq
from second_library import from_mpmath, to_mpmath

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import ball, size
from gfdoc.formula.catalogue import FUNCTIONS
from gfdoc.formula.claim import Claim
from gfdoc.formula.parse import parse_expression
from gfdoc.numeric.compiler import Compiler
from gfdoc.render.exports import export

REAL = [fmpq(3, 8), fmpq(-1, 4), fmpq(-21, 8), fmpq(19, 8)]
COMPLEX = [*REAL, acb(0, 2.5), acb(0, -2.5), acb(-1.75, 0.5), acb(2.25, -1.5), acb(-2.5, 2**-30), acb(2.5, -(2**-30))]
PARAMETER, WHOLE = [2, fmpq(3, 4), acb(0.5, 1.25)], [1, 2, 6, 9]
SPECIAL = {
    "LambertW": [COMPLEX, [-1, 0, 2]],
    "hyper": [[[fmpq(1, 4), fmpq(3, 2)], [fmpq(3, 4)], [-3, 2]], [[fmpq(7, 4)]], COMPLEX],
    "polygamma": [[0, 1, 3], COMPLEX],
    "lerchphi": [[fmpq(3, 8), fmpq(-21, 8), fmpq(19, 8), acb(0, 2.5)], [2], [fmpq(3, 4)]],
    "qpochhammer": [PARAMETER, [fmpq(3, 8), acb(0.25, -0.5)], WHOLE],
    "qbinomial": [[6, 9], [0, 2, 6], PARAMETER],
    "binomial": [[*COMPLEX, 6], [0, 2, 7, fmpq(3, 4)]],
    "harmonic": [WHOLE, [2, 3]],
    "divisor_sigma": [WHOLE, [0, 2]],
}


def arguments(row):
    if row.name in SPECIAL:
        return product(*SPECIAL[row.name][: row.arity])
    if row.kind == "step" and row.name != "sign":
        return product(REAL, repeat=row.arity)
    whole = "nkm" if row.name not in ("expint", "factorial") else ""
    columns = [WHOLE if name in whole else PARAMETER for name in row.parameters]
    return product(*columns[:-1], WHOLE if row.parameters[-1] in whole else COMPLEX)


def ours(row, args):
    names = [
        "[" + ", ".join(map(str, x)) + "]" if isinstance(x, list) else name
        for name, x in zip(row.parameters, args, strict=True)
    ]
    program = Compiler()(parse_expression(f"{row.name}({', '.join(names)})"))
    return program(dict(zip(row.parameters, args, strict=True)), Mode())


def theirs(row, args):
    if row.mpmath:
        function = getattr(mpmath, row.mpmath) if isinstance(row.mpmath, str) else row.mpmath
        return from_mpmath(function(*map(to_mpmath, args)))
    names = {}
    exec(export(Claim.parse(f"{row.name}({', '.join(map(str, args))}) == 0"), "SymPy").code, names)
    return from_mpmath(sympy.N(names["equations"][0].lhs.doit(), 50))


@pytest.mark.parametrize("row", FUNCTIONS.values(), ids=lambda row: row.signature)
def test_a_second_library_gives_the_same_values(row):
    with ctx.workprec(200), mpmath.workdps(40):
        for args in arguments(row):
            value = ball(ours(row, args))
            assert size(value - theirs(row, args)) < max(size(value), 0) - 90, args


@pytest.mark.parametrize(
    "row", [r for r in FUNCTIONS.values() if r.series or r.slope or r.equals], ids=lambda row: row.signature
)
def test_a_functions_series_gives_its_value_nearby(row):
    *others, _ = next(arguments(row))
    step, compared = fmpq(1, 2**16), 0
    for centre in (0, fmpq(3, 8), fmpq(19, 8)):
        with ctx.workprec(256):
            try:
                series = ours(row, [*others, Series.of([centre, 1], 12)])
            except NoSeries:
                continue
            total = sum(series[k] * step**k for k in range(series.shift, 8))
            assert size(total - ours(row, [*others, centre + step])) < -90
            compared += 1
    assert compared


def test_the_first_bernoulli_number_is_minus_one_half():
    assert ours(FUNCTIONS["bernoulli", 1], [1]) == fmpq(-1, 2)
