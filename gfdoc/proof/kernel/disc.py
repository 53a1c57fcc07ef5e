"""That a claim which holds as series holds as numbers, at every point of its domain.

Through each point goes a circle about 0. If every sum converges inside it, and no argument meets a cut there, the sides
are meromorphic on the disc and equal near 0, so they are equal. On a closed boundary Abel's theorem carries that to the
circle itself, once Gauss's test has shown that the sums converge on it.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import prod
from typing import Any

from flint import acb, ctx, fmpq

from gfdoc.formula.tree import BINDERS, Node
from gfdoc.proof.kernel.field import Element, Refused, polynomial_at, require
from gfdoc.proof.kernel.germs import VARIABLE, Demand, Germs


class Disc:
    def __init__(self, read: Germs) -> None:
        self.read, demands = read, list(read.demands)
        self.bounds = list(self._bounds())
        self.closed = False  # whether the demand at hand needed a bound that may be attained
        met = [(demand, self._is_on_the_circle(demand)) for demand in demands]
        if any(on_circle for _, on_circle in met):
            require(not any(demand.kind == "inside" for demand in demands), "a derivative or integral on the circle")

    def _bounds(self) -> Iterator[tuple[Element, bool]]:
        """Each u with |u| < 1 in the domain, or |u| <= 1 if it comes with False."""
        read = self.read
        for node in self.read.goal.stated():
            if node.head == "Compare" and node.text[0] in "<>" and not node.heads & {*BINDERS, "Recur", "Implicit"}:
                small, large = node.args if node.text[0] == "<" else node.args[::-1]
                with suppress(Refused):
                    top, bottom = (read(_unsigned(side), read.scope) for side in (small, large))
                    plain = all(g.kind == "variable" or VARIABLE not in g.variables for g in (top / bottom).generators)
                    if small.text == "Abs" and plain and (len(node.text) == 1 or _size(bottom) > 0):
                        yield top / bottom, len(node.text) == 1

    def _is_on_the_circle(self, demand: Demand) -> bool:
        """Refuses a demand that may not be met inside the circle; says whether it may just fail on it."""
        self.closed, x = False, demand.argument
        match demand.kind:
            case "small":
                self.require_small(x)
            case "no zero":
                self._roots(x / self.read.z ** self.read.unit(x)[1])
            case "off the cut":
                require(self._quadrants(x) <= 2, "an argument may meet a cut")
            case "converges":
                self._require_convergence(x, demand.recurrence)
        return self.closed

    def _require_convergence(self, w: Element, recurrence: Sequence[Sequence[Element]]) -> None:
        """The coefficients grow no faster than the roots of their characteristic polynomial allow (Poincaré)."""
        length, zero = len(recurrence[-1]), w.field(0)
        require(all(len(q) <= length for q in recurrence), "the coefficients may grow as a factorial")
        tops = [q[length - 1] if len(q) == length else zero for q in reversed(recurrence)]
        require(tops[0].number is not None or any(tops[1:]), "the characteristic polynomial may vanish")
        if any(tops[1:]):
            require(sum(map(bool, w.coefficients(self.read.z))) == 1, "a sum is not in powers of the variable")
            characteristic = polynomial_at(tops, w)
            require(
                all(self.read.moves(part) for part, _ in polynomial_at(tops, self.read.z).factors()[1]),
                "a degenerate parameter",
            )
            self._roots(characteristic)
        if self.closed:  # the terms fall as n**-power
            require(len(recurrence) == 2 and length > 1, "Gauss's test does not apply")
            power = recurrence[1][-2] / recurrence[1][-1] - recurrence[0][-2] / recurrence[0][-1]
            require((power.number or 0) > 1, "a sum may diverge on the circle")

    def require_small(self, v: Element) -> None:
        """v is a multiple of a power of z, and at most 1 in size."""
        require(sum(map(bool, (terms := v.coefficients(self.read.z)))) == 1 and not terms[0], "not a power of z")
        for (u, strict), i, j in product(sorted(self.bounds, key=lambda bound: not bound[1]), (1, 2), (1, 2, 3, 4)):
            ratio = v**i / u**j
            level = not self.read.moves(ratio) and any(
                not ratio**order - 1 for order in (1, 2, 3, 4, 6) if order < 3 or not ratio.variables
            )
            if level or _size(ratio) < 1:
                self.closed |= level and not strict
                return
        raise Refused("the domain may reach beyond a singular point")

    def _roots(self, x: Element) -> int:
        """How many factors 1 - v a rational function has, above or below. Each v must be small."""
        count, read = 0, self.read
        for part, times in (factor for factor in x.factors()[1] if read.moves(factor[0])):
            first, *rest = part.coefficients(read.z)
            require(first, "a zero at 0")
            parts = [-part / first + 1]
            if len(rest) == 2 and rest[0]:
                b, c = rest[0] / first, rest[1] / first
                root = read.power(b * b - c * 4, read.field(fmpq(1, 2)))
                parts = [(root * sign - b) * read.z / 2 for sign in (1, -1)]
            for v in parts:
                self.require_small(v)
            count += abs(times) * len(parts)
        return count

    def _quadrants(self, x: Element) -> float:
        """A bound on its argument all over the disc, in right angles, for what is positive at 0."""
        total, (_, parts) = 0.0, x.factors()
        for part, times in (factor for factor in parts if self.read.moves(factor[0]) and factor[0] != self.read.z):
            roots = [g for g in part.generators if g.kind != "variable" and VARIABLE in g.variables]
            if not roots:
                total += abs(times) * self._roots(part)
                continue
            require(len(roots) == 1 and roots[0].kind == "power" and roots[0].key[2].number == fmpq(1, 2), "a cut")
            root, radicand = x.field.generator(*roots[0].key), roots[0].key[1]
            slope = Element(x.field, part.top.derivative(roots[0].number))
            level, angle = part - slope * root, self._quadrants(radicand) / 2
            require(slope.number is not None and level.number is not None, "a cut")
            if level.number * slope.number < 0:  # a - s is (a**2 - s**2)/(a + s)
                rest = level * level - slope * slope * radicand
                total += abs(times) * self._roots(rest / self.read.z ** self.read.unit(rest)[1])
            total += abs(times) * angle
        return total


def _unsigned(node: Node) -> Node:
    return node.args[0] if node.head == "Call" and node.text == "Abs" else node


def _size(x: Element) -> Any:
    """Of a constant that is made of pi, E and powers of numbers, as a ball; nan for anything else."""

    def value(x: Element) -> acb:
        values = {g.number: acb("nan") for g in x.generators}
        for g in x.generators:
            if g.kind == "power":
                values[g.number] = value(g.key[1]) ** value(g.key[2])
            elif g.key in (("constant", "pi"), ("constant", "E")):
                values[g.number] = acb.pi() if g.key[1] == "pi" else acb(1).exp()
        top, bottom = (
            sum(
                (prod((values[i] ** n for i, n in enumerate(powers) if n), start=acb(c)) for powers, c in p.terms()),
                acb(0),
            )
            for p in (x.top, x.bottom)
        )
        return top / bottom

    with ctx.workprec(256):
        return abs(value(x))
