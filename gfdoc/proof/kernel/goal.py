"""What is to be proved, and how a certificate's formulas are read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from gfdoc.formula.cases import Recurrence
from gfdoc.formula.tree import Node, symbol
from gfdoc.proof.kernel.field import Field, Refused
from gfdoc.proof.kernel.region import Region
from gfdoc.proof.kernel.terms import Terms, parsed

Certificate = Mapping[str, Any]  # as JSON has it. Its formulas are text in the formula language


@dataclass(frozen=True)
class Goal:
    left: Node
    right: Node
    conditions: tuple[Node, ...]
    definitions: Mapping[str, Recurrence]
    formal: tuple[str, ...] = ()

    def at(self, name: str, value: Node) -> "Goal":
        left, right, *conditions = (node.substitute(name, value) for node in (self.left, self.right, *self.conditions))
        return replace(self, left=left, right=right, conditions=tuple(conditions))

    def stated(self) -> Iterator[Node]:
        """The conditions that all hold."""
        pending = list(self.conditions)
        while pending:
            node = pending.pop()
            if node.head == "And":
                pending.extend(node.args)
            else:
                yield node

    def region(self, field: Field, certificate: Certificate) -> Region:
        """A certificate may take integers to be generic, which proves more."""
        whole = (node.args[0] for node in self.stated() if node.head == "In" and node.text == "Integers")
        region = Region(frozenset(x.text for x in whole if x.head == "Symbol") - {*certificate.get("generic", ())})
        read = Terms(region, {}, field)
        for node in self.stated():
            if node.head == "Compare" and node.free <= region.integers and node.heads <= LINEAR:
                try:
                    gap = read(node.args[0] - node.args[1], {})
                except Refused:
                    continue
                facts = {">": [gap], "<": [-gap], "=": [gap, -gap]}.get(node.text[0], [])
                region = region.given(*(fact - int(len(node.text) == 1 and region.is_whole(gap)) for fact in facts))
        return region


LINEAR = {"Compare", "Symbol", "Number", "Add", "Sub", "Mul", "Div", "Neg"}


def formula(text: str, **names: str) -> Node:
    """A certificate cannot spell a bound variable, so it uses n_0, k_0 and their like, which are renamed here."""
    node = parsed(text)
    for placeholder, name in names.items():
        node = node.substitute(f"{placeholder}_0", symbol(name))
    return node
