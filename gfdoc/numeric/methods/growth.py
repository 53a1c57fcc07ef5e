"""How a term behaves as its index grows without bound, read from probes at 2**64, 2**128 and 2**256.

This is what decides convergence. No sum or integral is accelerated before it has been asked.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf

from flint import acb, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly, Divergent, Doubt, Obstacle
from gfdoc.arithmetic.values import NAN, Value, ball, size

Term = Callable[[int], Value]

PRIMES = {64: 2**64 - 59, 128: 2**128 + 51, 256: 2**256 + 297}
SCATTER = (0, 1, 2, 3, *(7**k % 10**9 for k in range(3, 47)))  # offsets that meet every phase of an oscillation
STEEP = 200  # a power beyond this is as good as an exponential


@dataclass(frozen=True)
class Decay:
    """The terms are about n**-power * log(n)**logs in size."""

    power: float
    logs: float = 0
    ratio: Value = None  # of one term to the one before, if that has a limit
    divergence: Divergent | None = None

    @property
    def rapid(self) -> bool:
        return self.power == inf

    @property
    def monotone(self) -> bool:
        return self.ratio is not None and size(self.ratio - 1) < -45

    @property
    def integer_power(self) -> bool:
        return not self.rapid and abs(self.power - round(self.power)) < 1e-9 and abs(self.logs) < 1e-6


def probe(term: Term, n: int, bits: int = 50) -> Value:
    value = NAN
    for precision in (n.bit_length() + bits + 60, 4 * n.bit_length() + 256):
        with ctx.workprec(precision):
            value = ball(term(n))
        if value.rel_accuracy_bits() >= bits or size(value) < -1e6:
            break
    return value


def _probes(term: Term, bits: int, offsets: Sequence[int]) -> list[Value]:
    return [probe(term, (1 << bits) + offset) for offset in offsets]


def _top(values: Sequence[Value]) -> float:
    return max(map(size, values))


def _known(values: Sequence[Value]) -> bool:
    return bool(max(values, key=size).rel_accuracy_bits() > 8)


def direction(values: Sequence[Value]) -> str:
    """Where a sum of such terms heads, if they are real and of one sign."""
    if not all(value.imag.contains(0) for value in values):
        return ""
    above, below = any(value.real > 0 for value in values), any(value.real < 0 for value in values)
    return "" if above == below else "oo" if above else "-oo"


def decay(term: Term) -> Decay | None:
    """None if the term cannot be followed that far."""
    found = _decay(term)
    if found and found.divergence and found.power > -inf and _vanishes_in_the_end(term):
        raise Costly("a sum or integral converges too slowly")
    return found


def decay_with_gaps(term: Term) -> Decay | None:
    """For terms that may be 0 just where they are probed, as those with a condition on Mod(n, 3) are."""
    found = decay(term)
    if found and found.rapid and _top(_probes(term, 128, SCATTER)) > -128 * STEEP:
        return _oscillating(term, (len(SCATTER),))
    return found


def _vanishes_in_the_end(term: Term) -> bool:
    """exp(-n**c) with a tiny c looks constant at 2**256, but not at 2**(2**34)."""
    try:
        return size(term(acb(2) ** 2**34)) < -(2**36)
    except Obstacle:
        return False


def _decay(term: Term) -> Decay | None:
    try:
        near, far = _probes(term, 64, (0, 1, 2)), _probes(term, 128, (0, 1))
        if inf in (_top(near), _top(far)):
            return _from_closer(term)
        ratio = near[1] / near[0]
        ratio = ratio if size(near[2] / near[1] - ratio) < -45 else None
        if _top(far) == -inf or _top(far) < _top(near) - 64 * STEEP or not _known(far) and _top(far) < -600:
            return Decay(inf, ratio=ratio)
        farthest = _probes(term, 256, (0, 1))
        if _top(farthest) < _top(far) - 128 * STEEP:
            return Decay(inf, ratio=ratio)
        if not _known(far):
            return None
        if _top(far) > _top(near) + 64 * STEEP:
            return Decay(-inf, divergence=Divergent("grow without bound", towards=direction(far)))
        if ratio is not None and _known(farthest):
            found = replace(_fit(size(near[0]), size(far[0]), size(farthest[0])), ratio=ratio)
            return _judge(found, found.monotone, direction(far))
        return _oscillating(term)
    except (Costly, Divergent, Doubt):
        return None


def decay_at_primes(term: Term, one_sign: str) -> Decay | None:
    """For terms that depend on how the index factorises: at a prime they have their typical order."""
    try:
        values = [probe(term, prime) for prime in PRIMES.values()]
        near, far, farthest = map(size, values)
        if farthest == -inf or farthest < far - 128 * STEEP or farthest < -600 and not _known(values[-1:]):
            with ctx.workprec(2500):  # log(1 - 1/p**s) may only have been lost in rounding
                nearest = ball(term(PRIMES[64]))
            algebraic = _known([nearest]) and -2400 < size(nearest) < -128
            return Decay(-size(nearest) / 64) if algebraic else Decay(inf) if near > -inf else None
        if not _known(values[1:2]):
            return None
        if far > near + 64 * STEEP:
            return Decay(-inf, divergence=Divergent("grow without bound"))
        found = _fit(near, far, farthest)
        return _judge(replace(found, logs=found.logs - 1), bool(one_sign), one_sign)
    except (Costly, Divergent, Doubt):
        return None


def _fit(near: float, far: float, farthest: float) -> Decay:
    first, second = far - near, farthest - far
    power = (first - second) / 64
    return Decay(power, first + 64 * power)


def _judge(found: Decay, accumulates: bool, towards: str) -> Decay:
    """Terms that pile up must fall faster than 1/n; terms that turn about need only tend to 0."""
    excess, least_logs = found.power - accumulates, -1 if accumulates else 0
    clean = abs(found.logs - round(found.logs)) < 1e-6
    margin = 1e-10 if clean else 5e-4
    if excess > margin or excess > -margin and found.logs < least_logs - 0.2:
        return found
    reason = "fall no faster than 1/n" if found.power > margin else "do not tend to 0"
    return replace(found, divergence=Divergent(reason, towards=towards, borderline=not clean and excess > -0.01))


def _oscillating(term: Term, counts: Sequence[int] = (8, len(SCATTER))) -> Decay | None:
    for count in counts:
        near, farthest = _probes(term, 64, SCATTER[:count]), _probes(term, 256, SCATTER[:count])
        if not _known(farthest) or _top(near) == -inf:
            return None
        power = (_top(near) - _top(farthest)) / 192
        if power > 1.1:
            return Decay(power)
    towards = direction(near + farthest)
    excess = power - bool(towards)
    if excess > 0.002:
        return Decay(power)
    reason = "fall no faster than 1/n" if power > 0.002 else "do not tend to 0"
    return Decay(power, divergence=Divergent(reason, towards=towards, borderline=excess > -0.05))


def _from_closer(term: Term) -> Decay | None:
    """Double exponentials overflow even Arb at 2**64."""
    for low, high in ((16, 32), (8, 10), (5, 6)):
        near, far = _probes(term, low, (0, 1)), _probes(term, high, (0, 1))
        if inf in (_top(near), _top(far)):
            continue
        if _top(far) < min(_top(near), 0) - 1e4 or _top(far) < -1e12:
            return Decay(inf)
        if _top(far) > max(_top(near), 0) + 1e9:
            return Decay(-inf, divergence=Divergent("grow without bound"))
    return None


def unevaluated() -> Value:
    """What stands for a convergent sum or integral while probing. It must not be remembered."""
    meter.capped = True
    return NAN


def require_convergence(found: Decay, what: str) -> None:
    if error := found.divergence:
        raise Divergent(f"{what} {error}", towards=error.towards, borderline=error.borderline)
