"""Differential equations that both sides of a link satisfy."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from gfdoc.formula.tree import Node, factors, is_infinite_range, signed_terms
from gfdoc.proof.kernel.field import Element, Refused, polynomial_at, require
from gfdoc.proof.kernel.germs import INDEX, VARIABLE, Germs, geometric_parts
from gfdoc.proof.kernel.goal import Certificate, Goal, formula
from gfdoc.proof.kernel.rules import by_residues
from gfdoc.proof.search.linear import dependence
from gfdoc.proof.search.recurrences import FAR, STARTS, annihilator, lemmas, scalars_of
from gfdoc.proof.search.writing import series_text, text_of

MOST_ORDER = 8
SHOWN = 3  # first terms, at least
NAMES = {VARIABLE: "z_0", INDEX: "n_0"}


class Seeker(Germs):
    """It finds the recurrence of each sum as it reads it."""

    def __init__(self, goal: Goal, certificate: Certificate) -> None:
        super().__init__(goal, certificate)
        self.found: dict[str, dict[str, Any]] = {}
        self.coefficients: dict[str, Node] = {}

    def lemma(self, node: Node, coefficient: Node) -> Certificate:
        n = node.text
        if n not in self.found:
            sums = lemmas(self, coefficient, n, self.field(0))
            with self.within(self.region.given(self.field.variable(n) - FAR, integer=n)):
                texts = [text_of(c, {n: "n_0"}) for c in annihilator(self, [coefficient], n, constant=True)]
            self.found[n] = {"from": self.start_of(coefficient, n, texts), "recurrence": texts} | (
                {"sums": sums} if sums else {}
            )
            self.coefficients[n] = coefficient
        return self.found[n]

    def start_of(self, coefficient: Node, n: str, texts: list[str], least: int = 0) -> int:
        index = self.field.variable(n)
        for start in (start for start in STARTS if start >= least):
            with suppress(Refused), self.within(self.region.given(index - start, integer=n)):
                if not sum(
                    self(formula(text, n=n), {}) * self(coefficient, {n: index + j}) for j, text in enumerate(texts)
                ):
                    return start
        raise Refused("the coefficients do not obey the recurrence")

    def operator(self, sides: list[Element]) -> list[Element]:
        columns = [sides]
        while len(columns) <= MOST_ORDER + 1:
            if found := dependence(columns, scalars_of(self, VARIABLE)):
                return found
            columns.append([self.derivative(side) * self.z for side in columns[-1]])
        raise Refused("no differential equation was found")

    def suit(self, n: str, operator: list[Element], shift: Element, step: int, scale: Element) -> None:
        """Gives a sum of c(n) scale**n z**(step*n + shift) the recurrence that an operator asks of it."""
        index, rows = self.field.variable(INDEX), [c.coefficients(self.z) for c in operator]
        depth = max(map(len, rows)) - 1
        require(not any(c for row in rows for j, c in enumerate(row) if j % step), "the operator has other powers")
        texts = []
        for j in range(depth // step + 1):
            column = [row[depth - step * j] if depth - step * j < len(row) else self.field(0) for row in rows]
            texts.append(text_of(polynomial_at(column, (index + j) * step + shift) * scale**j, NAMES))
        own = self.found[n]
        start = self.start_of(self.coefficients[n], n, texts, own["from"])
        self.found[n] = own | {"from": start, "recurrence": texts, "growth": own.get("growth", own["recurrence"])}


def by_series(goal: Goal, options: Certificate) -> Iterator[Certificate]:
    goal = by_residues(goal, options.get("period", 1))
    read = Seeker(goal, options)
    sides = [read(side, read.scope) for side in (goal.left, goal.right)]
    shift = _shift(read, sides)
    sides = [side * read.atoms(read.z, -shift) for side in sides]
    require(not read.series(sides[0], SHOWN) - read.series(sides[1], SHOWN), "the first terms differ")
    base = {"rule": "series", **options} | ({"shift": text_of(shift, {})} if shift else {})

    def certificate(operator: list[Element]) -> Certificate:
        count = max(SHOWN, _past_the_roots(read, operator) if operator else 0)
        first = series_text(read.series(sides[0], count), read.z, NAMES)
        equation = {"operator": [text_of(c, NAMES) for c in operator]} if operator else {}
        return (
            base | equation | {"terms": count, "begins": first} | ({"series": dict(read.found)} if read.found else {})
        )

    if not sides[0] - sides[1]:
        yield certificate([])
        return
    summed = [[node for node in side.walk() if is_infinite_range(node)] for side in (goal.left, goal.right)]
    # A sum that is given the other side's own equation makes for a short proof. Else the two equations are merged.
    place = int(len(summed[1]) == 1 and not summed[0])
    own = dict(read.found)
    if len(summed[place]) == 1 and (exponents := _exponents(read, summed[place][0], (goal.left, goal.right)[place])):
        with suppress(Refused):
            operator = read.operator([sides[1 - place]])
            read.suit(summed[place][0].text, operator, exponents[0] - shift, *exponents[1:])
            yield certificate(operator)
    read.found = own
    yield certificate(read.operator(sides))


def _exponents(read: Seeker, whole: Node, side: Node) -> tuple[Element, int, Element] | None:
    """The first power of z in a sum, the step to the next, and their ratio at 1; if the side is little else."""
    if not any(whole in (part for part, _ in factors(term)) for _, term in signed_terms(side)):
        return None
    first, ratio = (read(part, read.scope) for part in geometric_parts(whole, {read.name})[1:])
    slopes = [read.derivative(x) * read.z / x for x in (first, ratio)]
    step = slopes[1].integer or 0
    return (slopes[0], step, ratio / read.z**step) if step > 0 and not read.moves(slopes[0]) else None


def _shift(read: Seeker, sides: list[Element]) -> Element:
    """The power of z that both sides must lose to be power series."""
    shift = read.field(0)
    for g in (g for g in sides[0].generators if g.kind == "power" and g.key[1] == read.z):
        shift += g.key[2] * int(sides[0].top.degrees()[g.number] - sides[0].bottom.degrees()[g.number])
    rest = sides[0] * read.atoms(read.z, -shift)
    lowest = read.unit(rest)[1] if rest else 0
    return shift + (lowest if shift or lowest < 0 else 0)


def _past_the_roots(read: Seeker, operator: list[Element]) -> int:
    n = read.field.variable(INDEX)
    indicial = polynomial_at([sum(c.coefficients(read.z)[:1], read.field(0)) for c in operator], n)
    count = next(
        (c for c in (*range(1, 9), 12, 16, 24, 40) if read.region.given(n - c, integer=INDEX).is_nonzero(indicial)), 0
    )
    require(count, "a late coefficient is free")
    return count
