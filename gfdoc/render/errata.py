"""A misprint beside its correction, with the part that differs marked in each."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

from gfdoc.formula.claim import Claim
from gfdoc.formula.tree import Node
from gfdoc.render.display import Display, display_of
from gfdoc.table.verdict import Verdict, Witness

LEAST_DIGITS = 5
LONG_NUMBER = re.compile(r"\d+\.\d+(?:e[-+]?\d+)?|\d+/\d{5,}|\d{5,}/\d+")
UNMARKED = {"Chain", "Signs", "Dots", "O", "List", "Only", "Compare", "And", "Not", "In", "Divisors", "Primes"}


@dataclass(frozen=True)
class Erratum:
    note: str
    printed: Display
    corrected: Display
    witness: Witness  # with short numbers
    reason: str
    signs: str  # "upper signs", "lower signs" or nothing
    instance: tuple[str, ...]  # in LaTeX

    @classmethod
    def of(cls, note: str, wrong: Claim, right: Claim, verdict: Verdict) -> "Erratum":
        """Of a long chain, only the link that fails is shown, so that it has a left and a right."""
        assert verdict.witness
        a, b = wrong.chain, right.chain
        if "Signs" not in a.heads | b.heads:
            a = a.with_args(*(a.args[n - 1] for n in verdict.witness.members))
            b = b.with_args(*(min(b.args, key=partial(_difference, member)) for member in a.args))
            b = b if len(set(b.args)) > 1 else right.chain
        printed, corrected = (
            display_of(replace(c, chain=_marked(x, y)), dots=False) for c, x, y in ((wrong, a, b), (right, b, a))
        )
        reason = verdict.reason.replace("the members", "the sides").replace("a member", "one side")
        case = verdict.witness.case
        instances = zip(wrong.instance_texts, printed.instances, strict=True)
        instance = next((pieces for text, pieces in instances if case.endswith(text)), ())
        signs = case.partition(";")[0] if case.startswith(("upper signs", "lower signs")) else ""
        return cls(note, printed, corrected, _shortened(verdict.witness), reason, signs, instance)


def _marked(node: Node, other: Node) -> Node:
    if node == other:
        return node
    is_signed = node.head in ("Mul", "Div") and "Neg" in (x.head for x in (*node.args[:1], *other.args[:1]))
    if is_signed and node.args[:1] != other.args[:1]:  # its sign is set in front of it all
        return Node("Marked", (node,))
    if (node.head, node.text, len(node.args)) == (other.head, other.text, len(other.args)) and node.head != "Dots":
        return node.with_args(*map(_marked, node.args, other.args))
    return node if node.head in UNMARKED else Node("Marked", (node,))


def _difference(node: Node, other: Node) -> int:
    """Nodes that only one of them has."""
    ours, theirs = (Counter((part.head, part.text) for part in side.walk()) for side in (node, other))
    return (ours - theirs).total() + (theirs - ours).total()


def _shortened(witness: Witness) -> Witness:
    """To the fewest digits that tell the two values apart."""

    def rounded(text: str, digits: int) -> str:
        return LONG_NUMBER.sub(lambda found: f"{_number(found[0]):.{digits}g}", text)

    for digits in range(LEAST_DIGITS, 15):
        if rounded(witness.left, digits - 1) != rounded(witness.right, digits - 1):
            return replace(witness, left=rounded(witness.left, digits), right=rounded(witness.right, digits))
    return witness


def _number(text: str) -> float:
    top, _, bottom = text.partition("/")
    return float(Decimal(top) / Decimal(bottom or 1))
