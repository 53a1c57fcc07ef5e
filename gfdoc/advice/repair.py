"""Look for what a refuted formula was meant to say. Only what the checker confirms is offered."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from flint import ctx

from gfdoc.advice.conditions import missing_conditions
from gfdoc.advice.naming import named
from gfdoc.advice.trials import confirmed_among
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import Value, ball
from gfdoc.check.workers import Failure, run_jobs
from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.mutations import corrections, negated
from gfdoc.formula.text import to_text
from gfdoc.formula.tree import BINDERS, ONE, ZERO, Node, infinity_sign
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.sampler import Sampler
from gfdoc.table.verdict import Verdict, Witness

MOST_REPAIRS = 3
MOST_CANDIDATES = 1500
BUDGET = 12_000_000  # for changed formulas; and as much again for narrower domains


def with_repairs(claim: Claim, verdict: Verdict) -> Verdict:
    """The search is a job of its own, so that the verdict stands whatever becomes of it."""
    if not verdict.witness:
        return verdict
    (found,) = run_jobs(partial(repairs, witness=verdict.witness), [claim], 1)
    return verdict if isinstance(found, Failure) else replace(verdict, suggestions=tuple(found))


def repairs(claim: Claim, witness: Witness) -> list[str]:
    """Changed formulas, then the widest domain on which the formula holds as it stands."""
    search, found = _Search(claim, witness), list[str]()
    for candidate in confirmed_among(search.formulas(), BUDGET):
        found.append(str(candidate) if candidate.where != claim.where else to_text(candidate.chain))
        if len(found) == MOST_REPAIRS:
            break
    narrower = missing_conditions(claim, witness, BUDGET)
    return found + [f"true for {' and '.join(map(to_text, narrower))}"] * bool(narrower)


class _Search:
    def __init__(self, claim: Claim, witness: Witness) -> None:
        self.claim, self.witness = claim, witness
        self.place = next(i for i, case in enumerate(cases(claim)) if case.label == witness.case)
        self.case = cases(claim)[self.place]
        with ctx.workprec(200):
            self.points = Sampler(self.case, Compiler(self.case.recurrences)).seeds[:2]
        self.known: dict[tuple[Node, int], Value] = {}

    def values(self, claim: Claim, point: int, precision: int = 80) -> list[Value]:
        """Of the members at one of our points; None where there is none to be had cheaply."""
        case, values = cases(claim)[self.place], []
        compile = Compiler(case.recurrences)
        for member in case.members:
            key = member, point * 1000 + precision
            if key not in self.known or case.recurrences:
                self.known[key] = None
                if not member.heads & {"O", "Digits"} and member.free <= set(self.points[point]):
                    with suppress(Obstacle), ctx.workprec(precision), meter.allowance(150_000):
                        self.known[key] = ball(compile(member)(self.points[point], Mode()))
            values.append(self.known[key])
        return values

    def is_plausible(self, claim: Claim) -> bool:
        try:
            rows = (
                [value for value in self.values(claim, point) if value is not None] for point in range(len(self.points))
            )
            return all(value.overlaps(row[0]) for row in rows for value in row)
        except FormulaError:
            return False

    def formulas(self) -> Iterator[Claim]:
        simple, seen = len(self.claim.chain.args) == len(self.case.members), set()
        suspects = [self.witness.odd_member] if self.witness.odd_member else self.witness.members
        changes = (m for m in corrections(self.claim) if not simple or m.member is None or m.member + 1 in suspects)
        changed = (tidied(m.claim) for m in changes)
        for candidate in (*islice(changed, MOST_CANDIDATES), *map(tidied, self.constants() if simple else ())):
            if candidate not in seen and not is_vacuous(candidate, self.claim) and self.is_plausible(candidate):
                seen.add(candidate)
                yield candidate

    def constants(self) -> Iterator[Claim]:
        """A missing constant factor or term, read off the values."""
        first, second = (member - 1 for member in self.witness.members)
        wrong, right = (first, second) if self.witness.odd_member == first + 1 else (second, first)
        values, members = self.values(self.claim, 0, 200), list(self.claim.chain.args)
        if values[wrong] is None or values[right] is None:
            return
        with ctx.workprec(200):
            factor, term = named(values[right] / values[wrong]), named(values[right] - values[wrong])
        member = members[wrong]
        options = [] if factor is None else [-member if factor == -ONE else factor * member]
        options += [] if term is None else [member - negated(term) if to_text(term)[0] == "-" else member + term]
        for option in options:
            yield replace(self.claim, chain=self.claim.chain.with_args(*members[:wrong], option, *members[wrong + 1 :]))


def tidied(claim: Claim) -> Claim:
    """One spelling for 1 - z and 1 + (-z), and for n + 1 - 1 and n."""

    def tidy(node: Node) -> Node:
        node = node.map(tidy)
        if (
            node.head in ("Add", "Sub")
            and to_text(node.args[1]).startswith("-")
            and node.args[1].head not in ("Add", "Sub")
        ):
            return Node("Sub" if node.head == "Add" else "Add", (node.args[0], negated(node.args[1])))
        if node.head in ("Add", "Sub") and node.args[1] == ZERO:
            return node.args[0]
        if node.head in ("Add", "Sub") and node.args[0] == ZERO:
            return node.args[1] if node.head == "Add" else negated(node.args[1])
        if {node.head, node.args and node.args[0].head} == {"Add", "Sub"} and node.args[0].args[1] == node.args[1]:
            return node.args[0].args[0]
        return node.args[0].args[0] if node.head == "Neg" and node.args[0].head == "Neg" else node

    return replace(claim, chain=tidy(claim.chain))


def is_vacuous(candidate: Claim, original: Claim) -> bool:
    """True, but no longer about anything: with equal members, a factor of 0, or a new infinity."""

    def emptiness(claim: Claim) -> int:
        nodes = list(claim.chain.walk())
        zero_factors = sum(
            ZERO in node.args[: 1 + (node.head == "Mul")] for node in nodes if node.head in ("Mul", "Div", "Pow")
        )
        zero_terms = sum(node.head in BINDERS and node.args[0] == ZERO for node in nodes)
        cancelled = sum(node.head in ("Sub", "Div") and node.args[0] == node.args[1] for node in nodes)
        return zero_factors + zero_terms + cancelled + len(claim.chain.args) - len(set(claim.chain.args))

    return emptiness(candidate) > emptiness(original) or any(map(infinity_sign, candidate.chain.args))
