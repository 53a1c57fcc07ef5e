"""What `expand` is asked for: an expression, or the series that an equation defines."""

from collections.abc import Sequence
from dataclasses import dataclass

from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.text import to_text
from gfdoc.formula.tree import Node

USUAL_VARIABLES = "zxqt"


@dataclass(frozen=True)
class Request:
    claim: Claim  # its chain has the one member that is to be expanded
    variable: str
    second: str = ""  # a variable in which each coefficient is a polynomial
    exponential: bool = False

    @classmethod
    def of(cls, members: Sequence[Node], where: Sequence[Node] = (), exponential: bool = False) -> "Request":
        defined = {node.args[0].text for node in where if node.head == "Define" and node.args[0].free}
        unknown = [n for member in members for n in member.walk() if n.head == "Apply" and n.text not in defined]
        plain = [node for node in unknown if all(arg.head == "Symbol" for arg in node.args)]
        if unknown and (len(members) < 2 or not plain or len({node.text for node in unknown}) > 1):
            raise FormulaError(f"{to_text(unknown[-1])} is not defined; give an equation for one unknown series")
        subject = plain[0] if plain else members[0]
        claim = Claim(Node("Chain", (subject,)), (*([definition(subject, *members[:2])] if plain else []), *where))
        names = sorted({*cases(claim)[0].members[0].free})
        preferred = [*claim.formal, *(arg.text for arg in subject.args if plain), *USUAL_VARIABLES, *names]
        variable = next((name for name in preferred if name in names), "z")
        others = [name for name in names if name != variable]
        if len(others) > 1:
            raise FormulaError(f'there are more than two variables; give values with --where "{others[0]} := 1"')
        return cls(claim, variable, "".join(others), exponential)


def definition(unknown: Node, left: Node, right: Node) -> Node:
    """A(x) - x*A(x)**3 == 1 as a definition of A(x)."""
    value = right if left == unknown else left if right == unknown else unknown + (right - left)
    return Node("Define", (unknown, value))
