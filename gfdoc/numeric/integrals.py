"""Integrals: reads from the tree where an integrand can be singular or oscillate."""

from collections.abc import Iterator
from functools import cached_property

from flint import acb, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import FINE_BITS, Value, ball
from gfdoc.evaluate.features import phases, singular_parts, step_arguments
from gfdoc.evaluate.program import Builder, Compile, Program, Scope, bound, is_closed_form, series_variables
from gfdoc.formula.catalogue import calls, function_of
from gfdoc.formula.tree import BINDERS, Node, degree, infinity_sign, is_infinite_range
from gfdoc.numeric.methods.integrand import Integrand
from gfdoc.numeric.methods.integration import between, to_infinity


class _Integral:
    def __init__(self, compile: Compile, node: Node, loop: str) -> None:
        self.compile, self.node, self.body, self.name = compile, node, node.args[0], node.text
        self.program = compile.metered(self.body, self.name)
        self.signs = [infinity_sign(end) for end in node.args[1:]]
        self.ends = [compile(end) for end in node.args[1:]]

    def __call__(self, scope: Scope) -> Value:
        if series_variables(self.node, scope):
            return self.as_series(scope)
        return self.along(scope, *(self.end(scope, side) for side in (0, 1)))

    def end(self, scope: Scope, side: int) -> Value:
        if self.signs[side]:
            return None
        with ctx.workprec(max(FINE_BITS, ctx.prec) if is_closed_form(self.node.args[1 + side]) else ctx.prec):
            return ball(self.ends[side](scope))

    def along(self, scope: Scope, a: Value, b: Value) -> Value:
        parts = (tuple(bound(program, scope, self.name) for program in group) for group in self.features)
        f = Integrand(bound(self.program, scope, self.name), next(parts), next(parts), next(parts), self.enclosable)
        with meter.using(loose=True):
            if a is not None and b is not None:
                return between(f, a, b)
            start = next((end for end in (a, b) if end is not None), acb(0))
            upper, lower = (_ray(f, start, sign) if sign else 0 for sign in reversed(self.signs))
            return upper - lower

    def as_series(self, scope: Scope) -> Value:
        """Only the ends may vary."""
        if any(self.signs) or series_variables(self.body, scope):
            raise NoSeries("an integrand depends on the variable of the series")
        ends = [Series.lift(end(scope)) for end in self.ends]
        lower, upper = (
            0 if end.tail().is_zero() else (self.program(scope | {self.name: end}) * end.derivative()).integral()
            for end in ends
        )
        return upper - lower + self.along(scope, *(ball(end[0]) for end in ends))

    @cached_property
    def features(self) -> list[list[Program]]:
        def usable(nodes: Iterator[Node]) -> list[Program]:
            known = self.node.free | {self.name}
            chosen = (n for n in nodes if self.name in n.free and n.free <= known and is_closed_form(n))
            return [self.compile.metered(node, self.name) for node in dict.fromkeys(chosen)]

        peaks = (n.args[0] for n in self.body.walk() if n.head == "Pow" and degree(n.args[0], self.name) == 1)
        breaks = iter([*singular_parts(self.body), *(peak for peak in peaks if peak.head != "Symbol")])
        return [usable(breaks), usable(step_arguments(self.body)), usable(phases(self.body, self.name))]

    @cached_property
    def enclosable(self) -> bool:
        for part in self.body.walk():
            finite = part.head in ("Sum", "Product") and not is_infinite_range(part)
            if self.name in part.free and (part.head in ("Piecewise", "Recur") or part.head in BINDERS and not finite):
                return False
        rows = map(function_of, calls(self.body, self.name))
        return all(row.kind in ("analytic", "slow") and row.cost <= 50 and row.name not in _UNBOUNDED for row in rows)


_UNBOUNDED = ("qpochhammer", "factorial2", "harmonic", "chebyshevt", "chebyshevu")  # their cuts are not catalogued


def _ray(f: Integrand, start: Value, sign: int) -> Value:
    """From `start` to sign*oo, parallel to the real axis."""
    height = acb(0, start.imag)
    if sign < 0 or not height.is_zero():
        f = f.substituted(lambda x: height + sign * x, lambda _: sign)
    return to_infinity(f, acb(start.real if sign > 0 else start.real.neg(exact=True)))


BUILDERS: dict[str, Builder] = {"Integral": _Integral}
