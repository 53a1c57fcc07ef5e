"""Recurrences for finite sums, by telescoping; and induction on an integer variable."""

from collections.abc import Sequence

from gfdoc.formula.tree import ONE, ZERO, Node, call, factors, infinity_sign, number, product, symbol
from gfdoc.proof.kernel.field import Element, Refused, require
from gfdoc.proof.kernel.goal import Certificate, Goal, formula
from gfdoc.proof.kernel.terms import LONGEST, Rule, Scope, Terms


def with_lemmas(read: Terms, node: Node, n: str, certificates: Certificate) -> None:
    """Checks the recurrence in n that is given for each finite sum, under its index, and lets `read` use it."""
    for part in reversed(list(node.walk())):
        if part.head == "Sum" and part.text in certificates and not any(map(infinity_sign, part.args)):
            read.lemmas[part] = n, telescoped(read, part, n, certificates[part.text])


def telescoped(read: Terms, whole: Node, n: str, certificate: Certificate) -> Rule:
    """The sum of p[i] F(n + i, k) is G(n, k + 1) - G(n, k), for k in the range less its margins.

    Added over those k, that is a recurrence. The terms in the margins, and G at its ends, make its right side.
    """
    (term, lo, _), k, field = whole.args, whole.text, read.field
    weights = [formula(text, n=n) for text in certificate["recurrence"]]
    mate, start = formula(certificate["certificate"], n=n, k=k), read(formula(certificate["from"]), {})
    below, above = map(int, certificate["margins"])
    require(n in whole.free and n not in start.variables and read.region.is_whole(start), "the start of a recurrence")
    index = field.variable(n)
    with read.within(read.region.given(index - start, integer=n)):
        hi = upper_limit(read, whole)
        a, b = read(lo, {}) + below, read(hi, {}) - above
        require(read.region.is_whole(a) and read.region.is_at_least(b - a, -1), "the margins may overlap")
        with read.within(read.region.given(field.variable(k) - a, b - field.variable(k), integer=k)):
            total = sum(read(p, {}) * read(term, {n: index + i}) for i, p in enumerate(weights))
            require(not read(mate, {k: field.variable(k) + 1}) - read(mate, {}) - total, "it does not telescope")

    def added(scope: Scope, first: Element, last: Element) -> Element:
        require(
            (count := (last - first + 1).integer) is not None and 0 <= count < LONGEST, "the margins are too narrow"
        )
        return sum((read(term, {**scope, k: first + j}) for j in range(count or 0)), field(0))

    def at(m: Element) -> tuple[Sequence[Element], Element]:
        read.region.require(read.region.is_at_least(m, start), "a recurrence is used before it starts")
        a, b = read(lo, {n: m}) + below, read(hi, {n: m}) - above
        coefficients = [read(p, {n: m}) for p in weights]
        rest = read(mate, {n: m, k: b + 1}) - read(mate, {n: m, k: a})
        for i, p in enumerate(coefficients):
            later = {n: m + i}
            rest += p * (added(later, read(lo, later), a - 1) + added(later, b + 1, read(hi, later)))
        return coefficients, rest

    return Rule(len(weights) - 1, at)


def upper_limit(read: Terms, whole: Node) -> Node:
    """A sum up to floor(L/d) may as well run up to L, if a binomial coefficient makes the further terms 0."""
    term, _, hi = whole.args
    if hi.text != "floor" or hi.args[0].head != "Div" or read.region.is_whole(read(hi, {})):
        return hi
    (top, bottom), k = (read(part, {}) for part in hi.args[0].args), read.field.variable(whole.text)
    require((bottom.integer or 0) > 0 and read.region.is_at_least(top, 0), "the upper limit of a sum")
    with read.within(read.region.given(k * bottom - top - 1, top - k, integer=whole.text)):
        read(term, {})  # each factor is regular there
        pairs = (
            [read(arg, {}) for arg in f.args] for f, inverted in factors(term) if f.text == "binomial" and not inverted
        )
        at_least = read.region.is_at_least
        require(any(at_least(a, 0) and at_least(b - a, 1) for a, b in pairs), "the terms may go on")
    return hi.args[0].args[0]


def by_induction(goal: Goal, read: Terms, certificate: Certificate) -> list[Goal]:
    """Both sides obey one recurrence whose last coefficient is never 0. What remains is their first values."""
    n, lowest, skipped = certificate["variable"], formula(certificate["lowest"]), int(certificate["skipped"])
    index, low = read.field.variable(n), read(lowest, {})
    require(n not in lowest.free and 0 <= skipped < LONGEST, "the start of an induction")
    require(n in read.region.integers and read.region.is_at_least(index, low), "the variable has no such bound")
    with read.within(read.region.given(index - low - skipped, integer=n)):
        with_lemmas(read, goal.left - goal.right, n, certificate.get("sums", {}))
        weights = [read(formula(text, n=n), {}) for text in certificate["recurrence"]]
        require(read.region.is_nonzero(weights[-1]), "the last coefficient may be 0")
        total = sum(p * read(goal.left - goal.right, {n: index + i}) for i, p in enumerate(weights))
        require(not total, "the sides do not obey the recurrence")
    others = tuple(node for node in goal.stated() if n not in node.free)
    first = Goal(goal.left, goal.right, others, goal.definitions, goal.formal)
    return [first.at(n, lowest + number(j)) for j in range(skipped + len(weights) - 1)]


def terminated(goal: Goal, read: Terms) -> Goal:
    """hyper with an upper parameter -n, as the finite sum that it is.

    If another upper parameter ends it sooner while a lower one is a pole, it is not continuous in them. So each lower
    one must be safe, or the claim must have a pole of its own there.
    """
    divisors = [f for side in (goal.left, goal.right) for f, inverted in factors(side) if inverted and f.text == "rf"]

    def rewritten(node: Node) -> Node:
        if node.head != "Call" or node.text != "hyper":
            return node.map(rewritten) if node.head in ("Add", "Sub", "Mul", "Div", "Neg", "Pow") else node
        upper, lower, z = node.args[0].args, node.args[1].args, node.args[2]
        last = next((-a for a in upper if read.region.is_at_least(read(-a, {}), 0)), None)
        if last is None:
            raise Refused("hyper may not terminate")
        for b in lower if any(read(a + last, {}) and not is_safe(goal, read, read(a, {})) for a in upper) else ():
            poles = (f.args[0] for f in divisors if not read(f.args[1] - last, {}))
            covered = any(not read(x - b, {}) or not read(x + b + last - ONE, {}) for x in poles)
            require(covered or is_safe(goal, read, read(b, {})), "hyper may jump")
        k = symbol("k@hyper")
        parts = [*((call("rf", a, k), False) for a in upper), *((call("rf", b, k), True) for b in lower)]
        return Node(
            "Sum", (product([*parts, (Node("Pow", (z, k)), False), (call("factorial", k), True)]), ZERO, last), k.text
        )

    return Goal(rewritten(goal.left), rewritten(goal.right), goal.conditions, goal.definitions, goal.formal)


def is_safe(goal: Goal, read: Terms, x: Element) -> bool:
    """Whether a parameter is never 0, -1, -2, ..., generic or not."""
    if x.variables <= read.region.integers:
        return read.region.avoids_poles(x)
    for condition in goal.stated():
        match condition:
            case Node("Not", (Node("And", (Node("In", (a,), "Integers"), Node("Compare", (b, bound), "<="))),)):
                # Were x such a number, so would be a = m*x - r.
                rests = ((x * m - read(a, {})).integer for m in (1, 2)) if a == b and bound == ZERO else ()
                if any(rest is not None and rest >= 0 for rest in rests):
                    return True
            case Node("Compare", (Node("Call", (a,), "re"), bound), ">" | ">="):
                least = x - read(a, {}) + read(bound, {})  # of its real part
                if read.region.is_positive(least) or condition.text == ">" and read.region.is_at_least(least, 0):
                    return True
    return False
