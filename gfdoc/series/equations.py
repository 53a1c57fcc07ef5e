"""Solve G(A) = 0 for power series A, where G can only be evaluated.

The first coefficients are settled one by one, which shows that there is one solution and no more. Where a change in
the unknowns only multiplies by a series, Newton's method then doubles their number at each step.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from math import inf, prod

from flint import fmpq, fmpq_poly

from gfdoc.arithmetic.obstacles import Costly, NoSeries, Obstacle, Pole, Undefined
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import EXACT, Value, ball, divide, is_zero, show

Unknowns = list[Series]
Residual = Callable[[Unknowns, int], list[Series]]  # G of these polynomials, up to the given order

LOOKAHEAD = 8  # orders beyond its own at which a coefficient may first be asked for
ONE_BY_ONE = 6  # coefficients, and as many again for each order of that delay, before Newton's method takes over
NODES = (0, 1, 2, -1, 3, fmpq(1, 2), -2, 4, fmpq(1, 3), 5, -3, 6)  # at which an equation for a coefficient is sampled


def _vanishes(x: Value) -> bool:
    return is_zero(x) if type(x) in EXACT or type(x) is Series else bool(x.contains(0))


def _valuation(series: Series) -> float:
    """Of the first coefficient that is surely not 0."""
    if series.exact:
        return series.shift if series.poly.length() else inf
    return next((series.shift + k for k, c in enumerate(series.poly.coeffs()) if not c.contains(0)), inf)


def _solved(matrix: list[list[Value]], right: list[Value], size: Callable[[Value], float]) -> list[Value] | None:
    """By elimination, with the pivot of least `size`. None if the matrix is singular."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: size(row[i]))
        if size(rows[i][i]) == inf:
            return None
        rows[i] = [0] * (i + 1) + [divide(x, rows[i][i]) for x in rows[i][i + 1 :]]
        for row in (row for j, row in enumerate(rows) if j != i):
            row[i + 1 :] = [x - row[i] * y for x, y in zip(row[i + 1 :], rows[i][i + 1 :], strict=True)]
    return [row[-1] for row in rows]


class Solution:
    def __init__(self, residual: Residual, names: Sequence[str], variable: str, is_local: Callable[[], bool]) -> None:
        """`is_local` says whether the evaluations so far allow Newton's method."""
        self.residual, self.names, self.variable, self.is_local = residual, names, variable, is_local
        self.series: Unknowns = [Series.of([], 1) for _ in names]  # polynomials
        self.known = 0  # coefficients of each
        self.delays: list[int] = []  # of each equation: the order that settles coefficient n, less n

    def start(self, constants: Sequence[Value | None]) -> None:
        given = [0 if constant is None else constant for constant in constants]
        free = [i for i, constant in enumerate(constants) if constant is None]
        self.series = self._plus(given)
        self.series = self._plus(self._constant_terms(free)) if free else self.series
        self.known = 1

    def up_to(self, order: int) -> list[Series]:
        while self.known < order:
            if self.known >= ONE_BY_ONE * (1 + max(map(abs, self.delays), default=0)) and self.is_local():
                self._newton(order)
            else:
                self.series = self._plus(self._next_coefficients(range(len(self.names))))
                self.known += 1
        return [series.resized(self.known).cut(self.known) for series in self.series]

    def _plus(self, coefficients: Sequence[Value], ahead: int = 0, length: int = 0) -> Unknowns:
        n, length = self.known + ahead, length or self.known + ahead + 1
        changes = (Series.lift(c, length).resized(length).shifted(n) for c in coefficients)
        return [series.resized(length) + change for series, change in zip(self.series, changes, strict=True)]

    def _unit(self, place: int, size: Value = 1) -> list[Value]:
        return [size if i == place else 0 for i in range(len(self.names))]

    def _effect(self, base: list[Series], change: list[Value], order: int, ahead: int = 0) -> list[Series]:
        return [
            after - before for after, before in zip(self.residual(self._plus(change, ahead), order), base, strict=True)
        ]

    def _fault(self, order: float | None = None, options: Sequence[str] = ()) -> Undefined:
        what = f"the definition of {', '.join(self.names)}"
        place = f"the coefficient of {self.variable}**{self.known if order is None else order}"
        if order is not None:
            return Undefined(f"no power series satisfies {what}: it fails at {place}")
        choice = f"may be {' or '.join(options)}" if options else "is open"
        advice = f"; choose it with {self.names[0]}(0) := ..." if self.known == 0 else ""
        return Undefined(f"several power series satisfy {what}: {place} {choice}{advice}")

    def _constant_terms(self, free: Sequence[int]) -> list[Value]:
        """Mostly they follow by iteration, from any start at which the equations make sense."""
        ends = []
        for node in NODES[:4]:
            with suppress(NoSeries, Pole):
                ends.append(self._iterated([node * (i in free) for i in range(len(self.names))], free))
        if all(ends) and ends and all(_vanishes(a - b) for end in ends for a, b in zip(end, ends[0], strict=True)):
            with self._assuming(ends[0]):
                base = self.residual(self.series, 1)
                later = (self._effect(base, self._unit(j), 1, ahead=1) for j in range(len(self.names)))
                if all(_valuation(column[i]) > 0 for column in later for i in free):
                    return list(ends[0])
        return self._next_coefficients(free)

    def _iterated(self, values: list[Value], free: Sequence[int]) -> Value:
        for _ in range(len(free) + 1):
            gaps = self.residual(self._plus(values), 1)
            if all(_valuation(gaps[i]) > 0 for i in free):
                return values
            values = [value + gap[0] * (i in free) for i, (value, gap) in enumerate(zip(values, gaps, strict=True))]
        return None

    @contextmanager
    def _assuming(self, coefficients: Sequence[Value]) -> Iterator[None]:
        before, self.series = self.series, self._plus(coefficients)
        try:
            yield
        finally:
            self.series = before

    def _next_coefficients(self, free: Sequence[int]) -> list[Value]:
        n, settled = self.known, bool(self.delays) and self.known > ONE_BY_ONE
        order = n + 1 + (max(0, *self.delays) if settled else LOOKAHEAD)
        if len(self.names) == 1 and not settled:
            return [self._root(order)]
        base = self.residual(self.series, order)
        columns = [self._effect(base, self._unit(j), order) for j in free]
        firsts = [min(_valuation(column[i]) for column in columns) for i in free]
        delays = [first - n for first in firsts]
        if delays != self.delays:
            self._require_a_turn(base, free, firsts, order)
        if failed := [
            _valuation(base[i]) for i, first in zip(free, firsts, strict=True) if _valuation(base[i]) < first
        ]:
            raise self._fault(min(failed))
        matrix = [[column[i][int(first)] for column in columns] for i, first in zip(free, firsts, strict=True)]
        right = [-base[i][int(first)] for i, first in zip(free, firsts, strict=True)]
        if (found := _solved(matrix, right, lambda x: inf if _vanishes(x) else 0)) is None:
            raise self._fault()
        if n <= max(delays) and not self._is_affine(base, columns, free, firsts, order):
            raise self._fault()
        self.delays = list(map(int, delays)) if len(free) == len(self.names) else []
        return [dict(zip(free, found, strict=True)).get(i, 0) for i in range(len(self.names))]

    def _require_a_turn(self, base: list[Series], free: Sequence[int], firsts: Sequence[float], order: int) -> None:
        """An order that the next coefficients enter too cannot settle these."""
        later = [self._effect(base, self._unit(j), order + 1, ahead=1) for j in range(len(self.names))]
        for i, first in zip(free, firsts, strict=True):
            if (entered := min(_valuation(column[i]) for column in later)) <= first:
                raise self._fault(_valuation(base[i]) if _valuation(base[i]) < entered else None)

    def _is_affine(
        self, base: list[Series], columns: list[list[Series]], free: Sequence[int], firsts: Sequence[float], order: int
    ) -> bool:
        weights = {j: j + 2 for j in free}
        effect = self._effect(base, [weights.get(j, 0) for j in range(len(self.names))], order)
        expected = [sum(w * column[i] for w, column in zip(weights.values(), columns, strict=True)) for i in free]
        return all(_valuation(effect[i] - sum_) > first for i, sum_, first in zip(free, expected, firsts, strict=True))

    def _root(self, order: int) -> Value:
        """The next coefficient of a single unknown, whose equation need not be linear so early."""
        samples: dict[Value, Series] = {}
        obstacle: Obstacle = NoSeries()
        for node in NODES:
            try:
                samples[node] = self.residual(self._plus([node]), order)[0]
            except Costly:
                raise
            except Obstacle as error:
                obstacle = error
            if len(samples) == 3 and self.known > max(self.delays, default=inf):
                break
        if not samples:
            raise obstacle
        (x0, base), *others = samples.items()
        first = min((_valuation(series - base) for _, series in others), default=inf)
        if first - self.known not in self.delays:
            with self._assuming([x0]):
                self._require_a_turn([base], [0], [first], order)
        if _valuation(base) < first:
            raise self._fault(_valuation(base))
        self.delays = [int(first) - self.known]
        values = {x: series[int(first)] for x, series in samples.items()}
        slopes = [divide(value - values[x0], x - x0) for x, value in values.items() if x != x0]
        if all(_vanishes(slope - slopes[0]) for slope in slopes):
            return x0 - divide(values[x0], slopes[0])
        return self._only_root(values)

    def _only_root(self, values: dict[Value, Value]) -> Value:
        if not all(type(value) in EXACT for value in values.values()):
            raise self._fault()
        basis = {x: prod(fmpq_poly([-y, 1]) / (x - y) for y in values if y != x) for x in values}
        polynomial = fmpq_poly(sum(basis[x] * value for x, value in values.items()))
        if polynomial.degree() > len(values) - 3:  # it is no polynomial
            raise self._fault()
        rational = [root for root, _ in polynomial.roots()]
        if len(roots := polynomial.complex_roots()) > 1:
            raise self._fault(
                options=[show(ball(root), 6) for root, _ in roots]
                if len(rational) < len(roots)
                else list(map(show, sorted(rational)))
            )
        return rational[0]

    def _newton(self, wanted: int) -> None:
        n, delay = self.known, max(self.delays)
        goal = wanted
        while goal > 2 * n - 2 * abs(delay) - 2 and goal > n + 1:  # halving from the goal wastes no last step
            goal = max((goal + 1) // 2 + abs(delay) + 1, n + 1) if goal > n + 2 * abs(delay) + 4 else n + 1
        order, count = goal + max(delay, 0), len(self.names)
        base = self.residual(self.series, order)
        columns = [self._effect(base, self._unit(j), order) for j in range(count)]
        if failed := [_valuation(g) for g, late in zip(base, self.delays, strict=True) if _valuation(g) < n + late]:
            raise NoSeries(f"Newton's method lost the coefficient of {self.variable}**{min(failed)}")

        def from_order(series: Series, low: int) -> Series:
            return (
                Series(series.poly.right_shift(max(0, low - series.shift)), goal, max(low, series.shift), series.order)
                .shifted(-low)
                .cut(goal - n)
            )

        matrix = [[from_order(column[i], n + late) for column in columns] for i, late in enumerate(self.delays)]
        steps = _solved(
            matrix, [-from_order(g, n + late) for g, late in zip(base, self.delays, strict=True)], _valuation
        )
        if steps is None:
            raise self._fault()
        self.series = self._plus([Series(step.poly, goal, step.shift) for step in steps], length=goal)
        self.known = goal
