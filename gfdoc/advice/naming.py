"""Recognise a number."""

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.values import Value, small_rational
from gfdoc.formula.mutations import negated
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import ONE, Node, number
from gfdoc.numeric.compiler import Compiler

FAMILIAR = "1 pi 1/pi sqrt(pi) 1/sqrt(pi) sqrt(2) sqrt(3) I E 1/E pi**2 I*pi log(2) EulerGamma sqrt(2*pi)"
FAMILIAR += " 1/GoldenRatio 1/GoldenRatio**2 (sqrt(2)-1) (3-2*sqrt(2)) (2-sqrt(3))"
CONSTANTS = list(map(parse_expression, FAMILIAR.split()))


def named(value: Value) -> Node | None:
    """The value as a plain fraction of a familiar constant."""
    for constant in CONSTANTS:
        quotient = value / Compiler()(constant)({}, Mode())
        if quotient.imag.contains(0) and (fraction := small_rational(quotient.real, 10**4)):
            whole = constant if abs(fraction) == 1 else number(abs(fraction))
            whole = whole * constant if ONE not in (whole, constant) and whole != constant else whole
            return whole if fraction > 0 else negated(whole)
    return None
