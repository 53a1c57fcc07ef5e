"""What a compiled tree is, and what it costs."""

from collections.abc import Callable, Mapping
from typing import Protocol

from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value
from gfdoc.formula.cases import Recurrence
from gfdoc.formula.catalogue import calls, function_of
from gfdoc.formula.tree import BINDERS, Node, is_infinite_range

Scope = dict[str, Value]
Program = Callable[[Scope], Value]


class Compile(Protocol):
    recurrences: Mapping[str, Recurrence]
    shared: dict[str, Callable[..., Value]]

    def __call__(self, node: Node, loop: str = "") -> Program: ...
    def metered(self, node: Node, loop: str = "") -> Program: ...
    def remembered(self, node: Node) -> Program: ...


Builder = Callable[[Compile, Node, str], Program]


def cost_of(node: Node, loop: str = "") -> int:
    """Units of work for one evaluation. What is under a binder pays for itself."""
    if loop and loop not in node.free or not node.args:
        return int(bool(node.args))
    own = function_of(node).cost if node.head == "Call" else {"Pow": 4, "Div": 2, "Recur": 4}.get(node.head, 1)
    return own + sum(cost_of(arg, loop) for arg in node.args[node.head in BINDERS :])


def bound(program: Program, scope: Scope, name: str) -> Callable[[Value], Value]:
    """The program as a function of one variable."""
    inner = dict(scope)

    def at(value: Value) -> Value:
        inner[name] = value
        return program(inner)

    return at


def series_variables(node: Node, scope: Scope) -> frozenset[str]:
    return frozenset(name for name in node.free if type(scope.get(name)) is Series)


def kinds(node: Node, name: str | None = None) -> set[str]:
    """The kinds of the functions that `name` passes through."""
    return {function_of(found).kind for found in calls(node, name)}


def is_finite_work(node: Node) -> bool:
    return not node.heads & {"Integral", "Limit"} and not any(map(is_infinite_range, node.walk()))


def is_closed_form(node: Node) -> bool:
    return not node.heads & (BINDERS | {"Recur", "O"})
