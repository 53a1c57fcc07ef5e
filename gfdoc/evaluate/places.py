"""The places that a formula names: values of one variable at which it may change its form."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, comb

from flint import acb_poly, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Costly, Obstacle
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value, ball, divide, integer, is_zero, probe, size
from gfdoc.evaluate.features import step_arguments
from gfdoc.evaluate.program import Compile, Program, Scope, bound, is_closed_form, reach_of
from gfdoc.formula.cases import Recurrence
from gfdoc.formula.tree import BINDERS, ONE, RANGES, Node, call, degree, infinity_sign

PAIRS = ("binomial", "ff", "stirling1", "stirling2", "eulerian", "qbinomial", "KroneckerDelta", "Min", "Max", "gcd")
KINKS = ("Abs", "sign", "tanh", "erf", "erfc", "atan")  # the last four are steps with their corners rounded
STEPS = ("floor", "ceiling", "Mod")
GRID = (0, *(1 << bits for bits in (*range(1, 13), *range(16, 68, 4), 128, 256)))  # where a sign is looked at
NEVER = 2**60  # a place this far out cannot be reached
MOST_DEGREE = 30
WINDOW, PERIODS, ORDER = range(150, 250), range(1, 17), 4  # where a pattern is looked for; its differences that vanish


@dataclass(frozen=True)
class Root:
    value: complex
    switch: bool  # a case or a step changes there; else only a factor is 0

    def ahead(self, sign: int) -> int | None:
        """The whole number at or just past it, if it lies in this direction and near the real axis."""
        along = sign * self.value.real
        return min(ceil(along - 1e-9), NEVER) if along > abs(self.value.imag) else None


def parts_of(node: Node, recurrences: Mapping[str, Recurrence], seen: frozenset[str] = frozenset()) -> Iterator[Node]:
    """Its subtrees; those of its recurrences; and those of its inner sums, at each end of their ranges."""
    yield node
    for arg in node.args[node.head in BINDERS :]:
        yield from parts_of(arg, recurrences, seen)
    if node.head == "Recur" and node.text not in seen:
        body = recurrences[node.text].body
        for name, value in zip(recurrences[node.text].parameters, (*node.args[:-1], *node.args[-1].args), strict=True):
            body = body.substitute(name, value)
        yield from parts_of(body, recurrences, seen | {node.text})
    elif node.head in BINDERS:
        ends = node.args[1].args if node.head.endswith("Over") else node.args[1:] * (node.head != "Coefficient")
        ends = tuple(end.args[0] if end.text == "floor" else end for end in ends if not infinity_sign(end))
        for part in dict.fromkeys(parts_of(node.args[0], recurrences, seen)):
            moves = node.text in part.free and node.head in (*RANGES, "SumOver", "ProductOver", "Integral")
            yield from (part.substitute(node.text, end) for end in ends) if moves else [part]


def _watched(part: Node) -> Iterator[tuple[Node, bool]]:
    """Expressions that are 0 at a place, each with whether it is a switch."""
    name = part.text if part.head == "Call" else ""
    if part.head == "Compare" or name in PAIRS:
        yield part.args[0] - part.args[1], True
    elif name in KINKS:
        yield part.args[0], True
    elif name in STEPS:
        yield next(step_arguments(part)) - ONE, True
    elif name == "rf":
        yield part.args[0] + part.args[1], False
    elif part.head in ("Add", "Sub"):
        yield part, False


class Places:
    def __init__(self, compile: Compile, node: Node, name: str) -> None:
        self.name, self.known = name, dict[tuple[int, int], list[Root]]()
        parts = [part for part in dict.fromkeys(parts_of(node, compile.recurrences)) if name in part.free]
        self.watched: list[tuple[Program, bool, int | None, frozenset[str]]] = []
        for part, switch in dict.fromkeys(found for each in parts for found in _watched(each)):
            if name in part.free and part.free <= node.free and reach_of(part, name) == "far":
                polynomial = found if (found := degree(part, name)) and found < MOST_DEGREE else None
                if polynomial or switch:
                    self.watched.append((compile.metered(part, name), switch, polynomial, part.free - {name}))
        steps = (part for part in parts if part.head == "Call" and part.text in STEPS and part.free <= node.free)
        self.steps = {
            step: compile(call("floor", next(step_arguments(step))) if step.text == "Mod" else step)
            for step in steps
            if is_closed_form(step) and reach_of(step, name) == "far"
        }
        self.departures: dict[tuple[Node, int], list[Root]] = {}

    def roots(self, scope: Scope, sign: int = 1, *, thorough: bool = False) -> list[Root]:
        """All those of the polynomial parts; and where the other switches change sign, in this direction.

        A step that holds other variables is too dear to follow at every point, so that takes `thorough`.
        """
        found = []
        for step, program in self.steps.items():
            if (alone := len(step.free) == 1) or thorough:
                if not alone or (step, sign) not in self.departures:
                    self.departures[step, sign] = _departure(bound(program, scope, self.name, Mode()), sign)
                found += self.departures[step, sign]
        for number, (program, switch, polynomial, others) in enumerate(self.watched):
            if (roots := self.known.get((number, sign))) is None:
                at_zero = {other: 0 for other in others if type(scope[other]) is Series}
                f = bound(program, scope | at_zero, self.name, Mode(loose=True))
                roots = [Root(x, switch) for x in (_roots(f, polynomial) if polynomial else _changes(f, sign))]
                if not others:
                    self.known[number, sign] = roots
            found += roots
        return found


def _roots(f: Callable[[Value], Value], degree: int) -> list[complex]:
    try:
        if degree == 1:
            start = f(0)
            found = [] if is_zero(slope := f(1) - start) else [divide(-start, slope)]
        else:
            found = polynomial_roots(Series.lift(f(Series.of([0, 1], MOST_DEGREE)), MOST_DEGREE))
    except Costly:
        raise
    except Obstacle:
        return []
    return [complex(ball(x) if size(x) < 64 else ball(x).sgn() * NEVER) for x in found if ball(x).is_finite()]


def polynomial_roots(polynomial: Series) -> list[Value]:
    """Those that are not 0, roughly unless the coefficients are exact."""
    meter.spend(60 * polynomial.poly.length() ** 2)
    if polynomial.exact:
        return [root for root, _ in polynomial.poly.complex_roots()] if polynomial.poly.length() > 1 else []
    terms = [c.mid() for c in polynomial.poly.coeffs() if c.is_finite()]
    while terms and polynomial.poly[len(terms) - 1].contains(0):
        terms.pop()
    with ctx.workprec(256), suppress(ValueError):
        nudged = [terms[0] * (1 + ball(2) ** -100), *terms[1:]] if terms[1:] else [1]  # Arb wants simple roots
        return [root.mid() for root in acb_poly([ball(c).mid() for c in nudged]).roots(tol=2.0**-60, maxprec=2000)]
    return []


def _changes(f: Callable[[Value], Value], sign: int) -> list[complex]:
    """Where it first and last changes sign. Nowhere if it keeps changing from one integer to the next."""

    def side(n: int) -> int | None:
        try:
            x = probe(f, sign * n, 8)
        except Obstacle:
            meter.spend(1)  # it is the budget that must not pass for a missing value
            return None
        return (x.real > 0) - (x.real < 0) if x.imag.contains(0) else None

    if len({side(2**64 + k) for k in range(32)}) > 1:
        return []
    sides = [(n, seen) for n in GRID if (seen := side(n)) is not None]
    changes = [(low, high, before) for (low, before), (high, after) in pairwise(sides) if before != after]
    found = []
    for low, high, before in dict.fromkeys(changes[:1] + changes[-1:]):
        while high - low > 1 and low < NEVER:
            middle = (low + high) // 2
            low, high = (middle, high) if side(middle) == before else (low, middle)
        found.append(complex(sign * min(high, NEVER)))
    return found


def _departure(step: Callable[[Value], Value], sign: int) -> list[Root]:
    """Where a step leaves a pattern that it keeps at first: floor(n*tanh(5)) is n - 1 up to n = 11013."""
    try:
        values = [integer(step(sign * n), "a step") for n in WINDOW]
    except Obstacle:
        meter.spend(1)  # it is the budget that must not pass for a missing value
        return []
    for period in PERIODS:
        rows = [values]
        for _ in range(ORDER):
            rows.append([after - before for before, after in zip(rows[-1], rows[-1][period:], strict=False)])
        if not any(rows[-1]):
            break
    else:
        return []

    def index(k: int) -> int:
        return sign * (WINDOW[0] + period * k)

    def gap(k: int) -> Value:
        return abs(step(index(k)) - sum(comb(k, j) * row[0] for j, row in enumerate(rows)))

    return [Root(index(int(k.real)), True) for k in _changes(gap, 1)[:1]]
