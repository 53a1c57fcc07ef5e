"""Our values with every infinite sum cut short, for comparison with an export that is cut at the same place."""

from flint import acb

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.formula.tree import ONE, TRUE, ZERO, Node, call, infinity_sign, number, symbol
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.sampler import Sampler

CUT = 5


def cut(node):
    node = node.map(cut)
    if node.head == "O":
        return ZERO
    if node.head.endswith("Over") and node.args[1].head == "Primes":
        prime = Node("Compare", (call("primeomega", symbol(node.text)), ONE), "==")
        term = Node("Piecewise", (node.args[0], prime, ZERO if node.head == "SumOver" else ONE, TRUE))
        return Node(node.head.removesuffix("Over"), (term, number(2), number(CUT)), node.text)
    if node.head == "Limit" and infinity_sign(node.args[1]):
        return Node("Subs", (node.args[0], number(CUT)), node.text)
    if node.head == "Limit":
        return Node("Subs", (node.args[0], node.args[1] + ONE / number(CUT)), node.text)
    if node.head in ("Sum", "Product"):
        return node.with_args(
            node.args[0], *(number(CUT * infinity_sign(end)) if infinity_sign(end) else end for end in node.args[1:])
        )
    return node


def by_one_node(node):
    """Each integral as its integrand at one inner point, times the length of its path."""
    node = node.map(by_one_node)
    if node.head != "Integral":
        return node
    a, b = (number(CUT * infinity_sign(end)) if infinity_sign(end) else end for end in node.args[1:])
    return (b - a) * Node("Subs", (node.args[0], a + (b - a) / number(CUT)), node.text)


def modest_points(case):
    sampler = Sampler(case, compile := Compiler(case.recurrences))
    points = [sample.point for sample in sampler.typical(24)]

    def closeness(point):
        """To a boundary in a real part, near which mpmath's integrals and its sums at 1 converge badly."""
        bounds = (node for node in sampler.domain.comparisons if any(side.text == "re" for side in node.args))
        return sum(1 / abs(complex(ball(compile(node.args[0] - node.args[1])(point, Mode())))) for node in bounds)

    def awkwardness(point):
        if any("Integral" in member.heads for member in case.members):
            return sum(abs(complex(ball(x)) - 2) for x in point.values()) + closeness(point)
        if any(node.text == "hyper" and node.args[2] == ONE for member in case.members for node in member.walk()):
            return closeness(point) + sum(abs(complex(ball(x))) for x in point.values()) / 4
        return sum(
            abs(x - 3) if isinstance(x, int) else 3 * abs(size(x) + 1.5) + 2 * isinstance(x, acb)
            for x in point.values()
        )

    return sorted(points, key=awkwardness)


def our_values(case, point, cut=cut):
    compile = Compiler(case.recurrences)
    try:
        with meter.allowance(2_000_000):
            return [
                complex(ball(compile(cut(member))(point, Mode()))) for member in case.members if member.head != "Digits"
            ]
    except Obstacle:
        return None
