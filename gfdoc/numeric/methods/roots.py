"""Zeros by the secant method, polished until they can be probed from very close."""

from collections.abc import Callable

from flint import acb, arb, ctx

from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import FINE_BITS, Value, ball, from_fraction, size, small_rational

Function = Callable[[Value], Value]


def secant(f: Function, a: Value, b: Value, steps: int = 24) -> Value | None:
    """A zero of f to nearly the working precision, from the guesses a and b."""
    try:
        a, b = ball(a), ball(b)
        before = ball(f(a)).mid()
        for _ in range(steps):
            value = ball(f(b))
            if not value.is_finite() or size(b) > 400:
                return None
            if value.contains(0):
                return b
            step = value.mid() * (b - a) / (value.mid() - before)
            a, b, before = b, (b - step).mid(), value.mid()
            if size(step) < max(size(b), -64) - ctx.prec + 16:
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
