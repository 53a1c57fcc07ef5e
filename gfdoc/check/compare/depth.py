"""Near-identities: where a formula may be wrong only far down its digits, look that far."""

from contextlib import suppress
from fractions import Fraction
from math import inf, log10

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import size
from gfdoc.check.compare.tally import DIGITS, Link, Unsettled, located
from gfdoc.check.compare.values import BITS_PER_DIGIT, Trial
from gfdoc.evaluate.features import next_terms
from gfdoc.evaluate.program import Program, Scope, is_finite_work
from gfdoc.formula.cases import Case
from gfdoc.numeric.compiler import Compiler

TERM_ALLOWANCE, CHEAP_ALLOWANCE, CONSTANT_ALLOWANCE, CUT_SHORT_ALLOWANCE = 8_000, 40_000, 400_000, 4_000_000


def digits_wanted(case: Case) -> int:
    """A formula that mentions a very long or very small number may turn on it."""
    longest = 0
    for node in (node for member in case.members for node in member.walk()):
        if node.head in ("Number", "Digits"):
            value = Fraction(node.text)
            longest = max(longest, len(str(value.numerator)), len(str(value.denominator)))
        elif node.head == "Pow" and node.args[0].head == "Number" and node.args[1].heads <= {"Number", "Neg"}:
            exponent = next(Fraction(n.text) for n in node.args[1].walk() if n.head == "Number")
            base = Fraction(node.args[0].text) or Fraction(1)
            digits = abs(log10(base.numerator) - log10(base.denominator))
            longest = max(longest, int(digits * min(int(exponent), 10**6)))
    return max(DIGITS, min(longest, 400) + 15)


class Depth:
    def __init__(self, case: Case, programs: list[Program], compile: Compiler) -> None:
        self.case, self.programs, self.compile = case, programs, compile

    def doubts(self, link: Link, points: list[Scope]) -> list[str]:
        """Where it is cheap, one of the points at which the link holds is taken to several hundred digits."""
        members, names = [self.case.members[member] for member in link], set(self.case.variables)
        try:
            for term in (term for member in members for term in next_terms(member) if term.free <= names):
                self._require_to_show(self.compile.metered(term), link, points)
            if not names or all(map(is_finite_work, members)):
                self._digits_agreed(link, points[0], CHEAP_ALLOWANCE if names else CONSTANT_ALLOWANCE)
        except Unsettled as doubt:
            return [str(doubt)]
        return []

    def _require_to_show(self, term: Program, link: Link, points: list[Scope]) -> None:
        """A sum that stops at a late term is only confirmed if one more term would have been noticed."""
        sizes = []
        for point in points:
            with suppress(Obstacle), meter.allowance(TERM_ALLOWANCE), meter.using(loose=True):
                sizes.append((size(term(point)) - self._scale(link, point), point))
        share, point = max(sizes, key=lambda pair: pair[0], default=(-inf, {}))
        if -inf < share < -40 and share < 20 - BITS_PER_DIGIT * self._digits_agreed(link, point, CUT_SHORT_ALLOWANCE):
            raise Unsettled(located(link, point, "a sum or product cannot be told from one with another term"))

    def _scale(self, link: Link, point: Scope) -> float:
        """Of the members' value, from whichever is cheap. It only ranks the points and sets the digits to ask for."""
        for member in link:
            with suppress(Obstacle), meter.allowance(TERM_ALLOWANCE / 3):
                return max(size(self.programs[member](point)), 0)
        return 0

    def _digits_agreed(self, link: Link, point: Scope, allowance: float) -> float:
        reached = 0
        for digits, share in (300, 0.1), (1200, 1):
            with meter.using(methods=set(), estimated=meter.estimated):
                trial = Trial(self.case.members, self.programs, point, digits, max(CHEAP_ALLOWANCE, share * allowance))
                outcome = trial.compare(link)
            if outcome.kind == "alarm":
                raise Unsettled(located(link, point, outcome.reason))
            if outcome.kind != "agree":
                break
            if not outcome.digits:
                return inf
            reached = outcome.digits
        return reached
