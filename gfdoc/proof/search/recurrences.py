"""Recurrences: for a term, by linear algebra on its shifts; for a finite sum, by creative telescoping."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import product as choices

from gfdoc.formula.text import to_text
from gfdoc.formula.tree import Node, infinity_sign, number, product
from gfdoc.proof.kernel.field import RING, Element, Generator, Polynomial, Refused, require
from gfdoc.proof.kernel.goal import Certificate
from gfdoc.proof.kernel.induction import telescoped, upper_limit
from gfdoc.proof.kernel.region import Region
from gfdoc.proof.kernel.terms import Terms
from gfdoc.proof.search.linear import dependence, lcm, split
from gfdoc.proof.search.writing import generator_tree, signed_sum, text_of, tree_of

MOST_ORDER, MOST_TELESCOPED = 8, 3
FAR = 12  # past its least value, an index is taken to be past every exception
STARTS = (0, 1, 2, 3, 5, FAR)
MARGINS = ((0, 0), (0, 1), (1, 0), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3))


@dataclass(frozen=True)
class Lenient(Region):
    """It passes over obligations, which the kernel will look into."""

    def require(self, condition: object, what: str) -> None:
        pass


@contextmanager
def leniently(read: Terms) -> Iterator[None]:
    with read.within(Lenient(read.region.integers, read.region.facts)):
        yield


def scalars_of(read: Terms, *moving: str) -> set[int]:
    """The generators that may stand in the coefficients of an operator: variables, and powers that do not move.

    In a q-identity q**n takes the part of n.
    """
    bases = {g.key[2] for g in read.field.known.values() if g.kind == "q-product"}

    def is_scalar(g: Generator) -> bool:
        if g.kind != "power" or g.number in read.field.relations:
            return g.kind == "variable"
        return not g.variables & set(moving) or g.key[1] in bases and g.key[2].top.total_degree() == 1

    return {g.number for g in read.field.known.values() if is_scalar(g)}


def annihilator(read: Terms, terms: list[Node], n: str, constant: bool = False) -> list[Element]:
    """The least recurrence in n that all of them obey; with `constant` coefficients, if there is one."""
    columns, index = [], read.field.variable(n)
    for order in range(MOST_ORDER + 1):
        columns.append([read(term, {n: index + order}) for term in terms])
        first = columns[0][0]
        require(not any(_is_opaque(g, n) for x in columns[0] for g in x.generators), "nothing is known of a term")
        constant &= all(g.kind in ("variable", "power") for g in first.generators if n in g.variables) and not any(
            g.kind == "variable" and n in g.variables for g in read.field.generators_of(first.bottom)
        )
        if found := dependence(columns, scalars_of(read, n) - {g.number for g in index.generators if constant}):
            return found
    raise Refused("no recurrence was found")


def finite_sums(node: Node, n: str) -> list[Node]:
    """Those that need a recurrence in n."""
    if node.head == "Sum" and n in node.free and not any(map(infinity_sign, node.args)):
        return [node] if node.args[1].free | node.args[2].free else []
    return [found for arg in node.args for found in finite_sums(arg, n)]


def lemmas(read: Terms, node: Node, n: str, low: Element) -> dict[str, Certificate]:
    """For each finite sum, with the least start and margins that the kernel takes. `read` is left with them."""
    found: dict[str, Certificate] = {}
    index = read.field.variable(n)
    for whole in finite_sums(node, n):
        with read.within(read.region.given(index - low - FAR, integer=n)):
            core = telescoper(read, whole, n)
        for start, margins in sorted(choices(STARTS[:-1], MARGINS), key=lambda pair: pair[0] + sum(pair[1])):
            certificate = core | {"from": text_of(low + start, {}), "margins": list(margins)}
            with suppress(Refused), read.within(read.region.given(index - low - start, integer=n)):
                rule = telescoped(read, whole, n, certificate)
                rule.at(index)
                found[whole.text], read.lemmas[whole] = certificate, (n, rule)
                break
        require(whole.text in found, "a certificate has a pole in its range")
    return found


def telescoper(read: Terms, whole: Node, n: str) -> dict[str, object]:
    """G is sought as polynomials in k over one denominator, times each monomial that the shifts of F hold."""
    term, k, field = whole.args[0], whole.text, read.field
    index, names = field.variable(k), {n: "n_0", k: "k_0"}
    lo, hi = read(whole.args[1], {}), read(upper_limit(read, whole), {})
    strict = read.region.given(index - lo - 3, hi - index - 3, integer=k)
    with read.within(strict):
        shifts = [read(term, {n: field.variable(n) + i}) for i in range(2)] + [read(term, {k: index + 1})]
        for order in range(1 if any(_is_opaque(g, n) for g in shifts[0].generators) else MOST_TELESCOPED + 1):
            shifts[order:-1] = [read(term, {n: field.variable(n) + order})]
            scalars = scalars_of(read, n, k)
            moving = [g for g in field.known.values() if g.number in scalars and k in g.variables]
            x = field.generator(*moving[-1].key)  # k, or q**k
            parts = _parts(shifts, scalars)
            bottom = Element(field, lcm([c.bottom for row in parts[:-1] for c in row.values()]))
            tops = (c * bottom for row in parts[:-1] for c in row.values())
            most = max(top.top.degrees()[moving[-1].number] for top in tops) + 2 + (len(parts[0] | parts[-1]) > 1)
            monomials = list(dict.fromkeys(m for row in parts for m in row))
            basis = [m / bottom for m in monomials]
            with leniently(read):
                moved = [read(tree_of(b, {}), {k: index + 1}) for b in basis]
                step = read(tree_of(x, {}), {k: index + 1})
            powers = range(-1 if x != index else 0, most + 1)
            candidates = [(b * x**j, after * step**j) for j in powers for b, after in zip(basis, moved, strict=True)]
            columns = [[after - before] for before, after in candidates] + [[shift] for shift in shifts[:-1]]
            if found := dependence(columns, scalars - {g.number for g in moving}, len(candidates)):
                mate = -sum((c * before for c, (before, _) in zip(found, candidates, strict=False) if c), field(0))
                recurrence = [text_of(c, names) for c in found[len(candidates) :]]
                return {"recurrence": recurrence, "certificate": to_text(without_poles(mate, scalars, names))}
    raise Refused("the sum does not telescope")


def _is_opaque(g: Generator, n: str) -> bool:
    """Whether nothing relates it to its shifts in n, as with stirling2(n, k) or n**k."""
    return n in g.variables and (g.kind in ("function", "unknown") or g.kind == "power" and n in g.key[1].variables)


def _parts(elements: list[Element], scalars: set[int]) -> list[dict[Element, Element]]:
    """Each as rational coefficients of monomials in what is no scalar."""
    found = []
    for x in elements:
        ((below, bottom),) = (
            split(x.bottom, scalars).items() if len(split(x.bottom, scalars)) == 1 else [((), x.bottom)]
        )
        found.append(
            {
                Element(x.field, _monomial(key), _monomial(below)): Element(x.field, c, bottom)
                for key, c in split(x.top, scalars).items()
            }
        )
    return found


def _monomial(key: tuple[int, ...]) -> Polynomial:
    return RING.term(1, [key.count(i) for i in range(RING.nvars())])


def without_poles(x: Element, scalars: set[int], names: dict[str, str]) -> Node:
    """Its gamma functions take in what factors they can: 1/gamma(m + 1) has no pole where 1/(m*gamma(m)) seems to."""
    terms = []
    for monomial, c in _parts([x], scalars)[0].items():
        nodes = []
        for g in monomial.generators:
            times = int(monomial.top.degrees()[g.number] - monomial.bottom.degrees()[g.number])
            for _ in range(abs(times)):
                node = generator_tree(g, names)
                if g.kind in ("gamma", "q-product"):
                    shift, c = _absorbed(g, c, 1 if times > 0 else -1)
                    node = node.with_args(*node.args[:-1], tree_of(g.key[-1] + shift, names))
                nodes.append((node, times < 0))
        terms.append((False, product([(tree_of(c, names), False), *nodes])))
    return signed_sum(terms) if terms else number(0)


def _absorbed(g: Generator, c: Element, sign: int) -> tuple[int, Element]:
    """How far to shift the argument of a gamma function, above or below the line, and what is left of c then."""
    read = Terms(Lenient(g.key[-1].variables), {}, c.field)

    def factor(j: int) -> Element:
        x: Element = g.key[1]
        return x + j if g.kind == "gamma" else -x * read.power(g.key[2], g.key[3] + j) + 1

    def divides(j: int, polynomial: Polynomial) -> bool:
        return not polynomial % factor(j).top

    if sign < 0:
        shift = max((j + 1 for j in range(8) if divides(j, c.bottom)), default=0)
    else:
        poles = [j for j in range(-8, 0) if divides(j, c.bottom)]
        shift = min(poles) if poles else next(j for j in range(9) if j == 8 or not divides(j, c.top))
    for j in range(min(shift, 0), max(shift, 0)):
        c = c / factor(j) if (sign > 0) == (shift > 0) else c * factor(j)
    return shift, c
