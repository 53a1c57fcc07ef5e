"""Infinite sums: establish convergence, then add up directly or choose an acceleration."""

from collections.abc import Iterable, Iterator
from math import ceil, inf, log2

from flint import acb, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Alarm, Costly, Divergent, Doubt, Suspect
from gfdoc.arithmetic.values import NAN, Value, size, widen
from gfdoc.numeric.methods import acceleration, growth
from gfdoc.numeric.methods.acceleration import Estimates
from gfdoc.numeric.methods.growth import Decay
from gfdoc.numeric.methods.terms import Terms
from gfdoc.numeric.methods.trend import Trend, ratio_limit, trend

GRID = (5, 7, 9, 11, 13, 16, 20, 28)  # log2 of the indices at which a late hump is looked for
MOST_TERMS = 1 << 16
SLACK = 24  # bits of the working precision that a method may lose

Method = tuple[str, Estimates]


def infinite_sum(terms: Terms) -> Value:
    if terms.reach == "primes":
        return _irregular(terms)
    decay_of = growth.decay_with_gaps if terms.stepped else growth.decay
    decay = decay_of(terms.at) if terms.reach == "far" else None
    if decay is None:
        return _from_near(terms)
    growth.require_convergence(decay, "the terms of a sum")
    return growth.unevaluated() if meter.probing else best_of(_methods(terms, decay), terms)


def _methods(terms: Terms, decay: Decay) -> Iterator[Method]:
    least, enough = _lookout(terms) if decay.power > 12 else (0, inf)
    if enough <= 3 * ctx.prec:
        yield "direct summation", _directly(terms, least)
    if decay.ratio is not None and size(decay.ratio) > -2 and not terms.stepped:
        distance = 2 ** size(1 - decay.ratio)
        if decay.monotone and abs(decay.logs) < 1e-6:
            yield "Levin's transformation", acceleration.levin(terms, 1 + terms.horizon // 16)
        elif distance > 1 / 80:
            yield "Levin's transformation", acceleration.levin(terms, ceil(1 / distance))
        doublings = ctx.prec / max(decay.power - 1, 1e-9) if decay.monotone else 0
        affordable = doublings < min(4000, meter.left / (4 * ctx.prec))
        if affordable and distance < 0.2 and (decay.monotone or size(decay.ratio.imag) < size(1 - abs(decay.ratio))):
            yield "condensation", acceleration.condensation(terms)
    if 3 * ctx.prec < enough <= MOST_TERMS and enough * 8 < meter.left:
        yield "direct summation", _directly(terms, least)
    if not decay.rapid and (decay.ratio is None or terms.stepped or not acceleration.is_smooth(terms)):
        yield "smoothing", acceleration.smoothing(terms)


def best_of(methods: Iterable[Method], terms: Terms) -> Value:
    """The first estimate that is good to the working precision; failing that, the best, with a wide margin."""
    goal, best, least_error = ctx.prec - SLACK, None, inf
    scale = max(terms.least_scale, *map(size, terms.first(8)[:8]))
    try:
        with meter.allowance(0.8 * meter.left):
            for name, estimates in methods:
                for value, error in estimates:
                    if name == "direct summation" or error <= max(scale, size(value)) - goal:
                        meter.note(name)
                        return widen(value, error)
                    if error < least_error:
                        best, least_error = (name, value), error
    except Costly:
        pass
    if best is None or (bits := max(scale, size(best[1])) - least_error) < 30:
        raise Costly("a sum or integral converges too slowly")
    meter.note(best[0])
    meter.capped = True
    return widen(best[1], least_error + 0.3 * bits)


def _lookout(terms: Terms) -> tuple[int, float]:
    """Between how many terms the last one that matters lies, by probes on a geometric grid."""
    peak, least, enough = max(terms.least_scale, *map(size, terms.first(8)[:8])), 0, 1 << GRID[0]
    base = max(terms.start, 0)
    for bits, following in zip(GRID, (*GRID[1:], 99), strict=True):
        top = max(size(growth.probe(terms.at, base + (1 << bits) + parity, 4)) for parity in (0, 1))
        if top + bits > peak - ctx.prec:
            least, enough = 1 << bits, 1 << following
        elif top < -1e5:
            break
        peak = max(peak, top)
    return least + base - terms.start, enough


def _directly(terms: Terms, least: int) -> Estimates:
    for value, error, count in _settling(terms):
        if error < inf and count >= least:
            yield value, error


def _settling(terms: Terms) -> Iterator[tuple[Value, float, int]]:
    """Partial sums block by block, with an error that is finite once the terms have become negligible."""
    count, peak, last_nonzero, before = 0, terms.least_scale, 0, inf
    while count < MOST_TERMS:
        end = count + max(8, count // 7)
        top = size(sum(map(abs, terms.first(end)[count:end])))
        count, peak, last_nonzero = end, max(peak, top), last_nonzero if top == -inf else end
        if top == inf:
            yield NAN, -inf, MOST_TERMS
        ended = count >= 2 * last_nonzero + 64 if top == -inf else top < peak - ctx.prec + 12 and top <= before
        yield terms.partial(count), top + 4 if ended and count > terms.count_to(terms.last_switch) else inf, count
        before = top


def _from_near(terms: Terms) -> Value:
    try:
        return _by_trend(terms)
    except Costly as error:
        if len(known := terms.first(0)) >= 24 and _are_known(known):
            now, reason = trend(known), f"a sum seems to diverge, but {error}"
            if now.grows or now.level and now.power < 0.02 or now.rate > 0:
                raise Suspect(reason, "grow" if now.grows else "are level" if now.level else "rise") from None
        raise


def _by_trend(terms: Terms) -> Value:
    """Terms that cannot be probed far out are judged by their trend, each time their number doubles."""
    checkpoint, earlier, spent, ratios = 64, None, meter.spent, list[Value]()
    for value, error, count in _settling(terms):
        if error < inf and (error == -inf or not trend(terms.first(count)[:count]).rising):
            meter.note("direct summation")
            return widen(value, error)
        if count < checkpoint or count <= terms.count_to(terms.last_switch):
            continue
        values = terms.first(count)[:count]
        if not _are_known(values) and size(sum(map(abs, values[-8:]))) > size(value) - ctx.prec:
            raise Costly("the terms of a sum are lost in rounding")
        now, cost_of_term = trend(values), (meter.spent - spent) / count
        if meter.probing and now.rate < 0 and (not now.level or now.power > 0.05):
            return growth.unevaluated()
        if (result := _by_ratio(terms, values, now, ratios)) is not None:
            return result
        if now.grows and earlier and earlier.grows:
            raise Divergent("the terms of a sum grow without bound")
        if now.level and (result := _level_terms(terms, now, checkpoint)) is not None:
            return result
        if now.rate < 0 and now.steady and not now.level:
            to_go = now.terms_to_go(ctx.prec - 12)
            if count + to_go > 5000 or to_go * cost_of_term > meter.left:
                raise Costly("a sum converges too slowly")
        checkpoint, earlier = 2 * checkpoint, now
    raise Doubt("could not tell whether a sum converges")


def _are_known(values: list[Value]) -> bool:
    latest: Value = sum(map(abs, values[-8:]))
    return size(latest.rad()) < size(latest) - 4


def _by_ratio(terms: Terms, values: list[Value], now: Trend, found: list[Value]) -> Value | None:
    """The ratio test, where the ratio can be extrapolated. `found` keeps the limits of earlier checkpoints."""
    if len(values) <= 2 * terms.count_to(terms.horizon):
        return None
    ratio = ratio_limit(values, terms.start, 1)
    either = ratio_limit(values, terms.start, 2) if ratio is None else ratio
    if either is None or now.rising or abs(size(either) - now.rate * (1 + (ratio is None))) > 0.5:
        return None
    found.append(either)
    if len(found) > 1 + meter.careful and abs(either) - 1 > 256 * abs(either.mid() - found[-2].mid()) + 2**-20:
        raise Divergent("the terms of a sum grow without bound")
    if not abs(either) < 1 or now.rate < 0 and now.terms_to_go(ctx.prec) < len(values):
        return None
    if ratio is not None and (distance := 2 ** size(1 - ratio)) > 1 / 3:
        return _by_levin(terms, ceil(1 / distance))
    if now.level:
        raise Costly("a sum converges too slowly")
    return None


def _by_levin(terms: Terms, step: int) -> Value | None:
    with meter.using(capped=False):
        try:
            value = best_of([("Levin's transformation", acceleration.levin(terms, step))], terms)
        except Costly:
            return None
        return None if meter.capped else value


def _level_terms(terms: Terms, now: Trend, checkpoint: int) -> Value | None:
    """Terms that follow a power of the index, not an exponential."""
    if checkpoint == 64 and now.power > 0.05:
        return _by_levin(terms, 1)
    if checkpoint < 512:
        return None
    if now.power < 0.02:
        raise Divergent("the terms of a sum do not tend to 0", borderline=True)
    methods = [("Sidi's transformation", acceleration.sidi(terms, depth)) for depth in (2, 3)]
    try:
        return best_of([*methods, ("smoothing", acceleration.smoothing(terms))], terms)
    except Costly:
        if now.power > 1.25:
            raise
        raise Doubt("could not tell whether a sum converges") from None


def _irregular(terms: Terms) -> Value:
    """Arithmetic functions allow no acceleration: full precision is reached only where the terms fall fast."""
    decay = growth.decay_at_primes(terms.at, growth.direction(terms.first(8 if meter.probing else 64)))
    if decay is None:
        return _from_near(terms)
    growth.require_convergence(decay, "the terms of a sum")
    if meter.probing:
        return growth.unevaluated()
    if decay.rapid:
        return _from_near(terms)
    if decay.power <= 1 + 1e-10:
        slope = decay.power - (decay.logs + 1) / 96  # from the first probe to the last, which is less noisy
        kind = Alarm if slope < 0.95 and decay.power < 0.98 else Doubt
        raise kind("a sum of an arithmetic function does not converge absolutely")
    if decay.power < 1.5:
        raise Costly("a sum converges too slowly")
    bits_per_doubling = decay.power - 1
    needed = (ctx.prec - SLACK + 16) / bits_per_doubling
    count = max(ceil(2**needed) if needed < 10.5 else 0, 64, 2 * terms.count_to(terms.last_switch))
    values = terms.first(count)
    meter.note("direct summation")
    meter.capped |= needed >= 10.5
    last_half = size(sum(map(abs, values[count // 2 : count]), acb(0)))
    return widen(terms.partial(count), last_half - log2(2 ** min(bits_per_doubling, 500) - 1) + 8)
