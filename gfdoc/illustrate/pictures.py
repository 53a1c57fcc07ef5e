"""The numbers behind an entry's pictures: its partial sums, and its domain."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from itertools import groupby, pairwise

from flint import acb, ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import Value, ball, size
from gfdoc.evaluate.program import is_closed_form
from gfdoc.formula.cases import Case, cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.tree import Node
from gfdoc.illustrate.sequences import ALLOWANCE, Reader
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.domain import Domain
from gfdoc.numeric.sampling.expansions import expansions
from gfdoc.table.checked import Curves, Points, Region
from gfdoc.table.verdict import Verdict

ROWS, COLUMNS, BISECTIONS = 48, 16, 6
REACHES = (0.05, 0.1, 0.2, 0.35, 0.5, 0.8, 1.25, 2, 3, 4, 8)


def curves_of(claim: Claim) -> Curves | None:
    with ctx.workprec(128), suppress(Obstacle), meter.allowance(ALLOWANCE):
        return _curves(Reader(cases(claim)[0]))
    return None


def _curves(reader: Reader) -> Curves | None:
    found = next(expansions(reader.case.members, reader.sampler, most=1), None)
    if not found or found[0].sign < 0 or not is_closed_form(reader.members[0]):
        return None
    expansion, name = found[0], found[0].name
    others = next(reader.settings(name, reader.near(expansion)), found[1][0])
    reach = next((x for k in range(4, -12, -1) if others | {name: (x := fmpq(2) ** k / 4)} in reader.domain), 1)
    xs = (min(4, 2 * reach) * fmpq(2 * k + 1, 66) for k in range(-33, 33))
    inside = [x for x in xs if others | {name: x} in reader.domain]
    closed = _plotted(inside, lambda x: reader.programs[0](others | {name: x}, Mode()))
    series = expansion.of(reader.programs[-1], others, 24)
    powers = [k for k in range(max(series.shift, 0), int(min(series.order, 24))) if not ball(series[k]).contains(0)]
    if len(closed) < 20 or len(powers) < 6 or series.shift < 0:
        return None
    whole = series.poly.left_shift(series.shift)
    partial_sums = tuple((powers[n], _plotted(inside, whole.truncate(powers[n] + 1))) for n in (1, 2, 5))
    return Curves(name, reader.label(others), closed, partial_sums)


def _plotted(xs: list[Value], f: Callable[[Value], Value]) -> Points:
    points = []
    for x in xs:
        with suppress(Obstacle):
            if size(y := ball(f(x))) < 60 and y.imag.contains(0):
                points.append((round(float(x), 5), float(f"{float(y.real):.4g}")))
    return tuple(points)


def region_of(claim: Claim, verdict: Verdict) -> Region | None:
    """For a complex variable whose conditions involve no other: else no one picture holds for every point."""
    case = cases(claim)[0]
    for name in sorted(case.variables, key=lambda name: name not in "zqs"):
        own = tuple(condition for condition in case.conditions if name in condition.free)
        points = [complex(*point[name]) for point in verdict.tested if name in point]
        if any(z.imag for z in points) and all(c.free == {name} and "Recur" not in c.heads for c in own):
            most = sorted(map(abs, points))[len(points) * 3 // 4]
            reach = next((reach for reach in REACHES if reach > 1.15 * most), REACHES[-1])
            with ctx.workprec(64), suppress(Obstacle), meter.allowance(10 * ALLOWANCE):
                return Region(name, reach, _polygons(name, own, reach))
    return None


@lru_cache(maxsize=64)
def _polygons(name: str, conditions: tuple[Node, ...], reach: float) -> tuple[Points, ...]:
    domain = Domain(Case((), conditions), Compiler())

    def edges(y: float) -> list[float]:
        """Where a horizontal line enters and leaves the domain."""

        def inside(x: float) -> bool:
            return {name: acb(x, y)} in domain

        row = [(x, inside(x)) for k in range(COLUMNS + 1) for x in [reach * (2 * k / COLUMNS - 1)]]
        found = [-reach] * row[0][1]
        for (a, before), (b, _) in (pair for pair in pairwise(row) if pair[0][1] != pair[1][1]):
            for _step in range(BISECTIONS):
                a, b = ((a + b) / 2, b) if inside((a + b) / 2) == before else (a, (a + b) / 2)
            found.append(round(a, 4))
        return found + [reach] * row[-1][1]

    rows = [(round(y, 4), edges(y)) for k in range(ROWS) for y in [reach * (2 * k / (ROWS - 1) - 1)]]
    polygons = []
    for count, group in groupby(rows, key=lambda row: len(row[1])):
        band = list(group)
        for k in range(0, count, 2):
            polygons.append((*((xs[k], y) for y, xs in band), *((xs[k + 1], y) for y, xs in reversed(band))))
    return tuple(polygons)
