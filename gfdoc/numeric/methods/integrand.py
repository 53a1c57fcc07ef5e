"""An integrand, with the parts of it that can make it singular or oscillate."""

from collections.abc import Callable
from dataclasses import dataclass, field

from flint import acb, arb, ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import FINE_BITS, NAN, Value, ball, size
from gfdoc.numeric.methods.roots import Function, polish, secant

PLAIN_GRID, WAVY_GRID = 23, 97  # cells in which a crossing is looked for: primes, so as to keep off plain fractions
_ENDS = [fmpq(0), *(fmpq(1, 2**k) for k in (40, 24, 16, 12, 9, 7))]


@dataclass(frozen=True)
class Integrand:
    at: Function
    mode: Mode = field(default_factory=Mode)
    breaks: tuple[Function, ...] = ()  # it may be singular where one of these is 0
    steps: tuple[Function, ...] = ()  # it jumps where one of these is an integer
    phases: tuple[Function, ...] = ()  # it oscillates with the real part of each of these
    enclosure: Function | None = None  # the same, if its value on a wide ball is a bound, and nan across a cut

    def substituted(self, x: Function, slope: Function) -> "Integrand":
        def composed(functions: tuple[Function, ...]) -> tuple[Function, ...]:
            return tuple(_compose(f, x) for f in functions)

        def scaled(f: Function) -> Function:
            return lambda u: f(x(u)) * slope(u)

        breaks, steps, phases = map(composed, (self.breaks, self.steps, self.phases))
        return Integrand(scaled(self.at), self.mode, breaks, steps, phases, self.enclosure and scaled(self.enclosure))

    def breakpoints(self, a: Value, b: Value) -> list[Value]:
        """The points strictly between a and b at which to split the path, in order."""
        count = WAVY_GRID if self.steps or self.phases else PLAIN_GRID
        grid = [*_ENDS, *(fmpq(k, count) for k in range(1, count)), *(1 - end for end in reversed(_ENDS))]
        functions = [*self.breaks, *(_compose(acb.sin_pi, lambda x, f=f: ball(f(x))) for f in self.steps)]  # type: ignore[misc]
        found = [u for f in functions for u in crossings(_compose(f, lambda u: a + (b - a) * ball(u)), grid)]
        found.sort(key=lambda u: ball(u).real.mid())
        with ctx.workprec(FINE_BITS):
            distinct = [u for u, v in zip(found, [0, *found], strict=False) if size(u - v) > -80]
            return [_tidied(a + (b - a) * ball(u)) for u in distinct]


def _compose(outer: Function, inner: Function) -> Function:
    return lambda u: outer(inner(u))


def _tidied(x: Value) -> Value:
    return acb(*(0 if part.contains(0) else part for part in (x.real, x.imag)))


def _or_nan(f: Function, u: Value) -> Value:
    try:
        return ball(f(u))
    except Obstacle:
        return NAN


def crossings(f: Callable[[Value], Value], grid: list[Value]) -> list[Value]:
    """Where f crosses the imaginary axis near 0, or the negative real axis, where the cuts are."""
    meter.spend(10 * len(grid))
    values, found = [_or_nan(f, u) for u in grid], []
    for part in ("real", "imag"):
        known = [(u, value) for u, value in zip(grid, values, strict=True) if not getattr(value, part).contains(0)]
        for (u, left), (v, right) in zip(known, known[1:], strict=False):
            if (getattr(left, part) > 0) == (getattr(right, part) > 0):
                continue
            near_zero = size(left.imag * right.real - left.real * right.imag) <= 2 * size(left - right) - 3
            if near_zero or part == "imag" and (left.real < 0 or right.real < 0):
                found.append(_bracketed(lambda w, part=part: acb(getattr(_or_nan(f, w), part)), u, v))  # type: ignore[misc]
    return found


def _bracketed(f: Function, u: Value, v: Value) -> Value:
    meter.spend(600)
    low, high, rising = arb(u), arb(v), f(u).real < 0
    for _ in range(12):
        middle = ((low + high) / 2).mid()
        low, high = (middle, high) if (f(middle).real < 0) == rising else (low, middle)
    root = secant(f, low, high)
    return polish(f, root) if root is not None and u <= root.real <= v else acb(low)
