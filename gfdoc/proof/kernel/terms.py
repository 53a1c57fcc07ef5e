"""A tree as an element of the field.

Gamma functions and powers are read as meromorphic functions of all their variables, and an identity between those holds
at every point where each factor, as it is written, is regular. So whatever could be singular at a point of the region
is refused here. Sequences are numbers that obey their recurrences, and nothing more is known of them.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from math import prod

from flint import fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.formula.cases import Recurrence
from gfdoc.formula.catalogue import assumptions, function_of
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import BINDERS, ONE, ZERO, Node, infinity_sign, symbol
from gfdoc.proof.kernel.field import Element, Field, Key, Refused, require
from gfdoc.proof.kernel.region import Region

Scope = Mapping[str, Element]

LONGEST = 200  # terms that are written out, and steps of a recurrence
SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}

parsed = cache(parse_expression)


@dataclass(frozen=True)
class Rule:
    """At n, it gives the coefficients of f(n), f(n + 1), ... in a recurrence, and then its right side."""

    order: int
    at: Callable[[Element], tuple[Sequence[Element], Element]]


class Terms:
    def __init__(
        self, region: Region, definitions: Mapping[str, Recurrence], field: Field, explicit: bool = False
    ) -> None:
        self.field, self.region, self.definitions, self.explicit = field, region, definitions, explicit
        self.lemmas: dict[Node, tuple[str, Rule]] = {}  # finite sums, each with the variable of its recurrence
        self.known: dict[Key, Element] = {}

    @contextmanager
    def within(self, region: Region) -> Iterator[None]:
        before, self.region, self.known = (self.region, self.known), region, {}
        try:
            yield
        finally:
            self.region, self.known = before

    def __call__(self, node: Node, scope: Scope, power: int = 1) -> Element:
        """To the power 1 or -1. A reciprocal is passed down to the factors, because 1/gamma has no poles."""
        meter.spend(6)
        match node.head:
            case "Number" | "Symbol" if power == 1:
                return scope[node.text] if node.text in scope else self.leaf(node)
            case "Mul" | "Div":
                return self(node.args[0], scope, power) * self(
                    node.args[1], scope, power if node.head == "Mul" else -power
                )
            case "Neg":
                return -self(node.args[0], scope, power)
            case "Pow":
                exponent = self(node.args[1], scope)
                if (n := exponent.integer) is None:
                    return self.power(self(node.args[0], scope), exponent * power)
                return self(node.args[0], scope, power if n > 0 else -power) ** abs(n) if n else self.field(1)
            case "Call" if node.text != "hyper":
                return self.call(node, [self(arg, scope) for arg in node.args], power)
        return self.raised(self.value(node, scope), power)

    def leaf(self, node: Node) -> Element:
        if node.head == "Symbol":
            return self.field.variable(node.text)
        top, _, decimals = node.text.partition(".")
        require((top + decimals).isdigit(), "a number with an exponent")
        return self.field(fmpq(int(top + decimals), 10 ** len(decimals)) if decimals else int(top))

    def raised(self, x: Element, power: int) -> Element:
        if power < 0 and x.variables & self.region.integers:  # else a divisor that is 0 leaves nothing to claim
            self.region.require(self.may_divide_by(x), "a divisor may be 0")
        return x if power == 1 else x**power

    def may_divide_by(self, x: Element) -> bool:
        return all(
            self.region.is_nonzero(part) or not part.variables & self.region.integers
            for part, n in x.factors()[1]
            if n > 0
        )

    def value(self, node: Node, scope: Scope) -> Element:
        field, args = self.field, node.args
        match node.head:
            case "Number" | "Symbol":
                return self(node, scope)
            case "Constant" if node.text in ("I", "GoldenRatio"):
                return self(parsed("(-1)**(1/2)" if node.text == "I" else "(1 + 5**(1/2))/2"), {})
            case "Constant" if node.text != "oo":
                return field.generator("constant", node.text)
            case "Add" | "Sub":
                return self(args[0], scope) + (self(args[1], scope) if node.head == "Add" else -self(args[1], scope))
            case "Piecewise":
                chosen = next(
                    (value for value, when in zip(args[::2], args[1::2], strict=True) if self.holds(when, scope)), None
                )
                require(chosen, "no case applies")
                return self(chosen or ZERO, scope)
            case "Subs":
                return self(args[0], {**scope, node.text: self(args[1], scope)})
            case "Recur":
                return self.defined(
                    node.text, [self(arg, scope) for arg in (*args[:-1], *args[-1].args)], len(args) - 1
                )
            case "Sum" | "Product" if not any(map(infinity_sign, args[1:])):
                return self.finite(node, scope)
        raise Refused(f"nothing is known of {node.text if node.head == 'Call' else node.head}")

    def holds(self, node: Node, scope: Scope) -> bool:
        """Everywhere in the region, or else nowhere in it."""
        if node.head in ("And", "Or", "True"):
            return (any if node.head == "Or" else all)(self.holds(part, scope) for part in node.args)
        require(node.head == "Compare", "a case cannot be decided")
        return self.compares(self(node.args[0], scope) - self(node.args[1], scope), node.text)

    def compares(self, gap: Element, relation: str) -> bool:
        region = self.region
        require(gap.is_plain and gap.variables <= region.integers, "a case depends on more than integers")
        possible = {1} if region.is_positive(gap) else {-1} if region.is_positive(-gap) else {-1, 0, 1} if gap else {0}
        possible -= {-1} if region.is_at_least(gap, 0) else {1} if region.is_at_least(-gap, 0) else set()
        possible -= {0} if region.is_nonzero(gap) else set()
        require(len({sign in SIGNS[relation] for sign in possible}) == 1, "a case cannot be decided")
        return possible.pop() in SIGNS[relation]

    # Powers

    def power(self, base: Element, exponent: Element) -> Element:
        """A base is split into factors only where the principal power allows: positive ones, or a whole exponent."""
        if (n := exponent.integer) is not None:
            return self.raised(base, -1 if n < 0 else 1) ** abs(n)
        require(base, "a power of 0")
        self.raised(base, -1)
        number, parts = base.factors()
        if not self.region.is_whole(exponent) and parts:
            number, parts = abs(number), [(base / abs(number), 1)]
        parts = parts + [(self.field(-1), 1)] * (number < 0)
        require(max(number.p.bit_length(), number.q.bit_length()) < 100, "a base is too large")
        parts += [(self.field(p), sign * int(n)) for x, sign in ((number.p, 1), (number.q, -1)) for p, n in x.factor()]
        return prod((self.atoms(part, exponent) ** n for part, n in parts), start=self.field(1))

    def atoms(self, base: Element, exponent: Element) -> Element:
        """exp(exponent*log(base)), as a product with a generator for each term of the exponent."""
        total = self.field(1)
        for monomial, c in exponent.monomials():
            sign = (2, self.field(1)) if base.number == -1 and self.region.is_whole(monomial) else None
            whole = base if monomial.number == 1 else self.field.generator("power", base, monomial, root=sign)
            root = self.field.generator("power", base, monomial / c.q, root=(int(c.q), whole)) if c.q > 1 else whole
            total *= whole ** int(c.p // c.q) * root ** int(c.p % c.q)
        return total

    # Functions

    def call(self, node: Node, args: list[Element], power: int) -> Element:
        row, key, field = function_of(node), (node.text, len(args)), self.field
        scope = dict(zip(row.parameters, args, strict=True))
        whole = node.text not in assumptions.WHOLE or self.region.is_whole(scope[assumptions.WHOLE[node.text]])
        for formula in assumptions.FORMULAS.get(key, ()) if whole else ():
            with suppress(Refused):
                return self(parsed(formula), scope, power)
        require(key not in assumptions.FORMULAS or any(x.variables for x in args) or not whole, "a pole")
        if node.text == "gamma":
            if (found := self.known.get(place := ("gamma", args[0], power))) is None:
                found = self.known[place] = self.gamma(args[0], power)
            return found
        if key == ("qpochhammer", 3):
            return self.q_product(args[0], args[1], args[2], power)
        if self.explicit and key in assumptions.EXPLICIT and self.region.is_whole(args[0]):
            return self(parsed(assumptions.EXPLICIT[key]), scope, power)
        if key in assumptions.RECURRENCES and self.region.is_whole(args[0]):
            return self.raised(self.catalogued(node.text, scope, assumptions.RECURRENCES[key]), power)
        with suppress(Refused):
            if node.text == "KroneckerDelta":
                return self.raised(field(int(self.compares(args[0] - args[1], "=="))), power)
            if node.text in ("Min", "Max"):
                return self.raised(args[self.compares(args[0] - args[1], ">=") == (node.text == "Min")], power)
            if node.text == "Abs":
                return self.raised(args[0] if self.compares(args[0], ">=") else -args[0], power)
            if node.text in ("floor", "ceiling") and self.region.is_whole((x := args[0]) - x.constant):
                return self.raised(
                    x - x.constant + (x.constant.floor() if node.text == "floor" else x.constant.ceil()), power
                )
        return self.raised(self.function(node.text, args), power)

    def function(self, name: str, args: list[Element]) -> Element:
        require(name != "qpochhammer", "an infinite product may diverge")
        return self.field.generator("function", name, *args)

    def gamma(self, x: Element, power: int) -> Element:
        require(x.is_plain and abs(steps := int(x.constant.floor())) < 10 * LONGEST, "the argument of gamma")
        if power > 0:
            require(x.integer is None or steps > 0, "a pole of gamma")
            self.region.require(self.region.avoids_poles(x), "gamma may have a pole")
        if x.integer is not None:
            return self.field(prod(range(1, steps))) ** power if steps > 0 else self.field(0)
        low = x - steps
        base = self(parsed("pi**(1/2)"), {}) if low.number == fmpq(1, 2) else self.field.generator("gamma", low)
        return (base * _product(lambda j: low + j, steps, self.field)) ** power

    def q_product(self, a: Element, q: Element, n: Element, power: int) -> Element:
        """For generic a and q it is regular and not 0. With a = q it has poles at negative n, as a factorial does."""
        generic = all(x.is_plain and x.variables and not x.variables & self.region.integers for x in (a, q))
        independent = a == q or a.variables - q.variables and len(a.top) == 1
        require(generic and independent and len(q.top) == 1 and self.region.is_whole(n), "a q-product is not generic")
        if a == q and power > 0:
            self.region.require(self.region.is_at_least(n, 0), "a q-factorial may have a pole")
        low, steps = n - n.constant, int(n.constant)
        require(abs(steps) < LONGEST, "a q-product is too long")
        if a == q and not low and steps < 0:
            require(power < 0, "a pole of a q-factorial")
            return self.field(0)
        base = self.field.generator("q-product", a, q, low) if low else self.field(1)
        return (base * _product(lambda j: -a * self.power(q, low + j) + 1, steps, self.field)) ** power

    # Sequences

    def term(self, key: Key, n: Element, rule: Rule, first: Callable[[int], Element] | None = None) -> Element:
        """By its recurrence, from the terms whose indices have the constant parts 0, 1, ..., order - 1."""
        if (found := self.known.get((*key, n))) is None:
            offset = int(n.constant)
            require(abs(offset) < LONGEST, "a recurrence is followed too far")
            if 0 <= offset < rule.order:
                return first(offset) if first and n.integer is not None else self.field.generator(*key, n)
            place = rule.order if offset >= 0 else 0
            coefficients, found = rule.at(n - place)
            for i, coefficient in enumerate(coefficients):
                found -= coefficient * self.term(key, n - place + i, rule, first) if i != place and coefficient else 0
            self.region.require(self.region.is_nonzero(coefficients[place]), "a recurrence may be singular")
            found = self.known[*key, n] = found / coefficients[place]
        return found

    def catalogued(self, name: str, scope: Scope, recurrence: assumptions.Recurrence) -> Element:
        def at(n: Element) -> tuple[list[Element], Element]:
            self.region.require(recurrence.backwards or self.region.is_at_least(n, 0), "an index may be negative")
            inner = {**scope, "n": n}
            return [self(parsed(text), inner) for text in recurrence.coefficients], self(parsed(recurrence.rest), inner)

        n, *others = scope.values()
        rule = Rule(len(recurrence.first), at)
        return self.term(("sequence", name, *others), n, rule, lambda i: self(parsed(recurrence.first[i]), scope))

    def defined(self, name: str, values: list[Element], indices: int) -> Element:
        """A term of a sequence that the claim defines: its rule is followed back as far as the rule itself looks."""
        rule, n, key = self.definitions[name], values[0], ("defined", name, *values)
        require(all(map(self.region.is_whole, values[:indices])) and abs(n.constant) < LONGEST, "an index")
        if key not in self.known:
            earlier = (node.args[0] for node in rule.body.walk() if node.head == "Recur")
            depth = max(
                int(node.args[1].text) if node.head == "Sub" and node.args[1].text.isdigit() else 1 for node in earlier
            )
            if n.integer is None and n.constant < depth:
                return self.field.generator(*key)
            self.known[key] = self(rule.body, dict(zip(rule.parameters, values, strict=True)))
        return self.known[key]

    def finite(self, node: Node, scope: Scope) -> Element:
        body, k = node.args[0], node.text
        lo, hi = (self(end, scope) for end in node.args[1:])
        if self.region.is_whole(lo) and (last := (hi - lo).integer) is not None:
            require(last < LONGEST, "a sum or product is too long")
            parts = [self(body, {**scope, k: lo + j}) for j in range(last + 1)]
            return sum(parts, self.field(0)) if node.head == "Sum" else prod(parts, start=self.field(1))
        values = {name: self(symbol(name), scope) for name in sorted(node.free)}
        if node in self.lemmas:
            name, rule = self.lemmas[node]
            if all(value == self.field.variable(other) for other, value in values.items() if other != name):
                require(self.region.is_whole(values[name]) and values[name].variables, "the index of a sum")
                return self.term(
                    ("sum", node, *(value for other, value in values.items() if other != name)), values[name], rule
                )
        if node.head == "Product" and body.heads <= {"Symbol", "Number", "Add", "Sub"} and self.region.is_whole(lo):
            first, count = self(body, {**scope, k: lo}), hi - lo + 1
            name = {1: "rf", -1: "ff"}.get((self(body, {**scope, k: lo + 1}) - first).integer or 0, "")
            if name and self.region.is_at_least(count, 0):
                return self.call(Node("Call", (ONE, ONE), name), [first, count], 1)
        require(all(map(_is_finite, node.walk())), "a sum holds what may diverge")
        return self.field.generator("unknown", node, *values.values())


def _is_finite(node: Node) -> bool:
    if node.head == "Call":
        return node.text != "hyper" and (node.text, len(node.args)) != ("qpochhammer", 2)
    return node.head not in {*BINDERS, "Implicit"} - {"Sum", "Product"} and not infinity_sign(node)


def _product(factor: Callable[[int], Element], count: int, field: Field) -> Element:
    """Of factor(0), ..., factor(count - 1); for a negative count, the reciprocal of factor(count), ..., factor(-1)."""
    return prod(map(factor, range(min(count, 0), max(count, 0))), start=field(1)) ** (1 if count >= 0 else -1)
