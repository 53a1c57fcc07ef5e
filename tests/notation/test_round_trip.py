"""What we print, we read."""

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.formula.cases import cases
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.text import to_text
from gfdoc.notation.reading import readings
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.sampler import Sampler
from gfdoc.render.display import display_of


def values(claim, point):
    case = cases(claim)[0]
    for member in (member for member in case.members if "O" not in member.heads):
        try:
            with meter.allowance(60_000):
                value = ball(Compiler(case.recurrences)(member)(point, Mode())) if member.free <= set(point) else False
        except Obstacle:
            value = None
        yield value


def expansions(claim):
    return [to_text(member) for member in cases(claim)[0].members if "O" in member.heads]


def has_the_same_value(ours, theirs):
    if to_text(ours.chain) == to_text(theirs.chain) and ours.definitions == theirs.definitions:
        return True
    if expansions(ours) != expansions(theirs):
        return False
    case = cases(ours)[0]
    sampler = Sampler(case, Compiler(case.recurrences))
    point = min(sampler.seeds, key=sampler.largest_base, default={}) | dict.fromkeys(case.formal, ball(1) / 64)
    pairs = list(zip(values(ours, point), values(theirs, point), strict=True))
    gaps = [(a - b, size(a)) for a, b in pairs if a is not None and b is not None and b is not False]
    return all(b is not False for _, b in pairs) and all(x.contains(0) or not size(x) > scale - 30 for x, scale in gaps)


def test_each_entry_reads_back_with_the_same_value_or_is_refused(table):
    read, misread = 0, []
    for entry in (entry for entry in table if not entry.instances):
        try:
            found = readings(display_of(entry.claim).in_one_line(), notation="latex")
        except FormulaError:
            continue
        read += 1
        with ctx.workprec(200):
            misread += [] if any(has_the_same_value(entry.claim, other.claim) for other in found) else [entry.id]
    assert not misread and read > 0.7 * len(table), read
