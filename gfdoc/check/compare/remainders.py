"""Check an O term: the gap between two members, over the size that the O allows, must stay bounded."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice, pairwise
from math import inf, prod
from statistics import linear_regression

from flint import acb, ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode, Notes
from gfdoc.arithmetic.obstacles import Costly, Divergent, Obstacle, Pole
from gfdoc.arithmetic.primes import factorisation, is_prime
from gfdoc.arithmetic.values import FINE_BITS, Value, ball, size
from gfdoc.check.compare.tally import Link, Outcome, Refuted, witness
from gfdoc.evaluate.features import step_arguments
from gfdoc.evaluate.program import Compile, Scope, kinds
from gfdoc.formula.tree import BINDERS, Node, degree, infinity_sign, symbol
from gfdoc.numeric.methods.growth import SCATTER
from gfdoc.numeric.sampling.domain import Domain
from gfdoc.table.verdict import Witness

FAR = (16, 32, 64, 128, 256)  # log2 of the variable, or of its closeness to the point
NEAR = tuple(range(4, 13))
DIRECTIONS = (1, -1, acb(0, 1), acb(0, -1), acb(1, 0.25), acb(-1, 0.75), acb(-1, -0.125), acb(0.5, -1))

# In bits, by which the gap over its allowance may change from one scale to the next.
CREEP = 0.02  # a steady rise that is smaller is a constant being approached
SWING = 0.6  # a few points of a bounded wave may miss its crest by as much
LOGARITHM = 0.45  # each far scale is the square of the last, so that even the square root of a logarithm adds 0.5
LEAP = 8  # no constant factor rises so from one far scale to the next
SETTLING = 0.2  # each near scale doubles the last, so that a next term of n**(-1/4) falls by 0.25
CLEAR_MARGIN = 0.12  # an irregular remainder must fall as n**-0.12, for its noise could hide a logarithm or n**0.05
CLEAR_RISE = 0.45  # and it refutes only if it rises as the square root of n, four times running
PLAINLY = 2  # a reader sees that a gap is too large when it is four times its allowance
IRREGULAR_WORK = 30  # times the usual: it is a sum of thousands of terms, at more points

Path = Callable[[int], Iterator[Scope]]  # the points at each scale


class Remainder:
    def __init__(self, link: Link, members: Sequence[Node], domain: Domain, compile: Compile, notes: Notes) -> None:
        self.link, self.domain, self.mode = link, domain, Mode(loose=True, notes=notes)
        self.weights: list[str] = []
        self.followed: set[str] = set()
        order = next(node for member in link for node in members[member].walk() if node.head == "O")
        self.name, self.towards = order.args[1].text, infinity_sign(order.args[2])
        self.centre = compile(order.args[2])
        sides = [self._weighted(members[member]) for member in link]
        self.irregular = any(_is_irregular(side, self.name) for side in sides)
        self.sides = [compile.remembered(side) for side in sides]

    def _weighted(self, node: Node) -> Node:
        """O(g) becomes weight*g, so that the effect of each O term can be measured."""
        if node.head != "O":
            return node.map(self._weighted)
        self.weights.append(f"O@{len(self.weights)}")
        return symbol(self.weights[-1]) * node.args[0]

    def compare(self, point: Scope, allowance: float) -> Outcome:
        others = {name: value for name, value in point.items() if name != self.name}
        if repr(others) in self.followed:
            return Outcome("repeat")
        outcomes, modest = [], all(size(value) < 3.5 for value in others.values())
        for direction in [self.towards] if self.towards else DIRECTIONS:
            path = self._path(point, direction)
            try:
                if any(path(FAR[-1])):
                    with meter.allowance(allowance * (IRREGULAR_WORK if self.irregular else 1)):
                        outcomes.append(self._along(path, modest))
            except Pole:
                outcomes.append(Outcome("pole"))
            except Costly as error:
                outcomes.append(Outcome("out of reach", str(error)))
            except Obstacle as error:
                outcomes.append(Outcome("alarm" if isinstance(error, Divergent) else "doubt", str(error)))
        nowhere = Outcome("out of reach", f"the conditions keep {self.name} from the limit in the O term")
        worst = next((outcome for outcome in outcomes if outcome.kind != "agree"), outcomes[0] if outcomes else nowhere)
        if worst.kind == "agree":
            self.followed.add(repr(others))
        return worst

    def _path(self, point: Scope, direction: Value) -> Path:
        integer = self.domain.kinds[self.name] == "integer"

        def points(bits: int) -> Iterator[Scope]:
            for offset in SCATTER[:6] if bits >= 32 else _telling(bits) if self.irregular else range(4):
                n = (1 << bits) + (offset if integer else offset * fmpq(11, 8))
                with ctx.workprec(FINE_BITS):
                    x = (
                        direction * n
                        if self.towards
                        else self.centre(point, self.mode) + direction * acb(1 / fmpq(n)).mid()
                    )
                    inside = point | {self.name: x} in self.domain
                if inside:
                    yield point | {self.name: x}

        return points

    def _along(self, path: Path, modest: bool) -> Outcome:
        for scales, enough in ((FAR, 3), (NEAR, 7 if self.irregular else 5)):
            rows, far = {}, scales is FAR
            tried = scales[self.irregular and far :]
            # Of the far scales, one that is needed and may be out of reach goes first.
            order = dict.fromkeys((tried[enough - 1], *tried) if far else tried if modest else ())
            with suppress(Costly), meter.allowance(0.6 * meter.left if far else meter.left):
                for bits in order:
                    if row := [(self._ratio(point, bits), point) for point in path(bits)]:
                        rows[bits] = row
            if len(rows) >= enough:
                self.mode.notes.add(Notes({f"order of the remainder, up to a scale of 2^{max(rows)}"}, estimated=True))
                return self._judge([rows[bits] for bits in sorted(rows)], far, path)
        raise Costly("the remainder could not be followed far enough")

    def _ratio(self, point: Scope, bits: int) -> Value:
        """The gap over its allowance."""
        unweighted = point | dict.fromkeys(self.weights, 0)
        for precision in (128 + 3 * bits, 512 + 16 * bits, 4096 + 64 * bits):
            with ctx.workprec(precision):
                gap = self._gap(unweighted)
                effects = [self._gap(unweighted | {weight: 1}) - gap for weight in self.weights]
                allowance = sum(map(abs, effects[1:]), abs(effects[0]))
                if allowance.is_zero():
                    raise Pole("the O term is 0", infinite=False)
                ratio = gap / (effects[0] if len(effects) == 1 else allowance)
                if allowance.rel_accuracy_bits() > 64 and (ratio.rel_accuracy_bits() > 60 or size(ratio.rad()) < -60):
                    doubled = self._gap(unweighted | {self.weights[0]: 2}) - gap
                    if bits >= NEAR[-1] and size(doubled / effects[0] - 2) > -1:
                        raise Obstacle("an O term that is not small stands inside a function")
                    return acb(0) if ratio.contains(0) else ratio
        raise Costly("the remainder is lost in rounding")

    def _gap(self, scope: Scope) -> Value:
        return ball(self.sides[0](scope, self.mode) - self.sides[1](scope, self.mode))

    def _judge(self, rows: list[list[tuple[Value, Scope]]], far: bool, path: Path) -> Outcome:
        tops = [max(size(ratio) for ratio, _ in row) for row in rows]
        rises = [after - before for before, after in pairwise(tops)]
        steps = [max(size(y - x) for (x, _), (y, _) in zip(a, b, strict=False)) for a, b in pairwise(rows)]
        if tops[-1] == -inf:  # the expansion is exact
            return Outcome("agree")
        if tops[-1] > 1e200:  # too large for a rise to show
            bounded, unbounded = False, True
        elif far:
            bounded = tops[-1] <= max(tops[:-1]) + (CREEP if min(rises) > 0 else SWING) and rises[-1] < LEAP
            unbounded = min(rises[-2:]) > LOGARITHM or rises[-1] > LEAP
        elif self.irregular:
            slope = linear_regression(range(len(tops)), [max(top, -60) for top in tops]).slope
            bounded, unbounded = slope < -CLEAR_MARGIN, min(rises[-4:]) > CLEAR_RISE
        else:
            settling = all(b < a - SETTLING for a, b in pairwise(steps[-3:])) or steps[-1] == -inf
            swinging = max(size(ratio - rows[-1][0][0]) for ratio, _ in rows[-1]) > tops[-1] - 2
            bounded = settling or swinging and tops[-1] <= max(tops[:-1]) + SETTLING
            unabated = all(b > a - CREEP for a, b in pairwise(steps[-3:]))
            unbounded = not swinging and min(rises[-3:]) > SETTLING / 2 and unabated
        if unbounded:
            raise Refuted("the remainder outgrows the O term", self._witness(self._modest(path) or rows[0][0][1]))
        return Outcome("agree") if bounded else Outcome("doubt", "could not tell whether the remainder stays bounded")

    def _modest(self, path: Path) -> Scope | None:
        """The first point of the path at which the gap is plainly more than the O term allows."""
        with suppress(Obstacle):
            points = ((point, bits) for bits in NEAR for point in islice(path(bits), 1))
            return next((point for point, bits in points if size(self._ratio(point, bits)) > PLAINLY), None)
        return None

    def _witness(self, point: Scope) -> Witness:
        """Without the O term."""
        scope = point | dict.fromkeys(self.weights, 0)
        with ctx.workprec(1024), meter.unlimited():
            values = {member: ball(side(scope, self.mode)) for member, side in zip(self.link, self.sides, strict=True)}
            return witness(self.link, point, [values.get(member) for member in range(max(self.link) + 1)])


def _is_irregular(node: Node, name: str) -> bool:
    """Whether it depends on how integers factorise, or adds up the steps of something that is not linear."""
    sums = [part for part in node.walk() if part.head in BINDERS and name in part.free]
    steps = [(step, part.text) for part in sums for step in step_arguments(part.args[0]) if part.text in step.free]
    arithmetic = "irregular" in kinds(node, name).union(*(kinds(part.args[0], part.text) for part in sums))
    return arithmetic or "Divisors" in node.heads or any(degree(step, index) != 1 for step, index in steps)


@cache
def _telling(bits: int) -> list[int]:
    """Offsets from 2**bits, spread over its octave: among them a prime, and the number with the most divisors."""
    low = 1 << bits
    richest = max(range(low + -low % 12, 2 * low, 12), key=lambda n: prod(e + 1 for _, e in factorisation(n)))
    prime = next(n for n in range(low, 2 * low) if is_prime(n))
    return sorted({0, richest - low, prime - low, *(low * k // 13 + k for k in range(1, 12))})
