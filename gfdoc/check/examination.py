"""Spend one case's budget: on its coefficients, on typical points, and on the places where formulas break."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import chain, islice, pairwise
from statistics import median_high

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Divergent, Doubt, Obstacle, Suspect
from gfdoc.check.compare.coefficients import COEFFICIENTS, FIRST_ALLOWANCE, compare_coefficients
from gfdoc.check.compare.depth import Depth, digits_wanted
from gfdoc.check.compare.remainders import Remainder
from gfdoc.check.compare.tally import Link, Outcome, Refuted, Tally, Unsettled, located
from gfdoc.check.compare.values import Trial
from gfdoc.evaluate.outlook import reach_of
from gfdoc.evaluate.program import Program, Scope, is_finite_work
from gfdoc.formula.cases import Case
from gfdoc.formula.tree import Node, is_infinite_range
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.domain import MARGIN
from gfdoc.numeric.sampling.sampler import Sample, Sampler

# Work is counted in units of about one ball operation.
CASE_BUDGET = 14_000_000
SAMPLING_BUDGET = 30_000  # beyond this, a case that has enough points takes no more
LEAST_ALLOWANCE, FIRST_POINT_ALLOWANCE, LARGEST_ALLOWANCE = 8_000, 250_000, 4_000_000  # for one member at one point
ENOUGH_POINTS, ENOUGH_TYPICAL, MOST_POINTS, MOST_MISSES = 14, 3, 400, 30
SCREENING_DIGITS = 14
SUSPECT_ALLOWANCE = 1_000_000
PROBING_BUDGET, PROBE_ALLOWANCE, MOST_PROBES = 24_000, 6_000, 30
EDGE_ALLOWANCE = 20_000  # enough to sum a series next to its singular point
SLOW_EDGE_ALLOWANCE = 50_000  # enough to read convergence from the terms themselves


class EmptyDomain(Exception):
    pass


def _links(members: tuple[Node, ...]) -> list[Link]:
    """Exact members are compared with each other, and each expansion with the exact member nearest before it."""
    exact = [i for i, member in enumerate(members) if "O" not in member.heads]
    if not exact:
        return list(pairwise(range(len(members))))
    anchors = {i: max((j for j in exact if j < i), default=exact[0]) for i in range(len(members)) if i not in exact}
    return [*pairwise(exact), *((min(pair), max(pair)) for pair in anchors.items())]


class Examination:
    def __init__(self, case: Case, first: bool, persevere: bool) -> None:
        self.compile = compile = Compiler(case.recurrences)
        self.case, self.first, self.persevere, self.digits = case, first, persevere, digits_wanted(case)
        with meter.allowance(1_500_000):
            self.sampler = Sampler(case, compile)
        self.domain = self.sampler.domain
        if not self.sampler.seeds:
            if self.domain.out_of_reach:
                raise Unsettled("the conditions are too costly to evaluate")
            raise EmptyDomain("the domain is empty: no point was found that meets all the conditions")
        self.programs = [
            compile.metered(member) if not member.heads & {"O", "Digits"} else _no_value for member in case.members
        ]
        self.tallies = {link: Tally() for link in _links(case.members)}
        self.remainders = {
            link: Remainder(link, case.members, self.domain, compile)
            for link in self.tallies
            if any("O" in case.members[member].heads for member in link)
        }
        self.may_diverge = [i for i, member in enumerate(case.members) if not is_finite_work(member)]
        # Whether convergence must be read from many terms, for want of probes far out.
        self.short_sighted = any(
            reach_of(node.args[0], node.text) == "near"
            for m in case.members
            for node in m.walk()
            if is_infinite_range(node)
        )
        self.coefficients = 0, False
        self.doubts: list[str] = []

    def run(self) -> None:
        allowance = FIRST_ALLOWANCE if self.first else FIRST_ALLOWANCE / 20
        self.coefficients = compare_coefficients(self.case.members, self.programs, self.sampler, allowance)
        self._sample_the_rest(self._sample_typical())
        depth = Depth(self.case, self.programs, self.compile)
        for link, tally in self.tallies.items():
            if tally.settled and link not in self.remainders:
                self.doubts += depth.doubts(link, tally.settled + tally.screened)
        self._conclude()

    @property
    def is_series(self) -> bool:
        """Once the coefficients agree, a point can only show a wrong domain or branch, which takes less work."""
        return self.coefficients[0] >= (COEFFICIENTS if self.first else 20)

    def _sample_typical(self) -> float:
        """Settles a few typical points, allowing more work after each that fails. Returns what one costs."""
        allowance, costs = FIRST_POINT_ALLOWANCE, [0.0]
        samples = self.sampler.typical(96)
        if self.is_series:
            samples = chain(self.sampler.easiest_first(islice(samples, 10)), samples)
        while sample := next(samples, None):
            before, settled = meter.spent, self._typical_settled()
            self._try(sample, allowance, self.digits)
            if self._typical_settled() > settled:
                costs.append(meter.spent - before)
            elif meter.spent - before > allowance / 2:
                if allowance == FIRST_POINT_ALLOWANCE:
                    samples = self.sampler.easiest_first(samples)
                allowance = min(4 * allowance, LARGEST_ALLOWANCE)
            elif self._misses() == 6:  # as a Dirichlet series does, it may converge fast only far out
                samples = chain(self.sampler.typical(24, (5, 6)), samples)
            if self._typical_settled() >= ENOUGH_TYPICAL or len(self.doubts) > 3 or meter.left < LARGEST_ALLOWANCE:
                break
        return median_high(costs) if self.is_series else max(costs)

    def _typical_settled(self) -> int:
        return min(tally.typical for tally in self.tallies.values())

    def _sample_the_rest(self, usual: float) -> None:
        """Once the budget for sampling is spent, further points are screened at fewer digits."""
        start, reached, missed = meter.spent - ENOUGH_TYPICAL * usual, ENOUGH_TYPICAL, self._misses()
        budget, slow_edges = SAMPLING_BUDGET / (1 + self.is_series), self.is_series and self.short_sighted
        samples = self.sampler.samples(few_margins=slow_edges)
        for count, sample in enumerate(samples):
            spent, at_edge = meter.spent - start, sample.role in ("edge", "case")
            if at_edge:
                reached, missed = self._reached(), self._misses()
            misses = self._misses() - missed
            enough = spent > budget and self._reached() - reached + misses // 2 * self.is_series >= ENOUGH_POINTS
            hopeless = misses > MOST_MISSES and self._typical_settled() >= ENOUGH_TYPICAL
            if (
                len(self.doubts) > 12
                or not at_edge
                and (enough or hopeless or count > MOST_POINTS or spent > CASE_BUDGET / 2)
            ):
                break
            if (
                spent < budget
                and sample.role != "case"
                and not (at_edge and self.is_series)
                or self._is_essential(sample)
            ):
                self._try(sample, max(LEAST_ALLOWANCE, 2 * usual), self.digits)
            else:
                least = (SLOW_EDGE_ALLOWANCE if self.short_sighted else EDGE_ALLOWANCE) if at_edge else LEAST_ALLOWANCE
                self._try(
                    sample, max(FIRST_POINT_ALLOWANCE if sample.role == "case" else least, usual), SCREENING_DIGITS
                )
        if self.may_diverge and not self.doubts and (len(self.domain.names) > 1 or not self.is_series):
            self._probe(self.sampler.along_boundaries(), 5 * PROBING_BUDGET)
            self._probe(chain(self.sampler.extremes(), islice(samples, MOST_PROBES)), PROBING_BUDGET)

    def _probe(self, samples: Iterable[Sample], each: float) -> None:
        """Convergence alone is cheap to test, so it is tested at many more points than values are."""
        start = meter.spent
        budget = sum(each * (3 if "Integral" in self.case.members[i].heads else 1) for i in self.may_diverge)
        for sample in samples:
            if meter.spent - start > budget or self.doubts:
                return
            if any(self._seems_to_diverge(self.programs[member], sample.point) for member in self.may_diverge):
                self._try(sample, FIRST_POINT_ALLOWANCE, SCREENING_DIGITS)

    def _seems_to_diverge(self, program: Program, point: Scope) -> bool:
        quiet = meter.using(probing=True, capped=False, methods=set(), estimated=False)
        with ctx.workprec(80), meter.allowance(PROBE_ALLOWANCE), quiet:
            try:
                program(point)
            except Suspect as suspect:
                return suspect.terms != "rise" or self.domain.is_on_boundary(point)
            except Obstacle as obstacle:  # a doubt may only come of a part that was left unevaluated
                return isinstance(obstacle, Divergent) or isinstance(obstacle, Doubt) and not meter.capped
        return False

    def _reached(self) -> int:
        return min(tally.reached for tally in self.tallies.values())

    def _misses(self) -> int:
        return max(len(tally.missed) for tally in self.tallies.values())

    def _is_essential(self, sample: Sample) -> bool:
        """With no continuous variable, no neighbour speaks for a point. The small ones must all be settled."""
        return self.domain.discrete and all(abs(n) <= 8 for n in sample.point.values())

    def _try(self, sample: Sample, allowance: float, digits: int) -> None:
        essential, clearance = self._is_essential(sample), cache(lambda: self.domain.clearance(sample.point))
        allowance = LARGEST_ALLOWANCE if essential and not self.doubts else allowance
        trial_with = cache(partial(Trial, self.case.members, self.programs, sample.point, digits))

        def again(link: Link, more: float) -> Outcome:
            return trial_with(max(allowance, more)).compare(link, clearance)

        for link, tally in self.tallies.items():
            if remainder := self.remainders.get(link):
                outcome = remainder.compare(sample.point, max(allowance, FIRST_POINT_ALLOWANCE))
            elif (outcome := trial_with(allowance).compare(link, clearance)).kind == "suspect":
                outcome = self._pursue(outcome, sample.point, partial(again, link))
            doubtful = outcome.kind == "doubt" and clearance() >= MARGIN
            if doubtful or outcome.kind == "alarm" or outcome.kind == "out of reach" and essential:
                self.doubts.append(located(link, sample.point, outcome.reason))
            if sample.role == "case" and (outcome.infinite or outcome.kind == "out of reach"):
                tally.unsettled_cases.setdefault(self.sampler.case_of(sample.point), []).append(sample)
            tally.record(link, sample.point, outcome, typical=sample.role == "typical" or self.domain.discrete)
        if self.doubts and not self.persevere:
            raise Unsettled(self.doubts[0])

    def _pursue(self, suspect: Outcome, point: Scope, again: Callable[[float], Outcome]) -> Outcome:
        """More work for a sum that seems to diverge. Inside a domain, only steady growth is cause for doubt."""
        on_boundary = self.domain.is_on_boundary(point)
        if on_boundary or suspect.terms == "grow":
            outcome = again(SUSPECT_ALLOWANCE)
        elif suspect.terms == "are level" and self.domain.clearance(point) >= MARGIN:
            outcome = again(FIRST_POINT_ALLOWANCE)
        else:
            outcome = suspect
        if outcome.kind not in ("suspect", "out of reach"):
            return outcome
        cleared = outcome.kind == "out of reach" and suspect.terms != "rise"
        return Outcome(
            "doubt" if on_boundary and not cleared or outcome.terms == "grow" else "out of reach", suspect.reason
        )

    def _conclude(self) -> None:
        for tally in self.tallies.values():
            if tally.infinite and tally.only_infinite:
                raise Refuted("a member is infinite at every point tried, and the other is finite", tally.infinite)
        if self.doubts:
            raise Unsettled(self.doubts[0])
        for link, tally in self.tallies.items():
            if not tally.settled or tally.missed and tally.typical < ENOUGH_TYPICAL and not self.domain.discrete:
                raise Unsettled(
                    tally.obstacle or f"link {link[0] + 1} == {link[1] + 1}: every point tried is a pole or 0/0"
                )
            for case, samples in tally.unsettled_cases.items():
                if samples[2:] and case not in map(self.sampler.case_of, tally.settled + tally.screened):
                    raise Unsettled(
                        located(link, samples[0].point, "no point of this case of a Piecewise could be settled")
                    )
            if list(self.domain.kinds.values()) == ["real"] and (point := tally.cut_off(self.domain.names[0])):
                raise Unsettled(located(link, point, "no point on this side of a pole could be settled"))
            if len(tally.poles) > 2 * len(tally.settled + tally.screened) + 3:
                raise Unsettled(f"link {link[0] + 1} == {link[1] + 1}: nearly every point is a pole or 0/0")
            if len(tally.poles) > len(tally.settled) and not tally.typical:
                raise Unsettled(f"link {link[0] + 1} == {link[1] + 1}: every typical point is a pole or 0/0")


def _no_value(_: object) -> object:
    raise Obstacle("an O term or a run of digits has no one value")
