"""Calls of the catalogue's functions, on numbers and on power series."""

from functools import cache, cached_property

from flint import acb

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import NoSeries, Pole
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import EXACT, NAN, Value, as_integer, ball, is_finite, size
from gfdoc.evaluate.conditions import decided
from gfdoc.evaluate.program import Builder, Compile, Program, Scope
from gfdoc.formula.catalogue import function_of
from gfdoc.formula.catalogue.row import Function
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import INFINITY, ZERO, Node, call, product, symbol

HARD = 100  # a function of this cost may be nan because Arb gives up, and not because it has a pole

_parse = cache(parse_expression)


def _call(compile: Compile, node: Node, loop: str) -> Program:
    row, arguments = function_of(node), [compile(arg, loop) for arg in node.args]
    if row.kind == "step":
        return decided(row.evaluate, node, *arguments)
    caller = _Caller(compile, row)
    if row.name == "hyper" and len(node.args[0].args) == len(node.args[1].args) + 1 > 2:
        return _hyper_at_one(compile, node, caller, arguments)
    first, last, evaluate, modal = arguments[0], arguments[-1], row.evaluate, row.takes_mode

    # Whole numbers, as in most terms of a sum, need none of the caller's care.
    def of_one(scope: Scope, mode: Mode) -> Value:
        x = first(scope, mode)
        if type(x) is int and is_finite(value := evaluate(x, mode=mode) if modal else evaluate(x)):
            return value
        return caller([x], mode)

    def of_two(scope: Scope, mode: Mode) -> Value:
        x, y = first(scope, mode), last(scope, mode)
        if type(x) is int is type(y) and is_finite(value := evaluate(x, y, mode=mode) if modal else evaluate(x, y)):
            return value
        return caller([x, y], mode)

    def of_more(scope: Scope, mode: Mode) -> Value:
        return caller([argument(scope, mode) for argument in arguments], mode)

    return {1: of_one, 2: of_two}.get(len(arguments), of_more)


class _Caller:
    def __init__(self, compile: Compile, row: Function) -> None:
        self.compile, self.row = compile, row
        self.cut_place = row.parameters.index("z") if row.cut else 0

    def __call__(self, args: list[Value], mode: Mode) -> Value:
        row = self.row
        if not row.generic and Series in map(type, _flat(args) if type(args[0]) is list else args):
            return self.on_series(args, mode)
        if row.cut and type(z := args[self.cut_place]) is acb:
            if (z := row.cut.settle(z, mode)) is NAN:
                return NAN
            args[self.cut_place] = z
        value = row.evaluate(*args, mode=mode) if row.takes_mode else row.evaluate(*args)
        if type(value) is not acb or value.is_finite():
            return value
        if not mode.analytic and row.cost < HARD and all(map(_is_plain, args)):
            raise Pole(f"a singular point of {row.name}")
        return NAN

    @cached_property
    def formula(self) -> Program:
        return self.compile.metered(_parse(self.row.equals or self.row.slope))

    def on_series(self, args: list[Value], mode: Mode) -> Value:
        row, z = self.row, args[-1]
        scope = dict(zip(row.parameters, args, strict=True))
        if row.equals:
            try:
                return self.formula(scope, mode)
            except Pole:
                raise NoSeries(f"{row.name} has no power series here") from None
        if row.name == "hyper" and type(z) is Series and z.shift > 0:  # its parameters enter as polynomials do
            return row.evaluate(*args)
        if Series in map(type, _flat(args[:-1])) or not (row.series or row.slope):
            raise NoSeries(f"{row.name} is not expanded in this argument")
        z = z.trimmed() if z.shift < 0 else z
        if z.shift < 0 or row.cut and row.cut.touches(ball(z[0])):
            raise NoSeries("a branch point or cut")
        if row.series:
            return row.series(*args[:-1], z)
        slope = self.formula(scope | {row.parameters[-1]: z}, mode)
        return (z.derivative() * slope).integral() + self([*args[:-1], ball(z[0]) if z.symbolic else z[0]], mode)


def _is_plain(x: Value) -> bool:
    """Neither rounded nor so large that Arb overflows."""
    return (type(x) in EXACT or type(x) is acb and x.is_exact()) and size(x) < 32


def _flat(args: list[Value]) -> list[Value]:
    return [*args[0], *args[1], *args[2:]] if args and type(args[0]) is list else args


def _hyper_at_one(compile: Compile, node: Node, caller: _Caller, arguments: list[Program]) -> Program:
    """Beyond 2F1 there is no formula for the value at 1, so it is the sum of its series."""
    k = symbol("k@")
    parts = [(call("rf", a, k), bool(side)) for side in (0, 1) for a in node.args[side].args]
    term = product([*parts, (Node("Pow", (node.args[2], k)), False), (call("factorial", k), True)])
    series = compile(Node("Sum", (term, ZERO, INFINITY), k.text))

    def run(scope: Scope, mode: Mode) -> Value:
        a, b, z = args = [argument(scope, mode) for argument in arguments]
        endless = all(type(x) is not Series and ((n := as_integer(x)) is None or n > 0) for x in a + b)
        return series(scope, mode) if endless and as_integer(z) == 1 else caller(args, mode)

    return run


BUILDERS: dict[str, Builder] = {"Call": _call}
