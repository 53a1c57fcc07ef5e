"""What can be told of an infinite sum's terms beforehand: how far out they can be had, and where they change form."""

from collections.abc import Callable, Iterable

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value, size
from gfdoc.evaluate.features import step_arguments
from gfdoc.evaluate.program import Compile, Program, Scope, bound, kinds, series_variables
from gfdoc.formula.tree import BINDERS, ONE, Node, degree, infinity_sign
from gfdoc.numeric.methods.growth import probe
from gfdoc.numeric.methods.terms import Reach

TWO_INDICES = ("binomial", "ff", "stirling1", "stirling2", "eulerian", "qbinomial", "KroneckerDelta", "Min", "Max")
KINKS = ("Abs", "sign")
SMOOTH_STEPS = ("tanh", "erf", "erfc", "atan")
GRID = (256, 128, *range(64, 12, -4), *range(12, 1, -1))  # log2 of the indices at which a sign is looked at
NEVER = 2**60


def reach_of(node: Node, index: str) -> Reach:
    """How far out a term can be evaluated."""
    found = kinds(node, index)
    for part in node.walk():
        if index in part.free and (part.head == "Recur" or part.head in BINDERS):
            if part.head.endswith("Over") and part.args[1].head == "Divisors":
                found.add("irregular")
            elif part.head not in ("Sum", "Product", "Subs") or any(
                index in end.free or infinity_sign(end) for end in part.args[1:] if part.head != "Subs"
            ):
                return "near"
    return "near" if "slow" in found else "primes" if "irregular" in found else "far"


class Outlook:
    """A switch is an expression at whose change of sign the term may change its form."""

    def __init__(self, compile: Compile, node: Node) -> None:
        self.node, self.index = node, node.text
        self.reach = reach_of(node.args[0], self.index)
        parts = list(node.args[0].walk())
        self.steps = [step for step in step_arguments(node.args[0]) if self.index in step.free]

        def calls_of(names: Iterable[str]) -> list[Node]:
            return [part for part in parts if part.head == "Call" and part.text in names]

        def compiled(nodes: Iterable[Node], wanted: Callable[[Node], bool]) -> list[Program]:
            known = node.free | {self.index}
            return [compile(n) for n in dict.fromkeys(nodes) if self.index in n.free and n.free <= known and wanted(n)]

        pairs = [part for part in parts if part.head == "Compare"] + calls_of(TWO_INDICES)
        switches = [pair.args[0] - pair.args[1] for pair in pairs] + [kink.args[0] for kink in calls_of(KINKS)]
        sums = [part for part in parts if part.head in ("Add", "Sub")]
        sums += [rising.args[0] + rising.args[1] for rising in calls_of(["rf"])] + [step - ONE for step in self.steps]
        others = switches + [step.args[0] for step in calls_of(SMOOTH_STEPS)]
        self.switches = compiled(switches, self._is_polynomial)
        self.polynomials = compiled(switches + sums, self._is_polynomial)
        self.other_switches = compiled(others, self._needs_probing)
        self.other_steps = compiled(self.steps, self._needs_probing)

    def _is_polynomial(self, node: Node) -> bool:
        return 0 < (degree(node, self.index) or 0) < 30

    def _needs_probing(self, node: Node) -> bool:
        return not self._is_polynomial(node) and reach_of(node, self.index) == "far"

    def last_switch(self, scope: Scope) -> int:
        return self._root_bound(self.switches, scope)

    def horizon(self, scope: Scope, sign: int) -> int:
        """Beyond it the term has its asymptotic form, as the index goes to infinity with this sign."""
        watched = [(switch, _sign) for switch in self.other_switches] + [(step, _floor) for step in self.other_steps]
        changes = (_last_change(bound(program, scope, self.index), sign, state) for program, state in watched)
        return max([self._root_bound(self.polynomials, scope), *changes])

    def _root_bound(self, polynomials: list[Program], scope: Scope) -> int:
        top = -1.0
        if series_variables(self.node, scope):
            scope = {name: 0 if type(value) is Series else value for name, value in scope.items()}
        with meter.using(length=32):
            for polynomial in polynomials:
                try:
                    found = Series.lift(polynomial(scope | {self.index: Series.of([0, 1])}))
                except Obstacle:
                    continue
                *lower, leading = [size(c) for c in found.poly.coeffs()] or [0]
                top = max(top, *((c - leading) / (len(lower) - k) for k, c in enumerate(lower)), -1)
        return int(2 ** min(top + 1, 60))


def _sign(x: Value) -> object:
    return x.real < 0 if x.imag.contains(0) else None


def _floor(x: Value) -> object:
    return x.real.mid().floor() if size(x) < 200 else None


def _last_change(f: Callable[[int], Value], sign: int, state: Callable[[Value], object]) -> int:
    """0 if the state keeps changing from one term to the next, for acceleration sees that."""

    def at(n: int) -> object:
        try:
            return state(probe(f, sign * n))
        except Obstacle:
            return None

    final = at(2**64)
    if any(at(2**64 + k) != final for k in range(1, 33)):
        return 0
    changed = next((bits for bits in GRID if at(2**bits) != final), 0)
    return changed and min(2 ** (changed + (4 if changed >= 12 else 1)), NEVER)
