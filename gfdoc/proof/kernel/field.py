"""Fractions of polynomials in generators. A generator stands for a variable or for the value of a function.

Two elements that are equal here are equal as functions. The converse may fail, which costs only a proof.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from gfdoc.arithmetic.meter import meter

RING = fmpq_mpoly_ctx.get(("g", 32), "lex")
NIL, UNIT = RING.constant(0), RING.constant(1)
ORIGIN = (0,) * RING.nvars()

Polynomial = Any  # of RING
Key = tuple[Any, ...]  # what a generator stands for: its kind, then its arguments
Factors = tuple[Any, list[tuple["Element", int]]]


class Refused(Exception):
    """The certificate does not prove the claim."""


def require(condition: object, what: str) -> None:
    if not condition:
        raise Refused(what)


@dataclass(frozen=True)
class Generator:
    key: Key
    number: int
    variables: frozenset[str]  # on which it depends

    @property
    def kind(self) -> str:
        return str(self.key[0])


class Field:
    def __init__(self) -> None:
        self.known: dict[Key, Generator] = {}
        self.elements: dict[Key, Element] = {}
        self.integers: dict[int, Element] = {}
        self.factored: dict[Element, Factors] = {}
        self.numbered: dict[int, Generator] = {}
        self.relations: dict[int, Polynomial] = {}  # g**d - (older generators) for a root g: it is reduced away

    def __call__(self, number: Any) -> "Element":
        if type(number) is int and number not in self.integers:
            self.integers[number] = Element(self, RING.constant(number))
        return self.integers[number] if type(number) is int else Element(self, RING.constant(number))

    def generator(self, *key: Any, root: "tuple[int, Element] | None" = None) -> "Element":
        """With `root` = (d, x), its dth power is x. A newer generator ranks higher, so that it leads its relation."""
        if (found := self.elements.get(key)) is not None:
            return found
        require(len(self.known) < RING.nvars(), "too many generators")
        inner = frozenset[str]().union(*(part.variables for part in key if isinstance(part, Element)))
        number = RING.nvars() - 1 - len(self.known)
        self.known[key] = self.numbered[number] = Generator(key, number, inner | {*key[1:] * (key[0] == "variable")})
        if root and root[1].bottom.is_one():
            self.relations[number] = RING.gen(number) ** root[0] - root[1].top
        self.elements[key] = Element(self, RING.gen(number))
        return self.elements[key]

    def variable(self, name: str) -> "Element":
        return self.generator("variable", name)

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        for relation in reversed(self.relations.values()):
            polynomial %= relation
        return polynomial

    def generators_of(self, top: Polynomial, bottom: Polynomial = UNIT) -> list[Generator]:
        used = [p.degrees() for p in (top, bottom) if p.total_degree() > 0]
        return [g for g in self.known.values() if used[0][g.number] or used[-1][g.number]] if used else []


class Element:
    def __init__(self, field: Field, top: Polynomial, bottom: Polynomial = UNIT, coprime: bool = False) -> None:
        if not coprime and not bottom.is_one():
            require(bottom, "a division by zero")
            meter.spend(8 + (len(top) + len(bottom)) * (1 + min(len(top), len(bottom)) / 16))
            common = (UNIT if top.total_degree() == 0 else top.gcd(bottom)) * bottom.leading_coefficient()
            top, bottom = (top, bottom) if common.is_one() else (top / common, bottom / common)
        self.field, self.top, self.bottom = field, top, bottom

    def _times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a.is_one() or b.is_one():
            return b if a.is_one() else a
        meter.spend(3 + len(a) * len(b) / 8)
        return self.field.reduced(a * b)

    def __add__(self, other: Any) -> "Element":
        other = other if isinstance(other, Element) else self.field(other)
        if not self.top or not other.top:
            return self if self.top else other
        if self.bottom == other.bottom:
            return Element(self.field, self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        ours, theirs = self.bottom / common, other.bottom / common
        top = self._times(self.top, theirs) + self._times(other.top, ours)
        return Element(self.field, top, self._times(self.bottom, theirs))

    def __mul__(self, other: Any) -> "Element":
        other = other if isinstance(other, Element) else self.field(other)
        if other.top == other.bottom or self.top == self.bottom:
            return self if other.top == other.bottom else other
        return Element(self.field, self._times(self.top, other.top), self._times(self.bottom, other.bottom))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Element":
        return Element(self.field, -self.top, self.bottom, coprime=True)

    def __sub__(self, other: Any) -> "Element":
        return self.__add__(-other)

    def __truediv__(self, other: Any) -> "Element":
        """The caller must know that the divisor is not 0."""
        other = other if isinstance(other, Element) else self.field(other)
        return self * Element(self.field, other.bottom, other.top)

    def __pow__(self, n: int) -> "Element":
        require(abs(n) < 10_000, "a power is too high")
        if n <= 1:
            return self if n == 1 else self.field(1) if n == 0 else (self.field(1) / self) ** -n
        half = self ** (n // 2)
        return half * half * self if n % 2 else half * half

    def __bool__(self) -> bool:
        return bool(self.top)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element) and self.top == other.top and self.bottom == other.bottom

    def __hash__(self) -> int:
        return hash((len(self.top), len(self.bottom), self.top.leading_coefficient().p))

    @cached_property
    def generators(self) -> list[Generator]:
        return self.field.generators_of(self.top, self.bottom)

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset[str]().union(*(generator.variables for generator in self.generators))

    @property
    def number(self) -> Any:
        """Its value if it is rational, and else None."""
        return self.top.leading_coefficient() if self.bottom.is_one() and self.top.total_degree() < 1 else None

    @property
    def integer(self) -> int | None:
        return int(number.p) if (number := self.number) is not None and number.q == 1 else None

    @cached_property
    def is_plain(self) -> bool:
        """Whether it is a polynomial in the variables."""
        return bool(self.bottom.is_one()) and all(generator.kind == "variable" for generator in self.generators)

    @cached_property
    def constant(self) -> Any:
        """The constant term of its numerator."""
        return self.top[ORIGIN]

    def monomials(self) -> Iterator[tuple["Element", Any]]:
        """Each term of its numerator, over its denominator; with the rational coefficient apart."""
        return ((Element(self.field, RING.term(1, powers), self.bottom), c) for powers, c in self.top.terms())

    def coefficients(self, variable: "Element") -> list["Element"]:
        """As a polynomial in a variable, which stands nowhere else in it."""
        (generator,) = variable.generators
        others = [g for g in self.generators if g != generator] + self.field.generators_of(self.bottom)
        require(not any(generator.variables & g.variables for g in others), "not a polynomial")
        found, rest = [], self.top
        while rest:
            rest, lowest = divmod(rest, variable.top)
            found.append(Element(self.field, lowest, self.bottom))
        return found

    def factors(self) -> Factors:
        """A rational number, and irreducible polynomials with their exponents."""
        if self.top.total_degree() < 1 and self.bottom.is_one():
            return self.number, []
        if (found := self.field.factored.get(self)) is None:
            meter.spend(20 + 4 * (len(self.top) + len(self.bottom)) ** 1.5)
            (above, upper), (below, lower) = _factored(self.top), _factored(self.bottom)
            parts = [*((part, int(n)) for part, n in upper), *((part, -int(n)) for part, n in lower)]
            found = self.field.factored[self] = above / below, [(Element(self.field, part), n) for part, n in parts]
        return found


def _factored(polynomial: Polynomial) -> Any:
    if polynomial.total_degree() != 1:
        return polynomial.factor()
    content = reduce(fmpq.gcd, polynomial.coeffs(), fmpq(0)) * (1 if polynomial.leading_coefficient() > 0 else -1)
    return content, [(polynomial / content, 1)]  # as FLINT would give it, which takes long to see that it is linear


def polynomial_at(coefficients: Iterable[Element], x: Element) -> Element:
    total = x.field(0)
    for coefficient in reversed(list(coefficients)):
        total = total * x + coefficient
    return total
