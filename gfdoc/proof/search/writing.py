"""Elements of the kernel's field as formulas, for a certificate."""

from collections.abc import Mapping
from fractions import Fraction

from gfdoc.formula.text import to_text
from gfdoc.formula.tree import ONE, ZERO, Node, call, number, product, symbol
from gfdoc.proof.kernel.field import Element, Generator, Refused

Names = Mapping[str, str]  # of bound variables, which a certificate cannot spell


def text_of(x: Element, names: Names) -> str:
    return to_text(tree_of(x, names))


def tree_of(x: Element, names: Names) -> Node:
    """In factors."""
    scale, parts = x.factors() if x else (x.number, [])
    nodes = [(_raised(_polynomial(part, names), abs(times)), times < 0) for part, times in parts]
    if scale in (0, 1, -1):
        whole = product(nodes) if scale else ZERO
    else:
        whole = product(
            [(number(abs(int(scale.p))), False)] * (abs(scale.p) > 1)
            + [(number(int(scale.q)), True)] * (scale.q > 1)
            + nodes
        )
    return _negated(whole) if scale < 0 else whole


def _negated(node: Node) -> Node:
    return node.with_args(_negated(node.args[0]), node.args[1]) if node.head in ("Mul", "Div") else -node


def _raised(node: Node, times: int) -> Node:
    return node if times == 1 else Node("Pow", (node, number(times)))


def _polynomial(x: Element, names: Names) -> Node:
    generators = sorted(x.generators, key=lambda g: g.kind != "variable")
    terms = []
    for powers, c in x.top.terms():
        parts = [
            (_raised(generator_tree(g, names), int(powers[g.number])), False) for g in generators if powers[g.number]
        ]
        size = [(number(Fraction(abs(int(c.p)), int(c.q))), False)] * (abs(c) != 1 or not parts)
        terms.append((c < 0, product(size + parts)))
    return signed_sum(terms)


def signed_sum(terms: list[tuple[bool, Node]]) -> Node:
    """In brackets of a few dozen terms, so that the tree is not too deep to be read."""
    if len(terms) > 40:
        return signed_sum(terms[: len(terms) // 2]) + signed_sum(terms[len(terms) // 2 :])
    total = _negated(terms[0][1]) if terms[0][0] else terms[0][1]
    for negative, term in terms[1:]:
        total = total - term if negative else total + term
    return total


def series_text(x: Element, z: Element, names: Names) -> str:
    """In rising powers."""
    terms = []
    for n, c in enumerate(x.coefficients(z)):
        negative = c.top.leading_coefficient() < 0
        size = tree_of(-c if negative else c, names)
        parts = [size] * (size != ONE or not n) + [_raised(tree_of(z, names), n)] * bool(n)
        terms += [(negative, product([(part, False) for part in parts]))] * bool(c)
    return to_text(signed_sum(terms)) if terms else "0"


def generator_tree(g: Generator, names: Names) -> Node:
    args = [tree_of(part, names) for part in g.key[1:] if isinstance(part, Element)]
    match g.kind:
        case "variable":
            return symbol(names.get(g.key[1], g.key[1]))
        case "constant":
            return Node("Constant", text=g.key[1])
        case "power":
            return (
                Node("Constant", text="I")
                if to_text(args[0]) == "-1" and to_text(args[1]) == "1/2"
                else Node("Pow", tuple(args))
            )
        case "gamma":
            return call("gamma", *args)
        case "q-product":
            return call("qpochhammer", *args)
        case "function":
            return call(g.key[1], *args)
        case "sequence":
            return call(g.key[1], args[-1], *args[:-1])
    raise Refused("a generator has no spelling")
