"""Choose among the estimates of a sum; and get a second opinion on one that is to refute a claim."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.arithmetic.values import size
from gfdoc.numeric.methods import acceleration, direct
from gfdoc.numeric.methods.acceleration import Estimates
from gfdoc.numeric.methods.estimate import Estimate
from gfdoc.numeric.methods.terms import Terms

SLACK = 24  # bits of the working precision that a method may lose
LEAST_BITS = 30  # an extrapolation that claims fewer may have settled by chance
DISTRUST = 0.3  # the share of its bits that an estimate loses if it stopped short of the working precision
SECONDING = 16  # bits by which a second opinion must be finer than the difference that it bears out


def best_of(methods: Iterable[Estimates], terms: Terms) -> Estimate:
    found = _first_good(methods, terms)
    return _seconded(found, terms) if terms.mode.careful and found.methods != (direct.NAME,) else found


def _first_good(methods: Iterable[Estimates], terms: Terms) -> Estimate:
    """The first estimate that is good to the working precision; failing that, the best, with a wide margin."""
    scale, best = terms.scale(), Estimate(0, inf)
    with suppress(Costly), meter.allowance((0.5 if terms.mode.careful else 0.8) * meter.left):
        for estimate in (estimate for estimates in methods for estimate in estimates):
            if estimate.methods == (direct.NAME,) or _bits(estimate, scale) >= ctx.prec - SLACK:
                return estimate
            best = min(best, estimate, key=lambda estimate: estimate.error)
    if best.error == inf or (bits := _bits(best, scale)) < LEAST_BITS:
        raise Costly("a sum or integral converges too slowly")
    return replace(best, error=best.error + DISTRUST * bits, capped=True)


def _bits(estimate: Estimate, scale: float) -> float:
    return inf if estimate.error == -inf else max(scale, size(estimate.value)) - estimate.error


def _seconded(first: Estimate, terms: Terms) -> Estimate:
    """An extrapolation can settle on a wrong value, as on a wave that slows down. An unlike method must agree."""
    wanted, scale = terms.mode.careful + SECONDING, size(first.value)
    scale = terms.scale() if first.ball.contains(0) else scale
    with ctx.workprec(min(ctx.prec, max(wanted + 60, 140))):
        for estimates in _other_methods(terms, first.methods):
            with suppress(Costly), meter.allowance(0.5 * meter.left):
                second = next((estimate for estimate in estimates if estimate.error < scale - wanted), None)
                if second and second.methods != first.methods:
                    if not replace(second, error=second.error + SECONDING / 2).ball.overlaps(first.ball):
                        break
                    return replace(first, error=max(first.error, second.error + SECONDING / 2))
    raise Costly("no second method bears out an extrapolated value")


def _other_methods(terms: Terms, used: tuple[str, ...]) -> Iterator[Estimates]:
    last, before = terms.first(terms.head + 64)[terms.head + 63 : terms.head + 61 : -1]
    if used != ("condensation",) and terms.reach == "far" and not terms.stepped and size(last / before - 1) < -2:
        yield acceleration.condensation(terms)
    if used != ("smoothing",):
        yield acceleration.smoothing(terms)
    if used != ("Sidi's transformation",):
        yield from (acceleration.sidi(terms, depth) for depth in (2, 3))
    if used != ("Levin's transformation",):
        yield from (acceleration.levin(terms, step) for step in (1, 6))
    yield direct.directly(terms, terms.to_last_place)
