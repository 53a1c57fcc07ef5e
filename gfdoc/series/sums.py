"""Infinite sums and products as formal power series, where each coefficient comes from finitely many terms."""

from collections.abc import Callable
from itertools import count
from math import inf

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value, is_zero
from gfdoc.evaluate.features import common_ratio
from gfdoc.evaluate.program import Compile, Program, Scope, bound
from gfdoc.formula.tree import Node, factors, product

PATIENCE = 24  # terms in a row that may leave the order where it was


class Expansion:
    """Splits the term into a coefficient and the factors that hold the series."""

    def __init__(self, compile: Compile, node: Node) -> None:
        self.compile, self.node = compile, node
        self.splits: dict[frozenset[str], tuple[Program, Program, Program | None]] = {}

    def __call__(self, scope: Scope, varying: frozenset[str], start: int, last_switch: int) -> Series:
        if varying not in self.splits:
            self.splits[varying] = self._split(varying)
        coefficient, series, ratio = (part and bound(part, scope, self.node.text) for part in self.splits[varying])
        assert coefficient and series
        if ratio:
            tail = Series.lift(ratio(start)).compose(lambda k: coefficient(start + k))
            return tail * Series.lift(series(start))
        return term_by_term(series, start, self.node.head == "Sum", last_switch, coefficient)

    def _split(self, varying: frozenset[str]) -> tuple[Program, Program, Program | None]:
        """The coefficient, the rest, and the ratio of one rest to the one before if that is constant."""
        index, body = self.node.text, self.node.args[0]
        parts = factors(body) if self.node.head == "Sum" else [(body, False)]
        held = [part for part in parts if part[0].free & varying]
        moving = [part for part in held if index in part[0].free]
        ratio = None
        if self.node.head == "Sum" and (common := common_ratio(moving, index)):
            ratio = self.compile(common)
        coefficient = product([part for part in parts if part not in held])
        return self.compile.metered(coefficient, index), self.compile.metered(product(held), index), ratio


def term_by_term(
    term: Callable[[int], Value],
    start: int,
    is_sum: bool,
    last_switch: int,
    coefficient: Callable[[int], Value] = lambda _: 1,
) -> Series:
    total, lowest, highest, stalled, beyond = Series.lift(int(not is_sum)), inf, -inf, 0, 0
    for n in count(start):
        value = Series.lift(term(n))
        change = (value if is_sum else value - 1).trimmed()
        if change.is_zero():
            stalled += 1
        else:
            lowest = min(lowest, change.shift, 0 if not is_sum else inf)
            stalled, highest = 0 if change.shift > highest else stalled + 1, max(highest, change.shift)
            vanishing = change.poly.length() == 0 and change.order >= meter.length  # as log(1 - z**n) does
            beyond = beyond + 1 if vanishing or change.shift >= lowest + meter.length else 0
            total = total + change * (1 if is_sum else total) if vanishing else total
            if beyond > 3 and n > last_switch:
                break
            if not beyond and not is_zero(c := coefficient(n)):
                total = total + value * c if is_sum else total * value
        if stalled > PATIENCE + max(0, last_switch - start, -start) + (n - start) // 2:
            raise NoSeries("not a formal power series")
    return total + Series.of([], 0, lowest + meter.length)
