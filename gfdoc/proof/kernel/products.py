"""Infinite products: Euler's for Dirichlet series, and q-products by their q-difference equations."""

from dataclasses import replace

from flint import fmpz

from gfdoc.formula.catalogue import assumptions
from gfdoc.formula.tree import INFINITY, ONE, ZERO, Node, call, factors, number, product, symbol
from gfdoc.proof.kernel.field import Field, Refused, require
from gfdoc.proof.kernel.germs import geometric_parts
from gfdoc.proof.kernel.goal import Goal
from gfdoc.proof.kernel.region import Region, is_contradictory, linear_form
from gfdoc.proof.kernel.terms import Terms, parsed

P, X = symbol("p_0"), symbol("X_0")  # a prime, and its power -s


def power(base: Node, exponent: Node) -> Node:
    return Node("Pow", (base, exponent))


def at_least(name: str, least: int) -> tuple[Node, Node]:
    return Node("In", (symbol(name),), "Integers"), Node("Compare", (symbol(name), number(least)), ">=")


class Euler:
    """Two Dirichlet series are equal if their factors at each prime are, as power series in X = p**-s."""

    def __init__(self, goal: Goal, s: str) -> None:
        require(not {P.text, X.text} & (goal.left - goal.right).free, "a name is taken")
        self.goal, self.s, self.read, self.count = goal, s, Terms(Region(), {}, Field()), 0
        self.special: set[int] = set()  # primes at which a side is not as at the others
        self.zetas: list[Node] = []  # their arguments
        self.bounded = True  # whether each special factor is a polynomial

    def goals(self) -> list[Goal]:
        general = self._goal(P)
        return [general, *(self._goal(number(p)) for p in sorted(self.special))]

    def converges(self) -> bool:
        """A side made of zeta functions, each to the right of 1, converges absolutely; so then does the other."""
        facts = []
        for node in (node for node in self.goal.stated() if node.head == "Compare" and node.text[0] == ">"):
            left, right = node.args
            if right.heads <= {"Number", "Div", "Neg"} and (
                form := self._form((left.args[0] if left.text == "re" else left) - right)
            ):
                facts.append((form, node.text == ">"))
        closed = any(not side.heads & {"Sum", "ProductOver"} for side in (self.goal.left, self.goal.right))
        forms = [self._form(ONE - argument) for argument in self.zetas]
        return closed and self.bounded and all(form and is_contradictory([(form, False), *facts]) for form in forms)

    def _form(self, node: Node) -> dict[str, object] | None:
        return (
            linear_form(self.read(node, {}))
            if node.heads <= {"Symbol", "Number", "Add", "Sub", "Mul", "Div", "Neg"}
            else None
        )

    def _goal(self, p: Node) -> Goal:
        return Goal(self._local(self.goal.left, p), self._local(self.goal.right, p), (), {}, (X.text,))

    def _power(self, p: Node, exponent: Node) -> Node:
        slope = (self._form(exponent) or {}).get(self.s, 0)
        require(self._form(exponent) and slope == int(slope), "an exponent is not linear")  # type: ignore[call-overload]
        return power(X, number(-int(slope))) * power(p, exponent.substitute(self.s, ZERO))  # type: ignore[call-overload]

    def _local(self, node: Node, p: Node) -> Node:
        match node:
            case Node("Mul" | "Div") | Node("Pow", (_, Node("Number"))) if (
                node.head != "Pow" or node.args[1].text.isdigit()
            ):
                return node.with_args(
                    self._local(node.args[0], p), node.args[1] if node.head == "Pow" else self._local(node.args[1], p)
                )
            case Node("Call", (argument,), "zeta"):
                require((self._form(argument) or {}).get(self.s, 0) > 0, "zeta of no Dirichlet series")  # type: ignore[operator]
                self.zetas.append(argument)
                return ONE / (ONE - self._power(p, -argument))
            case Node("Sum", (term, lo, hi)) if (lo, hi) == (ONE, INFINITY):
                return self._series(term, node.text, p)
        bases = {part.args[0] for part in node.walk() if part.head == "Pow" and self.s in part.args[1].free}
        if node == ONE:
            return ONE
        require(
            len(bases) == 1 and (base := bases.pop()).text.isdigit() and fmpz(base.text).is_prime(), "no Euler factor"
        )
        self.special.add(int(base.text))
        return self._special(node, base) if p == base else ONE

    def _special(self, node: Node, p: Node) -> Node:
        if self.s not in node.free:
            return node
        if node.head == "Pow" and node.args[0] == p:
            return self._power(p, node.args[1])
        require(node.head in ("Add", "Sub", "Mul", "Div", "Neg"), "no Euler factor")
        self.bounded &= node.head != "Div"
        return node.map(lambda part: self._special(part, p))

    def _series(self, term: Node, n: str, p: Node) -> Node:
        """A sum over divisors is a product of two series. With n = d*c, each factor must hold only d, or only c."""
        parts, (d, c) = factors(term), map(symbol, ("d@", "c@"))
        inner = [
            f
            for f, inverted in parts
            if f.head == "SumOver" and f.args[1] == Node("Divisors", (symbol(n),)) and not inverted
        ]
        if not inner:
            self.count += 1
            e = symbol(f"e@{self.count}")
            values = [(self._value(f, n, p, e), inverted) for f, inverted in parts if f != ONE]
            return ONE + Node(
                "Sum",
                (product([part for value, inverted in values for part in factors(value, inverted)]), ONE, INFINITY),
                e.text,
            )

        def renamed(node: Node) -> Node:
            return c if node == symbol(n) / d else node.map(renamed)

        parts.remove((inner[0], False))
        split: dict[str, list[tuple[Node, bool]]] = {d.text: [], c.text: []}
        for f, inverted in (*parts, *factors(renamed(inner[0].args[0].substitute(inner[0].text, d)))):
            complete = (f.args[0] if f.head == "Pow" else f) == symbol(n)  # n**a is d**a * c**a
            require(complete or n not in f.free and len(f.free & set(split)) == 1 or f == ONE, "no Dirichlet product")
            for name in split if complete else f.free & set(split):
                split[name].append((f.substitute(n, symbol(name)), inverted))
        return product([(self._series(product(split[name]), name, p), False) for name in split])

    def _value(self, f: Node, n: str, p: Node, e: Node) -> Node:
        """Of a multiplicative factor at n = p**e."""
        match f:
            case Node("Symbol") if f.text == n:
                return power(p, e)
            case Node("Pow", (base, exponent)) if n not in exponent.free and base == symbol(n):
                return product([(power(part, e), False) for part in self._power(p, exponent).args])
            case Node("Pow", (base, Node("Number", text=times))) if times.isdigit() and times != "0":
                return power(self._value(base, n, p, e), f.args[1])
            case Node("Pow", (base, Node("Call", (argument,), name))) if (
                name in assumptions.ADDITIVE and argument == symbol(n) and not base.free & {n, self.s}
            ):
                return power(base, parsed(assumptions.AT_PRIME_POWERS[name, 1]).substitute("e", e))
            case Node("Pow", (base, exponent)) if base == -ONE and exponent in (symbol(n) - ONE, symbol(n) + ONE):
                self.special.add(2)
                return -ONE if p == number(2) else ONE
            case Node("Call", (argument, Node("Number", text=digits)), "gcd" | "KroneckerDelta") if (
                argument == symbol(n) and digits.isdigit()
            ):
                require(0 < int(digits) < (2**64 if f.text == "gcd" else 2), "no multiplicative function")
                primes = {int(q): int(times) for q, times in fmpz(digits).factor()}
                self.special |= set(primes)
                return (
                    ZERO
                    if f.text != "gcd"
                    else power(p, call("Min", e, number(primes.get(int(p.text), 0))))
                    if p != P
                    else ONE
                )
            case Node("Call", (argument, *rest), name) if (
                name,
                len(f.args),
            ) in assumptions.AT_PRIME_POWERS and name not in assumptions.ADDITIVE:
                require(
                    argument in (symbol(n), power(symbol(n), number(2)))
                    and not any(x.free & {n, self.s} for x in rest),
                    "an argument",
                )
                value = parsed(assumptions.AT_PRIME_POWERS[name, len(f.args)])
                value = value.args[0 if rest == [ZERO] else 2] if rest else value
                values = {"e": e if argument.head == "Symbol" else number(2) * e, "p": p, "k": (*rest, ZERO)[0]}
                return _filled(value, values)
        raise Refused("a factor is not known to be multiplicative")


def _filled(node: Node, values: dict[str, Node]) -> Node:
    return values[node.text] if node.head == "Symbol" else node.map(lambda part: _filled(part, values))


def as_dirichlet_series(side: Node, name: str, s: Node) -> Node:
    """Of a sequence in `name`; or of the coefficients of a power or Lambert series in it."""
    if side.head != "Sum" or side.args[1:] != (ONE, INFINITY):
        raise Refused("no power or Lambert series")
    step, parts = power(symbol(name), symbol(side.text)), factors(side.args[0])
    moving = [part for part in parts if name in part[0].free]
    require(moving in ([(step, False)], [(step, False), (ONE - step, True)]), "no power or Lambert series")
    series = side.with_args(
        product([*(p for p in parts if p not in moving), (power(symbol(side.text), s), True)]), ONE, INFINITY
    )
    return series * call("zeta", s) if moving[1:] else series


def by_q_difference(goal: Goal, z: str, q: str) -> list[Goal]:
    """A product F of q-products has B(z) F(q z) = A(z) F(z) and F(0) = 1, which settle its coefficients one by one."""
    whole, closed = (goal.left, goal.right) if goal.left.head == "Sum" else (goal.right, goal.left)
    require(whole.head == "Sum" and whole.args[1] == ZERO and z != q, "no power series")
    (coefficient, first, ratio), n = geometric_parts(whole, {z}), symbol(whole.text)
    read = Terms(goal.region(field := Field(), {}), {}, field)
    require(
        read(first, {}).number == 1 and read(ratio, {}) == field.variable(z) and not {z, q} & read.region.integers,
        "no power series",
    )
    sides = [[ONE], [ONE]]  # the coefficients of B and of A
    for f, inverted in (part for part in factors(closed) if part[0] != ONE):
        require(
            f.text == "qpochhammer" and f.args[1] == symbol(q) and not any(x.free & {z, q} for x in f.args[2:]),
            "no q-product",
        )
        slope = f.args[0].substitute(z, ONE)
        require(not read(f.args[0] - slope * symbol(z), {}), "no q-product in z")
        # (a z; q)_m (1 - a z q**m) = (1 - a z) (a q z; q)_m
        for side, root in [(inverted, slope), *((not inverted, slope * power(symbol(q), m)) for m in f.args[2:])]:
            sides[side] = [a - root * b for a, b in zip([*sides[side], ZERO], [ZERO, *sides[side]], strict=True)]
    depth = max(map(len, sides)) - 1
    below, above = ([*side, *[ZERO] * depth] for side in sides)

    def gap(m: Node, count: int) -> Node:
        terms = [
            (below[j] * power(symbol(q), m - number(j)) - above[j]) * coefficient.substitute(n.text, m - number(j))
            for j in range(count + 1)
        ]
        return sum(terms[1:], terms[0])

    rest = replace(goal, right=ZERO, conditions=tuple(node for node in goal.stated() if z not in node.free), formal=())
    early = [
        replace(rest, left=gap(number(m), m) if m else coefficient.substitute(n.text, ZERO) - ONE)
        for m in range(max(depth, 1))
    ]
    return [*early, replace(rest, left=gap(n, depth), conditions=(*rest.conditions, *at_least(n.text, depth)))]
