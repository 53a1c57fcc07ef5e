"""A quick look at a claim at points of our choosing, to tell which conditions its author had in mind."""

from collections.abc import Iterator
from typing import Literal

from flint import ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle, Pole
from gfdoc.arithmetic.values import Value, ball, is_finite, size
from gfdoc.evaluate.program import Scope
from gfdoc.formula.cases import Case, cases
from gfdoc.formula.catalogue import function_of
from gfdoc.formula.claim import Claim
from gfdoc.formula.tree import ONE, RANGES, ZERO, Node, infinity_sign, number, power_bases
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.domain import Domain

Seen = Literal["agree", "both 0", "differ", "pole", "unknown"]

ALLOWANCE, BITS, AGREEMENT = 120_000, 128, 50  # work for one member; its precision; the bits that must agree
NEAR_THE_LIMIT, SLACK = 30, 15  # log2: of how near an O term's variable is, and of the constant in it
COUNTERS = ("n", "N", "m", "M", "r", "k", "j", "l", "ell", "i")  # in the order of their usual size
INDEXED = "stirling1 stirling2 eulerian fibonacci lucas catalan bell subfactorial partition harmonic bernoulli euler"
INDEXED += " prime legendre chebyshevt chebyshevu hermite laguerre assoc_laguerre gegenbauer jacobi polygamma qbinomial"


def integers_of(case: Case) -> list[str]:
    """Limits of sums, indices, and letters that count by custom; unless a condition treats one as continuous."""
    found = set(COUNTERS) - {"r"}
    for node in (node for member in case.members for node in member.walk()):
        if node.head in RANGES or node.head in ("Divisors", "Recur", "Derivative", "EulerOperator", "Coefficient"):
            ends = {"Divisors": node.args, "Recur": node.args[:-1]}.get(
                node.head, node.args[1 : 2 + (node.head in RANGES)]
            )
            found = found.union(*(end.free for end in ends if not end.heads & {"Call"} or "Div" in end.heads))
        elif node.head == "Call" and (node.text in INDEXED.split() or function_of(node).kind == "irregular"):
            found = found.union(
                *(arg.free for arg in node.args[: 1 + node.text.startswith(("stirling", "eulerian", "g"))])
            )
        elif (
            node.head == "Call"
            and node.text in ("factorial", "factorial2", "binomial", "rf", "ff")
            or node.args[:1] == (-ONE,)
        ):
            found |= node.args[-1].free
    parts = [node for condition in case.conditions for node in condition.walk()]
    stated = {node.args[0].text for node in parts if node.head == "In" and node.text == "Integers"}
    continuous = (node.args[0] for node in parts if node.text in ("Abs", "re", "im", "arg", "Reals"))
    found -= {node.text for node in (*continuous, *power_bases(case.members)) if node.head == "Symbol"} - {"n"}
    return sorted((found | stated) & set(case.variables), key=lambda name: ((*COUNTERS, name).index(name), name))


class Probe:
    def __init__(self, claim: Claim) -> None:
        self.cases = cases(claim)
        self.case = case = self.cases[0]
        self.compilers = [Compiler(each.recurrences) for each in self.cases]
        self.domain, self.integers = Domain(case, self.compilers[0]), integers_of(case)
        self.continuous = [name for name in case.variables if name not in self.integers]
        self.integrates = any("Integral" in member.heads for member in case.members)
        self.order = next((node for member in case.members for node in member.walk() if node.head == "O"), None)
        bases = [self.order.args[1]] if self.order and self.order.args[2] == ZERO else list(power_bases(case.members))
        names = [name for name in self.continuous if any(name in base.free for base in bases)]
        self.series = sorted(names, key=lambda name: ("zxtq" + name).index(name))
        self.programs = [
            [[compile.metered(side) for side in _bounds(member)] for member in each.members if member.head != "Digits"]
            for each, compile in zip(self.cases, self.compilers, strict=True)
        ]

    def ordinary_points(self) -> Iterator[list[Scope]]:
        """In groups that differ only in their integers. Those that the stated conditions exclude are left out."""
        count = len(self.integers)
        wholes = [(7, 4, 3, 2), (8, 3, 2, 5), (5, 9, 6, 4)] + [(4, 4, 4, 4)] * self.integrates
        small, tiny = [fmpq(2, 11 + 4 * n) for n in range(9)], [fmpq(1, 97 + 6 * n) for n in range(9)]
        large, whole = [fmpq(37 - 4 * n, 8 - n % 2 * 2 + 1) for n in range(9)], [3, 2, 5, 4, 3, 2, 5, 4, 3]
        seen: list[list[Scope]] = []
        for series, others in ((tiny, large), (tiny, small), (large, small), (large, large), (tiny, whole)):
            values = {x: (series if x in self.series else others)[n % 9] for n, x in enumerate(self.continuous)}
            points = [
                values | dict(zip(self.integers, row * count, strict=False)) for row in wholes[: 9 if count else 1]
            ]
            if (group := [point for point in points if point in self.domain]) and group not in seen:
                seen.append(group)
                yield group

    def __call__(self, point: Scope) -> Seen:
        if self.order:
            name, sign = self.order.args[1].text, infinity_sign(self.order.args[2])
            point = point | {name: sign * 2**NEAR_THE_LIMIT if sign else fmpq(1, 2**NEAR_THE_LIMIT)}
        point = point | dict.fromkeys(self.case.formal, fmpq(1, 997))
        with ctx.workprec(4 * BITS if self.order else BITS):
            seen = {self._compared([self._value(pair, point) for pair in members]) for members in self.programs}
        return next(kind for kind in ("differ", "unknown", "pole", "agree", "both 0") if kind in seen)

    def _value(self, programs: list[Value], point: Scope) -> Value:
        try:
            with meter.allowance(ALLOWANCE * (3 if self.integrates else 1)):
                values = [ball(program(point, Mode())) for program in programs]
        except Obstacle as obstacle:
            return "pole" if isinstance(obstacle, Pole) else "unknown"
        return values[0].union(values[-1]) if all(map(is_finite, values)) else "pole"

    def _compared(self, values: list[Value]) -> Seen:
        numbers = [value for value in values if not isinstance(value, str)]
        gaps = [value - numbers[0] for value in numbers[1:]]
        scale = max((size(value) for value in numbers), default=0)
        if any(not gap.contains(0) and (self.order or size(gap) > scale - AGREEMENT) for gap in gaps):
            return "differ"
        if len(numbers) < len(values):
            return "unknown" if "unknown" in [value for value in values if isinstance(value, str)] else "pole"
        if all(value.contains(0) for value in numbers) and all(member.free for member in self.case.members):
            return "both 0"
        return "agree"


def _bounds(member: Node) -> list[Node]:
    """Two values between which it lies, if it has an O term."""

    def filled(node: Node, constant: int) -> Node:
        return number(constant) * node.args[0] if node.head == "O" else node.map(lambda part: filled(part, constant))

    return [filled(member, sign * 2**SLACK) for sign in (1, -1)] if "O" in member.heads else [member]
