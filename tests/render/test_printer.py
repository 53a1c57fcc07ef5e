import re

import pytest
import sympy
from flint import ctx, fmpq
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.parsing.latex import parse_latex

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.formula.claim import Claim
from gfdoc.formula.parse import parse_expression
from gfdoc.numeric.compiler import Compiler
from gfdoc.render.display import display_of
from gfdoc.render.latex.printer import Printer

POINT = {"x": fmpq(7, 5), "y": fmpq(3, 11), "k": fmpq(5, 3)}
UNARY = ["-({})", "sqrt({})", "sin({})", "log({})", "exp({})", "factorial({})", "({})**2", "Sum({}, (k, 1, 3))"]
BINARY = [
    "({}) + ({})",
    "({}) - ({})",
    "({})*({})",
    "({})*({})",
    "({})/({})",
    "({})/({})",
    "({})**({})",
    "binomial({}, {})",
]
TREES = st.recursive(
    st.sampled_from([*POINT, "1", "2", "3", "12", "0.5"]),
    lambda inner: (
        st.builds(str.format, st.sampled_from(UNARY), inner)
        | st.builds(str.format, st.sampled_from(BINARY), inner, inner)
    ),
    max_leaves=7,
).map(parse_expression)


def read_back(latex):
    """By SymPy's parser, which lacks upright e and small fractions, and reads x(y) as a function."""
    latex = (
        latex.replace(r"\mathrm{e}", "e").replace("tfrac", "frac").replace(r"{\left(", "(").replace(r"\right)}", ")")
    )
    latex = re.sub(r"(?<![a-z])([xyk])\(", r"\1\\,(", latex.replace(r"\,", " ")).replace(r"\,(", "^{1}(")
    expression = parse_latex(latex)
    values = {sympy.Symbol(name): sympy.Rational(str(value)) for name, value in POINT.items()}
    return complex(expression.doit().subs(values | {sympy.Symbol("e"): sympy.E}).evalf(30))


@settings(max_examples=400)
@given(TREES, st.booleans())
def test_what_is_printed_has_the_value_of_the_tree(tree, inline):
    with ctx.workprec(200), meter.allowance(10_000):
        try:
            values = [ball(Compiler()(part)(POINT, Mode())) for part in tree.walk()]
        except Obstacle:
            values = []
    assume(values and all(size(value) < 12 for value in values))
    latex = Printer(inline=inline)(tree)
    assert read_back(latex) == pytest.approx(complex(values[0]), rel=1e-9, abs=1e-12), latex


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("z + 4*z**2 + z**3", "z+4z^{2}+z^{3}"),
        ("1*z", "z"),
        ("a - (b - c)", "a-(b-c)"),
        ("(-1)**n", "(-1)^{n}"),
        ("2*3**n", r"2\cdot3^{n}"),
        ("rf(z, n)", "(z)_{n}"),
        ("factorial(factorial(n))", "(n!)!"),
        ("bernoulli(n)*(x + 1)", r"B_{n}\cdot(x+1)"),
        ("Dots(Product(z + k, (k, 0, n - 1)), 2)", r"z(z+1)\cdots(z+n-1)"),
        ("1 + mp(t)", r"1\mp t"),
    ],
)
def test_the_look_of_an_expression(text, latex):
    assert Printer()(parse_expression(text)) == latex


def test_conditions_and_remainders_are_stated():
    claim = Claim.parse("a*n == a*n + O(1/n, (n, oo))", ["n in Integers", "n >= 1"])
    line = display_of(claim).in_one_line()
    assert all(part in line for part in (r"\sim", r"n=1,2,3,\ldots", r"a\in\mathbf{C}", "O(1/n)"))
