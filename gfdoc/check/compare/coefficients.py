"""Compare the members of a chain as power series, coefficient by coefficient."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly, Obstacle
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import ball, size
from gfdoc.check.compare.tally import Link, Refuted, witness
from gfdoc.evaluate.program import Program, Scope
from gfdoc.formula.tree import Node
from gfdoc.numeric.sampling.expansions import Expansion, expansions
from gfdoc.numeric.sampling.sampler import Sampler

COEFFICIENTS = 300
LENGTHS = (24, COEFFICIENTS + 6)  # a short run finds most mistakes; the long one has terms to lose to cancellation
FALLBACK_LENGTH = 64
FIRST_ALLOWANCE, LATER_ALLOWANCE = 2_500_000, 60_000
PRECISIONS = (256, 1024, 4096)


def compare_coefficients(
    members: Sequence[Node], programs: Sequence[Program], sampler: Sampler, allowance: float = FIRST_ALLOWANCE
) -> tuple[int, bool]:
    """How many coefficients agree, and whether exactly. Raises Refuted at the first that differs."""
    for expansion, settings in expansions(members, sampler):
        usable = {i: program for i, program in enumerate(programs) if not members[i].heads & {"O", "Digits"}}
        best = (0, False)
        for others in settings:
            for length in (*LENGTHS, FALLBACK_LENGTH):
                try:
                    with meter.allowance(LATER_ALLOWANCE if best[0] > 2 * LENGTHS[0] else allowance):
                        best = max(best, found := _at_length(usable, len(members), expansion, others, length))
                except Costly:
                    if length == LENGTHS[0] or best[0] > FALLBACK_LENGTH:
                        break
                    continue
                if not found[0] or length != LENGTHS[0]:
                    break
        if best[0]:
            return best
    return 0, False


def _at_length(
    programs: dict[int, Program], count: int, expansion: Expansion, others: Scope, length: int
) -> tuple[int, bool]:
    suspect, agreed = None, 0
    for precision in PRECISIONS:
        with ctx.workprec(precision):
            series = _expanded(programs, expansion, others, length)
            if len(series) < 2 or all(s.order == inf for s in series.values()):
                return 0, False
            exact = all(s.exact for s in series.values())
            first = min(s.shift for s in series.values())
            powers = range(min(first, 0), int(min(s.order for s in series.values())))
            differences = [
                (k, link) for link in pairwise(series) if (k := _first_difference(series, link, powers)) is not None
            ]
            if differences:
                k, link = min(differences)
                if exact or suspect == (k, link):
                    values = [series[i][k] if i in series else None for i in range(count)]
                    power = f"{expansion.name}**{k * expansion.sign}"
                    raise Refuted("the coefficients differ", witness(link, others, values, power))
                suspect = k, link
                continue
            agreed = len(powers) if exact else _well_known(list(series.values()), powers)
            if agreed == len(powers):
                break
    return min(agreed, max(COEFFICIENTS, length - 6)), exact


def _expanded(programs: dict[int, Program], expansion: Expansion, others: Scope, length: int) -> dict[int, Series]:
    series = {}
    for member, program in programs.items():
        try:
            series[member] = expansion.of(program, others, length)
        except Costly:
            raise
        except Obstacle:
            continue
    return series


def _first_difference(series: dict[int, Series], link: Link, powers: range) -> int | None:
    a, b = (series[member] for member in link)
    if a.exact and b.exact:
        with meter.using(length=len(powers) + 1):
            gap = a - b
        return gap.shift if gap.poly.length() and gap.shift in powers else None
    return next((k for k in powers if not ball(a[k] - b[k]).contains(0)), None)


def _well_known(series: list[Series], powers: range) -> int:
    """How many leading coefficients are known to 30 digits; a zero is measured against the last that is not."""
    scale = 0.0
    for agreed, k in enumerate(powers):
        values = [ball(s[k]) for s in series]
        scale = max((size(value) for value in values if not value.contains(0)), default=scale)
        if max(size(value.rad()) for value in values) > scale - 100:
            return agreed
    return len(powers)
