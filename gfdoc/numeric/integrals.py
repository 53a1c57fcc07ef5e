"""Integrals: reads from the tree where an integrand can be singular or oscillate."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from flint import acb, ctx

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import FINE_BITS, Value, ball
from gfdoc.evaluate.features import phases, singular_parts, step_arguments
from gfdoc.evaluate.program import Builder, Compile, Program, Scope, bound, is_closed_form, length_in, series_variables
from gfdoc.formula.catalogue import calls, function_of
from gfdoc.formula.tree import BINDERS, Node, degree, infinity_sign, is_infinite_range
from gfdoc.numeric.methods.estimate import Estimate
from gfdoc.numeric.methods.integrand import Integrand
from gfdoc.numeric.methods.integration import between, to_infinity
from gfdoc.series.calculus import inner_integral

CHEAP = 50  # units of work for a function. Arb's integrator asks for too many values of a dearer one
UNBOUNDED = ("qpochhammer", "factorial2", "harmonic", "chebyshevt", "chebyshevu")  # their cuts are not catalogued


class _Integral:
    def __init__(self, compile: Compile, node: Node, loop: str) -> None:
        self.compile, self.node, self.body, self.name = compile, node, node.args[0], node.text
        self.program = compile.metered(self.body, self.name)
        self.signs = [infinity_sign(end) for end in node.args[1:]]
        self.ends = [compile(end) for end in node.args[1:]]

    def __call__(self, scope: Scope, mode: Mode) -> Value:
        if series_variables(self.node, scope):
            return self.as_series(scope, mode)
        return self.along(scope, mode, *(self.end(scope, mode, side) for side in (0, 1)))

    def end(self, scope: Scope, mode: Mode, side: int) -> Value:
        if self.signs[side]:
            return None
        with ctx.workprec(max(FINE_BITS, ctx.prec) if is_closed_form(self.node.args[1 + side]) else ctx.prec):
            return ball(self.ends[side](scope, mode))

    def along(self, scope: Scope, mode: Mode, a: Value, b: Value) -> Value:
        mode = mode.loosened()
        breaks, steps, phases = (tuple(bound(p, scope, self.name, mode) for p in group) for group in self.features)
        enclosure = bound(self.program, scope, self.name, replace(mode, analytic=True)) if self.enclosable else None
        f = Integrand(bound(self.program, scope, self.name, mode), mode, breaks, steps, phases, enclosure)
        if a is not None and b is not None:
            return between(f, a, b).noted(mode)
        start = next((end for end in (a, b) if end is not None), acb(0))
        upper, lower = (_ray(f, start, sign).noted(mode) if sign else 0 for sign in reversed(self.signs))
        return upper - lower

    def as_series(self, scope: Scope, mode: Mode) -> Value:
        if any(self.signs):
            raise NoSeries("an integral to infinity")
        length = length_in(scope, series_variables(self.node, scope))
        a, b = ends = [Series.lift(end(scope, mode), length) for end in self.ends]
        if series_variables(self.body, scope) or a.symbolic or b.symbolic:
            return inner_integral(self.program, self.name, a, b, scope, mode)
        lower, upper = (
            0 if end.tail().is_zero() else (end.derivative() * self.program(scope | {self.name: end}, mode)).integral()
            for end in ends
        )
        return upper - lower + self.along(scope, mode, ball(a[0]), ball(b[0]))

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
            if self.name in part.free and (
                part.head in ("Piecewise", "Recur", "Implicit") or part.head in BINDERS and not finite
            ):
                return False
        rows = map(function_of, calls(self.body, self.name))
        return all(row.kind in ("analytic", "slow") and row.cost <= CHEAP and row.name not in UNBOUNDED for row in rows)


def _ray(f: Integrand, start: Value, sign: int) -> Estimate:
    """From `start` to sign*oo, parallel to the real axis."""
    height = acb(0, start.imag)
    if sign < 0 or not height.is_zero():
        f = f.substituted(lambda x: height + sign * x, lambda _: sign)
    return to_infinity(f, acb(start.real if sign > 0 else start.real.neg(exact=True)))


BUILDERS: dict[str, Builder] = {"Integral": _Integral}
