"""Zeros by the secant method, polished until they can be probed from very close."""

from collections.abc import Callable

from flint import acb, arb, ctx

from gfdoc.arithmetic.obstacles import Costly, Obstacle
from gfdoc.arithmetic.values import FINE_BITS, Value, ball, from_fraction, size, small_rational
from gfdoc.numeric.methods.estimate import Estimate

PATH_STEPS = 8

Function = Callable[[Value], Value]


def secant(f: Function, a: Value, b: Value, steps: int = 24) -> Value | None:
    """A zero of f to nearly the working precision, from the guesses a and b."""
    try:
        a, b = ball(a), ball(b)
        before, scale = ball(f(a)).mid(), size(b)
        for _ in range(steps):
            value = ball(f(b))
            if not value.is_finite() or scale > 400:
                return None
            if value.contains(0):
                return b
            value = value.mid()
            step = value * (b - a) / (value - before)
            a, b, before = b, (b - step).mid(), value
            if size(step) < max(scale := size(b), -64) - ctx.prec + 16:
                return b
    except Obstacle:
        pass
    return None


def polish(f: Function, root: Value) -> Value:
    """The zero near `root`: exact if it is a plain fraction, else a ball of FINE_BITS."""
    slack = arb(2) ** int(max(size(root), 0) - 0.7 * ctx.prec)
    parts = [small_rational(part + arb(0, slack)) for part in (root.real, root.imag)]
    with ctx.workprec(FINE_BITS):
        if parts[0] is not None and parts[1] is not None:
            real, imaginary = from_fraction(parts[0]), from_fraction(parts[1])
            guess = acb(real, imaginary) if imaginary else real
            try:
                if ball(f(guess)).contains(0):
                    return guess
            except Obstacle:
                return guess
        if (fine := secant(f, root + slack, root, 12)) is None:
            return root
        slack = arb(0, arb(2) ** int(max(size(root), 0) - FINE_BITS + 32))
        return acb(*(0 if (part + slack).contains(0) else part + slack for part in (fine.real, fine.imag)))


def inverse(f: Function, start: Value, goal: Value) -> Estimate:
    """Where f has the value `goal`, on the branch that is followed from `start` along the straight path of values."""
    origin, x = f(start), ball(start)
    for step in range(1, PATH_STEPS + 1):
        target = origin + (goal - origin) * step / PATH_STEPS
        if (x := secant(lambda t, target=target: f(t) - target, x + 2**-20, x)) is None:  # type: ignore[misc]
            raise Costly("could not follow an inverse function")
    return Estimate(x, max(size(x), 0) - ctx.prec + 20, ("root finding",))
