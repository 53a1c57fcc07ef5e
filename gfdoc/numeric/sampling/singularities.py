"""The poles, branch points and cuts of a closed form in one complex variable: by roots, and by Arb on boxes."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from math import comb, inf, isnan, nan
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import NAN, NEGATIVE_AXIS, Value, ball, divide, size
from gfdoc.evaluate.features import cut_parts, singular_parts
from gfdoc.evaluate.places import MOST_DEGREE, polynomial_roots
from gfdoc.evaluate.program import Compile, Scope, bound, is_closed_form, kinds
from gfdoc.formula.catalogue import calls
from gfdoc.formula.tree import ONE, Node, call, degree
from gfdoc.numeric.methods.integrand import crossings
from gfdoc.numeric.methods.roots import Function, polish, secant

Box = tuple[complex, float]  # its centre, and half its side

WIDTH = 10  # boxes kept at each level
ZERO_LEVELS, CUT_LEVELS = 5, 12  # halvings: enough to start the secant method; to see a cut 1/4000 inside a domain
DIFFERENCES = 8  # their order, which is the highest derivative whose blowing up can show
SURE_BITS = 24  # of a difference, so that the power read from two of them is good to six digits
ESSENTIAL = 1e6  # no pole is of this order
DEPTH, STARTS = fmpq(5, 8), (acb(0.25, 2.5), acb(2.5, 0.25))  # how far along a cut a point is sought, and from where
GAMMA_POLES = {"gamma": 0, "digamma": 0, "polygamma": 0, "loggamma": 0, "factorial": 1, "harmonic": 1}


class Search(NamedTuple):
    points: list[Value]  # the nearest first, each as z**sign
    complete: bool  # every box that may hold one was followed


class Singularities:
    def __init__(self, compile: Compile, node: Node, name: str) -> None:
        self.name = name

        def usable(parts: Iterator[Node]) -> list[Node]:
            moving = (part for part in dict.fromkeys(parts) if name in part.free and part.free <= node.free)
            return [p for p in moving if p.args and is_closed_form(p) and not kinds(p, name) & {"real", "step"}]

        self.zeros = [(compile.metered(part), degree(part, name)) for part in usable(_zero_parts(node))]
        cuts = usable(cut_parts(node))
        self.cuts = [compile.metered(part) for part in cuts]
        self.hidden_cuts = [
            program for program, part in zip(self.cuts, cuts, strict=True) if degree(part, name) is None
        ]
        powers = (x for part in cuts for x in part.walk() if x.head == "Pow" and name in x.args[0].free)
        self.exponents = sorted({other for x in powers for other in x.args[1].free} - {name})  # under a cut

    def points(self, others: Scope, radius: float, sign: int = 1) -> Search:
        """Where it may be singular, with |z**sign| below about `radius`."""
        found, complete = list[Value](), True
        for program, polynomial in self.zeros:
            f = bound(program, others, self.name, Mode(loose=True))
            g = f if sign > 0 else lambda w, f=f: f(divide(1, w))  # type: ignore[misc]
            with suppress(Obstacle):
                if polynomial and polynomial < MOST_DEGREE:
                    rough = [x**sign for x in _taylor_roots(f)]
                else:
                    rough, followed = _zeros(g, radius)
                    complete &= followed
                    if not followed and sign > 0:  # a cluster defeats the boxes, but not the Taylor polynomial
                        with suppress(Obstacle):
                            rough += _zeros_from(f, [(complex(x), radius / 2**20) for x in _taylor_roots(f)], 16)
                found += [polish(g, x.mid()) for x in rough if size(x) > -40 and abs(x) < 1.25 * radius]
        return Search(sorted(found, key=size), complete)

    def crosses_a_cut(self, others: Scope, end: Value, sign: int = 1) -> bool:
        """On the way from 0 to z**sign = end."""
        grid = [acb(k) / 32 for k in range(1, 32)] + [1 - acb(2) ** -20]
        parts = (bound(program, others, self.name, Mode(loose=True)) for program in self.cuts)
        return any(crossings(lambda u, f=f: f((end * u) ** sign), [u.real.mid().fmpq() for u in grid]) for f in parts)  # type: ignore[misc]

    def across_cuts(
        self, others: Scope, radius: float, inside: Callable[[Value], bool | None]
    ) -> Iterator[list[Value]]:
        """Pairs of points, one on each side of a cut, in a region. `inside` is None for a box on its boundary."""
        for program in self.cuts:
            f = bound(program, others, self.name, Mode(loose=True))
            pairs = (_pair(f, box) for box in _boxes_on_a_cut(f, radius, inside))
            yield from islice((pair for pair in pairs if pair and all(map(inside, pair))), 2)

    def on_hidden_cuts(self, others: Scope) -> Iterator[Value]:
        """A point on each cut that is reached through a function, as that of log(1 + exp(x)) is: no axis meets it."""
        for program in self.hidden_cuts:
            f = bound(program, others, self.name, Mode(loose=True))
            g = partial(_plus, f, DEPTH)
            with ctx.workprec(256):
                roots = (secant(g, start, start + 0.25, 16) for start in STARTS)
                found = [polish(g, root) for root in islice((x for x in roots if x is not None), 1)]
            yield from found


def _taylor_roots(f: Function) -> list[Value]:
    return polynomial_roots(Series.lift(f(Series.of([0, 1], MOST_DEGREE)), 1))


def _plus(f: Function, c: Value, z: Value) -> Value:
    return f(z) + c


def _zero_parts(node: Node) -> Iterator[Node]:
    yield from singular_parts(node)
    for part in calls(node):
        if part.text in GAMMA_POLES:
            yield call("rgamma", part.args[-1] + ONE if GAMMA_POLES[part.text] else part.args[-1])
        elif part.text == "zeta":
            yield part.args[0] - ONE


def _on(f: Function, box: Box) -> Value:
    centre, half = box
    try:
        with ctx.workprec(64):
            return ball(f(acb(arb(centre.real, half), arb(centre.imag, half))))
    except Obstacle:
        meter.spend(1)  # it is the budget that must not pass for a missing value
        return NAN


def _quarters(boxes: list[Box]) -> list[Box]:
    meter.spend(20 * len(boxes))
    return [
        (centre + corner * half / 2, half / 2)
        for centre, half in boxes
        for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)
    ]


def _start(radius: float) -> list[Box]:
    return _quarters([(radius * (0.011 + 0.007j), radius * 1.02)])  # off centre, so that no axis is the side of a box


def _zeros(f: Function, radius: float) -> tuple[list[Value], bool]:
    """Only the nearest boxes are kept. If they hold no zero, some dropped ones are tried, and others may be missed."""
    boxes, dropped = _start(radius), list[Box]()
    for _ in range(ZERO_LEVELS):
        held = [box for box in _quarters(boxes) if _on(f, box).contains(0)]
        away = [box for box in held if abs(box[0]) > 2 * box[1]] if len(held) > 2 * WIDTH else held
        away.sort(key=lambda box: abs(box[0]))
        boxes, dropped = away[: 2 * WIDTH], away[2 * WIDTH :][:2] + dropped
    if (found := _zeros_from(f, boxes, 16)) or not dropped:
        return found, True
    return _zeros_from(f, dropped, 32), False


def _zeros_from(f: Function, boxes: list[Box], steps: int) -> list[Value]:
    found = list[Value]()
    for centre, half in boxes:
        if all(abs(complex(root) - centre) > 4 * half for root in found):
            with ctx.workprec(128):
                root = secant(f, acb(centre) + half / 2, acb(centre), steps)
            found += [] if root is None else [root]
    return found


def _boxes_on_a_cut(f: Function, radius: float, inside: Callable[[Value], bool | None]) -> Iterator[Box]:
    """Those with their centres in the region, as they turn up among ever smaller ones."""
    boxes = _start(radius)
    for level in range(CUT_LEVELS):
        touching = (box for box in _quarters(boxes) if NEGATIVE_AXIS.touches(_on(f, box)))
        near = [box for box in touching if inside(acb(arb(box[0].real, box[1]), arb(box[0].imag, box[1]))) is not False]
        # Arb's bounds on a box can be far too wide, so those whose centres are nearest to the cut go first.
        near.sort(key=lambda box: _from_cut(f, box))
        within = [box for box in near if inside(acb(box[0]))]
        yield from within[: 2 * (level > 1)]
        boxes = within[:WIDTH] + [box for box in near if box not in within][: WIDTH // 2]


def _from_cut(f: Function, box: Box) -> float:
    """The angle."""
    value = _on(f, (box[0], 0))
    return abs(float((-value).mid().arg())) if value.is_finite() else inf


def _pair(f: Function, box: Box) -> list[Value]:
    centre, half = box
    with ctx.workprec(96), suppress(Obstacle):
        depth = ball(f(acb(centre))).real.mid()
        root = secant(lambda z: f(z) - depth, acb(centre) + half / 2, acb(centre), 12) if depth < 0 else None
        if root is not None and abs(complex(root) - centre) < 4 * half:
            slope = complex(ball(f(root + half / 1024) - depth))
            return [acb(complex(root) + side * 1j * half / 1024 * abs(slope) / slope) for side in (1, -1) if slope]
    return []


def smoothness(f: Function, point: Value) -> float:
    """The power of the distance as which f departs from a polynomial at a point, coming from 0; inf if it is analytic.

    It is -1 at a simple pole, 0 at a logarithm and 1/2 at a square root. An essential singularity may be flat from one
    side, so the other is looked at too.
    """

    def difference(side: int, bits: int) -> float:
        """Its size, or nan. The milder the point, the more bits cancel."""
        for precision in (64 + 2 * bits, 400 + 2 * DIFFERENCES * bits):
            with ctx.workprec(precision):
                values = (f(point * (1 + side * acb(j + 1) / 2**bits)) for j in range(DIFFERENCES + 1))
                found = ball(sum((-1) ** j * comb(DIFFERENCES, j) * x for j, x in enumerate(values)))
            if found.rel_accuracy_bits() > SURE_BITS and not found.is_zero():
                return size(found)
        return nan

    def power_from(side: int) -> float:
        return inf if isnan(power := (difference(side, 48) - difference(side, 64)) / 16) else power

    if (power := power_from(-1)) < DIFFERENCES - 0.4:
        return power
    return DIFFERENCES if power_from(1) < -ESSENTIAL else inf
