"""The signs that a formula uses, with their meanings."""

import re
from dataclasses import dataclass
from functools import cache

from gfdoc.formula.catalogue import function_of
from gfdoc.formula.claim import Claim
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import Node
from gfdoc.render.latex.printer import Printer

# By the head of a node, or the name of a constant. The functions' meanings are in the catalogue.
OTHERS = {
    "EulerGamma": ("EulerGamma", "Euler's constant"),
    "Catalan": ("Catalan", "Catalan's constant"),
    "GoldenRatio": ("GoldenRatio", "golden ratio"),
    "I": ("I", "imaginary unit"),
    "Coefficient": ("Coefficient(f(z), z, n)", "coefficient of the nth power in the series"),
    "Inverse": ("Inverse(f(x), (x, 0), z)", "inverse function, on the branch that the conditions name"),
    "O": ("O(g(n), (n, oo))", "order term: at most a constant times this, in the limit that the conditions name"),
    "Divisors": ("Sum(f(d), (d, Divisors(n)))", "sum over the positive divisors"),
}
SPECIMENS = {"hyper": "hyper([a, b], [c], z)", "elliptic_k": "elliptic_k(m)", "elliptic_e": "elliptic_e(m)"}


@dataclass(frozen=True)
class Sign:
    anchor: str
    latex: str
    spelling: str
    meaning: str
    dlmf: str = ""

    @property
    def prose(self) -> str:
        """Its meaning, with the letters in it as mathematics. A lone "a" is one only next to "and"."""
        return re.sub(r"(?<![\w'’-])([b-zW]|a(?= and))(?=th\b|[ ,;:-]|$)", r"$\1$", self.meaning)

    @property
    def sort_key(self) -> str:
        return self.meaning.lower()


@cache
def _sign(anchor: str, spelling: str, meaning: str, dlmf: str = "") -> Sign:
    return Sign(anchor, Printer(inline=True)(parse_expression(spelling, "fg")), spelling, meaning, dlmf)


def _sign_of(node: Node) -> Sign | None:
    if node.head == "Call":
        row = function_of(node)
        return _sign(f"{row.name}-{row.arity}", SPECIMENS.get(row.name, row.signature), row.meaning, row.dlmf)
    key = node.text if node.head == "Constant" else node.head
    return _sign(key, *OTHERS[key]) if key in OTHERS else None


def signs_in(claim: Claim) -> list[Sign]:
    nodes = (node for root in (claim.chain, *claim.definitions) for node in root.walk())
    return list(dict.fromkeys(filter(None, map(_sign_of, nodes))))
