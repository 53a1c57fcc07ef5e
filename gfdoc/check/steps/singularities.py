"""Look for the singular points and cuts of the closed forms in the domain, and go to them."""

from contextlib import suppress
from functools import partial
from itertools import islice, product

from flint import acb, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.check.inquiry import SCREENING_DIGITS, USUAL_ALLOWANCE, Inquiry, has_value
from gfdoc.evaluate.program import Program, Scope
from gfdoc.formula.catalogue import calls
from gfdoc.formula.tree import Node, is_infinite_range
from gfdoc.numeric.sampling.finder import Sample
from gfdoc.numeric.sampling.singularities import Singularities

SETTINGS = 2  # of the other variables
CUT_ALLOWANCE = 40_000
WAYS = (1, -1, acb(0, 1), acb(0, -1))
BEYOND = (2, fmpq(33, 32), fmpq(257, 256))  # radii past the unit circle; the farthest in the domain is tried
LARGE = 24  # an exponent that turns an argument far enough to bring a cut into most domains
JUMP = 2  # bits


def singular_points(inquiry: Inquiry) -> None:
    """A series whose domain reaches past a singular point of its closed form diverges there."""
    for name, base in product(inquiry.radius.singularities, _bases(inquiry)):
        inquiry.radius.look_beyond(name, base, partial(_extent, inquiry, base, name))


def cuts(inquiry: Inquiry) -> None:
    """Both sides of each cut that enters the domain; and the cut itself, where no special point would lie on it."""
    whole = Node("List", tuple(filter(has_value, inquiry.case.members)))
    for name in (name for name, kind in inquiry.domain.kinds.items() if kind == "complex" and not inquiry.remainders):
        singularities, base = Singularities(inquiry.compile, whole, name), inquiry.sampler.seeds[0]
        moved = (inquiry.sampler.having({other: LARGE}, base) for other in singularities.exponents)
        for others in (base, *filter(None, moved)):
            for points in _across_cuts(inquiry, singularities, others):
                _cross(inquiry, points)
        on_cuts = []
        with suppress(Obstacle), meter.allowance(CUT_ALLOWANCE):
            on_cuts = [base | {name: z} for z in singularities.on_hidden_cuts(base)]
        for point in (point for point in on_cuts if point in inquiry.domain):
            inquiry.attempt(Sample(point, "edge"), max(inquiry.usual_cost, USUAL_ALLOWANCE / 10), SCREENING_DIGITS)


def unit_circles(inquiry: Inquiry) -> None:
    """A q-series is another function outside the unit circle than inside it, and hardly one at all on it."""
    sums = (node for member in inquiry.case.members for node in member.walk() if is_infinite_range(node))
    bases = {part.args[1].text for node in sums for part in calls(node) if part.text == "qpochhammer"}
    base = inquiry.sampler.seeds[0]
    for name in sorted(bases.intersection(inquiry.sampler.continuous)):
        rays = ([base | {name: way * radius} for radius in BEYOND] for way in (-1, acb(3, 4) / 5))
        beyond = [point for ray in rays for point in islice((x for x in ray if x in inquiry.domain), 1)]
        for point in beyond:
            inquiry.attempt(Sample(point, "edge"), USUAL_ALLOWANCE, inquiry.digits, required="the unit circle of q")
        if not beyond and all(base | {name: way} in inquiry.domain for way in WAYS):
            inquiry.doubt(f"no sample can speak for a q-series on the whole circle Abs({name}) == 1")


def _across_cuts(inquiry: Inquiry, singularities: Singularities, base: Scope) -> list[list[Scope]]:
    name, pairs = singularities.name, []
    with suppress(Obstacle), meter.allowance(CUT_ALLOWANCE):
        radius = _extent(inquiry, base, name, 1) if singularities.cuts else 0
        for pair in singularities.across_cuts(base, radius, lambda z: inquiry.domain.holds_box(base | {name: z})):
            pairs.append([base | {name: z} for z in pair])
    return pairs


def _cross(inquiry: Inquiry, points: list[Scope]) -> None:
    """Where the sides are out of reach, a closed form that jumps is still not the sum of a power series."""
    allowance = max(inquiry.usual_cost, USUAL_ALLOWANCE / 10)
    inside = [point for point in points if point in inquiry.domain]
    reached = [inquiry.attempt(Sample(point, "edge"), allowance, SCREENING_DIGITS) for point in inside]
    both_sides = len(inside) == 2 and inquiry.radius.series
    if False in reached and both_sides and _jumps(inquiry.programs[inquiry.radius.closed], *inside):
        for point in inside:
            inquiry.attempt(Sample(point, "edge"), allowance, SCREENING_DIGITS, required="a side of a cut")


def _jumps(program: Program, here: Scope, across: Scope) -> bool:
    """Whether it changes far more across the cut than it does in a like step away from it."""
    with suppress(Obstacle):
        away = {name: 2 * here[name] - across[name] if here[name] is not across[name] else here[name] for name in here}
        middle, *sides = (program(point, Mode()) for point in (here, across, away))
        return size(ball(sides[0] - middle)) > size(ball(sides[1] - middle)) + JUMP
    return False


def _bases(inquiry: Inquiry) -> list[Scope]:
    return inquiry.sampler.seeds[: SETTINGS if len(inquiry.domain.names) > 1 else 1]


def _extent(inquiry: Inquiry, base: Scope, name: str, sign: int) -> float:
    """About the largest |z**sign| in the domain, up to a limit."""
    for bits in range(4, -12, -1):
        if any(base | {name: way * fmpq(2) ** (sign * bits)} in inquiry.domain for way in WAYS):
            return float(2.0 ** (bits + 1))
    return float(2 ** (size(base[name]) * sign + 1))
