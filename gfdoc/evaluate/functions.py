"""Calls of the catalogue's functions, on numbers and on power series."""

from functools import cache, cached_property

import mpmath
from flint import acb, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import NoSeries, Pole
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.special import by_mpmath
from gfdoc.arithmetic.values import EXACT, NAN, Value, as_integer, ball, is_finite, size
from gfdoc.evaluate.conditions import decided
from gfdoc.evaluate.program import Builder, Compile, Program, Scope
from gfdoc.formula.catalogue import function_of
from gfdoc.formula.catalogue.row import Function
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import INFINITY, ZERO, Node, call, product, symbol

_parse = cache(parse_expression)


def _call(compile: Compile, node: Node, loop: str) -> Program:
    row, arguments = function_of(node), [compile(arg, loop) for arg in node.args]
    if row.kind == "step":
        return decided(row.evaluate, *arguments)
    caller = _Caller(compile, row)
    if row.name == "hyper" and len(node.args[0].args) == len(node.args[1].args) + 1 > 2:
        return _hyper_by_its_series(compile, node, caller, arguments)
    first, last, evaluate = arguments[0], arguments[-1], row.evaluate

    # Whole numbers, as in most terms of a sum, need none of the caller's care.
    def of_one(scope: Scope) -> Value:
        x = first(scope)
        return value if type(x) is int and is_finite(value := evaluate(x)) else caller([x])

    def of_two(scope: Scope) -> Value:
        x, y = first(scope), last(scope)
        return value if type(x) is int is type(y) and is_finite(value := evaluate(x, y)) else caller([x, y])

    return {1: of_one, 2: of_two}.get(len(arguments), lambda scope: caller([argument(scope) for argument in arguments]))


class _Caller:
    def __init__(self, compile: Compile, row: Function) -> None:
        self.compile, self.row = compile, row
        self.cut_place = row.parameters.index("z") if row.cut else 0

    def __call__(self, args: list[Value]) -> Value:
        row = self.row
        if meter.length and not row.generic and Series in map(type, _flat(args)):
            return self.on_series(args)
        if row.cut and type(z := args[self.cut_place]) is acb:
            if (z := row.cut.settle(z)) is NAN:
                return NAN
            args[self.cut_place] = z
        value = row.evaluate(*args)
        return value if is_finite(value) else self.not_finite(args)

    def not_finite(self, args: list[Value]) -> Value:
        if meter.analytic or not all(type(x) in EXACT or type(x) is acb and x.is_exact() for x in _flat(args)):
            return NAN
        if self.row.cost < 100 and max(map(size, args)) < 32:
            raise Pole(f"a singular point of {self.row.name}")
        if not self.row.arb_has_gaps or max(map(size, _flat(args))) > 8 or ctx.prec > 1000:
            return NAN
        with ctx.workprec(3 * ctx.prec):
            value = self.row.evaluate(*args)
        return value if is_finite(value) else by_mpmath(getattr(mpmath, str(self.row.mpmath)), args)

    @cached_property
    def formula(self) -> Program:
        return self.compile.metered(_parse(self.row.equals or self.row.slope))

    def on_series(self, args: list[Value]) -> Value:
        row, z = self.row, args[-1]
        scope = dict(zip(row.parameters, args, strict=True))
        if row.equals:
            try:
                return self.formula(scope)
            except Pole:
                raise NoSeries(f"{row.name} has no power series here") from None
        if Series in map(type, _flat(args[:-1])) or not (row.series or row.slope):
            raise NoSeries(f"{row.name} is not expanded in this argument")
        z = z.trimmed() if z.shift < 0 else z
        if z.shift < 0 or row.cut and row.cut.touches(ball(z[0])):
            raise NoSeries("a branch point or cut")
        if row.series:
            return row.series(*args[:-1], z)
        return (self.formula(scope | {row.parameters[-1]: z}) * z.derivative()).integral() + self([*args[:-1], z[0]])


def _flat(args: list[Value]) -> list[Value]:
    return [*args[0], *args[1], *args[2:]] if args and type(args[0]) is list else args


def _hyper_by_its_series(compile: Compile, node: Node, caller: _Caller, arguments: list[Program]) -> Program:
    """Beyond 2F1, Arb has no method on or near the unit circle, and mpmath's does not test convergence."""
    k = symbol("k@")
    parts = [(call("rf", a, k), bool(side)) for side in (0, 1) for a in node.args[side].args]
    term = product([*parts, (Node("Pow", (node.args[2], k)), False), (call("factorial", k), True)])
    series = compile(Node("Sum", (term, ZERO, INFINITY), k.text))

    def run(scope: Scope) -> Value:
        a, b, z = args = [argument(scope) for argument in arguments]
        plain = Series not in map(type, _flat(args)) and all(
            (as_integer(x) or 0) > 0 or as_integer(x) is None for x in a + b
        )
        if plain and -0.1 < size(z) < 1e-12:
            return series(scope)
        return caller(args)

    return run


BUILDERS: dict[str, Builder] = {"Call": _call}
