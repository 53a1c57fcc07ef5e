"""What linear inequalities between the integer variables imply.

Any other variable is generic: a polynomial that is not identically 0 in it is taken not to vanish. That proves a claim
off some hypersurfaces, and on them it follows by continuity, wherever both sides are defined.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from math import gcd, lcm
from typing import Any

from flint import fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.proof.kernel.field import NIL, RING, Element, require

Inequality = tuple[dict[str, Any], bool]  # a linear form, with its constant under "", is >= 0; or > 0, if True


def linear_form(x: Element) -> dict[str, Any] | None:
    if not x.is_plain or x.top.total_degree() > 1:
        return None
    return {"": x.constant} | {g.key[1]: x.top.derivative(g.number).leading_coefficient() for g in x.generators}


def is_contradictory(inequalities: list[Inequality]) -> bool:
    """Over the reals, by Fourier and Motzkin's elimination."""
    for name in sorted({name for form, _ in inequalities for name in form} - {""}):
        above, below = ([row for row in inequalities if sign * row[0].get(name, 0) > 0] for sign in (1, -1))
        meter.spend(4 + 8 * len(above) * len(below))
        inequalities = [row for row in inequalities if not row[0].get(name)] + [
            ({x: a.get(x, 0) * -b[name] + b.get(x, 0) * a[name] for x in a | b}, strict or also)
            for a, strict in above
            for b, also in below
        ]
    return any(form.get("", 0) < 0 or strict and form.get("", 0) == 0 for form, strict in inequalities)


@dataclass(frozen=True)
class Region:
    integers: frozenset[str] = frozenset()
    facts: tuple[Element, ...] = ()  # linear in the integers, and not negative

    def given(self, *facts: Element, integer: str = "") -> "Region":
        """`integer` is a new variable, or one of which all that was known is forgotten."""
        integers = self.integers | ({integer} - {""})
        kept = [fact for fact in self.facts if integer not in fact.variables]
        return Region(integers, (*kept, *(x for x in facts if x.variables <= integers and linear_form(x))))

    def is_whole(self, x: Element) -> bool:
        return x.is_plain and x.variables <= self.integers and all(c.q == 1 for c in x.top.coeffs())

    def is_positive(self, x: Element) -> bool:
        if (number := x.number) is not None:
            return bool(number > 0)
        if not x.variables <= self.integers or (form := linear_form(x)) is None:
            return False
        # Were it at most 0, it would be at most the last value that its variables can give it there.
        unit = fmpq(gcd(*(int(c.p) for n, c in form.items() if n)), lcm(*(int(c.q) for n, c in form.items() if n)))
        opposite = {name: -c for name, c in form.items()} | {"": (-form[""] / unit).floor() * unit}
        return is_contradictory([(opposite, False), *((linear_form(fact) or {}, False) for fact in self.facts)])

    def is_at_least(self, x: Element, least: Element | int) -> bool:
        return self.is_whole(x - least) and self.is_positive(x - least + 1)

    def is_nonzero(self, x: Element) -> bool:
        return bool(x) and (x.number is not None or all(self._is_nonzero(part) for part, n in x.factors()[1] if n > 0))

    def _is_nonzero(self, factor: Element) -> bool:
        """Of an irreducible polynomial."""
        if not factor.is_plain:
            kinds = {generator.kind for generator in factor.generators}
            if len(factor.top) == 1:
                return kinds <= {"power", "constant"}
            if len(factor.generators) == 1 and kinds == {"power"} and not factor.variables & self.integers:
                _, base, exponent = factor.generators[0].key  # as in exp(I*x) - 1, it takes endless values
                moving = [g.kind for g in exponent.generators if g.variables]
                return not base.variables and set(moving) == {"variable"}
            return kinds <= {"variable", "power"} and self._is_generic_binomial(factor)
        if not factor.variables <= self.integers:
            return any(map(self.is_nonzero, self._coefficients_of_generic(factor)))
        if form := linear_form(factor):  # its coefficients are coprime integers
            never = int(form[""]) % gcd(*(int(c) for name, c in form.items() if name)) if form[""].q == 1 else 1
            return bool(never) or self.is_positive(factor) or self.is_positive(-factor)
        natural = all(self.is_at_least(factor.field.variable(name), 0) for name in factor.variables)
        return len(factor.variables) == 1 or natural and factor.constant > 0 and min(factor.top.coeffs()) > 0

    def _coefficients_of_generic(self, x: Element) -> Iterable[Element]:
        whole = [g.number for g in x.generators if g.variables <= self.integers]
        groups: dict[object, Any] = defaultdict(lambda: NIL)
        for powers, c in x.top.terms():
            own = [n * (i in whole) for i, n in enumerate(powers)]
            groups[tuple(n - m for n, m in zip(powers, own, strict=True))] += RING.term(c, own)
        return [Element(x.field, group) for group in groups.values()]

    def _is_generic_binomial(self, x: Element) -> bool:
        """As 1 - a*q**n is, or 1 - q**n for n > 0: its two terms differ in their degree in a generic variable."""
        bases = {g: g.key[1] if g.kind == "power" else x.field.variable(g.key[1]) for g in x.generators}
        generic = all(b.is_plain and len(b.top) == 1 == b.top.total_degree() for b in bases.values())
        if (
            len(x.top) != 2
            or not generic
            or any(b.variables & self.integers or b.top.coeffs() != [1] for b in bases.values())
        ):
            return False
        (first, second), degrees = x.top.monoms(), defaultdict[Element, Element](lambda: x.field(0))
        for g, base in bases.items():
            degrees[base] += (g.key[2] if g.kind == "power" else x.field(1)) * (first[g.number] - second[g.number])
        return any(self.is_whole(degree) and self.is_nonzero(degree) for degree in degrees.values())

    def avoids_poles(self, x: Element) -> bool:
        """Of the gamma function: whether it is never 0, -1, -2, ..."""
        if not x.is_plain:
            return False
        if not x.variables <= self.integers:
            return any(self.is_nonzero(part) for part in self._coefficients_of_generic(x - self._whole_part(x)))
        return self.is_positive(x) or self.is_whole(x - x.constant) and x.constant.q > 1

    def _whole_part(self, x: Element) -> Element:
        return reduce(Element.__add__, (m * c for m, c in x.monomials() if m.variables <= self.integers), x.field(0))

    def require(self, condition: object, what: str) -> None:
        """An obligation that the region must meet."""
        require(condition, what)
