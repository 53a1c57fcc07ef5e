"""Conditions and cases."""

from collections.abc import Callable

from flint import ctx

from gfdoc.arithmetic import steps
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Costly, Doubt, Tie
from gfdoc.arithmetic.values import EXACT, FINE_BITS, Value, size
from gfdoc.evaluate.program import Builder, Compile, Program, Scope
from gfdoc.formula.tree import Node

SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}


def decided(step: Callable[..., Value], *arguments: Program) -> Program:
    """A ball across a step is computed again far more finely. If it still lies across, it is taken to be on it."""

    def run(scope: Scope, mode: Mode) -> Value:
        try:
            return step(*[argument(scope, mode) for argument in arguments])
        except Tie:
            coarse = ctx.prec
        with ctx.workprec(max(FINE_BITS, 4 * coarse)):
            try:
                return step(*[argument(scope, mode) for argument in arguments])
            except Tie as tie:
                if size(tie.gap) > -0.7 * coarse:
                    raise Costly("too close to a step to tell") from None
                mode.notes.estimated = True
                return tie.value

    return run


def _compare(compile: Compile, node: Node, loop: str) -> Program:
    a, b = (compile(arg, loop) for arg in node.args)
    signs = SIGNS[node.text]
    equal, order = decided(steps.equal, a, b), decided(steps.order, a, b)
    real = [decided(steps.is_real, side) for side in (a, b)]

    def run(scope: Scope, mode: Mode) -> bool:
        x, y = a(scope, mode), b(scope, mode)
        if type(x) in EXACT and type(y) in EXACT:
            return (x > y) - (x < y) in signs
        if node.text in ("==", "!="):
            return bool(equal(scope, mode)) == (node.text == "==")
        try:
            return steps.is_real(x) and steps.is_real(y) and steps.order(x, y) in signs
        except Tie:
            return real[0](scope, mode) and real[1](scope, mode) and order(scope, mode) in signs

    return run


def _member(compile: Compile, node: Node, loop: str) -> Program:
    test = decided(steps.is_integer if node.text == "Integers" else steps.is_real, compile(node.args[0], loop))
    return test if node.head == "In" else lambda scope, mode: not test(scope, mode)


def _connective(compile: Compile, node: Node, loop: str) -> Program:
    parts = [compile(arg, loop) for arg in node.args]
    if node.head == "Not":
        return lambda scope, mode: not parts[0](scope, mode)
    decisive = node.head == "Or"

    def run(scope: Scope, mode: Mode) -> bool:
        for part in parts:  # `any` would cost more than a test of an index does
            if bool(part(scope, mode)) is decisive:
                return decisive
        return not decisive

    return run


def _piecewise(compile: Compile, node: Node, loop: str) -> Program:
    parts = [compile(arg, loop) for arg in node.args]
    cases = list(zip(parts[::2], parts[1::2], strict=True))

    def run(scope: Scope, mode: Mode) -> Value:
        for value, applies in cases:
            if applies(scope, mode):
                return value(scope, mode)
        raise Doubt("no case of a Piecewise or a definition applies")

    return run


BUILDERS: dict[str, Builder] = {"Compare": _compare, "In": _member, "NotIn": _member, "Piecewise": _piecewise}
BUILDERS |= dict.fromkeys(["And", "Or", "Not", "True"], _connective)
