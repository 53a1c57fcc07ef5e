"""Derivatives, coefficients, values at a point, limits and inverse functions."""

from collections.abc import Callable
from contextlib import suppress
from math import factorial

from flint import acb, acb_poly, ctx, fmpq

from gfdoc.arithmetic.counting import natural
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly, Divergent, Doubt, NoSeries, Pole
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import EXACT, FINE_BITS, Value, ball, integer, is_finite, size, widen
from gfdoc.evaluate.outlook import reach_of
from gfdoc.evaluate.program import Builder, Compile, Program, Scope, bound, is_closed_form, kinds
from gfdoc.evaluate.program import series_variables as varying
from gfdoc.formula.tree import ONE, ZERO, Node, infinity_sign
from gfdoc.numeric.methods import limits, stencil
from gfdoc.numeric.methods.growth import SCATTER
from gfdoc.numeric.methods.roots import secant

MAX_ORDER = 2000
LONGEST_EXACT = 24  # where a ball will do, a longer series is cheaper in balls


def taylor(f: Callable[[Value], Value], centre: Value, length: int) -> Series:
    """f(centre + t) up to t**length at least. More terms are taken if the first ones cancel."""
    if length > MAX_ORDER:
        raise Costly("the order of a derivative is too high")
    rounded = meter.loose and length > LONGEST_EXACT
    for extra in (2, 12, 2 * length + 24):
        with meter.using(length=length + extra):
            found = Series.lift(f(Series(acb_poly([centre, 1])) if rounded else Series.of([centre, 1]))).trimmed()
        if found.order >= length:
            return found
    raise NoSeries("too many terms cancel")


def _derivative(compile: Compile, node: Node, loop: str) -> Program:
    body, name = node.args[0], node.text
    program, order, point = compile.metered(body, name), compile(node.args[1], loop), compile(node.args[2], loop)
    holomorphic = not kinds(body, name) & {"real", "step"}

    def run(scope: Scope) -> Value:
        n, z, f = natural(order(scope)), point(scope), bound(program, scope, name)
        if n == 0:
            with suppress(Pole):  # at a 0/0 it is the limit, as the higher derivatives are
                if is_finite(value := f(z)):
                    return value
        if varying(body, scope):
            raise NoSeries("a derivative in one variable of a series in another")
        if type(z) is Series:
            with meter.using(length=meter.length + n):
                found = taylor(f, z[0], meter.length)
                for _ in range(n):
                    found = found.derivative()
            return z.tail().compose(_regular(found).__getitem__, found.order)
        try:
            return _regular(taylor(f, z, n + 1))[n] * factorial(n)
        except NoSeries:
            value = stencil.derivative(f, z, n)
        if (
            not holomorphic
            and not ball(z).imag.is_zero()
            and not value.overlaps(stencil.derivative(f, z, n, acb(0, 1)))
        ):
            raise Doubt("a function that has no complex derivative is differentiated")
        return value

    return run


def _regular(series: Series) -> Series:
    if series.shift < 0:
        raise Pole("a derivative at a pole")
    return series


def _coefficient(compile: Compile, node: Node, loop: str) -> Program:
    body, name = node.args[0], node.text
    program, exponent = compile.metered(body, name), compile(node.args[1], loop)
    names, last = sorted(body.free - {name}), dict[object, tuple[list[Value], Series]]()

    def run(scope: Scope) -> Value:
        if varying(node, scope):
            raise NoSeries("a coefficient in one variable of a series in another")
        n, others = integer(exponent(scope), "the power in Coefficient"), [scope[other] for other in names]
        key = (ctx.prec, *(x if type(x) in EXACT else (id(x),) for x in others))
        if key not in last or last[key][1].order <= n:
            length = max(n + 1, 1) * (2 if key in last else 1)  # a sum asks for one after another
            last.clear()
            try:
                last[key] = others, taylor(bound(program, scope, name), 0, length)
            except NoSeries as error:
                raise Doubt(f"Coefficient needs a power series: {error}") from None
        return last[key][1][n]

    return run


def _subs(compile: Compile, node: Node, loop: str) -> Program:
    body, point = compile.metered(node.args[0]), compile(node.args[1], loop)
    return lambda scope: body(scope | {node.text: point(scope)})


def _limit(compile: Compile, node: Node, _loop: str) -> Program:
    body, target, side = node.args
    program, towards = compile.metered(body, node.text), infinity_sign(target)
    point = compile(target)
    sides = [1, -1] if side == ZERO else [1] if side == ONE else [-1]
    offsets = SCATTER[:6] if is_closed_form(body) else (0, 1) if towards else (0,)

    def run(scope: Scope) -> Value:
        if varying(node, scope):
            raise NoSeries("a limit")
        f = bound(program, scope, node.text)
        with meter.using(loose=True):
            if not towards:
                return _agreed([limits.limit(_approach(f, scope, point, sign), offsets) for sign in sides])
            if reach_of(body, node.text) == "far" or not body.heads & {"Sum", "Product", "Recur"} and _far(f, towards):
                return limits.limit(lambda n: f(towards * n), offsets)
            return limits.limit_by_differences(lambda n: f(towards * n))

    return run


def _far(f: Callable[[Value], Value], towards: int) -> bool:
    try:
        with meter.allowance(0.3 * meter.left):
            return bool(ball(f(towards << 128)).is_finite())
    except (Costly, Doubt):
        return False


def _approach(f: Callable[[Value], Value], scope: Scope, point: Program, sign: int) -> Callable[[int], Value]:
    def at(n: int) -> Value:
        with ctx.workprec(max(FINE_BITS, ctx.prec + 2 * n.bit_length())):
            x = point(scope) + acb(fmpq(sign, n)).mid()
        try:
            return f(x)
        except Divergent:
            if meter.probing:
                raise
            raise Doubt("what a limit is taken of does not converge near the point") from None

    return at


def _agreed(sides: list[Value]) -> Value:
    if not sides[0].overlaps(sides[-1]):
        raise Divergent("a limit does not exist: its two sides differ")
    return sides[0].union(sides[-1])


def _inverse(compile: Compile, node: Node, loop: str) -> Program:
    program, start, value = compile.metered(node.args[0]), compile(node.args[1], loop), compile(node.args[2], loop)

    def run(scope: Scope) -> Value:
        """The branch is followed from the starting point along the straight path to the value."""
        f, x, goal = bound(program, scope, node.text), start(scope), value(scope)
        if varying(node, scope):
            if varying(node.with_args(*node.args[:2], ZERO), scope):
                raise NoSeries("an inverse function that depends on the series")
            forward = taylor(f, x, meter.length)
            backward = forward.tail().through(lambda s: s.reversion())
            return Series.lift(goal - forward[0]).compose(backward.__getitem__, backward.order) + x
        origin, x = f(x), ball(x)
        for step in range(1, 9):
            x = secant(lambda t, step=step: f(t) - origin - (goal - origin) * step / 8, x + 2**-20, x)  # type: ignore[misc]
            if x is None:
                raise Costly("could not follow an inverse function")
        meter.note("root finding")
        return widen(x, max(size(x), 0) - ctx.prec + 20)

    return run


BUILDERS: dict[str, Builder] = {
    "Derivative": _derivative,
    "Coefficient": _coefficient,
    "Subs": _subs,
    "Limit": _limit,
    "Inverse": _inverse,
}
