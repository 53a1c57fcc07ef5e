"""Look for what a refuted formula was meant to say. Only what the checker confirms is offered."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import Value, ball, small_rational, widen
from gfdoc.check.judge import judge
from gfdoc.check.workers import Failure, run_jobs
from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.mutations import corrections, negated
from gfdoc.formula.parse import parse_condition, parse_expression
from gfdoc.formula.text import to_text
from gfdoc.formula.tree import ONE, Node, is_infinite_range, number
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.methods.growth import Term, decay
from gfdoc.numeric.sampling.sampler import Sampler
from gfdoc.table.verdict import Verdict, Witness

MOST_REPAIRS = 3
BUDGET = 12_000_000
MOST_CANDIDATES = 1500
CONSTANTS = [
    parse_expression(text) for text in ("1", "pi", "1/pi", "sqrt(pi)", "1/sqrt(pi)", "sqrt(2)", "sqrt(3)", "I")
]
CONSTANTS += [parse_expression(text) for text in ("E", "1/E", "pi**2", "I*pi", "log(2)", "EulerGamma", "sqrt(2*pi)")]


def with_repairs(claim: Claim, verdict: Verdict) -> Verdict:
    """The search is a job of its own, so that the verdict stands whatever becomes of it."""
    if not verdict.witness:
        return verdict
    (found,) = run_jobs(partial(repairs, witness=verdict.witness), [claim], 1)
    return verdict if isinstance(found, Failure) else replace(verdict, suggestions=tuple(found))


def repairs(claim: Claim, witness: Witness) -> list[str]:
    search, found, spent = _Search(claim, witness), list[str](), 0.0
    for group in (search.formulas(), search.domains()):
        for candidate, text in islice(group, MOST_CANDIDATES):
            if spent > BUDGET or len(found) == MOST_REPAIRS:
                return found
            if text in found:
                continue
            evidence = judge(candidate, budget=min(BUDGET / 2, BUDGET - spent + 4_500_000), persevere=False).evidence
            # A domain of one or two points is no repair.
            confirmed = evidence is not None and (evidence.points > 2 or candidate.conditions == claim.conditions)
            spent += meter.spent + 20_000
            found += [text] * confirmed
            if confirmed and text.startswith("true for"):  # the widest comes first
                break
    return found


class _Search:
    def __init__(self, claim: Claim, witness: Witness) -> None:
        self.claim, self.witness = claim, witness
        self.place = next(i for i, case in enumerate(cases(claim)) if case.label == witness.case)
        self.case = cases(claim)[self.place]
        with ctx.workprec(200):
            self.sampler = Sampler(self.case, Compiler(self.case.recurrences))
        self.points = self.sampler.seeds[:2]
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
                        self.known[key] = ball(compile(member)(self.points[point]))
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

    def formulas(self) -> Iterator[tuple[Claim, str]]:
        simple = len(self.claim.chain.args) == len(self.case.members)
        suspects = [self.witness.odd_member] if self.witness.odd_member else self.witness.members
        changed = (
            m.claim for m in corrections(self.claim) if not simple or m.member is None or m.member + 1 in suspects
        )
        for candidate in (*islice(changed, MOST_CANDIDATES), *(self.constants() if simple else ())):
            if self.is_plausible(candidate) and len(set(candidate.chain.args)) == len(candidate.chain.args):
                yield candidate, str(candidate) if candidate.where != self.claim.where else to_text(candidate.chain)

    def constants(self) -> Iterator[Claim]:
        """A missing constant factor or term, read off the values."""
        first, second = (member - 1 for member in self.witness.members)
        wrong, right = (first, second) if self.witness.odd_member == first + 1 else (second, first)
        values, members = self.values(self.claim, 0, 200), list(self.claim.chain.args)
        if values[wrong] is None or values[right] is None:
            return
        with ctx.workprec(200):
            factor, term = _named(values[right] / values[wrong]), _named(values[right] - values[wrong])
        member = members[wrong]
        options = [] if factor is None else [-member if factor == -ONE else factor * member]
        options += [] if term is None else [member - negated(term) if to_text(term)[0] == "-" else member + term]
        for option in options:
            yield replace(self.claim, chain=self.claim.chain.with_args(*members[:wrong], option, *members[wrong + 1 :]))

    def domains(self) -> Iterator[tuple[Claim, str]]:
        for text in dict.fromkeys(self.narrower()):
            conditions = tuple(map(parse_condition, text.split(" and ")))
            yield replace(self.claim, where=self.claim.where + conditions), f"true for {text}"

    def narrower(self) -> Iterator[str]:
        yield from self.regions_of_convergence()
        for name, kind in self.sampler.domain.kinds.items():
            if kind == "integer":
                yield from (f"{name} != 0", *(f"{name} >= {least}" for least in range(5)))
                failing = self.witness.point.get(name, "")
                yield from (
                    (f"{name} <= {most}" for most in range(min(int(failing), 30) - 1, 3, -1))
                    if failing.isdigit()
                    else ()
                )
            else:
                texts = ["{0} != 0", "Abs(arg({0})) < pi", "re({0}) > 0", "Abs({0}) < 1", "Abs(im({0})) < pi"]
                texts = ["{0} != 0"] * (kind == "real") or [*texts, "Abs(re({0})) < pi/2", "{0} in Reals"]
                yield from (
                    text.format(name) for text in (*texts, "{0} >= 0", "{0} > 0", "-1 < {0} < 1", "0 < {0} < 1")
                )
                yield f"{name} in Integers"

    def regions_of_convergence(self) -> Iterator[str]:
        """The radius or abscissa of each sum, from how its terms grow where a variable is 1."""
        compile, point = Compiler(self.case.recurrences), self.points[0]
        for node in (
            n for member in self.case.members for n in member.walk() if n.head == "Sum" and is_infinite_range(n)
        ):
            for name in sorted(node.free) if node.free <= set(point) else []:
                term, scope = compile.metered(node.args[0]), point | {name: 1}
                with suppress(Obstacle), ctx.workprec(200), meter.allowance(100_000), meter.using(loose=True):
                    yield from _region(name, lambda n, t=term, s=scope, i=node.text: t(s | {i: n}))  # type: ignore[misc]


def _region(name: str, term: Term) -> Iterator[str]:
    far = 1 << 160
    with ctx.workprec(600):
        n = far if not ball(term(far)).contains(0) else far + 1
        radius = ball(abs(ball(term(n)) / term(n + 2)).sqrt())
    if (named := _named(widen(radius, -120))) is not None:
        yield f"Abs({name}) < {to_text(named)}"
    if (found := decay(term)) and not found.rapid and abs(found.power) < 100:
        abscissa = Fraction(1 - found.power + found.monotone).limit_denominator(100)
        yield f"re({name}) > {abscissa}"


def _named(value: Value) -> Node | None:
    """The value as a plain fraction of a familiar constant."""
    for constant in (*CONSTANTS, parse_expression("1/GoldenRatio")):
        quotient = value / Compiler()(constant)({})
        if quotient.imag.contains(0) and (fraction := small_rational(quotient.real, 10**4)):
            if constant == ONE:
                return number(abs(fraction)) if fraction > 0 else negated(number(-fraction))
            whole = constant if abs(fraction) == 1 else number(abs(fraction)) * constant
            return whole if fraction > 0 else negated(whole)
    return None
