"""What is written with dots: the terms of a sum or product, and a run of integers."""

from functools import reduce

from gfdoc.formula.tree import ONE, ZERO, Node, infinity_sign, number, signed_terms

DOTS = Node("Ellipsis")
SHOWN_LEVELS = 3


def written_out(node: Node) -> Node:
    whole = node.args[0]
    term, lo, hi = whole.args
    shown = [tidy(term.substitute(whole.text, lo + number(step))) for step in range(int(node.text))]
    last = [] if infinity_sign(hi) else [tidy(term.substitute(whole.text, hi))]
    return reduce(Node.__add__ if whole.head == "Sum" else Node.__mul__, [*shown, DOTS, *last])


def levels(fraction: Node) -> list[tuple[Node, Node]]:
    """The first few; then, between dots, the general one, and the last if there is one."""
    (a, b), (lo, hi) = fraction.args[0].args, fraction.args[1:]

    def at(k: Node) -> tuple[Node, Node]:
        return tidy(a.substitute(fraction.text, k)), tidy(b.substitute(fraction.text, k))

    count = _whole(tidy(hi - lo + ONE))
    if count is not None and 0 < count <= SHOWN_LEVELS + 1:
        return [at(lo + number(k)) for k in range(count)]
    first = [at(lo + number(k)) for k in range(SHOWN_LEVELS - (fraction.text in a.free | b.free))]
    general = [(a, b), (DOTS, DOTS)] if fraction.text in a.free | b.free and infinity_sign(hi) else []
    return [*first, (DOTS, DOTS), *general, *([] if infinity_sign(hi) else [at(hi)])]


def progression(condition: Node) -> str | None:
    """The integers that a condition such as `n in Integers and n >= 0` allows."""
    match condition:
        case Node("And", (Node("In", (x,), "Integers"), Node("Compare", (y, bound), sign))):
            first = _whole(bound.args[0] if bound.head == "Neg" else bound)
            if x == y and sign[0] in "<>" and first is not None:
                step = 1 if sign[0] == ">" else -1
                first = (-first if bound.head == "Neg" else first) + (0 if "=" in sign else step)
                return ",".join(str(first + step * k) for k in range(3)) + r",\ldots"
    return None


def _whole(node: Node) -> int | None:
    return int(node.text) if node.head == "Number" and node.text.isdigit() else None


def tidy(node: Node) -> Node:
    """The arithmetic that anyone does on putting a number in: z + 0 is z, and r - (n - 1) is r - n + 1."""
    node = node.map(tidy)
    if node.head in ("Add", "Sub"):
        return _gathered(signed_terms(node))
    if node.head == "Call" and node.text in ("floor", "ceiling") and node.args[0].heads <= {"Div", "Number"}:
        top, bottom = (_whole(part) for part in (*node.args[0].args, node.args[0], ONE)[:2])
        if top is not None and bottom:
            return number(top // bottom if node.text == "floor" else -(-top // bottom))
    if node.head not in ("Mul", "Div", "Pow"):
        return node
    left, right = node.args
    a, b = _whole(left), _whole(right)
    if node.head == "Mul" and a is not None and b is not None:
        return number(a * b)
    if node.head == "Mul" and left == -ONE:
        return -right
    if node.head == "Pow" and a is not None and b is not None and a < 100 and b < 4:
        return number(a**b)
    if node.head == "Mul" and ZERO in node.args:
        return ZERO
    if node.head == "Pow" and b == 0:
        return ONE
    return left if b == 1 else right if a == 1 and node.head == "Mul" else node


def _gathered(terms: list[tuple[int, Node]]) -> Node:
    total = sum(sign * (_whole(term) or 0) for sign, term in terms)
    rest = [(sign, term) for sign, term in terms if _whole(term) is None]
    if total or not rest:
        place = 0 if _whole(terms[0][1]) else len(rest)
        rest.insert(place, (-1 if total < 0 else 1, number(abs(total))))
    result = rest[0][1] if rest[0][0] > 0 else -rest[0][1]
    for sign, term in rest[1:]:
        result = result + term if sign > 0 else result - term
    return result
