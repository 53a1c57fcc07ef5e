"""The integer variables that the conditions keep within bounds, and every combination of their values."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import inf, prod

from flint import ctx

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.evaluate.program import Compile, Scope, is_closed_form
from gfdoc.formula.tree import Node, degree, signed_terms, symbol

Bounds = dict[str, tuple[float, float]]

ROUNDS = 8  # of passing bounds from one variable to the next
OUTWARDS = 1e-6  # floats are rounded outwards: a point too many is sifted out later, and one too few is lost


class Ranges:
    """The bounds are sure, but need not be tight."""

    def __init__(self, conditions: Sequence[Node], integers: Sequence[str], compile: Compile) -> None:
        self.compile = compile
        everything = dict.fromkeys(integers, (-inf, inf))
        found = everything
        for _ in range(ROUNDS):
            before, found = found, self._narrowed(Node("And", tuple(conditions)), found)
            if found == before:
                break
        self.bounds = {name: (int(lo), int(hi)) for name, (lo, hi) in found.items() if hi - lo < inf}

    @property
    def count(self) -> int:
        return prod(max(0, hi - lo + 1) for lo, hi in self.bounds.values())

    def points(self) -> Iterator[Scope]:
        for number in range(self.count):
            point = {}
            for name, (lo, hi) in reversed(self.bounds.items()):
                number, offset = divmod(number, hi - lo + 1)
                point[name] = lo + offset
            yield dict(reversed(point.items()))

    def _narrowed(self, condition: Node, bounds: Bounds) -> Bounds:
        if condition.head == "And":
            for part in condition.args:
                bounds = self._narrowed(part, bounds)
        elif condition.head == "Or":
            options = [self._narrowed(part, bounds) for part in condition.args]
            bounds = {n: (min(o[n][0] for o in options), max(o[n][1] for o in options)) for n in bounds}
        elif condition.head == "Compare" and condition.free <= set(bounds) and is_closed_form(condition):
            left, right = condition.args
            for part in {"<": [left - right], ">": [right - left], "=": [left - right, right - left]}.get(
                condition.text[0], []
            ):
                with suppress(Obstacle), ctx.workprec(128):
                    for linear in _linear_consequences(part):
                        bounds = self._at_most_zero(linear, bounds)
        return bounds

    def _at_most_zero(self, linear: Node, bounds: Bounds) -> Bounds:
        program, origin = self.compile(linear), dict.fromkeys(linear.free, 0)
        constant = ball(program(origin, Mode()))
        slopes = {name: ball(program(origin | {name: 1}, Mode()) - constant) for name in linear.free}
        if any(size(x) > 40 or not x.imag.is_zero() for x in (constant, *slopes.values())):
            return bounds
        slopes = {name: float(slope.real) for name, slope in slopes.items() if not slope.contains(0)}
        bounds = dict(bounds)
        for name, slope in slopes.items():
            rest = sum(min(c * end for end in bounds[other]) for other, c in slopes.items() if other != name)
            if abs(limit := (-float(constant.real) - rest) / slope) < inf:
                (lo, hi), slack = bounds[name], OUTWARDS * (1 + abs(limit) * 1e-6)
                bounds[name] = (
                    (lo, min(hi, (limit + slack) // 1)) if slope > 0 else (max(lo, -((slack - limit) // 1)), hi)
                )
        return bounds


def _linear_consequences(node: Node) -> Iterator[Node]:
    """Linear expressions that are at most 0 where this one is, given that its variables are integers.

    They come of |x| >= x, |x| >= -x, and x**2 >= |x| for an integer variable.
    """
    options = []
    for sign, term in signed_terms(node):
        even = term.head == "Pow" and term.args[0].head == "Symbol" and term.args[1].text in ("2", "4")
        inside = term.args[0] if sign > 0 and (even or term.head == "Call" and term.text == "Abs") else None
        options.append([term if sign > 0 else -term] if inside is None else [inside, -inside, inside - inside])
    for row in product(*options) if len(options) < 6 else ():
        total = together = sum(row[1:], row[0])
        for name in total.free:
            together = together.substitute(name, symbol("@"))
        if degree(together, "@") == 1:
            yield total
