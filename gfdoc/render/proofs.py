"""A claim's certificates, told in a few lines that can be checked by hand."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.text import to_text
from gfdoc.formula.tree import ONE, ZERO, Node, factors, number, product, signed_terms, symbol
from gfdoc.table.verdict import Verdict

Certificate = Mapping[str, Any]
Line = tuple[str | Node, ...]  # words and formulas

LONGEST = 400  # nodes of a formula that is worth printing
DOTS = symbol("…")


def told(claim: Claim, verdict: Verdict) -> list[Line]:
    if not verdict.evidence or not verdict.evidence.proved:
        return []
    if not verdict.certificates:
        return [(f"The range has {verdict.evidence.cases:,} cases, and the sides are exactly equal in each.",)]
    taken = {node.text.partition("@")[0] for node in claim.chain.walk()}
    links = [(case.label, n) for case in cases(claim) for n in range(1, len(case.members))]
    lines: list[Line] = []
    for (label, n), certificate in zip(links, verdict.certificates, strict=True):
        names = [label] * bool(label) + [f"members {n} and {n + 1}"] * (len(claim.chain.args) > 2)
        first, *rest = Teller(taken)(certificate)
        lines += [(f"{', '.join(names).capitalize()}. ", *first) if names else first, *rest]
    return [*lines, (_grade(claim, verdict),)] if _grade(claim, verdict) else lines


def as_text(lines: Sequence[Line]) -> str:
    return "\n".join("".join(part if isinstance(part, str) else to_text(part) for part in line) for line in lines)


def _grade(claim: Claim, verdict: Verdict) -> str:
    rules = {certificate.get("of", certificate["rule"]) for certificate in verdict.certificates}
    if verdict.evidence and verdict.evidence.proved == "series":
        return "So the sides are equal as series. That they converge, and are equal, on all the domain is only sampled."
    if "Dirichlet series" in rules:
        return "The conditions put each zeta function to the right of 1, so the series converge absolutely."
    if "series" in rules and not claim.formal:
        return (
            "Each point of the domain lies on a circle about the centre of the series, inside which the sums converge "
            "and no cut is met. Where the circle is that of convergence, Gauss's test and Abel's theorem apply."
        )
    return ""


class Teller:
    def __init__(self, taken: set[str]) -> None:
        self.y, self.theta, self.w, self.mate, self.term, self.x = (
            symbol(next((name for name in names.split() if name not in taken), names.split()[0]))
            for names in ("y u Y", "theta delta D", "w v W", "G H", "F T", "X Y")
        )

    def __call__(self, certificate: Certificate) -> Iterator[Line]:
        if "explicit" in certificate:
            yield ("Write the Fibonacci and Lucas numbers by Binet's formulas.",)
        yield from getattr(self, "_" + certificate["rule"].replace("-", "_"))(certificate)

    def formula(self, text: str, **names: Node) -> Node:
        node = parse_expression(text)
        for name, value in (names | {"p": symbol("p"), "X": self.x}).items():
            node = node.substitute(f"{name}_0", value)
        return _tidy(node)

    def _parts(self, certificate: Certificate) -> Iterator[Line]:
        yield from dict.fromkeys(
            line for part in certificate["parts"] if part["rule"] != "algebra" for line in self(part)
        )

    def _algebra(self, _: Certificate) -> Iterator[Line]:
        yield ("Reduce each function by its recurrence or its definition: the sides become the same fraction.",)

    def _split(self, certificate: Certificate) -> Iterator[Line]:
        how = f"remainder by {certificate['modulus']}" if certificate["modulus"] else "sign"
        yield "Take ", symbol(certificate["variable"]), f" case by case, by its {how}."
        yield from self._parts(certificate)

    def _induction(self, certificate: Certificate) -> Iterator[Line]:
        n, lowest = symbol(certificate["variable"]), self.formula(certificate["lowest"])
        yield from self._sums(certificate, n)
        if len(certificate["recurrence"]) > 1:
            yield "Both sides satisfy ", *_shown(self._recurrence(certificate["recurrence"], self.y, n), ZERO), "."
        else:
            yield ("With that, the sides become the same fraction.",)
        if count := len(certificate["parts"]):
            values = "value" if count == 1 else f"{count} values"
            yield f"They agree in their first {values}, from ", _equal(n, lowest), "."
        yield from self._parts(certificate)

    def _sums(self, certificate: Certificate, n: Node) -> Iterator[Line]:
        for name, lemma in certificate.get("sums", {}).items():
            k = symbol(name.partition("@")[0])
            shifts = self._recurrence(lemma["recurrence"], self.term, n, k)
            step = _at(self.mate, n, k + ONE) - _at(self.mate, n, k)
            mate = _shown(_at(self.mate, n, k), self.formula(lemma["certificate"], n=n, k=k))
            yield "The term ", _at(self.term, n, k), " of the sum over ", k, " has ", *_shown(shifts, step)
            yield "where ", *mate, ". Summed over ", k, ", that is a recurrence for the sum."

    def _recurrence(self, texts: Sequence[str], y: Node, n: Node, *others: Node) -> Node:
        places = [_at(y, n + number(j) if j else n, *others) for j in range(len(texts))]
        return _combination([self.formula(text, n=n) for text in texts], places)

    def _series(self, certificate: Certificate) -> Iterator[Line]:
        z, power = self.formula(certificate["variable"]), certificate.get("power", 1)
        w = z if power == 1 else self.w
        if power != 1:
            yield "Let ", _equal(z, ONE / w if power < 0 else _power(w, power)), "."
        if "shift" in certificate:
            yield "Divide both sides by ", Node("Pow", (w, self.formula(certificate["shift"]))), "."
        if "period" in certificate:
            yield (f"Split each sum by the remainder of its index by {certificate['period']}.",)
        sums = certificate.get("series", {})
        for place, (name, lemma) in enumerate(sums.items(), 1):
            which = f"sum {place}" if len(sums) > 1 else "the sum"
            n = symbol(name.partition("@")[0])
            yield from self._sums(lemma, n)
            shown = _shown(self._recurrence(lemma["recurrence"], symbol("c"), n), ZERO)
            start = Node("Compare", (n, number(lemma["from"])), ">=")
            yield f"The coefficients of {which}, counted from its first, obey ", *shown, " for ", start, "."
        begins = self.formula(certificate["begins"], z=w) + DOTS
        if "operator" not in certificate:
            yield "The sides then reduce to the same function, which begins ", *_shown(begins)
            return
        weights = [self.formula(text, z=w) for text in certificate["operator"]]
        powers = [_power(self.theta, j) * self.y if j else self.y for j in range(len(weights))]
        euler = _equal(self.theta * self.y, w * Node("Derivative", (self.y, ONE, w), w.text))
        yield "With ", euler, ", both sides satisfy ", *_shown(_combination(weights, powers), ZERO)
        yield "and begin ", *_shown(begins), " The equation settles each later coefficient."

    def _equation(self, certificate: Certificate) -> Iterator[Line]:
        yield ("The defining equation has one solution, so put the closed form into it.",)
        yield from self._parts(certificate)

    def _euler(self, certificate: Certificate) -> Iterator[Line]:
        if certificate["of"] != "Dirichlet series":
            whose = "sides" if certificate["of"] == "sequence" else "coefficients"
            yield (f"Pass to the Dirichlet series of the {whose}.",)
        local = _equal(self.x, Node("Pow", (symbol("p"), -symbol("s"))))
        yield "Both are products over the primes. Compare their factors, as series in ", local, "."
        yield from self._parts(certificate)

    def _q_difference(self, certificate: Certificate) -> Iterator[Line]:
        z, q = symbol(certificate["variable"]), symbol(certificate["base"])
        ratio = _at(self.term, q * z) / _at(self.term, z)
        yield "For the product ", _at(self.term, z), ", the quotient ", ratio, " is rational, and so gives a recurrence"
        yield ("for the coefficients. Those of the sum obey it, and both start with 1.",)

    def _through(self, certificate: Certificate) -> Iterator[Line]:
        yield "Each side equals ", self.formula(certificate["middle"]), "."
        yield from self._parts(certificate)


def _shown(*sides: Node) -> Line:
    if sides[1:] == (ZERO,) and to_text(sides[0]).startswith("-"):
        sides = _tidy(-sides[0]), ZERO
    whole = _equal(*sides) if sides[1:] else sides[0]
    return (whole,) if whole.count <= LONGEST else ("a formula too long to print, which is in the certificate",)


def _equal(left: Node, right: Node) -> Node:
    return Node("Compare", (left, right), "==")


def _at(function: Node, *args: Node) -> Node:
    return Node("Apply", args, function.text)


def _power(base: Node, n: int) -> Node:
    return base if n == 1 else Node("Pow", (base, number(n)))


def _combination(weights: Sequence[Node], unknowns: Sequence[Node]) -> Node:
    """The highest term first."""
    total = None
    for weight, unknown in reversed([pair for pair in zip(weights, unknowns, strict=True) if pair[0] != ZERO]):
        negative, size = _signed(weight)
        term = unknown if size == ONE else size * unknown
        total = (-term if negative else term) if total is None else total - term if negative else total + term
    return total or ZERO


def _signed(node: Node) -> tuple[bool, Node]:
    """A product's sign, and the rest of it as one fraction."""
    negative, sides = False, ([], [])  # type: tuple[bool, tuple[list[Node], list[Node]]]
    pending = factors(node)[::-1]
    while pending:
        part, inverted = pending.pop()
        if part.head == "Neg":
            negative, pending = not negative, pending + factors(part.args[0], inverted)[::-1]
        elif part != ONE:
            sides[inverted].append(part.map(_tidy) if part.head not in ("Add", "Sub") else _tidy(part))
    top, bottom = (product([(part, False) for part in side]) for side in sides)
    return negative, top / bottom if sides[1] else top


def _tidy(node: Node) -> Node:
    if node.head not in ("Add", "Sub", "Mul", "Div", "Neg"):
        return node.map(_tidy)
    terms = [(_signed(term), sign < 0) for sign, term in signed_terms(node)]
    (negative, total), flipped = terms[0]
    total = -total if negative != flipped else total
    for (negative, size), flipped in terms[1:]:
        total = total - size if negative != flipped else total + size
    return total
