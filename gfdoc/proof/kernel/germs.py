"""Functions of one variable near 0: their derivatives and their series.

Each generator that holds the variable is a power series with a known derivative. Two power series that one differential
operator annihilates are equal if they agree up to the last root of its indicial polynomial.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import factorial, prod
from typing import Literal

from flint import fmpq

from gfdoc.formula.catalogue import FUNCTIONS, assumptions
from gfdoc.formula.tree import INFINITY, ZERO, Node, degree, factors, infinity_sign, number, product, symbol
from gfdoc.proof.kernel.field import RING, Element, Field, Generator, Key, Polynomial, Refused, polynomial_at, require
from gfdoc.proof.kernel.goal import Certificate, Goal, formula
from gfdoc.proof.kernel.induction import is_safe, with_lemmas
from gfdoc.proof.kernel.terms import LONGEST, Scope, Terms, parsed

VARIABLE, INDEX = "z@", "n@"
Coefficient = Callable[[int], Element]


@dataclass(frozen=True)
class Demand:
    """What must hold on a disc for a function to be, all over it, what it is near 0."""

    kind: Literal["off the cut", "small", "no zero", "converges", "inside"]
    argument: Element
    recurrence: Sequence[Sequence[Element]] = ()  # of the coefficients of a sum: polynomials in their index


class Germs(Terms):
    """The claim's variable is z**power: 1 as a rule, -1 for a series in its reciprocal, 2 for one in its root."""

    def __init__(self, goal: Goal, certificate: Certificate) -> None:
        super().__init__(goal.region(field := Field(), certificate), goal.definitions, field, "explicit" in certificate)
        self.goal, self.certificate, self.name = goal, certificate, certificate["variable"]
        self.z, self.ramified = field.variable(VARIABLE), int(certificate.get("power", 1))
        require(self.ramified in (1, -1, 2) and self.name not in self.region.integers, "the variable of a series")
        self.scope = {self.name: self.z**self.ramified}
        self.demands: list[Demand] = []
        self.integrating = False
        self.calculus: dict[Key, tuple[Callable[[], Element], Callable[[int], Element]]] = {}  # derivative, series

    def moves(self, x: Element) -> bool:
        return VARIABLE in x.variables

    def germ(self, key: Key, slope: Callable[[], Element], series: Callable[[int], Element]) -> Element:
        self.calculus.setdefault(key, (cache(slope), cache(series)))
        return self.field.generator(*key)

    # Derivatives and series

    def derivative(self, x: Element) -> Element:
        total = self.field(0)
        for g in (g for g in x.generators if VARIABLE in g.variables):
            top = x.top.derivative(g.number) * x.bottom - x.top * x.bottom.derivative(g.number)
            partial = Element(self.field, self.field.reduced(top), self.field.reduced(x.bottom**2))
            total += partial if g.kind == "variable" else partial * self.rules_of(g)[0]()
        return total

    def rules_of(self, g: Generator) -> tuple[Callable[[], Element], Callable[[int], Element]]:
        if g.key not in self.calculus:
            require(g.kind == "power", "a function has no series")
            (_, base, e), itself = g.key, self.field.generator(*g.key)
            if not self.moves(base):  # it is E
                self.germ(g.key, lambda: itself * self.derivative(e), lambda n: self.composed(self._exp, e, n))
            else:
                binomial = lambda k: prod((e - j for j in range(k)), start=self._exp(k))  # noqa: E731
                self.germ(
                    g.key,
                    lambda: itself * e * self.derivative(base) / base,
                    lambda n: self.composed(binomial, base - 1, n),
                )
        return self.calculus[g.key]

    def _exp(self, k: int) -> Element:
        return self.field(fmpq(1, factorial(k)))

    def cut(self, x: Element, order: int) -> Element:
        return Element(self.field, x.top % self.z.top**order, x.bottom)

    def _expanded(self, polynomial: Polynomial, order: int) -> Element:
        moving = (g for g in self.field.generators_of(polynomial) if VARIABLE in g.variables and g.kind != "variable")
        if (g := next(moving, None)) is None:
            return self.cut(Element(self.field, polynomial), order)
        rest, lowest = divmod(polynomial, RING.gen(g.number))
        return self.cut(self._expanded(rest, order) * self.rules_of(g)[1](order), order) + self._expanded(lowest, order)

    def leading(self, polynomial: Polynomial) -> tuple[int, Element]:
        """The lowest power in its series, and the coefficient there."""
        for order in (1, 3, 8, 24, LONGEST // 4):
            if found := [(n, c) for n, c in enumerate(self._expanded(polynomial, order).coefficients(self.z)) if c]:
                self.raised(found[0][1], -1)
                return found[0]
        raise Refused("a series may be 0")

    def series(self, x: Element, order: int) -> Element:
        """A polynomial in z. What has a pole at 0 is refused."""
        shift, first = self.leading(x.bottom)
        top, bottom = (self._expanded(part, order + shift).coefficients(self.z) for part in (x.top, x.bottom))
        require(not any(top[:shift]), "a pole at 0")
        found: list[Element] = []
        for n in range(order):
            known = (c * earlier for c, earlier in zip(bottom[shift + 1 :], reversed(found), strict=False))
            found.append((sum(top[shift + n : shift + n + 1], self.field(0)) - sum(known, self.field(0))) / first)
        return polynomial_at(found, self.z)

    def composed(self, coefficient: Coefficient, inner: Element, order: int) -> Element:
        inner, power, total = self.series(inner, order), self.field(1), self.field(0)
        require(not self.cut(inner, 1), "an argument does not start at 0")
        for k in range(order):
            total, power = total + power * coefficient(k) if power else total, self.cut(power * inner, order)
        return total

    def integral(self, key: Key, slope: Element) -> Element:
        def series(order: int) -> Element:
            terms = self.series(slope, order - 1).coefficients(self.z) if order > 1 else []
            return polynomial_at([self.field(0), *(c / (n + 1) for n, c in enumerate(terms))], self.z)

        self.series(slope, 1)
        return self.germ(key, lambda: slope, series)

    # Reading

    def may_divide_by(self, x: Element) -> bool:
        return self.moves(x) or super().may_divide_by(x)  # `leading` looks at one that moves

    def raised(self, x: Element, power: int) -> Element:
        if power < 0 and self.integrating and self.moves(x):
            self.demands.append(Demand("no zero", x))
        return super().raised(x, power)

    def unit(self, x: Element) -> tuple[Element, int, Element]:
        """x as c * z**n * (1 + ...)"""
        (above, top), (below, bottom) = self.leading(x.top), self.leading(x.bottom)
        return top / bottom, above - below, x * bottom / top / self.z ** (above - below)

    def power(self, base: Element, exponent: Element) -> Element:
        e = self.field.generator("constant", "E")
        if self.moves(exponent) and base != e:
            return self.power(e, exponent * self.function("log", [base]))
        if self.moves(exponent):
            rest = exponent - (first := self.series(exponent, 1))
            apart = not self.moves(Element(self.field, rest.bottom)) and not any(
                self.series(m, 1) for m, _ in rest.monomials()
            )
            return super().power(e, first) * (self.atoms(e, rest) if apart else self.field.generator("power", e, rest))
        if not self.moves(base) or exponent.integer is not None:
            return super().power(base, exponent)
        (c, n, unit), one = self.unit(base), self.field(1)
        if self.region.is_whole(exponent):
            self.raised(unit, -1)
        else:
            require((c.number or 0) > 0 and (n == 0 or n == self.ramified and unit == one), "a power may be on its cut")
            self.demands.append(Demand("off the cut", unit))
        return (
            super().power(c, exponent)
            * self.atoms(self.z, exponent * n)
            * (one if unit == one else self.atoms(unit, exponent))
        )

    def function(self, name: str, args: list[Element]) -> Element:
        if not any(map(self.moves, args)):
            return self.field(0) if name == "log" and args[0].number == 1 else super().function(name, args)
        if name == "log":
            c, n, unit = self.unit(args[0])
            require((c.number or 0) > 0 and n == 0, "a logarithm may be on its cut")
            self.demands.append(Demand("off the cut", unit))
            return self.function(name, [c]) + self.integral(("log", unit), self.derivative(unit) / unit)
        if name in ("polylog", "bose") and 0 < (s := args[0].integer or 0) < 9:
            return args[1] * self.hyper([self.field(1)] * (s + 1), [self.field(2)] * s, args[1])
        require(
            (name, len(args)) in assumptions.SLOPES and not self.series(args[0], 1), f"{name} has no known series here"
        )
        demands, self.demands = self.demands, []  # the function's own cut is what matters, and not those of its slope
        slope = self(parsed(assumptions.SLOPES[name, 1]), {"z": args[0]}) * self.derivative(args[0])
        self.demands = [*demands, *[Demand("small", args[0])] * bool(FUNCTIONS[name, 1].cut)]
        return self.integral((name, args[0]), slope)

    def value(self, node: Node, scope: Scope) -> Element:
        body, held = node.args[:1], {name for name in node.free if name in scope and self.moves(scope[name])}
        if not held or node.head not in ("Call", "Derivative", "Integral") and not any(map(infinity_sign, node.args)):
            return super().value(node, scope)
        if node.head == "Call":
            upper, lower = ([self(arg, scope) for arg in side.args] for side in node.args[:2])
            safe = [all(is_safe(self.goal, self, x) for x in side) for side in (upper, lower)]
            require(any(safe), "hyper may end before a pole, and so jump")
            return self.hyper(upper, lower, self(node.args[2], scope))
        if node.head == "Sum":
            return self.infinite_sum(node, scope, held)
        require(
            not held & body[0].free - {node.text} and self(node.args[2], scope) == self.z, "a derivative or integral"
        )
        inner, first = {**scope, node.text: self.z}, self(node.args[1], scope).integer
        if node.head == "Derivative" and first is not None and 0 <= first < LONGEST:
            self.demands.append(Demand("inside", self.z))
            x = self(body[0], inner)
            for _ in range(first):
                x = self.derivative(x)
            return x
        require(node.head == "Integral" and first == 0, f"nothing is known of {node.head}")
        before, self.integrating = self.integrating, True
        slope, self.integrating = self(body[0], inner), before
        self.demands.append(Demand("inside", self.z))
        return self.integral(("integral", slope, self.z), slope)

    def hyper(self, upper: list[Element], lower: list[Element], w: Element) -> Element:
        require(not any(map(self.moves, upper + lower)), "a parameter of hyper moves")
        require(not self.series(w, 1), "the argument of hyper does not start at 0")
        require(all(map(self.region.avoids_poles, lower)), "a lower parameter of hyper may be a pole")
        n, one = self.field.variable(INDEX), self.field(1)
        recurrence = [-prod((a + n for a in upper), start=one), prod((b + n for b in lower), start=n + 1)]
        rows = [q.coefficients(n) for q in recurrence]

        @cache
        def coefficient(k: int) -> Element:
            at = self.field(k - 1)
            return -coefficient(k - 1) * polynomial_at(rows[0], at) / polynomial_at(rows[1], at) if k else one

        self.demands.append(Demand("converges", w, rows))
        return self.power_series(("hyper", len(upper), *upper, *lower), recurrence, 0, coefficient, w)

    def infinite_sum(self, node: Node, scope: Scope, held: set[str]) -> Element:
        coefficient, first, ratio = geometric_parts(node, held)
        n, index, w = node.text, self.field.variable(INDEX), self(ratio, scope)
        require(not self.series(w, 1), "the ratio of a sum does not start at 0")
        require(
            self.region.is_whole(self(node.args[1 + bool(infinity_sign(node.args[1]))], scope)), "the start of a sum"
        )
        with self.within(self.region.given(integer=n)):
            exponents = [f.args[1] for f, _ in factors(node.args[0]) if f.free & held and n in f.free]
            require(all(self.region.is_whole(self(e, scope)) for e in exponents), "a power in a sum is not whole")
        require(not coefficient.free & set(scope) - {n}, "a coefficient depends on a bound variable")
        certificate = self.lemma(node, coefficient)
        start, found = int(certificate["from"]), []
        require(0 <= start < LONGEST, "the start of a recurrence")
        with self.within(self.region.given(self.field.variable(n) - start, integer=n)):
            with_lemmas(self, coefficient, n, certificate.get("sums", {}))
            for texts in (certificate["recurrence"], certificate.get("growth", certificate["recurrence"])):
                shifted = (self(coefficient, {n: self.field.variable(n) + j}) for j in range(len(texts)))
                total = sum(self(formula(text, n=n), {}) * c for text, c in zip(texts, shifted, strict=True))
                found.append([self(formula(text, n=INDEX), {}) for text in texts])
                require(
                    not total and not any(map(self.moves, found[-1])), "the coefficients do not obey the recurrence"
                )
        self.demands.append(Demand("converges", w, [q.coefficients(index) for q in found[1]]))
        values = cache(lambda k: self(coefficient, {n: self.field(k)}))
        key = ("sum", coefficient, *map(self.field.variable, sorted(coefficient.free - {n})))
        return self(first, scope) * self.power_series(key, found[0], start, values, w)

    def lemma(self, node: Node, coefficient: Node) -> Certificate:
        return dict(self.certificate["series"][node.text])

    def power_series(
        self, key: Key, recurrence: list[Element], start: int, coefficient: Coefficient, w: Element
    ) -> Element:
        """The sum of coefficient(n) * w**n. With θ = w d/dw, q(n) c(n + j) are the coefficients of w**-j q(θ - j)."""
        n, operator, rest = self.field.variable(INDEX), dict[int, Element](), self.field(0)
        for j, q in enumerate(q.coefficients(n) for q in recurrence):
            for i, c in enumerate(polynomial_at(q, n - j).coefficients(n)):
                operator[i] = c / w**j + operator.get(i, 0)
            rest += sum(polynomial_at(q, self.field(m - j)) * coefficient(m) * w ** (m - j) for m in range(start + j))
        order = max(operator)
        tops = (q[-1] for q in (q.coefficients(n) for q in recurrence) if len(q) > order)
        require(any(map(self.region.is_nonzero, tops)), "the equation of a sum may lose its order")

        def theta(i: int) -> Element:
            if i == order:
                return (rest - sum((operator[j] * theta(j) for j in range(order)), self.field(0))) / operator[order]
            series = lambda count: self.composed(lambda m: coefficient(m) * m**i, w, count)  # noqa: E731
            return self.germ((*key, i, w), lambda: theta(i + 1) * self.derivative(w) / w, series)

        return theta(0)


def geometric_parts(node: Node, held: set[str]) -> tuple[Node, Node, Node]:
    """A sum to infinity as first * Sum(coefficient * ratio**n, (n, 0, oo)), where only first and ratio move."""
    n, (term, lo, hi) = symbol(node.text), node.args
    require(bool(infinity_sign(lo)) != bool(infinity_sign(hi)), "a sum is infinite at both ends")
    parts = factors(term.substitute(n.text, n if lo == ZERO else lo + n if hi == INFINITY else hi - n))
    moving, steps = [part for part in parts if part[0].free & held], []
    for factor, inverted in (part for part in moving if n.text in part[0].free):
        require(
            factor.head == "Pow" and n.text not in factor.args[0].free and degree(factor.args[1], n.text) == 1,
            "not a power series",
        )
        after, before = (factor.args[1].substitute(n.text, number(k)) for k in (1, 0))
        steps.append((factor.with_args(factor.args[0], after - before), inverted))
    return (
        product([part for part in parts if part not in moving]),
        product(moving).substitute(n.text, ZERO),
        product(steps),
    )


def sides_of(read: Germs) -> list[Element]:
    """Over the certificate's power of z, which makes them power series."""
    scale = read.atoms(read.z, -read(formula(read.certificate.get("shift", "0")), {}))
    return [read(side, read.scope) * scale for side in (read.goal.left, read.goal.right)]


def by_differential_equation(read: Germs) -> None:
    certificate, sides, n = read.certificate, sides_of(read), read.field.variable(INDEX)
    count = int(certificate["terms"])
    require(0 < count < LONGEST, "the number of first terms")
    first = read(formula(certificate["begins"], z=VARIABLE), {})
    require(all(not read.series(side, count) - first for side in sides), "the first terms differ")
    if "operator" not in certificate:
        require(not sides[0] - sides[1], "the sides differ")
        return
    operator = [read(formula(text, z=VARIABLE), {}) for text in certificate["operator"]]  # of 1, θ, θ**2, ...
    indicial = polynomial_at([sum(c.coefficients(read.z)[:1], read.field(0)) for c in operator], n)
    require(INDEX not in frozenset[str]().union(*(c.variables for c in operator)), "the operator")
    require(read.region.given(n - count, integer=INDEX).is_nonzero(indicial), "a later coefficient may be free")
    for side in sides:
        total = operator[0] * side
        for coefficient in operator[1:]:
            side = read.derivative(side) * read.z
            total += coefficient * side
        require(not total, "a side does not satisfy the equation")
