"""The sequences that a formula gives. All are computed from the formula itself."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice, product, takewhile
from math import factorial, isqrt, prod

from flint import ctx, fmpq, fmpq_poly

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle, Pole
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import (
    EXACT,
    Value,
    as_fraction,
    ball,
    height,
    is_finite,
    show,
    simplest,
    small_rational,
)
from gfdoc.evaluate.program import Scope, is_closed_form
from gfdoc.formula.cases import Case, cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.tree import infinity_sign, is_infinite_range
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.expansions import Expansion, expansions
from gfdoc.numeric.sampling.sampler import Sampler
from gfdoc.table.checked import Numbers
from gfdoc.table.terms import SHIFTS

TERMS = 36
ROWS = 9  # of a triangle
SMALL = (2, 1, 3, 4, 0, 5, -1, fmpq(1, 2), 6, 7, 8, fmpq(1, 3))
LONGEST = 3300  # bits: as long as a number in an entry may be
MOST_SETTINGS = 11
ALLOWANCE = 60_000  # for one sequence


def sequences_of(claim: Claim, quoted: int = 0) -> tuple[Numbers, ...]:
    """Long enough to bear out `quoted` terms, even if those start late or skip zeros."""
    found: dict[tuple[str, ...], Numbers] = {}
    with ctx.workprec(256):
        for case in cases(claim) if not claim.instances else []:  # an instance is an example, not the entry's subject
            for numbers in Reader(case, quoted).sequences():
                if sum(term != "0" for term in numbers.terms) > 2:
                    found.setdefault(numbers.terms, numbers)
    return tuple(found.values())


def terms_of(claim: Claim, count: int = 14) -> list[Fraction] | str:
    """The values of the first member at 0, 1, 2, ..., from the first at which it has one; or why there are none."""
    values = list[Fraction]()
    try:
        case = cases(claim)[0]
        if len(case.variables) != 1:
            return "a general term has one variable, such as n"
        program = Compiler(case.recurrences).metered(case.members[0])
        with ctx.workprec(512), meter.allowance(5_000_000):
            for n in range(count + 2):
                with suppress(*([] if values or n > 1 else [Pole])):
                    values.append(_fraction(program({case.variables[0]: n}, Mode())))
    except (Obstacle, FormulaError) as error:
        return str(error)
    return values


def _fraction(value: Value) -> Fraction:
    if not is_finite(value):
        raise Pole()
    exact = as_fraction(value) if type(value) in EXACT else small_rational(value.real, 10**12)
    if exact is None or not ball(value).imag.contains(0) or abs(exact.numerator) + exact.denominator > 10**300:
        raise Obstacle("its values are not fractions of modest length")
    return exact


class Reader:
    def __init__(self, case: Case, quoted: int = 0) -> None:
        self.formal, case = case.formal, replace(case, formal=())  # a second formal variable takes values too
        self.case, self.compile = case, Compiler(case.recurrences)
        self.length = max(TERMS, 2 * quoted + SHIFTS)
        self.rows = max(ROWS, isqrt(2 * quoted) + SHIFTS)
        self.allowance = ALLOWANCE * (self.length / TERMS) ** 3
        self.sampler = Sampler(case, self.compile, seeds=1)
        self.domain = self.sampler.domain
        members = [
            member for member in case.members if not member.heads & {"O", "Digits"} and not infinity_sign(member)
        ]
        self.members = sorted(members, key=lambda member: not is_closed_form(member))
        self.programs = [self.compile.metered(member) for member in self.members]

    def label(self, others: Scope) -> str:
        return ", ".join(
            filter(None, [self.case.label, *(f"{name} = {show(value)}" for name, value in others.items())])
        )

    def settings(self, name: str, allowed: Callable[[Scope], bool]) -> Iterator[Scope]:
        names = [other for other in self.domain.names if other != name]
        ranks = sorted(product(range(len(SMALL) if len(names) < 3 else 3), repeat=len(names[:5])), key=sum)
        candidates = (dict(zip(names, (SMALL[rank] for rank in row), strict=True)) for row in ranks if len(names) <= 5)
        return islice(filter(allowed, candidates), MOST_SETTINGS if len(names) < 3 else 3)

    def sequences(self) -> Iterator[Numbers]:
        if found := next(expansions(self.case.members, self.sampler, self.formal[:1], first=True, most=1), None):
            yield from self.coefficients(found[0])
        yield from self.dirichlet()
        if not found and not any(is_infinite_range(n) for member in self.members[:1] for n in member.walk()):
            integers = self.sampler.integers
            yield from self.values("n" if "n" in integers else integers[0]) if integers else ()

    def near(self, expansion: Expansion) -> Callable[[Scope], bool]:
        return partial(expansion.starts_in, self.domain)

    def expand(self, expansion: Expansion, others: Scope, length: int) -> Series | None:
        for program in self.programs:
            with suppress(Obstacle), meter.allowance(self.allowance):
                series = expansion.of(program, others, length + 4)
                if series.exact and series.order >= length:
                    return series
        return None

    def coefficients(self, expansion: Expansion) -> Iterator[Numbers]:
        variable = expansion.name if expansion.sign > 0 else f"1/{expansion.name}"
        for others in self.settings(expansion.name, self.near(expansion)):
            if series := self.expand(expansion, others, self.length):
                start = min(series.shift, 0)
                yield from _numbers(
                    "coefficients", variable, self.label(others), start, [series[k] for k in range(start, self.length)]
                )
        yield from self.triangles(
            expansion.name, self.near(expansion), partial(self.expand, expansion, length=self.rows)
        )

    def triangles(
        self, name: str, allowed: Callable[[Scope], bool], column: Callable[[Scope], Series | list[Value] | None]
    ) -> Iterator[Numbers]:
        """Where each term is a polynomial in the one other variable, found by interpolation."""
        others = [other for other in self.domain.names if other != name]
        if len(others) != 1 or self.domain.kinds[others[0]] == "integer":
            return
        bottom, columns = 2 * self.rows + 1, dict[Value, Series | list[Value]]()
        places = (fmpq(k, bottom) for k in range(2, bottom))
        for x in islice((x for x in places if allowed({others[0]: x})), self.rows + 2):
            found = column({others[0]: x})
            if not found or any(fmpq(found[n] * factorial(n) * bottom**self.rows).q > 1 for n in range(5)):
                return  # its first rows are no polynomials with whole coefficients
            columns[x] = found
        if len(columns) < self.rows + 2:
            return
        basis = {x: prod(fmpq_poly([-y, 1]) / (x - y) for y in columns if y != x) for x in columns}
        fitted = (fmpq_poly(sum(basis[x] * values[n] for x, values in columns.items())) for n in range(self.rows))
        rows = list(takewhile(lambda row: row.degree() <= self.rows, fitted))
        for kind, weight in (("triangle", lambda n: 1), ("exponential triangle", factorial)) if rows[4:] else ():
            flat = [simplest(c * weight(n)) for n, row in enumerate(rows) for c in row.coeffs()]
            if all(type(c) is int for c in flat):
                yield from _numbers(kind, f"{name}, {others[0]}", self.case.label, 0, flat)
                return

    def dirichlet(self) -> Iterator[Numbers]:
        for member in (
            m for m in self.case.members if m.head == "Sum" and is_infinite_range(m) and m.args[1].text == "1"
        ):
            powers = [n.args[1] for n in member.args[0].walk() if n.head == "Pow" and n.args[0].text == member.text]
            if name := next(
                (min(p.free) for p in reversed(powers) if len(p.free) == 1 and member.text not in p.free), None
            ):
                term = self.compile.metered(member.args[0])
                for others in self.settings(name, lambda others, name=name: others | {name: 100} in self.domain):  # type: ignore[misc]
                    with suppress(Obstacle), meter.allowance(self.allowance):
                        values = [term(others | {name: 0, member.text: n}, Mode()) for n in range(1, self.length + 1)]
                        yield from _numbers("dirichlet", name, self.label(others), 1, values)
                return

    def values(self, name: str) -> Iterator[Numbers]:
        def allowed(others: Scope) -> bool:
            return others | {name: 12} in self.domain

        for others in islice(self.settings(name, allowed), 6):
            start, values = self.run_of(name, others, self.length - 16)
            yield from _numbers("values", name, self.label(others), start, values)
        yield from self.triangles(name, allowed, lambda others: self.run_of(name, others, self.rows)[1])

    def run_of(self, name: str, others: Scope, count: int) -> tuple[int, list[Value]]:
        """The first index in the domain, and exact values from there on, if there are any."""
        start = next((n for n in range(13) if others | {name: n} in self.domain), 0)
        points = [others | {name: n} for n in range(start, start + count)]
        for program in self.programs if all(point in self.domain for point in points) else []:
            with suppress(Obstacle), meter.allowance(self.allowance / 4):
                values = list(
                    takewhile(
                        lambda value: type(value) in EXACT, (simplest(program(point, Mode())) for point in points)
                    )
                )
                if len(values) == count:
                    return start, values
        return start, []


def _numbers(kind: str, variable: str, setting: str, start: int, values: list[Value]) -> Iterator[Numbers]:
    values = [simplest(value) for value in values]
    if all(type(value) in EXACT and height(value) < LONGEST for value in values):
        yield Numbers(kind, variable, setting, start, tuple(map(str, values)))  # type: ignore[arg-type]
