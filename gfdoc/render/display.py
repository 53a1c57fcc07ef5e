"""A claim as it is displayed: LaTeX in pieces, between which a line may break."""

from collections.abc import Collection
from dataclasses import dataclass

from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.tree import BINDERS, Node, symbol
from gfdoc.render.latex.conditions import stated
from gfdoc.render.latex.piece import compact
from gfdoc.render.latex.printer import Printer

Member = tuple[str, ...]  # its terms. After the first member, each starts with its relation


@dataclass(frozen=True)
class Display:
    members: tuple[Member, ...]
    conditions: tuple[str, ...]
    definitions: tuple[str, ...]
    instances: tuple[tuple[str, ...], ...]

    @property
    def lines(self) -> list[str]:
        return [" ".join(member) for member in self.members]

    @property
    def provisos(self) -> str:
        return r",\quad ".join((*self.definitions, *self.conditions))

    def in_one_line(self) -> str:
        return " ".join(self.lines) + (rf",\qquad {self.provisos}" if self.provisos else "")


def display_of(claim: Claim, *, dots: bool = True, omitted: Collection[Node] = ()) -> Display:
    """With `dots`, a lone O term is set as dots, and explained among the conditions."""
    nodes = [node for root in (claim.chain, *claim.where) for node in root.walk()]
    names = {node.text for node in nodes if node.head == "Symbol" or node.head in BINDERS}
    orders = [node for node in nodes if node.head == "O" and not claim.formal]  # a formal one speaks for itself
    printer, inline = Printer(names, dotted=dots and len(orders) == 1), Printer(names, inline=True)
    members: list[Member] = []
    for before, member in zip([None, *claim.chain.args], claim.chain.args, strict=False):
        first, *rest = [printer.labelled_signs(member)] if member.head == "Signs" else printer.terms(member)
        if before:
            first = (r"\sim " if printer.dotted and "O" in before.heads | member.heads else "= ") + first
        members.append(tuple(map(compact, (first, *rest))))
    case = cases(claim)[0]
    bounded = {order.args[1].text for order in orders}.union(*(condition.free for condition in case.conditions))
    conditions = stated(claim.conditions, names.intersection(case.variables) - bounded, inline)
    return Display(
        tuple(members),
        (*_formally(claim, inline), *conditions, *_remainder(orders, inline), *_branches(nodes, inline)),
        tuple(
            printer(node) if node.count > 12 or node.heads & BINDERS else inline(node)
            for node in claim.definitions
            if node not in omitted
        ),
        tuple(tuple(map(inline, instance)) for instance in claim.instances),
    )


def _formally(claim: Claim, inline: Printer) -> list[str]:
    names = ",".join(inline(symbol(name)) for name in claim.formal)
    return [rf"{names}\text{{ formal}}"] if names else []


def _remainder(orders: list[Node], inline: Printer) -> list[str]:
    if not orders:
        return []
    limit = compact(rf"{inline(orders[0].args[1])}\to {inline(orders[0].args[2])}")
    return [rf"{{\cdots}}={inline(orders[0])}\text{{ as }}{limit}" if len(orders) == 1 else limit]


def _branches(nodes: list[Node], inline: Printer) -> list[str]:
    """Which inverse function is meant."""
    inverses = [node for node in nodes if node.head == "Inverse"]
    starts = [(node, node.args[0].substitute(node.text, node.args[1])) for node in inverses]
    return list(dict.fromkeys(f"{inline(n.with_args(*n.args[:2], z))}={inline(n.args[1])}" for n, z in starts))
