"""Comparisons, floors and the other operations that jump."""

from flint import acb, fmpq

from gfdoc.arithmetic.obstacles import NoSeries, Tie
from gfdoc.arithmetic.values import EXACT, EXACT_BITS, Value, divide, is_zero, size


def _scalar(x: Value) -> Value:
    if type(x) is not acb and type(x) not in EXACT:
        raise NoSeries("a step is not a power series")
    return x


def equal(a: Value, b: Value) -> bool:
    gap = _scalar(a - b)
    if is_zero(gap):
        return True
    if type(gap) is acb and gap.contains(0):
        raise Tie(True, gap)
    return False


def is_real(x: Value) -> bool:
    return type(_scalar(x)) is not acb or equal(acb(x.imag), 0)


def order(a: Value, b: Value) -> int:
    """The sign of re(a - b)."""
    gap = _scalar(a - b)
    gap = gap.real if type(gap) is acb else gap
    if gap > 0 or gap < 0:
        return 1 if gap > 0 else -1
    if is_zero(gap):
        return 0
    raise Tie(0, gap)


def is_integer(x: Value) -> bool:
    if type(_scalar(x)) is not acb:
        return type(x) is int or x.q == 1
    if not x.contains_integer():
        return False
    return equal(x, (x.real.mid() + 0.5).floor())


def floor(x: Value) -> Value:
    if type(_scalar(x)) in EXACT:
        return int(fmpq(x).floor())
    if x.is_exact() and size(x) >= EXACT_BITS:  # written out as an integer, it could fill the memory
        return acb(x.real.floor(), x.imag.floor())
    real, imaginary = (part.floor().unique_fmpz() for part in (x.real, x.imag))
    if real is None or imaginary is None:
        nearest = [
            (part.mid() + 0.5).floor() if sure is None else sure for part, sure in ((x.real, real), (x.imag, imaginary))
        ]
        raise Tie(acb(*nearest), acb(x.real.rad(), x.imag.rad()))
    return int(real) if imaginary == 0 else acb(real, imaginary)


def ceiling(x: Value) -> Value:
    try:
        return -floor(-x)
    except Tie as tie:
        raise Tie(-acb(tie.value), tie.gap) from None


def sign(x: Value) -> Value:
    if type(_scalar(x)) is acb and not x.imag.is_zero() and not x.contains(0):
        return x.sgn()
    return order(x, 0)


def remainder(a: Value, b: Value) -> Value:
    try:
        return a - b * floor(divide(a, b))
    except Tie as tie:
        raise Tie(0, tie.gap) from None


def delta(a: Value, b: Value) -> int:
    try:
        return int(equal(a, b))
    except Tie as tie:
        raise Tie(1, tie.gap) from None


def extreme(a: Value, b: Value, direction: int) -> Value:
    try:
        return a if order(a, b) == direction else b
    except Tie as tie:
        raise Tie(a, tie.gap) from None
