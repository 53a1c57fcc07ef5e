"""The points at which a claim is tested. They are seeded, and so the same on every run."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, combinations, cycle, islice, product, zip_longest
from math import inf
from typing import Literal

from flint import acb, ctx, fmpq

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import FINE_BITS, Value, as_integer, ball, is_zero, show, size
from gfdoc.evaluate.features import longest_number, step_arguments, zero_factors
from gfdoc.evaluate.functions import HARD
from gfdoc.evaluate.program import Compile, Scope, cost_of, is_closed_form
from gfdoc.formula.cases import Case
from gfdoc.formula.tree import power_bases
from gfdoc.numeric.sampling import landmarks, pools
from gfdoc.numeric.sampling.domain import MARGIN
from gfdoc.numeric.sampling.finder import SCALES, SEEDS, Finder
from gfdoc.numeric.sampling.landmarks import Landmark

Role = Literal["typical", "edge", "case", "special"]

SMALLEST_BASE = -7  # log2. A point still nearer the centre would test too few terms
IMAGINARY = acb(0, 1)
POINTS_FOR_A_CASE = 5
CLOSE, CLOSEST = fmpq(1, 128), fmpq(1, 2**24)  # of the way from a boundary to a point inside
CLEAR = fmpq(1, 40)  # the same, but just outside the margin in which a doubt is excused


@dataclass(frozen=True)
class Sample:
    point: Scope
    role: Role


def shown(point: Scope) -> dict[str, str]:
    return {name: show(value) for name, value in point.items()}


class Sampler(Finder):
    def __init__(self, case: Case, compile: Compile, seeds: int = SEEDS) -> None:
        super().__init__(case, compile, seeds)
        self.continuous = [name for name in self.names if self.domain.kinds[name] != "integer"]
        self.degeneracies = list(islice(landmarks.degeneracies(case.members, self.names, compile), 8))
        self.vanishing = landmarks.vanishing(case.members, self.names, compile)
        self.centres = {part for base in power_bases(case.members) for part in zero_factors(base)}
        self.bases = [compile(base) for base in power_bases(case.members) if base.free and base.free <= set(self.names)]
        parts = (node for member in case.members for node in member.walk() if node.head == "Piecewise")
        tests = dict.fromkeys(
            when for node in parts for when in node.args[1::2] if when.free and when.free <= set(self.names)
        )
        self.case_tests = [compile.metered(when) for when in tests]
        self.is_cheap = all(is_closed_form(member) and cost_of(member) < HARD for member in case.members)
        self.rounded = {name for member in case.members for step in step_arguments(member) for name in step.free}
        self.digits = longest_number(case.members)
        self.seen: set[str] = set()
        self.edge_values: list[tuple[str, Value]] = []  # that the domain allows, on or near a boundary
        self.closed: dict[Landmark, str] = {}  # each closed boundary, with a variable that reaches it

    def samples(self, *, few_margins: bool = False) -> Iterator[Sample]:
        """All the points at the edges, then the others, the most telling first."""
        yield from self.fresh(self._edges(few_margins), "edge")
        yield from self.fresh(map(self._on_all, self.degeneracies), "edge")
        yield from self.fresh(self._where_terms_vanish(), "edge")
        yield from self.corners(CLOSEST) if self.is_cheap else ()
        yield from self.fresh(self._rare_cases(), "case")
        lanes = [self.fresh(self._specials(name), "special") for name in self.names]
        lanes *= 3 if len(lanes) == 1 else 1
        lanes += [self.fresh(lane, "special") for lane in (self._marked(), self._combinations(), self._along_edges())]
        lanes.append(self.typical(24))
        yield from (sample for batch in zip_longest(*lanes) for sample in batch if sample)

    def extremes(self) -> Iterator[Sample]:
        """Where convergence is most often lost: in a corner, far out, and close to 0."""
        far = (self.having({name: value}) for value in pools.EXTREMES for name in self.continuous)
        pairs = (self.having(dict.fromkeys(pair, pools.EXTREMES[0])) for pair in combinations(self.continuous, 2))
        edges = ([x for other, x in self.edge_values if other == name][:3] for name in self.names)
        corners = (self.having(dict(zip(self.names, row, strict=True))) for row in islice(product(*edges), 12))
        anywhere = (self.find(1, tries=8) for _ in range(16))
        lanes = zip_longest(far, pairs, corners, self._along_edges(), anywhere)
        return self.fresh(chain.from_iterable(islice(lanes, 32)), "special")

    def along_boundaries(self) -> Iterator[Sample]:
        """On each closed boundary and near each curved one, while another variable is far from its typical values."""
        curved = {mark: name for mark in self.boundaries if (name := self._curved_in(mark))}
        marks = (curved | self.closed).items()

        def points() -> Iterator[Scope | None]:
            for value, (mark, name), other in product(pools.ALONG_BOUNDARIES, marks, self.continuous):
                if other != name and (mark in self.closed or other in mark.node.free):
                    base = _off_the_axis_first(self.seeds, name)[0] | {other: value}
                    for root in self.roots(mark, base, name):
                        yield self.having({name: root}, base) or self.inside(root, name, base, CLOSE)

        return self.fresh(points(), "special")

    def corners(self, fraction: Value = CLOSE) -> Iterator[Sample]:
        """Close to the boundaries of two variables at once, since a radius or a cut may depend on both."""

        def near(mark: Landmark, base: Scope | None) -> Scope | None:
            (name,) = mark.node.free
            return base and next((self.inside(x, name, base, fraction) for x in self.roots(mark, base, name, 1)), None)

        plain = [mark for mark in self.boundaries if len(mark.node.free) == 1 and mark.node.free <= {*self.continuous}]
        pairs = [(a, b) for a, b in combinations(plain, 2) if a.node.free != b.node.free]
        return self.fresh((near(a, near(b, seed)) for seed in self.seeds[:2] for a, b in pairs), "edge")

    def clear_of_boundaries(self, points: Iterable[Scope]) -> Iterator[Sample]:
        """Beside these points, as near to the boundary as a doubt still counts."""
        steps = product(points, self.continuous, (CLEAR, -CLEAR))
        moved = (point | {name: self.moved(point[name], step * point[name])} for point, name, step in steps)
        return self.fresh((x for x in moved if x in self.domain and self.domain.clearance(x) >= MARGIN), "edge")

    def _curved_in(self, mark: Landmark) -> str | None:
        """A variable that reaches the boundary, unless that is a plain product of its variables."""
        names = sorted(mark.node.free.intersection(self.continuous))
        return names[-1] if names[1:] and any(side.heads & {"Add", "Sub"} for side in mark.node.args) else None

    def typical(self, count: int, scales: Iterable[int] = SCALES, *, seeds: bool = True) -> Iterator[Sample]:
        scales = islice(cycle(scales), count if self.names else 0)
        return self.fresh(chain(self.seeds * seeds, (self.find(scale, tries=16) for scale in scales)), "typical")

    def easiest_first(self, samples: Iterable[Sample]) -> Iterator[Sample]:
        """A series converges fastest where the bases of its powers are small."""
        return iter(sorted(samples, key=lambda sample: self.largest_base(sample.point)))

    def largest_base(self, point: Scope) -> float:
        try:
            return max((max(size(base(point, Mode())), SMALLEST_BASE) for base in self.bases), default=0)
        except Obstacle:
            return inf

    def fresh(self, points: Iterable[Scope | None], role: Role) -> Iterator[Sample]:
        for point in points:
            if point is not None and (key := repr([_key(point[name]) for name in self.names])) not in self.seen:
                self.seen.add(key)
                yield Sample(point, role)

    def _edges(self, few_margins: bool) -> Iterator[Scope | None]:
        """With `few_margins`, each boundary is approached very closely from one direction only."""
        for turn, mark in enumerate(self.boundaries):
            seeds = self.seeds[turn % len(self.seeds) :] + self.seeds[: turn % len(self.seeds)]
            for name in sorted(mark.node.free):
                # The other conditions may hide this boundary from some of the seeds.
                others = filter(
                    None, (self.find(1, tries=8) for _ in range(16 * (len(self.boundaries) > 1 < len(mark.node.free))))
                )
                for base in chain(_off_the_axis_first(seeds, name)[:4], others):
                    if points := list(filter(None, self._at_edge(mark, name, base, few_margins))):
                        yield from points
                        break
            yield from self._elsewhere_on(mark, seeds[1:])

    def _elsewhere_on(self, mark: Landmark, seeds: list[Scope]) -> Iterator[Scope | None]:
        """A curved boundary may be right in one place and wrong in another."""
        if name := self._curved_in(mark):
            bases = chain(seeds, filter(None, (self.find(2) for _ in range(8))))
            roots = ((base, root) for base in bases for root in self.roots(mark, base, name))
            points = (self.inside(root, name, base, CLOSEST) for base, root in roots)
            yield from islice(filter(None, points), 6)

    def _at_edge(self, mark: Landmark, name: str, base: Scope, few_margins: bool) -> Iterator[Scope | None]:
        close, near = CLOSEST, fmpq(1, 12)
        for place, root in enumerate(self.roots(mark, base, name, 4)):
            if self.domain.kinds[name] == "integer":
                points = [self.having({name: root + step}) for step in (0, 1, -1)]
                self.edge_values += [(name, root)] * bool(points[0])
                yield from points
                continue
            if point := self.having({name: root}, base):
                self.closed[mark] = name
                self.edge_values.append((name, root))
                yield point
                if any(node.text in ("re", "im") for node in mark.node.walk()):  # a strip has two edges, of two halves
                    with ctx.workprec(FINE_BITS):
                        mirrored = [-ball(root), ball(root).conjugate(), -ball(root).conjugate()]
                    yield from (self.having({name: image}, base) for image in mirrored)
            fractions = [near] if place and few_margins else [close] if place > 1 else [close, near]
            # Where another boundary may lie just inside this one, or a close point says little, one comes between.
            between = not place and (few_margins or len(self.boundaries) > len(self.names) == 1)
            for fraction in fractions + [CLEAR] * between:
                yield (inside := self.inside(root, name, base, fraction))
                if inside and fraction is near and not place:
                    self.edge_values.append((name, inside[name]))

    def _on_all(self, marks: list[Landmark]) -> Scope | None:
        """A point on each of these landmarks, each reached by moving a variable of its own."""
        fixed: Scope = {}
        for mark in marks:
            free = sorted(mark.node.free - set(fixed))
            if not free or not (roots := self.roots(mark, self.seeds[0] | fixed, free[-1], 1)):
                return None
            fixed |= {name: self.seeds[0][name] for name in free} | {free[-1]: roots[0]}
        return self.having(fixed)

    def _where_terms_vanish(self) -> Iterator[Scope | None]:
        """And beside those places, about which a series may converge to another function."""
        for mark in self.vanishing:
            name = max(mark.node.free)
            for root in self.roots(mark, self.seeds[0], name):
                yield self.having({name: root}, self.seeds[0])
                if name in self.continuous and mark.node in self.centres and not is_zero(root):
                    yield self.having({name: self.moved(root, CLOSE)}, self.seeds[0])

    def _rare_cases(self) -> Iterator[Scope]:
        """A few points for each case of a Piecewise, even one that holds only at the integers."""
        if not self.case_tests:
            return
        met = Counter[tuple[bool, ...]]()
        specials = (point for batch in zip_longest(*map(self._specials, self.names)) for point in batch)
        for point in filter(None, chain(self.seeds, specials, self._marked())):
            met[case := self.case_of(point)] += 1
            if met[case] <= POINTS_FOR_A_CASE:
                yield point

    def case_of(self, point: Scope) -> tuple[bool, ...]:
        with suppress(Obstacle):
            return tuple(bool(test(point, Mode())) for test in self.case_tests)
        return ()

    def _along_edges(self) -> Iterator[Scope | None]:
        """One variable at an edge, at 0, at 1 or on the negative axis, while another takes its special values."""
        plain = ((name, value) for value in (0, 1, fmpq(-7, 3)) for name in self.names)
        held = [*self.edge_values, *(pair for pair in plain if self.having(dict([pair])))] if self.names[1:] else []
        for turn in range(12):
            for (name, value), other in product(held, self.names):
                if other != name:
                    yield self.having({name: value, other: pools.special_values(self.domain.kinds[other])[turn]})

    def _specials(self, name: str) -> Iterator[Scope | None]:
        values = list(pools.special_values(self.domain.kinds[name]))
        values[8:8] = [literal + step for literal in self.literals for step in (1, 0)]
        values[4:4] = self._far_values(name) if self.is_cheap else []
        if self.domain.kinds[name] == "integer":
            values += range(13, 131 if len(self.names) == 1 else 32)
        return (self.having({name: value}) for value in values)

    def _far_values(self, name: str) -> list[Value]:
        """Where a floor shows a slight error under it; and where x/10**7 has passed pi, and so a branch point."""
        kind, far = self.domain.kinds[name], 4 * 10**self.digits + 1
        scaled = [far, -far, *[IMAGINARY * far] * (kind == "complex")] if self.digits > 2 else []
        return [*pools.FAR_INTEGERS * (kind == "integer" and name in self.rounded), *scaled]

    def _marked(self) -> Iterator[Scope | None]:
        """On each landmark, just beside it, and on and beside the cuts that start there."""
        tiny, places = pools.TINY, []
        for mark in (*self.marks, *self.boundaries):
            for name in sorted(mark.node.free):
                base = self.draw.choice(self.seeds)
                for root in self.roots(mark, base, name):
                    places.append((name, base, root))
                    yield self.having({name: root}, base)
        along = [side * fmpq(5, 8) + IMAGINARY * off for off in (0, tiny, -tiny) for side in (1, -1)]
        sideways = [axis * step for step in along for axis in (1, IMAGINARY)]
        for step in (1, -1, tiny, -tiny, *sideways, 30, -30):
            for name, base, root in places:
                if self.domain.kinds[name] != "integer" or as_integer(step) is not None:
                    yield self.having({name: self.moved(root, step)}, base)
        for factor in (3, 100):
            yield from (self.having({name: self.moved(root, (factor - 1) * root)}, base) for name, base, root in places)

    def _combinations(self) -> Iterator[Scope | None]:
        """Several variables special at once: equal, opposite, small, or all far out."""
        if len(self.names) < 2:
            return
        pairs = [(a, b) for a in self.names for b in self.names if a < b]
        for a, b in pairs[:10]:
            base = self.draw.choice(self.seeds)
            a, b = (b, a) if self.domain.kinds[a] == "integer" else (a, b)
            yield from (self.having({a: sign * base[b]}, base) for sign in (1, -1))
        integers = [name for name in self.names if self.domain.kinds[name] == "integer"][:4]
        grid = sorted(product(pools.SMALL_INTEGERS, repeat=len(integers)), key=lambda row: sum(map(abs, row)))
        for turn, row in zip_longest(range(60), grid[: 150 if len(integers) > 1 else 0]):
            if row:
                yield self.having(dict(zip(integers, row, strict=True)))
            if turn is not None:
                choices = {name: pools.special_values(kind)[: 8 + turn] for name, kind in self.domain.kinds.items()}
                point = {name: self.draw.choice(values) for name, values in choices.items()}
                failing = self.domain.violated(point)
                yield self.having({name: point[name] for name in point if not failing or name not in failing.free})


def _off_the_axis_first(seeds: list[Scope], name: str) -> list[Scope]:
    """From a real value only the real points of a boundary are reached, and those may all be poles."""
    return sorted(seeds, key=lambda seed: ball(seed[name]).imag.is_zero())


def _key(value: Value) -> object:
    with ctx.workprec(160):
        rounded = +ball(value)
    return rounded.real.mid().man_exp(), rounded.imag.mid().man_exp()
