"""A finite sum that is a polynomial: a row of a triangle, say. Its coefficients serve again at every point."""

from flint import acb, acb_poly, fmpq, fmpq_poly, fmpz_poly

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Pole
from gfdoc.arithmetic.values import EXACT, Value, ball, simplest
from gfdoc.evaluate.features import common_ratio
from gfdoc.evaluate.program import Compile, Program, Scope, bound
from gfdoc.formula.tree import Node, factors, product

SHORTEST, LONGEST = 8, 1024
MOST_KEPT = 2048


class Rows:
    def __init__(self, compile: Compile, node: Node, coefficient: Program, rest: Node, ratio: Node) -> None:
        self.index, self.coefficient = node.text, coefficient
        self.names = sorted(name for name in node.free if "@" in name)
        self.rest, self.ratio = compile.metered(rest), compile.metered(ratio)
        self.known: dict[tuple[int, ...], Value] = {}

    @staticmethod
    def split(node: Node) -> tuple[Node, Node, Node] | None:
        """The factors that hold only bound variables, the others, and their common ratio."""
        parts = factors(node.args[0])
        rest = [part for part in parts if any("@" not in name for name in part[0].free)]
        ratio = common_ratio([part for part in rest if node.text in part[0].free], node.text)
        return (product([part for part in parts if part not in rest]), product(rest), ratio) if rest and ratio else None

    def __call__(self, scope: Scope, lo: int, hi: int, mode: Mode) -> Value | None:
        """None where the sum must be taken term by term."""
        key = (lo, hi, *(scope[name] for name in self.names))
        if not SHORTEST <= hi - lo <= LONGEST or any(type(n) is not int for n in key):
            return None
        try:
            x, first = self.ratio(scope, mode), self.rest(scope | {self.index: lo}, mode)
        except Pole:
            return None
        if key not in self.known and len(self.known) < MOST_KEPT:
            row = list(map(bound(self.coefficient, scope, self.index, mode.strict()), range(lo, hi + 1)))
            exact = all(type(c) in EXACT for c in row)
            self.known[key] = (fmpz_poly if all(type(c) is int for c in row) else fmpq_poly)(row) if exact else None
        if (polynomial := self.known.get(key)) is None or type(x) not in (*EXACT, acb):
            return None
        meter.spend((hi - lo) / 2)
        exact = type(x) in EXACT and not mode.loose
        return first * (simplest(polynomial(fmpq(x))) if exact else acb_poly(polynomial)(ball(x)))
