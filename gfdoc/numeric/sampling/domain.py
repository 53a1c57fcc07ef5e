"""The set of points that a claim's conditions allow."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Costly, Obstacle, Pole
from gfdoc.arithmetic.values import NAN, Value, ball, is_zero, size
from gfdoc.evaluate.program import Compile, Program, Scope, is_closed_form, kinds
from gfdoc.formula.cases import Case
from gfdoc.formula.tree import Node, infinity_sign

Kind = Literal["integer", "real", "complex"]

TEST_ALLOWANCE = 20_000  # for a condition that holds a sum or its like
# log2 of distances from a boundary. Within the first, a method may fail to tell convergence from divergence.
# Within the second, an extrapolation may find the value on the boundary, not the one next to it.
MARGIN, BRINK = -5.5, -16


def _conjuncts(node: Node) -> Iterator[Node]:
    if node.head == "And":
        for part in node.args:
            yield from _conjuncts(part)
    else:
        yield node


def _without_infinities(node: Node) -> Node:
    """x < oo says only that x is real."""
    if node.head == "Compare" and any(signs := [infinity_sign(side) for side in node.args]):
        holds = node.text == "!=" or node.text != "==" and (signs[0] < signs[1]) == node.text.startswith("<")
        finite = tuple(side for side, sign in zip(node.args, signs, strict=True) if not sign)
        real = Node("In", finite, "Reals") if finite and node.text != "!=" else Node("True")
        return real if holds else Node("Not", (Node("True"),))
    return node.map(_without_infinities)


def _within_allowance(test: Program, node: Node) -> Program:
    if is_closed_form(node) or not node.free:
        return test

    def run(scope: Scope, mode: Mode) -> Value:
        with meter.allowance(TEST_ALLOWANCE):
            return test(scope, mode)

    return run


class Domain:
    def __init__(self, case: Case, compile: Compile) -> None:
        self.names, self.mode = case.variables, Mode()
        self.conditions = [part for condition in case.conditions for part in _conjuncts(_without_infinities(condition))]
        self.conditions.sort(key=lambda node: (len(node.free), node.head != "In"))
        self._tests = [_within_allowance(compile.metered(node), node) for node in self.conditions]
        self.kinds = {name: self._kind(name) for name in self.names}
        self.comparisons = list(
            dict.fromkeys(n for part in self.conditions for n in part.walk() if n.head == "Compare")
        )
        self._sides = [
            (compile(node.args[0]), compile(node.args[1]))
            for node in self.comparisons
            if node.free <= set(self.names) and any(self.kinds[name] != "integer" for name in node.free)
        ]
        self._orderings = [
            (node, compile.metered(node.args[0]), compile.metered(node.args[1]))
            for node in self.conditions
            if node.head == "Compare" and node.text[0] in "<>" and "step" not in kinds(node) and is_closed_form(node)
        ]
        self.out_of_reach = False  # some condition could not be evaluated

    def _kind(self, name: str) -> Kind:
        stated = [node for node in self.conditions if Node("Symbol", text=name) in node.args]
        if any(node.head == "In" and node.text == "Integers" for node in stated):
            return "integer"
        ordered = any(node.head == "In" or node.head == "Compare" and node.text[0] in "<>" for node in stated)
        return "real" if ordered else "complex"

    @property
    def discrete(self) -> bool:
        return all(kind == "integer" for kind in self.kinds.values())

    def violated(self, point: Scope) -> Node | None:
        """The first condition that fails. One that has no value at the point fails."""
        for node, test in zip(self.conditions, self._tests, strict=True):
            try:
                if not test(point, self.mode):
                    return node
            except Obstacle as obstacle:
                self.out_of_reach |= isinstance(obstacle, Costly) and (not node.free or meter.left < 1000)
                return node
        return None

    def __contains__(self, point: Scope) -> bool:
        return self.violated(point) is None

    def holds_box(self, point: Scope) -> bool | None:
        """For a point whose coordinates are wide balls. None if it may lie across a boundary."""
        sure: bool | None = True
        for node, left, right in self._orderings:
            gap = NAN.real
            with ctx.workprec(64), suppress(Pole):
                gap = ball(left(point, self.mode) - right(point, self.mode)).real * (1 if node.text[0] == "<" else -1)
            if gap > 0:
                return False
            sure = sure if gap < 0 else None
        return sure

    def clearance(self, point: Scope) -> float:
        """log2 of the relative distance to the nearest boundary that the point is not on."""
        return min((distance for distance in self._distances(point) if distance > -100), default=0)

    def is_on_boundary(self, point: Scope) -> bool:
        return any(distance <= -100 for distance in self._distances(point))

    def _distances(self, point: Scope) -> list[float]:
        distances = []
        for left, right in self._sides:
            with ctx.workprec(128), suppress(Obstacle):
                a, b = left(point, self.mode), right(point, self.mode)
                distances.append(size(a - b) - (0 if is_zero(a) or is_zero(b) else max(size(a), size(b))))
        return distances
