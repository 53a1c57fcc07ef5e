"""The true disc of a power series, from the equation of its coefficients: a repair for a domain that is too large."""

from contextlib import suppress

from gfdoc.arithmetic.obstacles import Costly
from gfdoc.formula.tree import ONE, Node, call, factors, product, symbol
from gfdoc.proof.kernel.disc import Disc
from gfdoc.proof.kernel.field import Element
from gfdoc.proof.kernel.germs import VARIABLE, Germs, by_differential_equation
from gfdoc.proof.kernel.goal import Goal
from gfdoc.proof.kernel.rules import by_residues
from gfdoc.proof.search.strategy import FAILURES, offers
from gfdoc.proof.search.writing import tree_of


class _Survey(Disc):
    """It notes what must be small, where the kernel would look for a condition that makes it so."""

    def __init__(self, read: Germs) -> None:
        self.small: list[Element] = []
        super().__init__(read)

    def require_small(self, v: Element) -> None:
        self.small.append(-v if v.top.leading_coefficient() < 0 else v)


def sizes_of(goal: Goal) -> list[Node]:
    """Where each of these is below 1, a link that holds as series holds as numbers. There may be none."""
    for certificate in (offer for offer in offers(goal) if offer["rule"] == "series"):
        with suppress(Costly, *FAILURES):
            read = Germs(by_residues(goal, certificate.get("period", 1)), certificate)
            by_differential_equation(read)
            return [call("Abs", _spelt(v, read)) for v in dict.fromkeys(_Survey(read).small)]
    return []


def _spelt(v: Element, read: Germs) -> Node:
    """In the claim's own variable, which stands last."""
    name = symbol(read.name)
    z = {1: name, -1: ONE / name, 2: call("sqrt", name)}[read.ramified]
    parts = [part for part in factors(tree_of(v, {}).substitute(VARIABLE, z)) if part[0] != ONE]
    return product(sorted(parts, key=lambda part: read.name in part[0].free))
