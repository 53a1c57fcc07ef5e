"""The parts of a tree at which its behaviour changes. Integration splits its path there, and sampling looks there."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import isinf, log10

from gfdoc.formula.catalogue import calls, function_of
from gfdoc.formula.tree import ONE, PI, RANGES, TRUE, ZERO, Node, call, degree, factors, number, product

IMAGINARY_UNIT = Node("Constant", text="I")
CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc", "sinc", "besselj", "bessely", "Si", "Ci")
HYPERBOLIC = ("exp", "sinh", "cosh", "besseli", "besselk", "Ei", "expint")
DENOMINATORS = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}
DENOMINATORS |= {"tanh": "cosh", "sech": "cosh", "coth": "sinh", "csch": "sinh"}


def singular_parts(node: Node) -> Iterator[Node]:
    """Expressions that are 0 at its poles, branch points and kinks, and where its cases change."""
    for part in node.walk():
        if part.head == "Div":
            yield from zero_factors(part.args[1])
        elif part.head == "Pow" and not (part.args[1].head == "Number" and part.args[1].text.isdigit()):
            exponent = part.args[1]
            natural = Node("And", (Node("In", (exponent,), "Integers"), Node("Compare", (exponent, ZERO), ">=")))
            for factor in zero_factors(part.args[0]):
                yield (
                    Node("Piecewise", (ONE, natural, factor, TRUE))
                    if exponent.free and factor.head == "Call"
                    else factor
                )
        elif part.head == "Compare":
            yield part.args[0] - part.args[1]
        elif part.head == "Call":
            yield from _of_call(part)


def cut_parts(node: Node) -> Iterator[Node]:
    """Expressions that are negative on its branch cuts."""
    indices = {part.text for part in node.walk() if part.head in RANGES}
    for part in node.walk():
        if part.head == "Pow" and not all(_is_whole(leaf, indices) for leaf in part.args[1].walk()):
            yield part.args[0]
        elif part.head == "Call":
            yield from _ends_of_cuts(part)


def _is_whole(node: Node, indices: set[str]) -> bool:
    return node.head in ("Neg", "Add", "Sub", "Mul") or node.text.isdigit() or node.text in indices


def _ends_of_cuts(node: Node) -> Iterator[Node]:
    row = function_of(node)
    if row.name == "hyper" and len(node.args[0].args) > len(node.args[1].args):
        yield ONE - node.args[-1]
    if row.cut:
        z = node.args[row.parameters.index("z")]
        z = z / IMAGINARY_UNIT if row.cut.imaginary else z
        if not isinf(row.cut.below):
            end = -call("exp", -ONE) if row.name == "LambertW" else number(Fraction(row.cut.below))
            yield z - end if row.cut.below else z
        if not isinf(row.cut.above):
            yield number(Fraction(row.cut.above)) - z


def zero_factors(node: Node) -> Iterator[Node]:
    for factor, _ in factors(node):
        if factor.head == "Pow" or factor.head == "Call" and factor.text in ("Abs", "sqrt"):
            yield from zero_factors(factor.args[0])
        else:
            yield factor


def _of_call(node: Node) -> Iterator[Node]:
    row, z = function_of(node), node.args[-1]
    if row.cut or row.name == "hyper":
        for end in _ends_of_cuts(node):
            yield from (end, *zero_factors(end))
    elif row.name in ("Abs", "sign"):
        yield z
    elif row.name in ("Min", "Max", "KroneckerDelta"):
        yield node.args[0] - z
    elif row.name in DENOMINATORS:
        yield call(DENOMINATORS[row.name], z)


def step_arguments(node: Node) -> Iterator[Node]:
    """Expressions that are integers at its jumps."""
    for part in calls(node):
        if part.text in ("floor", "ceiling", "Mod"):
            yield part.args[0] / part.args[1] if part.text == "Mod" else part.args[0]


def common_ratio(parts: list[tuple[Node, bool]], index: str) -> Node | None:
    """Of a product of these factors to the one before, if it is plainly geometric in the index."""
    steps = []
    for factor, inverted in parts:
        if factor.head != "Pow" or index in factor.args[0].free or degree(factor.args[1], index) != 1:
            return None
        second, first = (factor.args[1].substitute(index, number(n)) for n in (2, 1))
        steps.append((factor.with_args(factor.args[0], second - first), inverted))
    return product(steps)


def phases(node: Node, name: str) -> Iterator[Node]:
    """Expressions with whose real parts it oscillates."""
    for part in node.walk():
        if part.head == "Pow" and name in part.args[1].free:
            yield part.args[1] * call("log", part.args[0]) / IMAGINARY_UNIT
        elif part.head == "Call":
            z = part.args[-1]
            if part.text in CIRCULAR or part.text in HYPERBOLIC:
                yield z if part.text in CIRCULAR else z / IMAGINARY_UNIT
            elif part.text in ("fresnels", "fresnelc"):
                yield PI * z * z / number(2)
            elif part.text in ("airyai", "airybi"):
                yield number(Fraction(2, 3)) * z * call("sqrt", -z)


def longest_number(trees: Iterable[Node]) -> int:
    """The digits of the longest numerator or denominator that they name, as 0.123 and 10**-7 do, up to 400."""
    longest = 0
    for node in (node for tree in trees for node in tree.walk()):
        if node.head in ("Number", "Digits"):
            value = Fraction(node.text)
            longest = max(longest, len(str(value.numerator)), len(str(value.denominator)))
        elif node.head == "Pow" and node.args[0].head == "Number" and node.args[1].heads <= {"Number", "Neg"}:
            exponent = next(Fraction(n.text) for n in node.args[1].walk() if n.head == "Number")
            base = Fraction(node.args[0].text) or Fraction(1)
            digits = abs(log10(base.numerator) - log10(base.denominator))
            longest = max(longest, int(digits * min(int(exponent), 10**6)))
    return min(longest, 400)
