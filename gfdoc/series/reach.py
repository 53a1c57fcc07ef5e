"""The highest power of its variable that a formula names: as z**1000 does, or Min(n, 1000) in a sum of z**n."""

from collections.abc import Mapping

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import as_integer, ball, size
from gfdoc.evaluate.places import NEVER, Places
from gfdoc.evaluate.program import Compile, Scope, is_closed_form
from gfdoc.formula.tree import BINDERS, Node, infinity_sign

Weights = Mapping[str, float]  # the power of the series' variable that each name stands for


def named_power(compile: Compile, node: Node, weights: Weights, scope: Scope) -> float:
    if not node.free.intersection(weights):
        return 0

    def of(part: Node) -> float:
        return named_power(compile, part, weights, scope)

    match node.head:
        case "Symbol":
            return weights[node.text]
        case "Implicit" if node.text in weights:  # in its own equation
            return of(node.args[0])
        case "Mul" | "Div":
            return sum(map(of, node.args))
        case "Pow":
            exponent = _whole(compile, node.args[1], scope)
            # A negative power of a sum, such as (1 - z)**-400, has the same form at every coefficient.
            times = 1 if exponent < 0 and node.args[0].heads & {"Add", "Sub"} else max(1, abs(exponent))
            return max(times * of(node.args[0]), of(node.args[1]))
        case "Call":
            others = [*node.args[0].args, *node.args[1].args] if node.text == "hyper" else node.args
            wholes = [_whole(compile, arg, scope) for arg in others]
            return max(map(of, node.args)) * max(1, *(1 - n if node.text == "hyper" else abs(n) for n in wholes), 1)
        case "Sum" | "Product" | "SumOver" | "ProductOver" | "ContinuedFraction":
            powers = {
                n: named_power(compile, node.args[0], weights, scope | {node.text: n})
                for n in _telling_indices(compile, node, scope)
            }
            # The powers of the levels of a continued fraction add up.
            return max(power * (max(n, 1) if node.head == "ContinuedFraction" else 1) for n, power in powers.items())
        case "Implicit":
            equation = compile.recurrences[node.text]
            inside = dict.fromkeys(equation.system, 0) | {equation.parameters[0]: 1}
            return of(node.args[0]) * max(1, named_power(compile, equation.body, inside, scope))
    inner = {**weights, node.text: max(map(of, node.args[1:]))} if node.head in BINDERS else weights
    return max(named_power(compile, arg, inner, scope) for arg in node.args)


def _whole(compile: Compile, node: Node, scope: Scope) -> int:
    """Its value if that is a whole number, and else 0."""
    if not node.free <= set(scope) or not is_closed_form(node) or infinity_sign(node):
        return 0
    try:
        value = compile(node)(scope, Mode(loose=True))
        return NEVER if ball(value).is_finite() and size(value) > 60 else as_integer(value) or 0
    except Obstacle:
        return 0


def _telling_indices(compile: Compile, node: Node, scope: Scope) -> set[int]:
    """Those just outside its ends, and those at which its term changes form."""
    lo, hi = (_whole(compile, end, scope) for end in node.args[1:]) if len(node.args) == 3 else (2, 0)
    places = Places(compile, node.args[0], node.text)
    known = dict.fromkeys(node.args[0].free, 0) | scope
    signs = [sign for end in node.args[1:] if (sign := 1 if end.head == "Primes" else infinity_sign(end))]
    ahead = [(sign, root.ahead(sign)) for sign in signs for root in places.roots(known, sign, thorough=True)]
    return {lo, lo - (lo < 0), hi + 1, *(sign * (place + 1) for sign, place in ahead if place)}
